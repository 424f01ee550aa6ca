//! Sums, differences and products mod one n, in every lane, for formulas of any shape.
//!
//! A [`Number`] is a handle to digits in one store on the stack, and gives its place back when it is
//! dropped. So a formula is compiled once, for all units and lengths.
//!
//! Nothing is fully reduced. Each number has a bound k, and is at most kn in every lane:
//! - a + b has the sum of the bounds.
//! - a - b is computed as a - b + kn, with the k of b, so it is not negative and has that sum too.
//! - A product is (ab + qn)/R with q < R. If the bounds multiply to at most 32, then R >= 32n makes
//!   that less than 2n, and its bound is 2.
//!
//! A bound of at most 32 fits in the digits. Every result has its carries passed on, so columns are
//! no fuller than in a power. Bounds do not depend on values: one debug run checks a formula for all.

use super::short;
use super::store::{self, FIXED_NUMBERS, STORED_VECTORS, Store};
use super::unit::{Lanes, SPARE_BITS};
use crate::kernels::VectorUnit;
use crate::uint::limbs::{self, modular};
use core::{array, cell::Cell};

/// The most numbers at a time, however short they are.
pub(crate) const MAX_LANE_NUMBERS: usize = 400;
/// The most that a bound, or the product of two factors' bounds, may be.
const MAX_BOUND: u16 = 32;

/// A vector unit that can hold numbers of one length.
#[derive(Clone, Copy)]
pub(crate) struct NumberLanes(Lanes);

impl NumberLanes {
    /// The quickest unit that can hold `numbers` at a time, mod a value of `bits` bits.
    #[inline]
    pub(crate) fn quickest(bits: u32, numbers: usize) -> Option<Self> {
        let units = VectorUnit::usable().filter_map(|unit| Self::on(unit, bits, numbers));
        units.min_by_key(|lanes| lanes.0.cycles_a_lane)
    }

    #[inline]
    pub(crate) fn on(unit: VectorUnit, bits: u32, numbers: usize) -> Option<Self> {
        let mut lanes = Lanes::on(unit, bits + MAX_BOUND.ilog2() - SPARE_BITS, 1)?;
        // A spare digit only makes R larger.
        let padded = short::LENGTHS.into_iter().find(|&len| len >= lanes.digits);
        lanes.digits = padded.unwrap_or(lanes.digits);
        let vectors = STORED_VECTORS[usize::from(lanes.count() > 4)];
        let capacity = (vectors / lanes.digits as usize).min(MAX_LANE_NUMBERS);
        (numbers + FIXED_NUMBERS <= capacity).then_some(Self(lanes))
    }

    pub(crate) fn count(&self) -> usize {
        self.0.count()
    }

    /// Calls `work` once, with the arithmetic mod an odd `modulus`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn with(&self, modulus: &[u64], work: &mut dyn FnMut(Numbers)) {
        let links = array::from_fn(|place| Cell::new(place as u16 + 1));
        let (places, modulus) = (&Places { links, first_free: Cell::new(0) }, limbs::trim(modulus));
        store::with(&self.0, modulus, &mut |store| work(Numbers { store, places, modulus }));
    }
}

/// The arithmetic. A product also divides by R, so formulas must not mind a factor that is a unit.
#[derive(Clone, Copy)]
pub(crate) struct Numbers<'a> {
    store: &'a dyn Store,
    places: &'a Places,
    modulus: &'a [u64],
}

/// A value in each lane.
pub(crate) struct Number<'a> {
    places: Option<&'a Places>,
    place: u16,
    bound: u16,
}

struct Places {
    /// For a place in use, how many handles it has. For a free one, the next that is free.
    links: [Cell<u16>; MAX_LANE_NUMBERS],
    first_free: Cell<u16>,
}

impl<'a> Numbers<'a> {
    /// A number whose digits are yet to be written.
    #[inline]
    fn fresh(&self, bound: u16) -> Number<'a> {
        debug_assert!(bound <= MAX_BOUND);
        let place = self.places.first_free.get();
        self.places.first_free.set(self.places.links[usize::from(place)].replace(1));
        Number { places: Some(self.places), place, bound }
    }

    /// 0 or 1 in every lane.
    #[inline(never)]
    pub(crate) fn bit(&self, is_one: bool) -> Number<'a> {
        let out = self.fresh(is_one.into());
        self.store.fill(out.place, is_one);
        out
    }

    /// The number with `value(lane)`, which is at most n, in each lane.
    pub(crate) fn load<'v>(&self, value: impl Fn(usize) -> &'v [u64]) -> Number<'a> {
        let out = self.fresh(1);
        self.store.load(out.place, array::from_fn(value));
        out
    }

    /// `out = x / R mod n` in one lane, fully reduced. `out` comes as zero.
    #[inline(never)]
    pub(crate) fn store(&self, out: &mut [u64], x: &Number<'a>, lane: usize) {
        // The product by 1 is at most n, so it fits.
        let out = &mut out[..self.modulus.len()];
        self.store.store(out, self.mul(x, &self.bit(true)).place, lane);
        modular::reduce_once(out, false, self.modulus);
    }

    #[inline(never)]
    pub(crate) fn mul(&self, a: &Number, b: &Number) -> Number<'a> {
        debug_assert!(a.bound * b.bound <= MAX_BOUND);
        let out = self.fresh(2);
        self.store.mul(out.place, a.place, b.place);
        out
    }

    #[inline(never)]
    pub(crate) fn add(&self, a: &Number, b: &Number) -> Number<'a> {
        let out = self.fresh(a.bound + b.bound);
        self.store.add(out.place, a.place, b.place);
        out
    }

    #[inline(never)]
    pub(crate) fn sub(&self, a: &Number, b: &Number) -> Number<'a> {
        let out = self.fresh(a.bound + b.bound);
        self.store.sub(out.place, a.place, b.place, b.bound);
        out
    }
}

impl Number<'_> {
    /// What fills an array until it is written. It takes no place, and has no value.
    pub(crate) const BLANK: Self = Self { places: None, place: u16::MAX, bound: 0 };
}

impl Clone for Number<'_> {
    #[inline(never)]
    fn clone(&self) -> Self {
        if let Some(places) = self.places {
            let handles = &places.links[usize::from(self.place)];
            handles.set(handles.get() + 1);
        }
        Self { ..*self }
    }
}

impl Drop for Number<'_> {
    #[inline(never)]
    fn drop(&mut self) {
        let Some(places) = self.places else { return };
        let link = &places.links[usize::from(self.place)];
        link.set(match link.get() {
            1 => places.first_free.replace(self.place),
            handles => handles - 1,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::uint::U;
    use crate::uint::samples::{big, sample};
    use num_bigint::BigUint;
    use rand_core::SeedableRng;

    /// A modulus of all ones, times 32, fills every digit where its length is the most that they hold.
    #[test]
    fn the_largest_values_that_the_bounds_allow_equal_the_oracle() {
        let rng = &mut chacha20::ChaCha8Rng::seed_from_u64(1);
        let lengths = [
            129, 169, 198, 256, 257, 285, 307, 359, 463, 515, 517, 604, 605, 1024, 1031, 1035,
            2048, 2067,
        ];
        for unit in VectorUnit::detected() {
            for (bits, kind) in lengths.into_iter().flat_map(|bits| [0, 1, 2].map(|k| (bits, k))) {
                let n = sample::<33>(bits, kind, rng);
                let lanes = NumberLanes::on(unit, bits, 16).unwrap();
                let (ones, random) =
                    (U::MAX >> (U::<33>::BITS - bits + 1), sample(bits - 1, 2, rng));
                let a = [n - U::ONE, n, U::ZERO, ones, U::ONE, n - U::ONE, random, ones];
                let b = [n - U::ONE, U::ZERO, n, random, n, U::ONE, ones, ones];
                lanes.with(&n.0, &mut |numbers| {
                    let [x, y] = [&a, &b].map(|values| numbers.load(|lane| &values[lane].0));
                    let times =
                        |x, twos| (0..twos).fold(Number::clone(x), |x, _| numbers.add(&x, &x));
                    let difference = numbers.sub(&times(&x, 3), &times(&y, 3));
                    let four_x = times(&x, 2);
                    let results = [
                        numbers.mul(&times(&x, 5), &y),
                        numbers.mul(&four_x, &times(&y, 3)),
                        numbers.mul(&four_x, &four_x),
                        numbers.mul(&difference, &times(&y, 1)),
                    ];
                    for lane in 0..lanes.count() {
                        let (a, b, n) = (big(&a[lane]), big(&b[lane]), big(&n));
                        let expected: [BigUint; 4] = [
                            &a * &b * 32u8,
                            &a * &b * 32u8,
                            &a * &a * 16u8,
                            (&a + &n - &b) * &b * 16u8,
                        ];
                        for (result, expected) in results.iter().zip(expected) {
                            let mut out = U::<33>::ZERO;
                            numbers.store(&mut out.0, result, lane);
                            let times_r_twice = big(&out) << (2 * lanes.0.radix_bits());
                            assert!(big(&out) < n);
                            assert_eq!(times_r_twice % &n, expected % &n, "{unit:?}, {bits} bits");
                        }
                    }
                });
            }
        }
    }
}
