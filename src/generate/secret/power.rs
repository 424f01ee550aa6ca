//! Powers in which the modulus, the base and the exponent are all secret.

#[cfg(feature = "kernels")]
use super::lanes::SecretLanes;
use super::{BATCH, Choice, Secret, SecretRing, Workspace};
use crate::target::SMALL_DEVICE;
use crate::uint::limbs::windows::digits;
use crate::watch::{Cancelled, Watch};

/// The widest window of a power. Each step reads its whole table.
pub(crate) const WINDOW: u32 = if SMALL_DEVICE { 3 } else { 4 };

/// How many powers of this length are best raised together. It divides [`BATCH`].
#[inline]
#[cfg_attr(not(feature = "kernels"), expect(unused_variables))]
pub(crate) fn powers_at_once(bits: u32) -> usize {
    #[cfg(feature = "kernels")]
    if let Some(count) = SecretLanes::count(bits).filter(|_| !SMALL_DEVICE) {
        return count;
    }
    1
}

/// Which of up to [`BATCH`] odd `numbers`, each of exactly `bits` bits, have 2^n = 2 mod n.
#[inline]
pub(crate) fn fermat_outcomes(
    numbers: &[Secret],
    bits: u32,
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<[Choice; BATCH], Cancelled> {
    #[cfg(feature = "kernels")]
    if let Some(lanes) = SecretLanes::new(bits, numbers.len()) {
        return lanes.fermat_outcomes(numbers, bits, space, watch);
    }
    let mut passes = [Choice::NO; BATCH];
    for (n, passes) in numbers.iter().zip(&mut passes) {
        let space = &mut space.lend();
        let mut ring = SecretRing::new(n, bits, space);
        let two = ring.plain_power_of_two(ring.radix_bits() + 1, space);
        // The top bit of the exponent is known.
        let mut power = space.copy_of(&two, bits);
        for place in (0..bits - 1).rev() {
            ring.square_and_double(&mut power, n.bit(place));
            ring.charge(1, watch)?;
        }
        *passes = power.equals(two.0);
    }
    Ok(passes)
}

impl SecretRing<'_> {
    /// Raises up to [`BATCH`] `bases` to `exponent`, which is no longer than the modulus.
    #[inline]
    pub(crate) fn pow_each(
        &mut self,
        bases: &mut [Secret],
        exponent: &Secret,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        #[cfg(feature = "kernels")]
        if let Some(lanes) = SecretLanes::new(self.bits, bases.len()) {
            return lanes.pow_each(self, bases, exponent, space, watch);
        }
        bases.iter_mut().try_for_each(|base| self.pow(base, exponent, space.lend(), watch))
    }

    /// By fixed windows, as wide as `space` allows, reading every entry of the table for each. The
    /// table starts at the first power: a digit of zero takes any entry, and drops the product.
    #[inline]
    fn pow(
        &mut self,
        power: &mut Secret,
        exponent: &Secret,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let mut factor = space.copy_of(power, self.bits);
        power.copy_from(&self.one(&mut space.lend()));
        let (len, fits) = (factor.0.len(), |width: &u32| space.holds((1 << width) - 1, self.bits));
        let width = (1..=WINDOW).rfind(fits).unwrap_or(1);
        let entries = (1 << width) - 1;
        let table = space.copy_of(&factor, self.radix_bits() * entries as u32).0;
        for i in 1..entries {
            self.mul(&mut factor, &Secret(&mut table[..len]));
            table[i * len..][..len].copy_from_slice(factor.0);
        }
        for digit in digits(exponent.0, self.bits, width) {
            self.square(power, width);
            for i in 0..entries {
                let is_wanted = Choice::is_zero((digit ^ (i + 1)) as u64);
                factor.copy_if(&Secret(&mut table[i * len..][..len]), is_wanted);
            }
            self.mul_if(power, &factor, !Choice::is_zero(digit as u64));
            self.charge(width + 1, watch)?;
        }
        Ok(())
    }
}
