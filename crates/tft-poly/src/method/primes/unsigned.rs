//! Words modulo a word, through primes.

use core::fmt::Debug;

use bytemuck::Pod;
use tft_rings::internal::{Word, WordModulus};

use super::accumulate::ExactProduct;
use super::combine::{Combiner, group_shape, shares_len};
use super::cost::{offer, offer_family};
use super::family::{Basis, Family, Primes, Residue, with_prime};
use super::residues::Source;
use super::spectra::{Known, keep, keep_narrow};
use super::sums::Modular;
use crate::buffers::{unwritten, zeroed};
use crate::error::Result;
use crate::job::{Lengths, Wrap};
use crate::method::requests::{Keeping, Product, SumOfProducts};
use crate::method::transform::Layout;
use crate::method::words::Target;
use crate::plan::Planner;
use crate::spectra::WordSpectra;
use crate::tuning::SUM_SCRATCH;

/// A word that holds residues. Its products are compiled once, here, and not for each ring.
pub trait Unsigned: Word {
    /// The primes that it can go through.
    type Primes: Copy + Debug;

    /// For words of the `largest` magnitudes.
    fn offer(
        planner: &mut Planner<Self::Primes>,
        job: Lengths,
        target: Target,
        largest: [u64; 2],
        spectra: &WordSpectra,
    );

    /// Writes the job's coefficients.
    fn multiply(
        primes: Self::Primes,
        ring: WordModulus,
        product: Product<Self, WordSpectra>,
        out: &mut [Self],
    ) -> Result<()>;

    fn keep(primes: Self::Primes, operand: Keeping<Self>) -> Result<WordSpectra>;

    /// Writes the wanted coefficients.
    fn sum<V>(
        primes: Self::Primes,
        ring: WordModulus,
        sum: SumOfProducts<V>,
        out: &mut [Self],
    ) -> Result<()>;
}

/// Only the narrow primes: residues of twice the output's size would break the promise on memory.
impl Unsigned for u32 {
    type Primes = Basis;

    fn offer(
        planner: &mut Planner<Basis>,
        job: Lengths,
        target: Target,
        largest: [u64; 2],
        spectra: &WordSpectra,
    ) {
        offer_family(planner, job, target, largest, Family::Narrow, spectra);
    }

    fn multiply(
        basis: Basis,
        ring: WordModulus,
        product: Product<u32, WordSpectra>,
        out: &mut [u32],
    ) -> Result<()> {
        multiply::<_, u32>(basis, ring, product, out)
    }

    #[inline]
    fn keep(basis: Basis, operand: Keeping<u32>) -> Result<WordSpectra> {
        keep_narrow(basis, operand)
    }

    fn sum<V>(
        basis: Basis,
        ring: WordModulus,
        sum: SumOfProducts<V>,
        out: &mut [u32],
    ) -> Result<()> {
        write_sum::<_, _, u32>(basis.count, ring, sum, out)
    }
}

impl Unsigned for u64 {
    type Primes = Primes;

    fn offer(
        planner: &mut Planner<Primes>,
        job: Lengths,
        target: Target,
        largest: [u64; 2],
        spectra: &WordSpectra,
    ) {
        offer(planner, job, target, largest, spectra);
    }

    fn multiply(
        (family, basis): Primes,
        ring: WordModulus,
        product: Product<u64, WordSpectra>,
        out: &mut [u64],
    ) -> Result<()> {
        match family {
            Family::Narrow => multiply::<_, u32>(basis, ring, product, out),
            Family::Wide => multiply::<_, u64>(basis, ring, product, out),
        }
    }

    #[inline]
    fn keep(primes: Primes, operand: Keeping<u64>) -> Result<WordSpectra> {
        keep(primes, operand)
    }

    fn sum<V>(
        (family, basis): Primes,
        ring: WordModulus,
        sum: SumOfProducts<V>,
        out: &mut [u64],
    ) -> Result<()> {
        match family {
            Family::Narrow => write_sum::<_, _, u32>(basis.count, ring, sum, out),
            Family::Wide => write_sum::<_, _, u64>(basis.count, ring, sum, out),
        }
    }
}

fn multiply<S: Word + Pod + Source<W>, W: Residue>(
    basis: Basis,
    ring: WordModulus,
    product: Product<S, WordSpectra>,
    out: &mut [S],
) -> Result<()> {
    let is_signed = basis.layout == Layout::Wrapped(Wrap::Negacyclic);
    let accumulator = Modular::<W, S>::new(ring, basis.count, is_signed, product.processor.set);
    ExactProduct::new(basis, &product, W::FAMILY.scratch(size_of::<S>()))
        .accumulate(&accumulator, out)
}

fn write_sum<V, S: Word + Pod, W: Residue>(
    count: usize,
    ring: WordModulus,
    sum: SumOfProducts<V>,
    out: &mut [S],
) -> Result<()> {
    let role = sum.role;
    let processor = sum.processor;
    let accumulator = &Modular::<W, S>::new(ring, count, false, processor.set);
    let row_len = role.buffer_len(sum.pairs[0][0].words().points, out.len());
    let [group, stride] = group_shape::<W, S>(count, row_len, SUM_SCRATCH);
    let mut rows = unwritten(group * stride)?;
    let mut shares = zeroed(shares_len::<W, S>(count, group, out.len()))?;
    let multiply = &mut |i, row: &mut [W], _: &mut [S]| {
        with_prime(processor, i, |multiplier, _| {
            sum.with_pairs(
                |spectra| Known::of(spectra.words()).get(i),
                |pairs| multiplier.write_sum(&mut row[..row_len], pairs, role, sum.wanted.clone()),
            )
        })
    };
    Combiner { accumulator, processor }.run(count, out, (&mut rows, stride), &mut shares, multiply)
}
