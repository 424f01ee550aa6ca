//! What the targets share: reading choices from the fuzzer's bytes, numbers that are hard to get
//! right, and the answers to expect.
//!
//! `tests/fuzz.rs` in the root package includes this file and the targets, to replay stored inputs.

#[cfg(feature = "std")]
pub mod certificate;
pub mod generator;
pub mod input;
pub mod int;
pub mod oracle;
pub mod shapes;

use input::Input;

/// Runs a target on one of the CPU paths, which all get the same share of the inputs.
pub fn fuzz(bytes: &[u8], target: fn(&mut Input)) {
    let mut input = Input::new(bytes);
    #[cfg(feature = "kernels")]
    {
        use {primekit::CpuPath, std::sync::LazyLock};
        static PATHS: LazyLock<Vec<CpuPath>> = LazyLock::new(|| CpuPath::supported().collect());
        CpuPath::set_limit(PATHS[(input.hash() >> 40) as usize % PATHS.len()]);
    }
    target(&mut input);
}
