//! Looks for leaks of a secret prime.
//!
//! `leaks PATH secret` and `leaks PATH control` run under valgrind. Every random byte is marked as
//! undefined, so memcheck reports any branch or index that depends on one. The control is the
//! public search, which must be reported. `leaks PATH stack` searches the dead stack instead.

use chacha20::ChaCha8Rng;
use core::convert::{Infallible, identity};
use core::{arch::asm, hint::black_box};
use primekit::generate::{self, Builder};
use primekit::rand_core::{Rng, SeedableRng, TryCryptoRng, TryRng, utils};
use primekit::{CpuPath, U, U256, U512, U1024, Uint};

struct SecretRng(ChaCha8Rng);

impl TryRng for SecretRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
        self.0.fill_bytes(bytes);
        let request =
            [MAKE_MEM_UNDEFINED, bytes.as_mut_ptr().expose_provenance(), bytes.len(), 0, 0, 0];
        // SAFETY: valgrind's request sequence, which changes only the flags on a real CPU.
        unsafe {
            asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") request.as_ptr(),
                inout("rdx") 0usize => _,
            );
        }
        Ok(())
    }
}

impl TryCryptoRng for SecretRng {}

/// Each kind of request, and each length that has kernels of its own.
fn generate_secrets(rng: &mut SecretRng) {
    for bits in [7, 40, 64, 65, 128] {
        black_box(generate::prime::<u128, _>(bits, rng).unwrap());
    }
    for bits in [200, 320, 512, 650] {
        black_box(generate::prime::<U1024, _>(bits, rng).unwrap());
    }
    black_box(Builder::<U256>::new(150).safe().top_two_bits().generate(rng).unwrap());
    black_box(
        Builder::new(300).congruent_to(U512::ONE, U512::from(15) << 70).generate(rng).unwrap(),
    );
    black_box(generate::rsa_primes(2048, &U1024::from(65537), rng).unwrap());
}

/// How many limbs of a fresh prime p, of p / 2 or of -p are left on the stack below this frame.
#[inline(never)]
fn limbs_left_behind<T: Uint, const N: usize>(rng: &mut SecretRng, widen: fn(T) -> U<N>) -> usize {
    const DEPTH: usize = 1 << 16;
    let mut dead = vec![0u64; DEPTH];
    let prime = generate::prime::<T, _>(U::<N>::BITS, rng);
    // SAFETY: it copies DEPTH words to a buffer of that length, from just below the stack pointer,
    // which on the main thread the kernel maps on demand.
    unsafe {
        asm!(
            "lea rsi, [rsp - 8 * {DEPTH}]", "rep movsq",
            DEPTH = const DEPTH,
            inout("rdi") dead.as_mut_ptr() => _, inout("rcx") DEPTH => _, out("rsi") _,
        );
    }
    let p = widen(prime.unwrap());
    let secrets = [p, p >> 1, !p].map(|value| *value.as_limbs());
    dead.iter().filter(|word| secrets.as_flattened().contains(word)).count()
}

fn main() {
    let [path, mode] = [1, 2].map(|i| std::env::args().nth(i).expect("a path and a mode"));
    let Some(path) = CpuPath::supported().find(|known| known.to_string() == path) else {
        panic!("this CPU has no path {path}");
    };
    CpuPath::set_limit(path);
    let rng = &mut SecretRng(ChaCha8Rng::seed_from_u64(4));
    match mode.as_str() {
        "secret" => generate_secrets(rng),
        "control" => _ = black_box(Builder::<U256>::new(200).generate_public_vartime(rng)),
        _ => println!(
            "{}",
            limbs_left_behind(rng, U::<2>::from_u128)
                + limbs_left_behind(rng, identity::<U<4>>)
                + limbs_left_behind(rng, identity::<U<16>>)
                + limbs_left_behind(rng, identity::<U<24>>)
        ),
    }
}
