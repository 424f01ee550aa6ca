//! The ring Z[zeta]/n for a root of unity of prime power order, or a quotient of it.

use super::jacobi_sums::RootSum;
use super::order::Order;
use super::outcome::{Int, Proving};
use super::sums::Sums;
use crate::montgomery::Power;
use crate::montgomery::batch::{at_once, pow_each};
use crate::montgomery::{HasRing, Ring};
use crate::primality::trial::ODD_PRIMES;
use crate::uint::Integer;
use crate::uint::limbs::windows::sliding_window;
use crate::uint::limbs::windows::{Window, sliding_windows};
use crate::watch::{Watch, unwatched};
use alloc::{vec, vec::Vec};
use core::{iter, mem};

/// How many bases APR-CL tries for a root of unity mod n. Without one, the proof is only slower.
const BASES_FOR_A_ROOT: usize = 32;

/// Z[zeta] modulo an ideal that meets Z in nZ and that zeta -> zeta^n maps to itself. The theorem
/// holds for any such ideal.
///
/// Let m' divide both m and n - 1, and z be a zero mod n of the m'-th cyclotomic polynomial. Then
/// (n, zeta^(m/m') - z) is one, and its degree is only m/m'. Otherwise the ideal is (n).
pub(super) struct Quotient {
    pub(super) order: Order,
    pub(super) degree: usize,
    /// Whether zeta^degree is a number, `constants[1]`.
    binomial: bool,
    /// The powers of z, or else 1 and -1.
    constants: Vec<Int>,
}

impl Quotient {
    pub(super) fn smallest(n: &Int, order: Order) -> Self {
        let powers = order.part_below(n).and_then(|part| powers_of_a_root(n, part));
        powers.map_or(Self::whole(n, order), |constants| Self {
            order,
            degree: order.m / constants.len(),
            binomial: true,
            constants,
        })
    }

    pub(super) fn whole(n: &Int, order: Order) -> Self {
        let constants = vec![Int::ONE, *n - Int::ONE];
        Self { order, degree: order.degree(), binomial: order.m == 2, constants }
    }

    /// Each h for which coefficient `i` of zeta^h is not zero, with the place in `constants` at
    /// which that coefficient is found.
    fn powers_with_coefficient(&self, i: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let Order { p, m } = self.order;
        let step = if self.binomial { self.degree } else { self.degree + i % (m / p) - i };
        (i..m).step_by(step).zip(0..self.constants.len())
    }

    /// The places of each two coefficients whose product belongs to zeta^k.
    #[inline]
    fn pairs(&self, k: usize) -> impl Iterator<Item = (usize, usize)> {
        let period = if self.binomial { 2 * self.degree } else { self.order.m };
        let partners =
            (0..self.degree).map(move |i| (i, if i <= k { k - i } else { period + k - i }));
        partners.filter(|&(_, j)| j < self.degree)
    }

    /// The h for which zeta^h has these coefficients.
    pub(super) fn logarithm(&self, coefficients: &[Int]) -> Option<usize> {
        (0..self.order.m).find(|&h| {
            coefficients.iter().enumerate().all(|(i, coefficient)| {
                match self.powers_with_coefficient(i).find(|term| term.0 == h) {
                    Some((_, place)) => *coefficient == self.constants[place],
                    None => coefficient.is_zero(),
                }
            })
        })
    }
}

/// 1, z, ..., z^(m-1) for a zero z of the m-th cyclotomic polynomial, where m divides n - 1.
fn powers_of_a_root(n: &Int, Order { p, m }: Order) -> Option<Vec<Int>> {
    let (ring, exponent) = (n.ring(), *n / Int::from(m as u64));
    let at_once = at_once::<Int>(n.bits());
    ODD_PRIMES[..BASES_FOR_A_ROOT].chunks(at_once).find_map(|bases| {
        let mut roots: Vec<_> = bases.iter().map(|&base| ring.small(base)).collect();
        unwatched(|watch| pow_each(&ring, &mut roots, &exponent, watch));
        roots.iter().find_map(|z| {
            let next = |power: &_| Some(ring.mul(power, z));
            let powers: Vec<_> = iter::successors(Some(ring.one()), next).take(m).collect();
            let sum = powers.iter().step_by(m / p).fold(ring.zero(), |sum, x| ring.add(&sum, x));
            (sum == ring.zero()).then(|| powers.iter().map(|power| ring.value(power)).collect())
        })
    })
}

/// The coefficients of an element in each lane, one after the other, in Montgomery form.
pub(super) type Element<S> = Vec<<S as Sums>::Word>;

/// Arithmetic in a [`Quotient`], on an element in each lane.
pub(super) struct Cyclotomic<'a, S: Sums> {
    n: &'a Int,
    quotient: &'a Quotient,
    sums: S,
    /// Each of the quotient's constants, times R^2.
    constants: Vec<Vec<S::Word>>,
    /// Its second constant, in Montgomery form.
    z: Vec<S::Word>,
    number: Vec<S::Word>,
    product: Element<S>,
}

impl<'a, S: Sums> Cyclotomic<'a, S> {
    pub(super) fn new(n: &'a Int, quotient: &'a Quotient, sums: S) -> Self {
        let (ring, number) = (n.ring(), vec![sums.zero(); sums.words()]);
        let radix = ring.pow(&ring.small(2), &sums.radix_bits());
        let scaled = |value: &Int, scale| {
            let (value, mut out) =
                (ring.value(&ring.mul(&ring.residue(value), &scale)), number.clone());
            sums.load(&mut out, |_| &value.0);
            out
        };
        let constants = quotient.constants.iter().map(|c| scaled(c, ring.square(&radix))).collect();
        let (z, product) = (scaled(&quotient.constants[1], radix), number.repeat(quotient.degree));
        Self { n, quotient, sums, constants, z, number, product }
    }

    /// One of `values` in each lane. Lanes past their end get zero.
    pub(super) fn element(&mut self, values: impl Iterator<Item = RootSum>) -> Element<S> {
        let mut values: Vec<_> = values.collect();
        if let Some(n) = self.n.try_cast::<u64>() {
            values.iter_mut().flat_map(|value| &mut value.0).for_each(|count| *count %= n);
        }
        let mut element = self.product.clone();
        for (i, out) in element.chunks_exact_mut(self.sums.words()).enumerate() {
            for (h, place) in self.quotient.powers_with_coefficient(i) {
                let count = |lane| values.get(lane).map_or(&[][..], |v: &RootSum| &v.0[h..=h]);
                self.sums.load(&mut self.number, count);
                self.sums.add_product(&self.number, &self.constants[place]);
            }
            self.sums.reduce(out);
        }
        element
    }

    /// The coefficients mod n of the first `lanes` lanes of `x`.
    pub(super) fn coefficients(&mut self, x: &Element<S>, lanes: usize) -> Vec<Vec<Int>> {
        let mut values = vec![Vec::new(); lanes];
        for coefficient in x.chunks_exact(self.sums.words()) {
            // Leaving the Montgomery form gives at most n.
            self.sums.load(&mut self.number, |_| &[1]);
            self.sums.add_product(coefficient, &self.number);
            self.sums.reduce(&mut self.number);
            for (lane, value) in values.iter_mut().enumerate() {
                value.push(self.sums.store(&self.number, lane) % *self.n);
            }
        }
        values
    }

    /// `x = x * y`.
    pub(super) fn mul(&mut self, x: &mut Element<S>, y: &Element<S>) {
        let (len, quotient) = (self.sums.words(), self.quotient);
        self.fold(|sums, k| {
            for (i, j) in quotient.pairs(k) {
                sums.add_product(&x[i * len..][..len], &y[j * len..][..len]);
            }
        });
        mem::swap(x, &mut self.product);
    }

    /// `x = x * x`, with each product of two different coefficients taken once.
    pub(super) fn square(&mut self, x: &mut Element<S>) {
        let (len, quotient) = (self.sums.words(), self.quotient);
        self.fold(|sums, k| {
            let mut middle = &x[..0];
            for (i, j) in quotient.pairs(k) {
                if i < j {
                    sums.add_product(&x[i * len..][..len], &x[j * len..][..len]);
                } else if i == j {
                    middle = &x[i * len..][..len];
                }
            }
            sums.double_and_add_square(middle);
        });
        mem::swap(x, &mut self.product);
    }

    /// `base^exponent` by sliding windows, for an exponent above zero.
    pub(super) fn pow(
        &mut self,
        base: Element<S>,
        exponent: &Int,
        cycles_a_bit: u64,
        watch: &mut Watch,
    ) -> Proving<Element<S>> {
        let width = sliding_window(exponent.bits());
        let (mut square, mut odd_powers) = (base.clone(), vec![base]);
        self.square(&mut square);
        for i in 1..1 << (width - 1) {
            odd_powers.push(odd_powers[i - 1].clone());
            self.mul(&mut odd_powers[i], &square);
        }
        let mut windows = sliding_windows(&exponent.0, width);
        let first =
            windows.next().and_then(|first| first.entry).expect("the exponent is above zero");
        let mut power = odd_powers[first].clone();
        for Window { squarings, entry } in windows {
            for _ in 0..squarings {
                self.square(&mut power);
            }
            if let Some(entry) = entry {
                self.mul(&mut power, &odd_powers[entry]);
            }
            watch.advance(u64::from(squarings) * cycles_a_bit)?;
        }
        Ok(power)
    }

    /// Brings a polynomial down to the degree, into `product`. `add_term` sums its k-th term.
    fn fold(&mut self, add_term: impl Fn(&mut S, usize)) {
        let Quotient { degree, binomial, order, .. } = *self.quotient;
        let (sums, len) = (&mut self.sums, self.number.len());
        if binomial {
            for (i, out) in self.product.chunks_exact_mut(len).enumerate() {
                let wraps = i + 1 < degree;
                if wraps {
                    add_term(sums, degree + i);
                    sums.reduce(&mut self.number);
                }
                add_term(sums, i);
                if wraps {
                    sums.add_product(&self.number, &self.z);
                }
                sums.reduce(out);
            }
            return;
        }
        // The powers of zeta in each class mod m/p add up to zero.
        let classes = order.m / order.p;
        for class in 0..classes {
            add_term(sums, degree + class);
            sums.put_aside_negated();
            for i in (class..degree).step_by(classes) {
                add_term(sums, i);
                sums.add_aside();
                sums.reduce(&mut self.product[i * len..][..len]);
            }
        }
    }
}
