use super::*;

quickcheck::quickcheck! {
    fn rough_parts_are_those_of_plain_division(center: u128, traces: Vec<u128>) -> bool {
        let center = center >> 2 | 1 << 126;
        let traces: Vec<_> = traces.iter().map(|t| t >> 40).collect();
        let rough = |m: u128| {
            Signed::of(&(2..=300).fold(m, |mut m, divisor| {
                while m % divisor == 0 {
                    m /= divisor;
                }
                m
            }))
        };
        let wide: Vec<_> = traces.iter().map(Signed::of).collect();
        let (primes, watch) = (FactorBase::up_to(300), &mut Watch::none());
        let found = primes.rough_parts(&Signed::of(&center), &wide, 300, Crew::ALONE, watch).unwrap();
        found.into_iter().eq(traces.iter().map(|t| [center - t, center + t].map(rough)))
    }
}

/// 2^32768 - 1 is the product of the first 15 Fermat numbers. Every digit here is at its largest.
#[test]
fn the_widest_numbers_overflow_no_sum() {
    let center = (Signed::from(1) << MAX_BITS) - 2;
    let found = FactorBase::up_to(70_000).smooth_neighbours(&center, &mut Watch::none());
    assert_eq!(found.unwrap()[1], 3 * 5 * 17 * 257 * 641 * 65_537);
}
