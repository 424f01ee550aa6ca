//! Words in decimal, for output of millions of lines.

/// Appends `n` in decimal, several times as fast as `write!` does.
#[inline]
pub fn push_decimal(text: &mut Vec<u8>, n: u64) {
    const BLOCK: u64 = 100_000_000;
    let (leading, full): (u64, &[u64]) = if n < BLOCK {
        (n, &[])
    } else if n < BLOCK * BLOCK {
        (n / BLOCK, &[n % BLOCK])
    } else {
        (n / (BLOCK * BLOCK), &[n / BLOCK % BLOCK, n % BLOCK])
    };
    let ascii = |digits: u64| (digits | u64::from_le_bytes([b'0'; 8])).to_le_bytes();
    let digits = eight_digits(leading);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    // A copy of fixed length and a cut cost less than a copy of varying length.
    text.extend_from_slice(&ascii(digits >> (8 * zeros)));
    text.truncate(text.len() - zeros as usize);
    for &block in full {
        text.extend_from_slice(&ascii(eight_digits(block)));
    }
}

/// The digits of `n < 10^8`, one a byte, the most significant in the lowest.
#[inline]
fn eight_digits(n: u64) -> u64 {
    // Each step halves every lane; the products stand for division by 100 and by 10.
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - 10 * tens) << 8)
}

/// Writes numbers that lie close together. All but the last four digits are kept from the one before.
#[derive(Default)]
pub struct Neighbours {
    head: u64,
    head_digits: [u8; 16],
    head_len: usize,
}

impl Neighbours {
    #[inline]
    pub fn push(&mut self, text: &mut Vec<u8>, n: u64) {
        let (head, tail) = (n / 10_000, (n % 10_000) as usize);
        if head == 0 {
            return push_decimal(text, n);
        } else if head != self.head {
            self.start_at(head);
        }
        let head_end = text.len() + self.head_len;
        text.extend_from_slice(&self.head_digits);
        text.truncate(head_end);
        let ([a, b], [c, d]) = (PAIRS[tail / 100], PAIRS[tail % 100]);
        text.extend_from_slice(&[a, b, c, d]);
    }

    #[cold]
    fn start_at(&mut self, head: u64) {
        let digits = head.to_string();
        self.head_digits[..digits.len()].copy_from_slice(digits.as_bytes());
        (self.head, self.head_len) = (head, digits.len());
    }
}

static PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut n) = ([[0; 2]; 100], 0);
    while n < 100 {
        pairs[n as usize] = [b'0' + n / 10, b'0' + n % 10];
        n += 1;
    }
    pairs
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fast_decimal_agrees_with_the_standard_library() {
        let every_four_digits = (0..10_000).flat_map(|n| [n, n * 10_000, n * 1_000_100_010_001]);
        let edges = (0..20).flat_map(|k| [10u64.pow(k) - 1, 10u64.pow(k)]);
        let mut neighbours = Neighbours::default();
        for n in every_four_digits.chain(edges).chain(u64::MAX - 20_000..=u64::MAX) {
            let mut text = b"x".to_vec();
            push_decimal(&mut text, n);
            neighbours.push(&mut text, n);
            assert_eq!(text, format!("x{n}{n}").as_bytes());
        }
    }
}
