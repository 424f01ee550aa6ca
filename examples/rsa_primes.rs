//! The primes and the modulus of a 2048-bit RSA key.
//!
//! `cargo run --release --features getrandom --example rsa_primes`

use primekit::{U1024, U2048, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let e = U1024::from(65537);
    let (p, q) = generate::rsa_primes(2048, &e, &mut primekit::getrandom::SysRng)?;

    let widen = |prime: U1024| -> U2048 { prime.resize().expect("the wider type holds it") };
    println!("p = {p:#x}\nq = {q:#x}\nn = {:#x}", widen(p) * widen(q));
    Ok(())
}
