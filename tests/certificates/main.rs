//! Reading, verifying and writing certificates.
#![cfg(feature = "alloc")]

#[cfg(feature = "cli")]
#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/heap.rs"]
mod heap;

mod chains;
#[cfg(feature = "cli")]
mod cli;
mod conditions;
mod forgeries;
mod memory;
mod primo3;
mod reading;
mod samples;
mod writing;

use primekit::certificate::{Certificate, VerifyError};

/// An MPU certificate for `n`. Each block is on one line, as in `BLS3 N 23 Q 11 A 5`.
fn mpu(n: impl std::fmt::Display, blocks: &[&str]) -> String {
    let mut text = format!("[MPU - Primality Certificate]\nVersion 1.0\n\nProof for:\nN {n}\n");
    for block in blocks {
        let words: Vec<_> = ["Type"].into_iter().chain(block.split(' ')).collect();
        text.extend(words.chunks(2).map(|pair| pair.join(" ") + "\n"));
    }
    text
}

/// An MPU certificate of one block, which starts with its type and its N.
fn block(block: &str) -> String {
    mpu(block.split(' ').nth(2).unwrap(), &[block])
}

/// A Primo 4 certificate for `n`. Each step is on one line, as in `S=2 B=5`.
fn primo(n: impl std::fmt::Display, steps: &[&str]) -> String {
    let mut text = format!("[PRIMO - Primality Certificate]\nFormat=4\n[Candidate]\nN={n}\n");
    for (place, step) in (1..).zip(steps) {
        text += &format!("[{place}]\n{}\n", step.replace(' ', "\n"));
    }
    text
}

#[track_caller]
fn read(text: &str) -> Certificate {
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Why `text` cannot be read.
#[track_caller]
fn refusal(text: impl AsRef<[u8]>) -> String {
    Certificate::parse(text).map(|_| ()).unwrap_err().to_string()
}

/// The step and the condition at which `text` is rejected.
#[track_caller]
fn fault(text: &str) -> (usize, &'static str) {
    match read(text).verify() {
        Err(VerifyError::Step { step, condition, .. }) => (step, condition),
        other => panic!("{other:?}\n{text}"),
    }
}
