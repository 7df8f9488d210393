//! Real coefficients as one row, which is not rounded.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::buffers::{unwritten, zeroed};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::requests::{Keeping, Product};
use crate::method::rows::{Entries, Model, Nodes, Rows, Terms, floor};
use crate::method::scaling::{Float, Scaling, are_ordinary};
use crate::plan::{Goal, Planner};
use crate::processor::Processor;
use crate::spectra::{RowSpectra, Spectra};

pub fn offer(planner: &mut Planner<Nodes>, job: Lengths, known: Option<&RowSpectra>) {
    let costs = &planner.costs.other;
    if planner.considers(floor(costs, costs.reals, job)) {
        let model = Model {
            costs,
            rows: 1,
            longest: usize::MAX / 16,
            overhead: costs.reals,
            cutting: costs.real_pass,
            gathering: 2.0 * costs.real_pass,
        };
        let is_factor = planner.goal == Goal::Factor;
        let is_known = |period| is_factor || known.is_some_and(|known| known.period == period);
        model.layouts(job, is_known, |nodes, cost| planner.offer(nodes, cost));
    }
}

fn rows(nodes: Nodes, processor: Processor) -> Rows {
    Rows { entries: Entries::Reals, count: 1, period: nodes.period, processor }
}

/// What [`Terms`] copies some `values` with.
fn writer(values: &[f64]) -> impl Fn(usize, usize, &mut [f64]) + Sync {
    |_, first, out| out.copy_from_slice(&values[first..][..out.len()])
}

#[inline]
pub fn keep(nodes: Nodes, operand: Keeping<f64>) -> Result<Spectra<f64>> {
    let Keeping { values, processor, .. } = operand;
    // Windows would transform the other operand.
    if values.len() > nodes.period {
        return Ok(Spectra::None);
    }
    let terms = Terms { write: &writer(values), first: 0, len: values.len() };
    Ok(Spectra::Row(Box::new(rows(nodes, processor).keep(terms)?)))
}

/// Multiplies the operands as they are, and then scaled if that has left the range of floats.
#[inline]
pub fn multiply(
    nodes: Nodes,
    Product { job, spectra, processor }: Product<f64>,
) -> Result<Vec<f64>> {
    let mut out = unwritten(job.len)?;
    if are_ordinary(job) && write_unscaled(nodes, processor, job, spectra.row(), &mut out)? {
        return Ok(out);
    }
    let Some(scaling) = Scaling::of(job) else {
        return write_unscaled(nodes, processor, job, spectra.row(), &mut out).map(|_| out);
    };
    let mut a = zeroed(job.a.len())?;
    let mut b = zeroed(job.b.len())?;
    scaling.apply(0, job.a, &mut a);
    scaling.apply(1, job.b, &mut b);
    write_unscaled(nodes, processor, job.on(&a, &b), None, &mut out)?;
    scaling.undo(&mut out);
    Ok(out)
}

/// Writes the job's coefficients, and tells whether all are finite.
#[inline]
fn write_unscaled(
    nodes: Nodes,
    processor: Processor,
    job: Job<&[f64]>,
    known: Option<&RowSpectra>,
    mut out: &mut [f64],
) -> Result<bool> {
    if let Some(middle) = nodes.middle(job.lengths(), processor) {
        let [first, second] = job.split_at(middle);
        let (left, right) = out.split_at_mut(middle);
        let half = |job, out| write_unscaled(nodes, processor, job, known, out);
        let (left, right) = processor.join(job.len, || half(first, left), || half(second, right));
        return Ok(left? & right?);
    }
    let [a, b] = &[job.a, job.b].map(writer);
    let terms = job.on(
        Terms { write: a, first: 0, len: job.a.len() },
        Terms { write: b, first: 0, len: job.b.len() },
    );
    let mut is_finite = true;
    rows(nodes, processor).multiply(terms, nodes.step, known, &mut |rows| {
        is_finite &= f64::all_finite(processor.set, rows[0]);
        out.split_off_mut(..rows[0].len()).unwrap_or_default().copy_from_slice(rows[0]);
    })?;
    Ok(is_finite)
}
