//! primekit beside its peers on other targets. Start it through `benches/peers/run`.
#![no_std]
#![no_main]

mod inputs;
mod table;
#[cfg_attr(target_arch = "arm", path = "cortex_m4.rs")]
#[cfg_attr(target_arch = "wasm32", path = "wasm.rs")]
mod target;
mod wide;
mod words;

fn print_table() {
    table::print_heading();
    words::rows();
    wide::rows();
}
