//! The operators and comparisons of [`Signed`].

use super::Signed;
use crate::uint::limbs;
use core::{cmp::Ordering, ops};

impl ops::Neg for Signed {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.negative, self.limbs)
    }
}

/// Each operator takes a `Signed` or a reference on the left, and either or an `i64` on the right.
macro_rules! operators {
    ($($Trait:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl ops::$Trait<&Signed> for &Signed {
            type Output = Signed;

            fn $method(self, $b: &Signed) -> Signed {
                let $a = self;
                $body
            }
        }
        operators!(@forward $Trait $method: Signed, &Signed, |b| b);
        operators!(@forward $Trait $method: Signed, Signed, |b| &b);
        operators!(@forward $Trait $method: &Signed, Signed, |b| &b);
        operators!(@forward $Trait $method: Signed, i64, |b| &Signed::from(b));
        operators!(@forward $Trait $method: &Signed, i64, |b| &Signed::from(b));
    )*};
    (@forward $Trait:ident $method:ident: $Left:ty, $Right:ty, |$b:ident| $borrowed:expr) => {
        impl ops::$Trait<$Right> for $Left {
            type Output = Signed;

            fn $method(self, $b: $Right) -> Signed {
                <&Signed as ops::$Trait<&Signed>>::$method(&self, $borrowed)
            }
        }
    };
}

operators! {
    Add add |a, b| a.plus(b.negative, &b.limbs);
    Sub sub |a, b| a.plus(!b.negative, &b.limbs);
    Mul mul |a, b| a.times(b);
    Div div |a, b| a.div_rem(b).0;
    Rem rem |a, b| a.div_rem(b).1;
}

impl Ord for Signed {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = limbs::compare(&self.limbs, &other.limbs);
        let by_sign = other.negative.cmp(&self.negative);
        by_sign.then(if self.negative { by_magnitude.reverse() } else { by_magnitude })
    }
}

impl PartialOrd for Signed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Signed {
    fn eq(&self, other: &i64) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd<i64> for Signed {
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}

impl ops::Shl<u32> for Signed {
    type Output = Self;

    fn shl(self, shift: u32) -> Self {
        let mut shifted = alloc::vec![0; self.bits().saturating_add(shift).div_ceil(64) as usize];
        limbs::copy(&mut shifted, self.limbs());
        limbs::shl(&mut shifted, shift);
        Self::new(self.is_negative(), shifted)
    }
}

/// It rounds towards zero.
impl ops::Shr<u32> for &Signed {
    type Output = Signed;

    fn shr(self, shift: u32) -> Signed {
        let starts = (shift..self.bits()).step_by(64);
        let shifted = starts.map(|start| limbs::bits_from(self.limbs(), start)).collect();
        Signed::new(self.is_negative(), shifted)
    }
}

impl ops::Shr<u32> for Signed {
    type Output = Self;

    fn shr(self, shift: u32) -> Self {
        &self >> shift
    }
}
