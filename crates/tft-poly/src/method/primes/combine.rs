//! Chinese remaindering. As many primes' residues as there is room for make a *group*, which is added to the output
//! in one pass. Where that is not all of them, the first primes' residues *wait* within the output itself.
//!
//! # Why the excess is right
//! Shares are counted in units of 1/S, where S = 2^`share_bits`. A share is worked out as t·c/2^22,
//! where t is the numerator's top 16 bits of `BITS`, and c = ⌊S·2^(BITS + 6)/p⌋. As p > 2^(BITS − 1),
//! c ≤ 2^15. Cutting the numerator loses less than c/2^22 < 0.01 units, and cutting c less than
//! 2^16/2^22 < 0.02. All shares but the last are rounded down to a byte, which loses less than 1
//! more. So with r primes their sum s falls short of k + x/P by less than E = (1.05·r − 1)/S.
//!
//! If 0 ≤ x < (1 − E)·P, then s + E lies in (k, k + 1). If |x| < (1 − E)·P/2, then s + (1 + E)/2
//! does. The planner takes enough primes for that.

use core::iter::zip;
use core::ops::Range;

use bytemuck::{Pod, Zeroable};
use tft_core::internal::ProductKernel;
use tft_rings::internal::vectorised;

use super::family::{MAX_PRIMES, Residue, with_prime};
use crate::error::{Error, Result};
use crate::processor::Processor;
use crate::tuning::{L1_STRIP, ROW_GAP};

/// The bits of a share below its unit.
const FRACTION_BITS: u32 = 22;

/// The running sum of shares is a byte, and counts 2^this to the whole. It holds all shares but
/// the last, each below a whole.
const fn share_bits(count: usize) -> u32 {
    8 - count.saturating_sub(1).next_power_of_two().ilog2()
}

/// How far the sum of `count` shares can fall short, as is proved above.
pub const fn shortfall(count: usize) -> f64 {
    (1.05 * count as f64 - 1.0) / (1 << share_bits(count)) as f64
}

/// How many of some `primes` wait within sums `S`, where so many can be `held` in rows.
fn waiting<W, S>(primes: usize, held: usize) -> usize {
    primes.saturating_sub(held).min(size_of::<S>() / size_of::<W>())
}

/// How many rows of `len` words to hold for some primes, within so many bytes of `room`, and how far apart they lie.
pub fn group_shape<W, S>(primes: usize, len: usize, room: usize) -> [usize; 2] {
    let stride = len.next_multiple_of(64 / size_of::<W>()) + 2 * ROW_GAP;
    let most = (room / (stride * size_of::<W>())).clamp(1, primes);
    if most == primes {
        return [primes, stride];
    }
    // More rows than these would save no group.
    let rest = primes - waiting::<W, S>(primes, 1);
    [rest.div_ceil(rest.div_ceil(most)), stride]
}

/// How many shares so many sums need between their groups.
pub fn shares_len<W, S>(primes: usize, held: usize, sums: usize) -> usize {
    if held + waiting::<W, S>(primes, held) < primes { sums } else { 0 }
}

/// What the exact coefficients are added up in.
pub trait Accumulator<W>: Sync {
    type Total: Pod + Send;

    /// What a run of sums leaves for the next.
    type Carry: Default + Send;

    /// Whether coefficients can be negative.
    fn is_signed(&self) -> bool {
        false
    }

    /// How many primes P is the product of. Any others only verify the sums.
    fn primes(&self) -> usize;

    /// Adds P/pᵢ times each numerator, and takes away P times each `excess`, if there are any. The
    /// `numerators` have a row for each prime from the `first` on. The sums start as 0.
    fn add(
        &self,
        first: usize,
        sums: &mut [Self::Total],
        numerators: &[&mut [W]],
        excess: &[u8],
    ) -> Self::Carry;

    /// Writes the sums straight from the residues of every prime, if it can, and then gives what they carry out.
    fn write_at_once(
        &self,
        _sums: &mut [Self::Total],
        _residues: &[&mut [W]],
    ) -> Option<Self::Carry> {
        None
    }

    /// Adds what one run left to the `sums` of the next, and gives what both leave.
    fn merge(_left: Self::Carry, _sums: &mut [Self::Total], right: Self::Carry) -> Self::Carry {
        right
    }

    /// The first finished sum that lacks its numerator of prime `i`, if sums can.
    fn first_wrong(
        &self,
        _i: usize,
        _: &dyn ProductKernel<W>,
        _: &[Self::Total],
        _: &[W],
    ) -> Option<usize> {
        None
    }
}

/// Writes the residues modulo one prime somewhere in a row, and tells where. It is also given the sums, whose memory
/// it may work in if there is a row for every prime.
pub type WriteResidues<'a, W, S> = &'a mut dyn FnMut(usize, &mut [W], &mut [S]) -> Range<usize>;

/// The residues of some coefficients, in a row for each prime of a group. The other rows are empty.
type Group<'a, W> = [&'a mut [W]; MAX_PRIMES];

/// Takes residues to sums.
pub struct Combiner<'a, A> {
    pub accumulator: &'a A,
    pub processor: Processor<'a>,
}

impl<A> Combiner<'_, A> {
    /// Writes `sums` from their residues modulo `count` primes, and gives what they carry out. `rows` has those of a
    /// group, `stride` words apart. There are `shares`, one for each sum, unless one group has all the primes.
    pub fn run<W: Residue>(
        &self,
        count: usize,
        sums: &mut [A::Total],
        (rows, stride): (&mut [W], usize),
        shares: &mut [u8],
        multiply: WriteResidues<W, A::Total>,
    ) -> Result<A::Carry>
    where
        A: Accumulator<W>,
    {
        let basis = self.accumulator.primes();
        let mut carry = A::Carry::default();
        let mut wrong = None;
        let mut first = 0;
        while first < count && !sums.is_empty() {
            let held = rows.len() / stride;
            let waiting = if first == 0 { waiting::<W, A::Total>(basis, held) } else { 0 };
            // The primes that only verify the sums come one at a time.
            let primes = first..(first + waiting + held).min(basis).max(first + 1);
            for i in 0..waiting {
                let found = multiply(i, &mut rows[..stride], sums);
                self.store(i, &rows[found], sums);
            }
            let mut group = Group::default();
            for (i, row) in zip(first + waiting..primes.end, rows.chunks_mut(stride)) {
                let found = multiply(i, row, sums);
                // Once stopped, the kernel has left residues that are out of range.
                self.processor.poll()?;
                group[i - first] = &mut row[found];
            }
            let own =
                self.add(primes.clone(), sums, group.each_mut().map(|row| &mut **row), shares);
            carry = A::merge(carry, &mut [], own);
            self.processor.poll()?;
            if primes.end >= basis {
                let len = wrong.unwrap_or(sums.len());
                let last = &group[primes.len() - 1][..len];
                wrong = with_prime(self.processor, primes.end - 1, |_, kernel| {
                    self.accumulator.first_wrong(primes.end - 1, kernel, &sums[..len], last)
                })
                .or(wrong);
            }
            first = primes.end;
        }
        wrong.map_or(Ok(carry), |degree| Err(Error::Overflow { degree }))
    }

    /// Has the residues of prime `i` wait within the sums. Each strip of those holds a row for each waiting prime.
    fn store<W: Residue>(&self, i: usize, residues: &[W], sums: &mut [A::Total])
    where
        A: Accumulator<W>,
    {
        let store = |strip: &mut [A::Total], start: usize| {
            let len = strip.len();
            bytemuck::cast_slice_mut(strip)[i * len..][..len]
                .copy_from_slice(&residues[start..][..len]);
        };
        let (strips, last) = sums.as_chunks_mut::<L1_STRIP>();
        store(last, strips.len() * L1_STRIP);
        self.processor.pass_in_units(strips, L1_STRIP, &|strips, start| {
            zip(strips, start..).for_each(|(strip, k)| store(strip, k * L1_STRIP));
        });
    }

    /// Takes a group's residues to numerators, and adds those. The rows of waiting primes are empty.
    fn add<W: Residue>(
        &self,
        primes: Range<usize>,
        sums: &mut [A::Total],
        mut group: Group<W>,
        shares: &mut [u8],
    ) -> A::Carry
    where
        A: Accumulator<W>,
    {
        if self.processor.schedule.is_stopped() {
            return A::Carry::default();
        }
        let len = sums.len();
        if len > L1_STRIP {
            let middle = (len / 2).next_multiple_of(L1_STRIP);
            let (left, right) = sums.split_at_mut(middle);
            let earlier =
                group.each_mut().map(|row| row.split_off_mut(..middle).unwrap_or_default());
            let shares = shares.split_at_mut(middle.min(shares.len()));
            let carries = self.processor.join(
                len,
                || self.add(primes.clone(), left, earlier, shares.0),
                || self.add(primes.clone(), right, group, shares.1),
            );
            return A::merge(carries.0, right, carries.1);
        }

        if !group[0].is_empty() {
            return self.add_strip(primes, sums, group, shares);
        }
        self.add_waiting(primes, sums, group, shares)
    }

    // Inlined, its copy would be on the stack at each level of the recursion.
    #[inline(never)]
    fn add_waiting<W: Residue>(
        &self,
        primes: Range<usize>,
        sums: &mut [A::Total],
        group: Group<W>,
        shares: &mut [u8],
    ) -> A::Carry
    where
        A: Accumulator<W>,
    {
        let copy = &mut [A::Total::zeroed(); L1_STRIP][..sums.len()];
        copy.copy_from_slice(sums);
        let mut waiting = bytemuck::cast_slice_mut(copy).chunks_mut(sums.len());
        let group =
            group.map(|row| if row.is_empty() { waiting.next().unwrap_or_default() } else { row });
        self.add_strip(primes, sums, group, shares)
    }

    #[inline(never)]
    fn add_strip<W: Residue>(
        &self,
        primes: Range<usize>,
        sums: &mut [A::Total],
        mut group: Group<W>,
        shares: &mut [u8],
    ) -> A::Carry
    where
        A: Accumulator<W>,
    {
        let len = sums.len();
        let basis = self.accumulator.primes();
        let rows = &mut group[..primes.len()];
        if primes == (0..basis)
            && let Some(carry) = self.accumulator.write_at_once(sums, rows)
        {
            return carry;
        }
        for (i, row) in zip(primes.clone(), &mut *rows) {
            if let scale = W::inverse(basis, i)
                && scale.into() != 1
            {
                W::with_kernel(self.processor.set, i, &[], &mut |kernel| kernel.scale(row, &scale));
            }
        }
        if primes.start >= basis {
            return A::Carry::default();
        }
        if primes.start == 0 {
            bytemuck::fill_zeroes(sums);
        }
        if basis == 1 && !self.accumulator.is_signed() {
            return self.accumulator.add(0, sums, rows, &[]);
        }
        let shares = if shares.is_empty() { &mut [0; L1_STRIP][..len] } else { shares };
        zip(primes.clone(), &*rows).for_each(|(i, row)| self.add_shares(i, row, shares));
        let excess = if primes.end == basis { &*shares } else { &[] };
        self.accumulator.add(primes.start, sums, rows, excess)
    }

    /// Adds the share of each numerator of prime `i`. The last prime leaves the excess in place of the shares.
    fn add_shares<W: Residue>(&self, i: usize, numerators: &[W], shares: &mut [u8])
    where
        A: Accumulator<W>,
    {
        let basis = self.accumulator.primes();
        let unit_bits = share_bits(basis);
        let c = ((1 << (unit_bits + W::BITS + 6)) / u128::from(W::PRIMES[i].get())) as u32;
        let offset = if self.accumulator.is_signed() {
            (1.0 + shortfall(basis)) / 2.0
        } else {
            shortfall(basis)
        };
        let (offset, shift) = match i + 1 == basis {
            true => (
                (offset * f64::from(1 << (unit_bits + FRACTION_BITS))) as u32,
                unit_bits + FRACTION_BITS,
            ),
            false => (0, FRACTION_BITS),
        };
        let earlier = if i == 0 { 0 } else { u8::MAX };
        vectorised(
            self.processor.set,
            #[inline(always)]
            move || {
                for (sum, &numerator) in zip(shares, numerators) {
                    let share = (numerator.into() >> (W::BITS - 16)) as u32 * c;
                    *sum = (((u32::from(*sum & earlier) << FRACTION_BITS) + share + offset)
                        >> shift) as u8;
                }
            },
        );
    }
}
