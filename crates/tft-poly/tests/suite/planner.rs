//! The planner's own estimates have no cliffs: no job costs much more than one that contains it.

use std::fmt::Debug;
use std::ops::Range;

use tft_poly::internal::*;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::{GOLDILOCKS, Random};

const TRIALS: usize = 400;

/// From 1 to 2^bits: at any scale, and often just beside a power of two.
fn length(random: &mut Random, bits: usize) -> usize {
    let power = 1 << random.below(bits + 1);
    match random.below(3) {
        0 => (power + 1_usize).saturating_sub(random.below(4) * random.below(300)),
        _ => power / 2 + random.below(power / 2 + 1),
    }
    .clamp(1, 1 << bits)
}

/// A little more than `len`, the next power of two, or much more.
fn grown(random: &mut Random, len: usize, bits: usize) -> usize {
    let choices = [
        len,
        len + 1,
        len.next_power_of_two(),
        len + random.below(len / 8 + 1),
        len + random.below(len),
    ];
    choices[random.below(choices.len())].min(1 << bits)
}

/// Compares the costs of random pairs of lengths with those of pairs that are no shorter.
fn compare(
    name: impl Debug,
    bits: usize,
    mut costs: impl FnMut(&mut Random, [[usize; 2]; 2]) -> [(String, f64); 2],
) {
    let random = &mut Random(30);
    for _ in 0..TRIALS {
        let a = length(random, bits);
        let small = [a, if random.below(2) == 0 { a } else { length(random, bits) }];
        let large = small.map(|len| grown(random, len, bits));
        let [own, larger] = costs(random, [small, large]);
        assert!(
            own.1 <= 1.5 * larger.1,
            "{name:?}: {small:?} costs {own:?}, and {large:?} costs {larger:?}"
        );
    }
}

fn cost(call: &impl Call) -> (String, f64) {
    let plan = call.plan();
    (format!("{:?}", plan.choice()), plan.cost())
}

/// Whole products, low ones, middle ones and any others, of operands that start `values`.
fn check_values<R: Coefficients + Debug>(ring: &R, values: &[R::Value]) {
    let bits = values.len().ilog2() as usize;
    let other = values.to_vec();
    compare(ring, bits, |random, [small, large]| {
        let len = small[0] + small[1] - 1;
        let kind = random.below(6);
        let start = random.below(len);
        let range = |[a, b]: [usize; 2]| -> Range<usize> {
            match kind {
                0 => 0..a.max(b),
                1 => small[0].min(small[1]) - 1..a.max(b),
                2 => start..start + 1 + (len - start) / 3,
                _ => 0..a + b,
            }
        };
        let ranges =
            [range(small), if random.below(4) == 0 { 0..usize::MAX } else { range(large) }];
        [0, 1].map(|i| {
            let [a, b] = [small, large][i];
            let job = Job::of(&values[..a], &other[..b]).within(ranges[i].clone());
            cost(&Multiplication::new(ring, job))
        })
    });
}

fn check<R: Coefficients + Debug>(ring: &R, value: R::Value, bits: usize) {
    check_values(ring, &vec![value; 1 << bits]);
}

fn check_ring<R: HalvingRing + Debug>(ring: &R, value: R::Elem, bits: usize) {
    check(ring, value.clone(), bits);
    let bits = bits.min(max_product_len(ring).ilog2() as usize - 1);
    let a = vec![value.clone(); 1 << bits];
    let mut scratch = vec![value; 2 << bits];
    let b = a.clone();
    compare(("in place", ring), bits, |random, lens| {
        let spare = random.below(2) * length(random, bits + 1);
        lens.map(|[m, n]| {
            cost(&InPlace {
                ring,
                out: &mut [],
                job: Job::of(&a[..m], &b[..n]),
                scratch: &mut scratch[..spare],
            })
        })
    });
}

#[test]
fn word_fields_with_many_roots_and_few() {
    for set in InstructionSet::available() {
        for p in [3, 97, 257, 7681, 12_289, 65_537, 998_244_353, 1_000_000_007, 3 << 30 | 1] {
            check_ring(&Fp32::new(p).unwrap().with_instruction_set(set).unwrap(), p - 1, 20);
        }
        for p in
            [7681, 0x3_ffff_ffff_c001, 0x3_f000_0000_0001, 29 << 57 | 1, GOLDILOCKS, u64::MAX - 58]
        {
            check_ring(&Fp64::new(p).unwrap().with_instruction_set(set).unwrap(), p - 1, 19);
        }
    }
}

#[test]
fn other_words() {
    for set in InstructionSet::available() {
        for m in [
            2,
            3329,
            12_288,
            12_289,
            998_244_353,
            1_000_000_007,
            1 << 32,
            1 << 47,
            GOLDILOCKS,
            u64::MAX,
        ] {
            check(&Modulo::new(m).unwrap().with_instruction_set(set).unwrap(), m - 1, 18);
        }
        check(&Modulo::wrapping().with_instruction_set(set).unwrap(), u64::MAX, 18);
        for value in [-1, 1 << 8, -1 << 20, 1 << 31, i64::MIN] {
            check(&Int64.with_instruction_set(set).unwrap(), value, 18);
        }
        let [x, y] = [(); 2].map(|()| vec![u64::MAX; 1 << 21]);
        compare("limbs", 21, |_, lens| {
            lens.map(|[m, n]| cost(&LimbProduct::new(set, &mut [], &x[..m], &y[..n])))
        });
    }
}

#[test]
fn floats() {
    for set in InstructionSet::available() {
        check(&Reals.with_instruction_set(set).unwrap(), 1.0, 20);
        check_ring(
            &ComplexField::<f64>::new().with_instruction_set(set).unwrap(),
            Complex::ONE,
            19,
        );
        check_ring(
            &ComplexField::<f32>::new().with_instruction_set(set).unwrap(),
            Complex::ONE,
            19,
        );
    }
}

#[test]
fn big_coefficients() {
    let ones = |bits: usize| (BigUint::from(1_u8) << bits) - 1_u8;
    for set in InstructionSet::available() {
        for p in [97_u8.into(), GOLDILOCKS.into(), ones(127), ones(521)] {
            check_ring(&FpBig::new(&p).unwrap().with_instruction_set(set).unwrap(), p - 1_u8, 15);
        }
        for k in [5, 64, 1024, 1 << 14] {
            let ring = Fermat::new(k).unwrap().with_instruction_set(set).unwrap();
            check_ring(&ring, ring.one(), 13);
        }
        let ring = Integers.with_instruction_set(set).unwrap();
        for bits in [1, 24, 64, 285, 2000] {
            check(&ring, ones(bits).into(), 13);
        }
        let mixed =
            (0..1 << 12).map(|i| BigInt::from(ones(if i % 500 == 3 { 40_000 } else { 10 })));
        check_values(&ring, &mixed.collect::<Vec<_>>());
        compare("big integers", 14, |_, lens| {
            lens.map(|[m, n]| cost(&IntegerProduct::new(set, &ones(64 * m), &ones(64 * n - 1))))
        });
    }
}
