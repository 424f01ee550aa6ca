//! Sizes the module's stack.

/// At the widest type a test alone may take 1 MiB, which is all that a module gets by default.
const STACK_BYTES: usize = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
}
