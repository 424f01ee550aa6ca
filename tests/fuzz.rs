//! Replays the fuzz targets' seeds and findings, on each CPU path. It needs no fuzzer.
//!
//! It is a program of its own because it moves the limit on CPU paths, which all threads share.
#![cfg(all(feature = "arbitrary", feature = "getrandom", feature = "serde", feature = "std"))]
#![allow(clippy::incompatible_msrv, reason = "the fuzz package needs a newer Rust")]

// The targets name their shared code as a crate.
extern crate self as primekit_fuzz;

#[path = "../fuzz/src/lib.rs"]
#[expect(dead_code, reason = "only libFuzzer calls `fuzz`")]
mod shared;

use primekit::CpuPath;
use shared::{certificate, generator, input, int, oracle, shapes};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, panic};

fn files(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz").join(folder);
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let shown = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    shown.map(|entry| entry.path()).collect()
}

/// A finding's name starts with that of its target, and a dash.
fn target_of(file: &Path) -> &str {
    file.file_stem().unwrap().to_str().unwrap().split('-').next().unwrap()
}

fn replay(target: &str, run: fn(&mut input::Input)) {
    static CPU_PATH: Mutex<()> = Mutex::new(());
    let _turn = CPU_PATH.lock().unwrap_or_else(PoisonError::into_inner);
    let findings = files("findings").into_iter().filter(|file| target_of(file) == target);
    for file in findings.chain(files(&format!("seeds/{target}"))) {
        let bytes = fs::read(&file).unwrap();
        for path in CpuPath::supported() {
            CpuPath::set_limit(path);
            let outcome = panic::catch_unwind(|| run(&mut input::Input::new(&bytes)));
            assert!(outcome.is_ok(), "{} fails on the {path} path", file.display());
        }
    }
}

macro_rules! targets {
    ($($target:ident),*) => {
        #[path = "../fuzz/fuzz_targets"]
        mod targets {
            $(pub mod $target;)*
        }

        $(#[test]
        fn $target() {
            replay(stringify!($target), targets::$target::run);
        })*

        #[test]
        fn no_target_or_finding_is_left_out() {
            for file in [files("fuzz_targets"), files("findings")].concat() {
                let is_replayed = [$(stringify!($target)),*].contains(&target_of(&file));
                assert!(is_replayed, "{} starts with no target's name", file.display());
            }
        }
    };
}

targets!(
    words,
    primality,
    arithmetic,
    ranges,
    factors,
    theory,
    methods,
    generation,
    proofs,
    forms,
    certificates,
    reader,
    stored
);
