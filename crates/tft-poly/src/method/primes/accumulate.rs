//! A product of words modulo one prime after another: its pieces, and their buffers.

use alloc::vec::Vec;
use core::iter::zip;

use super::combine::{Accumulator, Combiner, group_shape, shares_len};
use super::family::{Basis, Residue, with_prime};
use super::residues::Source;
use super::spectra::{Known, transformed};
use crate::buffers::{aligned_len, aligned_parts, aligned_within, zeroed};
use crate::error::{Error, Result};
use crate::job::{Job, Lengths};
use crate::method::requests::{Keeping, Product};
use crate::method::transform::{Layout, Role, Scratch};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::{FREE_SCRATCH, L2_STRIP};

/// Whether the operands' residues are written out for each prime. If not, they are made as they
/// are read, once for each node, which takes no memory.
pub fn stores_residues(job: Lengths, layout: Layout, scratch: Scratch, word: usize) -> bool {
    // The operands, the numerators and the scratch each take about a word per coefficient.
    layout == Layout::Whole
        && (job.whole_len() <= FREE_SCRATCH / (3 * word + 1) || scratch.is_ample())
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
    /// A row of `stride` words for each prime of a group.
    residues: &'a mut [W],
    stride: usize,
    /// The lengths of the scratch, and of the operands' residues if they are to be stored.
    lens: [usize; 3],
    /// Where those lie, unless it is within the sums.
    spare: Option<&'a mut [W]>,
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
        self.processor.enter(self.job.len, || self.by_layout(accumulator, sums))
    }

    fn by_layout<W: Residue, A: Accumulator<W>>(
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
        let later = |start: usize| move |error: Error| error.counted_from(start);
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
        let [row_len, scratch] = with_prime(self.processor, last, |multiplier, _| {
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
        let lens = [scratch, operands[0], operands[1]];
        let spare_len = aligned_len::<W>(&lens);
        let is_lent = self.basis.count == accumulator.primes()
            && piece >= sums.len()
            && bytemuck::try_cast_slice::<_, W>(sums).is_ok_and(|words| words.len() >= spare_len)
            && group_shape::<W, A::Total>(self.basis.count, row_len, FREE_SCRATCH)[0]
                == self.basis.count;
        let taken = if is_lent { 0 } else { size_of::<W>() * spare_len + longest.len };
        let [group, stride] = group_shape::<W, A::Total>(
            accumulator.primes(),
            row_len,
            FREE_SCRATCH.saturating_sub(taken),
        );
        let mut words = Vec::new();
        let mut shares =
            zeroed(shares_len::<W, A::Total>(accumulator.primes(), group, longest.len))?;
        let [residues, spare] = aligned_parts(
            &mut words,
            [group * stride, if is_lent { 0 } else { spare_len }],
            size_of_val(sums) + shares.len(),
        )?;
        let mut buffers = Buffers {
            residues,
            stride,
            lens,
            spare: (!is_lent).then_some(spare),
            shares: &mut shares,
        };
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
        Buffers { residues, stride, lens, spare, shares }: &mut Buffers<W>,
    ) -> Result<A::Carry>
    where
        V: Source<W>,
    {
        let Self { job, processor, basis: Basis { count, layout }, .. } = self;
        let mut hold_for_all = [false; 2];
        let mut multiply = |i: usize, row: &mut [W], sums: &mut [A::Total]| {
            let spare = spare.as_deref_mut().unwrap_or_else(|| bytemuck::cast_slice_mut(sums));
            let [scratch, a, b] = aligned_within(spare, *lens);
            let p = W::PRIMES[i];
            with_prime(processor, i, |multiplier, _| {
                let multiplier = multiplier.knowing(spectra.get(i));
                if a.is_empty() {
                    return V::with_residues(processor.set, p, [job.a, job.b], |[a, b]| {
                        multiplier.run(layout, row, job.on(a, b), scratch);
                    });
                }
                for (holds, (values, out)) in
                    zip(&mut hold_for_all, [(job.a, &mut *a), (job.b, &mut *b)])
                {
                    *holds = *holds || V::store_residues(processor, p, values, out);
                }
                multiplier.run(
                    layout,
                    row,
                    job.on(&*a, if job.is_square { a } else { b }).stored(),
                    scratch,
                );
            });
            0..job.len
        };
        let shares = shares.get_mut(..job.len).unwrap_or_default();
        Combiner { accumulator, processor }.run(
            count,
            sums,
            (residues, *stride),
            shares,
            &mut multiply,
        )
    }
}
