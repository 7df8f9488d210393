//! The peers that are Rust crates, each at its best: plans built beforehand, and buffers reused.

use ac_library::{ModInt998244353, convolution};
use ark_bn254::Fr;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use rustfft::{FftNum, FftPlanner};
use tft_poly::num_complex::Complex;

use super::ours::Comparable;
use crate::race::{Answer, Contender};

fn pad<T: Copy>(buffer: &mut [T], values: &[T], zero: T) {
    let (head, tail) = buffer.split_at_mut(values.len());
    head.copy_from_slice(values);
    tail.fill(zero);
}

/// The words that tfhe-ntt has plans for.
pub trait Tfhe: Sized {
    fn product(p: Self, operands: &[Vec<Self>; 2]) -> Contender<'_> {
        Self::wrapped(p, operands, operands[0].len() + operands[1].len() - 1)
    }

    /// The first `len` coefficients modulo x^n + 1, for the least power of two n ≥ `len`.
    fn wrapped(p: Self, operands: &[Vec<Self>; 2], len: usize) -> Contender<'_>;

    /// The forward transform. Its points differ from ours, so the values are not compared.
    fn forward(p: Self, x: Vec<Self>) -> Contender<'static>;
}

macro_rules! tfhe {
    ($word:ty, $plan:ty) => {
        impl Tfhe for $word {
            fn wrapped(p: Self, [a, b]: &[Vec<Self>; 2], len: usize) -> Contender<'_> {
                let plan =
                    <$plan>::try_new(len.next_power_of_two(), p).expect("the prime has the roots");
                let buffers = [(); 2].map(|()| vec![0; plan.ntt_size()]);
                let run = move |[x, y]: &mut [Vec<Self>; 2]| {
                    for (buffer, operand) in [(&mut *x, a), (&mut *y, b)] {
                        pad(buffer, operand, 0);
                        plan.fwd(buffer);
                    }
                    plan.mul_assign_normalize(x, y);
                    plan.inv(x);
                };
                Contender::new("tfhe-ntt", buffers, run, move |[x, _]| Answer::words(&x[..len]))
            }

            fn forward(p: Self, x: Vec<Self>) -> Contender<'static> {
                let plan = <$plan>::try_new(x.len(), p).expect("the prime has the roots");
                Contender::new("tfhe-ntt", x, move |x| plan.fwd(x), |_| Answer::Unchecked)
            }
        }
    };
}

tfhe!(u32, tfhe_ntt::prime32::Plan);
tfhe!(u64, tfhe_ntt::prime64::Plan);

pub fn ac_library(operands: &[Vec<u32>; 2]) -> Contender<'static> {
    let [a, b] =
        operands.each_ref().map(|x| x.iter().map(|&x| ModInt998244353::new(x)).collect::<Vec<_>>());
    let answer = |product: &Vec<ModInt998244353>| {
        Answer::Words(product.iter().map(|x| x.val().into()).collect())
    };
    Contender::returning("ac-library-rs", move || convolution(&a, &b), answer)
}

/// Padded to the next 2^a·3^b times 1, 5 or 7, and to the next power of two.
pub fn rustfft<T: FftNum>([a, b]: &[Vec<Complex<T>>; 2]) -> [Contender<'_>; 2]
where
    Complex<T>: Comparable,
{
    let len = a.len() + b.len() - 1;
    let zero = Complex::new(T::zero(), T::zero());
    let odd_parts =
        (0..=len.ilog(3)).flat_map(|threes| [1, 5, 7].map(|factor| factor * 3_usize.pow(threes)));
    let smooth = odd_parts
        .map(|odd| odd * len.div_ceil(odd).next_power_of_two())
        .fold(usize::MAX, usize::min);
    [("RustFFT", smooth), ("RustFFT, 2^k", len.next_power_of_two())].map(|(name, padded)| {
        let mut planner = FftPlanner::new();
        let forward = planner.plan_fft_forward(padded);
        let inverse = planner.plan_fft_inverse(padded);
        let scratch = forward.get_inplace_scratch_len().max(inverse.get_inplace_scratch_len());
        let scale = T::from_f64(1.0 / padded as f64).expect("a float");
        let run = move |[x, y, scratch]: &mut [Vec<_>; 3]| {
            for (buffer, operand) in [(&mut *x, a), (&mut *y, b)] {
                pad(buffer, operand, zero);
                forward.process_with_scratch(buffer, scratch);
            }
            x.iter_mut().zip(y).for_each(|(x, y)| *x = *x * *y * scale);
            inverse.process_with_scratch(x, scratch);
        };
        let buffers = [padded, padded, scratch].map(|len| vec![zero; len]);
        Contender::new(name, buffers, run, move |[x, ..]| Comparable::answer(&x[..len]))
    })
}

pub fn ark_poly(operands: &[Vec<Fr>; 2]) -> Contender<'static> {
    let [a, b] = operands.each_ref().map(|x| DensePolynomial::from_coefficients_slice(x));
    Contender::returning("ark-poly", move || (&a * &b).coeffs, |product| Fr::answer(product))
}

/// ark-poly's transform. Its values come in natural order, so they are not compared.
pub fn ark_poly_forward(x: Vec<Fr>) -> Contender<'static> {
    let domain = Radix2EvaluationDomain::<Fr>::new(x.len()).expect("the field has the roots");
    Contender::new("ark-poly", x, move |x| domain.fft_in_place(x), |_| Answer::Unchecked)
}

#[cfg(any(feature = "peers", clippy))]
pub use super::flint::{
    flint_algebra, flint_and_gmp, flint_big_roots, flint_binary, flint_factoring, flint_integers,
    flint_modulo, flint_modulo_big, flint_over_integers, flint_series, gf2x,
};

/// Without the `peers` feature, the C libraries stay out of every race.
#[cfg(not(any(feature = "peers", clippy)))]
mod absent {
    use super::Contender;
    use crate::timing::calls::{AlgebraCall, FactorCall, SeriesCall};

    pub fn flint_modulo<W>(_: u64, _: &[Vec<W>; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_series<W>(_: SeriesCall, _: u64, _: [&Vec<W>; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_algebra<W>(_: AlgebraCall, _: u64, _: &[Vec<W>; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_factoring(_: FactorCall, _: u64, _: &[Vec<u64>]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_big_roots<T>(_: &T, _: &[T]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_binary<C>(_: C, _: u128, _: &[Vec<u64>; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn gf2x(_: [&[u64]; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_and_gmp(_: &[Vec<u64>; 2]) -> Vec<Contender<'static>> {
        Vec::new()
    }

    pub fn flint_modulo_big<C, T>(_: C, _: &T, _: &[Vec<T>; 3]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_over_integers<C, T>(_: C, _: &[Vec<T>; 2]) -> Option<Contender<'static>> {
        None
    }

    pub fn flint_integers<T>(_: &[Vec<T>; 2], _: Option<&T>) -> Option<Contender<'static>> {
        None
    }
}
#[cfg(not(any(feature = "peers", clippy)))]
pub use absent::*;
