//! Rings with roots of unity: their own transform, as far as the roots go.

use alloc::vec::Vec;

use tft_core::HalvingRing;
use tft_core::internal::{Kernel, Paper, WordCast, Words};
use tft_rings::internal::Word;

use super::karatsuba::karatsuba;
use super::{Coefficients, Modulo, Sealed};
use crate::driver::{Driver, Job};
use crate::memory::{collected, filled};
use crate::threads::Threads;
use crate::{Error, crt};

/// The spectrum of a factor over its own ring, and over other primes if that has too few roots.
#[derive(Clone)]
pub struct Spectra<E> {
    pub own: Vec<E>,
    pub crt: crt::Spectra,
}

impl<E> Default for Spectra<E> {
    fn default() -> Self {
        Self { own: Vec::new(), crt: crt::Spectra::default() }
    }
}

impl<R: HalvingRing + ?Sized> Sealed for R {}

impl<R: HalvingRing + ?Sized> Coefficients for R {
    type Value = R::Elem;
    #[doc(hidden)]
    type Spectra = Spectra<R::Elem>;

    #[doc(hidden)]
    fn zero_value(&self) -> R::Elem {
        self.zero()
    }

    #[doc(hidden)]
    fn prepare(&self, b: &[R::Elem], max_a_len: usize) -> Result<Self::Spectra, Error> {
        let paper = Paper(self);
        let driver = Driver::new(self.kernel().map_or(&paper, |kernel| kernel));
        let crt = match self.words().filter(|_| driver.lacks_roots(b.len(), max_a_len)) {
            Some(Words::Wide(cast)) => {
                Modulo::through_primes(cast.modulus).spectra((cast.view)(b), max_a_len)?
            }
            Some(Words::Narrow(cast)) => Modulo::through_primes(cast.modulus.into())
                .spectra(&widened((cast.view)(b))?, max_a_len)?,
            None => crt::Spectra::default(),
        };
        Ok(Spectra { own: driver.prepare(b, max_a_len)?, crt })
    }

    #[doc(hidden)]
    fn multiply(
        &self,
        job: Job<R::Elem>,
        spectra: &Self::Spectra,
        threads: Threads,
    ) -> Result<Vec<R::Elem>, Error> {
        let paper = Paper(self);
        multiply(self, self.kernel().map_or(&paper, |kernel| kernel), job, spectra, threads)
    }

    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    fn par_multiply(&self, job: Job<R::Elem>) -> Result<Vec<R::Elem>, Error>
    where
        R: Sync,
        R::Elem: Send + Sync,
    {
        Threads::Pool.with_kernel(self.kernel().unwrap_or(&Paper(self)), |kernel| {
            multiply(self, kernel, job, &Spectra::default(), Threads::Pool)
        })
    }
}

fn multiply<R: HalvingRing + ?Sized>(
    ring: &R,
    kernel: &dyn Kernel<R::Elem>,
    job: Job<R::Elem>,
    spectra: &Spectra<R::Elem>,
    threads: Threads,
) -> Result<Vec<R::Elem>, Error> {
    let (driver, job) = (Driver::new(kernel), Job { spectrum: &spectra.own, ..job });
    if let Some(plan) = driver.plan(job) {
        return driver.allocate_and_follow(plan, job);
    }
    match ring.words() {
        Some(Words::Wide(cast)) => {
            let job = job.on((cast.view)(job.a), (cast.view)(job.b));
            let product =
                Modulo::through_primes(cast.modulus).by_primes(job, &spectra.crt, threads)?;
            from_words(ring, &cast, &product)
        }
        Some(Words::Narrow(cast)) => {
            let product = {
                let a = &widened((cast.view)(job.a))?;
                let b = if job.is_square() { a } else { &widened((cast.view)(job.b))? };
                let ring = Modulo::through_primes(cast.modulus.into());
                ring.by_primes(job.on(a, b), &spectra.crt, threads)?
            };
            from_words(ring, &cast, &product)
        }
        None => karatsuba(ring, kernel, job),
    }
}

fn widened(words: &[u32]) -> Result<Vec<u64>, Error> {
    collected(words.iter().map(|&word| word.into()))
}

fn from_words<R: HalvingRing + ?Sized, W: Word>(
    ring: &R,
    cast: &WordCast<R::Elem, W>,
    words: &[u64],
) -> Result<Vec<R::Elem>, Error> {
    let mut values = filled(ring.zero(), words.len())?;
    (cast.view_mut)(&mut values)
        .iter_mut()
        .zip(words)
        .for_each(|(value, &word)| *value = W::truncate(word));
    Ok(values)
}
