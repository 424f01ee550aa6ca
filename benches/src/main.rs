//! `cargo bench`: each area's rows under criterion, then one table. See docs/benchmarks.md.

mod factors;
mod generation;
mod inputs;
mod montgomery;
mod peers;
mod proofs;
mod ranges;
mod row;
mod table;
mod wide;
mod words;

use criterion::Criterion;
use primekit::CpuPath;
use row::Area;
use std::{env, process, time::Duration};
use table::Table;

fn main() {
    if let Some(name) = env::var_os("PRIMEKIT_CPU") {
        CpuPath::set_limit(name.to_string_lossy().parse().unwrap_or_else(|error| {
            eprintln!("PRIMEKIT_CPU: {error}");
            process::exit(2)
        }));
    }
    // Criterion's own defaults would take over half an hour. Its options override these.
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300))
        .nresamples(2000)
        .configure_from_args();

    let mut table = Table::default();
    for (name, rows) in [
        ("montgomery", montgomery::rows as fn(&mut Area)),
        ("words", words::rows),
        ("wide", wide::rows),
        ("generation", generation::rows),
        ("ranges", ranges::rows),
        ("factors", factors::rows),
        ("proofs", proofs::rows),
    ] {
        rows(&mut Area::new(name, &mut criterion, &mut table));
    }
    criterion.final_summary();

    // By criterion's rule, any other run only tries each row once.
    let given = |flag| env::args_os().any(|argument| argument == flag);
    if given("--bench") && !given("--test") {
        table.print();
    }
}
