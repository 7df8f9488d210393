//! The ways to pack coefficients of several words into words: in *pieces* of 27 bits to residues, or
//! each in a *slot* of one big integer.

mod definition;
pub mod kronecker;
mod operand;
mod residues;

use super::limbs::LimbMethod;
use super::primes::Basis;
use crate::error::Result;
use crate::job::Job;
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::WordSpectra;
pub use operand::{BigJob, Bigs, Made, Output, to_magnitude};

/// How big coefficients become words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// Each has limbs of its own, which the definition multiplies.
    Flat,
    /// Each has a residue modulo several narrow primes.
    Residues(Basis),
    /// Each takes this many bits of one big integer.
    Kronecker(u64, LimbMethod),
}

pub fn offer(planner: &mut Planner<Packing>, big: &BigJob) {
    let handling = planner.costs.other.coefficient * (big.job.a + big.own_b() + big.job.len) as f64;
    if planner.goal.is_plain() && planner.considers(handling) {
        planner.after(
            handling,
            |flat| flat,
            |planner| definition::offer(planner, Packing::Flat, big),
        );
        planner.after(handling, Packing::Residues, |planner| residues::offer(planner, big));
        let packing = |(slot, method)| Packing::Kronecker(slot, method);
        planner.after(handling, packing, |planner| kronecker::offer(planner, big));
    }
}

pub fn multiply(
    packing: Packing,
    job: Job<Bigs>,
    spectra: &WordSpectra,
    processor: Processor,
    output: Output,
) -> Result<()> {
    match packing {
        Packing::Flat => definition::multiply(job, processor, output.emit),
        Packing::Residues(basis) => {
            residues::multiply(job, basis, spectra.in_slot(None), processor, output)
        }
        Packing::Kronecker(slot, method) => kronecker::multiply(
            job,
            slot,
            method,
            spectra.in_slot(Some(slot)),
            processor,
            output.emit,
        ),
    }
}

/// Transforms `b` for products with up to `a_len` terms, the longest of which takes this packing.
#[inline]
pub fn keep(packing: Packing, a_len: usize, b: Bigs, processor: Processor) -> Result<WordSpectra> {
    match packing {
        Packing::Flat => Ok(WordSpectra::default()),
        Packing::Residues(basis) => residues::keep(basis, a_len, b, processor),
        Packing::Kronecker(slot, method) => kronecker::keep(slot, method, a_len, b, processor),
    }
}
