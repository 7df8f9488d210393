//! Every method that the planner can choose, forced, against the definition.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use tft_poly::internal::*;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;

/// Each method that serves the goal, with its cost.
pub fn survey_for<C: Call>(set: InstructionSet, goal: Goal, call: &C) -> Vec<(C::Method, f64)> {
    let mut methods = Vec::new();
    let note = &mut |method, cost| methods.push((method, cost));
    call.offer(&mut Planner::new(set, goal).surveying(Costs::of(set), note));
    methods
}

fn survey<C: Call>(call: &C) -> Vec<(C::Method, f64)> {
    survey_for(call.ceiling(), Goal::Product, call)
}

/// The names of the methods that have been run, and of their parts.
#[derive(Default)]
struct Seen {
    multiplying: BTreeSet<String>,
    keeping: BTreeSet<String>,
}

pub fn names(method: impl Debug) -> Vec<String> {
    format!("{method:?}").split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}

/// A method without its count of primes, which a factor takes for the largest operands there are.
fn shape(method: impl Debug) -> Vec<String> {
    let mut names = names(format!("{method:?}").replace("Checked", ""));
    if let Some(count) = names.iter().position(|name| name == "count") {
        names.drain(count..count + 3);
    }
    names
}

#[track_caller]
pub fn assert_among(expected: &str, seen: &BTreeSet<String>) {
    let missed: Vec<_> = expected.split(' ').filter(|&name| !seen.contains(name)).collect();
    assert!(missed.is_empty(), "{missed:?} never applied");
}

impl Seen {
    /// Runs every method of a call, and has `check` look at the outcome.
    fn force<C: Call>(&mut self, call: &mut C, check: impl Fn(&C, C::Output, C::Method)) {
        let methods = survey(call);
        let least = methods.iter().map(|&(_, cost)| cost).fold(f64::INFINITY, f64::min);
        assert!(call.plan().cost() <= 1.1 * least, "a cheaper method was passed over: {methods:?}");
        for (method, _) in methods {
            let output = call.run(method).unwrap();
            check(call, output, method);
            self.multiplying.extend(names(method));
        }
    }

    /// The whole product, a square, some ranges, and a factor in each form.
    fn products<R: Coefficients<Value: Debug> + Clone + Debug>(
        &mut self,
        ring: &R,
        [a, b]: [&[R::Value]; 2],
        oracle: impl Fn(&[R::Value], &[R::Value]) -> Vec<R::Value>,
        agree: impl Fn(&R::Value, &R::Value) -> bool,
    ) {
        let check = |found: &[R::Value], expected: &[R::Value], context: &dyn Debug| {
            let wrong = found.iter().zip(expected).position(|(x, y)| !agree(x, y));
            assert_eq!((wrong, found.len()), (None, expected.len()), "{ring:?}, {context:?}");
        };
        let mut force = |mut call: Multiplication<R::ProductKind>, expected: &[R::Value]| {
            self.force(&mut call, |call, found, method| {
                check(&found, expected, &(method, call.job.lengths()))
            });
        };
        let whole = oracle(a, b);
        let short = a.len().min(b.len());
        let long = a.len().max(b.len());
        let len = whole.len();
        let ranges: [Range<usize>; 4] =
            [0..len, 0..long, short - 1..long, len / 3..len / 3 + 1 + len / 9];
        for range in ranges.clone() {
            force(Multiplication::new(ring, Job::of(a, b).within(range.clone())), &whole[range]);
        }
        force(Multiplication::new(ring, Job::of(b, b)), &oracle(b, b));
        let setting = ring.product_setting();
        for other_len in [a.len(), 32 * long] {
            let factor = Factor::new(setting, b, other_len).unwrap();
            force(factor.call(setting, a, 0..len), &whole);
        }

        let call = Multiplication::new(ring, Job::of(a, b));
        for (method, cost) in survey_for(call.ceiling(), Goal::Factor, &call) {
            let plan = Plan { job: call.job.lengths(), method, cost };
            let factor = Factor::planned(setting, b, plan).unwrap();
            let context = &("kept by", method, call.job.lengths());
            let mut call = factor.call(setting, a, 0..len);
            for (alike, _) in
                survey(&call).into_iter().filter(|(other, _)| shape(other) == shape(method))
            {
                check(&call.run(alike).unwrap(), &whole, &(context, alike));
            }
            let middle = ranges[2].clone();
            check(&factor.times(setting, a, middle.clone()).unwrap(), &whole[middle], context);
            self.keeping.extend(names(method));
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
        assert_among(names, &self.multiplying);
    }

    #[track_caller]
    fn has_kept(&self, names: &str) {
        assert_among(names, &self.keeping);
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
    let mut seen = Seen::default();
    let random = &mut Random(20);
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
    seen.includes("Own Direct Whole Windows Middle Blocks HalfWords WholeWords Digits Narrow Wide");
    seen.has_kept("Own Direct Whole Windows Blocks HalfWords WholeWords Digits Narrow Wide");
}

#[test]
fn long_by_short_in_any_scratch() {
    let mut seen = Seen::default();
    let random = &mut Random(21);
    for (set, lens) in
        InstructionSet::available().flat_map(|set| [(set, [40_000, 1500]), (set, [700, 17_001])])
    {
        let ring = Fp64::new(GOLDILOCKS).unwrap().with_instruction_set(set).unwrap();
        let [a, b] = &lens.map(|len| random.many(len, Random::word));
        seen.in_place(&ring, [a, b], &schoolbook_mod(a, b, GOLDILOCKS.into()));
    }
    seen.includes("Direct Whole Windows ShrinkingWindows");

    let mut seen = Seen::default();
    let ring = FpBig::new(&GOLDILOCKS.into()).unwrap();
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
    let mut seen = Seen::default();
    let random = &mut Random(22);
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
    if InstructionSet::best() != InstructionSet::Portable {
        seen.includes("Fused");
    }
    seen.includes("Direct Lanes Own Whole Windows Middle Blocks Digits Paired Primes Narrow Wide");
    seen.has_kept("Direct Lanes Own Narrowed Whole Windows Digits Primes Narrow Wide");
}

/// The largest values fill each slot of a pair.
#[test]
fn tiny_residues() {
    let mut seen = Seen::default();
    let random = &mut Random(27);
    for (m, lens) in
        [(2, [1023, 1023]), (3, [255, 700]), (4, [909, 455]), (7, [300, 113]), (17, [127, 128])]
    {
        let ring = Modulo::new(m).unwrap();
        for is_largest in [false, true] {
            let [a, b] = &lens.map(|len| {
                random.many(len, |random| if is_largest { m - 1 } else { random.word() % m })
            });
            seen.products(&ring, [a, b], |a, b| schoolbook_mod(a, b, m.into()), PartialEq::eq);
        }
    }
    seen.includes("Paired");
}

#[test]
fn machine_integers() {
    let mut seen = Seen::default();
    let random = &mut Random(23);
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
    seen.includes("Direct Lanes Digits Primes CheckedPrimes Whole Windows Middle Narrow Wide");
    seen.has_kept("Direct CheckedPrimes Whole Windows Narrow Wide");
}

#[test]
fn floats() {
    let mut seen = Seen::default();
    let random = &mut Random(24);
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
    seen.includes("Direct Row Whole Windows Middle");
    seen.has_kept("Direct Row Whole Windows");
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

    let mut seen = Seen::default();
    let random = &mut Random(25);
    let one = || BigUint::from(1_u8);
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
        for m in [one(), one() << 64, (one() << 200) * 15_u8] {
            let ring = ModuloBig::new(&m).unwrap().with_instruction_set(set).unwrap();
            let operands =
                lens.map(|len| random.many(len, |random| random.biguint(m.bits() as usize + 2)));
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
    seen.includes("Direct Whole Windows Middle Blocks Karatsuba Flat Residues Kronecker");
    seen.has_kept("Own Whole Windows Residues Kronecker");
}

#[test]
fn integers_of_even_and_mixed_sizes() {
    let mut seen = Seen::default();
    let random = &mut Random(26);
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
    seen.includes("Direct Int64 Flat Residues Kronecker Outliers Pieces Whole Windows Middle");
    seen.has_kept("Int64 Residues Kronecker Whole Windows");
}

#[test]
fn big_integers() {
    let mut seen = Seen::default();
    let random = &mut Random(27);
    for (set, lens) in shapes(2100).chain([(InstructionSet::best(), [40_000, 150])]) {
        for extreme in [None, Some(u64::MAX)] {
            let [x, y] = &lens
                .map(|len| random.many(len, |random| extreme.unwrap_or_else(|| random.word())));
            let integer = |limbs: &[u64]| {
                BigUint::from_bytes_le(
                    &limbs.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>(),
                )
            };
            let u = integer(x);
            let v = integer(y);
            let mut out = vec![7; x.len() + y.len()];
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
    seen.includes("NumBigint Limbs Digits Primes");
}

/// Sums of one product and of two, whole and middle, with the operands in every form.
#[test]
fn sums_of_kept_operands() {
    fn check<R, W>(ring: &R, m: u64, [long, short]: [usize; 2], random: &mut Random) -> Vec<String>
    where
        R: Coefficients<Value = W> + Debug,
        W: Copy + Into<u64> + TryFrom<u64, Error: Debug>,
    {
        // With every value at its largest, the sums are too.
        let least = [0, m - 1][random.below(2)];
        let value = |random: &mut Random| W::try_from((random.word() % m).max(least)).unwrap();
        let [a, b, c, d] = &[long, short, long, short].map(|len| random.many(len, value));
        let [first, second] = [(a, b), (c, d)].map(|(x, y)| schoolbook_mod(x, y, m.into()));
        let both: Vec<_> =
            first.iter().zip(second).map(|(&x, y)| add_mod(x, y, m.into())).collect();

        let setting = ring.product_setting();
        let set = setting.processor.set;
        let mut seen = Vec::new();
        for (role, wanted) in [(Role::Polynomial, 0..both.len()), (Role::Sequence, short - 1..long)]
        {
            let work = Workload { span: wanted.end, operands: 4, products: 2, sums: 1 };
            let mut methods = vec![None];
            let note = &mut |method, _| methods.push(Some(method));
            let planner = &mut Planner::new(set, Goal::Sums(work)).surveying(Costs::of(set), note);
            SumMethod::offer(setting.kind, planner, Job::of(a, b).lengths());
            for method in methods {
                let summer = Summer { setting, method, span: work.span };
                let [a, c] = &summer.summands([a, c], role).unwrap();
                let [b, d] = &summer.summands([b, d], Role::Polynomial).unwrap();
                for (pairs, expected) in [(&[[a, b]][..], &first), (&[[a, b], [c, d]], &both)] {
                    let sum = summer.sum(pairs, role, wanted.clone()).unwrap();
                    let found: Vec<_> = sum.into_iter().map(W::into).collect();
                    assert_same(&found, &expected[wanted.clone()], (ring, method, role));
                }
                seen.extend(names(method));
            }
        }
        seen
    }

    let [mut fields, mut moduli] = [(); 2].map(|()| BTreeSet::new());
    let random = &mut Random(28);
    for (set, lens) in InstructionSet::available()
        .flat_map(|set| [[1, 1], [256, 129], [700, 300]].map(|lens| (set, lens)))
    {
        for p in [97, 998_244_353, 1_000_000_007, GOLDILOCKS, u64::MAX - 58] {
            if let Ok(p) = u32::try_from(p) {
                let ring = Fp32::new(p).unwrap().with_instruction_set(set).unwrap();
                fields.extend(check(&ring, p.into(), lens, random));
            }
            let ring = Fp64::new(p).unwrap().with_instruction_set(set).unwrap();
            fields.extend(check(&ring, p, lens, random));
            let ring = Modulo::new(p).unwrap().with_instruction_set(set).unwrap();
            moduli.extend(check(&ring, p, lens, random));
        }
    }
    assert_among("None Own HalfWords WholeWords Digits Narrow Wide Sums", &fields);
    assert_among("None Own Narrowed Digits Primes Narrow Wide Sums", &moduli);
}

/// A factor whose spectra went unused would still give right products, only slower.
#[test]
fn a_factors_spectra_are_used() {
    for (m, len) in [998_244_353, 1_000_000_007, GOLDILOCKS, u64::MAX - 58]
        .into_iter()
        .flat_map(|m| [1000, 5000, 70_000].map(|len| (m, len)))
    {
        let ring = &Modulo::new(m).unwrap();
        let [a, b] = &[1, 2].map(|seed| Random(seed).many(len, |random| random.word() % m));
        let factor = Factor::new(ring.product_setting(), &b[..], len).unwrap();
        let kept = factor.call(ring.product_setting(), a, 0..2 * len).plan().cost();
        let plain = Multiplication::new(ring, Job::of(a, b)).plan().cost();
        assert!(kept < 0.9 * plain, "{ring:?}, {len}: {kept} against {plain}");
    }
}
