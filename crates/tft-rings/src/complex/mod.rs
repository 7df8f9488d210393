//! The complex numbers, in floating point.
//!
//! No exact product needs their kernels, so a release build leaves those to the crates that do. A debug
//! build compiles them here, where a user's profile can have them optimised.

mod division;
mod roots;

use core::fmt;
use core::iter::zip;
use core::marker::PhantomData;

use num_complex::Complex;
use tft_core::internal::{Cast, Elements, Internals, terms};
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

pub use self::division::real_root;
use crate::arithmetic::Interleaved;
use crate::kernel::{Choice, ROOTS, ScalarSide, kernels};
use crate::vector::*;
use crate::{Error, InstructionSet};

/// The floats that [`ComplexField`] takes: `f32` and `f64`, and no others.
pub trait Real: Precision {}

/// Seals [`Real`].
pub trait Precision: Sized {
    type Kernels: Choice<Elem = Complex<Self>, ScalarSide = Circle<Self>>;
}

/// The complex numbers, on `Complex<f64>` or `Complex<f32>`, with roots exp(−2πi/n) as in NumPy.
///
/// Results are rounded, and their last bits depend on the instruction set. The error of a
/// transform is relative to the L2 norm of the whole slice, not to each value: about 10^−15 for
/// `f64` and 5·10^−7 for `f32`. A NaN or an infinity in the input can turn any output into NaN.
#[derive(Clone)]
pub struct ComplexField<T: Real> {
    ceiling: InstructionSet,
    kernels: T::Kernels,
}

impl<T: Real> ComplexField<T> {
    /// The field, on the processor's best kernel.
    pub fn new() -> Self {
        Self::within(InstructionSet::best())
    }

    #[inline]
    fn within(ceiling: InstructionSet) -> Self {
        Self { ceiling, kernels: Choice::choose(Circle::NEW, ceiling) }
    }

    /// The field, on the best kernel that needs no more than `ceiling`.
    ///
    /// # Errors
    /// [`Error::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
        Ok(Self::within(ceiling.checked()?))
    }

    /// What the field's kernel runs on.
    pub fn instruction_set(&self) -> InstructionSet {
        self.kernels.get().instruction_set()
    }
}

impl<T: Real> Default for ComplexField<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Real> fmt::Debug for ComplexField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ComplexField").field("instruction_set", &self.instruction_set()).finish()
    }
}

/// The scalar side of the complex kernels.
#[derive(Clone, Copy)]
pub struct Circle<T>(PhantomData<T>);

impl<T> Circle<T> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

const TWO_ADICITY: u32 = 63;

macro_rules! complex_field {
    ($real:ty, $kernels:ident, $elements:path) => {
        kernels!(
            #[cfg_attr(debug_assertions, inline(never))]
            #[cfg_attr(not(debug_assertions), inline)]
            $kernels<Complex<$real>, Circle<$real>>(new: |_| Complex::new(-1.0, 1.0)) {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512(Interleaved<Avx512<Complex<$real>>>),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2(Interleaved<Avx2<Complex<$real>>>),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))] Neon(Interleaved<Neon<Complex<$real>>>),
            Portable(Interleaved<Portable<Complex<$real>>>),
        });

        impl Real for $real {}

        impl Precision for $real {
            type Kernels = $kernels;
        }

        impl Circle<$real> {
            fn round(z: Complex<f64>) -> Complex<$real> {
                Complex::new(z.re as $real, z.im as $real)
            }
        }

        impl ScalarSide for Circle<$real> {
            type Elem = Complex<$real>;

            #[inline]
            fn two_adicity(&self) -> u32 {
                TWO_ADICITY
            }

            fn roots(&self) -> [[Self::Elem; ROOTS]; 2] {
                let roots = core::array::from_fn(|bit| Self::round(roots::root(bit as u32 + 1)));
                [roots, roots.map(|root| root.conj())]
            }

            fn halvings(&self, top: u32, out: &mut [Self::Elem]) {
                for (exponent, out) in zip((0..=1023 + u64::from(top)).rev(), out) {
                    *out = Self::round(f64::from_bits(exponent << 52).into());
                }
            }

            #[inline]
            fn direct(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], first: usize) {
                for (degree, out) in zip(first.., out) {
                    *out = terms(a, b, degree).map(|(x, y)| x * y).sum();
                }
            }
        }

        impl Ring for ComplexField<$real> {
            type Elem = Complex<$real>;
            type Twiddle = Complex<f64>;

            fn two_adicity(&self) -> u32 {
                TWO_ADICITY
            }

            fn root(&self, k: u32) -> Complex<f64> {
                roots::root(k)
            }

            fn mul_twiddles(&self, v: &Complex<f64>, w: &Complex<f64>) -> Complex<f64> {
                v * w
            }

            fn zero(&self) -> Self::Elem {
                Complex::ZERO
            }

            fn one(&self) -> Self::Elem {
                Complex::ONE
            }

            fn add(&self, x: &mut Self::Elem, y: &Self::Elem) {
                *x += y;
            }

            fn sub(&self, x: &mut Self::Elem, y: &Self::Elem) {
                *x -= y;
            }

            fn mul(&self, x: &mut Self::Elem, y: &Self::Elem) {
                *x *= y;
            }

            fn twist(&self, out: &mut Self::Elem, x: &Self::Elem, w: &Complex<f64>) {
                *out = x * Circle::<$real>::round(*w);
            }

            #[inline]
            fn internals(&self) -> Internals<'_, Self::Elem> {
                Internals {
                    kernel: Some(self.kernels.get()),
                    scheduler: Some(|schedule, kernel, work| schedule.with_kernel(kernel, work)),
                    elements: $elements(Cast { view: parts, view_mut: parts_mut }),
                    ceiling: self.ceiling.number(),
                    ..Internals::NONE
                }
            }
        }

        impl InvertingRing for ComplexField<$real> {
            fn is_zero(&self, x: &Self::Elem) -> bool {
                *x == Complex::ZERO
            }

            /// None unless `x` and its reciprocal are finite.
            fn reciprocal(&self, x: &Self::Elem) -> Option<Self::Elem> {
                let exact = division::reciprocal(Complex::new(x.re.into(), x.im.into()));
                exact.map(Circle::<$real>::round).filter(|z| z.re.is_finite() && z.im.is_finite())
            }

            /// The principal one, whose real part is not negative.
            fn square_root(&self, x: &Self::Elem) -> SquareRoot<Self::Elem> {
                let exact = division::square_root(Complex::new(x.re.into(), x.im.into()));
                exact.map(Circle::<$real>::round).map_or(SquareRoot::NotASquare, SquareRoot::Found)
            }

            fn is_rounded(&self) -> bool {
                true
            }
        }

        impl HalvingRing for ComplexField<$real> {
            fn halve(&self, values: &mut [Self::Elem], k: u32) {
                let factor: $real = (0..k.min(2048)).map(|_| 0.5).product();
                values.iter_mut().for_each(|x| *x *= factor);
            }
        }
    };
}

complex_field!(f32, SingleKernels, Elements::Singles);
complex_field!(f64, DoubleKernels, Elements::Doubles);
