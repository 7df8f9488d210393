//! Coefficients of several words, straight to residues and back.
//!
//! Both ways are products of a matrix of constants with digits of 28 bits, which are laid out so
//! that one digit of many coefficients is a vector.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::Operand;
use tft_rings::InstructionSet;
use tft_rings::internal::{KnownPrimes, vectorised};

use super::{MAX_PRIMES, Narrowing, Residue, Spectra, with_prime};
use crate::Error;
use crate::buffers::filled;
use crate::job::Job;
use crate::method::big::{Bigs, Emit, to_magnitude};
use crate::plan::Primes;
use crate::plan::big::{BIG_SCRATCH, DIGIT_BITS, slot_bits};
use crate::threads::Processor;

/// How many coefficients are converted at a time.
const BLOCK: usize = 16;

const MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The product of all the primes has no more, with one to spare for a sign.
const MAX_DIGITS: usize = (30 * MAX_PRIMES).div_ceil(DIGIT_BITS as usize) + 1;

const MAX_LIMBS: usize = (MAX_DIGITS * DIGIT_BITS as usize).div_ceil(64) + 1;

/// An operand's magnitudes in digits: for each block, each digit of its coefficients, and then a
/// mask of those that are negative.
struct Digits {
    rows: Vec<[u32; BLOCK]>,
    count: usize,
    len: usize,
}

impl Digits {
    fn new(values: Bigs) -> Result<Self, Error> {
        let count = values.bits.div_ceil(DIGIT_BITS) as usize;
        let mut rows = filled([0; BLOCK], values.len.div_ceil(BLOCK).saturating_mul(count + 1))?;
        for (first, block) in zip((0..).step_by(BLOCK), rows.chunks_mut(count + 1)) {
            for lane in 0..BLOCK.min(values.len - first) {
                let mut limbs = [0; MAX_LIMBS];
                let is_negative = (values.read)(first + lane, &mut limbs);
                for (row, bit) in zip(&mut block[..count], (0..).step_by(DIGIT_BITS as usize)) {
                    let pair = u128::from(limbs[bit / 64 + 1]) << 64 | u128::from(limbs[bit / 64]);
                    row[lane] = ((pair >> (bit % 64)) as u64 & MASK) as u32;
                }
                block[count][lane] = u32::from(is_negative).wrapping_neg();
            }
        }
        Ok(Self { rows, count, len: values.len })
    }

    fn buffer(&self) -> Result<Vec<u32>, Error> {
        filled(0, self.len.next_multiple_of(BLOCK))
    }

    /// The values over 2^32 modulo prime `i`, as for an `i64`.
    fn residues<'a>(&self, set: InstructionSet, i: usize, out: &'a mut [u32]) -> Operand<'a, u32> {
        let (p, narrowing) = (u32::PRIMES[i], Narrowing::new(u32::PRIMES[i]));
        // A multiple of p above 2^63, and so above every sum.
        let multiple = p.get() << p.get().leading_zeros();
        vectorised(
            set,
            #[inline(always)]
            || {
                for (out, block) in
                    zip(out.as_chunks_mut::<BLOCK>().0, self.rows.chunks(self.count + 1))
                {
                    let sums = combination(&block[..self.count], &POWERS[i]);
                    for (out, (sum, &sign)) in zip(out, zip(sums, &block[self.count])) {
                        *out = narrowing.reduce(if sign == 0 { sum } else { multiple - sum });
                    }
                }
            },
        );
        Operand::Stored(&out[..self.len])
    }
}

/// What each digit counts modulo each prime.
static POWERS: [[u32; MAX_DIGITS]; u32::PRIMES.len()] = {
    let (mut table, mut entry) = ([[0; MAX_DIGITS]; _], 0);
    while entry < table.len() * MAX_DIGITS {
        let (i, j) = (entry / MAX_DIGITS, entry % MAX_DIGITS);
        table[i][j] = u32::PRIMES[i].pow(2, DIGIT_BITS * j as u64) as u32;
        entry += 1;
    }
    table
};

/// Σ rowⱼ·weightⱼ. One factor has 28 bits and the other 30, so 32 terms stay below 2^63.
#[inline(always)]
fn combination(rows: &[[u32; BLOCK]], weights: &[u32]) -> [u64; BLOCK] {
    let mut sums = [0; BLOCK];
    for (row, &weight) in zip(rows, weights) {
        zip(&mut sums, row).for_each(|(sum, &x)| *sum += u64::from(x) * u64::from(weight));
    }
    sums
}

pub fn spectra(
    set: InstructionSet,
    primes: Primes,
    b: Bigs,
    max_a_len: usize,
) -> Result<Spectra, Error> {
    let b = Digits::new(b)?;
    let mut buffer = b.buffer()?;
    let spectrum = |i| {
        with_prime(Processor::serial(set), i, |multiplier, _| {
            multiplier.prepare(primes.layout, b.residues(set, i, &mut buffer), max_a_len)
        })
    };
    Ok(Spectra {
        narrow: (0..primes.count).map(spectrum).collect::<Result<_, _>>()?,
        wide: Vec::new(),
    })
}

pub fn multiply(
    job: Job<Bigs>,
    primes: Primes,
    spectra: &Spectra,
    processor: Processor,
    emit: Emit,
) -> Result<(), Error> {
    let (Primes { count, layout, .. }, set) = (primes, processor.set);
    let known = |i: usize| spectra.narrow.get(i).map_or(&[][..], Vec::as_slice);
    let [out_len, scratch_len] = with_prime(processor, count - 1, |multiplier, _| {
        multiplier.knowing(known(count - 1)).buffer_lens(layout, job.counts(), BIG_SCRATCH)
    });
    // Each prime's product has room to work in until the next one is made.
    let stride = job.len.next_multiple_of(BLOCK) | BLOCK;
    let mut digits =
        filled(0, (count - 1).saturating_mul(stride).saturating_add(out_len.max(stride)))?;
    {
        let (a, b) =
            (Digits::new(job.a)?, (!job.is_square).then(|| Digits::new(job.b)).transpose()?);
        let (mut a_buffer, mut b_buffer) =
            (a.buffer()?, b.as_ref().map_or(Ok(Vec::new()), Digits::buffer)?);
        let mut scratch = filled(0, scratch_len)?;
        for (i, p) in u32::PRIMES[..count].iter().enumerate() {
            let (a, out) =
                (a.residues(set, i, &mut a_buffer), &mut digits[i * stride..][..out_len]);
            let b = b.as_ref().map_or(a, |b| b.residues(set, i, &mut b_buffer));
            let scale = p.reduce(u128::from(u32::INVERSES[count - 1][i]) << 64) as u32;
            with_prime(processor, i, |multiplier, kernel| {
                multiplier.knowing(known(i)).run(layout, out, job.on(a, b), &mut scratch);
                kernel.scale(&mut out[..job.len], &scale);
            });
        }
    }
    let slot = slot_bits(job.counts(), [job.a.bits, job.b.bits]);
    let (evaluator, width) = (Evaluator::new(count, slot), slot.div_ceil(64) as usize);
    for first in (0..job.len).step_by(BLOCK) {
        let columns = evaluator.block(set, &digits[first..], stride);
        for lane in 0..BLOCK.min(job.len - first) {
            let limbs = &mut [0; MAX_LIMBS][..width];
            zip(&mut *limbs, &columns).for_each(|(limb, column)| *limb = column[lane]);
            emit(to_magnitude(limbs, slot, false), limbs);
        }
    }
    Ok(())
}

/// Takes the digits of all primes to the low bits of the coefficients, in two's complement.
struct Evaluator {
    count: usize,
    /// ⌊2^58/pᵢ⌋
    reciprocals: [u32; MAX_PRIMES],
    /// Row j has digit j of each P/pᵢ, and then of −P.
    weights: [[u32; MAX_PRIMES + 1]; MAX_DIGITS],
    /// How many rows matter.
    rows: usize,
}

impl Evaluator {
    fn new(count: usize, bits: u64) -> Self {
        let (primes, mut product) = (&u32::PRIMES[..count], [0; MAX_DIGITS]);
        let product = &mut product[..(30 * count).div_ceil(DIGIT_BITS as usize) + 1];
        product[0] = 1;
        for p in primes {
            product.iter_mut().fold(0, |carry, digit| {
                let column = *digit * p.get() + carry;
                *digit = column & MASK;
                column >> DIGIT_BITS
            });
        }
        let (mut weights, mut rests) = ([[0; MAX_PRIMES + 1]; MAX_DIGITS], [0; MAX_PRIMES]);
        for (row, digit) in zip(&mut weights, &*product).rev() {
            for (weight, (rest, p)) in zip(&mut *row, zip(&mut rests, primes)) {
                let dividend = *rest << DIGIT_BITS | digit;
                (*weight, *rest) = ((dividend / p.get()) as u32, dividend % p.get());
            }
            row[count] = (!digit & MASK) as u32;
        }
        // P is odd, so nothing carries.
        weights[0][count] += 1;
        let reciprocals =
            core::array::from_fn(|i| primes.get(i).map_or(0, |p| ((1 << 58) / p.get()) as u32));
        Self { count, reciprocals, weights, rows: bits.div_ceil(DIGIT_BITS) as usize }
    }

    /// The limbs of the first coefficients, whose digits lie `stride` apart.
    ///
    /// A share is yᵢ·⌊2^58/pᵢ⌋/2^58, which is short by less than 2^−28. The planner leaves 10^−6 of
    /// P unused, which is more than twice what 20 shares lose, so their rounded sum is the excess.
    fn block(
        &self,
        set: InstructionSet,
        digits: &[u32],
        stride: usize,
    ) -> [[u64; BLOCK]; MAX_LIMBS] {
        vectorised(
            set,
            #[inline(always)]
            || {
                let (mut rows, mut limbs) = ([[0; BLOCK]; MAX_PRIMES + 1], [[0; BLOCK]; MAX_LIMBS]);
                for (i, row) in rows[..self.count].iter_mut().enumerate() {
                    row.copy_from_slice(&digits[i * stride..][..BLOCK]);
                }
                let shares = combination(&rows[..self.count], &self.reciprocals);
                zip(&mut rows[self.count], shares)
                    .for_each(|(k, sum)| *k = ((sum + (1 << 57)) >> 58) as u32);
                let mut carries = [0; BLOCK];
                for (weights, bit) in
                    zip(&self.weights[..self.rows], (0..).step_by(DIGIT_BITS as usize))
                {
                    let (sums, shift) = (combination(&rows[..=self.count], weights), bit % 64);
                    let [low, high, ..] = &mut limbs[bit / 64..] else {
                        unreachable!("a limb is spare")
                    };
                    for lane in 0..BLOCK {
                        let column = sums[lane] + carries[lane];
                        carries[lane] = column >> DIGIT_BITS;
                        low[lane] |= (column & MASK) << shift;
                        high[lane] = (column & MASK) >> 1 >> (63 - shift);
                    }
                }
                limbs
            },
        )
    }
}
