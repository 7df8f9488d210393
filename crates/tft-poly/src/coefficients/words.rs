//! What the kinds of coefficient that are machine words have in common.

use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, Word, vectorised};

use crate::Error;
use crate::job::Job;
use crate::method::modular::WordModulus;
use crate::method::primes::{self, ExactProduct, Spectra};
use crate::plan::words::Target;
use crate::plan::{Method, Planner, Primes};
use crate::threads::Processor;

/// A word, signed or not.
pub trait Magnitude: Copy {
    fn magnitude(self) -> u64;

    /// The largest magnitude.
    fn largest(set: InstructionSet, values: &[Self]) -> u64;
}

macro_rules! magnitude {
    ($word:ty, $magnitude:expr) => {
        impl Magnitude for $word {
            #[inline]
            fn magnitude(self) -> u64 {
                ($magnitude)(self).into()
            }

            fn largest(set: InstructionSet, values: &[Self]) -> u64 {
                vectorised(
                    set,
                    #[inline(always)]
                    || values.iter().copied().map($magnitude).fold(0, Ord::max),
                )
                .into()
            }
        }
    };
}

magnitude!(u32, |x: u32| x);
magnitude!(u64, |x: u64| x);
magnitude!(i64, i64::unsigned_abs);

/// Has `offer` offer what depends on the largest magnitude in each operand. They are searched for
/// only if a few values show that such a method can be the cheapest.
pub fn offer_if_promising<V: Magnitude>(
    planner: &mut Planner,
    job: Job<&[V]>,
    offer: impl Fn(&mut Planner, [u64; 2]),
) {
    if !planner.considers(planner.costs.other.lanes) {
        return;
    }
    let sampled = |x: &[V]| x[0].magnitude().max(x[x.len() / 2].magnitude());
    // Short operands are searched sooner than the methods are costed, and beside the definition
    // some method is likely to be worth it.
    if job.product() < 2000 && planner.best() == Some(Method::Direct)
        || planner.considers_any(|planner| offer(planner, [sampled(job.a), sampled(job.b)]))
    {
        let a = V::largest(planner.set, job.a);
        offer(planner, [a, if job.is_square { a } else { V::largest(planner.set, job.b) }]);
    }
}

/// A word that holds residues. Its methods are compiled once, here, and not for each ring.
pub trait Unsigned: Word + Magnitude {
    fn target(modulus: Option<Self>) -> Target;

    fn spectra(
        set: InstructionSet,
        primes: Primes,
        b: &[Self],
        a_len: usize,
    ) -> Result<Spectra, Error>;

    /// Writes the job's coefficients modulo `modulus`, or 2^64, over zeros.
    fn multiply(
        modulus: Option<Self>,
        primes: Primes,
        job: Job<&[Self]>,
        spectra: &Spectra,
        processor: Processor,
        zeros: &mut [Self],
    ) -> Result<(), Error>;
}

macro_rules! unsigned {
    ($word:ty, $target:path) => {
        impl Unsigned for $word {
            #[inline]
            fn target(modulus: Option<Self>) -> Target {
                modulus.map_or(Target::Wrapping, $target)
            }

            fn spectra(
                set: InstructionSet,
                primes: Primes,
                b: &[Self],
                a_len: usize,
            ) -> Result<Spectra, Error> {
                Spectra::of(set, primes, b, a_len)
            }

            fn multiply(
                modulus: Option<Self>,
                primes: Primes,
                job: Job<&[Self]>,
                spectra: &Spectra,
                processor: Processor,
                zeros: &mut [Self],
            ) -> Result<(), Error> {
                let scratch = Self::target(modulus).scratch(primes.family);
                let ring = WordModulus(modulus.map(|m| Modulus::new(m.into())));
                primes::modular(
                    ExactProduct { job, primes, scratch, spectra, processor },
                    ring,
                    zeros,
                )
            }
        }
    };
}

unsigned!(u32, Target::Narrow);
unsigned!(u64, Target::Wide);
