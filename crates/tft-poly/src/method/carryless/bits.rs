//! Words modulo 2, packed as bits.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::vectorised;

use super::CarrylessMethod;
use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::tuning::{CARRYLESS_BIT, CARRYLESS_OVERHEAD};

pub fn offer(planner: &mut Planner<CarrylessMethod>, job: Lengths) {
    if planner.goal.is_plain() {
        let words =
            Job { is_square: job.is_square, ..Job::whole(job.a.div_ceil(64), job.b.div_ceil(64)) };
        let packing = CARRYLESS_OVERHEAD + CARRYLESS_BIT * real(job.a + job.b + job.len);
        planner.after(packing, |method| method, |planner| super::offer(planner, words));
    }
}

pub fn multiply(
    method: CarrylessMethod,
    processor: Processor,
    job: Job<&[u64]>,
) -> Result<Vec<u64>> {
    let lens = job.map(|x| x.len().div_ceil(64));
    let mut words = zeroed(2 * (lens.a + lens.b) + 1)?;
    let (operands, product) = words.split_at_mut(lens.a + lens.b);
    let (a, b) = operands.split_at_mut(lens.a);
    pack(processor.set, a, job.a);
    pack(processor.set, b, job.b);
    super::add_product(method, processor, job.on(a, b), &mut product[..lens.a + lens.b])?;

    let mut out = zeroed(job.len)?;
    let bits = out.chunks_mut(64);
    vectorised(
        processor.set,
        #[inline(always)]
        move || {
            for (bits, &[low, high]) in zip(bits, product[job.first / 64..].array_windows()) {
                let word = ((u128::from(high) << 64 | u128::from(low)) >> (job.first % 64)) as u64;
                zip(bits, 0_u64..).for_each(|(bit, i)| *bit = word >> i & 1);
            }
        },
    );
    Ok(out)
}

fn pack(set: InstructionSet, words: &mut [u64], values: &[u64]) {
    vectorised(
        set,
        #[inline(always)]
        move || {
            for (word, run) in zip(words, values.chunks(64)) {
                *word = zip(run, 0_u64..).fold(0, |word, (x, i)| word | (x & 1) << i);
            }
        },
    );
}
