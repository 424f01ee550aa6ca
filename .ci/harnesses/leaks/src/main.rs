//! Looks for leaks of secrets: `leaks PATH CHECK WORK`.
//!
//! The check `run` is for valgrind. Every random byte is marked as undefined, so memcheck reports
//! any branch or index that depends on one. The check `stack` does the work with two seeds, and
//! prints in how many words the stacks that they leave behind differ.
//!
//! The work is `secret`, or one of two controls that must be flagged: `public` is the public search,
//! and `by-hand` works out a key's d with the operators of `U<N>`.

use chacha20::ChaCha8Rng;
use core::{arch::asm, hint::black_box, ops::ControlFlow};
use primekit::generate::{self, Builder};
use primekit::rand_core::{CryptoRng, Rng, SeedableRng};
use primekit::{U256, U512, U1024, U2048, rng_from_fn};

fn mark_undefined(bytes: &mut [u8]) {
    const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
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
}

type Work = fn(&mut dyn CryptoRng);

/// Makes a call from a frame of its own, and wipes the result, as a careful user would.
macro_rules! work {
    (|$rng:ident| $call:expr) => {
        |$rng| {
            let mut result = $call;
            let Ok(secret) = black_box(&mut result) else { panic!("no result") };
            *secret = Default::default();
            black_box(secret);
        }
    };
}

fn class<'a>() -> Builder<'a, U512> {
    Builder::new(300).congruent_to(U512::ONE, U512::from(15) << 70)
}

/// Each kind of request, and each length that has kernels of its own.
const SECRET: &[Work] = &[
    work!(|rng| generate::prime::<u32, _>(7, rng)),
    work!(|rng| generate::prime::<u64, _>(64, rng)),
    work!(|rng| generate::prime::<u128, _>(65, rng)),
    work!(|rng| generate::prime::<u128, _>(128, rng)),
    work!(|rng| generate::prime::<U256, _>(200, rng)),
    work!(|rng| generate::prime::<U1024, _>(320, rng)),
    work!(|rng| generate::prime::<U1024, _>(512, rng)),
    work!(|rng| generate::prime::<U1024, _>(650, rng)),
    work!(|rng| Builder::<U256>::new(150).safe().top_two_bits().generate(rng)),
    work!(|rng| class().generate(rng)),
    // A search that is cancelled has secrets in every buffer.
    |rng| {
        let mut reports = 0..500;
        let stop = &mut |_: &_| {
            reports.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        };
        assert!(Builder::<U2048>::new(2048).safe().progress(stop).generate(rng).is_err());
    },
    // The key must wipe itself.
    |rng| assert!(black_box(&generate::rsa_key(2048, &U1024::from(65537), rng)).is_ok()),
];

const PUBLIC: &[Work] = &[work!(|rng| class().generate_public_vartime(rng))];

const BY_HAND: &[Work] = &[|rng| {
    let [p, q] = [(); 2].map(|()| generate::prime::<U512, _>(256, rng).unwrap() - U512::ONE);
    black_box(primekit::number::inverse_mod(&U512::from(65537), &(p * q))).ok();
}];

/// The stack below this frame, which starts as zeros, as `work` leaves it.
#[inline(never)]
fn stack_after(work: &mut dyn FnMut()) -> Vec<u64> {
    extern "C" fn call(work: &mut &mut dyn FnMut()) {
        work();
    }
    let (mut dead, work) = (vec![0; DEPTH], &mut { work });
    // SAFETY: it fills and reads DEPTH words below the stack pointer, which the block may use, and
    // which on the main thread the kernel maps on demand. The buffer has that length. In between is a
    // call by the C convention. Saved registers start as zeros, since they end up on the stack.
    unsafe {
        asm!(
            "push rbx", "push rbp", "xor ebx, ebx", "xor ebp, ebp", "push rsi", "push rsi",
            "lea rdi, [rsp - 8 * {DEPTH}]", "mov ecx, {DEPTH}", "xor eax, eax", "rep stosq",
            "mov rdi, rdx", "call {call}",
            "lea rsi, [rsp - 8 * {DEPTH}]", "mov rdi, [rsp]", "mov ecx, {DEPTH}", "rep movsq",
            "add rsp, 16", "pop rbp", "pop rbx",
            DEPTH = const DEPTH, call = sym call, in("rsi") dead.as_mut_ptr(), in("rdx") work,
            in("r12") 0, in("r13") 0, in("r14") 0, in("r15") 0, clobber_abi("C"),
        );
    }
    dead
}

const DEPTH: usize = 1 << 16;

fn main() {
    let [path, check, work] = [1, 2, 3].map(|i| std::env::args().nth(i).expect("three words"));
    #[cfg(feature = "kernels")]
    {
        let mut supported = primekit::CpuPath::supported();
        let path = supported.find(|known| known.to_string() == path);
        primekit::CpuPath::set_limit(path.expect("a path that this CPU has"));
    }
    assert!(cfg!(feature = "kernels") || path == "portable");
    let works = match work.as_str() {
        "secret" => SECRET,
        "public" => PUBLIC,
        _ => BY_HAND,
    };
    let source = &mut ChaCha8Rng::seed_from_u64(4);
    let rng = &mut rng_from_fn(|bytes| {
        source.fill_bytes(bytes);
        mark_undefined(bytes);
    });
    if check == "run" {
        return works.iter().for_each(|work| work(rng));
    }

    // The generator runs on, so each run has other secrets. The first also detects the CPU.
    let mut differences = 0;
    for work in works {
        let work = &mut || work(rng);
        let [_, first, second] = [stack_after(work), stack_after(work), stack_after(work)];
        differences += first.iter().zip(&second).filter(|(a, b)| a != b).count();
    }
    println!("{differences}");
}
