//! OpenSSL's output as a whole. Without `-noout` it gives the same key twice, as a printout and as
//! PEM, in either order; the second is passed over once its numbers are seen to be the same.

use alloc::vec::Vec;
use core::mem::take;

use super::openssl::{self, Found, Printout};
use super::pem::{BEGIN, Block};
use crate::expression::{Error, Number, message::Cause, stream::report::Report};

/// How many numbers of a printout are kept, to know its PEM by.
const REMEMBERED: usize = 16;
/// A number of fewer bits could be in any key's bytes.
const TELLING_BITS: u32 = 56;

#[derive(Debug, Default)]
pub(super) struct Keys {
    printout: Option<Printout>,
    block: Option<Block>,
    /// The numbers of the last printout, and those of the last block.
    printed: Vec<Number>,
    decoded: Vec<Number>,
    /// A block that is not read, with its bytes. It is refused unless its printout follows.
    unread: Option<(Block, Vec<u8>)>,
}

impl Keys {
    pub(super) fn is_busy(&self) -> bool {
        self.printout.is_some() || self.block.is_some() || self.unread.is_some()
    }

    /// Takes a line, if it is OpenSSL's. In a table only PEM that starts a line is.
    pub(super) fn take(&mut self, text: &str, in_table: bool, report: &mut Report) -> bool {
        let may_begin = !in_table || text.trim_start().starts_with(BEGIN);
        if let Some((block, rest)) = Block::starting_in(text, report.line()).filter(|_| may_begin) {
            self.finish(report);
            self.block = Some(block);
            return self.continue_block(rest, report);
        }
        if self.block.is_some() {
            return self.continue_block(text, report);
        }
        !in_table && self.take_printed(text, report)
    }

    fn continue_block(&mut self, text: &str, report: &mut Report) -> bool {
        let Some(block) = self.block.take_if(|block| block.take(text)) else { return true };
        let (printed, decodes) = (take(&mut self.printed), report.options.decodes_pem);
        let der = block.decode().filter(|_| decodes);
        match block.primes(der.as_deref()).filter(|_| decodes) {
            Some(Ok(mut primes)) => {
                primes.retain(|prime| !printed.contains(prime));
                primes.iter().for_each(|prime| report.number(prime.clone()));
                self.decoded = primes;
            }
            Some(Err(cause)) => refuse(cause, block.line, report),
            None => match der {
                Some(der) if printed.iter().any(|number| holds(&der, number)) => {}
                Some(der) if report.options.listing != super::Listing::AtOnce => {
                    self.unread = Some((block, der))
                }
                _ => refuse(block.unread(), block.line, report),
            },
        }
        true
    }

    fn take_printed(&mut self, text: &str, report: &mut Report) -> bool {
        let (line, mut found) = (report.line(), Vec::new());
        let field = openssl::hex_field(text, report.options.hex);
        let mut is_taken = field.is_some();
        if let Some(printout) = &mut self.printout {
            match is_taken {
                true => printout.finish(&mut found),
                false => is_taken = printout.take(text, line, &mut found),
            }
        }
        if let Some(field) = field {
            if let Ok((_, Some(doubt))) = field {
                report.warn(doubt, "", line);
            }
            found.push((field.map(|(number, _)| number), line));
        }
        self.pass_on(found, report);
        if !is_taken {
            self.printout = Printout::starting_with(text);
            is_taken = self.printout.is_some();
            if is_taken {
                self.printed.clear();
                report.pass_over_text();
            } else if !text.trim().is_empty() {
                self.finish(report);
            }
        }
        is_taken
    }

    fn pass_on(&mut self, found: Vec<Found>, report: &mut Report) {
        for (outcome, line) in found {
            let number = match outcome {
                Ok(number) => number,
                Err(cause) => {
                    refuse(cause, line, report);
                    continue;
                }
            };
            self.unread.take_if(|(_, der)| holds(der, &number));
            if let Some(place) = self.decoded.iter().position(|prime| *prime == number) {
                self.decoded.remove(place);
                continue;
            }
            if self.printed.len() < REMEMBERED {
                self.printed.push(number.clone());
            }
            report.number(number);
        }
    }

    /// Ends all that is open.
    pub(super) fn finish(&mut self, report: &mut Report) {
        let mut found = Vec::new();
        self.printout.take().into_iter().for_each(|mut printout| printout.finish(&mut found));
        self.pass_on(found, report);
        self.decoded.clear();
        if let Some((block, _)) = self.unread.take() {
            refuse(block.unread(), block.line, report);
        }
        if let Some(block) = self.block.take() {
            refuse(block.refusal("is cut short: it has no END line"), block.line, report);
        }
    }
}

fn refuse(cause: Cause, line: u64, report: &mut Report) {
    report.refuse_with(Error::unquoted(cause, Some(line)));
}

fn holds(der: &[u8], number: &Number) -> bool {
    let bytes = number.to_be_bytes();
    number.bits() >= TELLING_BITS && der.windows(bytes.len()).any(|window| window == bytes)
}
