//! Series and division, against their defining identities by schoolbook products.

use proptest::prelude::*;
use tft_poly::num_bigint::BigUint;
use tft_poly::series::*;
use tft_poly::*;

use crate::oracle::*;
use crate::series_oracles::*;

/// An operand's length: as long as the result, longer, shorter, or very short.
fn operand_len(random: &mut Random, n: usize) -> usize {
    [n, n + 7, random.below(n + 1), random.below(4)][random.below(4)]
}

/// A dividend, and a divisor that is stable to divide by, both with zeros at the top.
fn division<O: Oracle>(oracle: &O, random: &mut Random, n: usize) -> [Vec<O::Value>; 2] {
    let unit = oracle.unit(random);
    let len = operand_len(random, n).max(1);
    let mut b = oracle.series(random, unit, len)[..len].to_vec();
    b.reverse();
    b.extend(vec![oracle.plain_zero(); random.below(3)]);
    let first = oracle.sample(random, 0);
    let len = (len + n).saturating_sub(2);
    [oracle.series(random, first, len), b]
}

fn check_division<O: Oracle>(oracle: &O, [a, b, q, r]: [&[O::Value]; 4]) {
    let len = a.len() + b.len();
    let one = oracle.integer(1);
    let sums = oracle.product(q, b, len).into_iter().zip(oracle.padded(r, len));
    oracle.check(
        "div_rem",
        &sums.map(|(x, y)| oracle.add_term(&x, &y, &one)).collect::<Vec<_>>(),
        &oracle.padded(a, len),
    );
    oracle.check(
        "canonical",
        &[q, r].concat(),
        &oracle.padded(&[q, r].concat(), q.len() + r.len()),
    );
}

/// Every call that allocates, to `n` terms.
fn check_calls<R, O>(
    ring: &R,
    oracle: &O,
    n: usize,
    exponents: &[u64],
    has_roots: bool,
    random: &mut Random,
) where
    R: Algebra<Value: PartialEq>,
    O: Oracle<Value = R::Value>,
{
    let (zero, one) = (oracle.integer(0), oracle.integer(1));
    let series = |random: &mut Random, constant| {
        let len = operand_len(random, n);
        oracle.series(random, constant, len)
    };
    let canonical = |f: Result<Vec<_>, Error>| {
        let f = f.unwrap();
        oracle.check("canonical", &f, &oracle.padded(&f, n));
        f
    };
    let [f, g] =
        [oracle.sample(random, 0), oracle.unit(random)].map(|constant| series(random, constant));
    oracle.check(
        "inv",
        &oracle.product(&canonical(inv(ring, &g, n)), &g, n),
        &oracle.padded(std::slice::from_ref(&one), n),
    );
    oracle.check(
        "div",
        &oracle.product(&canonical(div(ring, &f, &g, n)), &g, n),
        &oracle.padded(&f, n),
    );
    oracle.check("div of nothing", &div(ring, &[], &g, n).unwrap(), &oracle.padded(&[], n));

    // Both are g′ = f′·g, for f = log g or g = exp f.
    let from_one = series(random, one.clone());
    let from_zero = series(random, oracle.plain_zero());
    if n > oracle.most_terms() {
        let refusal = Err(Error::TooManyTerms { n, max: oracle.most_terms() });
        // Over the integers, an even second term would put off the first fraction.
        let [f, g] =
            [from_one, from_zero].map(|f| [&f[..1], std::slice::from_ref(&one), &f[1..]].concat());
        assert_eq!([log(ring, &f, n), exp(ring, &g, n)], [refusal.clone(), refusal]);
    } else {
        let logarithm = canonical(log(ring, &from_one, n));
        let exponential = canonical(exp(ring, &from_zero, n));
        for (f, g) in [(&logarithm, &from_one), (&from_zero, &exponential)] {
            let slope = oracle.derivative(g);
            let len = n.saturating_sub(1);
            oracle.check(
                "log and exp",
                &oracle.product(&oracle.derivative(f), g, len),
                &oracle.padded(&slope, len),
            );
        }
        assert!(n == 0 || logarithm[0] == zero && exponential[0] == one);
    }

    let shifted =
        |f: &[R::Value], zeros: usize| [&vec![oracle.plain_zero(); zeros][..], f].concat();
    if has_roots {
        let root = shifted(&g, [0, 1, random.below(n + 1)][random.below(3)]);
        let found = canonical(sqrt(ring, &oracle.product(&root, &root, 2 * n + 2), n));
        let roots = [1, -1].map(|sign| oracle.product(&[oracle.integer(sign)], &root, n));
        assert!(
            roots.iter().any(|root| root.iter().zip(&found).all(|(x, y)| oracle.agree(x, y))),
            "sqrt, {n}"
        );
    }
    for &exponent in exponents {
        let base = shifted([&f, &g][random.below(2)], [0, 0, 1, n / 3][random.below(4)]);
        let expected = (0..64 - exponent.leading_zeros()).rev().fold(
            oracle.padded(std::slice::from_ref(&one), n),
            |power, bit| {
                let square = oracle.product(&power, &power, n);
                if exponent >> bit & 1 == 1 { oracle.product(&square, &base, n) } else { square }
            },
        );
        oracle.check(
            &format!("pow {exponent}"),
            &pow(ring, &base, exponent, n).unwrap(),
            &expected,
        );
    }

    let [a, b] = &division(oracle, random, n);
    let degree = oracle.padded(b, b.len()).iter().rposition(|x| *x != zero);
    let Some(degree) = degree else {
        return assert_eq!(div_rem(ring, a, b), Err(Error::DivisionByZero));
    };
    let (q, r) = &div_rem(ring, a, b).unwrap();
    check_division(oracle, [a, b, q, r]);
    assert!(r.len() <= degree && q.last() != Some(&zero) && r.last() != Some(&zero));
}

/// The calls that allocate nothing, with dirty buffers and several lengths of scratch.
fn check_in_place<R, O>(ring: &R, oracle: &O, n: usize, random: &mut Random)
where
    R: HalvingRing<Elem: PartialEq> + InvertingRing,
    O: Oracle<Value = R::Elem>,
{
    // The operands of a division are a little longer than n.
    let Some(n) = max_product_len(ring).checked_sub(8).map(|most| n.min(most)) else { return };
    let [f, g] = [oracle.sample(random, 0), oracle.unit(random)].map(|constant| {
        let len = operand_len(random, n);
        oracle.series(random, constant, len)
    });
    let [a, b] = &division(oracle, random, n);
    let inverse = inv(ring, &g, n).unwrap();
    let quotient = div(ring, &f, &g, n).unwrap();
    let (q, r) = div_rem(ring, a, b).unwrap();
    for scratch in [0, 1 + random.below(5), n / 8, random.below(n + 1), 2 * n] {
        let q_len = (a.len() + 1).saturating_sub(b.len()).max(q.len());
        let [out, scratch, own_q, own_r] = &mut [n, scratch, q_len, b.len() - 1]
            .map(|len| random.many(len, |random| oracle.sample(random, 0)));
        inv_into(ring, out, &g, scratch).unwrap();
        oracle.check("inv_into", out, &inverse);
        div_into(ring, out, &f, &g, scratch).unwrap();
        oracle.check("div_into", out, &quotient);
        div_rem_into(ring, own_q, own_r, a, b, scratch).unwrap();
        oracle.check("the quotient of div_rem_into", own_q, &oracle.padded(&q, q_len));
        oracle.check("the remainder of div_rem_into", own_r, &oracle.padded(&r, b.len() - 1));
    }
}

/// Each small length, and those around the powers of two where methods change.
fn lengths(bits: u32) -> impl Iterator<Item = usize> {
    (0..36).chain((6..=bits).flat_map(|k| [(1 << k) - 1, 1 << k, (1 << k) + 1, 3 << k >> 1]))
}

fn exponents(random: &mut Random, n: usize) -> Vec<u64> {
    let mut exponents = vec![random.below(4) as u64, random.below(3000) as u64];
    exponents.extend((n < 130).then(|| [u64::MAX, 1 << 63, random.word()][random.below(3)]));
    exponents
}

#[test]
fn word_fields() {
    let random = &mut Random(50);
    for n in lengths(9) {
        for p in [3, 257, 998_244_353, 1_000_000_007, 0xffff_d801] {
            let ring = kernels_32(p).take(1 + random.below(4)).last().unwrap();
            check_calls(&ring, &half_words(p), n, &exponents(random, n), true, random);
            check_in_place(&ring, &half_words(p), n, random);
        }
        for p in [12_289, 0x3_ffff_ffff_c001, GOLDILOCKS] {
            let ring = kernels_64(p).take(1 + random.below(5)).last().unwrap();
            check_calls(&ring, &words(p.into()), n, &exponents(random, n), true, random);
            check_in_place(&ring, &words(p.into()), n, random);
        }
    }
}

#[test]
fn any_word_modulus() {
    let random = &mut Random(51);
    let primes = [3329, 1_000_000_007, u64::MAX - 58];
    for (n, m) in lengths(8)
        .flat_map(|n| [1, 2, 4, 35, 10_403, 0].into_iter().chain(primes).map(move |m| (n, m)))
    {
        let ring = Modulo::new(m).unwrap_or_else(|_| Modulo::wrapping());
        check_calls(
            &ring,
            &words(ring.modulus()),
            n,
            &exponents(random, n),
            primes.contains(&m),
            random,
        );
    }
}

#[test]
fn rings_on_the_heap() {
    let random = &mut Random(52);
    for n in lengths(7) {
        for p in [97, GOLDILOCKS, u64::MAX - 58] {
            let oracle = Residues(p.into(), BigUint::from, |x| x.try_into().unwrap());
            check_calls(
                &FpBig::new(&p.into()).unwrap(),
                &oracle,
                n,
                &exponents(random, n),
                true,
                random,
            );
            check_in_place(&FpBig::new(&p.into()).unwrap(), &oracle, n, random);
        }
        for m in [1, 97, 1000, 1 << 64] {
            let oracle = Residues(m, BigUint::from, |x| x.try_into().unwrap());
            check_calls(&ModuloBig::new(&m.into()).unwrap(), &oracle, n, &[5], m == 97, random);
        }
        // 2^32 + 1 is 641 times a prime.
        let oracle = Residues(
            (1 << 32) + 1,
            |x| Fermat::new(32).unwrap().element(&x.into()),
            |x| Fermat::new(32).unwrap().to_biguint(x).try_into().unwrap(),
        );
        check_calls(&Fermat::new(32).unwrap(), &oracle, n.min(40), &[5], false, random);
        check_calls(&Integers, &Exact, n, &[0, 1, 2, 13], false, random);
    }
}

#[test]
fn complex_numbers() {
    let random = &mut Random(53);
    for n in lengths(9) {
        check_calls(&ComplexField::<f64>::new(), &Rounded, n, &[0, 2, 7], true, random);
        check_in_place(&ComplexField::<f64>::new(), &Rounded, n, random);
    }
}

#[test]
fn a_callers_ring() {
    let random = &mut Random(54);
    for (n, p) in lengths(9).flat_map(|n| [(n, 193), (n, 998_244_353)]) {
        let ring = Own(Fp64::new(p).unwrap());
        check_calls(&ring, &words(p.into()), n, &exponents(random, n), false, random);
        check_in_place(&ring, &words(p.into()), n, random);
    }
    assert_eq!(sqrt(&Own(Fp64::new(17).unwrap()), &[1], 1), Err(Error::NoSquareRoots));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_length(n in 0..2500_usize, seed: u64) {
        let random = &mut Random(seed);
        let m = [998_244_353, 1_000_000_007, 7681, u64::MAX - 58][random.below(4)];
        check_calls(&Modulo::new(m).unwrap(), &words(m.into()), n, &[3], true, random);
        check_calls(&Fp32::new(998_244_353).unwrap(), &half_words(998_244_353), n, &[3], true, random);
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    /// Past the stack, where blocks shrink. The allocating calls are checked by other products.
    #[test]
    #[ignore = "slow"]
    fn in_place_at_scale(n in 9000..80_000_usize, seed: u64) {
        let random = &mut Random(seed);
        let p = 998_244_353;
        let ring = &Fp32::new(p).unwrap();
        let oracle = Long(half_words(p));
        check_in_place(ring, &oracle, n, random);
        check_calls(ring, &oracle, n, &[1000 + random.word() % 1000], true, random);
    }
}
