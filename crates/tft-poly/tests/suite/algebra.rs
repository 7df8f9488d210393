//! Evaluation, interpolation, gcds and composition, against Horner's rule and Euclid's algorithm.

use proptest::prelude::*;
use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::series::{compose, revert};
use tft_poly::*;

use crate::oracle::*;
use crate::series_oracles::*;

fn samples<O: Oracle>(oracle: &O, random: &mut Random, len: usize) -> Vec<O::Value> {
    (0..len).map(|i| oracle.sample(random, i)).collect()
}

fn horner<O: Oracle>(oracle: &O, f: &[O::Value], x: &O::Value) -> O::Value {
    f.iter().rev().fold(oracle.integer(0), |y, c| oracle.add_term(c, &y, x))
}

fn whole<O: Oracle>(oracle: &O, a: &[O::Value], b: &[O::Value]) -> Vec<O::Value> {
    oracle.product(a, b, if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 })
}

/// a + c·b
fn plus<O: Oracle>(oracle: &O, a: &[O::Value], c: &O::Value, b: &[O::Value]) -> Vec<O::Value> {
    let zero = oracle.integer(0);
    let len = a.len().max(b.len());
    (0..len)
        .map(|i| oracle.add_term(a.get(i).unwrap_or(&zero), c, b.get(i).unwrap_or(&zero)))
        .collect()
}

/// `n` terms of f(g), by Horner's rule.
fn substituted<O: Oracle>(oracle: &O, f: &[O::Value], g: &[O::Value], n: usize) -> Vec<O::Value> {
    let step = |sum: Vec<_>, c| plus(oracle, &oracle.product(g, &sum, n), c, &[oracle.integer(1)]);
    oracle.padded(&f.iter().rev().fold(Vec::new(), step), n)
}

/// The calls that divide by nothing, on `n` points or terms.
fn check_ring<R: Algebra, O: Oracle<Value = R::Value>>(
    ring: &R,
    oracle: &O,
    n: usize,
    random: &mut Random,
) {
    let mut points = samples(oracle, random, n);
    if n > 2 {
        (points[random.below(n)], points[0]) = (oracle.plain_zero(), points[n - 1].clone());
    }
    for len in [n, random.below(n + 2), 3 * n] {
        let mut f = samples(oracle, random, len);
        f.extend(vec![oracle.plain_zero(); random.below(3)]);
        let values: Vec<_> = points.iter().map(|x| horner(oracle, &f, x)).collect();
        oracle.check("evaluate", &evaluate(ring, &f, &points).unwrap(), &values);
    }

    let (zero, one) = (oracle.integer(0), oracle.integer(1));
    let times = |product: Vec<_>, factor: &Vec<_>| whole(oracle, factor, &product);
    let linear: Vec<_> = points
        .iter()
        .map(|x| vec![oracle.add_term(&zero, x, &oracle.integer(-1)), one.clone()])
        .collect();
    oracle.check(
        "from_roots",
        &from_roots(ring, &points).unwrap(),
        &linear.iter().fold(vec![one.clone()], times),
    );
    let count = n.min(random.below(12));
    let factors = random.many(count, |random| {
        let len = [1, 2, 1 + random.below(n / 4 + 1)][random.below(3)];
        samples(oracle, random, len)
    });
    oracle.check(
        "product",
        &product(ring, &factors).unwrap(),
        &factors.iter().fold(vec![one.clone()], times),
    );

    let f = samples(oracle, random, n);
    let c = oracle.sample(random, 1 + n);
    oracle.check(
        "taylor_shift",
        &taylor_shift(ring, &f, &c).unwrap(),
        &substituted(oracle, &f, &[c, one], n),
    );
}

/// The oracle is cubic, so beyond short series the inner one has few terms, which the library cannot exploit.
fn check_series<R: Algebra, O: Oracle<Value = R::Value>>(
    ring: &R,
    oracle: &O,
    n: usize,
    random: &mut Random,
) {
    let inner = if n < 70 { n + 2 } else { 6 };
    for constant in [oracle.plain_zero(), oracle.sample(random, 2 + n)] {
        let len = [n, n + 3, random.below(n + 1)][random.below(3)];
        let f = samples(oracle, random, len);
        let g = oracle.series(random, constant, inner);
        oracle.check(
            "compose",
            &compose(ring, &f, &g, n).unwrap(),
            &substituted(oracle, &f, &g, n),
        );
    }

    // Reverting a short series takes Newton's iteration, and reverting the long result need not.
    let mut f = samples(oracle, random, inner.max(2) + 2).split_off(2);
    (f[0], f[1]) = (oracle.plain_zero(), oracle.unit(random));
    let g = revert(ring, &f, n).unwrap();
    let x = [oracle.integer(0), oracle.integer(1)];
    oracle.check("revert", &substituted(oracle, &f, &g, n), &oracle.padded(&x, n));
    oracle.check("canonical", &g, &oracle.padded(&g, n));
    oracle.check("revert twice", &revert(ring, &g, n).unwrap(), &oracle.padded(&f, n));
    oracle.check(
        "compose with the reverse",
        &compose(ring, &g, &f, n).unwrap(),
        &oracle.padded(&x, n),
    );
}

/// Distinct points, in a field with at least `n` elements.
fn check_interpolation<R: Algebra, O: Oracle<Value = R::Value>>(
    ring: &R,
    oracle: &O,
    n: usize,
    random: &mut Random,
) {
    let unit = oracle.unit(random);
    let start = [oracle.plain_zero(), oracle.sample(random, 0)];
    let points: Vec<_> =
        (0..n).map(|i| oracle.add_term(&start[n % 2], &unit, &oracle.integer(i as i64))).collect();
    let values = samples(oracle, random, n);
    let f = interpolate(ring, &points, &values).unwrap();
    oracle.check("canonical", &f, &oracle.padded(&f, n));
    let found: Vec<_> = points.iter().map(|x| horner(oracle, &f, x)).collect();
    oracle.check("interpolate", &found, &oracle.padded(&values, n));
}

/// Runs Euclid's algorithm backwards from a monic gcd, so that its every remainder and cofactor is known.
fn check_gcd<R, O>(ring: &R, oracle: &O, n: usize, random: &mut Random)
where
    R: Algebra<Value: PartialEq>,
    O: Oracle<Value = R::Value>,
{
    let one = oracle.integer(1);
    let minus_one = oracle.integer(-1);
    let with_top = |random: &mut Random, degree: usize, top: R::Value| {
        oracle.padded(&[samples(oracle, random, degree), vec![top]].concat(), degree + 1)
    };
    let degree = [0, 1, random.below(n + 1)][random.below(3)];
    let g = with_top(random, degree, one.clone());
    let mut a = g.clone();
    let mut b = Vec::new();
    let mut s = vec![one.clone()];
    let mut t = Vec::new();
    let most_drop = [1, 3, 40, n + 1][random.below(4)];
    while a.len() < n {
        let drop = if random.below(4) == 0 { 1 + random.below(most_drop) } else { 1 };
        let top = oracle.unit(random);
        let q = with_top(random, drop, top);
        (a, b) = (plus(oracle, &b, &one, &whole(oracle, &q, &a)), a);
        (s, t) = (t.clone(), plus(oracle, &s, &minus_one, &whole(oracle, &q, &t)));
    }
    a.extend(vec![oracle.plain_zero(); random.below(3)]);
    b.extend(vec![oracle.plain_zero(); random.below(3)]);
    oracle.check("gcd", &gcd(ring, &b, &a).unwrap(), &g);
    let (found, swapped) = (xgcd(ring, &a, &b).unwrap(), xgcd(ring, &b, &a).unwrap());
    for (found, expected) in
        [(found.0, &g), (found.1, &s), (found.2, &t), (swapped.1, &t), (swapped.2, &s)]
    {
        oracle.check("xgcd", &found, expected);
    }
}

fn check_all<R, O>(ring: &R, oracle: &O, n: usize, random: &mut Random)
where
    R: Algebra<Value: PartialEq>,
    O: Oracle<Value = R::Value>,
{
    check_ring(ring, oracle, n, random);
    check_series(ring, oracle, n, random);
    check_interpolation(ring, oracle, n.min(oracle.most_terms()), random);
    check_gcd(ring, oracle, n, random);
}

/// Short lengths, and those beside a leaf, a fork and each crossover.
fn lengths(most: usize) -> impl Iterator<Item = usize> {
    (0..20)
        .chain([33, 63, 64, 65, 101, 129, 200, 257, 360, 450, 513, 700, 1030])
        .filter(move |&n| n <= most)
}

#[test]
fn word_fields() {
    let random = &mut Random(60);
    for n in lengths(700) {
        for p in [3, 257, 998_244_353, 0x7fff_d801, 0xffff_d801] {
            let ring = kernels_32(p).take(1 + random.below(4)).last().unwrap();
            check_all(&ring, &half_words(p), n, random);
        }
        let p = [12_289, 0x3_ffff_ffff_c001, GOLDILOCKS, u64::MAX - 58][random.below(4)];
        let ring = kernels_64(p).take(1 + random.below(5)).last().unwrap();
        check_all(&ring, &words(p.into()), n, random);
    }
}

#[test]
fn any_word_modulus() {
    let random = &mut Random(61);
    let moduli = [
        2,
        4,
        35,
        1 << 31,
        (1 << 31) - 1,
        0,
        998_244_353,
        1_000_000_007,
        GOLDILOCKS,
        u64::MAX - 58,
    ];
    for n in lengths(1030) {
        for m in moduli.into_iter().skip(n % 3).step_by(if n > 300 { 3 } else { 1 }) {
            let ring = Modulo::new(m).unwrap_or_else(|_| Modulo::wrapping());
            let set = InstructionSet::available().take(1 + random.below(4)).last().unwrap();
            check_all(&ring.with_instruction_set(set).unwrap(), &words(ring.modulus()), n, random);
        }
        check_ring(&Modulo::new(1).unwrap(), &words(1), n.min(70), random);
        check_series(&Modulo::new(1).unwrap(), &words(1), n.min(70), random);
    }
}

#[test]
fn every_element_of_a_small_field_is_a_point() {
    let random = &mut Random(62);
    for p in [2, 3, 5, 67, 257, 769] {
        let ring = Modulo::new(p).unwrap();
        check_interpolation(&ring, &words(p.into()), p as usize, random);
        let mut frobenius = vec![0; p as usize + 1];
        (frobenius[1], frobenius[p as usize]) = (p - 1, 1);
        assert_eq!(from_roots(&ring, &(0..p).collect::<Vec<_>>()), Ok(frobenius));
    }
}

#[test]
fn rings_on_the_heap_and_a_callers() {
    let random = &mut Random(63);
    for n in lengths(360) {
        let p = [97, GOLDILOCKS][n % 2];
        let oracle = Residues(p.into(), BigUint::from, |x| x.try_into().unwrap());
        check_all(&FpBig::new(&p.into()).unwrap(), &oracle, n.min(200), random);
        check_all(&Own(Fp64::new(998_244_353).unwrap()), &words(998_244_353), n, random);
        check_all(&Integers, &Exact, n.min(101), random);
    }
}

#[test]
fn complex_numbers() {
    let ring = &ComplexField::<f64>::new();
    let random = &mut Random(64);
    for n in lengths(513) {
        check_series(ring, &Rounded, n.min(33), random);
        check_ring(ring, &Rounded, n, random);
        // In their natural order, these points would lose every digit to cancellation.
        let points: Vec<_> =
            (0..n).map(|k| Complex::cis(std::f64::consts::TAU * k as f64 / n as f64)).collect();
        let f = samples(&Rounded, random, n);
        Rounded.check(
            "interpolate",
            &interpolate(ring, &points, &evaluate(ring, &f, &points).unwrap()).unwrap(),
            &f,
        );
        let circle: Vec<_> = (0..=n)
            .map(|k| {
                Complex::from(if k == n {
                    1.0
                } else if k == 0 {
                    -1.0
                } else {
                    0.0
                })
            })
            .collect();
        Rounded.check("from_roots", &from_roots(ring, &points).unwrap(), &circle);
    }
    let [a, b, g] = [&[2, -3, 1][..], &[6, -8, 2], &[-1, 1]]
        .map(|f| f.iter().map(|&x| Rounded.integer(x)).collect::<Vec<_>>());
    assert_eq!(gcd(ring, &a, &b), Ok(g));
}

#[test]
fn zero_polynomials_and_empty_lists() {
    let ring = &Fp32::new(7).unwrap();
    let none = Vec::new;
    assert_eq!(xgcd(ring, &[7], &[]), Ok((none(), none(), none())));
    assert_eq!(xgcd(ring, &[1, 2], &[0]), Ok((vec![4, 1], vec![4], none())));
    assert_eq!(xgcd(ring, &[], &[1, 2]), Ok((vec![4, 1], none(), vec![4])));
    assert_eq!(xgcd(ring, &[2, 4], &[1, 2]), Ok((vec![4, 1], none(), vec![4])));
    assert_eq!(gcd(&Modulo::new(1).unwrap(), &[3], &[1, 2]), Ok(vec![]));
    assert_eq!(product(ring, &[[0; 0]; 0]), Ok(vec![1]));
    assert_eq!(product(ring, &[&[1, 2][..], &[], &[3]]), Ok(none()));
    assert_eq!(evaluate(ring, &[], &[1, 2]), Ok(vec![0, 0]));
    assert_eq!(taylor_shift(ring, &[7, 0], &1), Ok(vec![0, 0]));
    assert_eq!(
        [compose(ring, &[], &[1], 2), compose(ring, &[3, 1], &[], 2)],
        [Ok(vec![0, 0]), Ok(vec![3, 0])]
    );
    assert_eq!([revert(ring, &[1], 0), revert(ring, &[], 1)], [Ok(none()), Ok(vec![0])]);
}

#[test]
fn refusals_name_their_cause() {
    let field = &Fp32::new(998_244_353).unwrap();
    let ring = &Modulo::new(35).unwrap();
    let mut points: Vec<_> = (0..3000).collect();
    points[2900] = 998_244_353 + 1234;
    let complex = &[0.5, 2.0, -1.0, 2.0].map(Complex::from);
    let [close, steep] = &[[1e-200, 0.0, -1e-200], [1.0, 0.0, 1.0]].map(|x| x.map(Complex::from));
    let found_and_expected = [
        (
            interpolate(field, &points, &points).err(),
            "the points at positions 1234 and 2900 are equal",
        ),
        (
            interpolate(&ComplexField::<f64>::new(), complex, complex).err(),
            "the points at positions 1 and 3 are equal",
        ),
        (
            interpolate(&Modulo::new(1).unwrap(), &[0, 1], &[0, 0]).err(),
            "the points at positions 0 and 1 are equal",
        ),
        (
            interpolate(ring, &[9, 1, 2], &[0; 3]).err(),
            "the points at positions 0 and 2 differ by 7, which has no inverse",
        ),
        (interpolate(ring, &[9, 1], &[0; 3]).err(), "there are 2 points, but 3 values"),
        (
            gcd(ring, &[1, 0, 1], &[2, 1]).err(),
            "the divisor's leading coefficient, 5, has no inverse",
        ),
        (revert(ring, &[1, 1], 2).err(), "the constant term is 1, but must be 0"),
        (revert(ring, &[0, 7], 2).err(), "the coefficient of x, 7, has no inverse"),
    ];
    for (found, expected) in found_and_expected {
        assert_eq!(found.unwrap().to_string(), expected);
    }
    let outcome = interpolate(&ComplexField::<f64>::new(), close, steep);
    assert!(matches!(outcome, Err(Error::DenominatorOutOfRange { .. })), "{outcome:?}");
    for outcome in [compose(field, &[1], &[0], usize::MAX), revert(field, &[0, 1], usize::MAX)] {
        assert!(matches!(outcome, Err(Error::OutOfMemory { .. })));
    }
}

/// Somewhere in a long remainder sequence, a leading coefficient is a multiple of 101 or of 103.
#[test]
fn a_gcd_modulo_a_composite_is_right_modulo_each_factor_or_refused() {
    let random = &mut Random(65);
    let mut refused = 0;
    for n in (10..400).step_by(13) {
        let [a, b] = &[n, n - 1].map(|len| random.many(len, |random| random.word()));
        match gcd(&Modulo::new(101 * 103).unwrap(), a, b) {
            Ok(g) => [101, 103].into_iter().for_each(|p| {
                assert_eq!(
                    gcd(&Modulo::new(p).unwrap(), a, b),
                    Ok(g.iter().map(|x| x % p).collect())
                );
            }),
            Err(error) => {
                assert!(matches!(error, Error::LeadingCoefficientNotInvertible { .. }));
                refused += 1;
            }
        }
    }
    assert!((15..30).contains(&refused), "{refused}");
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    #[ignore = "slow"]
    fn any_length_at_scale(n in 1000..2600_usize, seed: u64) {
        let random = &mut Random(seed);
        let m = [998_244_353, 1_000_000_007, 7681, 1 << 40 | 15, u64::MAX - 58][random.below(5)];
        check_all(&Modulo::new(m).unwrap(), &words(m.into()), n, random);
        check_all(&Fp32::new(998_244_353).unwrap(), &half_words(998_244_353), n, random);
    }
}
