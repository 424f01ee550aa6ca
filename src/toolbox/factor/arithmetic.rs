//! What the curves and the two stages compute with: one value in a ring, or one in each lane.

use crate::montgomery::{Element, Residue, Ring};
use crate::toolbox::factor::tuning::{StageSizes, stage_sizes};
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch};

/// Arithmetic mod n, in which each product may gain a fixed factor that is a unit. That changes no
/// ratio between terms of one degree, and no gcd with n.
pub(super) trait Arithmetic: Copy {
    type Number: Clone;
    /// What fills an array until it is written.
    const BLANK: Self::Number;

    fn sizes(&self) -> StageSizes;
    /// Charges so many products of one curve.
    fn spend(&self, products: u64, watch: &mut Watch) -> Result<(), Cancelled>;

    /// A fixed value that is coprime to n.
    fn unit(&self) -> Self::Number;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn square(&self, x: &Self::Number) -> Self::Number;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn sub(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn double(&self, x: &Self::Number) -> Self::Number;
    fn neg(&self, x: &Self::Number) -> Self::Number;
}

/// Defines methods that are the ring's own.
macro_rules! as_in_ring {
    ($($name:ident($($operand:ident),*)),*) => {$(
        #[inline(always)]
        fn $name(&self, $($operand: &Element<R>),*) -> Element<R> {
            Ring::$name(self, $($operand),*)
        }
    )*};
}

impl<R: Ring> Arithmetic for R {
    type Number = Element<R>;
    const BLANK: Element<R> = Residue(R::Int::ZERO);

    #[inline(always)]
    fn sizes(&self) -> StageSizes {
        const { stage_sizes(size_of::<R::Int>()) }
    }

    #[inline(always)]
    fn spend(&self, products: u64, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.spend(products)
    }

    #[inline(always)]
    fn unit(&self) -> Element<R> {
        self.one()
    }

    as_in_ring!(mul(a, b), square(x), add(a, b), sub(a, b), double(x), neg(x));
}
