//! The fast path: plain decimal digits that fit in a word, eight at a time.

const EACH_BYTE: u64 = u64::MAX / 255;
const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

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
