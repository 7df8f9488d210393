//! Modular powers, roots, factors and the irreducibility test.

use fastrand::Rng;
use tft_factor::{factor, is_irreducible, roots};
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::{Fp64, Modulo, PrimeOrder, QuotientRing, from_roots, product};

use super::calls::{FactorCall, MODULAR_EXPONENT, answer};
use super::fresh::{Figures, Suite, measure};
use super::ours::NAME;
use super::peers;
use crate::inputs::{Bn254, GOLDILOCKS, PRIME_30, big_primes, bn254, log_uniform, random, words};
use crate::race::{Contender, Times, race_with};
use crate::report::Outcome;
use crate::section::Section;

const JOBS: [(FactorCall, &str); 7] = [
    (FactorCall::Pow, "random"),
    (FactorCall::Roots, "random"),
    (FactorCall::Roots, "split"),
    (FactorCall::Factor, "random"),
    (FactorCall::Factor, "repeated"),
    (FactorCall::IsIrreducible, "eight random"),
    (FactorCall::IsIrreducible, "irreducible"),
];

/// Each job has one random degree between each two of these.
const DEGREES: [usize; 5] = [30, 108, 390, 1400, 5000];

pub fn all() -> [Section; 2] {
    let count = JOBS.len() * (DEGREES.len() - 1);
    [
        Section::of_points(
            "factors-ntt",
            "powers, roots and factors, mod 998244353",
            count,
            |point| against_flint(PRIME_30.into(), point),
        ),
        Section::of_points("factors-any", "the same, mod primes of 2 to 64 bits", count, |point| {
            let random = &mut random(100 + point);
            let start = (random.u64(..) | 1 << 63) >> random.u32(..63);
            // 2 and 3 take ways of their own, and would seldom be drawn.
            let start =
                if [4, 8, 13, 16, 22].contains(&point) { 2 + point as u64 % 3 } else { start };
            let mut primes = (2..=start).rev().filter(|&p| p == 2 || Fp64::with_root(p, 1).is_ok());
            against_flint(primes.next().expect("2 is prime"), point)
        }),
    ]
}

fn polynomials(field: &Modulo, shape: &str, degree: usize, random: &mut Rng) -> Vec<Vec<u64>> {
    let p = field.modulus() as u64;
    let mut monic = |degree| (0..degree).map(|_| random.u64(..p)).chain([1]).collect::<Vec<_>>();
    let f = match shape {
        "random" => return vec![monic(degree), monic(degree)[..degree].to_vec()],
        "eight random" => return (0..8).map(|_| monic(degree)).collect(),
        "split" => from_roots(field, &monic(degree)[..degree]),
        "repeated" => {
            let [a, b, c] = &[4, 6, 12].map(|parts| monic(degree / parts));
            product(field, &[a, b, b, c, c, c, c, c])
        }
        _ => {
            factor(field, &monic(degree)).map(|mut found| found.factors.pop().unwrap_or_default().0)
        }
    };
    vec![f.expect("there is room")]
}

fn against_flint(p: u64, point: usize) -> (String, Times) {
    let random = &mut random(point);
    let (call, shape) = JOBS[point / 4];
    let field = &Modulo::new(p).expect("not 0");
    let degree = log_uniform(random, DEGREES[point % 4]..=DEGREES[point % 4 + 1]);
    let all = &polynomials(field, shape, degree, random);
    let ring = QuotientRing::new(field, &all[0]).expect("it is monic");
    let run = move || {
        let linear = |(root, times)| (vec![(p - root) % p, 1], times);
        Ok::<_, tft_poly::Error>(match call {
            FactorCall::Pow => vec![(ring.pow(&all[1], &[MODULAR_EXPONENT])?, 1)],
            FactorCall::Roots => roots(field, &all[0])?.into_iter().map(linear).collect(),
            FactorCall::Factor => factor(field, &all[0])?.factors,
            FactorCall::IsIrreducible => {
                let verdict =
                    |(i, f): (_, &Vec<_>)| Ok((vec![i], is_irreducible(field, f)?.into()));
                (0..).zip(all).map(verdict).collect::<Result<_, tft_poly::Error>>()?
            }
        })
    };
    let ours =
        Contender::returning(NAME, move || run().expect("it is a field"), |found| answer(found));
    let label = format!("{call:?}, {shape}, {} bits, degree {}", p.ilog2() + 1, all[0].len() - 1);
    (label, race_with([ours], peers::flint_factoring(call, p, all)))
}

const LONG_JOBS: [&str; 4] = [
    "random, degree 2^18, over Goldilocks",
    "split, degree 2^18, mod 998244353",
    "random, degree 1,000, over BN254",
    "split, degree 1,000, over BN254",
];

/// Long searches for roots.
pub const LONG_ROOTS: Suite = Suite { key: "long-roots", names: &LONG_JOBS, job: long_job };

fn long_job(library: &str, job: usize) -> Outcome<Figures> {
    fn input<F: PrimeOrder>(
        field: &F,
        mut f: Vec<F::Value>,
        is_split: bool,
    ) -> Outcome<Vec<F::Value>> {
        if is_split {
            return Ok(from_roots(field, &f)?);
        }
        f.push(field.image_of(1));
        Ok(f)
    }
    if let Some(&p) = [GOLDILOCKS, PRIME_30.into()].get(job) {
        let field = &Modulo::new(p)?;
        let all = &[input(field, words(1).take(1 << 18).map(|x| x % p).collect(), job == 1)?];
        let linear = |(root, times)| (vec![(p - root) % p, 1], times);
        let run =
            || roots(field, &all[0]).expect("it is a field").into_iter().map(linear).collect();
        let ours = Contender::returning(NAME, run, |found: &Vec<_>| answer(found));
        return measure(library, [Some(ours), peers::flint_factoring(FactorCall::Roots, p, all)]);
    }
    let field = &Bn254::default();
    let f = &input(field, words(1).take(1000).map(bn254).collect(), job == 3)?;
    let integer = |x: ark_bn254::Fr| x.to_string().parse::<BigUint>().expect("it is decimal");
    let integers: Vec<_> = f.iter().map(|&x| BigInt::from(integer(x))).collect();
    let linear = |&(root, times): &(ark_bn254::Fr, _)| (integer(-root).to_u64_digits(), times);
    let run = || roots(field, f).expect("it is a field");
    let ours =
        Contender::returning(NAME, run, |found| answer(&Vec::from_iter(found.iter().map(linear))));
    measure(
        library,
        [Some(ours), peers::flint_big_roots(&big_primes()[3].clone().into(), &integers)],
    )
}
