//! Every product call on every kind of coefficient, against the schoolbook product.

use std::fmt::Debug;
use std::ops::Range;

use proptest::prelude::*;
use proptest::sample::select;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;

/// Lengths at every scale, and so on both sides of every crossover.
fn length(bits: u32) -> impl Strategy<Value = usize> {
    (1..=bits)
        .prop_flat_map(|k| prop_oneof![3 => 0..1_usize << k, 1 => (1_usize << k) - 1..(1 << k) + 2])
}

fn lengths(bits: u32) -> impl Strategy<Value = (usize, usize)> {
    let balanced = (length(bits), 0..3_usize).prop_map(|(len, more)| (len, len + more));
    prop_oneof![
        (length(bits), length(bits)),
        balanced,
        (0..1_usize << bits, 0..1_usize << (bits - 1))
    ]
}

/// Arbitrary ranges, the middle product's, a single coefficient, and one past the end.
fn ranges(a: usize, b: usize, random: &mut Random) -> [Range<usize>; 5] {
    let [x, y, z] = [(); 3].map(|()| random.below(a + b + 3));
    [x.min(y)..x.max(y), a.min(b).saturating_sub(1)..a.max(b), z..z + 1, z / 2..z, a + b..a + b + 2]
}

/// Checks every call that allocates its result. `oracle` gives a whole product.
fn check_calls<R: Coefficients<Value: Debug> + Clone + Debug>(
    ring: &R,
    [a, b]: [&[R::Value]; 2],
    zero: R::Value,
    random: &mut Random,
    oracle: impl Fn(&[R::Value], &[R::Value]) -> Vec<R::Value>,
    agree: impl Fn(&R::Value, &R::Value) -> bool,
) {
    let check = |call: &str, found: Result<Vec<R::Value>, Error>, expected: &[R::Value]| {
        let found = found.unwrap();
        let wrong = found.iter().zip(expected).position(|(x, y)| !agree(x, y));
        assert_eq!(
            (wrong, found.len()),
            (None, expected.len()),
            "{call}, {} × {}, {ring:?}",
            a.len(),
            b.len()
        );
    };
    let whole = oracle(a, b);
    check("mul", mul(ring, a, b), &whole);
    check("square", square(ring, b), &oracle(b, b));
    for range in ranges(a.len(), b.len(), random) {
        let call = format!("{range:?}");
        let expected = window(&whole, range.clone(), &zero);
        check(&call, mul_range(ring, a, b, range.clone()), &expected);
        check(&call, mul_range(ring, b, a, range), &expected);
    }
    let n = random.below(whole.len() + 5);
    check("mul_low", mul_low(ring, a, b, n), &window(&whole, 0..n, &zero));
    check("mul_low of a square", mul_low(ring, b, b, n), &window(&oracle(b, b), 0..n, &zero));
    for max_a_len in [a.len(), 3 * a.len() + 7, usize::MAX] {
        check("Prepared", Prepared::new(ring, b, max_a_len).unwrap().mul(a), &whole);
    }
}

/// Checks `mul_into` with dirty buffers, which start at odd addresses.
fn check_mul_into<R: HalvingRing<Elem: Debug + PartialEq> + Debug>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    expected: &[R::Elem],
    random: &mut Random,
    dirt: impl Fn(&mut Random) -> R::Elem,
) {
    for scratch in [0, random.below(expected.len() + 1), expected.len(), 3 * expected.len()] {
        let [mut out, mut scratch] =
            [expected.len(), scratch].map(|len| random.many(len + 1, &dirt));
        match mul_into(ring, &mut out[1..], a, b, &mut scratch[1..]) {
            Ok(()) => assert_same(&out[1..], expected, (ring, a.len(), b.len(), scratch.len() - 1)),
            Err(error) => assert!(expected.len() > max_product_len(ring), "{error}"),
        }
    }
}

fn check_heap_ring<R>(
    ring: &R,
    (a, b): (usize, usize),
    seed: u64,
    sample: impl Fn(&mut Random) -> R::Elem,
) where
    R: HalvingRing<Elem: Debug + PartialEq> + Clone + Debug,
{
    let random = &mut Random(seed);
    let [a, b] = &[a, b].map(|len| random.many(len, &sample));
    let oracle = |a: &[R::Elem], b: &[R::Elem]| {
        schoolbook(a, b, ring.zero(), |sum, x, y| {
            let mut term = x.clone();
            ring.mul(&mut term, y);
            ring.add(sum, &term);
        })
    };
    check_calls(ring, [a, b], ring.zero(), random, oracle, PartialEq::eq);
    check_mul_into(ring, [a, b], &oracle(a, b), random, sample);
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn fp32(p in select([&PRIMES_32[..], &[1_000_000_007]].concat()), (a, b) in lengths(12), seed: u64) {
        let (random, sample) = (&mut Random(seed), |random: &mut Random| random.residue(p.into()) as u32);
        let [a, b] = &[a, b].map(|len| random.many(len, sample));
        let oracle = |a: &[u32], b: &[u32]| schoolbook_mod(a, b, p.into()).into_iter().map(|x| x as u32).collect::<Vec<_>>();
        let ring = &kernels_32(p).take(1 + random.below(4)).last().unwrap();
        check_calls(ring, [a, b], 0, random, oracle, PartialEq::eq);
        check_mul_into(ring, [a, b], &oracle(a, b), random, sample);
    }

    #[test]
    fn fp64(p in select([&PRIMES_64[..], &[u64::MAX - 58]].concat()), (a, b) in lengths(12), seed: u64) {
        let (random, sample) = (&mut Random(seed), |random: &mut Random| random.residue(p));
        let [a, b] = &[a, b].map(|len| random.many(len, sample));
        let oracle = |a: &[u64], b: &[u64]| schoolbook_mod(a, b, p.into());
        let ring = &kernels_64(p).take(1 + random.below(5)).last().unwrap();
        check_calls(ring, [a, b], 0, random, oracle, PartialEq::eq);
        check_mul_into(ring, [a, b], &oracle(a, b), random, sample);
    }

    #[test]
    fn modulo(bits in 0..=64_u32, kind in 0..4, (a, b) in lengths(11), seed: u64) {
        let random = &mut Random(seed);
        let m: u128 = match kind {
            0 => 1 << bits,
            1 => [998_244_353, 257, GOLDILOCKS, u64::MAX, u64::MAX - 1][random.below(5)].into(),
            _ => u128::from(random.word()) % (1 << bits) + 1,
        };
        let ring = &u64::try_from(m).map_or_else(|_| Modulo::wrapping(), |m| Modulo::new(m).unwrap());
        let end = if random.below(4) == 0 { 1 << 64 } else { m };
        let [a, b] = &[a, b].map(|len| random.many(len, |random| (u128::from(random.word()) % end) as u64));
        check_calls(ring, [a, b], 0, random, |a, b| schoolbook_mod(a, b, m), PartialEq::eq);
    }

    #[test]
    fn int64(bits in 0..25_u32, (a, b) in lengths(11), seed: u64) {
        let random = &mut Random(seed);
        let a = &random.many(a, |random| random.word().cast_signed() >> (12 + bits));
        let b = &random.many(b, |random| random.word().cast_signed() >> (63 - bits));
        let oracle = |a: &[i64], b: &[i64]| schoolbook(a, b, 0_i64, |sum, x, y| *sum = sum.strict_add(x.strict_mul(*y)));
        check_calls(&Int64, [a, b], 0, random, oracle, PartialEq::eq);
    }

    #[test]
    fn reals((a, b) in lengths(12), seed: u64) {
        let random = &mut Random(seed);
        let [a, b] = &[a, b].map(|len| random.many(len, Random::real));
        let oracle = |a: &[f64], b: &[f64]| schoolbook(a, b, 0.0, |sum, x, y| *sum += x * y);
        check_calls(&Reals, [a, b], 0.0, random, oracle, |x, y| (x - y).abs() < 2e-11);
    }

    #[test]
    fn complex(set in select(InstructionSet::available().collect::<Vec<_>>()), (a, b) in lengths(11), seed: u64) {
        let random = &mut Random(seed);
        let ring = &ComplexField::<f64>::new().with_instruction_set(set).unwrap();
        let [a, b] = &[a, b].map(|len| random.many(len, |random| Complex::new(random.real(), random.real())));
        let oracle = |a: &[Complex<f64>], b: &[Complex<f64>]| schoolbook(a, b, Complex::ZERO, |sum, x, y| *sum += x * y);
        let agree = |x: &Complex<f64>, y: &Complex<f64>| (x - y).l1_norm() < 2e-11;
        check_calls(ring, [a, b], Complex::ZERO, random, oracle, agree);

        let expected = oracle(a, b);
        let [mut out, mut scratch] = [expected.len(), random.below(expected.len() + 1)].map(|len| vec![f64::NAN.into(); len]);
        mul_into(ring, &mut out, a, b, &mut scratch).unwrap();
        prop_assert!(out.iter().zip(&expected).all(|(x, y)| agree(x, y)));
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn integers(bits in [length(10), length(10)], mixed in 0..4, (a, b) in lengths(8), seed: u64) {
        let random = &mut Random(seed);
        let sample = |random: &mut Random, bits: usize| {
            let bits = match (mixed, random.below(40)) {
                (0, 0) => 40 * bits,
                (1, 2..) => 0,
                (2, _) => random.below(bits + 1),
                _ => bits,
            };
            BigInt::from(random.biguint(bits)) * [1, -1][random.below(2)]
        };
        let [a, b] = &[(a, bits[0]), (b, bits[1])].map(|(len, bits)| random.many(len, |random| sample(random, bits)));
        let oracle = |a: &[BigInt], b: &[BigInt]| schoolbook(a, b, BigInt::ZERO, |sum, x, y| *sum += x * y);
        check_calls(&Integers, [a, b], BigInt::ZERO, random, oracle, PartialEq::eq);
    }

    #[test]
    fn fp_big(p in select(&[97, 1_000_000_007, 0x7fff_ffff_ffff_ffff_ffff_ffff_ffff_ffff, 3 << 66 | 1_u128]), lengths in lengths(7), seed: u64) {
        check_heap_ring(&FpBig::new(&p.into()).unwrap(), lengths, seed, |random| random.biguint(130) % BigUint::from(p));
    }

    #[test]
    fn fermat(k in select(&[5, 16, 64, 96]), lengths in lengths(7), seed: u64) {
        let ring = Fermat::new(k).unwrap();
        check_heap_ring(&ring, lengths, seed, |random| ring.element(&random.biguint(k + 1)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Too long for the schoolbook product or the stack, so checked by evaluation.
    #[test]
    #[ignore = "slow"]
    fn products_at_scale(a in length(18), b in 20_000..100_000_usize, seed: u64) {
        let p = 0x3_ffc0_0000_0001;
        let random = &mut Random(seed);
        let ring = &Fp64::new(p).unwrap();
        let m = u128::from(p);
        let sample = |random: &mut Random| random.residue(p);
        let [a, b] = &[a + 1, b].map(|len| random.many(len, sample));
        let oracle = |a: &[u64], b: &[u64]| {
            let product = mul(ring, a, b).unwrap();
            let x = seed | 1 << 40;
            assert_eq!(value_at(&product, x, m), mul_mod(value_at(a, x, m), value_at(b, x, m), m));
            product
        };
        check_calls(ring, [a, b], 0, random, oracle, PartialEq::eq);
        check_mul_into(ring, [a, b], &oracle(a, b), random, sample);
    }
}

/// (−1 − x − ⋯)² counts its terms.
pub fn term_counts(a: usize, b: usize, m: u128) -> Vec<u64> {
    (1..a + b).map(|i| (i.min(a).min(b).min(a + b - i) as u128 % m) as u64).collect()
}

#[test]
fn delayed_reductions_hold_for_the_largest_residues() {
    let lengths = || (1..140).flat_map(|b| [(b, b), (300, b)]).chain([(512, 512), (2000, 1500)]);
    for ring in PRIMES_32.into_iter().flat_map(kernels_32) {
        let p = ring.modulus();
        for (a, b) in lengths() {
            let product: Vec<u64> = mul(&ring, &vec![p - 1; a], &vec![p - 1; b])
                .unwrap()
                .into_iter()
                .map(u64::from)
                .collect();
            assert_same(&product, &term_counts(a, b, p.into()), (&ring, a, b));
        }
    }
    for ring in PRIMES_64.into_iter().flat_map(kernels_64) {
        let p = ring.modulus();
        for (a, b) in lengths() {
            assert_same(
                &mul(&ring, &vec![p - 1; a], &vec![p - 1; b]).unwrap(),
                &term_counts(a, b, p.into()),
                (&ring, a, b),
            );
        }
    }
}

#[test]
fn products_at_a_primes_length_limit() {
    for ring in [3, 17, 97, 193, 257, 7681].into_iter().flat_map(kernels_32) {
        let max = max_product_len(&ring);
        let p = ring.modulus();
        let random = &mut Random(3);
        assert_eq!(max, 8 << (p - 1).trailing_zeros());
        for (len, short) in
            [max - 1, max, max + 1].into_iter().flat_map(|len| [(len, 1), (len, len / 2)])
        {
            let [a, b] = &[len + 1 - short, short]
                .map(|len| random.many(len, |random| random.word() as u32));
            let expected: Vec<_> =
                schoolbook_mod(a, b, p.into()).into_iter().map(|x| x as u32).collect();
            assert_same(&mul(&ring, a, b).unwrap(), &expected, (&ring, len));
            let mut out = vec![7; len];
            let result = mul_into(&ring, &mut out, a, b, &mut []);
            if len <= max {
                assert_eq!((result, out), (Ok(()), expected));
            } else {
                assert_eq!((result, out), (Err(Error::TooLong { len, max }), vec![7; len]));
            }
        }
    }
}

#[test]
fn windows_of_very_unbalanced_products() {
    let p = 998_244_353;
    let random = &mut Random(4);
    for short in [1, 2, 30, 100, 700] {
        let [a, b] = &[60_000, short].map(|len| random.many(len, |random| random.residue(p)));
        let oracle = |a: &[u64], b: &[u64]| schoolbook_mod(a, b, p.into());
        for operands in [[&a[..], b], [b, &a[..9000]]] {
            check_calls(&Fp64::new(p).unwrap(), operands, 0, random, oracle, PartialEq::eq);
        }
        let oracle = |a: &[u64], b: &[u64]| schoolbook_mod(a, b, 1 << 64);
        check_calls(&Modulo::wrapping(), [a, b], 0, random, oracle, PartialEq::eq);
    }
}

/// A window reads `span` terms of the long operand. Here that is a few more than some subtrees
/// hold, and those few may outnumber the window's own.
#[test]
fn windows_that_just_outgrow_their_subtrees() {
    let random = &mut Random(5);
    let [a, b] = &[7000, 3500].map(|len| random.many(len, Random::word));
    let spans = [2049, 2080, 3072 + 7, 3328 + 32];
    for (p, span) in
        [998_244_353, 0x3_ffc0_0000_0001].into_iter().flat_map(|p| spans.map(|span| (p, span)))
    {
        for (len, first) in [(span / 2, span), (span / 2, span / 4), (25, span)] {
            let a = &a[..first + len];
            let b = &b[..span + 1 - len];
            let expected = &schoolbook_mod(a, b, p.into())[first..first + len];
            for ring in kernels_64(p) {
                let found = mul_range(&ring, a, b, first..first + len).unwrap();
                assert_same(&found, expected, (&ring, span, len, first));
            }
        }
    }
}
