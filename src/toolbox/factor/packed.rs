//! A sorted list of powers, in the space of three integers.

use crate::uint::Integer;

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

impl<T: Integer> Powers<T> {
    pub(super) const EMPTY: Self = Self { bases: T::ZERO, base_ends: T::ZERO, exponents: T::ZERO };

    fn base(&self, start: u32, end: u32) -> T {
        low_bits(self.bases, end) >> start | T::ONE << (end - start)
    }

    /// Multiplies by `base^exponent`, for an exponent above 0. It is quickest in rising order.
    pub(super) fn insert(&mut self, base: T, exponent: u32) {
        let (mut place, mut exponent_place) = (self.base_ends.bits(), self.exponents.bits());
        while place > 0 {
            let start = start_of(self.base_ends, place);
            let other = self.base(start, place);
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

    /// Takes out the least base, with its exponent.
    pub(super) fn pop(&mut self) -> Option<(T, u32)> {
        if self.base_ends.is_zero() {
            return None;
        }
        let width = self.base_ends.trailing_zeros() + 1;
        let (base, exponent) = (self.base(0, width), self.exponents.trailing_zeros() + 1);
        self.bases = self.bases >> width;
        self.base_ends = self.base_ends >> width;
        self.exponents = self.exponents >> exponent;
        Some((base, exponent))
    }
}
