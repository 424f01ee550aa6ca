//! Text, bits and bytes in code that knows only `T: Uint`, against the oracle.

use num_bigint::BigUint;
use primekit::{ParseError, U, Uint, generic::UintExt};

fn reads_and_writes_as_the_oracle_does<T: Uint>(width: u32) {
    assert_eq!(T::BITS, width);
    let limit = BigUint::from(1u8) << width;
    for big in [0u32.into(), 258u32.into(), &limit / 7u32, &limit - 1u32] {
        let n: T = big.to_string().parse().unwrap();
        assert_eq!((n.to_string(), u64::from(n.bits())), (big.to_string(), big.bits()));
        assert_eq!(T::try_from_str_radix(&big.to_str_radix(36), 36), Ok(n));
        let (be, le) = (big.to_bytes_be(), big.to_bytes_le());
        assert_eq!((T::try_from_be_bytes(&be), T::try_from_le_bytes(&le)), (Some(n), Some(n)));
        let out = &mut vec![9; be.len()];
        assert_eq!(n.write_be_bytes(out), Some(&be[..]));
        assert_eq!(n.write_le_bytes(out), Some(&le[..]));
        assert_eq!(n.write_be_bytes(&mut out[1..]).is_some(), n == T::ZERO);
    }
    for big in [limit.clone(), limit << 70] {
        assert!(big.to_string().parse::<T>().is_err());
        let too_wide = Err(ParseError::TooWide { max_bits: width });
        assert_eq!(T::try_from_str_radix(&big.to_str_radix(16), 16), too_wide);
        assert_eq!(T::try_from_be_bytes(&big.to_bytes_be()), None);
        assert_eq!(T::try_from_le_bytes(&big.to_bytes_le()), None);
    }
    assert_eq!(T::try_from_str_radix("1f", 10), Err(ParseError::InvalidDigit { offset: 1 }));
}

#[test]
fn every_type_reads_and_writes_as_the_oracle_does() {
    reads_and_writes_as_the_oracle_does::<u32>(32);
    reads_and_writes_as_the_oracle_does::<u64>(64);
    reads_and_writes_as_the_oracle_does::<u128>(128);
    reads_and_writes_as_the_oracle_does::<usize>(usize::BITS);
    reads_and_writes_as_the_oracle_does::<U<33>>(2112);
}

#[test]
fn a_wide_type_measures_and_orders_values_of_every_length() {
    for place in (0..U::<33>::BITS).step_by(31) {
        let n = U::<33>::ONE << place;
        assert_eq!(n.bits(), place + 1);
        assert!(n - U::ONE < n && n < n + U::ONE && n < U::MAX);
    }
}
