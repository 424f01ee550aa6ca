//! Lists, counts and neighbours. An item is a whole range, or one neighbour.

use crate::inputs::{random, random_u64};
use crate::peers::{big, bpsw};
use crate::row::{Area, OURS, each};
use num_prime::nt_funcs;
use primekit::{U, count_primes, next_prime, primes};
use std::hint::black_box;

pub fn rows(area: &mut Area) {
    let end = black_box(100_000_000u64);
    let primal_list = || primal::Primes::all().map(|p| p as u64).take_while(|&p| p < end);
    area.row(
        "list_to_1e8",
        1,
        &[(OURS, &|| primes(..end).sum::<u64>()), ("primal", &|| primal_list().sum())],
    );
    let end = black_box(1_000_000_000u64);
    area.row(
        "sieve_to_1e9",
        1,
        &[
            (OURS, &|| primes(..=end).count()),
            ("primal", &|| primal::StreamingSieve::prime_pi(end as usize)),
        ],
    );
    area.row(
        "count_to_1e9",
        1,
        &[(OURS, &|| count_primes(..=end)), ("num-prime", &|| nt_funcs::prime_pi(end))],
    );
    // OEIS A006880.
    let count = || count_primes(..=black_box(10u64.pow(12)));
    area.alone("count_to_1e12", 1, &count, &|| 37_607_912_018);

    // No peer sieves a window, so one tests each number.
    for exponent in [12, 18] {
        let low = black_box(10u64.pow(exponent));
        let window = || low..low + 2_000_000;
        area.row(
            &format!("list_2e6_from_1e{exponent}"),
            1,
            &[
                (OURS, &|| primes(window()).collect::<Vec<_>>()),
                ("machine-prime", &|| window().filter(|&n| machine_prime::is_prime(n)).collect()),
            ],
        );
    }

    let starts = random_u64(64, 2000);
    area.row(
        "next_prime_u64",
        starts.len(),
        &[
            (OURS, &|| each(&starts, next_prime)),
            ("num-prime", &|| each(&starts, |n| nt_funcs::next_prime(n, None))),
        ],
    );
    neighbours::<4>(area, 32);
    neighbours::<16>(area, 2);
}

fn neighbours<const N: usize>(area: &mut Area, count: usize) {
    let ours = random::<N>(U::<N>::BITS, count);
    let theirs = each(&ours, big);
    area.row(
        &format!("next_prime_{}", 64 * N),
        count,
        &[
            (OURS, &|| each(&ours, |n| next_prime(n).as_ref().map(big))),
            ("num-prime", &|| each(&theirs, |n| nt_funcs::next_prime(n, bpsw()))),
        ],
    );
}
