//! Exact products of machine integers.

use alloc::vec::Vec;
use core::convert::Infallible;

use tft_core::internal::Cast;
use tft_rings::InstructionSet;

use super::restricted::Restricted;
use super::traits::{Kind, own_kind};
use crate::buffers::zeroed;
use crate::job::{Job, Wrap};
use crate::method::direct;
use crate::method::requests::{Keeping, Product, Request};
use crate::method::signed::{self, SignedMethod};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::scalars::by_operators;
use crate::setting::ThreadSafety;
use crate::spectra::Spectra;
use crate::tuning::INTEGER_LANE_COST;
use crate::{Error, RingError};

/// The integers, on `i64`. A product is exact, or else [`Error::Overflow`].
///
/// Only the coefficients of the result must fit: sums on the way to them may be of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Int64;

impl Int64 {
    /// These coefficients, with products that use no more than `ceiling`.
    ///
    /// ```
    /// let ring = tft_poly::Int64.with_instruction_set(tft_poly::InstructionSet::Portable)?;
    /// assert_eq!(tft_poly::mul(&ring, &[1, -2], &[3])?, [3, -6]);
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

own_kind!(Int64, i64, |_| InstructionSet::best());
by_operators!(Int64, i64, |x, y| *x * y);

impl Kind for Int64 {
    type Method = SignedMethod;
    type SumMethod = Infallible;

    const MACHINE_INTEGERS: Option<Cast<i64, i64>> = Some(Cast::SAME);

    fn lane_cost(&self) -> Option<f64> {
        Some(INTEGER_LANE_COST)
    }

    #[inline]
    fn zeros(&self, len: usize) -> Result<Vec<i64>, Error> {
        zeroed(len)
    }

    fn offer(&self, planner: &mut Planner<SignedMethod>, request: &Request<i64>) {
        signed::offer(planner, &request.of_words(|x| x));
    }

    fn multiply(
        &self,
        method: SignedMethod,
        product: Product<i64>,
        _: Option<&ThreadSafety<Self>>,
    ) -> Result<Vec<i64>, Error> {
        signed::multiply(method, product.of_words(|x| x))
    }

    #[inline]
    fn keep(&self, method: SignedMethod, operand: Keeping<i64>) -> Result<Spectra<i64>, Error> {
        signed::keep(method, operand)
    }

    /// Each pair takes several times as long as modulo a word, as its sum is checked.
    #[inline]
    fn trivial_product(
        &self,
        _: InstructionSet,
        job: Job<&[i64]>,
    ) -> Option<Result<Vec<i64>, Error>> {
        direct::has_few_pairs(job.lengths().map(|len| 2 * len)).then(|| direct::checked(job))
    }

    #[inline]
    fn wrapped_with_care(
        &self,
        processor: Processor,
        job: Job<&[i64]>,
        wrap: Wrap,
    ) -> Option<Result<Vec<i64>, Error>> {
        signed::wrapped_with_care(processor, job, wrap)
    }
}
