//! Real coefficients.

use alloc::vec::Vec;

use tft_core::SquareRoot;
use tft_rings::InstructionSet;
use tft_rings::internal::real_root;

use super::restricted::Restricted;
use super::traits::{Algebra, Kind, own_kind};
use crate::RingError;
use crate::error::Result;
use crate::job::Job;
use crate::method::orders::{Keeping, Product, Request};
use crate::method::reals::direct;
use crate::method::reals::halved::{self, Halved};
use crate::method::schoolbook;
use crate::method::transform::is_trivial;
use crate::plan::Planner;
use crate::scalars::{Division, by_operators};
use crate::spectra::Spectra;

/// The real numbers, on `f64`.
///
/// Each coefficient of a·b is within a few times 10^−15·‖a‖·‖b‖ of the true one, in the L2 norms
/// of the operands, so one that is far smaller than that has few correct digits. This holds
/// wherever ‖a‖·‖b‖ is in the normal range of `f64`, however large or small each operand is. A NaN
/// or an infinity in an operand can turn any coefficient into NaN.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reals;

impl Reals {
    /// The same coefficients, whose products use no more than `ceiling`.
    ///
    /// ```
    /// let ring = tft_poly::Reals.with_instruction_set(tft_poly::InstructionSet::Portable)?;
    /// assert_eq!(tft_poly::mul(&ring, &[1.0, -2.0], &[0.5])?, [0.5, -1.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RingError::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(
        &self,
        ceiling: InstructionSet,
    ) -> Result<Restricted<Self>, RingError> {
        Restricted::new(*self, ceiling)
    }
}

own_kind!(Reals, f64);
by_operators!(Reals, f64, |x, y| *x * y);

impl Algebra for Reals {}

impl Division for Reals {
    #[inline]
    fn is_zero(&self, x: &f64) -> bool {
        *x == 0.0
    }

    fn reciprocal(&self, x: &f64) -> Option<f64> {
        Some(1.0 / x).filter(|inverse| x.is_finite() && inverse.is_finite())
    }

    fn square_root(&self, &x: &f64) -> SquareRoot<f64> {
        if x > 0.0 && x.is_finite() {
            SquareRoot::Found(real_root(x))
        } else {
            SquareRoot::NotASquare
        }
    }

    #[inline]
    fn is_rounded(&self) -> bool {
        true
    }

    #[inline]
    fn epsilon(&self) -> Option<f64> {
        Some(f64::EPSILON)
    }

    #[inline]
    fn coordinates(&self, &x: &f64) -> Option<[f64; 2]> {
        Some([x, 0.0])
    }

    #[inline]
    fn at(&self, [x, _]: [f64; 2]) -> Option<f64> {
        Some(x)
    }
}

/// A way to multiply over [`Reals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RealMethod {
    /// By the definition.
    Direct,
    /// As half as many complex numbers.
    Halved(Halved),
}

// The methods that take a kernel are `#[inline]`, or every program would compile the complex kernels.
impl Kind for Reals {
    type Method<'a> = RealMethod;

    fn offer(&self, planner: &mut Planner<RealMethod>, request: &Request<f64>) {
        if planner.goal.is_plain() {
            direct::offer(planner, RealMethod::Direct, request.job);
            planner.among(RealMethod::Halved, |planner| {
                halved::offer(planner, request.job, request.spectra.halved())
            });
        }
    }

    #[inline]
    fn multiply(&self, method: RealMethod, product: Product<f64>) -> Result<Vec<f64>> {
        match method {
            RealMethod::Direct => schoolbook::multiply(self, product.processor.set, product.job),
            RealMethod::Halved(method) => halved::multiply(method, product),
        }
    }

    #[inline]
    fn keep(&self, method: RealMethod, operand: Keeping<f64>) -> Result<Spectra<f64>> {
        match method {
            RealMethod::Direct => Ok(Spectra::None),
            RealMethod::Halved(method) => halved::keep(method, operand),
        }
    }

    #[inline]
    fn trivial_product(&self, job: Job<&[f64]>) -> Option<Result<Vec<f64>>> {
        is_trivial(job.lengths()).then(|| direct::short(job))
    }
}
