//! Multiplicative orders.

use super::phi::factors_of_phi;
use crate::montgomery::{Modulus, Uint};
use crate::target::out_of_line;
use crate::toolbox::factor::{Factors, factor};
use crate::toolbox::number::{NumberError, gcd};
use crate::uint::narrow;

/// The order of `a` mod `n`: the least k above 0 with a^k = 1. It factors `n`, and p - 1 for each
/// prime p of `n`.
///
/// # Errors
/// [`NumberError::Zero`] if `n` is 0; [`NumberError::NotCoprime`] if `a` shares a factor with it.
///
/// ```
/// // 1/7 = 0.142857... repeats after six digits.
/// assert_eq!(primekit::group::order(&10u32, &7), Ok(6));
/// ```
pub fn order<T: Uint>(a: &T, n: &T) -> Result<T, NumberError> {
    narrow!(T, a.max(n), |larger| out_of_line(|| {
        let (a, n) = (&larger.same_width(a), &n.cast());
        let modulus = modulus_of_unit(a, n)?;
        Ok(order_dividing(a, &modulus, &factors_of_phi(factor(n).iter())?)?.cast())
    }))
}

/// [`order`] from the caller's factors of any multiple of it, such as phi(n), or p - 1 for a prime.
///
/// # Errors
/// As for [`order`], and [`NumberError::WrongFactors`] if `multiple` is incomplete or is no
/// multiple of the order.
///
/// ```
/// use primekit::{factor, group::order_with_factors};
///
/// assert_eq!(order_with_factors(&2u32, &127, &factor(&126)), Ok(7));
/// assert!(order_with_factors(&2u32, &127, &factor(&127)).is_err());
/// ```
pub fn order_with_factors<T: Uint>(a: &T, n: &T, multiple: &Factors<T>) -> Result<T, NumberError> {
    let multiple_value = multiple.product();
    narrow!(T, a.max(n).max(&multiple_value), |largest| out_of_line(|| {
        let a = &largest.same_width(a);
        Ok(order_dividing(a, &modulus_of_unit(a, &n.cast())?, &multiple.cast())?.cast())
    }))
}

fn modulus_of_unit<T: Uint>(a: &T, n: &T) -> Result<Modulus<T>, NumberError> {
    let modulus = Modulus::new(*n).ok_or(NumberError::Zero)?;
    if gcd(a, n) == T::ONE { Ok(modulus) } else { Err(NumberError::NotCoprime) }
}

/// Takes each prime out of the multiple, and puts it back until the power is 1 again (Cohen,
/// Algorithm 1.4.3).
fn order_dividing<T: Uint>(a: &T, n: &Modulus<T>, multiple: &Factors<T>) -> Result<T, NumberError> {
    let (one, mut order) = (T::ONE % n.get(), multiple.product());
    if !multiple.is_complete() || n.pow(a, &order) != one {
        return Err(NumberError::WrongFactors);
    }
    for (q, exponent) in multiple.iter() {
        order = (0..exponent).fold(order, |order, _| order / q);
        let mut power = n.pow(a, &order);
        while power != one {
            (power, order) = (n.pow(&power, &q), order * q);
        }
    }
    Ok(order)
}
