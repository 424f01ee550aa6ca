//! The arithmetic and the tests of primality, against outside answers. It runs with no features too.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod every_u32;
mod generators;
mod generic;
#[cfg(all(feature = "kernels", feature = "generate", feature = "toolbox"))]
mod interface;
#[cfg(all(feature = "kernels", feature = "generate", feature = "toolbox"))]
mod machine;
mod modular;
mod primality;
mod primitive;
mod vectors;
