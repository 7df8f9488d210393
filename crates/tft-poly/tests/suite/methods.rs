//! Every method that the planner can choose, forced, against the definition.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use tft_poly::internal::*;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;

/// Each method that applies, with its cost.
fn survey(call: &impl Call) -> Vec<(Method, f64)> {
    survey_on(call.ceiling(), call)
}

pub fn survey_on(set: InstructionSet, call: &impl Call) -> Vec<(Method, f64)> {
    let mut methods = Vec::new();
    let note = &mut |method, cost| methods.push((method, cost));
    call.offer(&mut Planner::surveying(set, Costs::of(set), note));
    methods
}

/// The names of the methods that have been run, and of their parts.
#[derive(Default)]
struct Seen(BTreeSet<String>);

impl Seen {
    /// Runs every method of a call, and has `check` look at the outcome.
    fn force<C: Call>(&mut self, call: &mut C, check: impl Fn(&C, C::Output, Method)) {
        let methods = survey(call);
        let least = methods.iter().map(|&(_, cost)| cost).fold(f64::INFINITY, f64::min);
        assert!(call.plan().cost() <= 1.1 * least, "a cheaper method was passed over: {methods:?}");
        for (method, _) in methods {
            let output = call.run(method).unwrap();
            check(call, output, method);
            self.0.extend(
                format!("{method:?}").split(|c: char| !c.is_alphanumeric()).map(String::from),
            );
        }
    }

    /// The whole product, a square, a prepared factor and some ranges.
    fn products<R: Coefficients<Value: Debug> + Clone + Debug>(
        &mut self,
        ring: &R,
        [a, b]: [&[R::Value]; 2],
        oracle: impl Fn(&[R::Value], &[R::Value]) -> Vec<R::Value>,
        agree: impl Fn(&R::Value, &R::Value) -> bool,
    ) {
        let mut force = |mut call: Allocating<R>, expected: &[R::Value]| {
            self.force(&mut call, |call, found, method| {
                let wrong = found.iter().zip(expected).position(|(x, y)| !agree(x, y));
                let job = call.job.lengths();
                assert_eq!(
                    (wrong, found.len()),
                    (None, expected.len()),
                    "{ring:?}, {method:?}, {job:?}"
                );
            });
        };
        let (whole, spectra) = (oracle(a, b), &R::Spectra::default());
        let (short, long, len) = (a.len().min(b.len()), a.len().max(b.len()), whole.len());
        let ranges: [Range<usize>; 4] =
            [0..len, 0..long, short - 1..long, len / 3..len / 3 + 1 + len / 9];
        for range in ranges {
            force(
                Allocating { ring, job: Job::of(a, b).within(range.clone()), spectra },
                &whole[range],
            );
        }
        force(Allocating { ring, job: Job::of(b, b), spectra }, &oracle(b, b));
        for max_a_len in [a.len(), 40 * long] {
            force(Prepared::new(ring, b, max_a_len).unwrap().call(a), &whole);
        }
    }

    fn in_place<R: HalvingRing<Elem: Debug + PartialEq> + Debug>(
        &mut self,
        ring: &R,
        [a, b]: [&[R::Elem]; 2],
        expected: &[R::Elem],
    ) {
        for scratch in [0, 3, expected.len() / 7, expected.len()] {
            let [out, scratch] = &mut [expected.len(), scratch].map(|len| vec![ring.one(); len]);
            self.force(
                &mut InPlace { ring, out, job: Job::of(a, b), scratch },
                |call, (), method| {
                    assert_same(call.out, expected, (ring, method, a.len(), b.len()));
                },
            );
        }
    }

    #[track_caller]
    fn includes(&self, names: &str) {
        let missed: Vec<_> = names.split(' ').filter(|&name| !self.0.contains(name)).collect();
        assert!(missed.is_empty(), "{missed:?} never applied");
    }
}

/// Each instruction set with operands of many shapes, one in each order.
fn shapes(most: usize) -> impl Iterator<Item = (InstructionSet, [usize; 2])> {
    let shapes =
        [[1, 1], [2, 37], [most / 8, most / 8 + 2], [most, most / 20 + 1], [most / 3, most / 2]];
    InstructionSet::available().flat_map(move |set| shapes.map(|shape| (set, shape)))
}

#[test]
fn word_fields() {
    let (mut seen, random) = (Seen::default(), &mut Random(20));
    for (set, lens) in shapes(2100) {
        for p in [97, 7681, 998_244_353, 1_000_000_007, 0xffff_d801_u32] {
            let ring = Fp32::new(p).unwrap().with_instruction_set(set).unwrap();
            let [a, b] =
                &lens.map(|len| random.many(len, |random| random.residue(p.into()) as u32));
            let oracle = |a: &[u32], b: &[u32]| {
                schoolbook_mod(a, b, p.into()).into_iter().map(|x| x as u32).collect()
            };
            seen.products(&ring, [a, b], oracle, PartialEq::eq);
        }
        for p in [193, 0x3_ffff_ffff_c001, GOLDILOCKS] {
            let ring = Fp64::new(p).unwrap().with_instruction_set(set).unwrap();
            let [a, b] = &lens.map(|len| random.many(len, |random| random.residue(p)));
            seen.products(&ring, [a, b], |a, b| schoolbook_mod(a, b, p.into()), PartialEq::eq);
        }
    }
    seen.includes("Direct Whole Windows Middle Blocks Primes Narrow Wide");
}

#[test]
fn long_by_short_in_any_scratch() {
    let (mut seen, random) = (Seen::default(), &mut Random(21));
    for (set, lens) in
        InstructionSet::available().flat_map(|set| [(set, [40_000, 1500]), (set, [700, 17_001])])
    {
        let ring = Fp64::new(GOLDILOCKS).unwrap().with_instruction_set(set).unwrap();
        let [a, b] = &lens.map(|len| random.many(len, Random::word));
        seen.in_place(&ring, [a, b], &schoolbook_mod(a, b, GOLDILOCKS.into()));
    }
    seen.includes("Direct Whole Windows ShrinkingWindows");

    let (mut seen, ring) = (Seen::default(), FpBig::new(&GOLDILOCKS.into()).unwrap());
    for lens in [[300, 1], [250, 7], [31, 500]] {
        let words = lens.map(|len| random.many(len, Random::word));
        let big = |words: &[u64]| words.iter().map(|&word| BigUint::from(word)).collect::<Vec<_>>();
        let expected = big(&schoolbook_mod(&words[0], &words[1], GOLDILOCKS.into()));
        seen.in_place(&ring, [&big(&words[0]), &big(&words[1])], &expected);
    }
    seen.includes("Direct Whole Windows ShrinkingWindows");
}

#[test]
fn any_word_modulus() {
    let (mut seen, random) = (Seen::default(), &mut Random(22));
    let moduli =
        [2, 193, 3329, 1 << 14, 998_244_353, 1_000_000_007, (1 << 31) + 1, 0xffff_d801, 1 << 32];
    for (set, lens) in shapes(1500) {
        for m in moduli.into_iter().chain([
            (1 << 45) + 1,
            GOLDILOCKS.into(),
            (1 << 64) - 1,
            1 << 64_u128,
        ]) {
            let ring =
                u64::try_from(m).map_or_else(|_| Modulo::wrapping(), |m| Modulo::new(m).unwrap());
            // Values beyond the modulus and far below it are multiplied as they are.
            let end = [m, m, 1 << 32, 1 << 64, 1 << 11][random.below(5)];
            let [a, b] = &lens
                .map(|len| random.many(len, |random| (u128::from(random.word()) % end) as u64));
            let ring = ring.with_instruction_set(set).unwrap();
            seen.products(&ring, [a, b], |a, b| schoolbook_mod(a, b, m), PartialEq::eq);
        }
    }
    seen.includes("Direct Lanes Own Whole Windows Middle Blocks Primes Narrow Wide");
}

#[test]
fn machine_integers() {
    let (mut seen, random) = (Seen::default(), &mut Random(23));
    let oracle = |a: &[i64], b: &[i64]| {
        schoolbook(a, b, 0_i64, |sum, x, y| *sum = sum.strict_add(x.strict_mul(*y)))
    };
    for (set, lens) in shapes(1500) {
        for bits in [[1, 1], [10, 9], [31, 20], [40, 12], [30, 27]] {
            let [a, b] = &[0, 1].map(|i| {
                random.many(lens[i], |random| random.word().cast_signed() >> (63 - bits[i]))
            });
            seen.products(&Int64.with_instruction_set(set).unwrap(), [a, b], oracle, PartialEq::eq);
        }
    }
    seen.includes("Direct Lanes Primes CheckedPrimes Whole Windows Middle Narrow Wide");
}

#[test]
fn floats() {
    let (mut seen, random) = (Seen::default(), &mut Random(24));
    for (set, lens) in shapes(2100) {
        let [a, b] = &lens.map(|len| random.many(len, Random::real));
        let oracle = |a: &[f64], b: &[f64]| schoolbook(a, b, 0.0, |sum, x, y| *sum += x * y);
        seen.products(&Reals.with_instruction_set(set).unwrap(), [a, b], oracle, |x, y| {
            (x - y).abs() < 1e-11
        });

        let [a, b] =
            &lens.map(|len| random.many(len, |random| Complex::new(random.real(), random.real())));
        let oracle = |a: &[Complex<f64>], b: &[Complex<f64>]| {
            schoolbook(a, b, Complex::ZERO, |sum, x, y| *sum += x * y)
        };
        let ring = ComplexField::<f64>::new().with_instruction_set(set).unwrap();
        seen.products(&ring, [a, b], oracle, |x, y| (x - y).l1_norm() < 1e-11);
    }
    seen.includes("Direct Halved Whole Windows Middle");
}

#[test]
fn rings_of_big_integers() {
    fn check<R>(
        seen: &mut Seen,
        ring: &R,
        operands: &[Vec<BigUint>; 2],
        element: impl Fn(&BigUint) -> R::Elem,
        lift: impl Fn(&R::Elem) -> BigUint,
    ) where
        R: HalvingRing<Elem: Debug + PartialEq> + Clone + Debug,
    {
        let [a, b] = &operands.each_ref().map(|x| x.iter().map(&element).collect::<Vec<_>>());
        let oracle = |a: &[R::Elem], b: &[R::Elem]| {
            let sums = schoolbook(a, b, BigUint::ZERO, |sum, x, y| *sum += lift(x) * lift(y));
            let mut product: Vec<_> = sums.iter().map(&element).collect();
            product.iter_mut().for_each(|x| ring.reduce(x));
            product
        };
        seen.products(ring, [a, b], oracle, PartialEq::eq);
    }

    let (mut seen, random, one) = (Seen::default(), &mut Random(25), || BigUint::from(1_u8));
    for (set, lens) in shapes(100) {
        for p in [
            97_u8.into(),
            (3 * (1_u128 << 66) + 1).into(),
            (one() << 127) - 1_u8,
            (one() << 521) - 1_u8,
        ] {
            let ring = FpBig::new(&p).unwrap().with_instruction_set(set).unwrap();
            let operands =
                lens.map(|len| random.many(len, |random| random.biguint(p.bits() as usize + 2)));
            check(&mut seen, &ring, &operands, BigUint::clone, BigUint::clone);
        }
        for k in [4, 64, 127, 320] {
            let ring = Fermat::new(k).unwrap().with_instruction_set(set).unwrap();
            let sample = |random: &mut Random| {
                if random.below(4) == 0 { one() << k } else { random.biguint(k) }
            };
            let operands = lens.map(|len| random.many(len, sample));
            check(&mut seen, &ring, &operands, |x| ring.element(x), |x| ring.to_biguint(x));
        }
    }
    seen.includes("Direct Whole Windows Middle Blocks Karatsuba Residues Kronecker");
}

#[test]
fn integers_of_even_and_mixed_sizes() {
    let (mut seen, random) = (Seen::default(), &mut Random(26));
    let oracle =
        |a: &[BigInt], b: &[BigInt]| schoolbook(a, b, BigInt::ZERO, |sum, x, y| *sum += x * y);
    for (set, lens) in shapes(200).chain([(InstructionSet::best(), [9, 600])]) {
        for (usual, rare) in
            [(0, 0), (0, 70), (20, 20), (20, 900), (64, 64), (130, 1100), (280, 280), (400, 1700)]
        {
            let sample = |random: &mut Random| {
                let bits = if random.below(30) == 0 { rare } else { usual };
                BigInt::from(random.biguint(bits)) * [1, -1][random.below(2)]
            };
            let [a, b] = &lens.map(|len| random.many(len, sample));
            seen.products(
                &Integers.with_instruction_set(set).unwrap(),
                [a, b],
                oracle,
                PartialEq::eq,
            );
        }
    }
    seen.includes("Direct Int64 Residues Kronecker Outliers Pieces Whole Windows Middle");
}

#[test]
fn big_integers() {
    let (mut seen, random) = (Seen::default(), &mut Random(27));
    for (set, lens) in shapes(2100).chain([(InstructionSet::best(), [40_000, 150])]) {
        for extreme in [None, Some(u64::MAX)] {
            let [x, y] = &lens
                .map(|len| random.many(len, |random| extreme.unwrap_or_else(|| random.word())));
            let integer = |limbs: &[u64]| {
                BigUint::from_bytes_le(
                    &limbs.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>(),
                )
            };
            let (u, v, mut out) = (integer(x), integer(y), vec![7; x.len() + y.len()]);
            let expected = &u * &v;
            for (method, _) in survey(&LimbProduct::new(set, &mut out, x, y)) {
                LimbProduct::new(set, &mut out, x, y).run(method).unwrap();
                assert!(integer(&out) == expected, "{method:?}, {lens:?}");
            }
            let shifted = &u << 200;
            seen.force(&mut IntegerProduct::new(set, &shifted, &v), |_, found, method| {
                assert!(found == &expected << 200, "{method:?}, {lens:?}");
            });
        }
    }
    seen.includes("NumBigint Limbs");
}
