//! A sorted list of powers, in the space of three integers.

use crate::uint::{Integer, limbs};

/// Powers of distinct bases above 1, in rising order, whose product fits a `T`.
///
/// A base without its leading bit is no longer than its logarithm, so all of them fit one `T`
/// side by side. So do the exponents, in unary. The least base is at the low end.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Powers<T> {
    /// The bases, without their leading bits.
    bases: T,
    /// A bit at the last place of each base.
    base_ends: T,
    /// For each exponent e, a one after e - 1 zeros.
    exponents: T,
}

fn low_bits<T: Integer>(value: T, count: u32) -> T {
    value & ((T::ONE << count) - T::ONE)
}

/// Puts `field`, of `width` bits, into `value` at `place`, and moves the higher bits up.
fn splice<T: Integer>(value: &mut T, place: u32, width: u32, field: T) {
    *value = ((*value >> place) << width | field) << place | low_bits(*value, place);
}

/// Where the field that ends at `end` starts, given a bit at the last place of each field.
fn start_of<T: Integer>(ends: T, end: u32) -> u32 {
    low_bits(ends, end - 1).bits()
}

/// The length of the field that starts at `start`, if there is one, given the same.
#[inline]
fn length_from<T: Integer>(ends: &T, start: u32) -> Option<u32> {
    if const { T::BITS <= 128 } {
        let ahead = *ends >> start;
        return (!ahead.is_zero()).then(|| ahead.trailing_zeros() + 1);
    }
    ends.with_limbs(|ends| {
        let (first, skipped) = (start / 64, start % 64);
        let later = &ends[first as usize + 1..];
        match ends[first as usize] >> skipped {
            0 if limbs::trim(later).is_empty() => None,
            0 => Some(64 - skipped + limbs::trailing_zeros(later) + 1),
            ahead => Some(ahead.trailing_zeros() + 1),
        }
    })
}

impl<T: Integer> Powers<T> {
    pub(super) const EMPTY: Self = Self { bases: T::ZERO, base_ends: T::ZERO, exponents: T::ZERO };

    /// The same in another type, which must hold their product.
    #[inline]
    pub(super) fn cast<V: Integer>(&self) -> Powers<V> {
        let Self { bases, base_ends, exponents } = self;
        Powers { bases: bases.cast(), base_ends: base_ends.cast(), exponents: exponents.cast() }
    }

    /// The base in this field. It reads no other limbs, so a short one is cheap in any type.
    #[inline]
    fn base(&self, start: u32, width: u32) -> T {
        if const { T::BITS <= 128 } {
            return low_bits(self.bases >> start, width) | T::ONE << width;
        }
        let read =
            |limb: u32| self.bases.with_limbs(|all| limbs::bits_from(all, start + 64 * limb));
        let (mut base, top, leading) = (T::ZERO, width / 64, 1 << (width % 64));
        base.with_limbs_mut(|base| {
            (0..top).for_each(|limb| base[limb as usize] = read(limb));
            base[top as usize] = read(top) & (leading - 1) | leading;
        });
        base
    }

    /// [`insert`](Self::insert) for a base above all the others, which end at `end`. That moves on.
    #[inline]
    pub(super) fn push(&mut self, end: &mut Cursor, base: T, exponent: u32) {
        let width = base.bits() - 1;
        self.bases = self.bases | low_bits(base, width) << end.base;
        *end = Cursor { base: end.base + width, exponent: end.exponent + exponent };
        self.base_ends = self.base_ends | T::ONE << (end.base - 1);
        self.exponents = self.exponents | T::ONE << (end.exponent - 1);
    }

    /// Multiplies by `base^exponent`, for an exponent above 0. It is quickest in rising order.
    pub(super) fn insert(&mut self, base: T, exponent: u32) {
        let (mut place, mut exponent_place) = (self.base_ends.bits(), self.exponents.bits());
        while place > 0 {
            let start = start_of(self.base_ends, place);
            let other = self.base(start, place - start);
            if other == base {
                return splice(&mut self.exponents, exponent_place - 1, exponent, T::ZERO);
            } else if other < base {
                break;
            }
            (place, exponent_place) = (start, start_of(self.exponents, exponent_place));
        }
        let width = base.bits() - 1;
        splice(&mut self.bases, place, width, low_bits(base, width));
        splice(&mut self.base_ends, place, width, T::ONE << (width - 1));
        splice(&mut self.exponents, exponent_place, exponent, T::ONE << (exponent - 1));
    }

    /// The base and the exponent at `cursor`, which moves on.
    #[inline]
    pub(super) fn read(&self, cursor: &mut Cursor) -> Option<(T, u32)> {
        let width = length_from(&self.base_ends, cursor.base)?;
        let exponent = length_from(&self.exponents, cursor.exponent)?;
        let start = cursor.base;
        *cursor = Cursor { base: start + width, exponent: cursor.exponent + exponent };
        // A word is written where the caller wants it. The general way copies the whole type twice.
        if const { T::BITS > 256 } && width < 64 {
            let word = low_bits(self.bases.with_limbs(|all| limbs::bits_from(all, start)), width);
            return Some((T::small(word | 1 << width), exponent));
        }
        Some((self.base(start, width), exponent))
    }
}

/// Where a base and its exponent start in a [`Powers`]. The default is the place of the least.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    base: u32,
    exponent: u32,
}
