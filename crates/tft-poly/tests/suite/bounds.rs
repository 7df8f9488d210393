//! Each bound on the number of primes, at its very edge, with all coefficients at their extreme.

use tft_poly::internal::*;
use tft_poly::num_bigint::BigInt;
use tft_poly::*;

use crate::methods::survey_for;
use crate::oracle::{assert_same, mul_mod};
use crate::products::term_counts;

const NARROW: [u64; 6] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
const WIDE: [u64; 3] = [0x3_ffc0_0000_0001, 0x3_ffa0_0000_0001, 0x3_ff70_0000_0001];

const LEN: usize = 700;

/// The primes for words, and the narrow ones for big coefficients, as the methods name them.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
    Narrow,
    Wide,
    Residues,
}

fn product(family: Family, count: usize) -> f64 {
    let primes = if family == Family::Narrow { &NARROW[..] } else { &WIDE };
    primes[..count].iter().map(|&p| p as f64).product()
}

/// One node or the whole product, through at most `count` primes of a family, if the planner allows that.
fn through<C: Call>(call: &C, goal: Goal, family: Family, count: usize) -> Option<C::Method> {
    let layout = if goal == Goal::Product { "Whole" } else { "Wrapped" };
    let opening = format!(
        "{family:?}{}Basis {{ count: ",
        if family == Family::Residues { "(" } else { ", " }
    );
    // Long products take wide primes only with IFMA, but any processor can run them.
    let mut methods =
        survey_for(InstructionSet::Avx512Ifma, goal, call).into_iter().map(|(method, _)| method);
    methods.find(|method| {
        let name = format!("{method:?}");
        let basis = name.split_once(&opening).and_then(|(_, rest)| rest.split_once(", layout: "));
        basis.is_some_and(|(own, rest)| {
            own.parse::<usize>().unwrap() <= count && rest.starts_with(layout)
        })
    })
}

/// The method for a·b through that many primes, and its outcome if that is `wanted`.
fn forced<R: Coefficients>(
    ring: &R,
    [a, b]: [&[R::Value]; 2],
    (family, count): (Family, usize),
    wanted: bool,
) -> Option<Result<Vec<R::Value>, Error>> {
    let mut call = Multiplication::new(ring, Job::of(a, b));
    through(&call, Goal::Product, family, count)
        .map(|method| if wanted { call.run(method) } else { Ok(Vec::new()) })
}

/// The last number below `end` that `holds` for.
fn last(end: u64, holds: impl Fn(u64) -> bool) -> u64 {
    (0..64)
        .rev()
        .fold(0, |x, bit| if x | 1 << bit < end && holds(x | 1 << bit) { x | 1 << bit } else { x })
}

fn bases(narrow: usize, wide: usize) -> impl Iterator<Item = (Family, usize)> {
    (1..=narrow)
        .map(|count| (Family::Narrow, count))
        .chain((1..=wide).map(|count| (Family::Wide, count)))
}

#[test]
fn residues() {
    for (set, basis) in
        InstructionSet::available().flat_map(|set| bases(4, 2).map(move |basis| (set, basis)))
    {
        let y = (product(basis.0, basis.1) / LEN as f64).sqrt() as u64 / 4;
        let run = |ring: &Modulo, x, wanted| forced(ring, [&[x; LEN], &[y; LEN]], basis, wanted);
        let x = last(u64::MAX, |x| run(&Modulo::wrapping(), x, false).is_some());
        assert!(
            (0.9..1.0).contains(&(LEN as f64 * x as f64 * y as f64 / product(basis.0, basis.1)))
        );
        for ring in [3, 1 << 31, u64::MAX - 58]
            .map(|m| Modulo::new(m).unwrap())
            .into_iter()
            .chain([Modulo::wrapping()])
        {
            let m = ring.modulus();
            let ring = ring.with_instruction_set(set).unwrap();
            let expected: Vec<_> = term_counts(LEN, LEN, m)
                .into_iter()
                .map(|n| mul_mod(n, mul_mod(x, y, m), m))
                .collect();
            assert_same(&run(&ring, x, true).unwrap().unwrap(), &expected, (&ring, basis));
        }
    }
}

#[test]
fn negacyclic_residues_of_either_sign() {
    const N: usize = 512;
    for (family, count) in bases(4, 2) {
        let ring = &Modulo::new(u64::MAX - 58).unwrap();
        let m = u128::from(u64::MAX - 58);
        let y = (product(family, count) / N as f64).sqrt() as u64 / 4;
        let run = |x, wanted: bool| {
            let (a, b) = (&[x; N][..], &[y; N][..]);
            let mut call = Multiplication::new(ring, Job { len: N, ..Job::of(a, b) });
            let found = through(&call, Goal::Wrapped(Wrap::Negacyclic), family, count);
            found.map(|method| if wanted { call.run(method).unwrap() } else { Vec::new() })
        };
        let x = last(u64::MAX, |x| run(x, false).is_some());
        assert!((0.45..0.5).contains(&(N as f64 * x as f64 * y as f64 / product(family, count))));
        // Coefficient k has k + 1 terms that are added, and the others are subtracted.
        let counts = (0..N).map(|k| ((m + 2 * k as u128 + 2 - N as u128) % m) as u64);
        let expected: Vec<_> = counts.map(|n| mul_mod(n, mul_mod(x, y, m), m)).collect();
        assert_same(&run(x, true).unwrap(), &expected, (family, count));
    }
}

#[test]
#[ignore = "slow"]
fn limbs_at_scale() {
    let ones = vec![u64::MAX; 1 << 22];
    for (family, count) in [(Family::Narrow, 5), (Family::Wide, 3)] {
        let method = |len: usize, count| {
            through(
                &LimbProduct::new(InstructionSet::best(), &mut [], &ones[..len], &ones[..len]),
                Goal::Product,
                family,
                count,
            )
        };
        let edge = last(1 << 22, |len| method(len as usize, count).is_some()) as usize;
        assert!((0.9..1.0).contains(&(edge as f64 * 2_f64.powi(128) / product(family, count))));
        for (len, count) in [(edge, count), (edge + 1, count + 1)] {
            // (B^n − 1)² = B^2n − 2·B^n + 1
            let x = &ones[..len];
            let mut out = vec![7; 2 * len];
            LimbProduct::new(InstructionSet::best(), &mut out, x, x)
                .run(method(len, count).unwrap())
                .unwrap();
            assert_same(
                &out,
                &[&[1], &vec![0; len - 1][..], &[u64::MAX - 1], &x[1..]].concat(),
                family,
            );
        }
    }
}

#[test]
fn machine_integers_of_either_sign() {
    for (set, basis) in
        InstructionSet::available().flat_map(|set| bases(4, 2).map(move |basis| (set, basis)))
    {
        let ring = Int64.with_instruction_set(set).unwrap();
        let y = (product(basis.0, basis.1) / LEN as f64).sqrt() as i64 / 4;
        let run = |x, y, wanted| forced(&ring, [&[x; LEN], &[y; LEN]], basis, wanted);
        let x = last(1 << 63, |x| run(x.cast_signed(), y, false).is_some()).cast_signed();
        assert!(
            (0.45..0.5).contains(&(LEN as f64 * x as f64 * y as f64 / product(basis.0, basis.1)))
        );
        for (x, y) in [(x, y), (x, -y), (-x, -y)] {
            let exact = term_counts(LEN, LEN, 1 << 64)
                .into_iter()
                .map(|n| i128::from(n) * i128::from(x) * i128::from(y));
            let fitting = exact
                .enumerate()
                .map(|(degree, x)| i64::try_from(x).map_err(|_| Error::Overflow { degree }));
            assert_eq!(run(x, y, true).unwrap(), fitting.collect(), "{basis:?}");
        }
    }
}

#[test]
fn overflows_that_some_primes_cannot_see() {
    let [p, q, r, s, ..] = NARROW.map(u64::cast_signed);
    let hidden =
        [(p * q, r), (p * q, r * s), (r << 32, 1 << 32), (r * s, i64::MIN), (1 << 32, 1 << 31)];
    let wide = WIDE.map(u64::cast_signed);
    for (x, y) in hidden.into_iter().chain([(wide[0], wide[1]), (wide[1] << 12, 1 << 52)]) {
        for (family, sign) in [Family::Narrow, Family::Wide]
            .into_iter()
            .flat_map(|family| [(family, 1), (family, -1)])
        {
            let [mut a, mut b] = [[0; 3000]; 2];
            (a[2500], b[7]) = (sign * x, y);
            let fits = (sign * x).checked_mul(y);
            let found =
                forced(&Int64, [&a, &b], (family, 6), true).unwrap().map(|product| product[2507]);
            assert_eq!(found, fits.ok_or(Error::Overflow { degree: 2507 }), "{x}·{y}, {family:?}");
        }
    }
}

#[test]
fn big_coefficients_of_either_sign() {
    let ones = |bits: u64| (BigInt::from(1) << bits) - 1_u8;
    for (set, count) in InstructionSet::available()
        .flat_map(|set| (1..=21).chain([40, 71, 72]).map(move |count| (set, count)))
    {
        let ring = Integers.with_instruction_set(set).unwrap();
        let basis = (Family::Residues, count);
        let run = |x: &BigInt, y: &BigInt, len, wanted| {
            forced(&ring, [&vec![x.clone(); len], &vec![y.clone(); len]], basis, wanted)
        };
        let bits =
            last(2200, |bits| run(&ones(bits / 2), &ones(bits - bits / 2), 512, false).is_some());
        let x = ones(bits / 2);
        let y = ones(bits - bits / 2);
        let len = last(1100, |len| run(&x, &y, len as usize, false).is_some()) as usize;
        assert!((512..1024).contains(&len) && bits > 29 * count as u64 - 12);
        for (x, y) in [(x.clone(), y.clone()), (x.clone(), -&y), (-x, -y)] {
            let expected: Vec<_> =
                term_counts(len, len, 1 << 64).into_iter().map(|n| &x * &y * n).collect();
            assert_same(&run(&x, &y, len, true).unwrap().unwrap(), &expected, count);
        }
    }
}
