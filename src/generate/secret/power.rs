//! Powers in which the modulus, the base and the exponent are all secret.

use super::{Choice, Secret, SecretRing, Workspace};
use crate::kernels::lanes::{Lane, Lanes, Task};
use crate::target::{SECRET_POWERS, SECRET_WINDOW};
use crate::uint::limbs::windows::digits;
use crate::watch::{Cancelled, Watch};
use core::array;

/// How many candidates, or bases, are drawn before any is judged. It decides the order of the random
/// bytes, and so the prime that a seed gives: it is the same on every CPU, and must never change.
pub(crate) const SECRET_BATCH: usize = 4;

/// How many powers of this length are best raised together. It divides [`SECRET_BATCH`].
#[inline(never)]
pub(crate) fn powers_at_once(bits: u32) -> usize {
    Lanes::for_secrets(bits).map_or(1, |lanes| lanes.count().min(SECRET_POWERS))
}

/// Which of up to [`SECRET_BATCH`] odd `numbers`, each of exactly `bits` bits, have 2^n = 2 mod n.
#[inline(never)]
pub(crate) fn fermat_outcomes(
    numbers: &[Secret],
    bits: u32,
    mut room: Workspace,
    watch: &mut Watch,
) -> Result<[Choice; SECRET_BATCH], Cancelled> {
    let mut passes = [Choice::new(false); SECRET_BATCH];
    if let Some(lanes) = Lanes::for_secrets(bits).filter(|lanes| lanes.takes_all(numbers.len())) {
        let mut powers: [_; SECRET_BATCH] = array::from_fn(|_| room.number(bits));
        let mut batch = Lane::batch();
        for ((lane, n), power) in batch.iter_mut().zip(numbers).zip(&mut powers) {
            let room = &mut room.lend();
            power.copy_from(
                &SecretRing::new(n, bits, room).plain_power_of_two(lanes.radix_bits(), room),
            );
            *lane = Lane { modulus: n.0, exponent: n.0, value: power.0, scale: &[1] };
        }
        lanes.run(Task::PowersOfTwo { exponent_bits: bits }, &mut batch, watch)?;
        return Ok(powers.map(|power| power.equals_public(&[2])));
    }
    for (n, passes) in numbers.iter().zip(&mut passes) {
        let room = &mut room.lend();
        let mut ring = SecretRing::new(n, bits, room);
        let two = ring.plain_power_of_two(ring.radix_bits() + 1, room);
        // The top bit of the exponent is known.
        let (mut power, mut place) = (room.copy_of(&two, bits), bits - 1);
        while place > 0 {
            place -= 1;
            ring.square_and_double(&mut power, n.bit(place));
            ring.charge(1, watch)?;
        }
        *passes = power.equals(&two);
    }
    Ok(passes)
}

impl SecretRing<'_> {
    /// Raises up to [`SECRET_BATCH`] `bases` to `exponent`, which is no longer than the modulus.
    #[inline(never)]
    pub(crate) fn pow_each(
        &mut self,
        bases: &mut [Secret],
        exponent: &Secret,
        mut room: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let bits = self.bits;
        if let Some(lanes) = Lanes::for_secrets(bits).filter(|lanes| lanes.takes_all(bases.len())) {
            let one = self.one(&mut room);
            let one_in_lanes = self.plain_power_of_two(lanes.radix_bits(), &mut room);
            let mut batch = Lane::batch();
            for (lane, base) in batch.iter_mut().zip(bases) {
                self.mul(base, &one_in_lanes);
                let modulus = self.modulus.limbs;
                *lane = Lane { modulus, exponent: exponent.0, value: base.0, scale: one.0 };
            }
            let task = Task::SecretBases { exponent_bits: bits, one: one_in_lanes.0 };
            return lanes.run(task, &mut batch, watch);
        }
        bases.iter_mut().try_for_each(|base| self.pow(base, exponent, room.lend(), watch))
    }

    /// By fixed windows, reading every entry of the table for each. The table starts at the first
    /// power: a digit of zero takes any entry, and drops the product.
    fn pow(
        &mut self,
        power: &mut Secret,
        exponent: &Secret,
        mut room: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let mut factor = room.copy_of(power, self.bits);
        power.copy_from(&self.one(&mut room.lend()));
        let (len, fits) = (factor.0.len(), |width: &u32| room.holds((1 << width) - 1, self.bits));
        let width = (1..=SECRET_WINDOW).rfind(fits).unwrap_or(1);
        let entries = (1 << width) - 1;
        let table = room.number(self.radix_bits() * entries as u32).0;
        table[..len].copy_from_slice(factor.0);
        for i in 1..entries {
            self.mul(&mut factor, &Secret(&mut table[..len]));
            table[i * len..][..len].copy_from_slice(factor.0);
        }
        for digit in digits(exponent.0, self.bits, width) {
            self.square(power, width);
            for i in 0..entries {
                factor.copy_if(&Secret(&mut table[i * len..][..len]), Choice::new(i + 1 == digit));
            }
            self.mul_if(power, &factor, Choice::new(digit != 0));
            self.charge(width + 1, watch)?;
        }
        Ok(())
    }
}
