//! Against exhaustive search, known counts and products of known factors.

mod oracle;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use oracle::*;
use tft_factor::{Error, factor, is_irreducible, roots};
use tft_poly::{Context, Fp32, Fp64, InstructionSet, Modulo, Poly};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Gauss's formula: p^n is the sum of d times the count, over the degrees d that divide n.
fn irreducible_count(n: u32, p: u64) -> u64 {
    let lower =
        (1..n).filter(|&d| n.is_multiple_of(d)).map(|d| u64::from(d) * irreducible_count(d, p));
    (p.pow(n) - lower.sum::<u64>()) / u64::from(n)
}

#[test]
fn every_polynomial_over_tiny_fields() {
    for (p, most) in [(2, 12), (3, 7), (5, 5), (7, 4), (13, 3), (37, 2)] {
        let field = &Modulo::new(p).unwrap();
        for degree in 1..=most {
            let mut count = 0;
            for f in monic_polynomials(degree, p) {
                let expected = by_trial_division(f.clone(), p);
                assert_eq!(factor(field, &f).unwrap().factors, expected, "{f:?} mod {p}");
                let linear = expected.iter().filter(|(g, _)| g.len() == 2);
                let mut own: Vec<_> = linear.map(|(g, times)| ((p - g[0]) % p, *times)).collect();
                own.sort_unstable();
                assert_eq!(roots(field, &f).unwrap(), own, "{f:?} mod {p}");
                let verdict = is_irreducible(field, &f).unwrap();
                assert_eq!(verdict, matches!(expected[..], [(_, 1)]), "{f:?} mod {p}");
                count += u64::from(verdict);
            }
            assert_eq!(count, irreducible_count(degree, p));
        }
    }
}

/// x^(p^n) − x is the product of all irreducible polynomials whose degrees divide n.
#[test]
fn many_factors_of_one_degree() {
    for (p, n) in [(2, 1), (2, 10), (2, 11), (3, 6), (5, 4), (31, 2), (7, 3), (1009, 1)] {
        let field = &Modulo::new(p).unwrap();
        let f = Poly::x(field).pow(p.pow(n)) - Poly::x(field);
        let all = (1..=n).filter(|d| n % d == 0).flat_map(|d| monic_polynomials(d, p));
        let expected =
            all.map(|g| by_trial_division(g, p)).filter(|own| matches!(own[..], [(_, 1)]));
        assert_eq!(factor(field, &f).unwrap().factors, expected.flatten().collect::<Vec<_>>());
        assert_eq!(roots(field, &f).unwrap(), Vec::from_iter((0..p).map(|root| (root, 1))));
    }
}

/// The factors of (x^q − 1)/(x − 1), for a prime q, all have the order of p modulo q as their degree.
#[test]
fn cyclotomic_polynomials() {
    for p in [2, 3, 65_537, 1_000_000_007, u64::MAX - 58] {
        let field = &Modulo::new(p).unwrap();
        for q in [47, 101, 257, 359, 601, 823] {
            let powers = std::iter::successors(Some(p % q), |x| Some(x * (p % q) % q));
            let degree = 1 + powers.take_while(|&x| x != 1).count();
            let f = vec![1; q as usize];
            let whole = q as usize - 1;
            let found: Vec<_> =
                factor(field, &f).unwrap().factors.into_iter().map(|(g, _)| g).collect();
            assert!(found.len() * degree == whole && found.iter().all(|g| g.len() == degree + 1));
            assert_eq!(tft_poly::product(field, &found).unwrap(), f);
            assert_eq!(is_irreducible(field, &f).unwrap(), degree == whole, "{q} mod {p}");
        }
    }
}

#[test]
fn multiplicities_with_every_digit_in_base_p() {
    let random = &mut Rng::with_seed(1);
    for p in [2, 3, 5] {
        let field = &Modulo::new(p).unwrap();
        let all = (1..=4).flat_map(|degree| monic_polynomials(degree, p));
        let all: Vec<_> =
            all.filter(|f| by_trial_division(f.clone(), p) == [(f.clone(), 1)]).collect();
        for _ in 0..40 {
            let scale = p.pow(random.u32(..3)) as usize;
            let mut pick = || {
                (
                    Poly::new(field, all[random.usize(..all.len().min(12))].clone()),
                    scale * random.usize(1..20),
                )
            };
            check_product(field, &[pick(), pick(), pick()], p - 1);
        }
        check_product(
            field,
            &[(Poly::x(field), 100_003), (Poly::new(field, vec![1, 1]), 1 << 16)],
            1,
        );
    }
}

/// x^n + x^k + 1 is irreducible modulo 2 for these, from Zierler and Brillhart's tables.
#[test]
fn long_trinomials() {
    let field = &Modulo::new(2).unwrap();
    let trinomial =
        |(n, k)| Poly::x(field).pow(n) + Poly::x(field).pow(k) + Poly::new(field, vec![1]);
    let known = [(89, 38), (127, 1), (127, 7), (127, 15), (521, 32), (521, 48), (607, 105)];
    let known = known.map(|exponents| (trinomial(exponents), 1));
    known.chunks(1).for_each(|one| check_product(field, one, 1));
    check_product(field, &known, 1);
    assert!(!is_irreducible(field, &known[4].0.pow(2)).unwrap());
    assert!(!is_irreducible(field, &(&known[4].0 * &known[5].0)).unwrap());
}

#[test]
fn known_factors_over_words() {
    for size in [5, 30, 200] {
        for p in [3, 97, 7681, 998_244_353, 1_000_000_007, 2_013_265_921, 4_294_967_291] {
            check_field(&Fp32::new(p).unwrap(), size);
            check_field(&Modulo::new(p.into()).unwrap(), size);
        }
        for p in [241, (1 << 40) + 15, (1 << 61) - 1, GOLDILOCKS, u64::MAX - 58] {
            check_field(&Fp64::new(p).unwrap(), size);
            check_field(&Modulo::new(p).unwrap(), size);
        }
    }
    let portable = Modulo::new(12_289).unwrap().with_instruction_set(InstructionSet::Portable);
    check_field(&portable.unwrap(), 300);
}

#[cfg(feature = "bigint")]
#[test]
fn known_factors_over_big_primes() {
    let power = |bits| tft_poly::num_bigint::BigUint::from(1_u8) << bits;
    for p in [power(7) - 1_u8, power(127) - 1_u8, power(251) + 17_u8 * power(192) + 1_u8] {
        check_field(&tft_poly::FpBig::new(&p).unwrap(), 24);
    }
    for p in [power(2) - 1_u8, power(89) - 1_u8] {
        check_field(&tft_poly::ModuloBig::new(&p).unwrap(), 24);
    }
    let refusal = roots(&tft_poly::ModuloBig::new(&(power(64) + 1_u8)).unwrap(), &[power(0)]);
    assert_eq!(
        refusal.unwrap_err().to_string(),
        "the modulus 18446744073709551617 is not an odd prime"
    );
}

#[test]
fn thousands_of_roots() {
    let random = &mut Rng::with_seed(2);
    for p in [12_289, 65_537, 786_433, 998_244_353, 1_000_000_007, GOLDILOCKS] {
        let field = &Modulo::new(p).unwrap();
        let mut own: Vec<_> = (0..1800).map(|_| random.u64(..p)).chain([0, 1, p - 1]).collect();
        let f = tft_poly::from_roots(field, &own).unwrap();
        own.sort_unstable();
        let expected: Vec<_> = own.chunk_by(u64::eq).map(|run| (run[0], run.len())).collect();
        assert_eq!(roots(field, &f).unwrap(), expected, "{p}");
    }
}

#[test]
fn constants_and_untidy_input() {
    let field = &Modulo::new(7).unwrap();
    let constant = factor(field, &[10, 7, 0]).unwrap();
    assert_eq!((constant.leading, constant.factors), (3, vec![]));
    assert_eq!((roots(field, &[3]), is_irreducible(field, &[3])), (Ok(vec![]), Ok(false)));
    assert_eq!(roots(field, &[14, 13, u64::MAX - 1, 8, 21, 0]), Ok(vec![(0, 1), (1, 1), (6, 1)]));
    assert_eq!(is_irreducible(field, &[8, 0, 15, 7]), Ok(true));
}

#[test]
fn refusals_name_their_cause() {
    let refusals = |field: &Modulo, f: &[u64]| {
        [roots(field, f).err(), factor(field, f).err(), is_irreducible(field, f).err()]
    };
    for f in [&[][..], &[0], &[7, 14]] {
        assert_eq!(
            refusals(&Modulo::new(7).unwrap(), f),
            [const { Some(Error::ZeroPolynomial) }; 3]
        );
    }
    let composite = [1, 4, 561, 3_215_031_751].map(|m| Modulo::new(m).unwrap());
    for field in composite.iter().chain([&Modulo::wrapping()]) {
        for refusal in refusals(field, &[1, 1]) {
            assert_eq!(
                refusal.unwrap().to_string(),
                format!("the modulus {} is not prime", field.modulus())
            );
        }
    }
}

/// x²·(x + 1)³·(x² + x + 1)·(x³ + x + 1), modulo 2.
#[cfg(feature = "bigint")]
#[test]
fn a_big_modulus_may_be_two() {
    let field = &tft_poly::ModuloBig::new(&2_u8.into()).unwrap();
    let big = |f: &[u8]| f.iter().map(|&c| c.into()).collect::<Vec<_>>();
    let f = &big(&[0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 1]);
    let factors = [(&[0, 1][..], 2), (&[1, 1], 3), (&[1, 1, 1], 1), (&[1, 1, 0, 1], 1)];
    assert_eq!(factor(field, f).unwrap().factors, factors.map(|(g, times)| (big(g), times)));
    assert_eq!(roots(field, f), Ok(vec![(0_u8.into(), 2), (1_u8.into(), 3)]));
}

#[test]
fn threads_change_nothing_and_a_stop_is_never_swallowed() {
    let mut random = Rng::with_seed(33);
    for p in [2, 998_244_353, 1_000_000_007] {
        let field = &Modulo::new(p).unwrap();
        let mut values = |len| Vec::from_iter((0..len).map(|_| random.u64(..p)).chain([1]));
        let split = &tft_poly::from_roots(field, &values(40)).unwrap();
        let f = &tft_poly::product(field, &[split, split, &values(500)]).unwrap();
        let all = |context: &Context<Modulo>| {
            Ok((roots(context, f)?, factor(context, f)?, is_irreducible(context, f)?))
        };
        let stopped_at = |poll| {
            let polls = AtomicUsize::new(0);
            let stop = || polls.fetch_add(1, Relaxed) == poll;
            (all(&Context::new(field).with_stop(&stop)), polls.load(Relaxed))
        };
        let (expected, count) = stopped_at(usize::MAX);
        assert!(expected.is_ok());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        assert_eq!(pool.install(|| all(&Context::new(field).with_threads())), expected);
        for poll in (0..30).map(|_| random.usize(..count)).chain([0, count - 1]) {
            assert_eq!(stopped_at(poll).0, Err(Error::Stopped), "{p}: {poll} of {count}");
        }
    }
}
