//! What must hold whatever the machine: `usize`, small stacks, and work that stops when it is told to.

use crate::common::{is_prime_by_division, rng};
use core::ops::ControlFlow;
use primekit::generate::Builder;
use primekit::{CpuPath, Error, Modulus, U, U4096, U8192, Verdict};
use primekit::{check, check_with_rounds, factor, factor_with_effort, is_probable_prime};
use primekit::{next_prime, prev_prime, primes};

#[test]
fn usize_is_an_integer_like_the_others() {
    let by_division = (0..2000usize).filter(|&n| is_prime_by_division(n as u64));
    assert!(primes(..2000usize).eq(by_division.clone()));
    assert!((0..2000usize).filter(is_probable_prime).eq(by_division));
    // The greatest primes below 2^32 and 2^64.
    let greatest = usize::MAX - if usize::BITS == 32 { 4 } else { 58 };
    assert_eq!((prev_prime(&usize::MAX), next_prime(&greatest)), (Some(greatest), None));
    assert_eq!(check(&greatest, &mut rng(1)), Ok(Verdict::Prime));
    assert!(factor(&3000usize).iter().eq([(2, 3), (3, 1), (5, 3)]));

    let modulus = Modulus::new(greatest).unwrap();
    assert_eq!(modulus.mul(&(greatest - 2), &(greatest - 3)), 6);
    assert_eq!(modulus.pow(&5, &(greatest - 1)), 1);
}

#[test]
fn a_value_gets_the_same_answers_in_every_type_that_holds_it() {
    fn answers<const N: usize>(exponent: u32) -> (bool, u64, bool) {
        let n = (U::<N>::ONE << exponent) - U::ONE;
        let power = Modulus::new(n).unwrap().pow(&U::from(2), &U::from(u64::from(exponent) + 5));
        let passed = check_with_rounds(&n, 1, &mut rng(1)).unwrap().passed();
        (is_probable_prime(&n), power.to_u64().unwrap(), passed)
    }
    // Mersenne numbers of each width up to 2048 bits, in a type between two widths and in one past the last.
    for (exponent, is_prime) in
        [(61, true), (127, true), (191, false), (257, false), (521, true), (1279, true)]
    {
        let expected = (is_prime, 32, is_prime);
        assert_eq!(
            [answers::<20>(exponent), answers::<513>(exponent)],
            [expected; 2],
            "{exponent}"
        );
    }
}

#[test]
fn tests_and_generation_of_4096_bits_fit_a_thread_of_128_kib() {
    let p = U4096::MAX - U4096::from(2548);
    let work = move || {
        assert!(check_with_rounds(&p, 8, &mut rng(1)).unwrap().passed());
        // The only candidate is p, and 100 reports are past its first test where there are lanes.
        let mut reports = 0..if CpuPath::current() >= CpuPath::Avx2 { 100 } else { 20_000 };
        let stop = &mut |_: &_| {
            reports.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        };
        let request = &mut Builder::new(4096).congruent_to(p, U4096::MAX).progress(stop);
        assert_eq!(request.generate(&mut rng(1)), Err(Error::Cancelled));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn factoring_stops_inside_the_test_of_a_long_prime() {
    let (p, mut reports) = ((U8192::ONE << 4423) - U8192::ONE, 0);
    let factors = factor_with_effort(&p, u64::MAX, |_| {
        reports += 1;
        if reports < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!((reports, factors.unfactored()), (3, Some(p)));
}

#[cfg(feature = "alloc")]
#[test]
fn each_stage_of_a_proof_of_one_step_stops_inside_a_power() {
    use primekit::prove::{NoProof, Prover, Stage};

    let p = (U8192::ONE << 4423) - U8192::ONE;
    for stage in [Stage::Testing, Stage::Verifying] {
        let mut reports = 0;
        let outcome = Prover::new().prove_with_progress(&p, |progress| {
            reports += u32::from(progress.stage() == stage);
            if reports < 8 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert_eq!((outcome, reports), (Err(NoProof::Cancelled), 8), "{stage}");
    }
}
