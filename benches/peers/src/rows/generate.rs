//! Random primes and keys. Each contender draws its own, so a row takes enough for luck to average out.

use crate::foreign::Bignum;
use crate::inputs;
use crate::table::Table;
use crypto_primes::Flavor;
use graviola::signing::rsa::{KeySize, SigningKey};
use primekit::generate::{Builder, rsa_key};
use primekit::{U, U2048};

pub fn rows(table: &mut Table) {
    row::<4>(table, "`generate::prime`, 256 bits", 2000, Flavor::Any, false);
    row::<16>(table, "`generate::prime`, 1024 bits", 150, Flavor::Any, false);
    row::<8>(table, "generate a secret safe prime, 512 bits", 60, Flavor::Safe, false);
    row::<8>(table, "generate a public safe prime, 512 bits", 60, Flavor::Safe, true);
    row::<16>(table, "generate a secret safe prime, 1024 bits", 150, Flavor::Safe, false);
    key_row(table, 2048, KeySize::Rsa2048, 200);
    key_row(table, 4096, KeySize::Rsa4096, 60);
}

/// graviola draws from the system, so the best of several rounds would be its luckiest.
fn key_row(table: &mut Table, bits: u32, size: KeySize, count: usize) {
    let name = format!("`generate::rsa_key`, {bits} bits");
    let Some(row) = table.row(&name, count) else { return };
    let (e, rng) = (U2048::from(65537), &mut inputs::rng());
    row.ours(|| (0..count).map(|_| rsa_key(bits, &e, rng).unwrap().n().len()).sum::<usize>())
        .peer("graviola", || {
            (0..count).map(|_| SigningKey::generate(size).unwrap().modulus_len_bytes()).sum()
        })
        .run_once();
}

fn row<const N: usize>(table: &mut Table, name: &str, count: usize, flavor: Flavor, public: bool) {
    let Some(row) = table.row(name, count) else { return };
    let (bits, safe) = (U::<N>::BITS, flavor == Flavor::Safe);
    let lengths =
        |generate: &mut dyn FnMut() -> u32| (0..count).map(|_| generate()).collect::<Vec<_>>();
    let row = row
        .ours(|| {
            let mut request =
                if safe { Builder::<U<N>>::new(bits).safe() } else { Builder::new(bits) };
            let generate =
                if public { Builder::generate_public_vartime } else { Builder::generate };
            let rng = &mut inputs::rng();
            lengths(&mut || generate(&mut request, rng).unwrap().bits())
        })
        .peer("crypto-primes", || {
            let rng = &mut inputs::rng();
            lengths(&mut || {
                crypto_primes::random_prime::<crypto_bigint::Uint<N>, _>(rng, flavor, bits)
                    .bit_width()
            })
        });
    if safe && bits >= 1024 {
        // Each contender takes minutes.
        return row.run_once();
    }
    row.peer("OpenSSL", || lengths(&mut || Bignum::generate_prime(bits, safe))).run();
}
