//! Exact arithmetic for expressions, within the limit on size. Intermediates may be negative, as
//! in `1 - 2 + 8`.

use super::{ErrorKind, Number};
use crate::primality::is_prime;
use crate::proofs::forms::Form;
use crate::uint::limbs;
use crate::uint::{MAX_BITS, Signed};

type Outcome<T> = Result<T, ErrorKind>;

/// The most bits of an intermediate. It leaves room for `2^32768 - 1` and `a*b/c`.
pub(super) const INTERMEDIATE_BITS: u32 = 2 * MAX_BITS;

/// An integer. The parser keeps sums and products [`within`](Self::within) its limit.
pub(super) struct Value(Signed);

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self(Signed::new(false, number.limbs().to_vec()))
    }
}

impl Value {
    fn new(value: Signed) -> Outcome<Self> {
        Self(value).within(INTERMEDIATE_BITS)
    }

    pub(super) fn within(self, max_bits: u32) -> Outcome<Self> {
        if self.0.bits() <= max_bits { Ok(self) } else { Err(ErrorKind::TooWide) }
    }

    /// Its form, if it has one and is too wide for a [`Number`].
    pub(super) fn giant_form(&self) -> Option<Form> {
        Form::of(&self.0).filter(|form| form.bits() > MAX_BITS)
    }

    /// The place of the one bit in its power, if it is 2, 4, 8 and so on, and that place is a `u32`.
    pub(super) fn place_of_power(&self, exponent: &Self) -> Option<u32> {
        let twos = limbs::trailing_zeros(self.0.limbs());
        let is_power_of_two = self.0 > 1 && self.0.bits() == twos + 1;
        exponent.0.to().filter(|_| is_power_of_two).and_then(|exponent| twos.checked_mul(exponent))
    }

    pub(super) fn bit(place: u32) -> Self {
        Self(Signed::from(1) << place)
    }

    pub(super) fn natural(self) -> Outcome<Number> {
        match self.0.is_negative() {
            true => Err(ErrorKind::Negative),
            false if self.0.bits() > MAX_BITS => Err(ErrorKind::TooWide),
            false => Ok(Number::from_limbs(self.0.limbs())),
        }
    }

    /// How many words it has, counting zero as one.
    pub(super) fn words(&self) -> u64 {
        self.0.limbs().len().max(1) as u64
    }

    pub(super) fn negated(self) -> Self {
        Self(-self.0)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    pub(super) fn times(self, other: Self) -> Outcome<Self> {
        Ok(Self(self.0 * other.0))
    }

    pub(super) fn divided_by(self, other: Self) -> Outcome<Self> {
        if other.0.is_zero() {
            return Err(ErrorKind::DivisionByZero);
        }
        let dividend = if other.0.is_negative() { -self.0 } else { self.0 };
        let (quotient, remainder) = dividend.div_rem(&other.0.abs());
        if remainder.is_zero() { Ok(Self(quotient)) } else { Err(ErrorKind::NotWhole) }
    }

    pub(super) fn raised_to(self, Self(exponent): Self) -> Outcome<Self> {
        let negative = self.0.is_negative() && exponent.is_odd();
        let size = match self.0.bits() {
            _ if exponent.is_zero() => Signed::from(1),
            0 if exponent.is_negative() => return Err(ErrorKind::DivisionByZero),
            0 | 1 => self.0.abs(),
            _ if exponent.is_negative() => return Err(ErrorKind::NotWhole),
            _ => power(&self.0.abs(), Self(exponent).count()?)?,
        };
        Ok(Self(if negative { -size } else { size }))
    }

    pub(super) fn factorial(self) -> Outcome<Self> {
        product(2..=self.count()?.into())
    }

    pub(super) fn primorial(self) -> Outcome<Self> {
        product((2..=self.count()?.into()).filter(|&n| is_prime(n)))
    }

    /// An exponent or a factorial's operand: beyond 32 bits the result is far over the limit.
    fn count(self) -> Outcome<u32> {
        let count = self.natural()?.to_u64().and_then(|count| count.try_into().ok());
        count.ok_or(ErrorKind::TooWide)
    }
}

/// Stops at the limit, which any base above 1 reaches within 17 squarings.
fn power(base: &Signed, exponent: u32) -> Outcome<Signed> {
    if let Some(power) = base.to().and_then(|base: u128| base.checked_pow(exponent)) {
        return Ok(Signed::of(&power));
    }
    let mut power = base.clone();
    for place in (0..exponent.ilog2()).rev() {
        power = Value::new(power.squared())?.0;
        if exponent >> place & 1 == 1 {
            power = Value::new(power * base)?.0;
        }
    }
    Ok(power)
}

/// Stops at the limit, which a few thousand factors reach.
fn product(factors: impl Iterator<Item = u64>) -> Outcome<Value> {
    let (mut total, mut recent) = (Signed::from(1), 1u64);
    for factor in factors {
        recent = match recent.checked_mul(factor) {
            Some(product) => product,
            None => {
                total.push_digit(recent, 0);
                total = Value::new(total)?.0;
                factor
            }
        };
    }
    Value::new(total * Signed::of(&recent))
}
