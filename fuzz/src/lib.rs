//! What the targets share: reading choices from the fuzzer's bytes, numbers that are hard to get
//! right, and the answers to expect.
//!
//! `tests/fuzz.rs` in the root package includes this file and the targets, to replay stored inputs.

pub mod certificate;
pub mod generator;
pub mod input;
pub mod int;
pub mod oracle;
pub mod shapes;

use input::Input;
use primekit::CpuPath;

/// Runs a target on one of the CPU paths, which all get the same share of the inputs.
pub fn fuzz(bytes: &[u8], target: fn(&mut Input)) {
    let mut input = Input::new(bytes);
    let place = (input.hash() >> 40) as usize % CpuPath::supported().count();
    CpuPath::set_limit(CpuPath::supported().nth(place).unwrap());
    target(&mut input);
}
