//! Products of floats that are correctly rounded.

use alloc::vec::Vec;
use core::ops::Range;

use tft_rings::InstructionSet;

use super::allocating::window;
use crate::Error;
use crate::job::Job;
use crate::method::accurate;
use crate::processor::Processor;

/// The product a·b, in which each coefficient is its exact sum, rounded once to the nearest.
///
/// A product over `Reals` errs by a share of the operands' norms, which swamps its small coefficients.
/// Here every one is right to its last bit, whatever cancels, overflows or underflows on the way. A sum
/// that is exactly 0 gives +0, and a NaN or an infinity spoils only the coefficients that it is part of.
///
/// The time is quasi-linear. It grows with the spread of the operands' exponents, not counting a few
/// values that are far from the rest.
///
/// ```
/// let product = tft_poly::mul_accurate(&[1e100, 1.0, -1e100], &[1.0, 1.0, 1.0])?;
/// assert_eq!(product, [1e100, 1e100, 1.0, -1e100, -1e100]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
#[inline]
pub fn mul_accurate(a: &[f64], b: &[f64]) -> Result<Vec<f64>, Error> {
    mul_accurate_range(a, b, 0..Job::of(a, b).len)
}

/// The coefficients of [`mul_accurate`] whose degrees lie in `range`, with zeros past the product's
/// end, for any [`AccurateFloat`]. Each part of a complex coefficient is rounded once.
///
/// ```
/// use tft_poly::num_complex::Complex;
///
/// let z = Complex::new(1.0 + f32::EPSILON, 1.0);
/// let square = tft_poly::mul_accurate_range(&[z], &[z], 0..1)?;
/// assert_eq!(square[0].re, (2.0 + f32::EPSILON) * f32::EPSILON);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::ReversedRange`] or [`Error::OutOfMemory`].
pub fn mul_accurate_range<T: AccurateFloat>(
    a: &[T],
    b: &[T],
    range: Range<usize>,
) -> Result<Vec<T>, Error> {
    on_processor(Processor::serial(InstructionSet::best()), a, b, range)
}

#[cfg(feature = "complex")]
impl crate::coefficients::Context<'_, crate::coefficients::Reals> {
    /// [`mul_accurate_range`], with this context's threads and stop.
    ///
    /// # Errors
    /// As for [`mul_accurate_range`].
    pub fn mul_accurate_range<T: AccurateFloat>(
        &self,
        a: &[T],
        b: &[T],
        range: Range<usize>,
    ) -> Result<Vec<T>, Error> {
        on_processor(
            crate::coefficients::Coefficients::product_setting(self).processor,
            a,
            b,
            range,
        )
    }
}

fn on_processor<T: AccurateFloat>(
    processor: Processor,
    a: &[T],
    b: &[T],
    range: Range<usize>,
) -> Result<Vec<T>, Error> {
    window(T::default(), a, b, range, |job| {
        Ok(T::product(processor, job)?.expect("no estimate is over an infinite budget"))
    })
}

/// What [`mul_accurate_range`] takes: `f64`, `f32`, and `Complex` of either. It is sealed.
pub trait AccurateFloat: Copy + Default + Sealed {}

pub trait Sealed: Sized {
    fn product(processor: Processor, job: Job<&[Self]>) -> Result<Option<Vec<Self>>, Error>;
}

macro_rules! floats {
    ($($real:ty),*) => {$(
        impl AccurateFloat for $real {}

        impl Sealed for $real {
            #[inline]
            fn product(processor: Processor, job: Job<&[Self]>) -> Result<Option<Vec<Self>>, Error> {
                accurate::real(processor, job, f64::INFINITY)
            }
        }

        #[cfg(feature = "complex")]
        impl AccurateFloat for num_complex::Complex<$real> {}

        #[cfg(feature = "complex")]
        impl Sealed for num_complex::Complex<$real> {
            #[inline]
            fn product(processor: Processor, job: Job<&[Self]>) -> Result<Option<Vec<Self>>, Error> {
                let parts = |z: &Self| [z.re, z.im];
                let number = |[re, im]: [_; 2]| Self { re, im };
                accurate::complex(processor, job, f64::INFINITY, parts, number)
            }
        }
    )*};
}
floats!(f32, f64);
