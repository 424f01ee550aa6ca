//! The classical tests, their working, and the number theory under them.
#![cfg(feature = "toolbox")]

#[cfg(feature = "cli")]
#[path = "../common/command.rs"]
mod command;
#[path = "../common/mod.rs"]
mod common;

mod classical;
#[cfg(feature = "cli")]
mod commands;
mod group;
mod liars;
mod naive;
mod number;
mod pseudoprimes;
mod widths;
mod working;
