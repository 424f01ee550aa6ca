//! A batch of secret powers at once, where the CPU has vector lanes that hide secrets.

use super::{BATCH, Choice, Secret, SecretRing, Workspace};
use crate::kernels::lanes::{Lane, Lanes, Task};
use crate::watch::{Cancelled, Watch};
use core::array;

/// Lanes in which a batch of powers is quicker than one power after another.
pub(super) struct SecretLanes(Lanes);

impl SecretLanes {
    /// For `count` powers mod numbers of this length.
    #[inline]
    pub(super) fn new(bits: u32, count: usize) -> Option<Self> {
        Lanes::for_secrets(bits).filter(|lanes| lanes.takes_all(count)).map(Self)
    }

    /// How many powers of this length go at once. It divides [`BATCH`].
    #[inline]
    pub(super) fn count(bits: u32) -> Option<usize> {
        Lanes::for_secrets(bits).map(|lanes| lanes.count().min(BATCH))
    }

    /// As [`fermat_outcomes`](super::fermat_outcomes).
    #[inline]
    pub(super) fn fermat_outcomes(
        &self,
        numbers: &[Secret],
        bits: u32,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<[Choice; BATCH], Cancelled> {
        let mut powers: [_; BATCH] = array::from_fn(|_| space.number(bits));
        let mut batch = Lane::batch();
        for ((lane, n), power) in batch.iter_mut().zip(numbers).zip(&mut powers) {
            let space = &mut space.lend();
            let mut ring = SecretRing::new(n, bits, space);
            power.copy_from(&ring.plain_power_of_two(self.0.radix_bits(), space));
            *lane = Lane { modulus: n.0, exponent: n.0, value: power.0, scale: &[1] };
        }
        self.0.run(Task::PowersOfTwo { exponent_bits: bits }, &mut batch, watch)?;
        Ok(powers.map(|power| power.equals(&[2])))
    }

    /// As [`SecretRing::pow_each`].
    #[inline]
    pub(super) fn pow_each(
        &self,
        ring: &mut SecretRing,
        bases: &mut [Secret],
        exponent: &Secret,
        mut space: Workspace,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let one = ring.one(&mut space);
        let one_in_lanes = ring.plain_power_of_two(self.0.radix_bits(), &mut space);
        let mut batch = Lane::batch();
        for (lane, base) in batch.iter_mut().zip(bases) {
            ring.mul(base, &one_in_lanes);
            let modulus = ring.modulus;
            *lane = Lane { modulus, exponent: exponent.0, value: base.0, scale: one.0 };
        }
        let task = Task::SecretBases { exponent_bits: ring.bits, one: one_in_lanes.0 };
        self.0.run(task, &mut batch, watch)
    }
}
