//! Long output from several threads, in order and in bounded memory.
//!
//! The page whose turn it is prints as it goes. Later ones hold their lines while there is room, and
//! then wait. So a shortage of memory costs only time.

use std::mem;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use crate::failure::Failure;
use crate::output;

/// Lines are gathered in sheets of this size, which stay in the cache. The margin holds the last.
const SHEET: usize = 63 << 10;
const MARGIN: usize = 1 << 10;

/// How many full sheets may wait, for each thread: 48 MiB of the room that `threads` leaves it.
const SHEETS_PER_THREAD: usize = 768;

pub struct Printer {
    /// The number of the page that may print.
    turn: Mutex<usize>,
    turn_has_passed: Condvar,
    spare_sheets: AtomicUsize,
}

/// The lines of one task.
pub struct Page<'a> {
    printer: &'a Printer,
    number: usize,
    full: Vec<Vec<u8>>,
    /// The sheet in hand. End each line with `end_line`.
    pub text: Vec<u8>,
}

impl Printer {
    pub fn new(threads: usize) -> Self {
        let spare_sheets = AtomicUsize::new(threads * SHEETS_PER_THREAD);
        Self { turn: Mutex::new(0), turn_has_passed: Condvar::new(), spare_sheets }
    }

    /// Pages are numbered from 0, and must be started and finished in order.
    pub fn page(&self, number: usize) -> Page<'_> {
        Page { printer: self, number, full: Vec::new(), text: Vec::with_capacity(SHEET + MARGIN) }
    }
}

impl Page<'_> {
    #[inline]
    pub fn end_line(&mut self) {
        self.text.push(b'\n');
        if self.text.len() >= SHEET {
            self.make_room();
        }
    }

    /// Prints the rest, runs `then`, and lets the next page print.
    pub fn finish(mut self, then: impl FnOnce()) -> Result<(), Failure> {
        self.print()?;
        then();
        *self.printer.turn.lock().unwrap_or_else(PoisonError::into_inner) += 1;
        self.printer.turn_has_passed.notify_all();
        Ok(())
    }

    #[cold]
    fn make_room(&mut self) {
        let turn = self.printer.turn.lock().unwrap_or_else(PoisonError::into_inner);
        if *turn != self.number
            && let Some(sheet) = self.spare_sheet()
        {
            return self.full.push(mem::replace(&mut self.text, sheet));
        }
        let number = self.number;
        drop(self.printer.turn_has_passed.wait_while(turn, |turn| *turn != number));
        self.print().unwrap_or_else(|failure| failure.exit());
    }

    fn spare_sheet(&mut self) -> Option<Vec<u8>> {
        let mut sheet = Vec::new();
        self.full.try_reserve(1).and_then(|()| sheet.try_reserve_exact(SHEET + MARGIN)).ok()?;
        self.printer.spare_sheets.fetch_update(Relaxed, Relaxed, |n| n.checked_sub(1)).ok()?;
        Some(sheet)
    }

    fn print(&mut self) -> Result<(), Failure> {
        for sheet in self.full.drain(..) {
            output::lines(&sheet)?;
            self.printer.spare_sheets.fetch_add(1, Relaxed);
        }
        output::lines(&self.text)?;
        self.text.clear();
        Ok(())
    }
}
