//! The page's WebAssembly module. It takes a view's fields as the user typed them, asks the
//! library, and sends back the events that `site/events.d.ts` describes.
#![no_std]

extern crate alloc;

mod bases;
mod chains;
#[expect(unsafe_code, reason = "this is the boundary with JavaScript")]
mod host;
mod liars;
mod progress;
mod range;
mod request;
mod verdict;

use request::{Refusal, Request};

fn answer(request: &[u8]) {
    let outcome = Request::parse(request).and_then(|request| match request.text("view") {
        "test" => verdict::answer(&request),
        "chains" => chains::answer(&request),
        "liars" => liars::answer(&request),
        "range" => range::answer(&request),
        view => Err(Refusal::general(format_args!("there is no view named {view:?}"))),
    });
    if let Err(refusal) = outcome {
        refusal.send();
    }
}
