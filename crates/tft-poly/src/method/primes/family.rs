//! The two families of transform primes, and their kernels.

use tft_core::internal::{Limits, ProductKernel};
use tft_rings::InstructionSet;
use tft_rings::internal::{Further, KnownPrimes, Modulus, NARROW_FOR_WORDS};

use crate::method::transform::{Layout, Multiplier, Scratch};
use crate::method::words::Target;
use crate::plan::costs::{Class, Costs};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::{FULL_WIDTH_TENTHS, HALF_WIDTH_TENTHS};

/// Beyond this, the primes have too few roots for words, and the shares too few bits.
pub const MAX_PRIMES: usize = NARROW_FOR_WORDS;

/// Which kind of primes a product goes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Primes of 30 bits, on `u32`.
    Narrow,
    /// Primes of 50 bits, on `u64`.
    Wide,
}

/// The first primes of a family, and the layout that each takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Basis {
    /// How many primes.
    pub count: usize,
    /// How each one's kernel multiplies.
    pub layout: Layout,
}

/// A basis, where it could be of either family.
pub type Primes = (Family, Basis);

impl Family {
    fn primes(self) -> &'static [Modulus] {
        match self {
            Self::Narrow => u32::PRIMES,
            Self::Wide => u64::PRIMES,
        }
    }

    /// The fewest primes that tell apart the integers of an interval of `width`·2^`exponent`, if
    /// the share `margin(count)` of their product is lost.
    #[inline]
    pub(crate) fn fewest(
        self,
        mut width: f64,
        mut exponent: u64,
        margin: impl Fn(usize) -> f64,
    ) -> Option<usize> {
        // The power of two comes in a little at a time, as the whole may not be a float.
        let suffices = |(i, p): (usize, &Modulus)| {
            let step = exponent.min(32);
            (width, exponent) = (width * (1_u64 << step) as f64 / p.get() as f64, exponent - step);
            // The last term is far more than the rounding errors here and in the width.
            exponent == 0 && width < 1.0 - margin(i + 1) - 1e-12
        };
        self.primes().iter().enumerate().position(suffices).map(|last| last + 1)
    }

    /// The limits of the last of `count` primes, which has the fewest roots.
    pub(crate) fn limits(self, set: InstructionSet, count: usize) -> Limits {
        match self {
            Self::Narrow => u32::limits(set, count - 1),
            Self::Wide => u64::limits(set, count - 1),
        }
    }

    pub(crate) fn class(self) -> Class {
        match self {
            Self::Narrow => Class::Bits30,
            Self::Wide => Class::Bits50,
        }
    }

    /// The scratch that keeps the peak of the heap within its promise, for outputs of so many bytes.
    pub(crate) fn scratch(self, output_size: usize) -> Scratch {
        let has_room = self == Self::Narrow && output_size > size_of::<u32>();
        Scratch::Tenths(if has_room { HALF_WIDTH_TENTHS } else { FULL_WIDTH_TENTHS })
    }

    /// The scratch for any target. Beside packed polynomials, residues are small.
    pub(crate) fn scratch_for(self, target: Target) -> Scratch {
        let size = if let Target::Narrow(_) = target { size_of::<u32>() } else { size_of::<u64>() };
        if target == Target::Packed { Scratch::AMPLE } else { self.scratch(size) }
    }
}

/// The word of a family of primes.
pub trait Residue: KnownPrimes + bytemuck::Pod {
    const FAMILY: Family;

    /// Every prime has this many bits.
    const BITS: u32;

    /// (P/pᵢ)⁻¹ mod pᵢ for the first `count` primes, or 1 if prime `i` is not among them. There are
    /// no more than words need.
    fn inverse(count: usize, i: usize) -> Self;

    /// The spectra that are modulo this family.
    fn words(spectra: &WordSpectra) -> &[Self];
}

impl Residue for u32 {
    const FAMILY: Family = Family::Narrow;
    const BITS: u32 = 30;

    fn inverse(count: usize, i: usize) -> u32 {
        static INVERSES: [[u64; NARROW_FOR_WORDS]; NARROW_FOR_WORDS] = inverses(u32::PRIMES);
        INVERSES[count - 1][i] as u32
    }

    fn words(spectra: &WordSpectra) -> &[u32] {
        &spectra.narrow
    }
}

impl Residue for u64 {
    const FAMILY: Family = Family::Wide;
    const BITS: u32 = 50;

    fn inverse(count: usize, i: usize) -> u64 {
        static INVERSES: [[u64; u64::PRIMES.len()]; u64::PRIMES.len()] = inverses(u64::PRIMES);
        INVERSES[count - 1][i]
    }

    fn words(spectra: &WordSpectra) -> &[u64] {
        &spectra.wide
    }
}

pub const fn inverses<const N: usize>(primes: &[Modulus]) -> [[u64; N]; N] {
    let mut table = [[1; N]; N];
    let mut i = 0;
    while i < N {
        let p = primes[i];
        let mut cofactor = 1;
        let mut last = 0;
        while last < N {
            cofactor = p.mul(cofactor, if last == i { 1 } else { primes[last].get() });
            last += 1;
        }
        // With one prime fewer, the inverse is that prime times larger.
        let mut inverse = p.pow(cofactor, p.get() - 2);
        while last > i {
            last -= 1;
            (table[last][i], inverse) = (inverse, p.mul(inverse, primes[last].get()));
        }
        i += 1;
    }
    table
}

/// Calls `work` with the multiplier of prime `i`, and with its kernel on one thread.
pub fn with_prime<W: Residue, T>(
    processor: Processor,
    i: usize,
    work: impl FnOnce(Multiplier<W>, &(dyn ProductKernel<W> + Sync)) -> T,
) -> T {
    with_further_prime(processor, i, &[], work)
}

/// [`with_prime`], with the tables of more primes than words need.
pub fn with_further_prime<W: Residue, T>(
    processor: Processor,
    i: usize,
    further: Further<W>,
    work: impl FnOnce(Multiplier<W>, &(dyn ProductKernel<W> + Sync)) -> T,
) -> T {
    let mut work = Some(work);
    let mut result = None;
    let mut once = core::convert::identity(
        // Inlined, it would be compiled once for each entry of its vtable.
        #[inline(never)]
        |multiplier: Multiplier<W>, serial: &(dyn ProductKernel<W> + Sync)| {
            result = work.take().map(|work| work(multiplier, serial));
        },
    );
    lend_prime(processor, i, further, &mut once);
    result.expect("every prime has a kernel")
}

type PrimeUser<'a, W> = dyn FnMut(Multiplier<W>, &(dyn ProductKernel<W> + Sync)) + 'a;

/// The part of [`with_further_prime`] that is compiled once for all callers.
#[inline(never)]
fn lend_prime<W: Residue>(
    processor: Processor,
    i: usize,
    further: Further<W>,
    work: &mut PrimeUser<W>,
) {
    let costs = Costs::of(processor.set).kernel(W::FAMILY.class());
    W::with_kernel(processor.set, i, further, &mut |serial| {
        processor.with_kernel(serial, |kernel| work(Multiplier::new(kernel, &costs), serial));
    });
}
