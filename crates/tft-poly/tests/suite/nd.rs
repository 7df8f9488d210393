//! Products in several dimensions, against the definition.

use std::fmt::Debug;
use std::iter::zip;

use proptest::prelude::*;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::context::stopped_at;
use crate::oracle::{Random, seeded};

#[derive(Clone, Debug)]
struct Case {
    shapes: [Vec<usize>; 2],
    axes: Vec<Axis>,
}

/// Every index of a shape, in row-major order.
fn indices(shape: &[usize]) -> Vec<Vec<usize>> {
    shape.iter().fold(vec![vec![]], |outer, &len| {
        outer.iter().flat_map(|index| (0..len).map(move |i| [&index[..], &[i]].concat())).collect()
    })
}

impl Case {
    /// Along each axis: the whole, `same`, `valid`, any range or a batch.
    fn new(random: &mut Random, most: &[[usize; 2]]) -> Self {
        let mut case = Self { shapes: Default::default(), axes: Vec::new() };
        for most in most {
            let [a, mut b] = most.map(|most| {
                if random.below(5) == 0 { 1 } else { most - random.below(most.div_ceil(2)) }
            });
            let start = random.below(a + b);
            case.axes.push(match random.below(7) {
                0 => Axis::Product((b - 1) / 2..(b - 1) / 2 + a),
                1 => Axis::Product(a.min(b) - 1..a.max(b)),
                2 => Axis::Product(start..start + random.below(a + b)),
                3 if a <= 40 => {
                    b = a;
                    Axis::Batch
                }
                _ => Axis::Product(0..a + b - 1),
            });
            case.shapes[0].push(a);
            case.shapes[1].push(b);
        }
        if random.below(2) == 0 {
            case.shapes.reverse();
        }
        case
    }

    fn operands(&self, random: &mut Random, bits: u32) -> [Vec<i64>; 2] {
        let value = |random: &mut Random| random.word().cast_signed() >> (63 - bits);
        self.shapes.each_ref().map(|shape| random.many(shape.iter().product(), value))
    }

    fn definition(&self, [a, b]: &[Vec<i64>; 2]) -> Vec<i128> {
        let lens = zip(&self.axes, &self.shapes[0]).map(|(axis, &len)| match axis {
            Axis::Product(range) => range.len(),
            _ => len,
        });
        let shape = Vec::from_iter(lens);
        let mut out = vec![0; shape.iter().product()];
        let [a_indices, b_indices] = self.shapes.each_ref().map(|shape| indices(shape));
        for (i, &x) in zip(&a_indices, a) {
            for (j, &y) in zip(&b_indices, b) {
                let place = (0..shape.len()).try_fold(0, |place, k| match &self.axes[k] {
                    Axis::Product(range) => range
                        .contains(&(i[k] + j[k]))
                        .then(|| place * shape[k] + i[k] + j[k] - range.start),
                    _ => (i[k] == j[k]).then(|| place * shape[k] + i[k]),
                });
                place.into_iter().for_each(|place| out[place] += i128::from(x) * i128::from(y));
            }
        }
        out
    }

    fn run<R: Coefficients>(
        &self,
        ring: &R,
        x: &[Vec<i64>; 2],
        image: impl Fn(i128) -> R::Value,
    ) -> Result<Vec<R::Value>, Error> {
        let [a, b] = x.each_ref().map(|x| Vec::from_iter(x.iter().map(|&x| image(x.into()))));
        mul_nd_along(ring, &a, &self.shapes[0], &b, &self.shapes[1], &self.axes)
    }

    fn check_exact<R>(
        &self,
        ring: &R,
        x: &[Vec<i64>; 2],
        expected: &[i128],
        image: impl Fn(i128) -> R::Value,
    ) where
        R: Coefficients<Value: PartialEq> + Debug,
    {
        let found = self.run(ring, x, &image).unwrap();
        assert!(found.into_iter().eq(expected.iter().map(|&x| image(x))), "{ring:?}, {self:?}");
    }

    /// Small integers stand for values of each kind. Floats then err by far less than they differ.
    fn check(&self, random: &mut Random, has_big_values: bool) {
        let x = &self.operands(random, 10);
        let expected = &self.definition(x);
        self.check_exact(&Int64, x, expected, |x| x as i64);
        self.check_exact(&Fp32::new(998_244_353).unwrap(), x, expected, |x| {
            x.rem_euclid(998_244_353) as u32
        });
        for m in [3329, u64::MAX - 58] {
            self.check_exact(&Modulo::new(m).unwrap(), x, expected, |x| {
                x.rem_euclid(m.into()) as u64
            });
        }
        if has_big_values {
            self.check_exact(&Integers, x, expected, BigInt::from);
            let p = i128::MAX;
            self.check_exact(&ModuloBig::new(&(p as u128).into()).unwrap(), x, expected, |x| {
                BigUint::from(x.rem_euclid(p) as u128)
            });
        }
        let reals = self.run(&Reals, x, |x| x as f64).unwrap();
        assert!(
            reals.len() == expected.len()
                && zip(&reals, expected).all(|(x, &y)| (x - y as f64).abs() < 1e-4),
            "{self:?}"
        );
        assert!(
            self.run(&Context::new(&Reals).with_threads(), x, |x| x as f64).unwrap() == reals,
            "{self:?}"
        );
        let complex = self
            .run(&ComplexField::<f64>::new(), x, |x| Complex::new(1.0, 2.0) * x as f64)
            .unwrap();
        let square = Complex::new(-3.0, 4.0);
        assert!(
            zip(complex, expected).all(|(z, &y)| (z - square * y as f64).l1_norm() < 1e-3),
            "{self:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_products_of_every_rank(seed: u64, rank in 0..=4_usize) {
        let random = &mut Random(seed);
        let most = [0, 90, 19, 7, 4][rank];
        let lens = random.many(rank, |random| [most, 1 + random.below(most)]);
        Case::new(random, &lens).check(random, true);
    }

    /// Sums that are not wanted overflow too, and must not count.
    #[test]
    fn only_wanted_terms_overflow(seed: u64, bits in 29..=34_u32) {
        let random = &mut Random(seed);
        let case = Case::new(random, &[[6, 4], [7, 5]]);
        let x = &case.operands(random, bits);
        let expected = case.definition(x).into_iter().enumerate();
        let expected = expected.map(|(degree, x)| i64::try_from(x).map_err(|_| Error::Overflow { degree }));
        assert_eq!(case.run(&Int64, x, |x| x as i64), expected.collect());
    }

    #[test]
    fn accurate_terms_are_rounded_once(seed: u64) {
        let random = &mut Random(seed);
        let case = Case::new(random, &[[5, 4], [3, 3], [7, 5]]);
        let x = &case.operands(random, 52);
        let [a, b] = x.each_ref().map(|x| Vec::from_iter(x.iter().map(|&x| x as f64)));
        let found = Context::new(&Reals).mul_nd_accurate(&a, &case.shapes[0], &b, &case.shapes[1], &case.axes);
        assert_eq!(found.unwrap(), Vec::from_iter(case.definition(x).into_iter().map(|x| x as f64)));
    }
}

#[test]
fn products_of_many_tiles() {
    let random = &mut Random(49);
    let shapes: [&[[usize; 2]]; 6] = [
        &[[400, 3], [500, 4]],
        &[[250, 14], [300, 12]],
        &[[60, 5], [50, 4], [70, 6]],
        &[[900, 70], [100, 1]],
        &[[40, 1], [3000, 9]],
        &[[100_000, 20]],
    ];
    for lens in shapes.into_iter().cycle().take(18) {
        Case::new(random, lens).check(random, false);
    }
}

#[test]
fn batches_along_either_axis() {
    let random = &mut Random(50);
    for (items, lens) in
        [(37, [5, 3]), (16, [60, 60]), (9, [150, 140]), (3, [7000, 4]), (200, [100, 1])]
    {
        let axes = vec![Axis::Batch, Axis::Product(1..lens[0] + 1)];
        let mut case = Case { shapes: lens.map(|len| vec![items, len]), axes };
        case.check(random, false);
        case.axes.reverse();
        case.shapes.iter_mut().for_each(|shape| shape.reverse());
        case.check(random, false);
    }
}

#[test]
fn a_short_filter_of_floats_keeps_small_terms() {
    let mut image = vec![1.0; 300 * 300];
    image[0] = 1e30;
    let sums = mul_nd(&Reals, &image, &[300, 300], &[1.0; 32], &[4, 8]).unwrap();
    assert_eq!([sums[4 * 307 + 8], sums[sums.len() - 1]], [32.0, 1.0]);
}

#[test]
fn a_stop_is_heeded() {
    for side in [2, 20] {
        let filter = &vec![1.0; side * side];
        let call = |ring: &Context<Reals>| {
            mul_nd(ring, &[1.0; 90_000], &[300, 300], filter, &[side, side])
        };
        let (_, polls) = stopped_at(Context::new(&Reals), usize::MAX, call);
        for poll in [0, polls / 2, polls - 1] {
            assert_eq!(stopped_at(Context::new(&Reals), poll, call).0, Err(Error::Stopped));
        }
    }
}

#[test]
fn edges_and_errors() {
    let message = |outcome: Result<Vec<i64>, Error>| outcome.unwrap_err().to_string();
    let huge = usize::MAX / 2;
    assert_eq!(mul_nd(&Int64, &[3], &[], &[5], &[]), Ok(vec![15]));
    assert_eq!(mul_nd(&Int64, &[], &[huge, huge, 0], &[5], &[1, 1, 1]), Ok(vec![]));
    assert_eq!(mul_nd_range(&Int64, &[], &[0, 2], &[5], &[1, 1], &[0..1, 1..3]), Ok(vec![0, 0]));
    assert_eq!(
        message(mul_nd(&Int64, &[1], &[1], &[1], &[1, 1])),
        "`a_shape` has 1 axes, but `b_shape` has 2"
    );
    assert_eq!(
        message(mul_nd(&Int64, &[1], &[1, 1], &[1; 5], &[2, 3])),
        "`b` has 5 values, but `b_shape` has 6"
    );
    assert_eq!(
        message(mul_nd(&Int64, &[1], &[huge, 3], &[1], &[1, 1])),
        "`a` has 1 values, but the size of `a_shape` overflows"
    );
    let boxed = |ranges: &[_]| mul_nd_range(&Int64, &[1], &[1, 1], &[1], &[1, 1], ranges);
    assert_eq!(message(boxed(&[])), "the operands have 2 axes, but 0 ranges were given");
    assert_eq!(message(boxed(&[0..huge, 0..3])), "the size of the result overflows at axis 1");
    assert!(matches!(boxed(&[0..huge, 0..1]), Err(Error::OutOfMemory { .. })));
    assert_eq!(
        boxed(&[0..1, std::ops::Range { start: 2, end: 1 }]),
        Err(Error::ReversedRange { start: 2, end: 1 })
    );
    assert_eq!(
        message(mul_nd_along(&Int64, &[1; 2], &[2], &[1; 3], &[3], &[Axis::Batch])),
        "axis 0 is a batch, but has length 2 in `a` and 3 in `b`"
    );
}
