//! Numbers in and out of other crates' types: num-bigint's and crypto-bigint's.
//!
//! `cargo run --release --features getrandom --example other_bignum`
//!
//! Bytes are the bridge. They do not depend on either side's version or word size.

use num_bigint::BigUint;
use primekit::{DEFAULT_ROUNDS, U, U256, check_be_bytes, getrandom::SysRng, next_prime};

/// `None` if the value does not fit.
fn from_num_bigint<const N: usize>(n: &BigUint) -> Option<U<N>> {
    U::from_le_bytes(&n.to_bytes_le())
}

fn to_num_bigint<const N: usize>(n: U<N>) -> BigUint {
    BigUint::from_bytes_le(&n.to_le_bytes())
}

fn from_crypto_bigint(n: &crypto_bigint::U256) -> U256 {
    U256::from_le_bytes(&n.to_le_bytes()).expect("the widths are equal")
}

fn to_crypto_bigint(n: U256) -> crypto_bigint::U256 {
    crypto_bigint::U256::from_le_slice(&n.to_le_bytes())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let start: U256 = from_num_bigint(&BigUint::from(10u8).pow(70)).ok_or("too wide")?;
    println!("after 10^70: {}", to_num_bigint(next_prime(&start).ok_or("none fits")?));

    let start = from_crypto_bigint(&(crypto_bigint::U256::ONE << 255));
    println!("after 2^255: {:#x}", to_crypto_bigint(next_prime(&start).ok_or("none fits")?));

    // A number whose width is known only at run time needs no `U<N>`.
    let n = BigUint::from(2u8).pow(521) - 1u8;
    println!("2^521 - 1: {}", check_be_bytes(&n.to_bytes_be(), DEFAULT_ROUNDS, &mut SysRng)?);
    Ok(())
}

#[test]
fn each_direction_gives_the_value_that_the_other_side_reads_from_text() {
    let hex = "8102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f00";
    let ours = U256::from_str_radix(hex, 16).unwrap();
    let num = BigUint::parse_bytes(hex.as_bytes(), 16).unwrap();
    let crypto = crypto_bigint::U256::from_be_hex(hex);
    assert_eq!((from_num_bigint(&num), from_crypto_bigint(&crypto)), (Some(ours), ours));
    assert_eq!(from_num_bigint::<3>(&num), None);
    assert_eq!((to_num_bigint(ours), to_crypto_bigint(ours)), (num, crypto));
}
