//! A test chosen at run time, by name.

use super::{
    Bases, Report, bpsw, fermat, lucas, lucas_extra_strong, lucas_plain, miller, miller_rabin,
    miller_rabin_enhanced, sieve, solovay_strassen, trial,
};
use crate::montgomery::Uint;
use crate::primality::error::Error;
use core::{fmt, str::FromStr};
use rand_core::TryCryptoRng;

macro_rules! methods {
    ($($(#[doc = $doc:literal])+ $(#[cfg($gate:meta)])? $Variant:ident = $name:literal,)*) => {
        /// One of the tests. It parses from, and displays as, its name in `primekit test --method`.
        ///
        /// ```
        /// use primekit::methods::{Bases, Method, NoRng};
        ///
        /// let method: Method = "solovay-strassen".parse()?;
        /// assert!(method.test(&561u32, Bases::Given(&[2]), &mut NoRng)?.passed());
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $(#[doc = concat!("`", $name, "`:")] $(#[doc = $doc])+ $(#[cfg($gate)])? $Variant,)*
        }

        impl Method {
            /// Every method that the enabled features provide.
            pub const ALL: &[Self] = &[$($(#[cfg($gate)])? Self::$Variant,)*];

            /// The method's name on the command line.
            ///
            /// ```
            /// # use primekit::methods::Method;
            /// assert_eq!(Method::MillerRabin.name(), "miller-rabin");
            /// ```
            #[must_use]
            pub const fn name(self) -> &'static str {
                match self {
                    $($(#[cfg($gate)])? Self::$Variant => $name,)*
                }
            }
        }
    };
}

methods! {
    /// [`trial()`](super::trial()).
    Trial = "trial",
    /// [`sieve()`].
    Sieve = "sieve",
    /// [`fermat()`].
    Fermat = "fermat",
    /// [`solovay_strassen()`].
    SolovayStrassen = "solovay-strassen",
    /// [`miller_rabin()`].
    MillerRabin = "miller-rabin",
    /// [`miller_rabin_enhanced`].
    MillerRabinEnhanced = "miller-rabin-enhanced",
    /// [`miller()`].
    Miller = "miller",
    /// [`lucas()`].
    Lucas = "lucas",
    /// [`lucas_plain`].
    LucasPlain = "lucas-plain",
    /// [`lucas_extra_strong`].
    LucasExtraStrong = "lucas-extra-strong",
    /// [`bpsw()`].
    Bpsw = "bpsw",
    /// [`prove::aprcl`](crate::prove::aprcl). Needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    Aprcl = "aprcl",
    /// a [`Prover`](crate::prove::Prover) on elliptic curves. Needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    Ecpp = "ecpp",
    /// [`prove::aks`](crate::prove::aks). Needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    Aks = "aks",
}

impl Method {
    /// Runs this test alone. The [`Report`] says whether a pass is **proven** or **probable**.
    ///
    /// Only a method that [`takes_bases`](Self::takes_bases) looks at `bases` and `rng`.
    ///
    /// # Errors
    /// Those of the method's own function. A prover that finds no proof gives [`Error::GaveUp`].
    ///
    /// ```
    /// # use primekit::methods::{Bases, Method, NoRng};
    /// let passes = |method: Method| method.test(&561u32, Bases::Given(&[2]), &mut NoRng).unwrap().passed();
    /// assert!(passes(Method::Fermat) && !passes(Method::MillerRabin));
    /// ```
    pub fn test<T: Uint, R: TryCryptoRng + ?Sized>(
        self,
        n: &T,
        bases: Bases<T>,
        rng: &mut R,
    ) -> Result<Report<T>, Error<R::Error>> {
        match self {
            Self::Trial => trial::run(n),
            Self::Sieve => sieve::run(n),
            Self::Fermat => fermat(n, bases, rng),
            Self::SolovayStrassen => solovay_strassen(n, bases, rng),
            Self::MillerRabin => miller_rabin(n, bases, rng),
            Self::MillerRabinEnhanced => miller_rabin_enhanced(n, bases, rng),
            Self::Miller => Ok(miller(n)),
            Self::Lucas => Ok(lucas(n)),
            Self::LucasPlain => Ok(lucas_plain(n)),
            Self::LucasExtraStrong => Ok(lucas_extra_strong(n)),
            Self::Bpsw => Ok(bpsw(n)),
            #[cfg(feature = "alloc")]
            Self::Aprcl | Self::Ecpp | Self::Aks => self.run_prover(n),
        }
    }

    /// Whether the caller chooses the method's bases.
    ///
    /// ```
    /// # use primekit::methods::Method;
    /// assert!(Method::Fermat.takes_bases() && !Method::Bpsw.takes_bases());
    /// ```
    #[must_use]
    pub const fn takes_bases(self) -> bool {
        matches!(
            self,
            Self::Fermat | Self::SolovayStrassen | Self::MillerRabin | Self::MillerRabinEnhanced
        )
    }

    /// The most bits that the method takes, if it has a limit.
    ///
    /// ```
    /// # use primekit::methods::Method;
    /// assert!(Method::Trial.max_bits().is_some() && Method::Bpsw.max_bits().is_none());
    /// ```
    #[must_use]
    pub const fn max_bits(self) -> Option<u32> {
        match self {
            Self::Trial => Some(trial::MAX_BITS),
            Self::Sieve => Some(sieve::MAX_BITS),
            #[cfg(feature = "alloc")]
            Self::Aprcl | Self::Ecpp | Self::Aks => Some(self.prover_max_bits()),
            _ => None,
        }
    }
}

impl fmt::Display for Method {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = UnknownMethod;

    #[inline]
    fn from_str(name: &str) -> Result<Self, UnknownMethod> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or(UnknownMethod)
    }
}

/// The text names no [`Method`]. Its message lists the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownMethod;

impl fmt::Display for UnknownMethod {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown method; choose one of")?;
        Method::ALL.iter().try_for_each(|method| write!(f, " {method}"))
    }
}

impl core::error::Error for UnknownMethod {}
