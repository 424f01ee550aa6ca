//! `--method` and `--bases`: one test in place of the usual ones.

use std::convert::Infallible;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use primekit::expression::Number;
use primekit::methods::{Bases, Method, Report};
use primekit::{Error, U32768, Uint};

use crate::failure::Failure;
use crate::input;
use crate::random::Rng;

// `#[command(flatten)]` it.
#[derive(clap::Args)]
pub struct MethodArgs {
    /// Run this test alone, so that its pseudoprimes pass
    #[arg(long, short, value_name = "M", value_parser = one_of(Method::ALL))]
    method: Option<Method>,

    /// Bases for the method, in place of random ones
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = input::number)]
    #[arg(requires = "method")]
    bases: Vec<Number>,
}

/// Reads the name of one of `methods` for clap, which lists them in the help.
pub fn one_of(methods: &[Method]) -> impl TypedValueParser<Value = Method> + use<> {
    let names = methods.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Method>())
}

/// Bases that would change nothing are a mistake, so they are not ignored in silence.
pub fn refuse_unused_bases(method: Method, bases: &[Number]) -> Result<(), Failure> {
    match method.takes_bases() || bases.is_empty() {
        true => Ok(()),
        false => Err(Failure::new(format_args!("--method {method} takes no --bases"))),
    }
}

impl MethodArgs {
    /// The test that was asked for, if any. Without `--bases` it takes `rounds` random ones.
    pub fn chosen(&self, rounds: u32) -> Result<Option<Chosen>, Failure> {
        let Some(method) = self.method else { return Ok(None) };
        refuse_unused_bases(method, &self.bases)?;
        if method.takes_bases() && self.bases.is_empty() && rounds == 0 {
            return Err(Failure::new(format_args!("--method {method} tests nothing in 0 rounds")));
        }
        let word_bases = self.bases.iter().map(Number::to_u64).collect();
        let bases = self.bases.iter().map(widen).collect();
        Ok(Some(Chosen { method, rounds, word_bases, bases }))
    }
}

/// A method with its bases.
pub struct Chosen {
    method: Method,
    rounds: u32,
    bases: Vec<U32768>,
    /// The same bases, if all fit.
    word_bases: Option<Vec<u64>>,
}

/// A report in the type that the number needed.
pub enum AnyReport {
    Word(Report<u64>),
    Wide(Box<Report<U32768>>),
}

impl AnyReport {
    pub fn passed(&self) -> bool {
        match self {
            Self::Word(report) => report.passed(),
            Self::Wide(report) => report.passed(),
        }
    }
}

impl Chosen {
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether it runs rounds on random bases.
    pub fn is_random(&self) -> bool {
        self.method.takes_bases() && self.bases.is_empty()
    }

    /// Roughly how many times as long as the usual test it takes on `n`.
    pub fn relative_cost(&self, n: &Number) -> u64 {
        match self.method {
            Method::Trial | Method::Sieve => 1 << (n.bits().min(64) / 2).saturating_sub(8),
            Method::Miller => u64::from(n.bits()).pow(2) / 16 + 1,
            Method::Aprcl | Method::Ecpp => 8 * u64::from(n.bits()) + 1,
            Method::Aks => u64::from(n.bits()).pow(3) / 8 + 1,
            _ if self.is_random() => u64::from(self.rounds) / 16 + 1,
            _ => 1,
        }
    }

    /// Tests `n`. An error is a message that names the method but not the number.
    pub fn test(&self, n: &Number, rng: &mut Rng) -> Result<AnyReport, String> {
        match (n.to_u64(), &self.word_bases) {
            (Some(word), Some(bases)) => self.run(&word, bases, rng).map(AnyReport::Word),
            _ => self.run(&widen(n), &self.bases, rng).map(|wide| AnyReport::Wide(wide.into())),
        }
    }

    fn run<T: Uint>(&self, n: &T, bases: &[T], rng: &mut Rng) -> Result<Report<T>, String> {
        let bases = if bases.is_empty() { Bases::Random(self.rounds) } else { Bases::Given(bases) };
        self.method.test(n, bases, rng).map_err(|error| self.describe(error))
    }

    fn describe(&self, error: Error<Infallible>) -> String {
        let method = self.method;
        match error {
            Error::TooWide { max_bits } => {
                format!("over the limit of {max_bits} bits for --method {method}")
            }
            Error::NothingTested => "not tested: every base is 0, 1 or -1 mod this number".into(),
            other => format!("--method {method}: {other}"),
        }
    }
}

/// The number in the type that holds them all.
pub fn widen(n: &Number) -> U32768 {
    n.to_uint().expect("a number has at most 32,768 bits")
}
