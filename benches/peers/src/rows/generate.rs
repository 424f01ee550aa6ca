//! Random primes. Each contender draws its own, so a row takes enough for luck to average out.

use crate::foreign::Bignum;
use crate::inputs;
use crate::table::Table;
use crypto_primes::Flavor;
use primekit::U;
use primekit::generate::Builder;

pub fn rows(table: &mut Table) {
    row::<16>(table, "`generate::prime`, 1024 bits", Some(3.0), 150, Flavor::Any, false);
    row::<8>(table, "generate a secret safe prime, 512 bits", None, 60, Flavor::Safe, false);
    row::<8>(table, "generate a public safe prime, 512 bits", None, 60, Flavor::Safe, true);
}

fn row<const N: usize>(
    table: &mut Table,
    name: &str,
    goal: Option<f64>,
    count: usize,
    flavor: Flavor,
    public: bool,
) {
    let Some(row) = table.row(name, goal, count) else { return };
    let (bits, safe) = (U::<N>::BITS, flavor == Flavor::Safe);
    let lengths =
        |generate: &mut dyn FnMut() -> u32| (0..count).map(|_| generate()).collect::<Vec<_>>();
    row.ours(|| {
        let mut request = if safe { Builder::<U<N>>::new(bits).safe() } else { Builder::new(bits) };
        let generate = if public { Builder::generate_public_vartime } else { Builder::generate };
        let rng = &mut inputs::rng();
        lengths(&mut || generate(&mut request, rng).unwrap().bits())
    })
    .peer("crypto-primes", || {
        let rng = &mut inputs::rng();
        lengths(&mut || {
            crypto_primes::random_prime::<crypto_bigint::Uint<N>, _>(rng, flavor, bits).bit_width()
        })
    })
    .peer("OpenSSL", || lengths(&mut || Bignum::generate_prime(bits, safe)))
    .run();
}
