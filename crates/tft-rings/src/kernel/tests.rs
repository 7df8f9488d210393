//! The kernel at AVX-512's widths, on the model's lanes, against the paper's loops.

use std::vec;
use std::vec::Vec;

use tft_core::HalvingRing;
use tft_core::internal::*;

use super::{ScalarSide, Vectorised};
use crate::arithmetic::*;
use crate::vector::model::{Ifma, Model};
use crate::vector::{Lanes, WordLanes};
use crate::word::Prime;
use crate::{Fp32, Fp64, InstructionSet};

fn word(i: usize) -> u64 {
    (i as u64 + 1).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Takes `x` through one operation of a kernel, to canonical values.
type Operation<'a, E> = &'a dyn Fn(&dyn ProductKernel<E>, &mut [E]);

/// The values are plain, and `ring` has the kernel's roots.
fn check<R: HalvingRing<Elem: Sync>>(
    kernel: &dyn ProductKernel<R::Elem>,
    ring: &R,
    value: impl Fn(usize) -> R::Elem,
    agree: impl Fn(&R::Elem, &R::Elem) -> bool,
) {
    let (values, paper): (Vec<_>, _) = ((0..20_000).map(value).collect(), Paper(ring));
    let compare = |name: &str, len: usize, operation: Operation<R::Elem>| {
        let [mut found, mut expected] = [(); 2].map(|()| values[1..=len].to_vec());
        operation(kernel, &mut found);
        operation(&paper, &mut expected);
        let wrong = found.iter().zip(&expected).position(|(x, y)| !agree(x, y));
        assert_eq!(wrong, None, "{name} of length {len}");
    };
    for len in (1..20).chain([47, 255, 256, 257, 300, 2048, 4096 + 256 + 17, 8192]) {
        compare("tft", len, &|kernel, x| forward(kernel, x, 1));
        compare("itft", len, &|kernel, x| inverse(kernel, x, 1));
        compare("a multiple", len, &|kernel, x| kernel.add_multiple(x, &values[..len], Point(5)));
        compare("a scaling", len, &|kernel, x| kernel.scale(x, &tft_core::point(ring, 9).unwrap()));
    }
    for (rows, width) in
        [(1, 3), (5, 2), (300, 3), (512, 4), (70, 16), (257, 17), (64, 24), (40, 51)]
    {
        let powers = Powers {
            first: tft_core::point(ring, 9).unwrap(),
            ratio: tft_core::point(ring, 77).unwrap(),
        };
        compare("columns", rows * width, &|kernel, x| forward(kernel, x, width));
        compare("inverse columns", rows * width, &|kernel, x| inverse(kernel, x, width));
        compare("rows by powers", rows * width, &|kernel, x| {
            kernel.admit(x);
            kernel.scale_rows(x, 11, width, &powers);
            kernel.export(x);
        });
    }
    for (a, b) in [(12, 1), (17, 17), (200, 9), (150, 70)] {
        compare("direct", a + b - 4, &|kernel, x| {
            kernel.direct(x, &values[..a], &values[a..a + b], 2)
        });
    }
    for (len, index) in [(256, 0), (256, 700), (1024, 1), (8192, 3)] {
        let (a, source) = (&values[..2 * len + 77], |start: usize, out: &mut [R::Elem]| {
            out.clone_from_slice(&values[start..][..out.len()])
        });
        let a = Some(Operand::Stored(a));
        let b = Some(Operand::Made { source: &source, start: 5, len: len + 9 });
        let finish = |kernel: &dyn ProductKernel<_>, x: &mut [_]| {
            kernel.finish(
                x,
                len.ilog2().cast_signed() - kernel.limits().skipped_levels.cast_signed(),
            );
        };
        let spectrum = |kernel: &dyn ProductKernel<_>, operand, index| {
            let mut spectrum = vec![ring.zero(); len];
            kernel.spectrum(&mut spectrum, operand, index);
            spectrum
        };
        compare("a product", len, &|kernel, x| {
            kernel.convolve(x, a, Some(&spectrum(kernel, b, index)), index);
            finish(kernel, x);
        });
        compare("a square", len, &|kernel, x| {
            kernel.convolve(x, Some(Operand::Stored(&values[..len])), None, index);
            finish(kernel, x);
        });
        compare("a sum of products", len, &|kernel, x| {
            let [a, b] = &[a, b].map(|operand| spectrum(kernel, operand, 0));
            kernel.convolve_pairs(x, &[[a, b], [b, b]], 0);
            finish(kernel, x);
        });
    }
}

fn filled<A: Arithmetic, S: ScalarSide<Elem = Elem<A>>>(
    arithmetic: Option<A>,
    scalars: S,
) -> Vectorised<A, S> {
    let mut kernel = Vectorised::blank(arithmetic.unwrap(), scalars);
    kernel.fill();
    kernel
}

fn lanes<L: Lanes>() -> L {
    L::within(InstructionSet::Portable).unwrap()
}

fn check_narrow<A: Arithmetic<Lanes: WordLanes<Elem = u32>>>(
    new: fn(A::Lanes, u64) -> Option<A>,
    p: u32,
) {
    let kernel = filled(new(lanes(), p.into()), Prime::new(p.into()).unwrap());
    let value = |i| if i % 700 < 100 { word(i) as u32 } else { (word(i) % u64::from(p)) as u32 };
    check(&kernel, &Fp32::new(p).unwrap(), value, PartialEq::eq);
}

fn check_wide<A: Arithmetic<Lanes: WordLanes<Elem = u64>>>(
    new: fn(A::Lanes, u64) -> Option<A>,
    p: u64,
) {
    let kernel = filled(new(lanes(), p), Prime::new(p).unwrap());
    let value = |i| if i % 700 < 100 { word(i) } else { word(i) % p };
    check(&kernel, &Fp64::new(p).unwrap(), value, PartialEq::eq);
}

#[test]
fn sixteen_narrow_lanes() {
    check_narrow(Shoup::<Model<u32>, true>::new, 998_244_353);
    check_narrow(Shoup::<Model<u32>, false>::new, 2_013_265_921);
    check_narrow(Montgomery::<Model<u32>>::new, 3 << 30 | 1);
}

#[test]
fn eight_wide_lanes() {
    check_wide(Shoup::<Ifma, true>::new, 0x3_ffc0_0000_0001);
    check_wide(Shoup::<Ifma, true>::new, 998_244_353);
    check_wide(Float::<Model<u64>>::new, 0x3_ffc0_0000_0001);
    check_wide(Shoup::<Model<u64>, true>::new, 29 << 57 | 1);
    check_wide(Montgomery::<Model<u64>, Goldilocks>::new, !0 << 32 | 1);
    check_wide(Montgomery::<Model<u64>>::new, !0 << 34 | 1);
}

#[cfg(feature = "complex")]
#[test]
fn complex_lanes() {
    use num_complex::Complex;

    use crate::ComplexField;
    use crate::complex::Circle;

    // The tolerances are for the paper's loops, whose twiddles are long products.
    let real = |i| f64::from((word(i) >> 56) as i8) / 128.0;
    let double = |i| Complex::new(real(2 * i), real(2 * i + 1));
    let kernel = filled(
        Interleaved::<Model<Complex<f64>>>::new(lanes(), Complex::new(-1.0, 1.0)),
        Circle::<f64>::NEW,
    );
    check(&kernel, &ComplexField::<f64>::new(), double, |x, y| (x - y).l1_norm() < 1e-4);

    let single = |i| Complex::new(double(i).re as f32, double(i).im as f32);
    let kernel = filled(
        Interleaved::<Model<Complex<f32>>>::new(lanes(), Complex::new(-1.0, 1.0)),
        Circle::<f32>::NEW,
    );
    check(&kernel, &ComplexField::<f32>::new(), single, |x, y| (x - y).l1_norm() < 2e-2);
}
