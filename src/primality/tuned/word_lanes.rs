//! The two halves of BPSW on words, with a number in each vector lane.
//!
//! Only the long loops run in lanes. Their ends, which branch, are those of the scalar tests.

use super::word_lucas;
use crate::kernels::{MAX_LANES, Simd, SimdJob, VectorUnit};
use crate::montgomery::batch::BATCH;
use crate::montgomery::tuned::word_lanes::{Digits32, Digits52, LEAST_LANES, WordLanes};
use crate::montgomery::tuned::word_lanes::{take_bit, width};
use crate::montgomery::{Residue, Ring, Ring64};
use crate::primality::word::chain_passes;
use crate::primality::{batch, lucas};
use crate::uint::OddPart;
use crate::watch::unwatched;

/// How many words share a loop: three vectors of eight, or six of four, cover a product's latency.
const MOST: usize = 24;

#[derive(Clone, Copy)]
pub(super) enum Half {
    BaseTwo,
    Lucas,
}

/// The vector unit that suits words, if there is one.
#[derive(Clone, Copy)]
pub(super) struct Tester(Option<VectorUnit>);

const _: () = assert!(MOST <= u32::BITS as usize);

impl Tester {
    pub(super) fn quickest() -> Self {
        Self(VectorUnit::usable().filter(is_fit).last())
    }

    /// How many numbers [`pass`](Self::pass) takes.
    #[inline]
    pub(super) fn batch(self) -> usize {
        if self.0.is_some() { MOST } else { BATCH }
    }

    /// Which of these odd numbers above 1 pass, as a bit each.
    #[inline]
    pub(super) fn pass(self, half: Half, numbers: &[u64]) -> u32 {
        // Empty lanes cost as much as full ones.
        match (self.0.filter(|_| numbers.len() > BATCH), half) {
            (Some(unit), _) => unit.run(Job { half, numbers }),
            (None, Half::BaseTwo) => batch::base_two_mask(numbers),
            (None, Half::Lucas) => word_lucas::lucas_mask(numbers),
        }
    }
}

#[inline]
fn is_fit(unit: &VectorUnit) -> bool {
    unit.spec().lanes >= LEAST_LANES
}

struct Job<'a> {
    half: Half,
    numbers: &'a [u64],
}

impl SimdJob for Job<'_> {
    type Output = u32;

    fn run<S: Simd>(self, simd: S) -> u32 {
        // Spare lanes repeat the first number.
        let mut rings = [Ring64::new(self.numbers[0]); MOST];
        for (ring, &n) in rings.iter_mut().zip(self.numbers).skip(1) {
            *ring = Ring64::new(n);
        }
        if const { S::WORD_DIGIT == 52 } {
            self.in_groups::<S, Digits52<S>, 3, 3>(simd, &rings)
        } else if const { width::<S>() == 8 } {
            self.in_groups::<S, Digits32<S>, 3, 3>(simd, &rings)
        } else {
            // A ladder is two chains, so it needs fewer vectors to keep the unit busy.
            self.in_groups::<S, Digits32<S>, 6, 2>(simd, &rings)
        }
    }
}

impl Job<'_> {
    /// With so many vectors in a loop of powers, and in one of ladders.
    fn in_groups<'a, S: Simd, L: WordLanes<'a, S>, const POWERS: usize, const LADDERS: usize>(
        self,
        simd: S,
        rings: &'a [Ring64; MOST],
    ) -> u32 {
        let (mut passed, mut done) = (0, 0);
        while done < self.numbers.len() {
            let (passes, vectors) = match self.half {
                Half::BaseTwo => (base_two::<S, L, POWERS>(simd, &rings[done..]), POWERS),
                Half::Lucas => (extra_strong::<S, L, LADDERS>(simd, &rings[done..]), LADDERS),
            };
            passed |= passes << done;
            done += vectors * width::<S>();
        }
        passed & ((1 << self.numbers.len()) - 1)
    }
}

/// An array of a value for each of `V` vectors. It has no closure, which might not be inlined.
macro_rules! each_vector {
    (|$v:ident| $value:expr) => {{
        let mut values = [const { None }; V];
        for ($v, slot) in values.iter_mut().enumerate() {
            *slot = Some($value);
        }
        values.map(Option::unwrap)
    }};
}

/// The values for the lanes of vector `v`, from each number's index.
#[inline(always)]
fn lanes_of<S: Simd, T: Copy>(v: usize, value: impl Fn(usize) -> T) -> [T; MAX_LANES] {
    let mut values = [value(v * width::<S>()); MAX_LANES];
    for (lane, slot) in values[..width::<S>()].iter_mut().enumerate().skip(1) {
        *slot = value(v * width::<S>() + lane);
    }
    values
}

#[inline(always)]
fn rings_of<S: Simd>(rings: &[Ring64], v: usize) -> &[Ring64] {
    &rings[v * width::<S>()..][..width::<S>()]
}

/// Which of the first rings, as many as fill `V` vectors, pass the strong test to base 2.
fn base_two<'a, S: Simd, L: WordLanes<'a, S>, const V: usize>(simd: S, rings: &'a [Ring64]) -> u32 {
    let (rings, width) = (&rings[..V * width::<S>()], width::<S>());
    let split = |i: usize| OddPart::below(rings[i].modulus());
    // The first six bits of the longest exponent take no squaring.
    let places = (0..rings.len()).fold(32, |all, i| all | split(i).odd).ilog2() - 5;
    let powers = simd.enter(
        #[inline(always)]
        || {
            let lanes = each_vector!(|v| L::new(simd, rings_of::<S>(rings, v)));
            let rest = |i: usize| split(i).odd.checked_shl(u64::BITS - places).unwrap_or(0);
            let mut exponents = each_vector!(|v| simd.pack(lanes_of::<S, _>(v, rest)));
            let start = |i: usize| rings[i].small(1 << (split(i).odd >> places));
            let mut powers = each_vector!(|v| lanes[v].import(lanes_of::<S, _>(v, start)));
            for _ in 0..places {
                for (v, lanes) in lanes.iter().enumerate() {
                    powers[v] =
                        lanes.square_and_double(powers[v], take_bit(simd, &mut exponents[v]));
                }
            }
            each_vector!(|v| lanes[v].export(powers[v]))
        },
    );
    let passes = |i: usize| chain_passes!(rings[i], powers[i / width][i % width], split(i).twos);
    (0..rings.len()).fold(0, |passed, i| passed | u32::from(passes(i)) << i)
}

/// The same for the extra strong Lucas test.
fn extra_strong<'a, S: Simd, L: WordLanes<'a, S>, const V: usize>(
    simd: S,
    rings: &'a [Ring64],
) -> u32 {
    let (rings, width) = (&rings[..V * width::<S>()], width::<S>());
    let split = |i: usize| OddPart::above(rings[i].modulus());
    let places = (0..rings.len()).fold(1, |all, i| all | split(i).odd).ilog2() + 1;
    let two = |i: usize| Ring::double(&rings[i], &rings[i].one());
    // A number with no parameter is composite.
    let (mut ps, mut passed) = ([Residue(0); MOST], 0);
    for (i, ring) in rings.iter().enumerate() {
        if let Some(p) = word_lucas::parameter(*ring.modulus()) {
            (ps[i], passed) = (ring.small(p), passed | 1 << i);
        }
    }
    // As in `words::ladders`, a step squares the odd term where its bit differs from the one before.
    let changes = |i: usize| (split(i).odd ^ split(i).odd >> 1) << (u64::BITS - places);

    let [evens, odds] = simd.enter(
        #[inline(always)]
        || {
            let lanes = each_vector!(|v| L::new(simd, rings_of::<S>(rings, v)));
            let mut evens = each_vector!(|v| lanes[v].import(lanes_of::<S, _>(v, two)));
            let mut odds = each_vector!(|v| lanes[v].import(lanes_of::<S, _>(v, |i| ps[i])));
            let (minus_two, minus_p) =
                (|i: usize| rings[i].neg(&two(i)), |i: usize| rings[i].neg(&ps[i]));
            let minus_twos = each_vector!(|v| lanes[v].addend(lanes_of::<S, _>(v, minus_two)));
            let minus_ps = each_vector!(|v| lanes[v].addend(lanes_of::<S, _>(v, minus_p)));
            let mut changes = each_vector!(|v| simd.pack(lanes_of::<S, _>(v, changes)));
            for _ in 0..places {
                for (v, lanes) in lanes.iter().enumerate() {
                    let half = lanes.select(take_bit(simd, &mut changes[v]), odds[v], evens[v]);
                    odds[v] = lanes.mul_add(evens[v], odds[v], minus_ps[v]);
                    evens[v] = lanes.square_add(half, minus_twos[v]);
                }
            }
            [
                each_vector!(|v| lanes[v].export(evens[v])),
                each_vector!(|v| lanes[v].export(odds[v])),
            ]
        },
    );
    for (i, ring) in rings.iter().enumerate() {
        // The index is odd, so V(d) is the odd term.
        let terms = [&odds, &evens].map(|terms| terms[i / width][i % width]);
        let passes =
            unwatched(|watch| lucas::is_prime_sequence(ring, &ps[i], terms, split(i).twos, watch));
        passed &= !(u32::from(!passes) << i);
    }
    passed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::is_prime;
    use std::vec::Vec;

    #[test]
    fn each_half_passes_just_the_primes_and_its_own_pseudoprimes_on_each_unit() {
        // OEIS A001262 and A217719. The two large ones pass base 2, and no other near them passes.
        let base_two = [2047, 3277, 4033, 4681, 3_215_031_751, 3_825_123_056_546_413_051];
        let lucas = [989, 3239, 5777];
        let near_powers =
            (13..64).flat_map(|bits| (3..40).step_by(2).map(move |gap| (1 << bits) + gap));
        let top = (u64::MAX - 400..=u64::MAX).step_by(2);
        // 2^61 - 1 and 2^64 - 2^32 + 1 have long ends to their tests.
        let others = [(1 << 61) - 1, 0xffff_ffff_0000_0001, base_two[4], base_two[5]];
        let numbers: Vec<u64> =
            (3..6000).step_by(2).chain(near_powers).chain(others).chain(top).collect();

        for tester in VectorUnit::detected().filter(is_fit).map(Some).chain([None]).map(Tester) {
            for (half, pseudoprimes) in [(Half::BaseTwo, &base_two[..]), (Half::Lucas, &lucas)] {
                for batch in
                    [0, 1].into_iter().flat_map(|spare| numbers.chunks(tester.batch() - spare))
                {
                    let passed = tester.pass(half, batch);
                    for (i, n) in batch.iter().enumerate() {
                        assert_eq!(
                            passed >> i & 1 == 1,
                            is_prime(*n) || pseudoprimes.contains(n),
                            "{n}"
                        );
                    }
                }
            }
        }
    }
}
