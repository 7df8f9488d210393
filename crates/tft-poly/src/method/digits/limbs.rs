//! A big integer as one long row of digits, as wide as the bound allows.

use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::vectorised;

use super::norms::{fits_in_scratch, is_likely};
use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::method::rows::{Entries, ROUNDER, Rows, Terms};
use crate::method::rows::{Model, Nodes, floor};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::tuning::{DIGIT_SCRATCH, DIGIT_STRIP, LIMB_DIGIT_BITS};

/// A way to multiply integers by digits of so many bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimbDigits {
    width: usize,
    nodes: Nodes,
}

/// How many digits so many limbs have, with room for the top bit to be borrowed.
fn digit_count(limbs: usize, width: usize) -> usize {
    (limbs as u64 * 64 / width as u64 + 1) as usize
}

fn in_digits(limbs: Lengths, width: usize) -> Lengths {
    let [a, b] = [limbs.a, limbs.b].map(|limbs| digit_count(limbs, width));
    Job { is_square: limbs.is_square, ..Job::whole(a, b) }
}

/// Offers the widest digits that are likely to do.
pub fn offer_limbs(planner: &mut Planner<LimbDigits>, limbs: Lengths) {
    let costs = &planner.costs.other;
    if limbs.short() > DIGIT_SCRATCH
        || limbs.long() > usize::MAX / 128
        || !planner.considers(floor(costs, costs.digits, in_digits(limbs, LIMB_DIGIT_BITS.end)))
    {
        return;
    }
    let model = Model {
        costs,
        rows: 1,
        longest: DIGIT_SCRATCH,
        overhead: costs.digits,
        cutting: costs.limb_digit,
        gathering: costs.limb_carry,
    };
    for width in LIMB_DIGIT_BITS.rev() {
        let job = in_digits(limbs, width);
        let size = real(1 << (width - 1));
        let mut is_served = true;
        let passes = |period| is_likely(job, period, 1, [size; 2]);
        if passes(job.short().min(DIGIT_SCRATCH)) {
            model.layouts(
                job,
                |_| false,
                |nodes, cost| {
                    if planner.considers(cost) && fits_in_scratch(1, nodes.period, true) {
                        is_served &= passes(nodes.period);
                        if passes(nodes.period) {
                            planner.offer(LimbDigits { width, nodes }, cost);
                        }
                    }
                },
            );
            if is_served {
                return;
            }
        }
    }
}

/// Each digit is its bits as a signed number, and the bit below them, which the last digit borrowed.
fn write_digits(set: InstructionSet, limbs: &[u64], width: usize, first: usize, out: &mut [f64]) {
    // Three digits and the bit below them lie in any 64 bits.
    let window = move |digit: usize| {
        let i = (digit * width).div_ceil(64);
        let shift = (digit * width + 63) % 64;
        let [low, high] = [i.wrapping_sub(1), i].map(|i| limbs.get(i).copied().unwrap_or(0));
        low >> shift | high << 1 << (63 - shift)
    };
    let mask = (2_u64 << width) - 1;
    let half = 1 << width;
    let digit = move |window: u64, k: usize| {
        let raised = ((window >> (k * width) & mask ^ half) + 1) >> 1;
        f64::from_bits(raised + (ROUNDER.to_bits() - half / 2)) - ROUNDER
    };
    let last = first + out.len() / 3 * 3;
    let (triples, rest) = out.as_chunks_mut::<3>();
    rest.iter_mut().enumerate().for_each(|(k, out)| *out = digit(window(last), k));
    let windows = &mut [0; DIGIT_STRIP / 3][..triples.len()];
    windows.iter_mut().enumerate().for_each(|(i, out)| *out = window(first + 3 * i));
    vectorised(
        set,
        #[inline(always)]
        move || {
            zip(triples, windows)
                .for_each(|(out, &mut x)| *out = [digit(x, 0), digit(x, 1), digit(x, 2)])
        },
    );
}

/// Σ sums[k]·2^(k·width) as low + 2^(N·width)·high, where low is below N·2^(N·width).
#[inline(always)]
fn combined<const N: usize>(sums: &[f64; N], width: usize) -> [i64; 2] {
    let mut low = 0;
    let mut high = 0_u64;
    for (k, sum) in sums.iter().enumerate() {
        // Raised by 2^62, it needs no signed shift, which AVX2 lacks.
        let bits = (sum + ROUNDER).to_bits() - (ROUNDER.to_bits() - (1 << 62));
        let own = (N - k) * width;
        low += (bits & ((1 << own) - 1)) << (k * width);
        high = high.wrapping_add(bits >> own).wrapping_sub(1 << 62 >> own);
    }
    [low.cast_signed(), high.cast_signed()]
}

/// Turns the sums of each weight into limbs.
struct Carrier<'a> {
    out: &'a mut [u64],
    /// How many bits are final.
    done: usize,
    /// The final bits of the limb that is not yet full.
    low: u64,
    carry: i64,
}

impl Carrier<'_> {
    /// Takes the next `count` bits, of a sum that is low + 2^count·high.
    #[inline(always)]
    fn push(&mut self, [low, high]: [i64; 2], count: usize) {
        let sum = self.carry + low;
        let used = self.done % 64;
        let bits = sum.cast_unsigned() & ((1 << count) - 1);
        self.carry = (sum >> count) + high;
        let limb = self.low | bits << used;
        if let Some(out) = self.out.get_mut(self.done / 64) {
            *out = limb;
        }
        self.low =
            core::hint::select_unpredictable(used + count < 64, limb, bits >> 1 >> (63 - used));
        self.done += count;
    }
}

/// Tells whether the product was proved exact. `out` has as many limbs as both operands.
///
/// # Errors
/// `OutOfMemory` or `Stopped`.
pub fn try_limbs(
    method: LimbDigits,
    processor: Processor,
    job: Job<&[u64]>,
    out: &mut [u64],
) -> Result<bool> {
    let [a, b] = &[job.a, job.b].map(|x| {
        move |_, first, out: &mut [f64]| write_digits(processor.set, x, method.width, first, out)
    });
    let digits = in_digits(job.lengths(), method.width);
    let terms = digits.on(
        Terms { write: a, first: 0, len: digits.a },
        Terms { write: b, first: 0, len: digits.b },
    );
    Ok(write_limbs(method, processor, terms, out)?.is_some())
}

/// Writes the sum of the job's coefficients times their weights, and gives what it carries out of the last
/// coefficient, unless the bound fails.
fn write_limbs(
    method: LimbDigits,
    processor: Processor,
    job: Job<Terms>,
    out: &mut [u64],
) -> Result<Option<i64>> {
    let Some(middle) = method.nodes.middle(job.lengths(), processor) else {
        return carry_windows(method, processor, job, out);
    };
    // So many digits end with a limb.
    let middle = middle.next_multiple_of(64);
    let [first, second] = job.split_at(middle);
    let (left, right) = out.split_at_mut(middle / 64 * method.width);
    let half = |job, out: &mut _| write_limbs(method, processor, job, out);
    let carries = processor.join(job.len, || half(first, left), || half(second, right));
    let Some((inner, outer)) = carries.0?.zip(carries.1?) else { return Ok(None) };
    let mut carry = i128::from(inner);
    for limb in right {
        if carry == 0 {
            break;
        }
        carry += i128::from(*limb);
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    Ok(Some(outer + carry as i64))
}

/// [`write_limbs`] on one thread, but for any threads that a long node takes.
fn carry_windows(
    LimbDigits { width, nodes }: LimbDigits,
    processor: Processor,
    job: Job<Terms>,
    out: &mut [u64],
) -> Result<Option<i64>> {
    let set = processor.set;
    let rows = Rows { entries: Entries::Digits, count: 1, period: nodes.period, processor };
    let mut carrier = Carrier { out, done: 0, low: 0, carry: 0 };
    let is_proved = rows.multiply(job, nodes.step, None, &mut |rows| {
        // In a local, its fields stay in registers.
        let mut own = Carrier { out: core::mem::take(&mut carrier.out), ..carrier };
        let (triples, rest) = rows[0].as_chunks();
        for triples in triples.chunks(DIGIT_STRIP / 4) {
            let [lows, highs] = &mut [[0; DIGIT_STRIP / 4]; 2];
            vectorised(
                set,
                #[inline(always)]
                || {
                    for ((low, high), sums) in zip(zip(&mut *lows, &mut *highs), triples) {
                        [*low, *high] = combined::<3>(sums, width);
                    }
                },
            );
            zip(&lows[..triples.len()], &*highs)
                .for_each(|(&low, &high)| own.push([low, high], 3 * width));
        }
        rest.iter().for_each(|&sum| own.push(combined(&[sum], width), width));
        carrier = own;
    })?;
    let carry = carrier.carry;
    (0..2).for_each(|_| carrier.push([0; 2], 3 * width));
    Ok(is_proved.then_some(carry))
}
