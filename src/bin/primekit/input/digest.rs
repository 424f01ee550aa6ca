//! Keeps one bad file from giving a message for each line. What is not listed is counted.

use primekit::expression::ErrorKind;

use super::event::Event;

/// So many like messages in a row are listed, and so many in all.
const MAX_RUN: u64 = 3;
const MAX_LISTED: u64 = 100;

#[derive(Default)]
pub struct Digest {
    refusals: Tally,
    notes: Tally,
    /// A note that was not listed was about a digit.
    hides_digit: bool,
}

#[derive(Default)]
struct Tally {
    /// The kind of the last messages, and how many had it with no number among them.
    run: (Option<ErrorKind>, u64),
    listed: u64,
    unlisted: u64,
}

impl Tally {
    fn lists(&mut self, kind: Option<ErrorKind>) -> bool {
        self.run = (kind, if self.run.0 == kind { self.run.1 + 1 } else { 1 });
        let is_listed = self.run.1 <= MAX_RUN && self.listed < MAX_LISTED;
        *(if is_listed { &mut self.listed } else { &mut self.unlisted }) += 1;
        is_listed
    }
}

impl Digest {
    /// Whether `event` is to be passed on.
    #[inline]
    pub fn keeps(&mut self, event: &Event) -> bool {
        match event {
            Event::Refused(refusal) => self.refusals.lists(Some(refusal.kind)),
            Event::Note { holds_digit, .. } => {
                let is_listed = self.notes.lists(None);
                self.hides_digit |= *holds_digit && !is_listed;
                is_listed
            }
            _ => {
                (self.refusals.run.1, self.notes.run.1) = (0, 0);
                true
            }
        }
    }

    /// The counts of what was not listed.
    pub fn finish(self) -> impl Iterator<Item = Event> {
        let counts = [
            (self.notes.unlisted, "more notes on skipped text are not listed", self.hides_digit),
            (self.refusals.unlisted, "more refusals are not listed", false),
        ];
        let counts = counts.into_iter().filter(|(count, ..)| *count > 0);
        counts.map(|(count, words, digit)| Event::note(format!("note: {count} {words}"), digit))
    }
}
