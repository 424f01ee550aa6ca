//! Searching for primes and counting them.

use std::process::{Command, Stdio};

use primekit::{U, count_primes, next_prime, nth_prime, prime_tuples, primes};

use crate::foreign::Mpz;
use crate::table::Table;
use crate::{inputs, programs};

const BILLION: u64 = 1_000_000_000;

pub fn rows(table: &mut Table) {
    next_primes::<1>(table, 20_000);
    next_primes::<4>(table, 400);
    next_primes::<16>(table, 40);
    sieved(table, "`count` by sieve, to 10^10", 0, 10 * BILLION);
    sieved(table, "`count` by sieve, 4 * 10^9 numbers from 10^15", 10u64.pow(15), 4 * BILLION);
    sieved(table, "`count` by sieve, 10^9 numbers from 10^18", BILLION.pow(2), BILLION);

    if let Some(row) = table.row("`count` of twins, 4 * 10^9 numbers from 10^12", 1) {
        let (low, high) = (1000 * BILLION, 1004 * BILLION);
        row.ours(|| prime_tuples(low..=high, &[0, 2]).unwrap().count() as u64)
            .peer("primesieve", || number(primesieve(low, high).arg("--count=2")))
            .run();
    }
    if let Some(row) = table.row("`primekit list` to 2 * 10^9", 1) {
        let discard =
            |list: &mut Command| assert!(list.stdout(Stdio::null()).status().unwrap().success());
        row.ours(|| discard(programs::primekit().args(["list", "0", "2*10^9", "--jobs=1"])))
            .peer("primesieve", || discard(primesieve(0, 2 * BILLION).arg("--print")))
            .run();
    }
    if let Some(row) = table.row("`count` by formula, to 10^15", 1) {
        row.ours(|| count_primes(..=10u64.pow(15)))
            .peer("primecount", || number(primecount().arg("1e15")))
            .run();
    }
    if let Some(row) = table.row("`nth_prime`, 10^13", 1) {
        row.ours(|| nth_prime(10u64.pow(13)).unwrap())
            .peer("primecount", || number(primecount().args(["1e13", "--nth-prime"])))
            .run();
    }
}

fn next_primes<const N: usize>(table: &mut Table, count: usize) {
    let name = format!("`next_prime`, {} bits", U::<N>::BITS);
    let Some(row) = table.row(&name, count) else { return };
    let rng = &mut inputs::rng();
    let numbers: Vec<U<N>> = (0..count).map(|_| inputs::random(U::<N>::BITS, rng)).collect();
    let gmp: Vec<_> = numbers.iter().map(Mpz::new).collect();
    row.ours(|| numbers.iter().map(next_prime).collect::<Vec<_>>())
        .peer("GMP", || gmp.iter().map(|n| n.next_prime().to_uint()).collect())
        .run();
}

/// The iterator's `count` always sieves, where `count_primes` might take the formula.
fn sieved(table: &mut Table, name: &str, low: u64, length: u64) {
    let Some(row) = table.row(name, 1) else { return };
    let high = low + length;
    row.ours(|| primes(low..=high).count() as u64)
        .peer("primesieve", || number(&mut primesieve(low, high)))
        .run();
}

fn primesieve(low: u64, high: u64) -> Command {
    let mut command = programs::installed("primesieve");
    command.args([low.to_string(), high.to_string()]).args(["--threads=1", "--quiet"]);
    command
}

fn primecount() -> Command {
    let mut command = programs::installed("primecount");
    command.arg("--threads=1");
    command
}

fn number(command: &mut Command) -> u64 {
    programs::output(command, "").trim().parse().unwrap()
}
