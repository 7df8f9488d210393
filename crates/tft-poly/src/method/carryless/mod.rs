//! Products of polynomials over GF(2), with 64 coefficients to a word, and those that are made of them.

pub mod additive;
pub mod bits;
pub mod elements;
mod karatsuba;

use core::iter::zip;

use tft_rings::internal::with_carryless;

use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::tuning::CARRYLESS_WORD;
use additive::Window;

/// A way to multiply packed polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CarrylessMethod {
    /// By Karatsuba's method, which ends in blocks that fit the registers.
    Karatsuba,
    /// By the additive transform, on pieces of 32 bits.
    Additive(Window),
}

/// Offers the methods for the whole product of so many words.
#[inline]
pub fn offer(planner: &mut Planner<CarrylessMethod>, words: Lengths) {
    let slowness = with_carryless(planner.set, |kernel| kernel.slowness());
    planner.offer(CarrylessMethod::Karatsuba, slowness * karatsuba::cost(words));
    let pieces = Job { is_square: words.is_square, ..Job::whole(2 * words.a, 2 * words.b) };
    let packing = CARRYLESS_WORD * real(pieces.len);
    planner.after(packing, CarrylessMethod::Additive, |planner| additive::offer(planner, pieces));
}

/// Adds the whole product to as many words as both operands have.
#[inline]
pub fn add_product(
    method: CarrylessMethod,
    processor: Processor,
    job: Job<&[u64]>,
    sum: &mut [u64],
) -> Result<()> {
    let Job { a, b, is_square, .. } = job.long_by_short();
    let CarrylessMethod::Additive(window) = method else {
        return karatsuba::add_product(processor, sum, a, b);
    };
    let pieces = Job { is_square, ..Job::whole(2 * a.len(), 2 * b.len()) };
    let read = |operand: usize, first: usize, out: &mut [u32]| {
        let words = &[a, b][operand][first / 2..];
        zip(out.as_chunks_mut().0, words)
            .for_each(|(pair, &word)| *pair = [word as u32, (word >> 32) as u32]);
    };
    additive::multiply(window, processor, pieces, &read, &mut |first, terms| {
        // A product of pieces has 63 bits, so one of odd degree straddles two words.
        let sum = &mut sum[first / 2..];
        let (pairs, last) = terms.as_chunks();
        zip(&mut *sum, pairs).for_each(|(sum, [even, odd])| *sum ^= even ^ odd << 32);
        zip(&mut sum[1..], pairs).for_each(|(sum, [_, odd])| *sum ^= odd >> 32);
        zip(&mut sum[pairs.len()..], last).for_each(|(sum, even)| *sum ^= even);
    })
}
