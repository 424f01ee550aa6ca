//! `primekit explain`: a test's working.

use primekit::U32768;
use primekit::explain::{Entry, Explanation, LucasWorking, Reason, Working};
use primekit::expression::Number;
use primekit::methods::Method;
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome, Status};
use crate::globals::Globals;
use crate::method::{one_of, refuse_unused_bases, widen};
use crate::progress::Progress;
use crate::{input, output};

const DEFAULT_BASES: [u64; 4] = [2, 3, 5, 7];

const AFTER_HELP: &str = "\
Examples:
  primekit explain 561                      A Carmichael number, and a factor from its chain
  primekit explain 221 --bases 24,38,47     Two kinds of witness, and a liar
  primekit explain 341 --method fermat
  primekit explain 2047 --method bpsw       Base 2 lies, and the Lucas test does not";

/// Show a test's working: its table of powers, and why it decided as it did
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// A number or an expression
    #[arg(value_name = "N", value_parser = input::number)]
    n: Number,

    /// The test to show
    #[arg(long, short, value_name = "M", default_value_t = Method::MillerRabin)]
    #[arg(value_parser = one_of(Explanation::<u64>::METHODS))]
    method: Method,

    /// The bases to show [default: 2,3,5,7]
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = input::number)]
    bases: Vec<Number>,

    /// Shorten neither long values nor long chains
    #[arg(long)]
    full: bool,
}

pub fn run(args: Args, globals: &Globals) -> Outcome {
    refuse_unused_bases(args.method, &args.bases)?;
    let n = widen(&args.n);
    let mut bases: Vec<U32768> = args.bases.iter().map(widen).collect();
    if bases.is_empty() {
        let is_useful = |base: &u64| args.n > Number::from(base + 1);
        bases.extend(DEFAULT_BASES.into_iter().filter(is_useful).map(U32768::from));
    }

    let _progress = Progress::spinner("working it out");
    let explanation = Explanation::new(&n, args.method, &bases)
        .ok_or_else(|| Failure::new(format_args!("{} has no working to show", args.method)))?;
    match (globals.json, args.full) {
        (true, _) => print_json(&args.n, &explanation)?,
        (false, true) => output::line(format!("{explanation:#}"))?,
        (false, false) => output::line(explanation.to_string())?,
    }
    Ok(Status::Answered)
}

/// An object for each base and one for a Lucas test, or else one that says why there is neither.
fn print_json(n: &Number, explanation: &Explanation<U32768>) -> Result<(), Failure> {
    let bases = explanation.workings().map(|working| base_json(&working));
    let mut objects = bases.chain(explanation.lucas().as_ref().map(lucas_json)).peekable();
    let conclusion = || json!({ "conclusion": format!("{:#}", explanation.conclusion()) });
    let instead = objects.peek().is_none().then(conclusion);
    objects.chain(instead).try_for_each(|mut object| {
        object["n"] = n.to_string().into();
        output::line(object)
    })
}

fn base_json(working: &Working<U32768>) -> Value {
    let reason = match working.reason() {
        Reason::SharedFactor(_) => "shared factor",
        Reason::FermatWitness => "Fermat witness",
        Reason::EulerWitness => "Euler witness",
        Reason::SquareRootOfOne(_) => "square root of 1",
        Reason::Liar => "liar",
        Reason::Skipped => "skipped",
        _ => "passes",
    };
    let mut object = json!({
        "base": working.base().to_string(),
        "chain": decimals(working.chain()),
        "witness": working.is_witness(),
        "reason": reason,
    });
    if let Some(symbol) = working.jacobi() {
        object["jacobi"] = symbol.into();
    }
    with_factor(object, working.factor())
}

fn lucas_json(working: &LucasWorking<U32768>) -> Value {
    let mut object = json!({ "witness": working.is_witness() });
    if let Some((p, q)) = working.parameters() {
        object["lucas"] = json!({ "p": p, "q": q });
        object["u"] = decimals(working.terms().map(|(u, _)| u));
        object["v"] = decimals(working.terms().map(|(_, v)| v));
    }
    with_factor(object, working.factor())
}

fn decimals(entries: impl Iterator<Item = Entry<U32768>>) -> Value {
    entries.map(|entry| entry.value().to_string()).collect()
}

fn with_factor(mut object: Value, factor: Option<U32768>) -> Value {
    if let Some(factor) = factor {
        object["factor"] = factor.to_string().into();
    }
    object
}
