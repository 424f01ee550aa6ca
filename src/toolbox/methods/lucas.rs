//! The Lucas tests: plain and strong on Selfridge's parameters, and extra strong.

use super::{ErrorBound, Report};
use crate::montgomery::{Ring, Uint};
use crate::primality::ladder::Terms;
use crate::primality::lucas::{parameter, passes_extra_strong, passes_strong};
use crate::primality::verdict::Evidence;
use crate::uint::Integer;
use crate::uint::narrow;
use crate::uint::{binary_gcd, exact_square_root, jacobi_of_signed};
use crate::watch::unwatched;

/// The plain Lucas test, as in FIPS 186-5, appendix B.3.3: a prime n divides U(n + 1). A pass
/// means a **probable** prime, with no error bound.
///
/// It takes Selfridge's parameters: the first D of 5, -7, 9, -11, ... with (D/n) = -1, P = 1 and
/// Q = (1 - D)/4. A square, which has no such D, is composite by its root, and a number that
/// shares a proper factor with a D or with Q is composite by that factor.
///
/// ```
/// use primekit::methods::lucas_plain;
///
/// assert!(lucas_plain(&323u32).passed()); // 17 * 19, the least composite that passes
/// assert_eq!(lucas_plain(&2047u32).to_string(), "composite (Lucas witness P = 1, Q = -1)");
/// ```
pub fn lucas_plain<T: Uint>(n: &T) -> Report<T> {
    run(n, Variant::Plain)
}

/// The strong Lucas test: with n + 1 = d * 2^s and d odd, a prime has U(d) = 0, or V(d * 2^r) = 0
/// for some r below s. A pass means a **probable** prime, with no error bound.
///
/// Its parameters are those of [`lucas_plain`].
///
/// ```
/// use primekit::methods::lucas;
///
/// assert!(!lucas(&323u32).passed());
/// assert!(lucas(&5459u32).passed()); // 53 * 103, the least composite that passes
/// ```
pub fn lucas<T: Uint>(n: &T) -> Report<T> {
    run(n, Variant::Strong)
}

/// The extra strong Lucas test: a prime has U(d) = 0 and V(d) = 2 or -2, or V(d * 2^r) = 0 for
/// some r below s - 1. A pass means a **probable** prime, with no error bound.
///
/// It takes Q = 1 and the first P of 3, 4, 5, ... for which D = P^2 - 4 has (D/n) = -1.
///
/// ```
/// use primekit::methods::lucas_extra_strong;
///
/// assert!(lucas_extra_strong(&989u32).passed()); // 23 * 43, the least composite that passes
/// ```
pub fn lucas_extra_strong<T: Uint>(n: &T) -> Report<T> {
    run(n, Variant::ExtraStrong)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    Plain,
    Strong,
    ExtraStrong,
}

impl Variant {
    /// P and Q for an odd `n` above 1, or else a proper factor of `n`.
    pub(crate) fn parameters<T: Integer>(self, n: &T) -> Result<(i64, i64), T> {
        narrow!(T, n, |n| self.parameters_at_width(n).map_err(|factor| factor.cast()))
    }

    #[inline(never)]
    fn parameters_at_width<T: Integer>(self, n: &T) -> Result<(i64, i64), T> {
        match self {
            Self::ExtraStrong => Ok((parameter(n)? as i64, 1)),
            _ => Ok((1, selfridge_q(n)?)),
        }
    }

    /// Whether an odd `n` passes with these parameters.
    pub(crate) fn accepts<T: Uint>(self, n: &T, p: i64, q: i64) -> bool {
        narrow!(T, n, |n| self.accepts_at_width(n, p, q))
    }

    #[inline(never)]
    fn accepts_at_width<T: Uint>(self, n: &T, p: i64, q: i64) -> bool {
        let ring = &n.ring();
        match self {
            Self::Plain => passes_plain(ring, p, q),
            Self::Strong => passes_strong(ring, p, q),
            Self::ExtraStrong => unwatched(|watch| passes_extra_strong(ring, p as u64, watch)),
        }
    }
}

fn run<T: Uint>(n: &T, variant: Variant) -> Report<T> {
    Report::if_small_or_even(n).unwrap_or_else(|| match variant.parameters(n) {
        Err(factor) => Report::composite(Evidence::Factor(factor)),
        Ok((p, q)) if variant.accepts(n, p, q) => Report::probable(0, ErrorBound::Unbounded),
        Ok((p, q)) => Report::composite(Evidence::Lucas { p, q }),
    })
}

/// It doubles from (n + 1)/2, which fits the type where n + 1 may not.
fn passes_plain<R: Ring>(ring: &R, p: i64, q: i64) -> bool {
    let half = (*ring.modulus() >> 1) + Integer::ONE;
    let terms = Terms::at(ring, &ring.small(p), &ring.small(q), &half);
    terms.doubled(ring).scaled_u == ring.zero()
}

/// Selfridge's Q for an odd `n` above 1, or else a proper factor of `n`.
fn selfridge_q<T: Integer>(n: &T) -> Result<i64, T> {
    if let Some(root) = exact_square_root(n) {
        return Err(root);
    }
    // A small prime n may divide a D. That D is passed over.
    let shares_no_factor = |value: i64| {
        let size = value.unsigned_abs();
        let gcd: T = binary_gcd(size, n.rem_word(size)).cast();
        if gcd == T::ONE || gcd == *n { Ok(()) } else { Err(gcd) }
    };
    let mut d = 5;
    loop {
        let q = (1 - d) / 4;
        match jacobi_of_signed(d, n) {
            -1 => return shares_no_factor(q).map(|()| q),
            0 => shares_no_factor(d)?,
            _ => {}
        }
        d = -d - 2 * d.signum();
    }
}
