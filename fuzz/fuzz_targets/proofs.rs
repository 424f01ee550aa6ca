//! Each prover proves a prime, gives true evidence against a composite, and stops when told to.
//! A checkpoint leads to the same proof, and a forged one to no false proof.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::certificate::{Certificate, Format, VerifyError};
use primekit::prove::{self, Checkpoint, NoProof, ProofMethod, Prover};
use primekit::{Error, U1024, Verdict};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_verdict, refutes};
use primekit_fuzz::oracle::wide::{self, one};
use primekit_fuzz::shapes;
use std::ops::ControlFlow;

pub fn run(input: &mut Input) {
    match input.below(8) {
        0..3 => certificate(input),
        3 => checkpoint(input),
        4..7 => {
            let (n, prime) = number(input, 128, 700);
            let mut patience = Patience::new(input);
            let outcome = match patience.0 {
                None if input.rarely(3) => prove::decide(&U1024::of(&n)),
                _ if input.rarely(3) => prove::decide_with_progress(&U1024::of(&n), |done, all| {
                    patience.part(done, all)
                }),
                _ if input.rarely(8) => prove::decide_on_threads(&U1024::of(&n), 2, |done, all| {
                    patience.part(done, all)
                }),
                None => prove::aprcl(&U1024::of(&n)),
                _ => {
                    prove::aprcl_with_progress(&U1024::of(&n), |done, all| patience.part(done, all))
                }
            };
            patience.judge(outcome, &n, prime);
        }
        _ => {
            let bits = if input.rarely(16) { 34 } else { input.within(2..=24) };
            let n = shapes::any_word(input, bits);
            let mut patience = Patience::new(input);
            let outcome = match patience.0 {
                None => prove::aks(&n),
                _ => prove::aks_with_progress(&n, |done, all| patience.part(done, all)),
            };
            patience.judge(outcome, &n.into(), wide::seems_prime(&n.into()));
        }
    }
}

/// A number, and whether it is prime.
fn number(input: &mut Input, usual: u64, most: u64) -> (BigUint, bool) {
    let case = input.below(8);
    let bits = input.length(65, usual, most);
    let n = match case {
        0..3 => return (shapes::prime(input, bits), true),
        3 | 4 => return (shapes::wide_composite(input, 2 * bits), false),
        5 => {
            // Its n + 1 is easy to factor, and its n - 1 is not.
            let step = BigUint::from(input.pick(&[2u8, 6, 30])).pow(bits as u32 / 5) << 1u8;
            let step = &step << (2 * bits / 3).saturating_sub(step.bits());
            let mut numbers = (input.within(1..=99)..).map(|k| ((&step * k) << (bits / 4)) - one());
            numbers.find(wide::seems_prime).unwrap()
        }
        _ => {
            let bits = shapes::favouring_full(input, 1, 64);
            shapes::any_word(input, bits).into()
        }
    };
    let prime = wide::seems_prime(&n);
    (n, prime)
}

/// How many more reports to take before cancelling, if there is a limit.
struct Patience(Option<i64>);

impl Patience {
    fn new(input: &mut Input) -> Self {
        Self(input.one_in(4).then(|| input.scaled(6) as i64))
    }

    fn report(&mut self) -> ControlFlow<()> {
        assert!(!self.has_run_out(), "the work went on after it was cancelled");
        self.0 = self.0.map(|left| left - 1);
        if self.has_run_out() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn part(&mut self, done: u64, all: u64) -> ControlFlow<()> {
        assert!(done <= all, "{done} of {all}");
        self.report()
    }

    fn has_run_out(&self) -> bool {
        self.0.is_some_and(|left| left < 0)
    }

    fn judge<T: Int, E>(&self, outcome: Result<Verdict<T>, Error<E>>, n: &BigUint, prime: bool) {
        match outcome {
            Ok(verdict) if !self.has_run_out() => {
                assert_verdict(&verdict, n, prime);
                assert_eq!(verdict == Verdict::Prime, prime, "{n}");
            }
            outcome => {
                assert!(self.has_run_out() && matches!(outcome, Err(Error::Cancelled)), "{n}")
            }
        }
    }
}

fn certificate(input: &mut Input) {
    let methods = [ProofMethod::Pratt, ProofMethod::Bls, ProofMethod::Ecpp];
    let formats = [Format::Mpu, Format::Pari, Format::Primo];
    let method = methods.get(input.below(5) as usize).copied();
    let format = formats.get(input.below(5) as usize).copied();
    let (big, prime) = number(input, 160, 512);
    let (n, mut patience) = (U1024::of(&big), Patience::new(input));

    let mut prover = Prover::new().effort(input.scaled(17));
    prover = method.map_or(prover, |method| prover.method(method));
    prover = format.map_or(prover, |format| prover.format(format));
    let outcome = match (method, format, patience.0) {
        (None, None, None) => primekit::prove(&n),
        (.., None) => prover.prove(&n),
        _ => prover.prove_with_progress(&n, |progress| {
            let stage = progress.stage().to_string();
            assert!(!stage.is_empty() && progress.bits() <= n.bits() + 1, "{n}: {stage}");
            assert!(progress.share_done().is_none_or(|share| (0.0..=1.0).contains(&share)), "{n}");
            patience.report()
        }),
    };
    let must_factor = method.is_some_and(|method| {
        method != ProofMethod::Ecpp && format.is_none_or(|format| method.fits(format))
    });
    let certificate = match outcome {
        Ok(certificate) => certificate,
        Err(reason) => {
            let is_right = match reason {
                NoProof::Cancelled => patience.has_run_out(),
                NoProof::Composite(evidence) => refutes(&evidence, &big),
                NoProof::BelowTwo => big.bits() < 2,
                _ => reason == NoProof::GaveUp && prime && must_factor && big.bits() > 64,
            };
            return assert!(is_right, "{n} with {prover:?}: {reason}");
        }
    };
    assert!(prime && !patience.has_run_out(), "{n} with {prover:?}");
    assert!(certificate.step_count() > 0 || big.bits() <= 64, "{n}");
    assert_eq!(certificate.verify_for(&(n ^ U1024::ONE)), Err(VerifyError::OtherNumber));

    let read = match certificate.to_text(format.unwrap_or_else(|| input.pick(&formats))) {
        Ok(text) => text.parse::<Certificate>().unwrap(),
        Err(error) => return assert!(format.is_none(), "{n} with {prover:?}: {error}"),
    };
    let outcome = match input.below(4) {
        threads @ 2.. => read.verify_on_threads(threads as usize, |_, _| ControlFlow::Continue(())),
        _ => read.verify(),
    };
    assert_eq!((outcome, read.number()), (Ok(()), Some(n)), "{prover:?}");
}

fn checkpoint(input: &mut Input) {
    let bits = input.length(65, 160, 600);
    let n = U1024::of(&shapes::prime(input, bits));
    let format = input.pick(&[Format::Mpu, Format::Pari, Format::Primo]);
    let prover = Prover::new().format(format).threads(1);
    let (mut checkpoint, mut states) = (Checkpoint::new(&n), Vec::<Checkpoint>::new());
    let whole = prover.resume(&n, &mut checkpoint, |_, state| {
        if states.last() != Some(state) {
            states.push(state.clone());
        }
        ControlFlow::Continue(())
    });
    assert!(whole.is_ok(), "{n}");
    if input.rarely(4) {
        let name =
            format!("primekit-fuzz-{}-{:?}", std::process::id(), std::thread::current().id());
        let path = std::env::temp_dir().join(name);
        checkpoint.save(&path).unwrap();
        assert_eq!(Checkpoint::parse(std::fs::read(&path).unwrap()).as_ref(), Ok(&checkpoint));
        std::fs::remove_file(path).unwrap();
    }

    let saved = input.pick(&states).to_string();
    let text = if input.one_in(3) { saved.clone() } else { forge(input, &saved) };
    let Ok(mut read) = Checkpoint::parse(&text) else { return assert_ne!(text, saved) };
    assert_eq!(read.to_string(), text);
    let prover = prover.threads(input.within(1..=3) as usize);
    match prover.resume(&n, &mut read, |_, _| ControlFlow::Continue(())) {
        outcome if text == saved => assert_eq!(outcome, whole, "{text}"),
        Ok(certificate) => {
            let written = certificate.to_text(format).unwrap().parse::<Certificate>();
            assert_eq!(written.unwrap().verify_for(&n), Ok(()), "{text}");
        }
        Err(NoProof::Checkpoint(_)) => assert_eq!(read.to_string(), text),
        Err(reason) => panic!("{reason}: {text}"),
    }
}

/// The checkpoint with a few words or lines changed, and a hash that fits.
fn forge(input: &mut Input, text: &str) -> String {
    let mut lines: Vec<Vec<_>> =
        text.lines().map(|line| line.split(' ').map(String::from).collect()).collect();
    lines.pop();
    for _ in 0..input.within(1..=3) {
        let (other, row) = (input.pick(&lines), input.below(lines.len() as u64) as usize);
        let (line, word) = (&mut lines[row], input.pick(&other));
        let place = input.below(line.len() as u64) as usize;
        match input.below(7) {
            0 => *line = other,
            1 => line.truncate(place + 1),
            2 => line[place] = word,
            3 => line[place] = input.scaled(24).to_string(),
            4 => line[place].push(input.byte().into()),
            5 => {
                line[place] =
                    line[place].strip_prefix('-').map_or(format!("-{}", line[place]), String::from)
            }
            _ => lines.truncate(row + 1),
        }
    }
    let body: String = lines.iter().map(|words| words.join(" ") + "\n").collect();
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(1_099_511_628_211);
    format!("{body}end {:016x}\n", body.bytes().fold(14_695_981_039_346_656_037, mix))
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
