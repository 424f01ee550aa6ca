//! Certificates as text.

mod limits;
mod mpu;
mod name;
mod pari;
mod primo;
mod text;
mod writer;

pub use limits::MAX_BYTES;
pub use name::{Format, UnknownFormat};

use super::{Certificate, ReadError, WriteError};
use alloc::{format, string::String, vec::Vec};
use core::str::FromStr;
use text::{Line, Lines};
use writer::Writer;

impl Certificate {
    /// Reads a certificate in any [`Format`], which it tells by the content. It does not verify it.
    ///
    /// The text may be UTF-8, or UTF-16 behind its byte-order mark, with any line ends. It must hold
    /// one certificate: a second, in any format, is an error.
    /// Reading and verifying take memory in proportion to its length.
    ///
    /// # Errors
    /// [`ReadError`] names the line and the cause. The limits are [`MAX_BYTES`] of text,
    /// [`MAX_BITS`](crate::MAX_BITS) for a number, 10,000 steps, 100,000 listed factors and
    /// 256 levels of nesting.
    ///
    /// ```
    /// use primekit::certificate::Certificate;
    ///
    /// assert_eq!(Certificate::parse("[97, [2, 3]]").unwrap().number(), Some(97u64));
    /// let error = Certificate::parse("[97, [2; 3]]").unwrap_err();
    /// assert_eq!(error.to_string(), r#"line 1: expected "," or "]", found "; 3]]""#);
    /// ```
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, ReadError> {
        read(text.as_ref())
    }

    /// The certificate in `format`, ending in a line feed. It does not verify it.
    ///
    /// A step is restated where the format has an equivalent one.
    ///
    /// # Errors
    /// [`WriteError::Unsupported`] if the format has no way to state a step, and
    /// [`WriteError::Invalid`] if the steps do not fit together.
    ///
    /// ```
    /// use primekit::certificate::{Certificate, Format};
    ///
    /// let certificate = Certificate::parse("[18446744073709551629, [2, 7, 658812288346769701]]")?;
    /// assert!(certificate.to_text(Format::Primo)?.ends_with("[1]\nS=$1C\nB=$2\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_text(&self, format: Format) -> Result<String, WriteError> {
        self.check_structure()?;
        let steps: Vec<_> = (0..self.step_count()).map(|index| self.step(index)).collect();
        let mut writer = Writer::new(self, &steps, format);
        match format {
            Format::Mpu => mpu::write(&mut writer),
            Format::Pari => pari::write(&mut writer),
            Format::Primo => primo::write(&mut writer),
        }?;
        Ok(writer.finish())
    }
}

impl FromStr for Certificate {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::parse(text)
    }
}

fn read(bytes: &[u8]) -> Result<Certificate, ReadError> {
    if bytes.len() > MAX_BYTES {
        return Err(text::error(format!("over the limit of {} MiB", MAX_BYTES >> 20)));
    }
    let text = text::decode(bytes);
    let mut after = Lines::new(&text);
    let Some(header) = after.find(|line| [mpu::HEADER, primo::HEADER].contains(&line.text)) else {
        return match Lines::new(&text).find(|line| primo::is_first_header(line.text)) {
            Some(line) => Err(line.error("Primo 1's format is not read; formats 3 and 4 are")),
            None if text.contains('\0') => Err(text::error(
                "it holds NULs: if it is UTF-16 with no byte-order mark, save it as UTF-8",
            )),
            None => pari::read(Lines::new(&text)),
        };
    };
    // Other text is skipped above the header and in Primo's own sections, so none may be a proof.
    let is_mpu = header.text == mpu::HEADER;
    let is_other = |line: &Line| match line.text {
        _ if line.number == header.number => false,
        "Proof for:" => !is_mpu || line.number < header.number,
        "[Candidate]" => is_mpu || line.number < header.number,
        text => may_start_certificate(text),
    };
    let outcome = if is_mpu { mpu::read(after) } else { primo::read(after) };
    match Lines::new(&text).find(is_other) {
        // A stray number within a step is better told by that step's error.
        Some(line) if outcome.is_ok() || line.text.starts_with(['[', '{']) => {
            let second = if line.number < header.number { header } else { line };
            Err(second.error("a second certificate starts here; give each its own file"))
        }
        _ => outcome,
    }
}

/// Whether a line has a header, the key of `prove --json`, or the start of one of PARI's formats.
fn may_start_certificate(text: &str) -> bool {
    text.contains("- Primality Certificate")
        || text.contains("\"certificate\"")
        || pari::may_start_in(text)
}
