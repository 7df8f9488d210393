//! What a polynomial's coefficients can be, with each kind's way to multiply.

mod int64;
#[cfg(feature = "bigint")]
mod integers;
mod karatsuba;
#[cfg(feature = "bigint")]
mod kronecker;
mod modulo;
#[cfg(feature = "complex")]
mod reals;
mod rings;

use alloc::vec::Vec;

pub use int64::Int64;
#[cfg(feature = "bigint")]
pub use integers::Integers;
pub use modulo::Modulo;
#[cfg(feature = "complex")]
pub use reals::Reals;

use crate::Error;
use crate::driver::Job;
use crate::threads::Threads;

/// What polynomials can be multiplied over: every [`HalvingRing`](crate::HalvingRing), and
/// [`Modulo`], [`Int64`], `Integers` and `Reals`.
///
/// To add your own, implement `HalvingRing`: this trait itself is sealed.
pub trait Coefficients: Sealed {
    /// One coefficient.
    type Value: Clone;

    /// What [`Prepared`](crate::Prepared) keeps of its factor. The default is nothing.
    #[doc(hidden)]
    type Spectra: Clone + Default;

    #[doc(hidden)]
    fn zero_value(&self) -> Self::Value;

    /// Neither `b` nor `max_a_len` is empty.
    #[doc(hidden)]
    fn prepare(&self, b: &[Self::Value], max_a_len: usize) -> Result<Self::Spectra, Error>;

    /// The job is not empty. An overflow's degree counts from the job's first coefficient.
    #[doc(hidden)]
    fn multiply(
        &self,
        job: Job<Self::Value>,
        spectra: &Self::Spectra,
        threads: Threads,
    ) -> Result<Vec<Self::Value>, Error>;

    /// Apart from `multiply`, because a caller's ring need not be `Sync` to be used on one thread.
    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    fn par_multiply(&self, job: Job<Self::Value>) -> Result<Vec<Self::Value>, Error>
    where
        Self: Sync,
        Self::Value: Send + Sync,
    {
        self.multiply(job, &Self::Spectra::default(), Threads::Pool)
    }
}

pub trait Sealed {}
