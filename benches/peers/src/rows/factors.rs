//! `factor` and `primekit factor`.

use crate::foreign::flint_factor;
use crate::table::{Row, Table};
use crate::{inputs, programs};
use primekit::rand_core::Rng;
use primekit::{U, U32768, Uint, factor};
use std::process::{Command, Stdio};

pub fn rows(table: &mut Table) {
    let word = |n: &U<1>| n.as_limbs()[0];
    let semiprimes = |count| products(32, count).iter().map(word).collect();
    words(table, "`factor`, u64 of two 32-bit primes", 500, semiprimes);
    words(table, "`factor`, random u64", 10_000, random_words);
    words_in_the_widest_type(table);

    if let Some(row) = table.row("`factor`, u128 of two 64-bit primes", 20) {
        let numbers: Vec<u128> = products(64, 20).iter().flat_map(U::<2>::to_u128).collect();
        with_interpreters(
            row.ours(|| checksum(numbers.iter().flat_map(|n| factor(n).iter()))),
            &numbers,
        )
        .run();
    }
    for (bits, count) in [(160, 6), (200, 2), (230, 1)] {
        wide_semiprimes(table, bits, count);
    }
    if let Some(row) = table.row("`primekit factor`, 100,000 random u64", 1) {
        let input: String = random_words(100_000).iter().map(|n| format!("{n}\n")).collect();
        row.ours(|| programs::output(programs::primekit().args(["factor", "--jobs=1"]), &input))
            .peer("GNU factor", || programs::output(&mut programs::installed("factor"), &input))
            .run();
    }
    if let Some(row) = table.row("`primekit factor`, `seq 2 10000000`", 1) {
        row.ours(|| after_seq(programs::primekit().args(["factor", "--jobs=1"])))
            .peer("GNU factor", || after_seq(&mut programs::installed("factor")))
            .run();
    }
}

/// The output is discarded: taking in its 200 MB would be much of the time.
fn after_seq(factor: &mut Command) {
    let mut seq = programs::installed("seq");
    let mut seq = seq.args(["2", "10000000"]).stdout(Stdio::piped()).spawn().unwrap();
    let status = factor.stdin(seq.stdout.take().unwrap()).stdout(Stdio::null()).status();
    assert!(status.unwrap().success() && seq.wait().unwrap().success());
}

fn words_in_the_widest_type(table: &mut Table) {
    let Some(row) = table.row("`factor`, random u64 in a `U32768`", 10_000) else { return };
    let words = random_words(10_000);
    let wide = |&n: &u64| factor(&U32768::from(n)).iter().map(|(p, e)| (p.as_limbs()[0], e));
    row.ours(|| checksum(words.iter().flat_map(wide)))
        .peer("Our u64", || checksum(words.iter().flat_map(|n| factor(n).iter())))
        .run();
}

/// Our time includes the curves that come before the sieve.
fn wide_semiprimes(table: &mut Table, bits: u32, count: usize) {
    let name = format!("`factor`, semiprimes of {bits} bits");
    let Some(row) = table.row(&name, count) else { return };
    let numbers = products::<4>(bits / 2, count);
    let ours = |n: &U<4>| factor(n).iter().map(|(p, exponent)| (p.to_u128().unwrap(), exponent));
    let rusqsieve = |n: &U<4>| {
        let mut command = programs::installed("qs-factor");
        command.args(["--threads", "1", "--progress", "never"]);
        let primes = programs::output(&mut command, &format!("{n}\n"));
        primes.lines().map(|p| (p.parse::<u128>().unwrap(), 1)).collect::<Vec<_>>()
    };
    let row = row
        .ours(|| checksum(numbers.iter().flat_map(ours)))
        .peer("rusqsieve", || checksum(numbers.iter().flat_map(rusqsieve)));
    with_pari(row, &numbers).run();
}

fn random_words(count: usize) -> Vec<u64> {
    let rng = &mut inputs::rng();
    (0..count).map(|_| rng.next_u64()).collect()
}

/// Products of two different primes of this length.
fn products<const N: usize>(bits: u32, count: usize) -> Vec<U<N>> {
    inputs::primes(bits, 2 * count).chunks(2).map(|pair| pair[0] * pair[1]).collect()
}

fn words(table: &mut Table, name: &str, count: usize, numbers: impl Fn(usize) -> Vec<u64>) {
    let Some(row) = table.row(name, count) else { return };
    let numbers = numbers(count);
    let machine_factor = |&n: &u64| {
        let found = machine_factor::factorize(n);
        (0..found.len).map(move |i| (found.factors[i], u32::from(found.powers[i])))
    };
    let row = row
        .ours(|| checksum(numbers.iter().flat_map(|n| factor(n).iter())))
        .peer("FLINT", || checksum(numbers.iter().flat_map(|&n| flint_factor(n))))
        .peer("machine-factor", || checksum(numbers.iter().flat_map(machine_factor)));
    with_interpreters(row, &numbers).run();
}

/// The contenders' answer is the sum of all prime factors, with repeats.
fn checksum(powers: impl Iterator<Item = (impl Into<u128>, u32)>) -> String {
    powers.map(|(p, exponent)| p.into() * u128::from(exponent)).sum::<u128>().to_string()
}

fn with_pari<'a, T: Uint>(row: Row<'a, String>, numbers: &[T]) -> Row<'a, String> {
    let numbers: Vec<_> = numbers.iter().map(T::to_string).collect();
    let vector = format!("v = [{}]", numbers.join(","));
    row.self_timed_peer("PARI", move || {
        programs::pari(&vector, "sum(i = 1, #v, my(f = factor(v[i])); f[, 1]~ * f[, 2])")
    })
}

fn with_interpreters<'a, T: Uint>(row: Row<'a, String>, numbers: &[T]) -> Row<'a, String> {
    let words: Vec<_> = numbers.iter().map(T::to_string).collect();
    let list = format!("use Math::BigInt; my @v = qw({})", words.join(" "));
    with_pari(row, numbers).self_timed_peer("MPU", move || {
        programs::math_prime_util(&list, "vecsum(map { factor($_) } @v)")
    })
}
