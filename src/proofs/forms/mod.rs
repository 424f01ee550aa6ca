//! Proofs for k * 2^n + 1 and k * 2^n - 1, of up to 2^21 bits. Needs the `alloc` feature.
//!
//! A [`Form`] is sieved, and then takes about n squarings: Proth's test, which for a Fermat number
//! is Pépin's, or Riesel's, which for a Mersenne number is that of Lucas and Lehmer. The answer is
//! **proven** either way, and the run checks its own arithmetic. It leaves no certificate.
//!
//! ```
//! use primekit::{Verdict, forms::Form};
//!
//! assert_eq!(Form::minus_one(1, 4423)?.test()?, Verdict::Prime);
//! assert_eq!(Form::plus_one(1, 1 << 18)?.test()?.to_string(), "composite (factor 13631489)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checksum;
mod form;
mod proth;
mod riesel;
mod ring;
mod run;
mod sieve;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;
mod value;

pub use form::{Form, FormError, MAX_FORM_BITS};
pub use value::Value;

use crate::primality::check::evidence_for_word;
use crate::primality::error::Error;
use crate::primality::verdict::{Evidence, Verdict};
use crate::watch::{Status, Stop, Watch};
use core::{convert::Infallible, ops::ControlFlow};
use run::{Faulty, Run};

impl Form {
    /// Whether the number is prime. The answer is **proven**, and never "probable".
    ///
    /// Doubling n takes a little over four times as long: expect seconds at 100,000 bits, and
    /// hours at the limit.
    ///
    /// # Errors
    /// [`Error::FaultyArithmetic`] if a check of the arithmetic fails three times in a row.
    ///
    /// ```
    /// # use primekit::{Verdict, forms::Form};
    /// assert_eq!(Form::plus_one(3, 3912).unwrap().test(), Ok(Verdict::Prime));
    /// assert!(!Form::minus_one(1, 1277).unwrap().test().unwrap().passed());
    /// ```
    pub fn test(&self) -> Result<Verdict<Value>, Error<Infallible>> {
        self.decide(&mut Watch::none())
    }

    /// Like [`test`](Self::test), and calls `progress` many times a second, with how many squarings
    /// are done and how many there are. None are done during the sieve, and the count goes back
    /// after a failed check.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`], if `progress` returns `Break`.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::{Error, forms::Form};
    ///
    /// let outcome = Form::minus_one(1, 44497).unwrap().test_with_progress(|done, total| {
    ///     if done > total / 100 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    /// });
    /// assert_eq!(outcome, Err(Error::Cancelled));
    /// ```
    pub fn test_with_progress(
        &self,
        mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<Verdict<Value>, Error<Infallible>> {
        self.decide(&mut Watch::new(&mut |status: &Status| progress(status.done, status.total)))
    }

    fn decide(&self, watch: &mut Watch) -> Result<Verdict<Value>, Error<Infallible>> {
        let evidence = match self.to_uint() {
            Some(1) => return Ok(Verdict::BelowTwo),
            Some(word) => evidence_for_word(word).map(|found| found.map(|&word| Value::Word(word))),
            None => self.evidence(watch).map_err(|stop| match stop {
                Stop::Found(Faulty) => Error::FaultyArithmetic,
                Stop::Cancelled => Error::Cancelled,
            })?,
        };
        Ok(evidence.map_or(Verdict::Prime, Verdict::Composite))
    }

    /// What shows the number composite, if it is. It is above 2^64, so n is above 32.
    fn evidence(&self, watch: &mut Watch) -> Result<Option<Evidence<Value>>, Stop<Faulty>> {
        (watch.status.done, watch.status.total) = (0, self.n().into());
        watch.report()?;
        if let Some(factor) = sieve::factor(self, watch)? {
            return Ok(Some(Evidence::Factor(factor)));
        }
        let run = &mut Run::new(self, watch);
        let evidence = if self.is_plus_one() { proth::test(run) } else { riesel::test(run) }?;
        Ok(evidence.map(|found| found.map(|&word| Value::Word(word))))
    }
}
