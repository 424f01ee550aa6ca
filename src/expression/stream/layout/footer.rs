//! Prose after a number. It waits, for it is a footer only if no number follows.

use alloc::{string::String, vec::Vec};
use core::mem::take;

use crate::expression::{note::Remark, stream::report::Report};

/// A footer has fewer bytes than this, before its last line.
const MAX_FOOTER: usize = 1 << 12;

#[derive(Debug, Default)]
pub(super) struct Footer {
    lines: Vec<(String, u64)>,
    bytes: usize,
}

impl Footer {
    pub(super) fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub(super) fn has_room(&self) -> bool {
        self.bytes < MAX_FOOTER
    }

    pub(super) fn push(&mut self, text: &str, line: u64) {
        self.bytes += text.len();
        self.lines.push((text.into(), line));
    }

    /// Gives up the lines, each with its number.
    pub(super) fn take(&mut self) -> impl ExactSizeIterator<Item = (String, u64)> + use<> {
        take(self).lines.into_iter()
    }

    pub(super) fn skip(&mut self, report: &mut Report) {
        let mut lines = self.take();
        if let Some((text, line)) = lines.next() {
            report.note(Remark::Footer(lines.len() as u64), text.trim(), line);
        }
    }
}
