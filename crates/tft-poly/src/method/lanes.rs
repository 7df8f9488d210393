//! Products of small words by the definition, on vectors.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use tft_rings::InstructionSet;
use tft_rings::internal::{CHUNK_BITS, Multiples, Weight, WordModulus, vectorised};

use super::words::{Target, fits_i64};
use crate::buffers::with_capacity;
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::plan::Planner;
use crate::tuning::{LANE_BLOCK as BLOCK, LANE_STRIP as STRIP};

const MASK: u32 = (1 << CHUNK_BITS) - 1;

/// Whether no sum overflows a lane of 32 bits.
fn fits_half_lanes(job: Lengths, largest: [u32; 2], is_signed: bool) -> bool {
    let bound = job.short() as u128 * u128::from(largest[0]) * u128::from(largest[1]);
    bound <= u128::from(u32::MAX >> u8::from(is_signed))
}

/// Whether no unsigned sum overflows a lane of 16 bits.
fn fits_quarter_lanes(job: Lengths, largest: [u32; 2]) -> bool {
    job.short() as u128 * u128::from(largest[0]) * u128::from(largest[1]) <= u16::MAX.into()
}

/// How many terms a lane of 64 bits can sum.
fn lane_capacity([x, y]: [u32; 2]) -> u64 {
    u64::MAX / (u64::from(x) * u64::from(y)).max(1)
}

/// Offers this method for words of the `largest` magnitudes, if lanes hold them.
pub fn offer(planner: &mut Planner<[u32; 2]>, job: Lengths, target: Target, largest: [u64; 2]) {
    let costs = &planner.costs.other;
    let is_signed = target == Target::Signed;
    let most = u64::from(u32::MAX >> u8::from(is_signed));
    // Sums that leave their lanes have room for 2^28 rows.
    if !planner.goal.is_plain()
        || job.short() >= 1 << 28
        || largest.iter().any(|&x| x > most)
        || is_signed && !fits_i64(job, largest)
    {
        return;
    }
    let largest = largest.map(|x| x as u32);
    let (term, chunks) = if !is_signed && fits_quarter_lanes(job, largest) {
        (costs.lane_term_32 / 2.0, 1.0)
    } else if fits_half_lanes(job, largest, is_signed) {
        (costs.lane_term_32, 2.0)
    } else {
        (costs.lane_term_64 + costs.lane_spill / lane_capacity(largest) as f64, 3.0)
    };
    // The lanes at both ends of each row are idle.
    let terms = job.pair_count() + BLOCK as f64 * job.short() as f64;
    let output = costs.lane_output + chunks * target.sum_cost(costs);
    planner.offer(largest, costs.lanes + term * terms + output * job.len as f64);
}

/// No value exceeds its operand's `largest`.
pub fn modular(
    set: InstructionSet,
    ring: WordModulus,
    job: Job<&[u64]>,
    largest: [u32; 2],
) -> Result<Vec<u64>> {
    let mut out = with_capacity(job.len)?;
    let lane = |x: u64| x as u32;
    let bound = job.short() as u128 * u128::from(largest[0]) * u128::from(largest[1]);
    let count = (u128::BITS - bound.leading_zeros()).div_ceil(CHUNK_BITS) as usize;
    let weights: [_; 4] = core::array::from_fn(|i| {
        if i < count { ring.weight(1 << (CHUNK_BITS as usize * i)) } else { Default::default() }
    });
    let deferred = ring.deferred::<u64>();
    let result = &mut out;
    vectorised(
        set,
        #[inline(always)]
        move || {
            if fits_quarter_lanes(job.lengths(), largest) {
                let add = |sum: u16, x: u16, y: u16| sum.wrapping_add(x.wrapping_mul(y));
                let rows = LaneSums::new(job, |x| x as u16, |x| x as u16, add);
                return rows.reduce(ring, &weights[..count], result);
            }
            if fits_half_lanes(job.lengths(), largest, false) {
                let add = |sum: u32, x: u32, y: u32| sum.wrapping_add(x.wrapping_mul(y));
                return LaneSums::new(job, lane, lane, add).reduce(ring, &weights[..count], result);
            }
            let add =
                |sum: u64, x: u64, y: u32| sum.wrapping_add(u64::from(x as u32) * u64::from(y));
            let mut rows = LaneSums::new(job, |x| x, lane, add);
            let capacity = lane_capacity(largest);
            for strip in strips(job) {
                let [low, high] = rows.split_sums(strip.clone(), capacity);
                let out = zeros(result, strip.len());
                let mut multiples = Multiples::new(ring, out);
                multiples.add(low, |low| low as u32 & MASK, weights[0]);
                zip(&mut *high, &low[..strip.len()])
                    .for_each(|(high, low)| *high += low >> CHUNK_BITS);
                for (shift, &weight) in zip([0, CHUNK_BITS, 2 * CHUNK_BITS], &weights[1..count]) {
                    multiples.add(high, |high| (high >> shift) as u32 & MASK, weight);
                }
                multiples.settle();
                WordModulus::finish(deferred, out);
            }
        },
    );
    Ok(out)
}

/// No magnitude exceeds its operand's `largest`, and every sum fits in an `i64`.
pub fn signed(set: InstructionSet, job: Job<&[i64]>, largest: [u32; 2]) -> Result<Vec<i64>> {
    let mut out = with_capacity(job.len)?;
    let lane = |x: i64| x as i32;
    vectorised(
        set,
        #[inline(always)]
        || {
            if fits_half_lanes(job.lengths(), largest, true) {
                let add = |sum: i32, x: i32, y: i32| sum.wrapping_add(x.wrapping_mul(y));
                let mut rows = LaneSums::new(job, lane, lane, add);
                for strip in strips(job) {
                    out.extend(rows.sums(strip).iter().map(|&sum| i64::from(sum)));
                }
            } else {
                let add =
                    |sum: i64, x: i64, y: i32| sum.wrapping_add(i64::from(x as i32) * i64::from(y));
                let mut rows = LaneSums::new(job, |x| x, lane, add);
                for strip in strips(job) {
                    out.extend_from_slice(rows.sums(strip));
                }
            }
        },
    );
    Ok(out)
}

/// The degrees of the job, a strip at a time.
#[inline(always)]
fn strips<V>(job: Job<&[V]>) -> impl Iterator<Item = Range<usize>> {
    let end = job.first + job.len;
    (job.first..end).step_by(STRIP).map(move |start| start..end.min(start + STRIP))
}

#[inline(always)]
fn zeros(out: &mut Vec<u64>, len: usize) -> &mut [u64] {
    let start = out.len();
    out.resize(start + len, 0);
    &mut out[start..]
}

/// A product as a sum of rows: the long operand in lanes `L`, times each term of the short one.
struct LaneSums<'a, V, L, ToLane, ToFactor, Add> {
    job: Job<&'a [V]>,
    to_lane: ToLane,
    to_factor: ToFactor,
    add: Add,
    /// The terms of the long operand that reach a strip, with zeros beside them.
    window: [L; 2 * STRIP],
    sums: [[L; STRIP]; 2],
}

impl<'a, V: Copy, L: Copy + Default, F: Copy, ToLane, ToFactor, Add>
    LaneSums<'a, V, L, ToLane, ToFactor, Add>
where
    ToLane: Fn(V) -> L,
    ToFactor: Fn(V) -> F,
    Add: Fn(L, L, F) -> L,
{
    #[inline(always)]
    fn new(job: Job<&'a [V]>, to_lane: ToLane, to_factor: ToFactor, add: Add) -> Self {
        let window = [L::default(); _];
        let sums = [[L::default(); _]; 2];
        Self { job: job.long_by_short(), to_lane, to_factor, add, window, sums }
    }

    /// The coefficients of these degrees, which must fit in a lane.
    #[inline(always)]
    fn sums(&mut self, degrees: Range<usize>) -> &[L] {
        self.accumulate(
            degrees.clone(),
            usize::MAX,
            #[inline(always)]
            |[kept, _]| *kept,
            #[inline(always)]
            |[kept, _], sums| *kept = sums,
        );
        &self.sums[0][..degrees.len()]
    }

    /// Appends the residues of all coefficients, given the `weights` of their chunks.
    #[inline(always)]
    fn reduce(mut self, ring: WordModulus, weights: &[Weight], result: &mut Vec<u64>)
    where
        L: Into<u32>,
    {
        let deferred = ring.deferred::<u64>();
        for strip in strips(self.job) {
            let sums = self.sums(strip.clone());
            let out = zeros(result, strip.len());
            let mut multiples = Multiples::new(ring, out);
            for (shift, &weight) in zip([0, CHUNK_BITS], weights) {
                multiples.add(sums, |sum| sum.into() >> shift & MASK, weight);
            }
            multiples.settle();
            WordModulus::finish(deferred, out);
        }
    }

    /// Takes each block of sums from `start`, adds up to `capacity` rows, and gives it to `end`.
    #[inline(always)]
    fn accumulate(
        &mut self,
        degrees: Range<usize>,
        capacity: usize,
        start: impl Fn([&mut [L; BLOCK]; 2]) -> [L; BLOCK],
        end: impl Fn([&mut [L; BLOCK]; 2], [L; BLOCK]),
    ) {
        let Job { a, b, .. } = self.job;
        let width = degrees.len().next_multiple_of(BLOCK);
        let reaching = |degrees: Range<usize>| {
            (degrees.start + 1).saturating_sub(a.len())..b.len().min(degrees.end)
        };
        self.sums.iter_mut().for_each(|sums| sums[..width].fill(L::default()));
        let rows = reaching(degrees.clone());
        for first in rows.clone().step_by(STRIP) {
            let last = rows.end.min(first + STRIP) - 1;
            // Row j meets the strip from `window[last − j]` on.
            let (padding, window) = self.window[..last - first + width]
                .split_at_mut(last.saturating_sub(degrees.start));
            let source = &a[degrees.start.saturating_sub(last)..];
            let (covered, bare) = window.split_at_mut(source.len().min(window.len()));
            padding.fill(L::default());
            zip(covered, source).for_each(|(lane, &x)| *lane = (self.to_lane)(x));
            bare.fill(L::default());

            let [low, high] = &mut self.sums;
            let (low, high) = (low[..width].as_chunks_mut().0, high[..width].as_chunks_mut().0);
            for (i, (low, high)) in zip(low, high).enumerate() {
                let own = reaching(degrees.start + i * BLOCK..degrees.start + (i + 1) * BLOCK);
                let mut j = own.start.max(first);
                let stop = own.end.min(last + 1);
                while j < stop {
                    let mut sums = start([low, high]);
                    let next = stop.min(j.saturating_add(capacity));
                    let rows = self.window[i * BLOCK + last + 1 - next..].array_windows::<BLOCK>();
                    for (row, &factor) in zip(rows, b[j..next].iter().rev()) {
                        let factor = (self.to_factor)(factor);
                        zip(&mut sums, row)
                            .for_each(|(sum, &x)| *sum = (self.add)(*sum, x, factor));
                    }
                    end([low, high], sums);
                    j = next;
                }
            }
        }
    }
}

impl<V: Copy, ToLane: Fn(V) -> u64, ToFactor: Fn(V) -> u32, Add: Fn(u64, u64, u32) -> u64>
    LaneSums<'_, V, u64, ToLane, ToFactor, Add>
{
    /// The coefficients as low + 2^30·high, where a lane holds `capacity` terms.
    #[inline(always)]
    fn split_sums(&mut self, degrees: Range<usize>, capacity: u64) -> [&mut [u64; STRIP]; 2] {
        self.accumulate(
            degrees,
            usize::try_from(capacity).unwrap_or(usize::MAX),
            #[inline(always)]
            |_| [0; BLOCK],
            #[inline(always)]
            |[low, high], sums| {
                for lane in 0..BLOCK {
                    low[lane] += sums[lane] & u64::from(MASK);
                    high[lane] += sums[lane] >> CHUNK_BITS;
                }
            },
        );
        self.sums.each_mut()
    }
}
