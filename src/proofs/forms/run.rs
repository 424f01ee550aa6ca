//! A long run of squarings in checked stretches. One that fails its check is done again.

use super::form::Form;
use super::ring::{FormRing, Residue};
use crate::primality::verdict::Evidence;
use crate::proofs::forms::tuning::{limb_products, squarings_per_check};
use crate::uint::jacobi_of_word;
use crate::watch::{Cancelled, Stop, Watch};

/// After so many failed checks in a row, the fault is no passing one.
const ATTEMPTS: u32 = 3;

/// The same check failed again and again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Faulty;

pub(super) type Checked<T> = Result<T, Stop<Faulty>>;

/// The result of one attempt, or `None` if its check failed.
pub(super) type Attempt<T> = Result<Option<T>, Cancelled>;

pub(super) struct Run<'a, 'b> {
    pub(super) ring: FormRing,
    pub(super) watch: &'a mut Watch<'b>,
    /// Gets each result of the arithmetic, to damage it.
    #[cfg(test)]
    pub(super) fault: Option<super::tests::Fault<'a>>,
}

impl<'a, 'b> Run<'a, 'b> {
    pub(super) fn new(form: &Form, watch: &'a mut Watch<'b>) -> Self {
        Self {
            ring: FormRing::new(form),
            watch,
            #[cfg(test)]
            fault: None,
        }
    }

    /// The Jacobi symbols (2/N), (3/N) and so on, up to the first that `is_enough` after those
    /// before it. Returns the top of that one, or, where a symbol is 0, that factor.
    pub(super) fn search_symbols(
        &self,
        mut is_enough: impl FnMut(u64, i8) -> bool,
    ) -> Result<u64, Evidence<u64>> {
        let mut top = 2;
        loop {
            match jacobi_of_word(top, self.ring.modulus.limbs()) {
                0 => return Err(Evidence::Factor(top)),
                symbol if is_enough(top, symbol) => return Ok(top),
                _ => top += 1,
            }
        }
    }

    /// `x *= y`, or `x *= x` if there is no `y`.
    pub(super) fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) -> Result<(), Cancelled> {
        self.ring.mul(x, y);
        self.computed(x)
    }

    /// Notes the time of the product that gave `x`.
    pub(super) fn computed(&mut self, x: &mut [u64]) -> Result<(), Cancelled> {
        #[cfg(test)]
        if let Some(fault) = &mut self.fault {
            fault(x);
        }
        self.watch.worked(limb_products(x.len()), 1)
    }

    /// The result of short `work`, which is checked by doing it twice.
    pub(super) fn twice(
        &mut self,
        work: impl Fn(&mut Self) -> Result<Residue, Cancelled>,
    ) -> Checked<Residue> {
        retry(|| {
            let first = work(self)?;
            Ok((work(self)? == first).then_some(first))
        })
    }

    /// Takes `x` through `total` steps. `stretch` takes at least one, and at most as many as it is
    /// given, and counts them in the watch.
    pub(super) fn iterate(
        &mut self,
        mut x: Residue,
        total: u32,
        mut stretch: impl FnMut(&mut Self, &[u64], u32) -> Attempt<Residue>,
    ) -> Checked<Residue> {
        // The count starts at the n - total steps that no test needs, so that it ends at n.
        let end = u64::from(self.ring.form.n());
        self.watch.status.done = end - u64::from(total);
        while self.watch.status.done < end {
            let done = self.watch.status.done;
            x = retry(|| {
                self.watch.status.done = done;
                stretch(self, &x, squarings_per_check(total).min((end - done) as u32))
            })?;
        }
        Ok(x)
    }
}

fn retry<T>(mut attempt: impl FnMut() -> Attempt<T>) -> Checked<T> {
    for _ in 0..ATTEMPTS {
        if let Some(result) = attempt()? {
            return Ok(result);
        }
    }
    Err(Stop::Found(Faulty))
}
