//! `primekit test`: a verdict for each number.

use primekit::expression::Number;
use primekit::forms::Form;
use primekit::parameters::check_safe_prime;
use primekit::prove::decide_on_threads;
use primekit::{
    DEFAULT_ROUNDS, Verdict, check_be_bytes, check_with_rounds, check_with_system_rng, mark_primes,
};

use crate::brief::Brief;
use crate::countdown::Countdown;
use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::input::{self, Numbers, Splitting};
use crate::method::{AnyReport, Chosen, MethodArgs, widen};
use crate::output;
use crate::pipeline::{self, Answerer, Answers};
use crate::random::Randomness;
use crate::rounds;
use crate::threads;
use crate::verdicts::{Printer, Style};

const AFTER_HELP: &str = "\
Verdicts:
  prime           Proven. Every prime below 3.3 * 10^24 gets this verdict.
  probable prime  Passed BPSW and K rounds on random bases: wrong with a chance of at most 4^-K
  composite       Proven, by the factor or the witness in brackets
  not prime       0 and 1

Numbers may have 32,768 bits. Past that, k*2^n+1 and k*2^n-1 with k below 2^64 may have 2^21.
Those always get a proof, and are printed as forms.

Examples:
  primekit test 561 2,147,483,647 0xffffffc5
  primekit test '2^521 - 1' '(10^19-1)/9' '11#+1'
  primekit test --prove '94!-1' '2^44497-1'
  seq 1000000 | primekit test --only-primes
  primekit test --json --column value --file candidates.csv
  primekit test --column 1 --delimiter space --file search.log
  openssl dhparam 512 | primekit test --safe
  primekit test --method fermat --bases 2 341
  primekit test --quiet 97 && echo yes

Status: 0 answered, whatever the answer; 1 a number failed under --quiet; 2 bad input or usage.";

/// Say whether numbers are prime, how sure that is, and why a composite is not
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    numbers: Numbers,

    #[command(flatten)]
    method: MethodArgs,

    /// Rounds on random bases, for --method or a number too large for the proven ones [default: 64]
    #[arg(long, value_name = "K", value_parser = input::small::<u32>)]
    rounds: Option<u32>,

    /// Also say whether (N-1)/2 is prime; only such safe primes then pass
    #[arg(long, conflicts_with_all = ["method", "bases"])]
    safe: bool,

    /// Never say "probable": take the quickest proof, however long it is
    #[arg(long, conflicts_with_all = ["method", "bases", "rounds", "safe"])]
    prove: bool,

    /// Print only the primes and probable primes, as bare numbers
    #[arg(long)]
    only_primes: bool,

    /// Print nothing; the status is 0 if all pass, 1 if one fails, 2 if there is none or a digit went unread
    #[arg(long, short)]
    quiet: bool,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    let rounds = args.rounds.unwrap_or(DEFAULT_ROUNDS);
    let chosen = args.method.chosen(rounds)?;
    if args.rounds.is_some() && chosen.as_ref().is_some_and(|chosen| !chosen.is_random()) {
        output::message("--rounds changes nothing here, as this test draws no random bases");
    }
    let takes_forms = chosen.is_none() && !args.safe;
    let source = args.numbers.taking_forms(takes_forms).open(Splitting::Lenient)?;
    let tester = Tester {
        jobs_for_one: source.is_single().then(|| globals.jobs()),
        chosen,
        safe: args.safe,
        prove: args.prove,
        rounds,
        randomness: globals.randomness()?,
        style: Style { json: globals.json, only_primes: args.only_primes, quiet: args.quiet },
    };
    let summary = pipeline::run(source, globals.jobs(), &tester);
    if args.quiet && !summary.has_numbers && !summary.refused {
        return Err(Failure::new("no numbers in the input, so none has passed"));
    }
    if args.quiet && summary.in_doubt {
        return Ok(Status::BadInput);
    }
    let verdict = if args.quiet && summary.failed { Status::Rejected } else { Status::Answered };
    Ok(verdict.max(summary.status(Status::BadInput)))
}

struct Tester {
    chosen: Option<Chosen>,
    safe: bool,
    prove: bool,
    /// The threads that a number may use, if it is the only one.
    jobs_for_one: Option<usize>,
    rounds: u32,
    randomness: Randomness,
    style: Style,
}

impl Tester {
    /// Tests the `index`th number of the input, in the narrowest type that holds it.
    fn decide(&self, index: u64, n: &Number, answers: &mut Answers) {
        let (rounds, rng) = (self.rounds, || self.randomness.stream(index));
        let mut print = Printer { style: self.style, n, answers };
        if self.prove && n.to_u64().is_none() {
            let mut countdown = Countdown::new(|| format!("proving {} bits", n.bits()));
            let report = |done, total| countdown.report(done, total);
            let threads = threads::affordable(self.jobs_for_one.unwrap_or(1));
            return print.outcome(&decide_on_threads(&widen(n), threads, report));
        }
        if let Some(jobs) = self.jobs_for_one.filter(|_| n.bits() >= rounds::MIN_BITS) {
            let verdict = rounds::check(n, rounds, &self.randomness, jobs);
            return print.outcome(&verdict);
        }
        match (n.to_u64(), n.to_u128()) {
            // A word draws no bases, so it is spared the setting up of a stream.
            (Some(word), _) => print.outcome(&check_with_system_rng(&word)),
            (_, Some(double)) => print.outcome(&check_with_rounds(&double, rounds, &mut rng())),
            _ => print.outcome(&check_be_bytes(&n.to_be_bytes(), rounds, &mut rng())),
        }
    }

    /// Gives the `index`th number of the input to the chosen method alone.
    fn apply(&self, chosen: &Chosen, index: u64, n: &Number, answers: &mut Answers) {
        let mut print = Printer { style: self.style, n, answers };
        match chosen.test(n, &mut self.randomness.stream(index)) {
            Ok(AnyReport::Word(report)) => print.report(&report),
            Ok(AnyReport::Wide(report)) => print.report(&report),
            Err(why) => answers.refuse(format_args!("{}: {why}", Brief(n))),
        }
    }

    /// Tests the `index`th number of the input, and its half.
    fn decide_safe(&self, index: u64, n: &Number, answers: &mut Answers) {
        let (rounds, rng) = (self.rounds, &mut self.randomness.stream(index));
        let mut print = Printer { style: self.style, n, answers };
        let printed = match n.to_u64() {
            Some(word) => check_safe_prime(&word, rounds, rng).map(|found| print.safety(&found)),
            None => check_safe_prime(&widen(n), rounds, rng).map(|found| print.safety(&found)),
        };
        if let Err(error) = printed {
            answers.refuse(format_args!("{}: {error}", Brief(n)));
        }
    }

    /// Where no evidence is printed, words are tested several at a time.
    fn filter(&self, first: u64, numbers: &[Number], answers: &mut Answers) {
        let words: Vec<u64> = numbers.iter().map(|n| n.to_u64().unwrap_or(0)).collect();
        let mut marks = vec![false; words.len()];
        mark_primes(&words, &mut marks).expect("there is a mark for each word");
        for ((index, n), is_prime) in (first..).zip(numbers).zip(marks) {
            if is_prime {
                Printer { style: self.style, n, answers }.verdict(&Verdict::<u64>::Prime);
            } else if n.to_u64().is_some() {
                answers.record_failed();
            } else {
                self.decide(index, n, answers);
            }
        }
    }
}

impl Answerer for Tester {
    fn activity(&self) -> Option<&'static str> {
        (!self.style.quiet).then_some("testing")
    }

    fn cost(&self, n: &Number) -> u64 {
        // A modular power takes time as the cube of the width.
        let usual = if n.to_u64().is_some() { 1 } else { u64::from(n.bits().div_ceil(64)).pow(3) };
        if self.prove && n.to_u64().is_none() {
            return usual * u64::from(n.bits());
        }
        self.chosen.as_ref().map_or(usual, |chosen| usual * chosen.relative_cost(n))
    }

    fn answer(&self, first: u64, numbers: &[Number], answers: &mut Answers) {
        if let Some(chosen) = &self.chosen {
            return (first..).zip(numbers).for_each(|(i, n)| self.apply(chosen, i, n, answers));
        }
        if self.safe {
            return (first..).zip(numbers).for_each(|(i, n)| self.decide_safe(i, n, answers));
        }
        if self.style.only_primes || self.style.quiet {
            return self.filter(first, numbers, answers);
        }
        answers.text.reserve(48 * numbers.len());
        (first..).zip(numbers).for_each(|(index, n)| self.decide(index, n, answers));
    }

    fn answer_order(&self, index: u64, q: &Number, answers: &mut Answers) {
        match self.safe {
            // It must be prime, but is no safe prime to list.
            true if self.style.only_primes => {
                let style = Style { quiet: true, ..self.style };
                let rng = &mut self.randomness.stream(index);
                let outcome = check_be_bytes(&q.to_be_bytes(), self.rounds, rng);
                Printer { style, n: q, answers }.outcome(&outcome);
            }
            true => self.decide(index, q, answers),
            false => self.answer(index, std::slice::from_ref(q), answers),
        }
    }

    fn answer_form(&self, form: &Form, answers: &mut Answers) {
        let mut countdown = Countdown::new(|| form.to_string());
        let outcome = form.test_with_progress(|done, total| countdown.report(done, total));
        Printer { style: self.style, n: form, answers }.outcome(&outcome);
    }
}
