//! Why a certificate could not be read, was rejected, or could not be written.

use super::Format;
use alloc::string::String;
use core::fmt;

/// Why a text is no certificate. It displays as the line, where there is one, and the cause.
///
/// Any text that it quotes is shortened and escaped, so the message is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    pub(super) line: Option<usize>,
    pub(super) cause: String,
}

impl ReadError {
    /// The line at fault, counted from 1.
    ///
    /// ```
    /// # use primekit::certificate::Certificate;
    /// let text = "[MPU - Primality Certificate]\nVersion 1.0\nProof for:\nN ninety-seven\n";
    /// assert_eq!(text.parse::<Certificate>().unwrap_err().line(), Some(4));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl core::error::Error for ReadError {}

/// Why a certificate was not accepted. It says nothing about whether the number is prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VerifyError {
    /// A step fails a condition.
    #[non_exhaustive]
    Step {
        /// The step's place in the certificate, counted from 1.
        step: usize,
        /// The kind of step, such as `ECPP` or `BLS5`.
        kind: &'static str,
        /// The condition that does not hold, in words for people.
        condition: &'static str,
    },
    /// No step is for the certificate's own number, and that is no prime below 2^64.
    NoStep,
    /// The certificate is for another number than the one asked about.
    OtherNumber,
    /// The caller's callback stopped the work.
    Cancelled,
    /// The part that was asked for is not below the number of parts.
    NoSuchPart,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Step { step, kind, condition } => {
                write!(f, "step {step} ({kind}) fails the condition: {condition}")
            }
            Self::NoStep => f.write_str("the number has no step, and is no prime below 2^64"),
            Self::OtherNumber => f.write_str("the certificate is for another number"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::NoSuchPart => f.write_str("the part is not below the number of parts"),
        }
    }
}

impl core::error::Error for VerifyError {}

/// Why a certificate could not be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to state one of the steps.
    #[non_exhaustive]
    Unsupported {
        /// The format asked for.
        format: Format,
        /// The step's place in the certificate, counted from 1.
        step: usize,
        /// The kind of step, such as `ECPP` or `BLS5`.
        kind: &'static str,
        /// What the format lacks or demands, in words for people.
        reason: &'static str,
    },
    /// The certificate turned out to be invalid.
    Invalid(VerifyError),
}

impl From<VerifyError> for WriteError {
    fn from(error: VerifyError) -> Self {
        Self::Invalid(error)
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported { format, step, kind, reason } => {
                write!(f, "step {step} ({kind}) cannot be written in the {format} format: {reason}")
            }
            Self::Invalid(error) => write!(f, "the certificate is invalid: {error}"),
        }
    }
}

impl core::error::Error for WriteError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Unsupported { .. } => None,
            Self::Invalid(error) => Some(error),
        }
    }
}
