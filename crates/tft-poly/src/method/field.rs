//! Words modulo a prime that has roots of unity, on that prime's own kernel.

use alloc::boxed::Box;
use alloc::vec::Vec;

use tft_core::Ring;
use tft_core::internal::Operand;
use tft_rings::internal::Modulus;
use tft_rings::{Fp32, Fp64, InstructionSet};

use super::orders::{Keeping, Product, Sum};
use super::primes::Source;
use super::transform::{KernelModel, Layout, Multiplier, Scratch};
use crate::RingError;
use crate::buffers::collected;
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::plan::costs::Costs;
use crate::spectra::Spectra;
use crate::threads::Processor;
use crate::tuning::MIN_TWO_ADICITY;

/// The field, in the narrowest words that hold it.
#[derive(Clone, Debug)]
pub enum Field {
    Narrow(Box<Fp32>),
    Wide(Box<Fp64>),
}

impl Field {
    /// Z/mZ for m > 0, if it is a field whose transforms are of use.
    pub fn new(m: u64) -> Option<Self> {
        match u32::try_from(m) {
            _ if (m - 1).trailing_zeros() < MIN_TWO_ADICITY => None,
            Ok(p) => boxed(|| Fp32::new(p)).ok().map(Self::Narrow),
            Err(_) => boxed(|| Fp64::new(m)).ok().map(Self::Wide),
        }
    }

    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, RingError> {
        Ok(match self {
            Self::Narrow(field) => Self::Narrow(boxed(|| field.with_instruction_set(ceiling))?),
            Self::Wide(field) => Self::Wide(boxed(|| field.with_instruction_set(ceiling))?),
        })
    }

    pub fn offer(&self, planner: &mut Planner<Layout>, job: Lengths, spectra: &Spectra<u64>) {
        let model = match self {
            Self::Wide(field) => model(&**field, planner.costs),
            // Each coefficient is widened in the end, which costs about what narrowing one does.
            Self::Narrow(field) => KernelModel {
                making: Some(2.0 * planner.costs.other.reading),
                ..model(&**field, planner.costs)
            },
        };
        let known = spectra.own().len() + spectra.narrowed().len();
        model.knowing(known, planner.goal).offer(planner, job, Scratch::OWN);
    }

    pub fn multiply(&self, layout: Layout, product: Product<u64>) -> Result<Vec<u64>> {
        let Product { job, spectra, processor } = product;
        match self {
            Self::Wide(field) => with_multiplier(&**field, processor, |multiplier| {
                multiplier.knowing(spectra.own()).product(layout, job.stored(), Scratch::OWN)
            }),
            Self::Narrow(field) => widened(with_multiplier(&**field, processor, |multiplier| {
                let (multiplier, p) = (multiplier.knowing(spectra.narrowed()), modulus(field));
                u64::with_residues(processor.set, p, [job.a, job.b], |[a, b]| {
                    multiplier.product(layout, job.on(a, b), Scratch::OWN)
                })
            })?),
        }
    }

    #[inline]
    pub fn keep(&self, layout: Layout, operand: Keeping<u64>) -> Result<Spectra<u64>> {
        let Keeping { values, other_len, role, set } = operand;
        match self {
            Self::Wide(field) => with_multiplier(&**field, Processor::serial(set), |multiplier| {
                multiplier.keep(layout, other_len, Operand::Stored(values), role).map(Spectra::Own)
            }),
            Self::Narrow(field) => {
                with_multiplier(&**field, Processor::serial(set), |multiplier| {
                    u64::with_residues(set, modulus(field), [values; 2], |[values, _]| {
                        multiplier.keep(layout, other_len, values, role).map(Spectra::Narrowed)
                    })
                })
            }
        }
    }

    #[inline]
    pub fn sum(&self, sum: Sum<u64>) -> Result<Vec<u64>> {
        let (role, wanted, processor) = (sum.role, sum.wanted.clone(), Processor::serial(sum.set));
        match self {
            Self::Wide(field) => with_multiplier(&**field, processor, |multiplier| {
                sum.with_pairs(Spectra::own, |pairs| multiplier.sum(pairs, role, wanted))
            }),
            Self::Narrow(field) => widened(with_multiplier(&**field, processor, |multiplier| {
                sum.with_pairs(Spectra::narrowed, |pairs| multiplier.sum(pairs, role, wanted))
            })?),
        }
    }
}

/// A field holds its tables inline, so it is on the stack only for as long as this takes.
#[inline(never)]
fn boxed<F>(make: impl FnOnce() -> Result<F, RingError>) -> Result<Box<F>, RingError> {
    make().map(Box::new)
}

fn modulus(field: &Fp32) -> Modulus {
    Modulus::new(field.modulus().into())
}

fn widened(halves: Vec<u32>) -> Result<Vec<u64>> {
    collected(halves.into_iter().map(u64::from))
}

fn model(field: &impl Ring, costs: &Costs) -> KernelModel {
    let internals = field.internals();
    KernelModel::new(costs.ring(&internals.elements), internals.kernel.expect(HAS_KERNEL).limits())
}

fn with_multiplier<R: Ring<Elem: Send + Sync>, T>(
    field: &R,
    processor: Processor,
    work: impl FnOnce(Multiplier<R::Elem>) -> T,
) -> T {
    let internals = field.internals();
    let (costs, kernel) =
        (Costs::of(processor.set).ring(&internals.elements), internals.kernel.expect(HAS_KERNEL));
    processor.threads.with_kernel(kernel, |kernel| work(Multiplier::new(kernel, &costs)))
}

const HAS_KERNEL: &str = "a word field has a kernel";
