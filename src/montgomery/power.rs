//! Powers in any ring.

use super::{Element, Ring};
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::uint::limbs::windows::{Window, sliding_window, sliding_windows};
use crate::uint::limbs::{self};
use crate::watch::{Cancelled, Watch, unwatched};

/// The most stack for a table of 32 powers. Where they do not fit, there are 8.
const TABLE_BYTES: usize = if SMALL_DEVICE { 1 << 10 } else { 16 << 10 };

/// Powers, which every [`Ring`] has. They take variable time.
pub(crate) trait Power: Ring {
    /// `base^exponent`.
    #[inline]
    fn pow(&self, base: &Element<Self>, exponent: &impl Integer) -> Element<Self> {
        unwatched(|watch| self.pow_watched(base, exponent, watch))
    }

    /// The same, where it can be cancelled.
    #[inline]
    fn pow_watched(
        &self,
        base: &Element<Self>,
        exponent: &impl Integer,
        watch: &mut Watch,
    ) -> Result<Element<Self>, Cancelled> {
        exponent.with_limbs(|exponent| pow(self, base, exponent, watch))
    }

    /// x, x^2, x^4 and so on, each computed only when it is asked for.
    fn squares(&self, x: Element<Self>) -> impl Iterator<Item = Element<Self>> {
        let mut last = None;
        core::iter::from_fn(move || {
            last = Some(last.map_or(x, |last| self.square(&last)));
            last
        })
    }
}

impl<R: Ring> Power for R {}

/// `base^exponent`, for an exponent in limbs.
#[inline]
pub(super) fn pow<R: Ring>(
    ring: &R,
    base: &Element<R>,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Element<R>, Cancelled> {
    #[cfg(feature = "kernels")]
    if const { super::tuned::words::suits::<R::Int>() } {
        return Ok(super::tuned::words::pow(ring, base, exponent));
    } else if let Some(power) = super::tuned::wide::pow(ring, base, exponent, watch)? {
        return Ok(power);
    }
    if const { 32 * size_of::<R::Int>() <= TABLE_BYTES } {
        by_sliding_windows::<R, 32>(ring, base, exponent, watch)
    } else {
        by_sliding_windows::<R, 8>(ring, base, exponent, watch)
    }
}

/// From the top of the exponent down: a square for each bit, and for each window of bits a product
/// with an odd power of the base (Handbook of Applied Cryptography, Algorithm 14.85).
#[inline(never)]
pub(super) fn by_sliding_windows<R: Ring, const ENTRIES: usize>(
    ring: &R,
    base: &Element<R>,
    exponent: &[u64],
    watch: &mut Watch,
) -> Result<Element<R>, Cancelled> {
    let width = sliding_window(limbs::bits(exponent)).min(ENTRIES.ilog2() + 1);
    let mut odd_powers = [ring.zero(); ENTRIES];
    odd_powers[0] = *base;
    if width > 1 {
        let square = ring.square(base);
        for entry in 1..1 << (width - 1) {
            odd_powers[entry] = ring.mul(&odd_powers[entry - 1], &square);
        }
    }
    let mut windows = sliding_windows(exponent, width);
    let Some(Window { entry: Some(first), .. }) = windows.next() else { return Ok(ring.one()) };
    let mut power = odd_powers[first];
    for Window { squarings, entry } in windows {
        for _ in 0..squarings {
            power = ring.square(&power);
            watch.charge(1, ring.modulus())?;
        }
        if let Some(entry) = entry {
            power = ring.mul(&power, &odd_powers[entry]);
        }
    }
    Ok(power)
}
