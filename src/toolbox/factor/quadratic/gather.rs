//! Sieving until there are enough relations.

use super::family::Families;
use super::lanes::Lanes;
use super::relations::Relations;
use super::sieve;
use crate::watch::{Cancelled, Watch};

/// Sieves one family after another, until there are enough relations or no more families.
#[inline]
pub(super) fn gather(
    relations: &mut Relations<'_>,
    families: &mut Families<'_>,
    (columns, bytes): (&mut [Lanes], &mut [u8]),
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    while !relations.are_enough() {
        let Some(family) = families.next() else { break };
        sieve::sieve_family(relations.base, &family, (columns, bytes), watch, &mut |relation| {
            relations.add(relation);
            relations.are_enough()
        })?;
        #[cfg(feature = "alloc")]
        relations.show_share(watch);
    }
    Ok(())
}
