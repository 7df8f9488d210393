//! Coefficients of several words, straight to residues and back.
//!
//! Both ways are products by a matrix of constants, with the coefficients cut into *pieces* of 27
//! bits. They are taken in blocks, so that one piece of many coefficients is a vector.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::Operand;
use tft_rings::internal::{
    Barrett, FURTHER_NARROW, KnownPrimes, NARROW_TABULATED, Row, combine_rows, vectorised,
};

use super::operand::{BigJob, Bigs, Made, Output, flip_and_add, slot_bits, to_magnitude};
use crate::buffers::{aligned_parts, filled, zeroed};
use crate::error::Result;
use crate::job::Job;
use crate::method::primes::{Basis, Estimate, Family, Known, inverses, with_further_prime};
use crate::method::transform::{Role, Scratch};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::CARRY_PIECES;

/// Big coefficients are cut into pieces of this many bits, so that a word can sum their products
/// by residues.
const PIECE_BITS: usize = 27;

/// The share of the primes' product that is left unused, so that the sum of the shares can fall short.
const MARGIN: f64 = 2e-6;

/// (P/pᵢ)⁻¹ mod pᵢ, for any count of narrow primes.
static INVERSES: [[u64; u32::PRIMES.len()]; u32::PRIMES.len()] = inverses(u32::PRIMES);

/// How many coefficients are converted at a time. A row has one limb, piece or numerator of each.
const BLOCK: usize = size_of::<Row>() / 8;

const MASK: u64 = (1 << PIECE_BITS) - 1;

const PRIMES: usize = u32::PRIMES.len();

/// The product of all the primes has no more pieces.
const MAX_PIECES: usize = (30 * PRIMES).div_ceil(PIECE_BITS);

/// What each piece counts modulo each prime.
static POWERS: [[u64; MAX_PIECES]; PRIMES] = {
    let mut table = [[1; MAX_PIECES]; _];
    let mut entry = 0;
    while entry < PRIMES * MAX_PIECES {
        if let (i, j @ 1..) = (entry / MAX_PIECES, entry % MAX_PIECES) {
            table[i][j] = (table[i][j - 1] << PIECE_BITS) % u32::PRIMES[i].get();
        }
        entry += 1;
    }
    table
};

static REDUCERS: [Barrett; PRIMES] = {
    let mut table = [Barrett::new(1); _];
    let mut i = 0;
    while i < PRIMES {
        (table[i], i) = (Barrett::new(u32::PRIMES[i].get() as u32), i + 1);
    }
    table
};

// A piece has 27 bits and a residue 30, so a word holds 127 of their products and a carry.
const _: () = assert!(MAX_PIECES < 127);

/// The width, with a sign, of a sum of up to 127 numerators times residues of so many bits.
fn reduced_bits(modulus_bits: u64) -> u64 {
    modulus_bits + 30 + 7 + 1
}

pub fn offer(planner: &mut Planner<Basis>, big: &BigJob) {
    let BigJob { job, bits, made, .. } = *big;
    let costs = &planner.costs.other;
    let b_len = big.own_b();
    let fewest = Family::Narrow.fewest(2.0 * job.short() as f64, bits[0] + bits[1], |_| MARGIN);
    let (Some(count), slot) = (fewest, slot_bits(job, bits)) else { return };
    let (out_bits, weighing) = match made {
        Made::Integers | Made::Floats => (slot, 0.0),
        Made::Elements(_) => (reduced_bits(bits[0]), big.making(costs, slot)),
    };
    let read_bits = bits[0] as f64 * job.a as f64 + bits[1] as f64 * b_len as f64;
    let pieces = (read_bits + out_bits as f64 * job.len as f64) / PIECE_BITS as f64
        + CARRY_PIECES * (job.a + b_len + job.len) as f64;
    let each = costs.prime + costs.big_piece * pieces + costs.big_weight * count as f64 + weighing;
    let overhead = costs.coefficient_limb * read_bits / 64.0
        + big.making(costs, out_bits) * job.len as f64
        + costs.prime_tables * count.saturating_sub(NARROW_TABULATED) as f64
        + each * count as f64;
    let family = Family::Narrow;
    let scratch = Scratch::AMPLE;
    let estimate = Estimate { family, count, making: None, scratch, has_room: true, overhead };
    estimate.offer(planner, job, big.spectra.in_slot(None));
}

/// Piece `j` of the integer with two such neighbouring limbs.
#[inline(always)]
fn piece(j: usize, low: u64, high: u64) -> u64 {
    let shift = j * PIECE_BITS % 64;
    (low >> shift | high << 1 << (63 - shift)) & MASK
}

/// Writes the residues modulo `count` primes, `stride` apart, and a few more to fill a block.
fn write_residues(
    processor: Processor,
    values: Bigs,
    count: usize,
    out: &mut [u32],
    stride: usize,
) -> Result<()> {
    let width = values.bits.div_ceil(64) as usize;
    let pieces = (values.bits as usize).div_ceil(PIECE_BITS);
    let mut read = zeroed(BLOCK * (width + 1))?;
    let mut rows = filled([0; BLOCK], width + 1 + pieces + count)?;
    let (limbs, rows) = rows.split_at_mut(width + 1);
    let (pieces, sums) = rows.split_at_mut(pieces);
    let set = processor.set;
    vectorised(
        set,
        #[inline(always)]
        move || {
            for first in (0..values.len).step_by(BLOCK) {
                processor.poll_at(first)?;
                let mut are_negative = [false; BLOCK];
                read.fill(0);
                for (lane, own) in zip(0..BLOCK.min(values.len - first), read.chunks_mut(width + 1))
                {
                    are_negative[lane] = (values.read)(first + lane, own);
                    zip(&mut limbs[..width], own).for_each(|(row, limb)| row[lane] = *limb);
                }
                for (j, row) in pieces.iter_mut().enumerate() {
                    let low = limbs[j * PIECE_BITS / 64];
                    let high = limbs[j * PIECE_BITS / 64 + 1];
                    (0..BLOCK).for_each(|lane| row[lane] = piece(j, low[lane], high[lane]));
                }
                let signs = are_negative.map(|is_negative| u32::from(is_negative).wrapping_neg());
                combine_rows(set, sums, pieces, POWERS.as_flattened(), MAX_PIECES);
                for (i, (&sums, barrett)) in zip(&*sums, REDUCERS.iter()).enumerate() {
                    let mut residues = [0; BLOCK];
                    let above = 3 * u32::PRIMES[i].get() as u32 + 1;
                    (0..BLOCK).for_each(|lane| residues[lane] = barrett.loose(sums[lane]) as u32);
                    // 3p − x is !x + 3p + 1.
                    (0..BLOCK).for_each(|lane| {
                        residues[lane] =
                            (residues[lane] ^ signs[lane]).wrapping_add(above & signs[lane])
                    });
                    out[i * stride + first..][..BLOCK].copy_from_slice(&residues);
                }
            }
            Ok(())
        },
    )
}

#[inline]
pub fn keep(
    Basis { count, layout }: Basis,
    a_len: usize,
    b: Bigs,
    processor: Processor,
) -> Result<WordSpectra> {
    let stride = b.len.next_multiple_of(BLOCK);
    let points =
        layout.kept_points(&u32::limits(processor.set, count - 1), Job::whole(a_len, b.len));
    let (mut residues, mut narrow) =
        (zeroed(stride.saturating_mul(count))?, zeroed(points.saturating_mul(count))?);
    write_residues(processor, b, count, &mut residues, stride)?;
    for (i, (x, residues)) in
        zip(narrow.chunks_mut(points.max(1)), residues.chunks(stride)).enumerate()
    {
        with_further_prime(processor, i, &FURTHER_NARROW, |multiplier, _| {
            multiplier.write_spectrum(x, Operand::Stored(&residues[..b.len]), Role::Polynomial)
        });
    }
    Ok(WordSpectra { points, narrow, ..Default::default() })
}

pub fn multiply(
    job: Job<Bigs>,
    Basis { count, layout }: Basis,
    spectra: &WordSpectra,
    processor: Processor,
    output: Output,
) -> Result<()> {
    let known = |i| Known::of(spectra).get(i);
    let [out_len, scratch_len] =
        with_further_prime(processor, count - 1, &FURTHER_NARROW, |multiplier, _| {
            multiplier.knowing(known(count - 1)).buffer_lens(layout, job.counts(), Scratch::AMPLE)
        });
    // Prime i has its operands in run i + 1, and its product goes to run i, which is spent by then.
    // An odd number of cache lines keeps the runs out of each other's cache sets.
    let b_start = if job.is_square { 0 } else { job.a.len.next_multiple_of(BLOCK) };
    let stride = out_len.max(b_start + job.b.len).next_multiple_of(BLOCK) | BLOCK;
    let mut words = Vec::new();
    let [runs, scratch] =
        aligned_parts(&mut words, [stride.saturating_mul(count + 1), scratch_len], 0)?;
    write_residues(processor, job.a, count, &mut runs[stride..], stride)?;
    if !job.is_square {
        write_residues(processor, job.b, count, &mut runs[stride + b_start..], stride)?;
    }
    for i in 0..count {
        processor.poll()?;
        let (out, operands) = runs[i * stride..].split_at_mut(stride);
        let own = job.on(&operands[..job.a.len], &operands[b_start..][..job.b.len]).stored();
        with_further_prime(processor, i, &FURTHER_NARROW, |multiplier, kernel| {
            multiplier.knowing(known(i)).run(layout, &mut out[..out_len], own, scratch);
            kernel.scale(&mut out[..job.len], &(INVERSES[count - 1][i] as u32));
        });
        out[job.len..job.len.next_multiple_of(BLOCK)].fill(0);
    }
    let bits = output
        .modulus
        .map_or(slot_bits(job.counts(), [job.a.bits, job.b.bits]), |(bits, _)| reduced_bits(bits));
    let weights = weights(count, bits, &output)?;
    evaluate(processor, [job.len, count, stride], runs, &weights, bits, output)
}

/// Row j has piece j of each P/pᵢ, and then of −P, or of what they are modulo the output's modulus.
fn weights(count: usize, bits: u64, output: &Output) -> Result<Vec<u64>> {
    let primes = &u32::PRIMES[..count];
    let pieces = (bits as usize).div_ceil(PIECE_BITS);
    let width = (30 * count).max(bits as usize) / 64 + 2;
    let mut weights = zeroed(pieces * (count + 1))?;
    let mut limbs = filled(0_u64, 2 * width)?;
    let (product, weight) = limbs.split_at_mut(width);
    product[0] = 1;
    for p in primes {
        let mut carry = 0;
        product.iter_mut().for_each(|limb| (*limb, carry) = limb.carrying_mul(p.get(), carry));
    }
    for i in 0..=count {
        let divisor = primes.get(i).map_or(1, |p| p.get());
        let mut rest = 0;
        for (quotient, &limb) in zip(&mut *weight, &*product).rev() {
            let high = rest << 32 | limb >> 32;
            let low = (high % divisor) << 32 | limb & 0xffff_ffff;
            (*quotient, rest) = (((high / divisor) << 32) | (low / divisor), low % divisor);
        }
        if let Some((_, reduce)) = output.modulus {
            reduce(weight);
        }
        flip_and_add(weight, i == count, i == count);
        for (j, entry) in weights[i..].iter_mut().step_by(count + 1).enumerate() {
            *entry = piece(j, weight[j * PIECE_BITS / 64], weight[j * PIECE_BITS / 64 + 1]);
        }
    }
    Ok(weights)
}

/// Takes the numerators of all primes to the coefficients, which have `bits` bits in two's complement.
///
/// A share is yᵢ·⌊2^57/pᵢ⌋/2^57, which is short by less than 2^−27. The planner leaves more of P
/// unused than twice what all the shares lose, so their rounded sum is the excess.
fn evaluate(
    processor: Processor,
    [len, count, stride]: [usize; 3],
    numerators: &[u32],
    weights: &[u64],
    bits: u64,
    output: Output,
) -> Result<()> {
    let width = bits.div_ceil(64) as usize;
    let mut reciprocals = [0; PRIMES];
    zip(&mut reciprocals[..count], u32::PRIMES).for_each(|(x, p)| *x = (1 << 57) / p.get());
    let pieces = weights.len() / (count + 1);
    let mut own = zeroed(width)?;
    let mut rows = filled([0; BLOCK], count + 1 + pieces + width + 1)?;
    let (rows, rest) = rows.split_at_mut(count + 1);
    let (sums, limbs) = rest.split_at_mut(pieces);
    let set = processor.set;
    vectorised(
        set,
        #[inline(always)]
        move || {
            for first in (0..len).step_by(BLOCK) {
                processor.poll_at(first)?;
                for (i, row) in rows[..count].iter_mut().enumerate() {
                    let numerators: [u32; BLOCK] = *numerators[i * stride + first..]
                        .first_chunk()
                        .expect("runs hold whole blocks");
                    (0..BLOCK).for_each(|lane| row[lane] = numerators[lane].into());
                }
                combine_rows(set, &mut sums[..1], &rows[..count], &reciprocals, 0);
                let shares = sums[0];
                (0..BLOCK).for_each(|lane| rows[count][lane] = (shares[lane] + (1 << 56)) >> 57);
                let mut carries = [0; BLOCK];
                limbs[0] = [0; BLOCK];
                combine_rows(set, sums, rows, weights, count + 1);
                for (bit, &sums) in zip((0..).step_by(PIECE_BITS), &*sums) {
                    let shift = bit % 64;
                    let mut low = limbs[bit / 64];
                    let mut high = [0; BLOCK];
                    for lane in 0..BLOCK {
                        let column = sums[lane] + carries[lane];
                        carries[lane] = column >> PIECE_BITS;
                        low[lane] |= (column & MASK) << shift;
                        high[lane] = (column & MASK) >> 1 >> (63 - shift);
                    }
                    (limbs[bit / 64], limbs[bit / 64 + 1]) = (low, high);
                }
                for lane in 0..BLOCK.min(len - first) {
                    zip(&mut own, &*limbs).for_each(|(limb, row)| *limb = row[lane]);
                    (output.emit)(to_magnitude(&mut own, bits, false), &mut own);
                }
            }
            Ok(())
        },
    )
}
