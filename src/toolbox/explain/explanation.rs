//! A test's whole working, as a page of text.

use super::table::Layout;
use super::text::{Style, Text, width};
use super::{Criterion, LucasWorking, Reason, Working};
use crate::montgomery::Uint;
use crate::primality::check::check_with_rounds;
use crate::primality::verdict::{Evidence, Verdict};
use crate::toolbox::group::is_carmichael;
use crate::toolbox::methods::{Method, NoRng};
use crate::toolbox::number::perfect_power;
use crate::uint::OddPart;
use core::fmt::{self, Display, Formatter};
use core::slice;

/// A test's working on one number. It displays as `primekit explain` prints it, with long values
/// and long chains shortened unless it is formatted with `{:#}`.
///
/// ```
/// use primekit::{explain::Explanation, methods::Method};
///
/// let explanation = Explanation::new(&221u32, Method::MillerRabin, &[38, 47]).unwrap();
/// let page = explanation.to_string();
/// assert!(page.contains("n - 1 = 55 * 2^2"));
/// assert!(page.contains("    38    64    [118]      1"));
/// assert_eq!(explanation.conclusion().to_string(), "221 is composite: it is 13 * 17.");
/// ```
#[derive(Clone, Debug)]
pub struct Explanation<'a, T> {
    n: T,
    method: Method,
    bases: &'a [T],
    /// BPSW's own base.
    two: T,
    /// What n really is, so that a liar can be called one.
    truth: Verdict<T>,
}

/// What the workings add up to.
struct Tally<T> {
    tested: bool,
    refuted: bool,
    witness: Option<T>,
    factor: Option<T>,
}

impl<T: Uint> Tally<T> {
    const EMPTY: Self = Self { tested: false, refuted: false, witness: None, factor: None };

    fn with_base(self, working: &Working<T>) -> Self {
        Self {
            tested: self.tested || working.reason != Reason::Skipped,
            refuted: self.refuted || working.is_witness(),
            witness: self.witness.or(working.is_witness().then_some(working.base)),
            factor: self.factor.or(working.factor),
        }
    }

    fn with_lucas(self, working: &LucasWorking<T>) -> Self {
        let refuted = self.refuted || working.is_witness();
        Self { tested: true, refuted, factor: self.factor.or(working.factor()), ..self }
    }
}

impl<'a, T: Uint> Explanation<'a, T> {
    /// The methods whose working it can show.
    pub const METHODS: &'static [Method] = &[
        Method::Fermat,
        Method::SolovayStrassen,
        Method::MillerRabin,
        Method::MillerRabinEnhanced,
        Method::Lucas,
        Method::LucasPlain,
        Method::LucasExtraStrong,
        Method::Bpsw,
    ];

    /// The working of `method` on any `n`, or `None` if that is not one of
    /// [`METHODS`](Self::METHODS). Only a method that [takes bases](Method::takes_bases) looks at
    /// `bases`.
    ///
    /// ```
    /// # use primekit::{explain::Explanation, methods::Method};
    /// assert!(Explanation::new(&221u32, Method::Fermat, &[38]).is_some());
    /// assert!(Explanation::new(&221u32, Method::Trial, &[]).is_none());
    /// ```
    #[must_use]
    pub fn new(n: &T, method: Method, bases: &'a [T]) -> Option<Self> {
        if !Self::METHODS.contains(&method) {
            return None;
        }
        // Zero rounds draw nothing, so this cannot fail.
        let truth = check_with_rounds(n, 0, &mut NoRng).ok()?;
        Some(Self { n: *n, method, bases, two: T::small(2), truth })
    }

    /// The working of each base in turn. There is none where [`Working::new`] gives none.
    ///
    /// ```
    /// # use primekit::{explain::Explanation, methods::Method};
    /// let explanation = Explanation::new(&221u32, Method::MillerRabin, &[38, 47]).unwrap();
    /// assert!(explanation.workings().map(|working| working.is_witness()).eq([true, false]));
    /// ```
    pub fn workings(&self) -> impl Iterator<Item = Working<T>> {
        self.bases().iter().filter_map(|base| {
            let working =
                Working::with_primality(&self.n, base, self.criterion()?, || self.truth.passed())?;
            Some(if self.method == Method::MillerRabinEnhanced {
                working.enhance()
            } else {
                working
            })
        })
    }

    /// The working of the method's Lucas test, if it has one.
    ///
    /// ```
    /// # use primekit::{explain::Explanation, methods::Method};
    /// // 2047 = 23 * 89 passes base 2.
    /// let explanation = Explanation::new(&2047u32, Method::Bpsw, &[]).unwrap();
    /// assert!(explanation.lucas().unwrap().is_witness());
    /// ```
    pub fn lucas(&self) -> Option<LucasWorking<T>> {
        LucasWorking::new(&self.n, self.method)
    }

    /// The lines above the table of chains: n, whether it is a perfect power, the test's rule and
    /// n - 1 = d * 2^s. Each ends in a line break.
    ///
    /// ```
    /// # use primekit::{explain::Explanation, methods::Method};
    /// let explanation = Explanation::new(&221u32, Method::MillerRabin, &[38]).unwrap();
    /// assert!(explanation.introduction().to_string().contains("n - 1 = 55 * 2^2"));
    /// ```
    pub fn introduction(&self) -> impl Display {
        Text(|f| self.introduce(f))
    }

    /// What the test concludes and, if that falls short, what n really is. A Carmichael number
    /// is called one on a second line.
    ///
    /// ```
    /// # use primekit::{explain::Explanation, methods::Method};
    /// let explanation = Explanation::new(&221u32, Method::MillerRabin, &[38]).unwrap();
    /// assert_eq!(explanation.conclusion().to_string(), "221 is composite: it is 13 * 17.");
    /// ```
    pub fn conclusion(&self) -> impl Display {
        Text(|f| {
            let tally = self.workings().fold(Tally::EMPTY, |tally, one| tally.with_base(&one));
            self.conclude(f, self.lucas().iter().fold(tally, Tally::with_lucas))
        })
    }

    fn bases(&self) -> &[T] {
        if self.method == Method::Bpsw { slice::from_ref(&self.two) } else { self.bases }
    }

    /// The criterion for the bases, if the method has one and it applies to n.
    fn criterion(&self) -> Option<Criterion> {
        let strong = (self.method == Method::Bpsw).then_some(Criterion::Strong);
        Criterion::of(self.method).or(strong).filter(|criterion| criterion.applies_to(&self.n))
    }

    fn introduce(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let style = Style::of(f);
        let (n, digits) = (style.number(self.n), width(self.n));
        write!(f, "n = {n}")?;
        if digits > width(&n) {
            write!(f, " ({digits} digits)")?;
        }
        match perfect_power(&self.n) {
            Some((root, k)) => writeln!(f, " = {}^{k}, a perfect power.", style.number(root)),
            None if self.n <= T::ONE => writeln!(f),
            None => writeln!(f, ", which is not a perfect power."),
        }?;
        let Some(criterion) = self.criterion() else { return Ok(()) };
        writeln!(
            f,
            "\n{}",
            match criterion {
                Criterion::Fermat => "Fermat: a prime has a^(n-1) = 1 mod n.",
                Criterion::Euler => {
                    "Solovay-Strassen: a prime has a^((n-1)/2) = (a/n) mod n, the Jacobi symbol."
                }
                Criterion::Strong => {
                    "Miller-Rabin: a prime's chain starts with 1, or meets -1 before its last entry."
                }
            }
        )?;
        let OddPart { odd, twos: s } = OddPart::below(&self.n);
        let d = style.number(odd);
        writeln!(f, "n - 1 = {d} * 2^{s}, so d = {d} and s = {s}.")?;
        writeln!(f, "A chain is a^d mod n, then s squarings. [ ] marks the entry that decides.")
    }

    fn conclude(&self, f: &mut Formatter<'_>, tally: Tally<T>) -> fmt::Result {
        let style = Style::of(f);
        let n = style.number(self.n);
        let product = |factor: T| {
            let (low, high) = (factor.min(self.n / factor), factor.max(self.n / factor));
            Text(move |f| write!(f, "{} * {}", style.number(low), style.number(high)))
        };
        match (self.n.bits(), tally.factor, tally.witness) {
            (0 | 1, ..) => return write!(f, "{n} is not prime: the primes start at 2."),
            (2, ..) => return write!(f, "{n} is prime. It is too small to need a test."),
            _ if !self.n.is_odd() && self.criterion().is_none() => {
                return write!(f, "{n} is composite: it is even. This test is for odd numbers.");
            }
            (_, Some(factor), _) if tally.refuted => {
                write!(f, "{n} is composite: it is {}.", product(factor))
            }
            (.., Some(base)) => {
                write!(f, "{n} is composite, as base {} proves.", style.number(base))
            }
            _ if tally.refuted => write!(f, "{n} is composite, as the Lucas test proves."),
            _ if !tally.tested => {
                return write!(f, "{n} was not tested: give a base from 2 to n - 2.");
            }
            _ => match (self.truth, tally.factor) {
                (Verdict::Composite(Evidence::Factor(factor)), _) | (_, Some(factor)) => {
                    write!(f, "{n} passes, yet it is composite: it is {}.", product(factor))
                }
                (Verdict::Composite(Evidence::Witness(base)), _) => {
                    let base = style.number(base);
                    write!(
                        f,
                        "{n} passes, yet it is composite: it fails Miller-Rabin to base {base}."
                    )
                }
                (Verdict::Composite(_), _) => {
                    write!(
                        f,
                        "{n} passes, yet it is composite: it fails the extra strong Lucas test."
                    )
                }
                (Verdict::Prime, _) if self.method == Method::Bpsw && self.n.bits() <= 64 => {
                    write!(f, "{n} is prime: below 2^64, no composite passes both tests.")
                }
                (Verdict::Prime, _) => {
                    write!(
                        f,
                        "{n} passes, so it is a probable prime. An exact test confirms that it is prime."
                    )
                }
                _ => write!(f, "{n} passes, so it is a probable prime. That is no proof."),
            },
        }?;
        if self.criterion().is_some() && !self.truth.passed() && is_carmichael(&self.n) {
            f.write_str("\nIt is a Carmichael number: every coprime base is a Fermat liar.")?;
        }
        Ok(())
    }
}

impl<T: Uint> Display for Explanation<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (style, mut tally) = (Style::of(f), Tally::EMPTY);
        self.introduce(f)?;
        if let Some(criterion) = self.criterion().filter(|_| !self.bases().is_empty()) {
            writeln!(f)?;
            let layout = Layout::new(style, &self.n, OddPart::below(&self.n), "n-1");
            layout.chains(f, self.bases(), self.workings(), criterion == Criterion::Euler)?;
            writeln!(f)?;
            for working in self.workings() {
                working.tell(f, "\n  ")?;
                writeln!(f)?;
                tally = tally.with_base(&working);
            }
        }
        if let Some(working) = self.lucas() {
            writeln!(f)?;
            working.show(f)?;
            tally = tally.with_lucas(&working);
        }
        writeln!(f)?;
        self.conclude(f, tally)
    }
}
