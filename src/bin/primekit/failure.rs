//! How a run ends.

use std::{fmt::Display, io};

/// What a command's `run` returns.
pub type Outcome = Result<Status, Failure>;

/// The exit status. Of two, the greater is the one to report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Answered, whatever the answer.
    #[default]
    Answered = 0,
    /// No proof, a rejected proof, a number that fails `test --quiet`, or a bad token in `factor`.
    Rejected = 1,
    /// Bad input or usage, output that could not be written, or too little memory.
    BadInput = 2,
}

/// What ends a run early. `?` makes one, with status 2, from any error.
#[derive(Debug)]
pub struct Failure {
    pub message: Option<String>,
    pub status: Status,
}

impl Failure {
    /// Status 2, and `primekit: MESSAGE` on standard error.
    pub fn new(message: impl Display) -> Self {
        Self { message: Some(message.to_string()), status: Status::BadInput }
    }

    /// The same message with another status.
    pub fn with_status(self, status: Status) -> Self {
        Self { status, ..self }
    }

    /// Ends the run with nothing more to say.
    pub fn silent(status: Status) -> Self {
        Self { message: None, status }
    }

    /// A closed pipe means that the reader has all it wants, so that one is no fault.
    pub fn from_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::silent(Status::Answered),
            _ => Self::new(format_args!("cannot write the output: {error}")),
        }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}
