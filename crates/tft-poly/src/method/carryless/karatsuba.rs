//! Karatsuba's method on packed polynomials.

use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{CARRYLESS_STEP, CarrylessKernel, vectorised, with_carryless};

use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Lengths, real};
use crate::processor::Processor;
use crate::tuning::{CARRYLESS_BASE_WORDS, CARRYLESS_PAIR, CARRYLESS_WORD};

/// Where operands of this length are cut, unless they are multiplied soonest as they are. The kernel pads all but whole
/// steps, so the lower part is those. The upper one must then be at least half as long.
#[inline]
fn half(len: usize) -> Option<usize> {
    let half = len.div_ceil(2).next_multiple_of(CARRYLESS_STEP);
    (len > CARRYLESS_BASE_WORDS && 3 * half <= 2 * len).then_some(half)
}

/// The nanoseconds that it takes on VPCLMULQDQ.
#[inline]
pub fn cost(words: Lengths) -> f64 {
    let mut len = real(words.short());
    let mut count = real(words.long()) / len.max(1.0);
    let mut sums = 0.0;
    while len > real(CARRYLESS_BASE_WORDS) {
        sums += count * len;
        len /= 2.0;
        count *= 3.0;
    }
    CARRYLESS_PAIR * count * len * (len + 8.0) + 3.0 * CARRYLESS_WORD * sums
}

/// Adds a product to as many words as both operands have.
#[inline]
pub fn add_product(
    processor: Processor,
    sum: &mut [u64],
    long: &[u64],
    short: &[u64],
) -> Result<()> {
    with_carryless(processor.set, |kernel| {
        if half(short.len()).is_none() {
            kernel.add_product(sum, long, short);
            return Ok(());
        }
        // Each level takes three halves, which are rounded up.
        let scratch =
            &mut zeroed(3 * short.len() + 6 * CARRYLESS_STEP * short.len().ilog2() as usize)?;
        Karatsuba { kernel, processor }.add_product(sum, long, short, scratch)
    })
}

struct Karatsuba<'a> {
    kernel: &'a dyn CarrylessKernel,
    processor: Processor<'a>,
}

impl Karatsuba<'_> {
    #[inline]
    fn add_product(
        &self,
        sum: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) -> Result<()> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let Some(half) = half(short.len()) else {
            self.kernel.add_product(sum, long, short);
            return Ok(());
        };
        if long.len() > short.len() {
            for (piece, start) in zip(long.chunks(short.len()), (0..).step_by(short.len())) {
                self.processor.poll()?;
                self.add_product(&mut sum[start..], piece, short, scratch)?;
            }
            return Ok(());
        }
        // With X = x^half, the product is (1 + X)(a₀b₀ + X·a₁b₁) + X·(a₀ + a₁)(b₀ + b₁).
        let set = self.processor.set;
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|x| x.split_at(half));
        let (own, scratch) = scratch.split_at_mut(3 * half);
        own.fill(0);
        self.add_product(own, a_low, b_low, scratch)?;
        self.add_product(&mut own[half..], a_high, b_high, scratch)?;
        add(set, sum, own);
        add(set, &mut sum[half..], own);
        let (a_sum, b_sum) = own[..2 * half].split_at_mut(half);
        for (both, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
            both.copy_from_slice(low);
            add(set, both, high);
        }
        self.add_product(&mut sum[half..], a_sum, b_sum, scratch)
    }
}

#[inline]
fn add(set: InstructionSet, x: &mut [u64], y: &[u64]) {
    vectorised(
        set,
        #[inline(always)]
        move || zip(x, y).for_each(|(x, y)| *x ^= y),
    );
}
