//! Prints the table of docs/stack.md: the stack that each public function takes, by width.
//!
//! It paints the stack, calls the function, and looks how deep the paint is gone.

mod calls;

use primekit::{CpuPath, U, U256, U1024, U4096, U32768};
use std::{fs::File, hint::black_box, os::unix::fs::FileExt, thread};

const PAINTED: usize = 2 << 20;
const PAINT: u8 = 0xa5;

#[inline(never)]
fn paint() {
    black_box(&[black_box(PAINT); PAINTED]);
}

/// The bytes of stack that `call` takes.
#[inline(never)]
fn depth(call: &dyn Fn()) -> usize {
    let (memory, mut dead) = (File::open("/proc/self/mem").unwrap(), vec![0; PAINTED]);
    let top = black_box(&raw const memory).addr();
    paint();
    black_box(call)();
    memory.read_exact_at(&mut dead, (top - PAINTED) as u64).unwrap();
    let untouched = dead.iter().take_while(|&&byte| byte == PAINT).count();
    assert!(untouched > 0, "the call went past the paint");
    PAINTED - untouched
}

/// The most KiB that each row takes on any of `paths`, for a `prime` that fills its type.
fn column<const N: usize>(prime: U<N>, paths: &[CpuPath]) -> Vec<Option<usize>> {
    let on_path = |call: &dyn Fn(), path| {
        CpuPath::set_limit(path);
        depth(call).div_ceil(1024)
    };
    let rows = calls::rows(prime).into_iter();
    rows.map(|(_, call)| paths.iter().map(|&path| Some(on_path(&**call.as_ref()?, path))).max()?)
        .collect()
}

fn print_table() {
    // The table has no figures for AVX-512.
    let all: Vec<_> = CpuPath::supported().filter(|&path| path < CpuPath::Avx512F).collect();
    // The row kernels differ little, and the portable one would take minutes at the widest.
    let with_lanes: Vec<_> = all.iter().copied().filter(|&path| path >= CpuPath::Avx2).collect();
    let widest = if with_lanes.is_empty() { &all[all.len() - 1..] } else { &with_lanes };
    let columns = [
        column(U::<1>::from(u64::MAX - 58), &all),
        column((U256::ONE << 255) - U256::from(19), &all),
        column(U1024::MAX - U1024::from(104), &all),
        column(U4096::MAX - U4096::from(2548), widest),
        column((U32768::ONE << 19_937) - U32768::ONE, widest),
    ];
    println!("| Functions | 64 bits | 256 | 1,024 | 4,096 | 32,768 |\n|---|--:|--:|--:|--:|--:|");
    for (row, (name, _)) in calls::rows(U::<1>::from(97)).iter().enumerate() {
        let cell = |column: &Vec<Option<usize>>| column[row].map_or("-".into(), |n| n.to_string());
        println!("| {name} | {} |", columns.each_ref().map(cell).join(" | "));
    }
}

fn main() {
    thread::Builder::new().stack_size(2 * PAINTED).spawn(print_table).unwrap().join().unwrap();
}
