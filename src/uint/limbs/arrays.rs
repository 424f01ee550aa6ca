//! A slice as arrays, which the standard library has only from Rust 1.88.

/// The whole arrays of `N` items that `items` starts with.
#[inline(always)]
pub(crate) fn arrays<T, const N: usize>(
    items: &[T],
) -> impl DoubleEndedIterator<Item = &[T; N]> + Clone {
    items.chunks_exact(N).map(|chunk| chunk.first_chunk().expect("it has N items"))
}

/// The same, to be changed.
#[inline(always)]
pub(crate) fn arrays_mut<T, const N: usize>(items: &mut [T]) -> impl Iterator<Item = &mut [T; N]> {
    items.chunks_exact_mut(N).map(|chunk| chunk.first_chunk_mut().expect("it has N items"))
}
