//! `primekit verify`: checks certificates of primality.

mod records;

use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::{fmt::Display, fs::File};

use primekit::U32768;
use primekit::certificate::{Certificate, MAX_BYTES, VerifyError};
use primekit::expression::Number;
use serde_json::json;

use super::range::{Shard, shard};
use crate::failure::{Failure, Outcome, Status};
use crate::{globals::Globals, input, output, progress::Progress};
use records::Record;

const AFTER_HELP: &str = "\
It reads the formats of Math::Prime::Util, PARI/GP and Primo (3 and 4), and what `prove --json`
writes. It tells them apart by content.
A rejected certificate says nothing about whether its number is prime.

Examples:
  primekit verify proof.txt
  primekit prove '2^255 - 19' | primekit verify --number '2^255 - 19'
  echo 'print(primecert(10^40 + 121))' | gp -q | primekit verify
  parallel primekit verify --shard {}/4 proof.txt ::: 1 2 3 4 && echo proven

Status: 0 every certificate is valid, or with --shard its part; 1 one is rejected; 2 a file is
unreadable or no certificate.";

/// Check certificates of primality
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Files with one certificate each [default: standard input, as does -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Reject a certificate that is for any other number
    #[arg(long, value_name = "N", value_parser = input::number)]
    number: Option<Number>,

    /// Check only the Ith of N shares of the steps (from 1). One alone proves nothing: all must hold
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    #[arg(hide_default_value = true)]
    shard: Shard,
}

pub fn run(mut args: Args, globals: &Globals) -> Outcome {
    if args.files.is_empty() {
        if io::stdin().is_terminal() {
            output::message("reading a certificate from standard input; end it with Ctrl-D");
        }
        args.files.push("-".into());
    }
    let wanted: Option<U32768> = args.number.and_then(|n| n.to_uint());
    let mut status = Status::Answered;
    for path in &args.files {
        status = status.max(judge_file(path, wanted.as_ref(), args.shard, globals)?);
    }
    Ok(status)
}

fn judge_file(path: &Path, wanted: Option<&U32768>, shard: Shard, globals: &Globals) -> Outcome {
    let text = match read(path) {
        Ok(text) => text,
        Err(error) => return Ok(refuse(path, error)),
    };
    // Any text may stand before a certificate's header, JSON too. So that reading goes first.
    let error = match Certificate::parse(&text) {
        Ok(certificate) => {
            drop(text);
            return judge(&Record { certificate, n: None }, wanted, shard, globals);
        }
        Err(error) => error,
    };
    let Some(json) = Some(text)
        .filter(|text| text.len() <= MAX_BYTES)
        .and_then(|text| records::json_text(&text))
    else {
        return Ok(refuse(path, error));
    };
    let mut status = Status::Answered;
    for record in records::read(&json) {
        match record {
            Ok(record) => status = status.max(judge(&record, wanted, shard, globals)?),
            Err(error) => return Ok(refuse(path, format_args!("in the JSON: {error}"))),
        }
    }
    Ok(status)
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    // One byte over the limit is enough to be refused, however long the rest.
    let mut text = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut text)?;
    Ok(text)
}

fn refuse(path: &Path, error: impl Display) -> Status {
    let name = if path == Path::new("-") { Path::new("standard input") } else { path };
    output::message(format_args!("{}: {error}", name.display()));
    Status::BadInput
}

/// Verifies one certificate and prints the result.
fn judge(record: &Record, wanted: Option<&U32768>, shard: Shard, globals: &Globals) -> Outcome {
    let certificate = &record.certificate;
    let n: U32768 = certificate.number().ok_or_else(|| Failure::new("the number is too wide"))?;
    let outcome = if wanted.into_iter().chain(&record.n).all(|wanted| *wanted == n) {
        verify(certificate, shard, globals.jobs())
    } else {
        Err(VerifyError::OtherNumber)
    };
    let status = if outcome.is_ok() { Status::Answered } else { Status::Rejected };
    let printed = output::line(match outcome {
        Ok(()) if shard.count > 1 && globals.json => {
            format!(r#"{{"n":"{n}","shard":"{shard}","verdict":"partial"}}"#)
        }
        Ok(()) if shard.count > 1 => {
            format!("{n}: shard {shard} holds, which alone proves nothing")
        }
        Ok(()) if globals.json => format!(r#"{{"n":"{n}","verdict":"prime"}}"#),
        Ok(()) => format!("{n}: prime"),
        Err(error) if globals.json => {
            let mut object = json!({ "n": n.to_string(), "verdict": "rejected" });
            object["reason"] = json!(error.to_string());
            if let VerifyError::Step { step, kind, condition, .. } = error {
                (object["step"], object["kind"]) = (json!(step), json!(kind));
                object["condition"] = json!(condition);
            }
            object.to_string()
        }
        Err(error) => format!("{n}: rejected: {error}"),
    });
    // The status is the answer too, so a closed pipe must neither hide a rejection nor end the run.
    Ok(status.max(printed.map_or_else(Failure::report, |()| Status::Answered)))
}

fn verify(certificate: &Certificate, shard: Shard, jobs: usize) -> Result<(), VerifyError> {
    let progress = Progress::spinner("verifying");
    certificate.verify_part(shard.index as usize - 1, shard.count as usize, jobs, |done, total| {
        progress.set_message(|| format!("verifying: {done} of {total} steps done"));
        ControlFlow::Continue(())
    })
}
