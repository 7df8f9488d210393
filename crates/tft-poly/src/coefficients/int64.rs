//! Exact products of machine integers.

use alloc::vec::Vec;

use tft_rings::InstructionSet;

use super::words::{Magnitude, offer_if_promising};
use super::{Coefficients, Restricted, Sealed};
use crate::job::Job;
use crate::method::direct;
use crate::method::primes::{ExactProduct, Spectra, signed};
use crate::plan::primes::Known;
use crate::plan::words::{Target, offer_by_size, offer_direct};
use crate::plan::{Method, Planner};
use crate::threads::Processor;
use crate::{Error, RingError};

/// The integers, on `i64`. A product is exact, or else [`Error::Overflow`].
///
/// Only the coefficients of the result must fit: sums on the way to them may be of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Int64;

impl Int64 {
    /// The same coefficients, whose products use no more than `ceiling`.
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

impl Sealed for Int64 {}

impl Coefficients for Int64 {
    type Value = i64;
    type Spectra = Spectra;

    fn zero_value(&self) -> i64 {
        0
    }

    fn prepare(&self, set: InstructionSet, b: &[i64], a_len: usize) -> Result<Spectra, Error> {
        // Any larger values would overflow at the product's end.
        let (job, largest) = (Job::whole(a_len, b.len()), i64::largest(set, b).max(1));
        let mut planner = Planner::new(set);
        offer_direct(&mut planner, job, Target::Signed);
        offer_by_size(
            &mut planner,
            job,
            Target::Signed,
            [(1 << 63) / largest, largest],
            Known::ALL,
        );
        match planner.choice() {
            Method::Primes(primes) | Method::CheckedPrimes(primes) => {
                Spectra::of(set, primes, b, a_len)
            }
            _ => Ok(Spectra::default()),
        }
    }

    fn offer_methods(&self, planner: &mut Planner, job: Job<&[i64]>, spectra: &Spectra) {
        offer_direct(planner, job.lengths(), Target::Signed);
        offer_if_promising(planner, job, |planner, largest| {
            offer_by_size(planner, job.lengths(), Target::Signed, largest, spectra.known());
        });
    }

    fn multiply_by_method(
        &self,
        method: Method,
        job: Job<&[i64]>,
        spectra: &Spectra,
        processor: Processor,
    ) -> Result<Vec<i64>, Error> {
        match method {
            Method::Lanes(largest) => direct::signed_lanes(processor.set, job, largest),
            Method::Primes(primes) | Method::CheckedPrimes(primes) => {
                let scratch = Target::Signed.scratch(primes.family);
                let surely_fit = matches!(method, Method::Primes(_));
                signed(ExactProduct { job, primes, scratch, spectra, processor }, surely_fit)
            }
            _ => direct::checked(job),
        }
    }
}
