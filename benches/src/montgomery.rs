//! One product mod n, as a user of `Montgomery` gets it. An item is a product.

use crate::inputs;
use crate::peers::{at_width, fixed};
use crate::row::{Area, OURS};
use crypto_bigint::Odd;
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use num_modular::Reducer;
use primekit::generic::UintExt;
use primekit::{Modulus, Montgomery, Residue, U, Uint};
use std::{array, hint::black_box};

/// Enough independent products to keep a multiplier busy.
const CHAINS: usize = 8;

pub fn rows(area: &mut Area) {
    word(area, "u32", |value| (value >> 96) as u32);
    word(area, "u64", |value| (value >> 64) as u64);
    word(area, "u128", |value| value);
    macro_rules! widths {
        ($($bits:literal)*) => { $(at_width!($bits, wide(area));)* };
    }
    widths!(64 128 192 256 320 384 448 512 576 768 1024 1536 2048 3072 4096 6144 8192 16384 32768);
}

fn word<T: Uint>(area: &mut Area, name: &str, top_bits: fn(u128) -> T)
where
    num_modular::Montgomery<T>: Reducer<T>,
{
    let values: Vec<T> = inputs::random_u128(CHAINS + 2).into_iter().map(top_bits).collect();
    let n = values[0] | T::ONE;
    let peer = <num_modular::Montgomery<T> as Reducer<T>>::new(&n);
    products(area, name, true, n, &values[1..], "num-modular", peer);
}

fn wide<const N: usize, const L: usize>(area: &mut Area) {
    let values = inputs::random::<N>(U::<N>::BITS, CHAINS + 2);
    let n = values[0] | U::ONE;
    let peer = FixedMontyParams::<L>::new_vartime(Odd::new(fixed(&n)).unwrap());
    let is_usual = matches!(64 * N, 256 | 512 | 1024 | 2048 | 4096);
    products(area, &format!("wide{}", 64 * N), is_usual, n, &values[1..], "crypto-bigint", peer);
}

/// The usual types also get `Modulus` beside them, and a row of squares.
fn products<T: Uint>(
    area: &mut Area,
    name: &str,
    is_usual: bool,
    n: T,
    values: &[T],
    peer_name: &str,
    peer: impl Form<T>,
) {
    let bits = 8 * size_of::<T>();
    // Long enough to hide the clock and the conversions, and mostly within a time slice.
    let count = ((1 << 30) / (bits * bits)).clamp(64, 1 << 14) / CHAINS * CHAINS;
    let modulus = Modulus::new(n).unwrap();
    let (ours, peer) =
        (&Work::new(modulus.montgomery().unwrap(), values), &Work::new(peer, values));
    let converting = &Work::new(modulus, values);

    let latency: [(_, &dyn Fn() -> T); 3] = [
        (OURS, &|| ours.chain(count)),
        (peer_name, &|| peer.chain(count)),
        ("modulus-mul", &|| converting.chain(count)),
    ];
    area.row(&format!("latency_{name}"), count, &latency[..2 + usize::from(is_usual)]);
    area.row(
        &format!("throughput_{name}"),
        count,
        &[(OURS, &|| ours.chains(count)), (peer_name, &|| peer.chains(count))],
    );
    if is_usual {
        // With this exponent `pow` is the library's own loop of squarings, and little else.
        let (squarings, base) = (bits - 1, values[0]);
        let (exponent, powers) = (T::ONE << squarings as u32, count.div_ceil(bits));
        let by_pow = || (0..powers).fold(base, |x, _| black_box(&modulus).pow(&x, &exponent));
        let count = powers * squarings;
        area.row(
            &format!("square_{name}"),
            count,
            &[
                (OURS, &|| ours.squares(count)),
                ("modulus-pow", &by_pow),
                (peer_name, &|| peer.squares(count)),
            ],
        );
    }
}

/// A modulus, and values that are already in its form.
struct Work<T, F: Form<T>> {
    form: F,
    starts: [F::Value; CHAINS],
    factor: F::Value,
}

impl<T: Uint, F: Form<T>> Work<T, F> {
    fn new(form: F, values: &[T]) -> Self {
        let starts = array::from_fn(|i| form.enter(&values[i]));
        Self { starts, factor: form.enter(&values[CHAINS]), form }
    }

    /// Each product waits for the last.
    #[inline(never)]
    fn chain(&self, count: usize) -> T {
        let Self { form, starts, factor } = black_box(self);
        let mut x = starts[0];
        for _ in 0..count {
            x = form.mul(&x, factor);
        }
        form.leave(&x)
    }

    /// Products that can overlap. Merging the chains is the last round.
    #[inline(never)]
    fn chains(&self, count: usize) -> T {
        let Self { form, starts, factor } = black_box(self);
        let mut chains = *starts;
        for _ in 1..count / CHAINS {
            for x in &mut chains {
                *x = form.mul(x, factor);
            }
        }
        form.leave(&chains.iter().fold(*factor, |product, x| form.mul(&product, x)))
    }

    #[inline(never)]
    fn squares(&self, count: usize) -> T {
        let Self { form, starts, .. } = black_box(self);
        let mut x = starts[0];
        for _ in 0..count {
            x = form.square(&x);
        }
        form.leave(&x)
    }
}

/// A library's way to hold values of `T` mod n.
trait Form<T> {
    type Value: Copy;
    fn enter(&self, value: &T) -> Self::Value;
    fn leave(&self, x: &Self::Value) -> T;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn square(&self, x: &Self::Value) -> Self::Value;
}

impl<T: Uint> Form<T> for Montgomery<T> {
    type Value = Residue<T>;

    fn enter(&self, value: &T) -> Residue<T> {
        self.residue(value)
    }

    fn leave(&self, x: &Residue<T>) -> T {
        self.value(x)
    }

    #[inline(always)]
    fn mul(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        Montgomery::mul(self, a, b)
    }

    #[inline(always)]
    fn square(&self, x: &Residue<T>) -> Residue<T> {
        Montgomery::square(self, x)
    }
}

impl<T: Uint> Form<T> for Modulus<T> {
    type Value = T;

    fn enter(&self, value: &T) -> T {
        *value % self.get()
    }

    fn leave(&self, x: &T) -> T {
        *x
    }

    #[inline(always)]
    fn mul(&self, a: &T, b: &T) -> T {
        Modulus::mul(self, a, b)
    }

    #[inline(always)]
    fn square(&self, x: &T) -> T {
        Modulus::square(self, x)
    }
}

impl<T: Uint> Form<T> for num_modular::Montgomery<T>
where
    Self: Reducer<T>,
{
    type Value = T;

    fn enter(&self, value: &T) -> T {
        self.transform(*value)
    }

    fn leave(&self, x: &T) -> T {
        self.residue(*x)
    }

    #[inline(always)]
    fn mul(&self, a: &T, b: &T) -> T {
        Reducer::mul(self, a, b)
    }

    #[inline(always)]
    fn square(&self, x: &T) -> T {
        self.sqr(*x)
    }
}

impl<const N: usize, const L: usize> Form<U<N>> for FixedMontyParams<L> {
    type Value = FixedMontyForm<L>;

    fn enter(&self, value: &U<N>) -> Self::Value {
        FixedMontyForm::new(&fixed(value), self)
    }

    fn leave(&self, x: &Self::Value) -> U<N> {
        U::from_le_bytes(&x.retrieve().to_le_bytes()).unwrap()
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.mul(b)
    }

    #[inline(always)]
    fn square(&self, x: &Self::Value) -> Self::Value {
        x.square()
    }
}
