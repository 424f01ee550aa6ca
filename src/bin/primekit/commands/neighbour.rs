//! What `next` and `prev` share.

use primekit::U32768;
use primekit::expression::Number;

use super::range::{self, Class};
use crate::brief::Brief;
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::method::widen;
use crate::progress::Progress;
use crate::{input, output};

// Where a search starts, and what it looks for.
#[derive(clap::Args)]
pub struct Search {
    /// A number or an expression
    #[arg(value_name = "N", value_parser = input::bound)]
    n: Number,

    #[command(flatten)]
    class: Class,
}

impl Search {
    /// Prints the prime that `find` gives. `place` words where it looked, in case there is none.
    pub fn run(
        self,
        globals: &Globals,
        find: impl FnOnce(&Class, U32768) -> Option<U32768>,
        place: impl FnOnce(Brief<&Number>) -> String,
    ) -> Outcome {
        let Self { n, class } = self;
        let progress = Progress::spinner("searching");
        let Some(prime) = find(&class, widen(&n)) else {
            return Err(Failure::new(format_args!(
                "there is no prime{class} {}",
                place(Brief(&n))
            )));
        };
        drop(progress);
        if globals.json {
            let verdict = range::label(prime.bits());
            output::line(format_args!(r#"{{"n":"{n}","prime":"{prime}","verdict":"{verdict}"}}"#))?;
        } else {
            output::line(prime)?;
        }
        Ok(Status::Answered)
    }
}
