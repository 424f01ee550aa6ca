//! The formats by name.

use core::{fmt, str::FromStr};

/// A way to write a certificate as text. It displays as `MPU`, `PARI` or `Primo`, and is parsed
/// from those names in any case.
///
/// ```
/// use primekit::certificate::Format;
///
/// assert_eq!("pari".parse(), Ok(Format::Pari));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// That of the Perl module Math::Prime::Util. It has the most kinds of step.
    Mpu,
    /// The two of PARI/GP's `primecert`: a chain of curves, or a tree of factors of n - 1.
    Pari,
    /// Primo's format 4: a chain of curves, and of single large factors of n - 1 or n + 1.
    /// Its format 3 is read too.
    Primo,
}

impl Format {
    const ALL: [Self; 3] = [Self::Mpu, Self::Pari, Self::Primo];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Mpu => "MPU",
            Self::Pari => "PARI",
            Self::Primo => "Primo",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let is_named = |format: &Self| format.name().eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(is_named).ok_or(UnknownFormat)
    }
}

/// The text names no [`Format`]. Its message lists the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownFormat;

impl fmt::Display for UnknownFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown format; choose one of")?;
        Format::ALL.iter().try_for_each(|format| write!(f, " {}", format.name().to_lowercase()))
    }
}

impl core::error::Error for UnknownFormat {}
