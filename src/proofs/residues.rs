//! From the integers of a certificate, of any size and sign, to residues.

use crate::montgomery::{Element, Ring};
use crate::uint::Signed;

/// The residue of `value`.
pub(super) fn reduced<R: Ring>(ring: &R, value: &Signed) -> Element<R> {
    ring.residue(&(value % Signed::of(ring.modulus())).cast())
}
