//! `prove`. Our time includes verifying the certificate and writing it out.

use crate::inputs::primes;
use crate::programs::{self, math_prime_util, pari};
use crate::table::Table;
use primekit::U;
use primekit::certificate::Format;
use primekit::prove::Prover;
use std::process::Command;

const PROVED_BY_MPU: &str =
    "grep { (Math::Prime::Util::GMP::is_provable_prime_with_cert($_))[0] == 2 } @v";

pub fn rows(table: &mut Table) {
    proofs::<4>(table, 40);
    through_the_command(table, 40);
    proofs::<8>(table, 10);
    proofs::<16>(table, 6);
    proofs::<32>(table, 3);
    proofs::<48>(table, 1);
    two_threads(table);
}

/// How many of the numbers get a certificate.
fn proved<const N: usize>(numbers: &[U<N>], threads: usize) -> String {
    let prover = Prover::new().threads(threads).format(Format::Mpu);
    let certificates = numbers.iter().filter_map(|n| prover.prove(n).ok());
    certificates.filter(|proof| proof.to_text(Format::Mpu).is_ok()).count().to_string()
}

/// We start a process for each prime. MPU is timed inside one process, and also in the same way.
fn through_the_command(table: &mut Table, count: usize) {
    let Some(row) = table.row("`primekit prove`, 256 bits", count) else { return };
    let decimals: Vec<_> = primes::<4>(256, count).iter().map(U::to_string).collect();
    let list = format!("my @v = qw({})", decimals.join(" "));
    let each = |program: fn() -> Command, arguments: [&str; 2]| {
        let printed = |n| programs::output(program().args(arguments).arg(n), "");
        decimals.iter().filter(|&n| printed(n).contains("Type ")).count().to_string()
    };
    let script = "use Math::Prime::Util::GMP ':all'; print is_provable_prime_with_cert(shift)";
    row.ours(|| each(programs::primekit, ["prove", "--jobs=1"]))
        .self_timed_peer("MPU", || math_prime_util(&list, PROVED_BY_MPU))
        .peer("MPU as a command", || each(|| Command::new("perl"), ["-e", script]))
        .run();
}

fn two_threads(table: &mut Table) {
    let Some(row) = table.row("`prove`, 2048 bits, two threads", 2) else { return };
    let numbers = primes::<32>(2048, 2);
    row.ours(|| proved(&numbers, 2)).peer("Our one thread", || proved(&numbers, 1)).run_once();
}

/// Each contender answers with the number of primes that it proved.
fn proofs<const N: usize>(table: &mut Table, count: usize) {
    let bits = 64 * N as u32;
    let Some(row) = table.row(&format!("`prove`, {bits} bits"), count) else { return };
    let numbers = primes::<N>(bits, count);
    let decimals: Vec<_> = numbers.iter().map(|n| n.to_string()).collect();
    let (for_pari, for_perl) =
        (format!("v = [{}]", decimals.join(",")), format!("my @v = qw({})", decimals.join(" ")));

    let ours = || proved(&numbers, 1);
    let mut row =
        row.ours(ours).self_timed_peer("PARI", || pari(&for_pari, "#[n | n <- v, primecert(n)]"));
    // Above this it is several times as slow as PARI, and would take most of the run.
    if bits <= 512 {
        row = row.self_timed_peer("MPU", || math_prime_util(&for_perl, PROVED_BY_MPU));
    }
    if bits < 2048 { row.run() } else { row.run_once() }
}
