//! Words modulo a word, through primes.

use core::fmt::Debug;

use tft_rings::internal::{Word, WordModulus};

use super::accumulate::{ExactProduct, Prime};
use super::cost::{offer, offer_family};
use super::family::{Basis, Family, Primes, Residue, with_prime};
use super::residues::Source;
use super::spectra::{Known, keep, keep_narrow};
use super::sums::Modular;
use crate::buffers::filled;
use crate::error::Result;
use crate::job::{Lengths, Wrap};
use crate::method::requests::{Keeping, Product, SumOfProducts};
use crate::method::transform::Layout;
use crate::method::words::Target;
use crate::plan::Planner;
use crate::spectra::WordSpectra;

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

    /// Writes the job's coefficients over zeros.
    fn multiply(
        primes: Self::Primes,
        ring: WordModulus,
        product: Product<Self, WordSpectra>,
        zeros: &mut [Self],
    ) -> Result<()>;

    fn keep(primes: Self::Primes, operand: Keeping<Self>) -> Result<WordSpectra>;

    /// Writes the wanted coefficients over zeros.
    fn sum<V>(
        primes: Self::Primes,
        ring: WordModulus,
        sum: SumOfProducts<V>,
        zeros: &mut [Self],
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
        zeros: &mut [u32],
    ) -> Result<()> {
        multiply::<_, u32>(basis, ring, product, zeros)
    }

    #[inline]
    fn keep(basis: Basis, operand: Keeping<u32>) -> Result<WordSpectra> {
        keep_narrow(basis, operand)
    }

    fn sum<V>(
        basis: Basis,
        ring: WordModulus,
        sum: SumOfProducts<V>,
        zeros: &mut [u32],
    ) -> Result<()> {
        write_sum::<_, _, u32>(basis.count, ring, sum, zeros)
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
        zeros: &mut [u64],
    ) -> Result<()> {
        match family {
            Family::Narrow => multiply::<_, u32>(basis, ring, product, zeros),
            Family::Wide => multiply::<_, u64>(basis, ring, product, zeros),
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
        zeros: &mut [u64],
    ) -> Result<()> {
        match family {
            Family::Narrow => write_sum::<_, _, u32>(basis.count, ring, sum, zeros),
            Family::Wide => write_sum::<_, _, u64>(basis.count, ring, sum, zeros),
        }
    }
}

fn multiply<S: Word + Source<W>, W: Residue>(
    basis: Basis,
    ring: WordModulus,
    product: Product<S, WordSpectra>,
    zeros: &mut [S],
) -> Result<()> {
    let is_signed = basis.layout == Layout::Wrapped(Wrap::Negacyclic);
    let accumulator = Modular::<W, S>::new(ring, basis.count, is_signed, product.processor.set);
    ExactProduct::new(basis, &product, W::FAMILY.scratch(size_of::<S>()))
        .accumulate(&accumulator, zeros)
}

fn write_sum<V, S: Word, W: Residue>(
    count: usize,
    ring: WordModulus,
    sum: SumOfProducts<V>,
    zeros: &mut [S],
) -> Result<()> {
    let role = sum.role;
    let processor = sum.processor;
    let accumulator = &Modular::<W, S>::new(ring, count, false, processor.set);
    let mut buffer =
        filled(W::truncate(0), role.buffer_len(sum.pairs[0][0].words().points, zeros.len()))?;
    let mut shares = filled(0, if count > 1 { zeros.len() } else { 0 })?;
    for i in 0..count {
        with_prime(processor, i, |multiplier, kernel| {
            let found = sum.with_pairs(
                |spectra| Known::of(spectra.words()).get(i),
                |pairs| multiplier.write_sum(&mut buffer, pairs, role, sum.wanted.clone()),
            );
            let prime = Prime { accumulator, kernel, i, scale: W::inverse(count, i), processor };
            prime.add(zeros, &mut buffer[found], &mut shares);
        });
    }
    Ok(())
}
