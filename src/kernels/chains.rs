//! Kernels for whole chains of products, which keep their numbers in a form of their own.

/// The entries that a table of powers should have. Twice as many save under 3%.
pub(super) const TABLE_ENTRIES: usize = 16;

/// One, two or four numbers, each mod its own odd n, in Montgomery's form for some R. It takes
/// variable time.
pub(crate) trait Chains {
    /// Makes number `lane` this value below its modulus. All start as zero.
    fn set(&mut self, lane: usize, value: &[u64]);
    /// Number `lane`, fully reduced. The last two steps must have been [`set`](Self::set) and
    /// [`mul`](Self::mul).
    fn get(&self, lane: usize, out: &mut [u64], n: &[u64]);
    /// All the numbers, to be saved or restored.
    fn numbers(&mut self) -> &mut [u64];

    /// `x = x * x / R`, doubled where the lane's bit of `doubled` is set.
    fn square(&mut self, doubled: u32);
    /// `x = x * y / R`, for saved numbers `y`.
    fn mul(&mut self, y: &[u64]);
    /// `x = x * (number lane) / R - y`, for two numbers with one modulus, and a `y` as it was set.
    fn climb(&mut self, lane: usize, y: &[u64]);
}

/// Work on [`Chains`], with scratch to save their numbers at least twice.
pub(crate) type ChainWork<'a> = &'a mut dyn FnMut(&mut dyn Chains, &mut [u64]);

/// What a kernel would make of some moduli.
#[derive(Clone, Copy)]
pub(crate) struct ChainPlan {
    /// R is 2 to this power. It is at most 55 bits longer than the moduli, or as long as their limbs.
    pub(crate) radix_bits: u32,
    /// For a step of all the chains.
    pub(crate) cycles: u64,
}

/// A maker of [`Chains`].
pub(crate) trait ChainKernel {
    /// For `count` moduli of up to `bits` bits, if it can take them.
    fn plan(&self, bits: u32, count: usize) -> Option<ChainPlan>;
    /// Runs `work` as planned, with scratch to save the numbers `entries` times if it can spare that.
    fn run(&self, bits: u32, moduli: &[&[u64]], entries: usize, work: ChainWork);
}
