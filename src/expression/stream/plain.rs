//! The fast path: plain decimal digits that fit in a word, eight at a time.

use alloc::vec::Vec;

const EACH_BYTE: u64 = u64::MAX / 255;
const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The words of a line that has nothing else but separators, and no second reading: none starts
/// with a zero, and no comma could be part of a number.
pub(super) fn words(line: &str) -> Option<Vec<u64>> {
    let has_cells = line.contains(';') || line.contains('\t');
    let (mut words, mut rest) = (Vec::new(), line.as_bytes());
    while let Some((&first, after)) = rest.split_first() {
        let digits = |bytes: &[u8]| bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        rest = match first {
            b'1'..=b'9' => {
                let slow = || line[line.len() - rest.len()..][..digits(rest)].parse().ok();
                let (word, length) =
                    leading_word(rest).or_else(|| Some((slow()?, digits(rest))))?;
                words.push(word);
                &rest[length..]
            }
            b' ' | b'\t' | b';' => after,
            b',' if digits(after) == 0 => after,
            b',' if digits(after) != 3 && !has_cells => after,
            _ => return None,
        };
    }
    Some(words)
}

/// The value of the digits that `bytes` starts with, and how many they are.
///
/// `None` if there are none, too many, or too few bytes to look ahead.
#[inline]
pub(super) fn leading_word(bytes: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut length) = (0u64, 0);
    for block in bytes.get(..24)?.chunks_exact(8) {
        let digits = u64::from_le_bytes(*block.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
        // Adding 118 sets a byte's top bit if it is over 9. A carry spoils only later bytes.
        let others = (digits.wrapping_add(EACH_BYTE * 118) | digits) & (EACH_BYTE * 128);
        let count = others.trailing_zeros() / 8;
        let last_digits = eight_digits(digits.checked_shl(64 - 8 * count).unwrap_or(0));
        value = value.checked_mul(POWERS_OF_TEN[count as usize])?.checked_add(last_digits)?;
        length += count as usize;
        if count < 8 {
            return (length > 0).then_some((value, length));
        }
    }
    None
}

/// Joins eight digits, the most significant in the lowest byte, into pairs, fours and one value.
#[inline]
fn eight_digits(digits: u64) -> u64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}
