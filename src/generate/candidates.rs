//! The numbers that a request allows, as one progression.

use super::builder::Shape;
use crate::primality::Failure;
use crate::primality::error::Error;
use crate::uint::Integer;
use crate::uint::gcd_by_remainders;

/// `first + step * k`, for k from 0 to `last_index`. All three are public.
pub(super) struct Candidates<'a, T> {
    /// It borrows the place of the answer, which spares a small device's stack.
    pub(super) first: &'a mut T,
    pub(super) step: T,
    pub(super) last_index: T,
}

impl<T: Integer> Shape<T> {
    /// The largest value of the length asked for, if the request is not plainly impossible.
    pub(super) fn largest(&self) -> Result<T, Failure> {
        let min_bits = if self.safe { 3 } else { 2 };
        if self.bits < min_bits {
            Err(Error::TooFewBits { min_bits })
        } else if self.bits > T::BITS {
            Err(Error::TooWide { max_bits: T::BITS })
        } else if self.exponent.is_some_and(|e| !e.is_odd()) {
            Err(Error::InvalidExponent)
        } else {
            Ok(T::MAX >> (T::BITS - self.bits))
        }
    }

    /// How many candidates to try before giving up.
    ///
    /// More than 2 / bits of them are prime, so a sound request misses with a chance far below
    /// 2^-128. A short progression is by then all drawn, with the same certainty.
    pub(super) fn max_candidates(&self, last_index: &impl Integer) -> u64 {
        /// With this many, no prime comes with a chance of e^-1024.
        const DRAWS_PER_BIT: u64 = 512;
        /// With this many, a given candidate is missed with a chance of e^-128.
        const DRAWS_PER_CANDIDATE: u64 = 128;
        let bits = u64::from(self.bits);
        let long = DRAWS_PER_BIT * bits * if self.safe { bits } else { 1 };
        let count = last_index.try_cast::<u32>().map(|last| u64::from(last) + 1);
        let short = count.map(|count| count * DRAWS_PER_CANDIDATE);
        short.map_or(long, |short| short.min(long))
    }

    /// Fills `candidates` in place. Each step is out of line, so that a small device holds the
    /// temporaries of one at a time.
    #[inline(never)]
    pub(super) fn describe(&self, candidates: &mut Candidates<T>) -> Result<(), Failure> {
        let largest = &self.largest()?;
        candidates.start_below(largest, 1 + u32::from(self.top_two_bits));
        // Past 7, a safe prime is 3 mod 4 and 2 mod 3.
        let period = match self.bits {
            _ if !self.safe => 2,
            3 => 4,
            _ => 12,
        };
        let any_left =
            self.class.as_ref().is_none_or(|(a, m)| candidates.keep_class(a, m).is_some())
                && candidates.keep_minus_one_mod(period).is_some()
                && candidates.end_at(largest).is_some()
                && !self.rules_out(candidates);
        match self.class {
            _ if any_left => Ok(()),
            Some(_) => Err(Error::EmptyResidueClass),
            None => Err(Error::NoPrimeFound),
        }
    }

    /// Whether every candidate shares a factor that no answer can have.
    #[inline(never)]
    fn rules_out(&self, Candidates { first, step, last_index }: &Candidates<T>) -> bool {
        let shared_below = gcd_by_remainders(**first - T::ONE, *step);
        // In a short progression the shared factor could be the prime itself.
        let is_long = *last_index > T::small(4);
        is_long && gcd_by_remainders(**first, *step) != T::ONE
            || is_long && self.safe && shared_below != T::small(2)
            || self.exponent.is_some_and(|e| {
                !last_index.is_zero() && gcd_by_remainders(shared_below, e) != T::ONE
            })
    }
}

/// Each of the narrowing steps gives `None` if it leaves nothing.
impl<'a, T: Integer> Candidates<'a, T> {
    pub(super) fn blank(first: &'a mut T) -> Self {
        Self { first, step: T::ZERO, last_index: T::ZERO }
    }

    /// Takes the consecutive integers that share so many top bits with `largest`.
    #[inline(never)]
    fn start_below(&mut self, largest: &T, top_bits: u32) {
        (*self.first, self.step) = (*largest - (*largest >> top_bits), T::ONE);
    }

    /// Narrows consecutive integers to a residue class.
    #[inline(never)]
    fn keep_class(&mut self, residue: &T, modulus: &T) -> Option<()> {
        if modulus.is_zero() {
            return None;
        }
        let (wanted, found) = (*residue % *modulus, *self.first % *modulus);
        let gap = if wanted < found { *modulus - (found - wanted) } else { wanted - found };
        (*self.first, self.step) = (self.first.checked_add(gap)?, *modulus);
        Some(())
    }

    #[inline(never)]
    fn keep_minus_one_mod(&mut self, period: u64) -> Option<()> {
        let stride = period / gcd_by_remainders(period, self.step.rem_word(period));
        let mut steps_left = stride;
        while self.first.rem_word(period) != period - 1 {
            steps_left = steps_left.checked_sub(1)?;
            *self.first = self.first.checked_add(self.step)?;
        }
        // A step that overflows leaves one candidate, as the largest step does.
        self.step = self.step.checked_mul(T::small(stride)).unwrap_or(T::MAX);
        Some(())
    }

    #[inline(never)]
    fn end_at(&mut self, largest: &T) -> Option<()> {
        self.last_index = largest.checked_sub(*self.first)? / self.step;
        if self.last_index.is_zero() {
            self.step = T::small(2);
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::builder::Builder;
    use crate::uint::U;

    fn rounds(request: Builder<U<16>>) -> u32 {
        let first = &mut { U::ZERO };
        let mut candidates = Candidates::blank(first);
        request.shape.describe(&mut candidates).unwrap();
        request.rounds(&candidates.last_index, 1 << 19)
    }

    #[test]
    fn a_class_that_could_single_out_a_number_gets_the_worst_case_rounds_for_every_try() {
        let narrow = || Builder::new(1024).congruent_to(U::ONE, U::ONE << 1000);
        // Half of 128 + 19, and of 128 + 19 + 16.
        assert_eq!([rounds(narrow()), rounds(narrow().filter(&mut |_| true))], [74, 82]);
        assert!(rounds(Builder::new(1024).congruent_to(U::from(3), U::from(4))) < 10);
    }
}
