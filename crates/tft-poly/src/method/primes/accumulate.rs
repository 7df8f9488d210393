//! A product of words modulo one prime after another, each added to the output as it is finished.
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

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::ProductKernel;
use tft_rings::internal::vectorised;

use super::family::{Basis, Residue, with_prime};
use super::residues::Source;
use super::spectra::{Known, transformed};
use crate::buffers::{aligned_parts, filled};
use crate::error::{Error, Result};
use crate::job::{Job, Lengths};
use crate::method::requests::{Keeping, Product};
use crate::method::transform::{Layout, Role, Scratch};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::{FREE_SCRATCH, L1_STRIP, L2_STRIP};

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

/// Whether the operands' residues are written out for each prime. If not, they are made as they
/// are read, once for each node, which takes no memory.
pub fn stores_residues(job: Lengths, layout: Layout, scratch: Scratch, word: usize) -> bool {
    // The operands, the numerators and the scratch each take about a word per coefficient.
    layout == Layout::Whole
        && (job.whole_len() <= FREE_SCRATCH / (3 * word + 1) || scratch.is_ample())
}

/// What the exact coefficients are added up in.
pub trait Accumulator<W>: Sync {
    type Total: Send;

    /// What a run of sums leaves for the next.
    type Carry: Default + Send;

    /// Whether coefficients can be negative.
    fn is_signed(&self) -> bool {
        false
    }

    /// How many primes P is the product of. Any others only verify the sums.
    fn primes(&self) -> usize;

    /// Adds P/pᵢ times each numerator, and takes away P times each `excess`, if there are any. The
    /// sums are yet to be written if `i` is 0.
    fn add(
        &self,
        i: usize,
        sums: &mut [Self::Total],
        numerators: &[W],
        excess: &[u8],
    ) -> Self::Carry;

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

/// One product of words, as the planner laid it out.
#[derive(Clone, Copy)]
pub struct ExactProduct<'a, V> {
    job: Job<&'a [V]>,
    basis: Basis,
    scratch: Scratch,
    spectra: &'a WordSpectra,
    processor: Processor<'a>,
}

/// What one thread works in.
struct Buffers<'a, W> {
    numerators: &'a mut [W],
    scratch: &'a mut [W],
    /// For the residues of the operands, if they are to be stored.
    operands: [&'a mut [W]; 2],
    shares: &'a mut [u8],
}

impl<'a, V> ExactProduct<'a, V> {
    pub fn new(basis: Basis, product: &Product<'a, V, WordSpectra>, scratch: Scratch) -> Self {
        let Product { job, spectra, processor } = *product;
        Self { job, basis, scratch, spectra, processor }
    }

    /// Writes the job's coefficients to `sums`, and gives what they carry out.
    pub fn accumulate<W: Residue, A: Accumulator<W>>(
        self,
        accumulator: &A,
        sums: &mut [A::Total],
    ) -> Result<A::Carry>
    where
        V: Source<W>,
    {
        let known = Known::of(self.spectra);
        let Layout::Windows { node, step } = self.basis.layout else {
            return self.pieces(accumulator, sums, known, self.job.len);
        };
        let is_known =
            self.job.b.len() <= self.job.a.len() && known.get(self.basis.count - 1).len() >= node;
        let job = self.job.long_by_short();
        let short = Keeping {
            values: job.b,
            other_len: job.a.len(),
            role: Role::Polynomial,
            processor: self.processor,
        };
        let made = (!is_known).then(|| transformed(self.basis, short)).transpose()?;
        let spectra = made.as_ref().map_or(known, |(words, points)| Known(words, *points));
        Self { job, ..self }.pieces(accumulator, sums, spectra, L2_STRIP.next_multiple_of(step))
    }

    /// Takes `piece` coefficients at a time through all the primes.
    fn pieces<W: Residue, A: Accumulator<W>>(
        self,
        accumulator: &A,
        sums: &mut [A::Total],
        spectra: Known<W>,
        piece: usize,
    ) -> Result<A::Carry>
    where
        V: Source<W>,
    {
        let part = |start: usize, len: usize| Self {
            job: Job { first: self.job.first + start, len, ..self.job },
            ..self
        };
        let later = |start: usize| {
            move |error| match error {
                Error::Overflow { degree } => Error::Overflow { degree: start + degree },
                other => other,
            }
        };
        if sums.len() > 4 * piece && self.processor.shares(sums.len()) {
            let len = sums.len();
            let middle = (sums.len() / 2).next_multiple_of(piece);
            let (left, right) = sums.split_at_mut(middle);
            let carries = self.processor.join(
                len,
                || part(0, middle).pieces(accumulator, left, spectra, piece),
                || part(middle, len - middle).pieces(accumulator, right, spectra, piece),
            );
            return Ok(A::merge(carries.0?, right, carries.1.map_err(later(middle))?));
        }

        let longest = part(0, piece.min(sums.len())).job.lengths();
        // The last prime has the fewest roots, and is the likeliest to have no spectrum.
        let last = self.basis.count - 1;
        let [numerators, scratch] = with_prime(self.processor, last, |multiplier, _| {
            multiplier.knowing(spectra.get(last)).buffer_lens(
                self.basis.layout,
                longest,
                self.scratch,
            )
        });
        let is_stored = V::as_residues(&[]).is_none()
            && stores_residues(longest, self.basis.layout, self.scratch, size_of::<W>());
        let operands = if is_stored {
            [longest.a, if longest.is_square { 0 } else { longest.b }]
        } else {
            [0; 2]
        };
        let mut words = Vec::new();
        let mut shares = filled(0, if last > 0 { longest.len } else { 0 })?;
        let [numerators, scratch, a, b] = aligned_parts(
            &mut words,
            [numerators, scratch, operands[0], operands[1]],
            size_of_val(sums) + shares.len(),
        )?;
        let mut buffers = Buffers { numerators, scratch, operands: [a, b], shares: &mut shares };
        let mut carry = A::Carry::default();
        for (i, sums) in sums.chunks_mut(piece).enumerate() {
            let own =
                part(i * piece, sums.len()).each_prime(accumulator, sums, spectra, &mut buffers);
            carry = A::merge(carry, sums, own.map_err(later(i * piece))?);
        }
        Ok(carry)
    }

    fn each_prime<W: Residue, A: Accumulator<W>>(
        self,
        accumulator: &A,
        sums: &mut [A::Total],
        spectra: Known<W>,
        Buffers { numerators, scratch, operands, shares }: &mut Buffers<W>,
    ) -> Result<A::Carry>
    where
        V: Source<W>,
    {
        let Self { job, processor, .. } = self;
        let basis = accumulator.primes();
        let mut carry = A::Carry::default();
        let mut wrong = None;
        let mut hold_for_all = [false; 2];
        for (i, &p) in W::PRIMES[..self.basis.count].iter().enumerate() {
            processor.poll()?;
            with_prime(processor, i, |multiplier, kernel| {
                let multiplier = multiplier.knowing(spectra.get(i));
                if let [a @ [_, ..], b] = operands {
                    for (holds, (values, out)) in
                        zip(&mut hold_for_all, [(job.a, &mut **a), (job.b, b)])
                    {
                        *holds = *holds || V::write_residues(processor.set, p, values, out);
                    }
                    let job = job.on(&**a, if job.is_square { a } else { b }).stored();
                    multiplier.run(self.basis.layout, numerators, job, scratch);
                } else {
                    V::with_residues(processor.set, p, [job.a, job.b], |[a, b]| {
                        multiplier.run(self.basis.layout, numerators, job.on(a, b), scratch);
                    });
                }
                let scale = W::inverse(basis, i);
                let prime = Prime { accumulator, kernel, i, scale, processor };
                let numerators = &mut numerators[..job.len];
                let shares = shares.get_mut(..job.len);
                let own = prime.add(sums, numerators, shares.unwrap_or_default());
                carry = A::merge(core::mem::take(&mut carry), &mut [], own);
                if i + 1 >= basis && !processor.schedule.is_stopped() {
                    let len = wrong.unwrap_or(job.len);
                    wrong = accumulator
                        .first_wrong(i, kernel, &sums[..len], &numerators[..len])
                        .or(wrong);
                }
            });
        }
        wrong.map_or(Ok(carry), |degree| Err(Error::Overflow { degree }))
    }
}

/// One prime's part in the sums.
pub(super) struct Prime<'a, W, A> {
    pub accumulator: &'a A,
    pub kernel: &'a (dyn ProductKernel<W> + Sync),
    pub i: usize,
    /// Takes the product's residues to numerators.
    pub scale: W,
    pub processor: Processor<'a>,
}

impl<W: Residue, A: Accumulator<W>> Prime<'_, W, A> {
    /// There are no `shares` if this is the only prime.
    pub fn add(&self, sums: &mut [A::Total], residues: &mut [W], shares: &mut [u8]) -> A::Carry {
        // Once stopped, the kernel has left residues that are out of range.
        if self.processor.schedule.is_stopped() {
            return A::Carry::default();
        }
        if sums.len() > L1_STRIP {
            let len = sums.len();
            let middle = (sums.len() / 2).next_multiple_of(L1_STRIP);
            let (left, right) = sums.split_at_mut(middle);
            let residues = residues.split_at_mut(middle);
            let shares = shares.split_at_mut(middle.min(shares.len()));
            let carries = self.processor.join(
                len,
                || self.add(left, residues.0, shares.0),
                || self.add(right, residues.1, shares.1),
            );
            return A::merge(carries.0, right, carries.1);
        }
        if self.scale.into() != 1 {
            self.kernel.scale(residues, &self.scale);
        }
        match self.accumulator.primes() {
            basis if self.i >= basis => A::Carry::default(),
            1 if !self.accumulator.is_signed() => self.accumulator.add(0, sums, residues, &[]),
            1 => self.add_with_shares(sums, residues, &mut [0; L1_STRIP][..residues.len()]),
            _ => self.add_with_shares(sums, residues, shares),
        }
    }

    fn add_with_shares(
        &self,
        sums: &mut [A::Total],
        numerators: &[W],
        shares: &mut [u8],
    ) -> A::Carry {
        let basis = self.accumulator.primes();
        let unit_bits = share_bits(basis);
        let is_last = self.i + 1 == basis;
        let c = ((1 << (unit_bits + W::BITS + 6)) / u128::from(W::PRIMES[self.i].get())) as u32;
        let offset = if self.accumulator.is_signed() {
            (1.0 + shortfall(basis)) / 2.0
        } else {
            shortfall(basis)
        };
        // The last prime leaves the excess in place of the shares.
        let (offset, shift) = match is_last {
            true => (
                (offset * f64::from(1 << (unit_bits + FRACTION_BITS))) as u32,
                unit_bits + FRACTION_BITS,
            ),
            false => (0, FRACTION_BITS),
        };
        let earlier = if self.i == 0 { 0 } else { u8::MAX };
        let own = &mut *shares;
        vectorised(
            self.processor.set,
            #[inline(always)]
            move || {
                for (sum, &numerator) in zip(own, numerators) {
                    let share = (numerator.into() >> (W::BITS - 16)) as u32 * c;
                    *sum = (((u32::from(*sum & earlier) << FRACTION_BITS) + share + offset)
                        >> shift) as u8;
                }
            },
        );
        self.accumulator.add(self.i, sums, numerators, if is_last { shares } else { &[] })
    }
}
