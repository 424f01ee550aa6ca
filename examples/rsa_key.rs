//! Prints an RSA private key as PKCS #1 PEM: of 2048 bits, or of the length given, up to 4096.
//!
//! `cargo run --release --features getrandom --example rsa_key`

use der::{SecretDocument, asn1::UintRef, pem::LineEnding};
use primekit::{U2048, generate, getrandom::SysRng};
use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bits = std::env::args().nth(1).map_or(Ok(2048), |bits| bits.parse())?;
    let key = &generate::rsa_key(bits, &U2048::from(65537), &mut SysRng)?;

    // DER drops leading zeros, so the length of each part shows. Its Base64 takes constant time, and
    // both buffers wipe themselves.
    let version = &[0];
    let parts =
        [version, key.n(), key.e(), key.d(), key.p(), key.q(), key.dp(), key.dq(), key.q_inv()];
    let integers = parts.into_iter().map(UintRef::new).collect::<Result<Vec<_>, _>>()?;
    let pem = SecretDocument::encode_msg(&integers)?.to_pem("RSA PRIVATE KEY", LineEnding::LF)?;
    Ok(std::io::stdout().write_all(pem.as_bytes())?)
}
