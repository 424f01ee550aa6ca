//! Chains of Montgomery products on fused multiply-adds: four side by side, or one or two spread
//! over the lanes. The row kernels are their twins. They are not for secrets.
//!
//! A reduction is two half products, q = -t/n mod R and the top of t + q n, so that no digit waits
//! for another. Numbers are signed. With R at least 16 n they stay below 2 n in size, and no step
//! compares.

use super::columns::{BLOCK, Layout, Product};
use super::{Fma, ToNearest, vendor, vendor::Family};
use crate::kernels::{ChainKernel, ChainPlan, ChainWork, Chains, cost::Cost};
use crate::kernels::{chains::TABLE_ENTRIES, lanes::STACK_BYTES};
use crate::uint::limbs::{self, word};

const SPARE_BITS: u32 = 4;
const WIDEST_DIGIT: u32 = 50;
const NARROWEST_DIGIT: u32 = 40;

/// For one, two and four numbers, fitted on a Zen 3.
const COSTS: [Cost; 3] = [
    Cost { per_pair: 53, per_digit: 2300, fixed: 17_000 },
    Cost { per_pair: 115, per_digit: 2300, fixed: 19_000 },
    Cost { per_pair: 220, per_digit: 3300, fixed: 16_000 },
];
/// What those come to, in percent, where sums run on the ports of the products. Fitted on a
/// Skylake-SP.
const ELSEWHERE: [u32; 3] = [150, 200, 240];

/// The sizes of the scratch, in words. They hold a Lucas ladder at 1024
/// bits, a table of 16 powers at 4096 and at 8192, the lanes' budget, and a ladder at 32,768 bits.
const SCRATCH_WORDS: [usize; 5] = [512, 2176, 4352, STACK_BYTES / 8, 12_400];

/// The modulus, its inverse, the number, the quotient, and two for the product.
const WORKING_NUMBERS: usize = 6;
/// Their margins, and the step to an aligned start.
const PADDING: usize = 9 * BLOCK + 4;

/// The widest digits whose columns are exact. Four are the fewest that a reduction takes.
#[inline(never)]
fn layout(bits: u32, count: usize) -> Option<Layout> {
    let digits = |digit_bits| bits.saturating_add(SPARE_BITS).div_ceil(digit_bits);
    let mut digit_bits = WIDEST_DIGIT;
    while digits(digit_bits) + 2 > 1 << (53 - digit_bits) {
        digit_bits -= 1;
    }
    let digits = digits(digit_bits) as usize;
    (digit_bits >= NARROWEST_DIGIT && digits >= 4).then_some(Layout { count, digits, digit_bits })
}

/// The words for the work, and for a table of so many entries.
fn words_for(layout: &Layout, entries: usize) -> usize {
    (WORKING_NUMBERS + entries) * layout.words().next_multiple_of(4) + PADDING
}

impl ChainKernel for Fma {
    fn plan(&self, bits: u32, count: usize) -> Option<ChainPlan> {
        let layout = layout(bits, count)?;
        // Four are no quicker than one by one where their table would be short.
        let fits = match count {
            4 => words_for(&layout, TABLE_ENTRIES) <= STACK_BYTES / 8,
            _ => words_for(&layout, 2) <= SCRATCH_WORDS[4],
        };
        let digits = layout.digits as u32;
        let percent = if vendor::family() == Family::LateAmd { 100 } else { ELSEWHERE[count / 2] };
        let cycles = COSTS[count / 2].scaled(percent).cycles(digits);
        fits.then_some(ChainPlan { radix_bits: digits * layout.digit_bits, cycles })
    }

    fn run(&self, bits: u32, moduli: &[&[u64]], entries: usize, work: ChainWork) {
        let Some(layout) = layout(bits, moduli.len()) else { unreachable!("it has no plan") };
        let on_stack = match words_for(&layout, entries) {
            words if words <= SCRATCH_WORDS[0] => on_stack::<{ SCRATCH_WORDS[0] }>,
            words if words <= SCRATCH_WORDS[1] => on_stack::<{ SCRATCH_WORDS[1] }>,
            words if words <= SCRATCH_WORDS[2] => on_stack::<{ SCRATCH_WORDS[2] }>,
            words if words <= SCRATCH_WORDS[3] => on_stack::<{ SCRATCH_WORDS[3] }>,
            _ => on_stack::<{ SCRATCH_WORDS[4] }>,
        };
        on_stack(&mut |scratch| {
            let (mut chains, table) = Fused::new(*self, layout, moduli, scratch);
            work(&mut chains, table);
        });
    }
}

#[inline(never)]
fn on_stack<const WORDS: usize>(work: &mut dyn FnMut(&mut [u64])) {
    let scratch = &mut [0u64; WORDS];
    // A vector that starts on a multiple of its size never spans two cache lines.
    let start = scratch.as_ptr().addr().wrapping_neg() / 8 % 4;
    work(&mut scratch[start..]);
}

struct Fused<'a> {
    fma: Fma,
    layout: Layout,
    /// Each of these three has a margin of zeros on either side.
    x: &'a mut [u64],
    modulus: &'a mut [u64],
    /// -1/n mod R.
    neg_inverse: &'a mut [u64],
    /// These two have a margin above them, and the product has one before it too.
    quotient: &'a mut [u64],
    product: &'a mut [u64],
}

impl<'a> Fused<'a> {
    /// Also gives what is left of the zeroed `scratch`.
    #[inline(never)]
    fn new(
        fma: Fma,
        layout: Layout,
        moduli: &[&[u64]],
        scratch: &'a mut [u64],
    ) -> (Self, &'a mut [u64]) {
        let _mode = ToNearest::new();
        let (len, words) = (layout.words(), layout.words().next_multiple_of(4));
        let (x, scratch) = scratch.split_at_mut(words + 2 * BLOCK);
        let (modulus, scratch) = scratch.split_at_mut(words + 2 * BLOCK);
        let (neg_inverse, scratch) = scratch.split_at_mut(words + 2 * BLOCK);
        let (quotient, scratch) = scratch.split_at_mut(words + BLOCK);
        let (product, scratch) = scratch.split_at_mut(2 * words + 2 * BLOCK);
        for (lane, n) in moduli.iter().enumerate() {
            cut(&layout, &mut modulus[BLOCK + lane..BLOCK + len], n);
            let first_digit = word::inverse(limbs::limb(n, 0)).wrapping_neg();
            cut(&layout, &mut neg_inverse[BLOCK + lane..][..1], &[first_digit]);
        }
        // Newton's step from y to y (2 + n y) doubles the digits that are right.
        for _ in 0..=(layout.digits - 1).ilog2() {
            low_product(fma, &layout, quotient, &neg_inverse[BLOCK..], modulus);
            for digit in &mut quotient[..layout.count] {
                *digit = (f64::from_bits(*digit) + 2.0).to_bits();
            }
            low_product(fma, &layout, product, quotient, neg_inverse);
            neg_inverse[BLOCK..][..len].copy_from_slice(&product[..len]);
        }
        product.fill(0);
        (Self { fma, layout, x, modulus, neg_inverse, quotient, product }, scratch)
    }

    /// `x = x * a / R - less`, where an `a` that is not given is `x` for a square, and else is
    /// in the place of the quotient.
    #[inline(never)]
    fn step(&mut self, a: Option<&[u64]>, square_scale: Option<[f64; 4]>, less: &[u64]) {
        let _mode = ToNearest::new();
        let (fma, layout, len) = (self.fma, &self.layout, self.layout.words());
        let own = if square_scale.is_some() { &self.x[BLOCK..] } else { &*self.quotient };
        let (a, b, end) = (a.unwrap_or(own), &*self.x, 2 * len);
        let whole = Product { a, b, square_scale, addend: &[], start: 0, skipped: 0, end };
        layout.write(fma, &mut self.product[BLOCK..], &whole);
        low_product(fma, layout, self.quotient, &self.product[BLOCK..], self.neg_inverse);
        for (digit, &less) in self.product[BLOCK + len..].iter_mut().zip(less) {
            *digit = (f64::from_bits(*digit) - f64::from_bits(less)).to_bits();
        }
        // The low half is a multiple of R, so rounding its top two columns gives its carry.
        let skipped = layout.count.div_ceil(2);
        let start = len as isize - 4 * skipped as isize;
        let (a, b) = (&*self.quotient, &*self.modulus);
        let addend = &self.product[BLOCK + len - 4 * skipped..];
        let top = Product { a, b, square_scale: None, addend, start, skipped, end };
        layout.write(fma, &mut self.x[BLOCK..], &top);
    }
}

/// `out = a * b mod R`, with junk above it.
#[inline(never)]
fn low_product(fma: Fma, layout: &Layout, out: &mut [u64], a: &[u64], b: &[u64]) {
    // The short block goes first, where the columns are short.
    let end = layout.words();
    let skipped = (end.next_multiple_of(BLOCK) - end) / 4;
    let start = -4 * skipped as isize;
    layout.write(fma, out, &Product { a, b, square_scale: None, addend: &[], start, skipped, end });
}

/// Writes the signed digits of `value` to the first lane of `out`, and drops what does not fit.
#[inline(never)]
fn cut(layout: &Layout, out: &mut [u64], value: &[u64]) {
    let (spare, mut carry, mut place) = (64 - layout.digit_bits, 0, 0);
    for out in out.iter_mut().step_by(layout.count) {
        let plain = (limbs::bits_from(value, place) << spare >> spare) as i64 + carry;
        let digit = plain << spare >> spare;
        (*out, carry) = ((digit as f64).to_bits(), i64::from(digit != plain));
        place += layout.digit_bits;
    }
}

impl Chains for Fused<'_> {
    fn set(&mut self, lane: usize, value: &[u64]) {
        cut(&self.layout, &mut self.x[BLOCK + lane..BLOCK + self.layout.words()], value);
    }

    /// After a product with a value below n, a number is less than n in size.
    fn get(&self, lane: usize, out: &mut [u64], n: &[u64]) {
        let Layout { count, digit_bits, .. } = self.layout;
        let (mut pending, mut pending_bits, mut index) = (0i128, 0, BLOCK + lane);
        for limb in &mut *out {
            while pending_bits < 64 {
                let digit = f64::from_bits(limbs::limb(self.x, index)) as i64;
                pending += i128::from(digit) << pending_bits;
                (pending_bits, index) = (pending_bits + digit_bits, index + count);
            }
            (*limb, pending, pending_bits) = (pending as u64, pending >> 64, pending_bits - 64);
        }
        // The spare bits may reach into one more digit.
        let top = f64::from_bits(limbs::limb(self.x, index)) as i64;
        if pending + (i128::from(top) << pending_bits) < 0 {
            limbs::shared::add(out, n);
        }
    }

    fn numbers(&mut self) -> &mut [u64] {
        &mut self.x[BLOCK..][..self.layout.words()]
    }

    fn square(&mut self, doubled: u32) {
        let last = self.layout.count as u32 - 1;
        let scale = |lane: u32| [2.0, 4.0][(doubled >> (lane & last) & 1) as usize];
        self.step(None, Some([scale(0), scale(1), scale(2), scale(3)]), &[]);
    }

    fn mul(&mut self, y: &[u64]) {
        self.step(Some(y), None, &[]);
    }

    fn climb(&mut self, lane: usize, y: &[u64]) {
        let pairs = self.x[BLOCK..].chunks_exact(2).take(self.layout.digits);
        for (both, pair) in self.quotient.chunks_exact_mut(2).zip(pairs) {
            both.fill(pair[lane % 2]);
        }
        self.step(None, None, y);
    }
}
