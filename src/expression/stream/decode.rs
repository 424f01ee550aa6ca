//! Bytes to characters.

use alloc::vec::Vec;
use core::{char::REPLACEMENT_CHARACTER, mem::take};

use super::lines::Lines;
use super::sniff::{Encoding, Start, sniff};
use crate::expression::ErrorKind;

/// What is not valid becomes U+FFFD, which no number holds.
#[derive(Debug, Default)]
pub(super) struct Decoder {
    encoding: Option<Encoding>,
    /// The first bytes, until they have shown the encoding.
    start: Vec<u8>,
    /// Part of a character.
    held: [u8; 4],
    length: usize,
}

impl Decoder {
    /// Whether ASCII bytes stand for themselves just now.
    pub(super) fn passes_ascii(&self) -> bool {
        self.encoding == Some(Encoding::Utf8) && self.length == 0
    }

    pub(super) fn push(&mut self, byte: u8, lines: &mut Lines) {
        let Some(encoding) = self.encoding else {
            self.start.push(byte);
            return self.decide(false, lines);
        };
        if byte.is_ascii() && self.passes_ascii() {
            return lines.push(byte.into());
        }
        self.held[self.length] = byte;
        self.length += 1;
        let pair = [self.held[0], self.held[1]];
        let unit = match encoding {
            Encoding::Utf8 => return self.drain_utf8(&mut |c| lines.push(c)),
            Encoding::Utf16Little if self.length == 2 => u16::from_le_bytes(pair),
            Encoding::Utf16Big if self.length == 2 => u16::from_be_bytes(pair),
            _ => return,
        };
        self.length = 0;
        // No number needs a surrogate pair.
        lines.push(char::from_u32(unit.into()).unwrap_or(REPLACEMENT_CHARACTER));
    }

    pub(super) fn finish(&mut self, lines: &mut Lines) {
        if !self.start.is_empty() {
            self.decide(true, lines);
        }
        if self.length > 0 {
            lines.push(REPLACEMENT_CHARACTER);
        }
    }

    fn decide(&mut self, has_ended: bool, lines: &mut Lines) {
        let Some(found) = sniff(&self.start, has_ended) else { return };
        let (start, report) = (take(&mut self.start), lines.layout.list.report());
        match found {
            Start::Foreign(words) => report.stop(ErrorKind::Format.because(words)),
            Start::Text(encoding, remark) => {
                remark.into_iter().for_each(|remark| report.note(remark, "", 1));
                self.encoding = Some(encoding);
                start.into_iter().for_each(|byte| self.push(byte, lines));
            }
        }
    }

    /// Emits all that is held, except the start of a character.
    fn drain_utf8(&mut self, emit: &mut impl FnMut(char)) {
        let held = self.held;
        let mut rest = &held[..self.length];
        self.length = 0;
        while let Some(chunk) = rest.utf8_chunks().next() {
            chunk.valid().chars().for_each(&mut *emit);
            rest = &rest[chunk.valid().len()..];
            match core::str::from_utf8(rest).err().map(|error| error.error_len()) {
                Some(Some(invalid)) => {
                    emit(REPLACEMENT_CHARACTER);
                    rest = &rest[invalid..];
                }
                _ => break,
            }
        }
        self.held[..rest.len()].copy_from_slice(rest);
        self.length = rest.len();
    }
}
