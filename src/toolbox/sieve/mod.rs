//! The sieve of Eratosthenes. Nothing here needs a primality test.

#[cfg(feature = "alloc")]
mod buckets;
#[cfg(feature = "alloc")]
mod cycles;
#[cfg(feature = "alloc")]
mod formula;
#[cfg(feature = "alloc")]
mod large;
#[cfg(feature = "alloc")]
mod patterns;
#[cfg(feature = "alloc")]
mod segmented;
#[cfg(feature = "alloc")]
mod select;
mod small;
#[cfg(feature = "alloc")]
mod tasks;
#[cfg(feature = "alloc")]
pub(crate) mod tuning;
mod wheel;

#[cfg(feature = "alloc")]
pub(crate) use formula::prime_pi;
#[cfg(feature = "alloc")]
pub(crate) use segmented::Sieve;
pub(crate) use small::SmallPrimes;
#[cfg(feature = "alloc")]
pub use tasks::CountError;
#[cfg(feature = "alloc")]
pub(crate) use tasks::Counting;

/// `len` copies of `value`, or `None` if memory is short: callers then do without the heap.
#[cfg(feature = "alloc")]
fn filled<T: Clone>(len: usize, value: T) -> Option<alloc::vec::Vec<T>> {
    let mut vector = alloc::vec::Vec::new();
    vector.try_reserve_exact(len).ok()?;
    vector.resize(len, value);
    Some(vector)
}

/// Appends `item`, or gives `None` if memory is short.
#[cfg(feature = "alloc")]
fn push<T>(vector: &mut alloc::vec::Vec<T>, item: T) -> Option<()> {
    vector.try_reserve(1).ok().map(|()| vector.push(item))
}

/// All of `items`, or `None` if memory is short.
#[cfg(feature = "alloc")]
fn collected<T>(mut items: impl Iterator<Item = T>) -> Option<alloc::vec::Vec<T>> {
    let mut vector = alloc::vec::Vec::new();
    items.try_for_each(|item| push(&mut vector, item)).map(|()| vector)
}
