//! Real coefficients.

use alloc::vec::Vec;
use core::convert::Infallible;

use tft_core::SquareRoot;
use tft_rings::InstructionSet;
use tft_rings::internal::real_root;

use super::restricted::Restricted;
use super::traits::{Kind, own_kind};
use crate::RingError;
use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::Job;
use crate::method::reals::{Nodes, direct, row};
use crate::method::requests::{Keeping, Product, Request};
use crate::method::schoolbook;
use crate::method::transform::is_trivial;
use crate::plan::Planner;
use crate::scalars::{Division, by_operators};
use crate::setting::ThreadSafety;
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
    /// These coefficients, with products that use no more than `ceiling`.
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

own_kind!(Reals, f64, |_| InstructionSet::best());
by_operators!(Reals, f64, |x, y| *x * y);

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
    /// By transforms, as half as many complex numbers.
    Row(Nodes),
}

// The methods are `#[inline]`, so that only a program that multiplies reals compiles them.
impl Kind for Reals {
    type Method = RealMethod;
    type SumMethod = Infallible;

    fn offer(&self, planner: &mut Planner<RealMethod>, request: &Request<f64>) {
        if planner.goal.is_plain() {
            direct::offer(planner, RealMethod::Direct, request.job);
            planner.among(RealMethod::Row, |planner| {
                row::offer(planner, request.job, request.spectra.row())
            });
        }
    }

    #[inline]
    fn multiply(
        &self,
        method: RealMethod,
        product: Product<f64>,
        _: Option<&ThreadSafety<Self>>,
    ) -> Result<Vec<f64>> {
        match method {
            RealMethod::Direct => schoolbook::multiply(self, product.processor, product.job),
            RealMethod::Row(method) => row::multiply(method, product),
        }
    }

    #[inline]
    fn keep(&self, method: RealMethod, operand: Keeping<f64>) -> Result<Spectra<f64>> {
        match method {
            RealMethod::Direct => Ok(Spectra::None),
            RealMethod::Row(method) => row::keep(method, operand),
        }
    }

    fn lane_cost(&self) -> Option<f64> {
        Some(1.0)
    }

    #[inline]
    fn zeros(&self, len: usize) -> Result<Vec<f64>> {
        zeroed(len)
    }

    #[inline]
    fn trivial_product(&self, _: InstructionSet, job: Job<&[f64]>) -> Option<Result<Vec<f64>>> {
        is_trivial(job.lengths()).then(|| direct::short(job))
    }
}
