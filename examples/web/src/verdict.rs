//! The Test view: a verdict, and then the factors or a certificate.

use alloc::{format, string::ToString, vec::Vec};

use primekit::certificate::Format;
use primekit::methods::{Bases, miller_rabin};
use primekit::prove::{ProofMethod, Prover};
use primekit::{DEFAULT_ROUNDS, Evidence, Verdict, check_with_rounds, factor_with_effort};
use serde_json::{Value, json};

use crate::host::{self, BrowserRng};
use crate::progress::{Pace, announce};
use crate::request::{Refusal, Request, Wide};

/// The effort of the first search for factors, and how much more each later one gets.
const FIRST_EFFORT: u64 = 1 << 10;
const EFFORT_GROWTH: u64 = 8;

pub fn answer(request: &Request) -> Result<(), Refusal> {
    let n = request.number("n")?;
    let verdict = decide(&n)?;
    show_verdict(&n, &verdict);
    match verdict {
        Verdict::BelowTwo => {}
        Verdict::Composite(_) => factor(&n),
        Verdict::Prime | Verdict::ProbablePrime { .. } => prove(&n)?,
    }
    Ok(())
}

/// What `primekit::check` does, a round at a time so that there is progress to show.
fn decide(n: &Wide) -> Result<Verdict<Wide>, Refusal> {
    announce("Testing", None);
    let verdict = check_with_rounds(n, 0, &mut BrowserRng).map_err(Refusal::general)?;
    if !matches!(verdict, Verdict::ProbablePrime { .. }) {
        return Ok(verdict);
    }
    for done in 0..DEFAULT_ROUNDS {
        let share = f64::from(done) / f64::from(DEFAULT_ROUNDS);
        announce(format_args!("Passed BPSW; round {} of {DEFAULT_ROUNDS}", done + 1), Some(share));
        let report =
            miller_rabin(n, Bases::Random(1), &mut BrowserRng).map_err(Refusal::general)?;
        if !report.passed() {
            return Ok(*report.verdict());
        }
    }
    Ok(Verdict::ProbablePrime { rounds: DEFAULT_ROUNDS })
}

fn show_verdict(n: &Wide, verdict: &Verdict<Wide>) {
    let witness = match verdict {
        Verdict::Composite(Evidence::Witness(base)) => Some(base.to_string()),
        _ => None,
    };
    host::send(&json!({
        "type": "verdict",
        "n": n.to_string(),
        "bits": n.bits(),
        "label": verdict.label(),
        "text": verdict.to_string(),
        "witness": witness,
    }));
}

/// Searches ever harder, and shows what it has after each search, so that Stop loses little.
fn factor(n: &Wide) {
    let (mut powers, mut rest) = (Vec::new(), Some(*n));
    let (mut effort, mut pace) = (FIRST_EFFORT, Pace::default());
    announce("Factoring", None);
    while let Some(part) = rest {
        let factors = factor_with_effort(&part, effort, |at| {
            pace.report(format_args!("Looking for factors of about {} bits", at.factor_bits()))
        });
        powers.extend(factors.iter());
        powers.sort_unstable();
        (rest, effort) = (factors.unfactored(), effort.saturating_mul(EFFORT_GROWTH));
        host::send(&json!({
            "type": "factors",
            "powers": powers.iter().map(power).collect::<Value>(),
            "rest": rest.map(|rest| rest.to_string()),
        }));
    }
}

fn power((prime, exponent): &(Wide, u32)) -> Value {
    json!({ "prime": prime.to_string(), "exponent": exponent, "proven": prime.bits() <= 64 })
}

fn prove(n: &Wide) -> Result<(), Refusal> {
    let prover = Prover::new().format(Format::Mpu);
    // A verifier tests a word itself, so the cheapest certificate of one has nothing to read.
    let prover = if n.bits() <= 64 { prover.method(ProofMethod::Pratt) } else { prover };
    let mut pace = Pace::default();
    let certificate = prover
        .prove_with_progress(n, |at| {
            pace.report(format_args!("Proving: {}, at {} bits", at.stage(), at.bits()))
        })
        .map_err(|reason| Refusal::general(format!("no certificate: {reason}")))?;
    let text = certificate.to_text(Format::Mpu).map_err(Refusal::general)?;
    show_verdict(n, &Verdict::Prime);
    host::send(&json!({ "type": "certificate", "text": text, "steps": certificate.step_count() }));
    Ok(())
}
