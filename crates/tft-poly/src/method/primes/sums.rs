//! Exact coefficients, added up modulo a word or as machine integers.

use alloc::vec::Vec;
use core::iter::zip;
use core::marker::PhantomData;

use tft_core::internal::ProductKernel;
use tft_rings::InstructionSet;
use tft_rings::internal::{
    Barrett, CHUNK_BITS, KnownPrimes, MULTIPLES_STRIP, Multiples, Weight, Word, WordModulus,
    vectorised,
};

use super::accumulate::ExactProduct;
use super::at_once::AtOnce;
use super::combine::Accumulator;
use super::family::{Basis, Family, MAX_PRIMES, Primes, Residue, with_prime};
use super::residues::Source;
use super::spectra::Known;
use crate::buffers::unwritten;
use crate::error::Result;
use crate::method::requests::Product;
use crate::method::transform::Layout;
use crate::spectra::WordSpectra;
use crate::tuning::{L1_STRIP, REGISTER_BLOCK};

/// The residues modulo the first wide prime, if that is the only one and they are best made in
/// the output itself.
pub fn single_prime<V: Source<u64>>(
    (family, Basis { count, layout }): Primes,
    &Product { job, spectra, processor }: &Product<V, WordSpectra>,
) -> Option<Result<Vec<u64>>> {
    let fills_output = !matches!(layout, Layout::Windows { .. } | Layout::Wrapped(_));
    (family == Family::Wide && count == 1 && fills_output).then(|| {
        with_prime(processor, 0, |multiplier, _| {
            let multiplier = multiplier.knowing(Known::of(spectra).get(0));
            V::with_residues(processor.set, u64::PRIMES[0], [job.a, job.b], |[a, b]| {
                multiplier.product(layout, job.on(a, b), family.scratch(size_of::<V>()))
            })
        })
    })
}

/// The coefficients themselves. Unless they `surely_fit`, one that does not is an error.
pub fn signed(
    primes: Primes,
    product: Product<i64, WordSpectra>,
    surely_fit: bool,
) -> Result<Vec<i64>> {
    if let Some(residues) = single_prime(primes, &product) {
        product.processor.poll()?;
        let p = u64::PRIMES[0].get().cast_signed();
        return Ok(residues?
            .into_iter()
            .map(u64::cast_signed)
            .map(|x| x - (p & (p / 2 - x) >> 63))
            .collect());
    }
    let mut sums = unwritten(product.job.len)?;
    let set = product.processor.set;
    let (family, basis @ Basis { count, .. }) = primes;
    let product = ExactProduct::new(basis, &product, family.scratch(size_of::<i64>()));
    match family {
        Family::Narrow => {
            product.accumulate(&Signed::<u32>::new(count, surely_fit, set), &mut sums)?
        }
        Family::Wide => {
            product.accumulate(&Signed::<u64>::new(count, surely_fit, set), &mut sums)?
        }
    }
    Ok(sums.into_iter().map(u64::cast_signed).collect())
}

/// Sums `S` modulo a word, of numerators `W`.
pub(super) struct Modular<W, S> {
    ring: WordModulus,
    deferred: Option<Barrett>,
    is_signed: bool,
    count: usize,
    /// P/pᵢ, and 2^30 times that for the top of a wide numerator.
    cofactors: [[Weight; 2]; MAX_PRIMES],
    /// −P
    product: Weight,
    /// None if the primes are wide.
    at_once: Option<AtOnce>,
    set: InstructionSet,
    words: PhantomData<fn(W, S)>,
}

impl<W: Residue, S: Word> Modular<W, S> {
    pub fn new(ring: WordModulus, count: usize, is_signed: bool, set: InstructionSet) -> Self {
        let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let product = |skipped: usize| {
            let others = W::PRIMES[..count].iter().enumerate().filter(|&(i, _)| i != skipped);
            others
                .fold(ring.remainder(1), |product, (_, p)| ring.remainder(times(product, p.get())))
        };
        let mut cofactors = [[Weight::default(); 2]; MAX_PRIMES];
        for (i, [low, high]) in cofactors[..count].iter_mut().enumerate() {
            let cofactor = product(i);
            *low = ring.weight(cofactor.into());
            if W::BITS > CHUNK_BITS {
                *high = ring.weight(times(cofactor, 1 << CHUNK_BITS));
            }
        }
        let product = ring.weight(ring.negative(product(count)));
        let at_once = (W::BITS <= CHUNK_BITS).then(|| {
            let cofactors = cofactors[..count].iter().map(|[low, _]| low.value);
            AtOnce::new::<W>(ring, cofactors, product.value, is_signed)
        });
        Self {
            ring,
            at_once,
            deferred: ring.deferred::<S>(),
            is_signed,
            count,
            cofactors,
            product,
            set,
            words: PhantomData,
        }
    }
}

impl<W: Residue, S: Word + bytemuck::Pod> Accumulator<W> for Modular<W, S> {
    type Total = S;
    type Carry = ();

    fn is_signed(&self) -> bool {
        self.is_signed
    }

    fn primes(&self) -> usize {
        self.count
    }

    fn write_at_once(&self, sums: &mut [S], residues: &[&mut [W]]) -> Option<()> {
        let applies = W::BITS <= CHUNK_BITS && sums.len() >= REGISTER_BLOCK;
        self.at_once.as_ref().filter(|_| applies).map(|own| own.write(self.set, sums, residues))
    }

    fn add(&self, first: usize, sums: &mut [S], numerators: &[&mut [W]], excess: &[u8]) {
        const MASK: u64 = (1 << CHUNK_BITS) - 1;
        let &Self { ring, product, .. } = self;
        let deferred = self.deferred.filter(|_| first + numerators.len() == self.count);
        let cofactors = &self.cofactors[first..];
        vectorised(
            self.set,
            #[inline(always)]
            move || {
                for (sums, start) in
                    zip(sums.chunks_mut(MULTIPLES_STRIP), (0..).step_by(MULTIPLES_STRIP))
                {
                    let mut multiples = Multiples::new(ring, sums);
                    for (row, &[low, high]) in zip(numerators, cofactors) {
                        multiples.add(
                            &row[start..],
                            |numerator| (numerator.into() & MASK) as u32,
                            low,
                        );
                        if W::BITS > CHUNK_BITS {
                            multiples.add(
                                &row[start..],
                                |numerator| (numerator.into() >> CHUNK_BITS) as u32,
                                high,
                            );
                        }
                    }
                    multiples.add(excess.get(start..).unwrap_or_default(), u32::from, product);
                    multiples.settle();
                    WordModulus::finish(deferred, sums);
                }
            },
        );
    }
}

/// Machine integers, as sums modulo 2^64.
///
/// # Why an overflow is seen
/// P is from 2^65 to 2^64 times the last prime, and the sum v is congruent modulo 2^64 to some
/// x′ = Σ yᵢ·(P/pᵢ) − k·P, with |x′| < P − 2^63 even if the excess is wrong. If v has the last prime's
/// numerator too, then v = x′, and so has every numerator. If it has those of the further primes as well,
/// whose product with P exceeds twice the bound on x, then v = x.
struct Signed<W> {
    wrapping: Modular<W, u64>,
    surely_fit: bool,
}

impl<W: Residue> Signed<W> {
    fn new(count: usize, surely_fit: bool, set: InstructionSet) -> Self {
        let basis = count.min(65_u32.div_ceil(W::BITS - 1) as usize);
        Self { wrapping: Modular::new(WordModulus::WRAPPING, basis, true, set), surely_fit }
    }
}

impl<W: Residue + PartialEq> Accumulator<W> for Signed<W>
where
    i64: Source<W>,
{
    type Total = u64;
    type Carry = ();

    fn is_signed(&self) -> bool {
        self.wrapping.is_signed
    }

    fn primes(&self) -> usize {
        self.wrapping.count
    }

    /// A check needs the numerators.
    fn write_at_once(&self, sums: &mut [u64], residues: &[&mut [W]]) -> Option<()> {
        self.surely_fit.then(|| self.wrapping.write_at_once(sums, residues))?
    }

    fn add(&self, first: usize, sums: &mut [u64], numerators: &[&mut [W]], excess: &[u8]) {
        self.wrapping.add(first, sums, numerators, excess);
    }

    fn first_wrong(
        &self,
        i: usize,
        kernel: &dyn ProductKernel<W>,
        sums: &[u64],
        numerators: &[W],
    ) -> Option<usize> {
        if self.surely_fit {
            return None;
        }
        let p = W::PRIMES[i];
        let mut values = [0; L1_STRIP];
        let mut own = [W::truncate(0); L1_STRIP];
        let scale = W::inverse(self.primes(), i);
        zip(sums.chunks(L1_STRIP), numerators.chunks(L1_STRIP)).enumerate().find_map(
            |(strip, (sums, numerators))| {
                let own = &mut own[..sums.len()];
                zip(&mut values, sums).for_each(|(value, sum)| *value = sum.cast_signed());
                i64::write_residues(self.wrapping.set, p, &values, own);
                kernel.scale(own, &scale);
                let wrong =
                    (own != numerators).then(|| zip(own, numerators).position(|(x, y)| x != y));
                Some(strip * L1_STRIP + wrong.flatten()?)
            },
        )
    }
}
