//! An operand's spectra modulo several primes, made once and kept.

use alloc::vec::Vec;

use super::family::{Basis, Family, Primes, Residue, with_prime};
use super::residues::Source;
use crate::buffers::unwritten;
use crate::error::Result;
use crate::method::requests::Keeping;
use crate::spectra::WordSpectra;

/// The spectra modulo one family, each on so many points.
#[derive(Clone, Copy)]
pub struct Known<'a, W>(pub &'a [W], pub usize);

impl<'a, W: Residue> Known<'a, W> {
    pub fn of(spectra: &'a WordSpectra) -> Self {
        Self(W::words(spectra), spectra.points)
    }

    /// The spectrum modulo prime `i`, or nothing.
    pub fn get(self, i: usize) -> &'a [W] {
        self.0.get(i * self.1..(i + 1) * self.1).unwrap_or_default()
    }
}

#[inline]
pub fn keep<V: Source<u32> + Source<u64>>(
    (family, basis): Primes,
    operand: Keeping<V>,
) -> Result<WordSpectra> {
    match family {
        Family::Narrow => keep_narrow(basis, operand),
        Family::Wide => transformed(basis, operand).map(|(wide, points)| WordSpectra {
            points,
            wide,
            ..Default::default()
        }),
    }
}

#[inline]
pub fn keep_narrow<V: Source<u32>>(basis: Basis, operand: Keeping<V>) -> Result<WordSpectra> {
    transformed(basis, operand).map(|(narrow, points)| WordSpectra {
        points,
        narrow,
        ..Default::default()
    })
}

/// The spectra, one after another, and how many points each has.
pub fn transformed<V: Source<W>, W: Residue>(
    Basis { count, layout }: Basis,
    operand: Keeping<V>,
) -> Result<(Vec<W>, usize)> {
    let Keeping { values, role, processor, .. } = operand;
    let set = processor.set;
    let points = layout.kept_points(&W::limits(set, count - 1), operand.job());
    let mut words = unwritten(points.saturating_mul(count))?;
    for (i, x) in words.chunks_mut(points.max(1)).enumerate() {
        with_prime(processor, i, |multiplier, _| {
            V::with_residues(set, W::PRIMES[i], [values; 2], |[values, _]| {
                multiplier.write_spectrum(x, values, role);
            });
        });
    }
    Ok((words, points))
}
