//! What the writers share: the text so far, and the way from a number to its step.

use super::Format;
use crate::proofs::certificate::{Certificate, Factor, Kind, Step, WriteError, verify};
use crate::uint::Signed;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt::{self, Write};

pub(super) struct Writer<'a> {
    pub(super) certificate: &'a Certificate,
    pub(super) steps: &'a [Cow<'a, Step>],
    format: Format,
    places: BTreeMap<&'a Signed, usize>,
    text: String,
}

impl<'a> Writer<'a> {
    /// The certificate must have passed `check_structure`, so that each split is exact, and each
    /// way down from n ends at a small prime.
    pub(super) fn new(
        certificate: &'a Certificate,
        steps: &'a [Cow<'a, Step>],
        format: Format,
    ) -> Self {
        let places = steps.iter().zip(0..).map(|(step, i)| (&step.n, i)).collect();
        Self { certificate, steps, format, places, text: String::new() }
    }

    /// Lets `write!` append, with no error to handle.
    pub(super) fn write_fmt(&mut self, text: fmt::Arguments) {
        // Neither a `String` nor a `Signed` ever fails.
        let _ = self.text.write_fmt(text);
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    /// The step that `n` needs, and its place. A number below 2^64 needs none.
    pub(super) fn step_for(&self, n: &Signed) -> Option<(usize, &'a Step)> {
        let &index = self.places.get(n).filter(|_| n.bits() > 64)?;
        Some((index, &self.steps[index]))
    }

    pub(super) fn unsupported(&self, index: usize, reason: &'static str) -> WriteError {
        let kind = self.steps[index].kind.name();
        WriteError::Unsupported { format: self.format, step: index + 1, kind, reason }
    }

    /// The bases of `factors`, which belong to the step at `index`, reduced mod its n.
    pub(super) fn bases(
        &self,
        index: usize,
        factors: &[Factor],
    ) -> Result<Vec<Signed>, WriteError> {
        verify::bases(&self.steps[index].n, factors)
            .map_err(|stop| self.certificate.error_at(index, stop).into())
    }
}

/// The distinct factors of n - 1 that a step uses, in ascending order, if it is of such a kind.
/// In a valid step, each base that is given meets Pocklington's conditions.
pub(super) fn factors_of_n_minus_one(kind: &Kind) -> Option<Vec<Factor>> {
    let mut factors = match kind {
        Kind::Bls5 { factors } => factors.clone(),
        Kind::Pocklington { base, .. } | Kind::Bls3 { base, .. } | Kind::Lucas { base, .. } => {
            let with_base = |q: &Signed| Factor { q: q.clone(), base: Some(base.clone()) };
            BTreeSet::from_iter(kind.premises()).into_iter().map(with_base).collect()
        }
        _ => return None,
    };
    factors.sort_by(|a, b| a.q.cmp(&b.q));
    factors.dedup_by(|a, b| a.q == b.q);
    Some(factors)
}
