//! What is raced, and at which sizes.

use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::*;

use super::ours::{self, allocating, ample, unchecked};
use super::peers::{self, Tfhe};
use crate::inputs::{Bn254, log_uniform, random};
use crate::inputs::{
    GOLDILOCKS, PRIME_30, PRIME_50, balanced, bigint, biguint, bn254, complex, words,
};
use crate::race::{Answer, Contender, Times, race, race_with};
use crate::report::length_label;
use crate::section::{Group, Section};

fn grid() -> Vec<usize> {
    [10, 14, 18, 20]
        .into_iter()
        .flat_map(|k| [1 << k, (1 << k) + 1, 5 << k >> 2, 3 << k >> 1, 7 << k >> 2])
        .collect()
}

fn powers(exponents: impl IntoIterator<Item = u32>) -> Vec<usize> {
    exponents.into_iter().map(|k| 1 << k).collect()
}

pub fn all() -> [Group; 7] {
    let section = |key, title, sizes, run: fn(usize) -> Times| Section {
        key,
        title,
        sizes,
        run: Box::new(move |size| (length_label(size), run(size))),
    };
    let few = || vec![1 << 10, (1 << 14) + 1, 3 << 17, 1 << 20];
    let terms =
        (2..=12).chain([14, 16, 20, 24, 32, 48, 64, 80, 100, 129, 200, 300, 500, 1000]).collect();
    let limbs = vec![1, 2, 4, 16, 64, 100, 160, 170, 200, 300, 500, 1000, 10_000, 100_000];
    let [any_modulo, long_modulo, any_integers, any_fpbig, neighbours] = super::ranges::all();
    let [series_fp32, series_30, series_64, negacyclic, into_eighth, into_none] =
        super::series::all();
    let [algebra_fp32, algebra_30, tenfold_fp32, tenfold_30] = super::algebra::all();
    let [factors_ntt, factors_any] = super::factoring::all();
    let [integer_gcd, small_ark, tenfold_reals, accurate] = super::kinds::all();
    let [carryless, binary_fields, past_a_power] = super::binary::all();
    let [big_integers, big_primes] = super::big::all();
    let products = vec![
        section("fp32", "mod 998244353", grid(), fp32),
        section("avx2-fp32", "AVX2 kernel, mod 998244353", grid(), avx2_fp32),
        section("short", "mod 998244353, by terms in each", terms, short),
        section("babybear", "mod 2013265921", few(), babybear),
        section("fp50", "mod a 50-bit prime", grid(), |len| fp64(PRIME_50, len)),
        section("avx2-fp50", "AVX2 kernel, mod a 50-bit prime", grid(), avx2_fp50),
        section("fp62", "mod a 62-bit prime", few(), |len| fp64(29 << 57 | 1, len)),
        section("goldilocks", "mod 2^64 − 2^32 + 1", grid(), |len| fp64(GOLDILOCKS, len)),
        section("modulo30", "mod 10^9 + 7", grid(), |len| modulo(1_000_000_007, len)),
        section("modulo64", "mod 2^64 − 59", grid(), |len| modulo(u64::MAX - 58, len)),
        any_modulo,
        long_modulo,
        any_fpbig,
        section(
            "bn254",
            "BN254",
            vec![1 << 10, 1 << 12, 1 << 13, (1 << 14) + 1, 3 << 14, 1 << 16, 1 << 19],
            ark,
        ),
        negacyclic,
        section("complex64", "complex f64", grid(), |len| {
            complex_products(&ComplexField::<f64>::new(), len, complex)
        }),
        section("complex32", "complex f32", few(), |len| {
            complex_products(&ComplexField::<f32>::new(), len, |word| {
                Complex::new(complex(word).re as f32, complex(word).im as f32)
            })
        }),
    ];
    let integral = vec![
        section(
            "limbs",
            "integers, by limbs in each",
            vec![3000, 5000, 10_000, 30_000, 100_000, 300_000, 1_000_000],
            limb_products,
        ),
        section(
            "few-limbs",
            "the same, from 300 to 3,000",
            vec![300, 450, 700, 1000, 1400, 2100, 3000],
            limb_products,
        ),
        section("biguint", "`mul_biguint`, by limbs in each", limbs, |limbs| {
            against_num_bigint("mul_biguint", mul_biguint, limbs)
        }),
        section(
            "schonhage",
            "`schonhage_strassen`, by limbs in each",
            vec![4000, 10_000, 30_000, 100_000],
            |limbs| against_num_bigint("schonhage_strassen", schonhage_strassen, limbs),
        ),
        section(
            "integers256",
            "`Integers` of 256 bits, by terms in each",
            powers(10..=14),
            |terms| integers(4, terms),
        ),
        section(
            "integers4096",
            "`Integers` of 4,096 bits, by terms in each",
            powers(10..=14),
            |terms| integers(64, terms),
        ),
        any_integers,
    ];
    let transforms = vec![
        section("forward32", "`tft` alone, mod 998244353", powers(10..=22), forward32),
        section("forward50", "`tft` alone, mod a 50-bit prime", powers(10..=22), |len| {
            forward64(PRIME_50, len)
        }),
        section(
            "forward64",
            "`tft` alone, mod 2^64 − 2^32 + 1",
            powers([10, 14, 18, 22]),
            |len| forward64(GOLDILOCKS, len),
        ),
        section(
            "bn254-forward",
            "`tft` alone, over BN254",
            powers([8, 10, 12, 14, 17, 20]),
            ark_forward,
        ),
    ];
    let algebra = vec![
        series_fp32,
        series_30,
        series_64,
        algebra_fp32,
        algebra_30,
        factors_ntt,
        factors_any,
        integer_gcd,
        big_integers,
        big_primes,
        carryless,
        binary_fields,
    ];
    let savings = vec![
        section("square", "`square`, against `mul`", grid(), squares),
        section("prepared", "`Prepared::mul`, against `mul`", grid(), prepared),
        section("middle", "the middle n of 2n × n, against the whole", grid(), middle),
        section("no-scratch", "no scratch, against ample scratch", grid(), no_scratch),
        Section::of_points(
            "bare",
            "r products over `Fp32`, against one product through r primes",
            16,
            bare,
        ),
        into_eighth,
        into_none,
        small_ark,
        accurate,
    ];
    let growth = vec![
        section(
            "step-product",
            "a product one longer, against 2^k",
            powers([14, 18, 20]),
            step_product,
        ),
        section(
            "step-transform",
            "`tft` and `itft` one longer, against 2^k",
            powers([14, 18, 20]),
            step_transform,
        ),
        past_a_power,
        neighbours,
        tenfold_fp32,
        tenfold_30,
        tenfold_reals,
        section("bound", "length 2^20 against the butterfly bound, by bits", vec![30, 50], bound),
    ];
    [
        ("Products, against peers", products),
        ("Integers, against peers", integral),
        ("Transforms, against peers", transforms),
        ("Algebra, against FLINT", algebra),
        ("What a call saves or costs", savings),
        ("Threads and stops", super::contexts::all()),
        ("How time grows", growth),
    ]
}

fn field32() -> Fp32 {
    Fp32::new(PRIME_30).expect("a prime")
}

fn field64(p: u64) -> Fp64 {
    Fp64::new(p).expect("a prime")
}

fn residue(word: u64) -> u32 {
    (word % u64::from(PRIME_30)) as u32
}

fn fp32(len: usize) -> Times {
    let ring = field32();
    let x = balanced(len, residue);
    race_with(
        [ample(&ring, &x), Tfhe::product(PRIME_30, &x), peers::ac_library(&x)],
        peers::flint_modulo(PRIME_30.into(), &x),
    )
}

fn babybear(len: usize) -> Times {
    let p = 2_013_265_921;
    let ring = Fp32::new(p).expect("a prime");
    let x = balanced(len, |word| word as u32 % p);
    race_with([ample(&ring, &x), Tfhe::product(p, &x)], peers::flint_modulo(p.into(), &x))
}

fn fp64(p: u64, len: usize) -> Times {
    let ring = field64(p);
    let x = balanced(len, |word| word % p);
    race_with([ample(&ring, &x), Tfhe::product(p, &x)], peers::flint_modulo(p, &x))
}

fn modulo(m: u64, len: usize) -> Times {
    let ring = Modulo::new(m).expect("not 0");
    let x = balanced(len, |word| word % m);
    race_with([allocating(|| mul(&ring, &x[0], &x[1]))], peers::flint_modulo(m, &x))
}

fn limb_products(limbs: usize) -> Times {
    let x = balanced(2 * limbs - 1, |word| word);
    let run = |out: &mut Vec<u64>| mul_limbs(out, &x[0], &x[1]).expect("the product fits");
    race_with(
        [Contender::new(ours::NAME, vec![0; 2 * limbs], run, |out| Answer::words(out))],
        peers::flint_and_gmp(&x),
    )
}

fn complex_products<T: rustfft::FftNum>(
    ring: &impl HalvingRing<Elem = Complex<T>>,
    len: usize,
    value: fn(u64) -> Complex<T>,
) -> Times
where
    Complex<T>: ours::Comparable,
{
    let x = balanced(len, value);
    race_with([ample(ring, &x)], peers::rustfft(&x))
}

fn integers(limbs: usize, terms: usize) -> Times {
    let x = balanced(2 * terms - 1, |word| bigint(word, limbs));
    race_with([allocating(|| mul(&Integers, &x[0], &x[1]))], peers::flint_integers(&x, None))
}

fn short(terms: usize) -> Times {
    let ring = field32();
    let x = balanced(2 * terms - 1, residue);
    race_with([ample(&ring, &x), peers::ac_library(&x)], peers::flint_modulo(PRIME_30.into(), &x))
}

fn avx2_fp32(len: usize) -> Times {
    let (Ok(ring), x) =
        (field32().with_instruction_set(InstructionSet::Avx2), balanced(len, residue))
    else {
        return Times::new();
    };
    race_with([ample(&ring, &x)], peers::flint_modulo(PRIME_30.into(), &x))
}

fn avx2_fp50(len: usize) -> Times {
    let (Ok(ring), x) = (
        field64(PRIME_50).with_instruction_set(InstructionSet::Avx2),
        balanced(len, |word| word % PRIME_50),
    ) else {
        return Times::new();
    };
    race_with([ample(&ring, &x)], peers::flint_modulo(PRIME_50, &x))
}

fn forward32(len: usize) -> Times {
    let x: Vec<_> = words(1).take(len).map(residue).collect();
    race(vec![ours::transform(&field32(), x.clone(), false), Tfhe::forward(PRIME_30, x)])
}

fn forward64(p: u64, len: usize) -> Times {
    let x: Vec<_> = words(1).take(len).map(|word| word % p).collect();
    race(vec![ours::transform(&field64(p), x.clone(), false), Tfhe::forward(p, x)])
}

fn ark(len: usize) -> Times {
    let x = balanced(len, bn254);
    race(vec![allocating(|| mul(&Bn254::default(), &x[0], &x[1])), peers::ark_poly(&x)])
}

fn ark_forward(len: usize) -> Times {
    let x: Vec<_> = words(1).take(len).map(bn254).collect();
    race(vec![ours::transform(&Bn254::default(), x.clone(), false), peers::ark_poly_forward(x)])
}

fn against_num_bigint(
    name: &'static str,
    multiply: impl Fn(&BigUint, &BigUint) -> BigUint,
    limbs: usize,
) -> Times {
    let (x, y) = (&biguint(1, limbs), &biguint(2, limbs));
    race(vec![ours::biguint(name, || multiply(x, y)), ours::biguint("num-bigint", || x * y)])
}

fn no_scratch(len: usize) -> Times {
    let ring = field32();
    let x = balanced(len, residue);
    race(vec![ours::into(&ring, &x, 0).named("none"), ample(&ring, &x).named("ample")])
}

/// The ratio is what narrowing, combining and allocating multiply the time by.
fn bare(point: usize) -> (String, Times) {
    let (modulus, primes) =
        [(Some(PRIME_30.into()), 1), (Some(1_000_000_007), 3), (Some(u64::MAX - 58), 5), (None, 5)]
            [point / 4];
    let len = log_uniform(&mut random(point), 300_000..=1_400_000);
    let field = &field32();
    let [a, b] = &balanced(len, residue);
    let repeated = |[out, scratch]: &mut [Vec<u32>; 2]| {
        (0..primes)
            .for_each(|_| mul_into(field, out, a, b, scratch).expect("the ring has the roots"));
    };
    let bare =
        Contender::new("`Fp32`", [len; 2].map(|len| vec![0; len]), repeated, |_| Answer::Unchecked);
    let [x, y] = &balanced(len, |word| word % modulus.unwrap_or(u64::MAX));
    let Some(m) = modulus else {
        let run = |out: &mut Vec<u64>| mul_limbs(out, x, y).expect("the product fits");
        let limbs = Contender::new("whole", vec![0; len + 1], run, |_| Answer::Unchecked);
        return (format!("{len} limbs"), race(vec![bare, limbs]));
    };
    let ring = &Modulo::new(m).expect("not 0");
    (format!("{len} terms mod {m}"), race(vec![bare, unchecked("whole", || mul(ring, x, y))]))
}

fn squares(len: usize) -> Times {
    let ring = field32();
    let [a, _] = balanced(len, residue);
    let copy = a.clone();
    race(vec![
        allocating(|| square(&ring, &a)).named("square"),
        allocating(|| mul(&ring, &a, &copy)).named("mul"),
    ])
}

fn prepared(len: usize) -> Times {
    let ring = field32();
    let [a, b] = balanced(len, residue);
    let prepared = Prepared::new(&ring, &b, a.len()).expect("the spectrum fits");
    race(vec![
        allocating(|| prepared.mul(&a)).named("prepared"),
        allocating(|| mul(&ring, &a, &b)).named("mul"),
    ])
}

fn middle(n: usize) -> Times {
    let ring = field32();
    let [a, b] = balanced(4 * n - 1, residue);
    race(vec![
        unchecked("middle", || mul_range(&ring, &a, &b[..n], n..2 * n)),
        unchecked("whole", || mul(&ring, &a, &b[..n])),
    ])
}

fn step_product(len: usize) -> Times {
    let ring = field32();
    let [[a, b], [c, d]] = [len + 1, len].map(|len| balanced(len, residue));
    race(vec![unchecked("2^k + 1", || mul(&ring, &a, &b)), unchecked("2^k", || mul(&ring, &c, &d))])
}

fn step_transform(len: usize) -> Times {
    let ring = field32();
    let contender = |(name, len)| {
        ours::transform(&ring, words(1).take(len).map(residue).collect(), true).named(name)
    };
    race([("2^k + 1", len + 1), ("2^k", len)].map(contender).into())
}

fn bound(bits: usize) -> Times {
    let Some([narrow, wide]) = super::bound::contenders() else { return Times::new() };
    if bits == 30 {
        race(vec![ample(&field32(), &balanced(1 << 20, residue)), narrow])
    } else {
        race(vec![ample(&field64(PRIME_50), &balanced(1 << 20, |word| word % PRIME_50)), wide])
    }
}
