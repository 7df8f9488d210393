//! Products of big integers that are slices of limbs.

use tft_rings::InstructionSet;

use crate::Error;
use crate::job::Job;
use crate::method::limbs::{self, LimbMethod};
use crate::method::orders::Product;
use crate::plan::{Call, Planner};
use crate::spectra::WordSpectra;
use crate::threads::Processor;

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
    let expected = x.len() + y.len();
    if out.len() != expected {
        return Err(Error::WrongOutputLength { len: out.len(), expected });
    }
    LimbProduct::new(InstructionSet::best(), out, x, y).multiply()
}

/// x·y, into as many limbs as both have.
pub struct LimbProduct<'a> {
    out: &'a mut [u64],
    job: Job<&'a [u64]>,
    set: InstructionSet,
}

impl<'a> LimbProduct<'a> {
    /// On one thread.
    pub fn new(set: InstructionSet, out: &'a mut [u64], x: &'a [u64], y: &'a [u64]) -> Self {
        Self { out, job: Job::of(x, y), set }
    }
}

impl Call for LimbProduct<'_> {
    type Method = LimbMethod;
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        self.set
    }

    fn offer(&self, planner: &mut Planner<LimbMethod>) {
        limbs::offer(planner, self.job.lengths());
    }

    fn run(&mut self, method: LimbMethod) -> Result<(), Error> {
        let (spectra, processor) = (WordSpectra::NONE, Processor::serial(self.set));
        limbs::multiply(method, Product { job: self.job, spectra, processor }, self.out)
    }
}
