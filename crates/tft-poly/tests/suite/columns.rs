//! Matrices, against Horner's rule and against one column at a time.

use std::fmt::Debug;

use proptest::prelude::*;
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;
use crate::series_oracles::*;

fn column<E: Clone>(x: &[E], width: usize, j: usize) -> Vec<E> {
    x.iter().skip(j).step_by(width).cloned().collect()
}

/// `rows` of `total` hold values. Beyond short columns, only some points are evaluated at.
fn check<R, O>(ring: &R, oracle: &O, [rows, total, width]: [usize; 3], random: &mut Random)
where
    R: HalvingRing<Elem: Debug>,
    O: Oracle<Value = R::Elem>,
{
    let f: Vec<_> = (0..rows * width).map(|i| oracle.sample(random, i / width)).collect();
    let shift =
        [oracle.plain_zero(), oracle.unit(random), oracle.unit(random)][random.below(3)].clone();
    let check_values = |call, values: &[R::Elem], shift: &R::Elem, random: &mut Random| {
        let len = values.len() / width;
        for (i, j) in (0..len.min(24))
            .map(|i| (if len > 24 { random.below(len) } else { i }, random.below(width)))
        {
            let zero = oracle.integer(0);
            let f = column(&f, width, j);
            let x = oracle.add_term(&zero, shift, &point(ring, i).unwrap());
            let value = f.iter().rev().fold(zero, |y, c| oracle.add_term(c, &y, &x));
            oracle.check(call, &values[i * width + j..][..1], &[value]);
        }
    };

    let mut x = f.clone();
    tft_columns(ring, &mut x, width).unwrap();
    check_values("tft_columns", &x, &oracle.integer(1), random);
    for j in 0..width {
        let mut own = column(&f, width, j);
        tft(ring, &mut own).unwrap();
        oracle.check("one column", &column(&x, width, j), &own);
    }
    let mut extended = x.clone();
    itft_columns(ring, &mut x, width).unwrap();
    oracle.check("itft_columns", &x, &oracle.padded(&f, f.len()));

    extended.extend((rows * width..total * width).map(|_| oracle.sample(random, 0)));
    extend_columns(ring, &mut extended, width, rows, &shift).unwrap();
    check_values("extend_columns", &extended, &shift, random);
    let mut x = f.clone();
    dilate(ring, &mut x, width, &shift).unwrap();
    oracle.check("canonical", &x, &oracle.padded(&x, x.len()));
    x.resize(total * width, oracle.plain_zero());
    tft_columns(ring, &mut x, width).unwrap();
    oracle.check("dilate", &x, &extended);
}

/// The rows and their blow-up are powers of two half of the time.
fn shape(random: &mut Random, most_rows: usize, width: usize) -> [usize; 3] {
    let bits = random.below(most_rows.ilog2() as usize - 1);
    let rows = [1 << bits, random.below(1 + (1 << bits))][random.below(2)];
    [
        rows,
        [rows + random.below(2 * rows + 3), rows.next_power_of_two() * (1 + random.below(4))]
            [random.below(2)],
        width,
    ]
}

fn widths() -> impl Iterator<Item = usize> {
    (1..=18).chain([23, 24, 25, 47, 48, 49, 64, 131])
}

#[test]
fn every_kernel() {
    let random = &mut Random(70);
    for width in widths().flat_map(|width| [width; 3]) {
        for ring in [998_244_353, 2_013_265_921, 3_221_225_473].into_iter().flat_map(kernels_32) {
            check(&ring, &half_words(ring.modulus()), shape(random, 1024, width), random);
        }
        for ring in [0x3_ffff_ffff_c001, 29 << 57 | 1, GOLDILOCKS].into_iter().flat_map(kernels_64)
        {
            check(&ring, &words(ring.modulus().into()), shape(random, 1024, width), random);
        }
        for set in InstructionSet::available() {
            let ring = ComplexField::<f64>::new().with_instruction_set(set).unwrap();
            check(&ring, &Rounded, shape(random, 1024, width), random);
        }
        let ring = Own(Fp64::new(998_244_353).unwrap());
        check(&ring, &words(998_244_353), shape(random, 256, width), random);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    #[ignore = "slow"]
    fn any_shape_at_scale(width in 1..40_usize, seed: u64) {
        let random = &mut Random(seed);
        let p = 2_130_706_433;
        check(&Fp32::new(p).unwrap(), &half_words(p), shape(random, 1 << 17, width), random);
    }
}

#[test]
fn threads_change_nothing() {
    fn check<R: HalvingRing<Elem: Debug + PartialEq + Send + Sync> + Sync>(
        ring: &R,
        shapes: &[[usize; 3]],
        mut sample: impl FnMut() -> R::Elem,
    ) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        for &[rows, total, width] in shapes {
            let (mut x, shift): (Vec<_>, _) =
                ((0..total * width).map(|_| sample()).collect(), point(ring, 99).unwrap());
            let mut y = x.clone();
            tft_columns(ring, &mut x, width).unwrap();
            pool.install(|| par_tft_columns(ring, &mut y, width)).unwrap();
            extend_columns(ring, &mut x, width, rows, &shift).unwrap();
            pool.install(|| par_extend_columns(ring, &mut y, width, rows, &shift)).unwrap();
            itft_columns(ring, &mut x, width).unwrap();
            pool.install(|| par_itft_columns(ring, &mut y, width)).unwrap();
            assert_same(&y, &x, [rows, total, width]);
        }
    }
    let random = &mut Random(71);
    let shapes = [[128, 512, 601], [5000, 11_111, 21], [1 << 15, 1 << 16, 3], [9, 20, 5000]];
    check(&Fp32::new(2_013_265_921).unwrap(), &shapes, || random.word() as u32);
    check(&ComplexField::<f64>::new(), &shapes, || Complex::new(random.real(), random.real()));
    check(&Own(Fp64::new(998_244_353).unwrap()), &[[256, 1024, 9], [700, 1500, 5]], || {
        random.word()
    });
}

#[test]
fn rows_go_to_their_reversed_numbers() {
    for (bits, width) in (0..=8).flat_map(|bits| widths().map(move |width| (bits, width))) {
        let mut x: Vec<_> = (0..width << bits).collect();
        bit_reverse_rows(&mut x, width).unwrap();
        let reversed = |i: usize| (0..bits).fold(0, |j, bit| 2 * j + (i >> bit & 1));
        assert!(x.iter().enumerate().all(|(k, &x)| x == reversed(k / width) * width + k % width));
    }
}

#[test]
fn refusals_name_the_numbers_and_write_nothing() {
    let ring = &Fp32::new(13).unwrap();
    let mut x = [99; 12];
    for (width, expected) in [
        (0, "a matrix of 12 values cannot have width 0"),
        (5, "12 values are not whole rows of width 5"),
        (usize::MAX, &format!("12 values are not whole rows of width {}", usize::MAX)),
        (2, "length 6 is past the ring's roots of unity: the limit is 4"),
    ] {
        let mut outcomes = vec![
            tft_columns(ring, &mut x, width),
            itft_columns(ring, &mut x, width),
            extend_columns(ring, &mut x, width, 1, &2),
            par_tft_columns(ring, &mut x, width),
            par_itft_columns(ring, &mut x, width),
            par_extend_columns(ring, &mut x, width, 1, &2),
        ];
        if width != 2 {
            outcomes.extend([dilate(ring, &mut x, width, &2), bit_reverse_rows(&mut x, width)]);
        }
        outcomes
            .into_iter()
            .for_each(|outcome| assert_eq!(outcome.unwrap_err().to_string(), expected));
    }
    let beyond = extend_columns(ring, &mut x, 3, 5, &2).unwrap_err();
    assert_eq!(beyond.to_string(), "cannot extend 5 rows in a matrix that has 4");
    assert_eq!(bit_reverse_rows(&mut x, 4), Err(TransformError::NotPowerOfTwo { len: 3 }));
    assert_eq!(x, [99; 12]);
    // With no rows, any width is whole rows.
    assert_eq!(
        extend_columns(ring, &mut [], usize::MAX, 0, &2).and(dilate(ring, &mut [], usize::MAX, &2)),
        Ok(())
    );
}
