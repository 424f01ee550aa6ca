//! The working of a Lucas test.

use super::Entry;
use super::table::Layout;
use super::text::Style;
use crate::montgomery::{Ring, Uint};
use crate::primality::ladder::Terms;
use crate::toolbox::methods::Method;
use crate::toolbox::methods::lucas::Variant;
use crate::toolbox::number::inverse_mod;
use crate::uint::OddPart;
use crate::uint::narrow;
use core::fmt::{self, Display, Formatter};
use core::iter;

/// The working of a Lucas test. It displays as a sentence that gives the reason.
///
/// ```
/// use primekit::{explain::LucasWorking, methods::Method};
///
/// // With P = 1 and Q = -1, U is Fibonacci's sequence: 13 and 377 = 29 * 13 are its 7th and 14th.
/// let working = LucasWorking::new(&13u32, Method::Lucas).unwrap();
/// assert_eq!(working.parameters(), Some((1, -1)));
/// assert!(working.terms().map(|(u, _)| *u.value()).eq([0, 0]));
/// assert!(!working.is_witness());
/// ```
#[derive(Clone, Debug)]
pub struct LucasWorking<T> {
    n: T,
    variant: Variant,
    /// P and Q, or the factor that the search for them met.
    parameters: Result<(i64, i64), T>,
    passes: bool,
    /// The place of the terms that decide, and which of U and V do.
    deciding: Option<(usize, [bool; 2])>,
}

impl<T: Uint> LucasWorking<T> {
    /// Runs one of the three Lucas methods, or the Lucas half of [`Method::Bpsw`].
    ///
    /// `None` for any other method, and for an `n` that is even or below 4.
    ///
    /// ```
    /// # use primekit::{explain::LucasWorking, methods::Method};
    /// assert!(LucasWorking::new(&13u32, Method::Lucas).is_some());
    /// assert!(LucasWorking::new(&14u32, Method::Lucas).is_none());
    /// ```
    #[must_use]
    pub fn new(n: &T, method: Method) -> Option<Self> {
        let variant = Variant::of(method).filter(|_| n.is_odd() && n.bits() > 2)?;
        let parameters = variant.parameters(n);
        let passes = parameters.is_ok_and(|(p, q)| variant.accepts(n, p, q));
        let mut working = Self { n: *n, variant, parameters, passes, deciding: None };
        working.deciding = match variant {
            Variant::Plain => Some((OddPart::above(n).twos as usize, [true, false])),
            _ if !passes => None,
            // U(2k) = U(k) V(k), so a first zero of U past d comes from a zero of V.
            _ => working.terms().position(|(u, _)| u.value.is_zero()).map(|place| match place {
                0 => (0, [true, variant == Variant::ExtraStrong]),
                _ => (place - 1, [false, true]),
            }),
        };
        Some(working)
    }

    /// P and Q, unless the search for them met a [`factor`](Self::factor).
    ///
    /// ```
    /// # use primekit::{explain::LucasWorking, methods::Method};
    /// assert_eq!(LucasWorking::new(&5459u32, Method::Lucas).unwrap().parameters(), Some((1, 2)));
    /// ```
    pub fn parameters(&self) -> Option<(i64, i64)> {
        self.parameters.ok()
    }

    /// The proper factor of n that the search for parameters met, if it met one.
    ///
    /// ```
    /// # use primekit::{explain::LucasWorking, methods::Method};
    /// // The first D is 5.
    /// assert_eq!(LucasWorking::new(&35u32, Method::Lucas).unwrap().factor(), Some(5));
    /// ```
    pub fn factor(&self) -> Option<T> {
        self.parameters.err()
    }

    /// Whether the test proves n composite.
    ///
    /// ```
    /// # use primekit::{explain::LucasWorking, methods::Method};
    /// // 5459 = 53 * 103 is the least strong Lucas pseudoprime.
    /// assert!(!LucasWorking::new(&5459u32, Method::Lucas).unwrap().is_witness());
    /// ```
    pub fn is_witness(&self) -> bool {
        !self.passes
    }

    /// U(k) and V(k) mod n, for k = d, 2d, and so on to n + 1 = d * 2^s. Without parameters there
    /// are none. Where a strong test fails, it is for want of a zero, so no entry decides.
    ///
    /// ```
    /// # use primekit::{explain::LucasWorking, methods::Method};
    /// let working = LucasWorking::new(&5459u32, Method::Lucas).unwrap();
    /// assert!(working.terms().map(|(_, v)| *v.value()).eq([3847, 0, 3659]));
    /// ```
    pub fn terms(&self) -> impl Iterator<Item = (Entry<T>, Entry<T>)> {
        let (ring, split) = (self.n.ring(), OddPart::above(&self.n));
        let terms = self.parameters().into_iter().flat_map(move |(p, q)| {
            // (D/n) = -1, so D has an inverse.
            let d = ring.value(&ring.small(p * p - 4 * q));
            let unscale = ring.residue(&inverse_mod(&d, &self.n).unwrap_or(T::ZERO));
            let values: [T; 3] = narrow!(T, &self.n, |n| first_terms(n, p, q).map(|x| x.cast()));
            let [scaled_u, v, q_power] = values.map(|value| ring.residue(&value));
            let first = Terms { scaled_u, v, q_power };
            iter::successors(Some(first), move |terms| Some(terms.doubled(&ring)))
                .map(move |terms| [ring.mul(&terms.scaled_u, &unscale), terms.v])
        });
        terms.take(split.twos as usize + 1).enumerate().map(move |(place, pair)| {
            let decides =
                |i: usize| self.deciding.is_some_and(|(at, which)| at == place && which[i]);
            let entry = |i| Entry::new(ring.value(&pair[i]), &self.n, decides(i));
            (entry(0), entry(1))
        })
    }

    /// The test's rule, its parameters and its table.
    pub(super) fn show(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (style, split) = (Style::of(f), OddPart::above(&self.n));
        writeln!(
            f,
            "{}",
            match self.variant {
                Variant::Plain => "Lucas: a prime has U(n+1) = 0 mod n.",
                Variant::Strong =>
                    "Strong Lucas: a prime has U(d) = 0, or V(d * 2^r) = 0 for some r < s.",
                Variant::ExtraStrong => {
                    "Extra strong Lucas: a prime has U(d) = 0 and V(d) = +-2,\nor V(d * 2^r) = 0 for some r < s - 1."
                }
            }
        )?;
        let Some((p, q)) = self.parameters() else { return writeln!(f, "\n{}", style.apply(self)) };
        let (d, s) = (style.number(split.odd), split.twos);
        writeln!(f, "n + 1 = {d} * 2^{s}, so d = {d} and s = {s}.")?;
        let discriminant = p * p - 4 * q;
        writeln!(
            f,
            "P = {p} and Q = {q} are the first with (D/n) = -1, for D = P^2 - 4Q = {discriminant}."
        )?;
        writeln!(
            f,
            "U starts 0, 1 and V starts 2, P. Both go on as x(k+1) = P x(k) - Q x(k-1).\n"
        )?;
        let deciding = self.deciding.map(|(place, _)| place);
        Layout::new(style, &self.n, split, "n+1").lucas_terms(f, deciding, self.terms())?;
        writeln!(f, "\n{}", style.apply(self))
    }
}

/// The values of the [`Terms`] at d.
#[inline(never)]
fn first_terms<T: Uint>(n: &T, p: i64, q: i64) -> [T; 3] {
    let ring = n.ring();
    let terms = Terms::at(&ring, &ring.small(p), &ring.small(q), &OddPart::above(n).odd);
    [terms.scaled_u, terms.v, terms.q_power].map(|x| ring.value(&x))
}

impl<T: Uint> Display for LucasWorking<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(factor) = self.factor() {
            let (is_root, factor) = (self.n / factor == factor, Style::of(f).number(factor));
            return match is_root {
                true => write!(f, "n fails: it is the square of {factor}, so no D has (D/n) = -1."),
                false => write!(f, "n fails: the search for P and Q meets its factor {factor}."),
            };
        }
        f.write_str(match (self.passes, self.variant, self.deciding) {
            (true, Variant::Plain, _) => "n passes: U(n+1) is 0.",
            (true, _, Some((_, [true, true]))) => "n passes: U(d) is 0, and V(d) is 2 or -2.",
            (true, _, Some((_, [true, false]))) => "n passes: U(d) is 0.",
            (true, _, deciding) => {
                let r = deciding.map_or(0, |(place, _)| place);
                return write!(f, "n passes: V(d * 2^r) is 0 for r = {r}.");
            }
            (false, Variant::Plain, _) => "n fails: U(n+1) is not 0.",
            (false, Variant::Strong, _) => {
                "n fails: U(d) is not 0, and no V(d * 2^r) with r < s is 0."
            }
            (false, Variant::ExtraStrong, _) => {
                "n fails: (U(d), V(d)) is not (0, +-2), and no V(d * 2^r) with r < s - 1 is 0."
            }
        })
    }
}

impl Variant {
    /// The Lucas test that a method runs, if any.
    fn of(method: Method) -> Option<Self> {
        match method {
            Method::LucasPlain => Some(Self::Plain),
            Method::Lucas => Some(Self::Strong),
            Method::LucasExtraStrong | Method::Bpsw => Some(Self::ExtraStrong),
            _ => None,
        }
    }
}
