//! `prove`. Our time includes verifying the certificate and writing it out.

use crate::inputs::primes;
use crate::programs::{math_prime_util, pari};
use crate::table::Table;
use primekit::U;
use primekit::certificate::Format;
use primekit::prove::Prover;

pub fn rows(table: &mut Table) {
    proofs::<4>(table, 40);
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
        let work = "grep { (Math::Prime::Util::GMP::is_provable_prime_with_cert($_))[0] == 2 } @v";
        row = row.self_timed_peer("MPU", || math_prime_util(&for_perl, work));
    }
    if bits < 2048 { row.run() } else { row.run_once() }
}
