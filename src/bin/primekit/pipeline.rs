//! Answers for many numbers: in batches, on several threads, in input order, in constant memory.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::Write;

use primekit::expression::{ErrorKind, Number};
use primekit::forms::Form;

use crate::failure::{Failure, Status};
use crate::input::{Event, Source, Stream};
use crate::progress::{self, Progress};
use crate::{output, threads};

/// The cost of a batch that is long enough to be worth handing to a thread.
pub const FULL_BATCH: u64 = 2048;

/// How a command answers for numbers.
pub trait Answerer: Sync {
    /// The verb for the progress bar, such as `testing`; `None` for no bar.
    fn activity(&self) -> Option<&'static str>;

    /// Roughly what `n` costs, where a test of one word costs 1. From `FULL_BATCH` up it goes alone.
    fn cost(&self, n: &Number) -> u64;

    /// Answers for consecutive numbers of the input, of which the first has the index `first`.
    ///
    /// Take random numbers by index, for where batches start depends on how the input arrives.
    fn answer(&self, first: u64, numbers: &[Number], answers: &mut Answers);

    /// Answers for the q of parameters, which has this index.
    fn answer_order(&self, index: u64, q: &Number, answers: &mut Answers) {
        self.answer(index, std::slice::from_ref(q), answers);
    }

    /// Answers for a form that is too wide for a `Number`, where the input was opened to take those.
    fn answer_form(&self, form: &Form, answers: &mut Answers) {
        answers.refuse(format_args!("{form}: {}", ErrorKind::TooWide));
    }
}

/// What a batch prints.
#[derive(Default)]
pub struct Answers {
    /// Whole lines for standard output.
    pub text: Vec<u8>,
    /// Lines for standard error, each with its place in `text`.
    messages: Vec<(usize, String)>,
    summary: Summary,
}

impl Answers {
    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("writing to memory cannot fail");
    }

    /// Says why one number gets no answer. The others go on.
    pub fn refuse(&mut self, message: impl Display) {
        self.summary.refused = true;
        self.note(message);
    }

    pub fn note(&mut self, message: impl Display) {
        self.messages.push((self.text.len(), message.to_string()));
    }

    /// Records that a number was answered with a no.
    pub fn record_failed(&mut self) {
        self.summary.failed = true;
    }

    fn print(&self) -> Result<(), Failure> {
        let mut printed = 0;
        for (place, message) in &self.messages {
            output::lines(&self.text[printed..*place])?;
            output::message(message);
            printed = *place;
        }
        output::lines(&self.text[printed..])
    }
}

/// What happened in a whole run.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub refused: bool,
    pub failed: bool,
    /// Text that holds a digit was skipped.
    pub in_doubt: bool,
    pub has_numbers: bool,
}

impl Summary {
    /// `if_refused` if any input was refused, and else 0.
    pub fn status(self, if_refused: Status) -> Status {
        if self.refused { if_refused } else { Status::Answered }
    }
}

/// Prints the answer for each number of `source` and a message for all that is refused.
///
/// A batch never waits for more input, so a typed line or a slow pipe is answered at once.
pub fn run(source: Source, jobs: usize, answerer: &impl Answerer) -> Summary {
    let (events, stream) = match source {
        Source::Arguments(events) => (events.into(), None),
        Source::Stream(stream) => (VecDeque::new(), Some(stream)),
    };
    let typed = stream.as_ref().is_some_and(|stream| stream.is_typed());
    let total = stream.as_ref().map_or(Some(events.len() as u64), |stream| stream.length());
    let activity = answerer.activity();
    // A bar would run over what is being typed, so there it is up only while a batch is at work.
    let progress = match (activity.filter(|_| !typed), total) {
        (None, _) => Progress::none(),
        (Some(activity), Some(total)) if total > 1 => Progress::bar(activity, total),
        (Some(activity), _) => Progress::spinner(activity),
    };
    let batches = Batches { steps: events.len() as u64, events, stream, next_index: 0, answerer };

    let work = |batch: Result<Batch, Failure>| {
        let batch = batch?;
        let _typed = activity.filter(|_| typed).map(Progress::spinner);
        let mut answers = Answers::default();
        answerer.answer(batch.first, &batch.numbers, &mut answers);
        for event in &batch.then {
            match event {
                Event::Form(form) => answerer.answer_form(form, &mut answers),
                Event::Order(q) => answerer.answer_order(batch.first, q, &mut answers),
                Event::Refused(refusal) => answers.refuse(&refusal.message),
                Event::Note { message, holds_digit } => {
                    answers.summary.in_doubt |= holds_digit;
                    answers.note(message);
                }
                Event::Number(_) => {}
            }
        }
        Ok((answers, batch.steps, batch.end))
    };
    let (mut summary, mut steps_done) = (Summary::default(), 0);
    threads::in_order(jobs, batches, work, |result: Result<(Answers, u64, u64), Failure>| {
        let (answers, steps, done) = result?;
        summary.refused |= answers.summary.refused;
        summary.failed |= answers.summary.failed;
        summary.in_doubt |= answers.summary.in_doubt;
        summary.has_numbers = done > 0;
        progress.advance(steps);
        progress.set_message(|| format!("{}, {done} done", activity.unwrap_or_default()));
        steps_done += steps;
        if Some(steps_done) == total {
            // A program further down the pipe may be about to write to the same terminal.
            progress::clear();
        }
        answers.print()
    });
    summary
}

/// Consecutive numbers, and what the reader had to say after them.
struct Batch {
    first: u64,
    /// The index after its last number or form.
    end: u64,
    numbers: Vec<Number>,
    then: Vec<Event>,
    /// Its share of the progress bar: arguments, or bytes of a stream.
    steps: u64,
}

struct Batches<'a, A> {
    events: VecDeque<Event>,
    /// The steps of the progress bar that `events` stand for.
    steps: u64,
    stream: Option<Box<Stream>>,
    next_index: u64,
    answerer: &'a A,
}

impl<A: Answerer> Batches<'_, A> {
    fn cut(&mut self) -> Batch {
        let waiting = self.events.len();
        let mut numbers = Vec::with_capacity(waiting.min(FULL_BATCH as usize));
        let (mut then, mut cost) = (Vec::new(), 0u64);
        while let Some(event) = self.events.front() {
            let is_number = matches!(event, Event::Number(_));
            cost = cost.saturating_add(match event {
                Event::Number(n) => self.answerer.cost(n).max(1),
                Event::Form(_) | Event::Order(_) => u64::MAX,
                _ => 8,
            });
            let is_first = self.events.len() == waiting;
            if !is_first && (cost > FULL_BATCH || is_number && !then.is_empty()) {
                break;
            }
            match self.events.pop_front() {
                Some(Event::Number(n)) => numbers.push(n),
                other => then.extend(other),
            }
        }
        let steps = self.steps * (waiting - self.events.len()) as u64 / waiting as u64;
        let first = self.next_index;
        self.steps -= steps;
        let forms =
            then.iter().filter(|event| matches!(event, Event::Form(_) | Event::Order(_))).count();
        self.next_index += (numbers.len() + forms) as u64;
        Batch { first, end: self.next_index, numbers, then, steps }
    }
}

impl<A: Answerer> Iterator for Batches<'_, A> {
    type Item = Result<Batch, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.events.is_empty() {
            match self.stream.as_mut()?.read(&mut self.events) {
                Ok(count) => self.steps += count? as u64,
                Err(failure) => return Some(Err(failure)),
            }
        }
        Some(Ok(self.cut()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.stream.is_none().then_some(self.events.len()))
    }
}
