//! The compact form of a rising list: its length, then the gap before each entry, all in LEB128.

use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::Path;

/// The list of every strong pseudoprime to 2, 3 and 5 below 2^64.
pub const COMMITTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/pseudoprimes.bin");

/// The entries of a compact list, in rising order.
pub fn read(path: &Path) -> Result<Vec<u64>> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    decode(&bytes).with_context(|| format!("{} is not a compact list", path.display()))
}

/// Stores `entries`, which rise.
pub fn write(path: &Path, entries: &[u64]) -> Result<()> {
    fs::write(path, encode(entries)).with_context(|| format!("cannot write {}", path.display()))
}

fn encode(entries: &[u64]) -> Vec<u8> {
    let mut bytes = Vec::new();
    push_number(&mut bytes, entries.len() as u64);
    let mut previous = 0;
    for &entry in entries {
        assert!(entry > previous, "the entries must rise");
        push_number(&mut bytes, entry - previous);
        previous = entry;
    }
    bytes
}

fn decode(mut bytes: &[u8]) -> Result<Vec<u64>> {
    let mut entries = Vec::new();
    let mut entry = 0u64;
    for _ in 0..take_number(&mut bytes)? {
        let gap = take_number(&mut bytes)?;
        ensure!(gap > 0, "an entry is repeated");
        entry = entry.checked_add(gap).context("an entry is 2^64 or more")?;
        entries.push(entry);
    }
    ensure!(bytes.is_empty(), "it goes on after its last entry");
    Ok(entries)
}

/// Seven bits a byte, lowest first; the top bit says that more follow.
fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Result<u64> {
    let mut number = 0u128;
    for shift in (0..64).step_by(7) {
        let byte = bytes.split_off_first().context("it is cut short")?;
        number |= u128::from(byte & 0x7f) << shift;
        if byte & 0x80 == 0 {
            return u64::try_from(number).context("a number is 2^64 or more");
        }
    }
    bail!("a number has more than ten bytes")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_is_its_length_and_its_gaps() {
        assert_eq!(encode(&[5, 305]), [2, 5, 0xac, 0x02]);
        let entries = [1, 128, 25_326_001, u64::MAX];
        assert_eq!(decode(&encode(&entries)).unwrap(), entries);
    }

    #[test]
    fn a_damaged_list_is_refused() {
        let whole = encode(&[25_326_001, u64::MAX]);
        for length in 0..whole.len() {
            assert!(decode(&whole[..length]).is_err());
        }
        assert!(decode(&[&whole[..], &[1]].concat()).is_err());
        assert!(decode(&[&[3], &whole[1..], &[1]].concat()).is_err());
        assert!(decode(&[2, 5, 0]).is_err());
        assert!(decode(&[0xff; 11]).is_err());
    }
}
