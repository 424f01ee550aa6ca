//! Measuring the two contenders of one row, and printing it.

use crate::target::{self, NAME, ROUNDS, UNIT};
use core::hint::black_box;

pub fn print_heading() {
    target::print_line(format_args!("| Work | primekit | Peer | Its cost | Ratio |"));
    target::print_line(format_args!("|---|--:|---|--:|--:|"));
}

pub struct Row<'a> {
    pub name: &'a str,
    pub peer: &'a str,
}

impl Row<'_> {
    /// Prints each side's least cost for one input. They must give the same answers.
    pub fn run<T, A: PartialEq, const COUNT: usize>(
        self,
        inputs: &[T; COUNT],
        ours: impl FnMut(&T) -> A,
        theirs: impl FnMut(&T) -> A,
    ) {
        self.run_rounds(ROUNDS, inputs, ours, theirs, A::eq);
    }

    /// The same in so many rounds, for answers that must `agree` in another way.
    pub fn run_rounds<T, A, const COUNT: usize>(
        self,
        rounds: u32,
        inputs: &[T; COUNT],
        mut ours: impl FnMut(&T) -> A,
        mut theirs: impl FnMut(&T) -> A,
        agree: impl Fn(&A, &A) -> bool,
    ) {
        let Self { name, peer } = self;
        let (mut our_cost, mut their_cost) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..rounds {
            let (ours, theirs) = (measure(inputs, &mut ours), measure(inputs, &mut theirs));
            let mut pairs = ours.answers.iter().flatten().zip(theirs.answers.iter().flatten());
            assert!(pairs.all(|(ours, theirs)| agree(ours, theirs)), "{name}: {peer} disagrees");
            (our_cost, their_cost) = (our_cost.min(ours.cost), their_cost.min(theirs.cost));
        }
        let ratio = their_cost / our_cost;
        target::print_line(format_args!(
            "| {NAME}: {name} | {our_cost:.0} {UNIT} | {peer} | {their_cost:.0} {UNIT} | {ratio:.2} |"
        ));
    }
}

struct Measured<A, const COUNT: usize> {
    answers: [Option<A>; COUNT],
    cost: f64,
}

/// Each side gets a function of its own, so that neither's code shapes the other's.
#[inline(never)]
fn measure<T, A, const COUNT: usize>(
    inputs: &[T; COUNT],
    work: &mut impl FnMut(&T) -> A,
) -> Measured<A, COUNT> {
    let mut answers = [const { None }; COUNT];
    let total = target::cost_of(|| {
        for (answer, input) in answers.iter_mut().zip(black_box(inputs)) {
            *answer = Some(work(input));
        }
        black_box(&mut answers);
    });
    Measured { answers, cost: total as f64 / COUNT as f64 }
}
