//! Products of big integers that are slices of limbs.

use tft_rings::InstructionSet;

use crate::Error;
use crate::job::Job;
use crate::method::limbs::{self, LimbMethod};
use crate::method::requests::Product;
use crate::plan::{Call, Planner};
use crate::processor::Processor;
use crate::spectra::WordSpectra;

/// Writes x·y to `out`, all as little-endian limbs, for other big-integer types to use.
///
/// `out` has `x.len() + y.len()` limbs. Leading zeros are allowed, and no limbs at all mean 0.
///
/// ```
/// let mut out = [0; 3];
/// tft_poly::mul_limbs(&mut out, &[u64::MAX, 1], &[2])?;
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::OutOfMemory`] if there is no room to work in.
pub fn mul_limbs(out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
    LimbProduct::new(InstructionSet::best(), out, x, y).checked()?.multiply()
}

#[cfg(feature = "bigint")]
impl crate::coefficients::Context<'_, crate::coefficients::Integers> {
    /// [`mul_limbs`], with this context's threads and stop.
    ///
    /// # Errors
    /// As for [`mul_limbs`]. After [`Error::Stopped`], the limbs of `out` mean nothing.
    #[inline]
    pub fn mul_limbs(&self, out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
        let processor = crate::coefficients::Coefficients::product_setting(self).processor;
        LimbProduct { out, job: Job::of(x, y), processor }.checked()?.multiply()
    }
}

/// x·y, into as many limbs as both have.
pub struct LimbProduct<'a> {
    out: &'a mut [u64],
    job: Job<&'a [u64]>,
    processor: Processor<'a>,
}

impl<'a> LimbProduct<'a> {
    /// The product x·y, on one thread.
    pub fn new(set: InstructionSet, out: &'a mut [u64], x: &'a [u64], y: &'a [u64]) -> Self {
        Self { out, job: Job::of(x, y), processor: Processor::serial(set) }
    }

    fn checked(self) -> Result<Self, Error> {
        let expected = self.job.a.len() + self.job.b.len();
        if self.out.len() != expected {
            return Err(Error::WrongOutputLength { len: self.out.len(), expected });
        }
        Ok(self)
    }
}

impl Call for LimbProduct<'_> {
    type Method = LimbMethod;
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        self.processor.set
    }

    fn offer(&self, planner: &mut Planner<LimbMethod>) {
        limbs::offer(planner, self.job.lengths());
    }

    fn run(&mut self, method: LimbMethod) -> Result<(), Error> {
        let job = self.job;
        let spectra = WordSpectra::NONE;
        self.processor.latched(|processor| {
            limbs::multiply(method, Product { job, spectra, processor }, self.out)
        })
    }
}
