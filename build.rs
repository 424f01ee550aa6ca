//! Tells the library what no stable `cfg` of the compiler does.

use std::{env, process::Command};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Without optimization, vector code is a hundred times slower than usual, and must not be chosen.
    if env::var_os("OPT_LEVEL").is_some_and(|level| level == "0") {
        println!("cargo::rustc-cfg=primekit_unoptimized");
    }
    // Only these levels unroll the loops over a band of digits.
    if env::var_os("OPT_LEVEL").is_some_and(|level| level == "2" || level == "3") {
        println!("cargo::rustc-cfg=primekit_unrolls");
    }
    // It brought AVX-512, and has two hints to the optimizer that 1.85 lacks.
    if compiler_minor_version().is_some_and(|minor| minor >= 89) {
        println!("cargo::rustc-cfg=primekit_rust_1_89");
    }
    if has_carrying_mul_add() {
        println!("cargo::rustc-cfg=primekit_carrying_mul_add");
    }
}

/// The 85 of `rustc 1.85.0`.
fn compiler_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

/// Whether every core of the target has a * b + c + d on 32-bit words as one instruction, in a
/// little-endian ABI that can spare the frame pointer and r9. The Cortex-M0 and M3 lack it, and on
/// the M33 it is an option, which `-C target-feature=+dsp` promises.
fn has_carrying_mul_add() -> bool {
    let [target, flags] = ["TARGET", "CARGO_ENCODED_RUSTFLAGS"].map(env::var);
    let (target, flags) = (target.unwrap_or_default(), flags.unwrap_or_default());
    let has_it = match target.split('-').next().unwrap_or_default() {
        "thumbv7em" | "thumbv7a" | "thumbv7neon" | "armv7" | "armv7a" | "armv7r" | "armv8r" => true,
        "thumbv8m.main" => flags.rfind("+dsp") > flags.rfind("-dsp"),
        _ => false,
    };
    let reserves_r9 = flags.contains("rwpi") || flags.contains("+reserve-r9");
    has_it && target.contains("eabi") && !reserves_r9
}
