//! Words in decimal, for output of millions of lines.

/// A block of eight digits holds the numbers below this.
const BLOCK: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// Appends `n` in decimal, several times as fast as `write!` does.
#[inline(always)]
pub fn push_decimal(text: &mut Vec<u8>, n: u64) {
    if n >= BLOCK {
        return push_blocks(text, n);
    }
    let block = eight_digits(n);
    let zeros = ((block ^ ZEROS).trailing_zeros() / 8).min(7);
    // A copy of fixed length and a cut cost less than a copy of varying length.
    let end = text.len() + 8 - zeros as usize;
    text.extend_from_slice(&(block >> (8 * zeros)).to_le_bytes());
    text.truncate(end);
}

#[inline(never)]
fn push_blocks(text: &mut Vec<u8>, n: u64) {
    push_decimal(text, n / BLOCK);
    text.extend_from_slice(&eight_digits(n % BLOCK).to_le_bytes());
}

/// The text of `n < BLOCK`, with its first digit in the lowest byte.
#[inline(always)]
fn eight_digits(n: u64) -> u64 {
    let four = |n: u32| u64::from(u32::from_le_bytes(FOUR_DIGITS[n as usize]));
    four(n as u32 / 10_000) | four(n as u32 % 10_000) << 32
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
        text.extend_from_slice(&FOUR_DIGITS[tail]);
    }

    #[cold]
    fn start_at(&mut self, head: u64) {
        let digits = head.to_string();
        self.head_digits[..digits.len()].copy_from_slice(digits.as_bytes());
        (self.head, self.head_len) = (head, digits.len());
    }
}

static FOUR_DIGITS: [[u8; 4]; 10_000] = {
    const fn digit(n: usize) -> u8 {
        b'0' + (n % 10) as u8
    }
    let (mut texts, mut n) = ([[0; 4]; 10_000], 0);
    while n < texts.len() {
        texts[n] = [digit(n / 1000), digit(n / 100), digit(n / 10), digit(n)];
        n += 1;
    }
    texts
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
