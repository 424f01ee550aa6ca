//! `primekit prove`: a certificate for one number.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use clap::ValueEnum;
use indicatif::HumanDuration;
use primekit::U32768;
use primekit::certificate::{Certificate, Format};
use primekit::expression::Number;
use primekit::prove::{Checkpoint, NoProof, ProofMethod, Prover, Stage};
use serde_json::json;

use crate::brief::Brief;
use crate::checkpoint::CheckpointFile;
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::progress::Progress;
use crate::time_left::TimeLeft;
use crate::{input, output, threads};

const AFTER_HELP: &str = "\
By default it takes the cheapest method that the format has. A chain of curves is found on
all cores, in a time that grows about as the fourth power of the length.

Examples:
  primekit prove '2^255 - 19' > p.cert && primekit verify p.cert
  primekit prove --method pratt 1000003
  primekit prove --format pari '10^100 + 267'
  primekit prove --checkpoint p.part '10^999 + 7' > p.cert

Status: 0 proven; 1 no proof, because N is not prime or the search gave up; 2 bad input or usage,
or a checkpoint that cannot be used or saved.";

/// Print a certificate of primality
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The number to prove prime
    #[arg(value_name = "N", value_parser = input::number, allow_negative_numbers = true)]
    n: Number,

    /// The kind of proof. APR-CL and AKS leave no certificate: see `test --method`
    #[arg(long, value_name = "M", ignore_case = true)]
    method: Option<MethodName>,

    /// How to write the certificate
    #[arg(long, value_name = "F", ignore_case = true, default_value = "mpu")]
    format: FormatName,

    /// The most modular products that pratt and bls spend on one search for factors
    /// [default: some seconds' worth]
    #[arg(long, value_name = "E", value_parser = input::small::<u64>, requires = "method")]
    effort: Option<u64>,

    /// Save the chain of curves to this file as it grows, and go on from the file if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// A generator mod N, from all the factors of N - 1
    Pratt,
    /// Enough of the factors of N - 1 or N + 1
    Bls,
    /// A chain of elliptic curves
    Ecpp,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// For verify_prime in Math::Prime::Util
    Mpu,
    /// For primecertisvalid in PARI/GP
    Pari,
    /// Primo's format 4
    Primo,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    let (n, format) = (&args.n, args.format());
    let text = prove(&args, globals)?.to_text(format)?;
    if globals.json {
        let (n, format) = (n.to_string(), name(args.format));
        output::line(json!({ "n": n, "format": format, "certificate": text }))?;
    } else {
        output::line(text.trim_end())?;
    }
    Ok(Status::Answered)
}

fn prove(args: &Args, globals: &Globals) -> Result<Certificate, Failure> {
    let n: U32768 = args.n.to_uint().expect("the widest type holds any number");
    let prover = args.prover().threads(threads::affordable(globals.jobs()));
    let mut file = args.checkpoint.as_deref().map(CheckpointFile::open).transpose()?;
    let saved = file.as_ref().and_then(CheckpointFile::saved);
    let mut checkpoint = saved.cloned().unwrap_or_else(|| Checkpoint::new(&n));

    let (progress, start) = (Progress::spinner("proving"), Instant::now());
    let (mut time_left, mut saving, mut has_curves) = (TimeLeft::default(), Ok(()), false);
    let outcome = prover.resume(&n, &mut checkpoint, |at, checkpoint| {
        progress.set_message(|| {
            let left = at.share_done().and_then(|done| time_left.at(start.elapsed(), done));
            let left = left.map(|left| format!(", about {} to go", HumanDuration(left)));
            format!("{}, {} bits left{}", at.stage(), at.bits(), left.unwrap_or_default())
        });
        has_curves |= matches!(at.stage(), Stage::Descending | Stage::FindingCurves);
        if let Some(file) = file.as_mut().filter(|_| has_curves) {
            saving = file.save_if_due(checkpoint);
        }
        if saving.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    drop(progress);
    saving?;

    match (outcome, &mut file) {
        (Err(NoProof::Checkpoint(error)), Some(file)) => Err(file.refusal(error)),
        (Ok(certificate), Some(file)) if has_curves => {
            // The proof is in hand, so a failure here must not lose it.
            file.save(&checkpoint).unwrap_or_else(|failure| _ = failure.report());
            Ok(certificate)
        }
        (outcome, _) => outcome.map_err(|reason| args.no_proof(&reason)),
    }
}

impl Args {
    fn format(&self) -> Format {
        match self.format {
            FormatName::Mpu => Format::Mpu,
            FormatName::Pari => Format::Pari,
            FormatName::Primo => Format::Primo,
        }
    }

    fn prover(&self) -> Prover {
        let prover = Prover::new().format(self.format());
        let Some(method) = self.method else { return prover };
        let chosen = match method {
            MethodName::Pratt => ProofMethod::Pratt,
            MethodName::Bls => ProofMethod::Bls,
            MethodName::Ecpp => ProofMethod::Ecpp,
        };
        if !chosen.fits(self.format()) {
            let (format, method) = (name(self.format), name(method));
            output::message(format_args!(
                "the {format} format lacks the steps of {method}: taking a method that it has"
            ));
        } else if chosen != ProofMethod::Ecpp && self.checkpoint.is_some() {
            let method = name(method);
            output::message(format_args!("a checkpoint holds only curves: {method} saves nothing"));
        }
        self.effort.map_or(prover, |effort| prover.effort(effort)).method(chosen)
    }

    fn no_proof(&self, reason: &NoProof<U32768>) -> Failure {
        let advice = match (reason, self.method) {
            (NoProof::GaveUp, Some(MethodName::Pratt)) => {
                "; too few factors turned up, so raise --effort or leave out --method"
            }
            (NoProof::GaveUp, Some(MethodName::Bls)) => {
                "; too few factors turned up, so raise --effort or leave out --method. No format \
                 can hold a step from many factors of N + 1, but `primekit test --prove` uses it"
            }
            _ => "",
        };
        Failure::new(format_args!("{}: {reason}{advice}", Brief(&self.n)))
            .with_status(Status::Rejected)
    }
}

fn name(value: impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().into()
}
