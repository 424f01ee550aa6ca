//! How primekit's own time grows with the width, on each CPU path.

use crate::inputs;
use crate::table::show;
use primekit::methods::{Bases, miller_rabin};
use primekit::{CpuPath, check};
use std::time::{Duration, Instant};

/// The best time of as many runs as start within 300 ms.
fn best(mut work: impl FnMut()) -> f64 {
    let (start, mut best) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(300) {
        let run = Instant::now();
        work();
        best = best.min(run.elapsed());
    }
    best.as_secs_f64()
}

/// Prints the time of each width from 128 to `last` bits, and its ratio to that of half the width.
fn table<W: FnMut()>(name: &str, last: u32, mut work_at: impl FnMut(u32) -> W) {
    let paths: Vec<_> = CpuPath::supported().collect();
    let headings: String = paths.iter().map(|path| format!(" {name}, {path} | Growth |")).collect();
    println!("| Bits |{headings}\n|--:|{}", "--:|--:|".repeat(paths.len()));
    let mut before = vec![None; paths.len()];
    for bits in (7..=last.ilog2()).map(|log| 1 << log) {
        let mut work = work_at(bits);
        print!("| {bits} |");
        for (&path, before) in paths.iter().zip(&mut before) {
            CpuPath::set_limit(path);
            let time = best(&mut work);
            let growth = before.replace(time).map(|before| format!("{:.1}", time / before));
            print!(" {} | {} |", show(time), growth.unwrap_or_default());
        }
        println!();
    }
}

pub fn run() {
    table("One round", 32_768, |bits| {
        let ((n, base), mut rng) = (inputs::number_and_base::<512>(bits), inputs::rng());
        move || _ = miller_rabin(&n, Bases::Given(&[base]), &mut rng).unwrap()
    });
    println!();
    table("`check`", 2048, |bits| {
        let (p, mut rng) = (inputs::primes::<32>(bits, 1)[0], inputs::rng());
        move || assert!(check(&p, &mut rng).unwrap().passed())
    });
}
