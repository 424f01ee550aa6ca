//! Arithmetic mod many primes of the base at once, in plain loops that the compiler vectorises.

use crate::toolbox::bit_instructions::with_bit_instructions;

/// The size of every base is a multiple of this.
pub(super) const LANES: usize = 32;

/// A number for each of a run of primes.
pub(super) type Lanes = [u32; LANES];

/// A run of odd primes below 2^24, and their inverses mod R = 2^32.
pub(super) struct Moduli<'a> {
    pub(super) primes: &'a Lanes,
    pub(super) inverses: &'a Lanes,
}

impl Moduli<'_> {
    /// Montgomery's product ab/R mod each prime, reduced. `a` must be below 2p, and `b` below 2^31.
    #[inline(never)]
    pub(super) fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        with_bit_instructions(
            #[inline(always)]
            || {
                let high = |a: u32, b: u32| ((u64::from(a) * u64::from(b)) >> 32) as u32;
                let mut product = [0; LANES];
                for i in 0..LANES {
                    let quotient = a[i].wrapping_mul(b[i]).wrapping_mul(self.inverses[i]);
                    let p = self.primes[i];
                    let difference = high(a[i], b[i]).wrapping_sub(high(quotient, p));
                    product[i] = difference.min(difference.wrapping_add(p));
                }
                product
            },
        )
    }

    /// R^2/x, which is x^(p - 2) in Montgomery's form, where `one` is R. It is 0 if x is.
    #[inline]
    pub(super) fn invert(&self, x: &Lanes, one: &Lanes) -> Lanes {
        let (mut power, mut square) = (*one, *x);
        for bit in 0..=self.primes[LANES - 1].ilog2() {
            let mut factor = *one;
            for i in 0..LANES {
                factor[i] = if (self.primes[i] - 2) >> bit & 1 == 1 { square[i] } else { one[i] };
            }
            (power, square) = (self.mul(&power, &factor), self.mul(&square, &square));
        }
        power
    }
}

/// Adds `shifts` to both columns of `places`, or subtracts them, mod `primes`.
#[inline(never)]
pub(super) fn shift(
    places: &mut [&mut [Lanes]; 2],
    shifts: &[Lanes],
    adds: bool,
    primes: &[Lanes],
) {
    let [first, second] = places;
    let pairs = first.as_flattened_mut().iter_mut().zip(second.as_flattened_mut());
    with_bit_instructions(
        #[inline(always)]
        move || {
            for (((first, second), &shift), &p) in
                pairs.zip(shifts.as_flattened()).zip(primes.as_flattened())
            {
                let back = if adds { p.wrapping_sub(shift) } else { shift };
                for place in [first, second] {
                    let moved = place.wrapping_sub(back);
                    *place = moved.min(moved.wrapping_add(p));
                }
            }
        },
    );
}

/// For each prime p of a run, the number of steps of p from one of its two places to `place`. Where
/// neither leads there, it is at least 2^32/p - 1 instead.
#[inline(always)]
pub(super) fn steps_to(place: u32, first: &Lanes, second: &Lanes, inverses: &Lanes) -> Lanes {
    let mut steps = [0; LANES];
    for i in 0..LANES {
        let from = |start: u32| place.wrapping_sub(start).wrapping_mul(inverses[i]);
        steps[i] = from(first[i]).min(from(second[i]));
    }
    steps
}
