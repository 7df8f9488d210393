//! Each modular arithmetic against `u128`, at the ends of its ranges and of its moduli.

use std::vec::Vec;

use super::*;
use crate::InstructionSet;
use crate::vector::*;

/// The primes next to every boundary between classes.
const PRIMES: [u64; 20] = [
    3,
    8191,
    8209,
    16_381,
    16_411,
    (1 << 30) - 35,
    (1 << 30) + 3,
    (1 << 31) - 1,
    (1 << 31) + 11,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 49) + 69,
    (1 << 50) - 27,
    (1 << 50) + 55,
    (1 << 62) - 57,
    (1 << 62) + 135,
    (1 << 63) - 25,
    (1 << 63) + 29,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
];

/// Words near the multiples of p/2 and near the powers of two, and some that are near nothing.
fn operands(p: u64, largest: u64) -> Vec<u64> {
    let multiples = (0..=8).map(|halves| (u128::from(p) * halves / 2) as u64);
    let centres = multiples.chain([1 << 31, 1 << 32, 1 << 52, 1 << 63]);
    let scattered =
        (1..40_u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) % p.saturating_mul(4));
    let near =
        centres.flat_map(|centre| (-2..=2).map(move |offset| centre.wrapping_add_signed(offset)));
    near.chain(scattered).map(|word| word & largest).collect()
}

fn check<A: Arithmetic<Lanes: WordLanes>>(a: A, p: u64) {
    let m = u128::from(p);
    let loose = |x| a.admit(a.lanes().word(x));
    let radix = (1 << A::SHIFT) % m;
    let value = |narrow| {
        let mut lanes = [Elem::<A>::ZERO; 16];
        a.store(&mut lanes, a.export(narrow));
        u128::from(lanes[A::LANES - 1].into())
    };
    let twiddle = |w: u128| a.twiddle(a.tighten(a.narrow(loose((w * radix % m) as u64))));
    let words = operands(p, Elem::<A>::truncate(u64::MAX).into());
    for (&x, &y) in words.iter().flat_map(|x| words.iter().map(move |y| (x, y))) {
        let u = a.narrow(loose(x));
        let v = a.narrow(loose(y));
        let s = u128::from(x) % m;
        let t = u128::from(y) % m;
        let product = s * t % m;
        let difference = (s + m - t) % m;
        // Only units have twiddles.
        let unit = t.max(1);
        let [f, g] = [x, y].map(|x| a.loose_factor(loose(x)));
        let dot = a.dot(&[f; TERMS], &[g; TERMS]);
        let doubled = a.double_factor(g);
        let found_and_expected = [
            (value(u), s),
            (value(a.narrow_sub(u, v)), difference),
            (value(a.narrow(a.halve(loose(x), twiddle(m.div_ceil(2))))) * 2 % m, s),
            (value(a.narrow(a.add(u, v))), (s + t) % m),
            (value(a.narrow(a.sub(u, v))), difference),
            (value(a.mul(loose(x), twiddle(unit))), s * unit % m),
            (value(a.mul(a.sub(u, v), twiddle(unit))), difference * unit % m),
            (value(a.mul(loose(x), a.negative(twiddle(unit)))), s * (m - unit) % m),
            (value(dot) * radix % m, TERMS as u128 * product % m),
            (value(a.dot(&[f; 4], &[doubled; 4])) * radix % m, 8 * product % m),
            (value(a.dot(&[f; 5], &[doubled; 5])) * radix % m, 10 * product % m),
        ];
        for (i, (found, expected)) in found_and_expected.into_iter().enumerate() {
            assert_eq!(
                found,
                expected,
                "operation {i} on {x} and {y} modulo {p}, {}",
                core::any::type_name::<A>()
            );
        }
    }
}

macro_rules! check_each {
    ($($arithmetic:ty),* $(,)?) => {$(
        if let Some(lanes) = Lanes::within(InstructionSet::best()) {
            let fitting = PRIMES.into_iter().filter(|&p| Elem::<$arithmetic>::try_from(u128::from(p)).is_ok());
            let served = fitting.filter_map(|p| Some(check(<$arithmetic>::new(lanes, p)?, p)));
            assert!(served.count() > 0);
        }
    )*};
}

#[test]
fn portable() {
    check_each!(Shoup<Portable<u32>, true>, Montgomery<Portable<u32>>);
    check_each!(Shoup<Portable<u64>, true>, Montgomery<Portable<u64>>);
}

#[test]
fn modelled() {
    use model::{Ifma, Model};
    check_each!(Shoup<Model<u32>, true>, Shoup<Model<u32>, false>, Montgomery<Model<u32>>);
    check_each!(Shoup<Ifma, true>, Float<Model<u64>>, Shoup<Model<u64>, true>);
    check_each!(Montgomery<Model<u64>>, Montgomery<Model<u64>, Goldilocks>);
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[test]
fn x86() {
    check_each!(Shoup<Avx2<u32>, true>, Shoup<Avx2<u32>, false>, Montgomery<Avx2<u32>>);
    check_each!(Float<Avx2<u64>>, Shoup<Avx2<u64>, true>, Montgomery<Avx2<u64>, Goldilocks>);
    check_each!(Shoup<Avx512<u32>, true>, Shoup<Avx512<u32>, false>, Montgomery<Avx512<u32>>);
    check_each!(Shoup<Ifma, true>, Float<Avx512<u64>>, Shoup<Avx512<u64>, true>);
    check_each!(Montgomery<Avx512<u64>>, Montgomery<Avx512<u64>, Goldilocks>);
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[test]
fn neon() {
    check_each!(
        Shoup<Neon<u32>, true>,
        Shoup<Neon<u32>, false>,
        Montgomery<Neon<u32>>,
        Float<Neon<u64>>
    );
}
