//! Long products.

/// From this length a transform beats Karatsuba's method, on a kernel with fused products or on
/// the portable one. It never does without the optimizer or, as a rule, on a small device.
pub(crate) const fn least_transform_bits(is_fused: bool) -> Option<u32> {
    if !crate::target::OPTIMIZED || crate::target::SMALL_DEVICE {
        return None;
    }
    Some(if is_fused { 9_000 } else { 12_000 })
}
