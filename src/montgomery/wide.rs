//! Montgomery arithmetic for a `U<N>` modulus, over the row kernels and the lanes.

use super::lanes::{Lane, Task};
use super::runner::{Runner, Work};
use super::{Residue, Ring, Ring64, Ring128, power};
use crate::kernels::{MAX_LANES, OddModulus, RowChoice, Scratch};
use crate::tuning::{LANE_SPREAD_BITS, OPTIMIZED, SMALL_DEVICE, UNCHAINED_LIMBS};
use crate::tuning::{UNROLLED_PRODUCT_LIMBS, UNROLLED_SUM_LIMBS};
use crate::uint::limbs::{self, modular, word};
use crate::uint::{Integer, U};
use crate::watch::{Cancelled, Watch};
use core::{array, hint::select_unpredictable, mem::MaybeUninit, slice};

/// The integers mod any odd `U<N>`, with R = 2^(64 * len). It takes variable time.
#[derive(Clone, Copy)]
pub(crate) struct Wide<const N: usize> {
    pub(super) modulus: U<N>,
    /// The limbs in use; those above are zero in every residue.
    len: usize,
    /// -1/n mod 2^64.
    neg_inverse: u64,
    /// R mod n.
    pub(super) one: U<N>,
    /// R^2 mod n.
    pub(super) r_squared: U<N>,
    kernel: RowChoice<N>,
}

impl<const N: usize> Wide<N> {
    const HAS_WORD_PRODUCTS: bool = OPTIMIZED && N <= 2;
    const UNROLLS_PRODUCTS: bool = OPTIMIZED && N <= UNROLLED_PRODUCT_LIMBS;
    const UNROLLS_SUMS: bool = OPTIMIZED && N <= UNROLLED_SUM_LIMBS;
    const RUNS_LONE_CHAINS: bool = OPTIMIZED && !SMALL_DEVICE && N > UNCHAINED_LIMBS;

    pub(super) const fn portable(modulus: &U<N>) -> Self {
        let len = match modulus.in_use().len() {
            // Unrolled products come in two lengths: N, and one less.
            len if N <= UNROLLED_PRODUCT_LIMBS && len < N => N - 1,
            len => len,
        };
        let mut ring = Self {
            modulus: *modulus,
            len,
            neg_inverse: word::inverse(modulus.0[0]).wrapping_neg(),
            one: U::ZERO,
            r_squared: U::ZERO,
            kernel: RowChoice::PORTABLE,
        };
        let (n, mut scratch) = (modulus.0.split_at(len).0, [[0; N]; 2]);
        modular::times_r(&mut ring.one.0, &[1], n, scratch.as_flattened_mut());
        modular::times_r(&mut ring.r_squared.0, &ring.one.0, n, scratch.as_flattened_mut());
        ring
    }

    #[inline(always)]
    const fn odd_modulus(&self) -> OddModulus<'_> {
        OddModulus { limbs: self.modulus.0.split_at(self.len).0, neg_inverse: self.neg_inverse }
    }

    /// `a * b / R mod n`, for a product below `n * R`.
    #[inline(always)]
    fn product(&self, a: &U<N>, b: &U<N>) -> Residue<U<N>> {
        if const { Self::HAS_WORD_PRODUCTS } {
            self.word_mul(a, b)
        } else if const { Self::UNROLLS_PRODUCTS } {
            self.portable_mul(a, b)
        } else {
            self.kernel_mul(a, b)
        }
    }

    /// The word rings have the same R, and their products stay in registers.
    #[inline(always)]
    fn word_mul(&self, a: &U<N>, b: &U<N>) -> Residue<U<N>> {
        let (n, inverse) = (&self.modulus, self.neg_inverse.wrapping_neg());
        Residue(if N == 1 || self.len == 1 {
            U::from_u64(Ring64::product(a.low(), b.low(), n.low(), inverse))
        } else {
            Ring128::product(a.cast(), b.cast(), n.cast(), inverse).cast()
        })
    }

    #[inline(never)]
    fn kernel_mul(&self, a: &U<N>, b: &U<N>) -> Residue<U<N>> {
        let (mut out, mut room) = (U::ZERO, [[const { MaybeUninit::uninit() }; N]; 2]);
        let scratch = &mut Scratch::uninit(room.as_flattened_mut());
        self.kernel.get(self.len).mul(&mut out.0, &a.0, &b.0, &self.odd_modulus(), scratch);
        Residue(out)
    }

    #[inline(never)]
    fn kernel_square(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        let (mut out, mut room) = (U::ZERO, [[const { MaybeUninit::uninit() }; N]; 2]);
        let scratch = &mut Scratch::uninit(room.as_flattened_mut());
        self.kernel.get(self.len).square(&mut out.0, &x.0.0, &self.odd_modulus(), scratch);
        Residue(out)
    }

    pub(super) const fn portable_mul(&self, a: &U<N>, b: &U<N>) -> Residue<U<N>> {
        let (mut out, mut scratch) = (U::ZERO, [[0; N]; 2]);
        let (t, n, operands) = (scratch.as_flattened_mut(), &self.modulus.0, [&a.0 as &[_], &b.0]);
        // With a constant length, the compiler unrolls every loop.
        if const { N > UNROLLED_PRODUCT_LIMBS } {
            modular::mul(&mut out.0, operands, n.split_at(self.len).0, self.neg_inverse, t);
        } else if self.len == N {
            modular::mul(&mut out.0, operands, n, self.neg_inverse, t);
        } else {
            modular::mul(&mut out.0, operands, n.split_at(N - 1).0, self.neg_inverse, t);
        }
        Residue(out)
    }

    pub(super) const fn portable_square(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        let (mut out, mut scratch) = (U::ZERO, [[0; N]; 2]);
        let (t, n) = (scratch.as_flattened_mut(), &self.modulus.0);
        if const { N > UNROLLED_PRODUCT_LIMBS } {
            modular::square(&mut out.0, &x.0.0, n.split_at(self.len).0, self.neg_inverse, t);
        } else if self.len == N {
            modular::square(&mut out.0, &x.0.0, n, self.neg_inverse, t);
        } else {
            modular::square(&mut out.0, &x.0.0, n.split_at(N - 1).0, self.neg_inverse, t);
        }
        Residue(out)
    }

    /// Sums come out the same with leading zero limbs, so these two run at the full width.
    #[inline]
    fn unrolled_add(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        let mut sum = a.0.0;
        let carry = limbs::add(&mut sum, &b.0.0);
        let mut reduced = sum;
        let borrow = limbs::sub(&mut reduced, &self.modulus.0);
        Self::choose(borrow & !carry, sum, reduced)
    }

    #[inline]
    fn unrolled_sub(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        let mut difference = a.0.0;
        let borrow = limbs::sub(&mut difference, &b.0.0);
        let mut wrapped = difference;
        limbs::add(&mut wrapped, &self.modulus.0);
        Self::choose(borrow, wrapped, difference)
    }

    /// Limb by limb, so that both stay in registers.
    #[inline(always)]
    fn choose(choice: bool, mut if_true: [u64; N], if_false: [u64; N]) -> Residue<U<N>> {
        for i in 0..N {
            if_true[i] = select_unpredictable(choice, if_true[i], if_false[i]);
        }
        Residue(U(if_true))
    }

    #[inline(never)]
    fn kernel_add(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        let mut out = U::ZERO;
        self.kernel.get(self.len).add(&mut out.0, &a.0.0, &b.0.0, self.odd_modulus().limbs);
        Residue(out)
    }

    #[inline(never)]
    fn kernel_sub(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        let mut out = U::ZERO;
        self.kernel.get(self.len).sub(&mut out.0, &a.0.0, &b.0.0, self.odd_modulus().limbs);
        Residue(out)
    }

    /// What should run the first batch of `work`, if anything beats one product at a time.
    #[inline(always)]
    fn runner(work: Work, bits: u32, steps: u32) -> Option<Runner> {
        if const { SMALL_DEVICE } {
            return None;
        }
        let (limbs, long) = (bits.div_ceil(64) as usize, None);
        #[cfg(feature = "alloc")]
        let long = {
            use crate::kernels::product::Transforms;
            use crate::tuning::HALVED_LIMBS;
            if const { N > HALVED_LIMBS } && limbs > HALVED_LIMBS {
                Some(&Transforms as _)
            } else {
                long
            }
        };
        Runner::cheapest(work, bits, steps, RowChoice::<N>::new(limbs).get(limbs), long)
    }

    /// 1 in the Montgomery form of `runner`: its R mod n, as it stands.
    #[inline(never)]
    fn one_in(&self, runner: &Runner) -> Residue<U<N>> {
        let mut power = U::ZERO;
        let (exponent, factor) = match runner.radix_bits.checked_sub(64 * self.len as u32) {
            Some(excess) => (excess, &self.r_squared),
            None => (runner.radix_bits, &self.one),
        };
        // Its R is within a limb of the ring's, so the power fits the ring's limbs.
        power.0[exponent as usize / 64] = 1 << (exponent % 64);
        self.product(&power, factor)
    }

    /// Takes `value` to the form of `runner`.
    #[inline(never)]
    fn enter(&self, runner: &Runner, value: &mut Residue<U<N>>) {
        *value = self.mul(value, &self.one_in(runner));
    }

    /// Raises as many of the first `bases` as go quicker by a [`Runner`], and says how many.
    #[inline(never)]
    fn raise(
        &self,
        bases: &mut [Residue<U<N>>],
        exponent: &[u64],
        watch: &mut Watch,
    ) -> Result<usize, Cancelled> {
        let (bits, steps, mut done) = (self.modulus.bits(), limbs::shared::bits(exponent), 0);
        while let Some(runner) = Self::runner(Work::Powers(bases.len() - done), bits, steps) {
            let mut batch = Lane::batch();
            for (lane, base) in batch[..runner.count].iter_mut().zip(&mut bases[done..]) {
                self.enter(&runner, base);
                (*lane, done) = (self.lane(exponent, base), done + 1);
            }
            runner.raise(Task::PublicBases, &mut batch, watch)?;
        }
        Ok(done)
    }

    /// The same for the first of [`powers_of_two`](Ring::powers_of_two).
    #[inline(never)]
    fn raise_two(
        rings: &[Self],
        exponents: &[U<N>],
        powers: &mut [Residue<U<N>>],
        watch: &mut Watch,
    ) -> Result<usize, Cancelled> {
        let (mut shortest, mut longest, mut exponent_bits, mut done) = (u32::MAX, 0, 0, 0);
        for (ring, exponent) in rings.iter().zip(exponents) {
            let bits = ring.modulus.bits();
            (shortest, longest) = (shortest.min(bits), longest.max(bits));
            exponent_bits = exponent_bits.max(exponent.bits());
        }
        while longest.saturating_sub(shortest) <= LANE_SPREAD_BITS
            && let Some(runner) =
                Self::runner(Work::Powers(rings.len() - done), longest, exponent_bits)
        {
            let mut batch = Lane::batch();
            for (lane, power) in
                batch[..runner.count].iter_mut().zip(&mut powers[done..rings.len()])
            {
                *power = rings[done].one_in(&runner);
                (*lane, done) = (rings[done].lane(&exponents[done].0, power), done + 1);
            }
            runner.raise(Task::PowersOfTwo { exponent_bits }, &mut batch, watch)?;
        }
        Ok(done)
    }

    fn lane<'a>(&'a self, exponent: &'a [u64], value: &'a mut Residue<U<N>>) -> Lane<'a> {
        let (modulus, value) = (self.odd_modulus().limbs, &mut value.0.0[..self.len]);
        Lane { modulus, exponent, value, scale: &self.one.0 }
    }
}

impl<const N: usize> Ring for Wide<N> {
    type Int = U<N>;

    #[inline(never)]
    fn new(modulus: &U<N>) -> Self {
        let mut ring = Self::portable(modulus);
        if const { !Self::UNROLLS_PRODUCTS } {
            ring.kernel = RowChoice::new(ring.len);
        }
        ring
    }

    #[inline(always)]
    fn modulus(&self) -> &U<N> {
        &self.modulus
    }

    #[inline(never)]
    fn residue(&self, value: &U<N>) -> Residue<U<N>> {
        let mut value = *value;
        if value.in_use().len() > self.len {
            limbs::div_rem(&mut value.0, &self.modulus.0, &mut []);
        }
        self.product(&value, &self.r_squared)
    }

    #[inline(never)]
    fn small(&self, value: u64) -> Residue<U<N>> {
        self.product(&U::from_u64(value), &self.r_squared)
    }

    #[inline(never)]
    fn value(&self, x: &Residue<U<N>>) -> U<N> {
        self.product(&x.0, &U::ONE).0
    }

    #[inline(always)]
    fn one(&self) -> Residue<U<N>> {
        Residue(self.one)
    }

    #[inline(always)]
    fn mul(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        self.product(&a.0, &b.0)
    }

    #[inline(always)]
    fn square(&self, x: &Residue<U<N>>) -> Residue<U<N>> {
        if const { Self::HAS_WORD_PRODUCTS } {
            self.word_mul(&x.0, &x.0)
        } else if const { Self::UNROLLS_PRODUCTS } {
            self.portable_square(x)
        } else {
            self.kernel_square(x)
        }
    }

    #[inline(always)]
    fn add(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        if const { Self::UNROLLS_SUMS } { self.unrolled_add(a, b) } else { self.kernel_add(a, b) }
    }

    #[inline(always)]
    fn sub(&self, a: &Residue<U<N>>, b: &Residue<U<N>>) -> Residue<U<N>> {
        if const { Self::UNROLLS_SUMS } { self.unrolled_sub(a, b) } else { self.kernel_sub(a, b) }
    }

    #[cfg(any(feature = "alloc", test))]
    fn dot(&self, a: &[Residue<U<N>>], b: &[Residue<U<N>>]) -> Residue<U<N>> {
        let (len, kernel) = (self.len, self.kernel.get(self.len));
        let (mut out, mut scratch) = (U::ZERO, [[0; N]; 3]);
        let sum = &mut scratch.as_flattened_mut()[..=2 * len];
        for (a, b) in a.iter().zip(b) {
            let carry = kernel.add_product(sum, &a.0.0[..len], &b.0.0[..len]);
            sum[2 * len] += u64::from(carry);
        }
        // A digit or two of long division brings the sum below n * R.
        limbs::div_rem(&mut sum[len..], &self.modulus.0, &mut []);
        kernel.reduce(&mut out.0, sum, &self.odd_modulus());
        Residue(out)
    }

    #[inline(always)]
    fn charge(&self, products: u32, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.worked(products.into(), self.len)
    }

    fn chains(bits: u32) -> usize {
        Self::runner(Work::Powers(MAX_LANES), bits, bits).map_or(1, |runner| runner.count)
    }

    #[inline(always)]
    fn pow_limbs(
        &self,
        base: &Residue<U<N>>,
        exponent: &[u64],
        watch: &mut Watch,
    ) -> Result<Residue<U<N>>, Cancelled> {
        if const { Self::RUNS_LONE_CHAINS } {
            let mut power = *base;
            if self.raise(slice::from_mut(&mut power), exponent, watch)? == 1 {
                return Ok(power);
            }
        }
        power::pow(self, base, exponent, watch)
    }

    #[inline]
    fn power_of_two(&self, exponent: &U<N>, watch: &mut Watch) -> Result<Residue<U<N>>, Cancelled> {
        let (rings, exponents) = (array::from_ref(self), array::from_ref(exponent));
        if const { Self::RUNS_LONE_CHAINS } {
            let mut power = [self.zero()];
            if Self::raise_two(rings, exponents, &mut power, watch)? == 1 {
                return Ok(power[0]);
            }
        }
        power::powers_of_two_in_step(rings, exponents, watch).map(|[power]| power)
    }

    #[inline(always)]
    fn climb_at_once(
        &self,
        terms: [&mut Residue<U<N>>; 2],
        k: &U<N>,
        watch: &mut Watch,
    ) -> Result<bool, Cancelled> {
        if const { Self::RUNS_LONE_CHAINS }
            && let Some(runner) = Self::runner(Work::Ladder, self.modulus.bits(), k.bits())
        {
            let mut batch = Lane::batch();
            for (lane, term) in batch.iter_mut().zip(terms) {
                self.enter(&runner, term);
                *lane = self.lane(&k.0, term);
            }
            return runner.climb(&mut batch, watch).map(|()| true);
        }
        Ok(false)
    }

    #[inline(never)]
    fn pow_each(
        &self,
        bases: &mut [Residue<U<N>>],
        exponent: &U<N>,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let done = if const { SMALL_DEVICE } { 0 } else { self.raise(bases, &exponent.0, watch)? };
        power::pow_each(self, &mut bases[done..], exponent, watch)
    }

    #[inline(never)]
    fn powers_of_two(
        rings: &[Self],
        exponents: &[U<N>],
        powers: &mut [Residue<U<N>>],
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let done = match const { SMALL_DEVICE } {
            true => 0,
            false => Self::raise_two(rings, exponents, powers, watch)?,
        };
        power::powers_of_two(&rings[done..], &exponents[done..], &mut powers[done..], watch)
    }
}
