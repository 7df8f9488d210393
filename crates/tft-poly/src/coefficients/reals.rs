//! Real coefficients.

use alloc::vec::Vec;

use tft_rings::InstructionSet;

use super::{Coefficients, Restricted, Sealed};
use crate::job::Job;
use crate::method::reals::{SHORT, Spectra, direct, multiply, short, with_kernel};
use crate::plan::reals::offer;
use crate::plan::{Method, Planner};
use crate::threads::Processor;
use crate::{Error, RingError};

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

impl Sealed for Reals {}

// The methods that take a kernel are `#[inline]`, or every program would compile the complex kernels.
impl Coefficients for Reals {
    type Value = f64;
    type Spectra = Spectra;

    fn zero_value(&self) -> f64 {
        0.0
    }

    #[inline]
    fn prepare(&self, set: InstructionSet, b: &[f64], a_len: usize) -> Result<Spectra, Error> {
        let (job, mut planner) = (Job::whole(a_len, b.len()), Planner::new(set));
        offer(&mut planner, job, |_| true);
        match planner.choice() {
            Method::Halved { period, step } if step == job.len || b.len() <= a_len => {
                with_kernel(Processor::serial(set), |kernel| Spectra::new(kernel, b, period))
            }
            _ => Ok(Spectra::default()),
        }
    }

    #[inline]
    fn trivial_product(&self, job: Job<&[f64]>) -> Option<Result<Vec<f64>, Error>> {
        (job.long() <= SHORT).then(|| short(job))
    }

    fn offer_methods(&self, planner: &mut Planner, job: Job<&[f64]>, spectra: &Spectra) {
        offer(planner, job.lengths(), |period| spectra.get(period).is_some());
    }

    fn accumulate_terms(&self, _: InstructionSet, sums: &mut [f64], terms: &[f64], subtract: bool) {
        let sign = if subtract { -1.0 } else { 1.0 };
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += sign * term);
    }

    #[inline]
    fn multiply_by_method(
        &self,
        method: Method,
        job: Job<&[f64]>,
        spectra: &Spectra,
        processor: Processor,
    ) -> Result<Vec<f64>, Error> {
        match method {
            Method::Halved { period, step } => with_kernel(processor, |kernel| {
                multiply(kernel, job, [period, step], spectra, processor.set)
            }),
            _ => direct(processor.set, job),
        }
    }
}
