//! Which method a number takes to its certificate.

use super::checkpoint::{Checkpoint, CheckpointError, SharedCheckpoint};
use super::classical::Classical;
use super::ecpp::{Chain, Search};
use super::outcome::NoProof;
use super::progress::{Progress, Stage};
use super::smooth::FactorBase;
use crate::montgomery::Uint;
use crate::primality::bpsw::bpsw_watched;
use crate::primality::is_prime;
use crate::primality::trial::small_factor;
use crate::primality::verdict::Evidence;
use crate::proofs::certificate::{Certificate, Format, Step, VerifyError};
use crate::proofs::tuning::smoothness_bound;
use crate::toolbox::pool::ThreadPool;
use crate::uint::narrow;
use crate::uint::{MAX_BITS, Signed, U32768};
use crate::watch::{Status, Stop, Watch, flow};
use alloc::vec::Vec;
use core::{cell::RefCell, ops::ControlFlow};

/// A certificate that `n` is prime, by the cheapest method. The answer is **proven** either way:
/// the certificate has passed [`Certificate::verify`], and a composite comes with evidence.
///
/// Where small primes make up enough of n - 1 or n + 1, as for Proth, Mersenne and factorial
/// primes, the proof takes a few powers. Every other prime gets a chain of elliptic curves. That
/// takes a time that grows about as the fourth power of the length, and with the `std` feature uses
/// every core. It needs no random generator, and gives the same certificate on every run.
///
/// The certificate can be written as [`Format::Mpu`], unless it rests on the factors of n + 1 for
/// an n of over 256 bits. To be sure of a format, name it to a [`Prover`].
///
/// # Errors
/// [`NoProof`] says why there is no certificate.
///
/// ```
/// use primekit::prove::{NoProof, prove};
/// use primekit::{Evidence, U256};
///
/// let p = (U256::ONE << 255) - U256::from(19);
/// assert!(prove(&p)?.verify_for(&p).is_ok());
/// assert_eq!(prove(&561u32), Err(NoProof::Composite(Evidence::Factor(3))));
/// # Ok::<(), NoProof<U256>>(())
/// ```
pub fn prove<T: Uint>(n: &T) -> Result<Certificate, NoProof<T>> {
    Prover::new().prove(n)
}

/// A kind of proof that leaves a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProofMethod {
    /// A generator of the units mod n, with all prime factors of n - 1, and the same for each of
    /// those (Pratt 1975). It gives up where n - 1 is too hard to factor.
    Pratt,
    /// Enough prime factors of n - 1 or n + 1, and the same for each of those (Pocklington;
    /// Brillhart, Lehmer and Selfridge 1975). It gives up where neither yields enough.
    Bls,
    /// A chain of elliptic curves and nothing else (Atkin and Morain 1993).
    Ecpp,
}

impl ProofMethod {
    /// Whether `format` has the steps that this method takes. Primo's has no step with several
    /// factors, so only [`Ecpp`](Self::Ecpp) fits it.
    ///
    /// ```
    /// # use primekit::certificate::Format;
    /// # use primekit::prove::ProofMethod;
    /// assert!(ProofMethod::Pratt.fits(Format::Mpu) && !ProofMethod::Pratt.fits(Format::Primo));
    /// ```
    pub fn fits(self, format: Format) -> bool {
        self == Self::Ecpp || format != Format::Primo
    }
}

/// [`prove`] with choices.
///
/// ```
/// use primekit::certificate::Format;
/// use primekit::prove::{Prover, ProofMethod};
///
/// let prover = Prover::new().method(ProofMethod::Pratt).format(Format::Mpu);
/// let text = prover.prove(&(u128::MAX >> 1))?.to_text(Format::Mpu)?;
/// assert!(text.contains("Type Lucas"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Prover {
    method: Option<ProofMethod>,
    format: Option<Format>,
    effort: Option<u64>,
    threads: Option<usize>,
}

impl Prover {
    /// One that does what [`prove`] does.
    ///
    /// ```
    /// # use primekit::prove::Prover;
    /// assert_eq!(Prover::new().prove(&97u32), primekit::prove(&97u32));
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Unlike `threads`, this needs no `std`.
    pub(crate) fn on_threads(threads: usize) -> Self {
        Self { threads: Some(threads), ..Self::default() }
    }

    /// Takes this method, and gives up rather than take another. Only [`ProofMethod::Pratt`] has
    /// steps for primes below 2^64: the verifier tests those itself.
    ///
    /// ```
    /// # use primekit::prove::{ProofMethod, Prover};
    /// assert!(Prover::new().method(ProofMethod::Pratt).prove(&97u32).unwrap().step_count() > 0);
    /// ```
    pub fn method(self, method: ProofMethod) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Takes only steps that this format has. A method that does not [fit](ProofMethod::fits) it
    /// gives way to the cheapest that does.
    ///
    /// ```
    /// # use primekit::certificate::Format;
    /// # use primekit::prove::Prover;
    /// let certificate = Prover::new().format(Format::Primo).prove(&(u128::MAX >> 1)).unwrap();
    /// assert!(certificate.to_text(Format::Primo).is_ok());
    /// ```
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The most that [`ProofMethod::Pratt`] and [`ProofMethod::Bls`] spend on one search for
    /// factors, counted as [`factor_with_effort`](crate::factor_with_effort) does. The default
    /// falls as n grows, so that a search takes some seconds.
    ///
    /// ```
    /// # use primekit::prove::{ProofMethod, Prover};
    /// // p - 1 is 2^127 - 2, which has only small factors.
    /// let prover = Prover::new().method(ProofMethod::Pratt).effort(1_000_000);
    /// assert!(prover.prove(&(u128::MAX >> 1)).is_ok());
    /// ```
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Finds a chain of curves on up to so many threads, of which the caller's is one, and not on
    /// one for each core. The certificate does not depend on their number. 0 counts as 1.
    ///
    /// Needs the `std` feature.
    ///
    /// ```
    /// # use primekit::prove::Prover;
    /// let p = (primekit::U256::ONE << 255) - primekit::U256::from(19);
    /// assert_eq!(Prover::new().threads(1).prove(&p), Prover::new().threads(4).prove(&p));
    /// ```
    #[cfg(feature = "std")]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// A certificate that `n` is prime. The answer is **proven** either way, as for [`prove`].
    ///
    /// # Errors
    /// [`NoProof`] says why there is no certificate.
    ///
    /// ```
    /// # use primekit::prove::{NoProof, Prover};
    /// assert_eq!(Prover::new().prove(&97u32).unwrap().verify_for(&97u32), Ok(()));
    /// assert_eq!(Prover::new().prove(&1u32), Err(NoProof::BelowTwo));
    /// ```
    pub fn prove<T: Uint>(&self, n: &T) -> Result<Certificate, NoProof<T>> {
        self.prove_with_progress(n, |_| ControlFlow::Continue(()))
    }

    /// [`prove`](Self::prove) that calls `progress` all along, also inside a long power or curve,
    /// and ends as soon as that returns [`ControlFlow::Break`]. Only the caller's thread calls it.
    ///
    /// # Errors
    /// [`NoProof::Cancelled`] after a `Break`, and otherwise as for [`prove`](Self::prove).
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::U256;
    /// use primekit::prove::{NoProof, Prover};
    ///
    /// let p = (U256::ONE << 255) - U256::from(19);
    /// let outcome = Prover::new().prove_with_progress(&p, |progress| match progress.bits() {
    ///     ..200 => ControlFlow::Break(()),
    ///     _ => ControlFlow::Continue(()),
    /// });
    /// assert_eq!(outcome, Err(NoProof::Cancelled));
    /// ```
    pub fn prove_with_progress<T: Uint>(
        &self,
        n: &T,
        mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Certificate, NoProof<T>> {
        self.resume(n, &mut Checkpoint::new(n), |at, _| progress(at))
    }

    /// [`prove_with_progress`](Self::prove_with_progress) that goes on from `checkpoint`, and keeps
    /// it up to date. `progress` sees it at each call, and may save it. The answer is **proven**
    /// either way, whatever the checkpoint holds.
    ///
    /// One release and one prover give the same certificate however often the work is resumed.
    /// Only a chain of curves is recorded: any other proof leaves the checkpoint as it is.
    ///
    /// # Errors
    /// [`NoProof::Checkpoint`] if the checkpoint is of no use, and it is then unchanged. Otherwise
    /// as for `prove_with_progress`.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use primekit::prove::{Checkpoint, CheckpointError, NoProof, Prover};
    ///
    /// let mut checkpoint = Checkpoint::new(&97u32);
    /// let outcome = Prover::new().resume(&101u32, &mut checkpoint, |_, _| ControlFlow::Continue(()));
    /// assert_eq!(outcome, Err(NoProof::Checkpoint(CheckpointError::OtherNumber)));
    /// ```
    pub fn resume<T: Uint>(
        &self,
        n: &T,
        checkpoint: &mut Checkpoint,
        mut progress: impl FnMut(&Progress, &Checkpoint) -> ControlFlow<()>,
    ) -> Result<Certificate, NoProof<T>> {
        let checkpoint = &RefCell::new(checkpoint);
        let report = &mut |status: &Status| progress(&Progress::of(status), &checkpoint.borrow());
        self.run(Signed::of(n), checkpoint, &mut Watch::new(report)).map_err(NoProof::cast)
    }

    fn run(
        &self,
        n: Signed,
        checkpoint: &SharedCheckpoint,
        watch: &mut Watch,
    ) -> Result<Certificate, NoProof<Signed>> {
        if n != checkpoint.borrow().n {
            return Err(NoProof::Checkpoint(CheckpointError::OtherNumber));
        }
        if n < 2 {
            return Err(NoProof::BelowTwo);
        }
        if n.bits() > MAX_BITS {
            return Err(NoProof::TooWide);
        }
        Stage::Testing.report(&n, watch)?;
        if !n.to().is_some_and(is_prime) {
            narrow!(U32768, &n, |n| rule_out_composite(n, watch))
                .map_err(|stop| stop.found().map_or(NoProof::Cancelled, NoProof::Composite))?;
        }
        let Self { format, effort, threads, .. } = *self;
        let method = self.method.filter(|method| format.is_none_or(|format| method.fits(format)));
        let mut classical = Classical { format, watch };
        let steps = match method {
            Some(ProofMethod::Pratt) => classical.pratt(&n, effort)?,
            _ if n.bits() <= 64 => Vec::new(),
            Some(ProofMethod::Bls) => classical.bls(&n, effort)?,
            Some(ProofMethod::Ecpp) | None => {
                let primes = FactorBase::up_to(smoothness_bound(n.bits()));
                if method.is_none() {
                    if let Some(steps) = classical.by_small_primes(&n, &primes)? {
                        return verified(n, steps, watch);
                    }
                }
                let only_curves = method.is_some() || format == Some(Format::Pari);
                let search =
                    Search::new(n.bits(), &primes, only_curves, ThreadPool::new(threads, n.bits()));
                return Ok(Chain::resume(search, checkpoint, watch)?.finish(watch)?);
            }
        };
        verified(n, steps, watch)
    }
}

/// The certificate of these steps, if the verifier accepts it.
fn verified(
    n: Signed,
    steps: Vec<Step>,
    watch: &mut Watch,
) -> Result<Certificate, NoProof<Signed>> {
    let numbers: Vec<_> = steps.iter().map(|step| step.n.clone()).collect();
    let certificate = Certificate::new(n, steps);
    match certificate
        .verify_with_progress(|done, _| flow(Stage::Verifying.report(&numbers[done], watch)))
    {
        Ok(()) => Ok(certificate),
        Err(VerifyError::Cancelled) => Err(NoProof::Cancelled),
        Err(_) => Err(NoProof::GaveUp),
    }
}

/// Trial division and BPSW, for an `n` that is no small prime.
#[inline(never)]
fn rule_out_composite<T: Uint>(n: &T, watch: &mut Watch) -> Result<(), Stop<Evidence<Signed>>> {
    match small_factor(n) {
        Some(factor) => Err(Stop::Found(Evidence::Factor(factor))),
        None => bpsw_watched(&n.ring(), watch),
    }
    .map_err(|stop| stop.map(|evidence| evidence.map(Signed::of)))
}
