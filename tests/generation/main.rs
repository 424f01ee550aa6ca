//! Random primes, and checking the parameters of others.
#![cfg(feature = "generate")]

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "cli")]
mod command;
mod parameters;
mod primes;
mod rsa;
