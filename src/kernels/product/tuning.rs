//! Long products.

/// Up to so many limbs, a row kernel's product and its square beat Karatsuba's three halves.
pub(crate) const SCHOOLBOOK_LIMBS: [usize; 2] = [48, 96];

/// From this length a transform beats Karatsuba's method, on a kernel with fused products or on
/// the portable one. It never does without the optimizer or, as a rule, on a small device.
pub(crate) const fn least_transform_bits(is_fused: bool) -> Option<u32> {
    if !crate::target::OPTIMIZED || crate::target::SMALL_DEVICE {
        return None;
    }
    Some(if is_fused { 9_000 } else { 12_000 })
}

/// The cycles of a step of a power on transforms of 2^`levels` points, fitted on a Zen 3.
pub(crate) const fn transform_step_cycles(levels: u32, is_fused: bool) -> u64 {
    ((levels as u64) << levels) * if is_fused { 5 } else { 11 }
}

/// A block of a transform of up to so many vectors, with its roots, fits the first cache.
pub(crate) const CACHED_VECTORS: usize = 256;
