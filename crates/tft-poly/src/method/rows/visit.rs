//! Taking the rows of one node down the tree and back, in branches that threads can share.

use tft_rings::internal::{Branch, BranchParts, Shape, Visit, spare_reals, with_split_kernel};

use crate::buffers::{collected, unwritten};
use crate::error::Result;
use crate::processor::Processor;

/// One visit to one node.
#[derive(Clone, Copy)]
pub struct NodeVisit<'a> {
    pub visit: Visit<'a>,
    pub shape: Shape,
    pub processor: Processor<'a>,
}

impl NodeVisit<'_> {
    /// Visits the node in the rows `x`.
    #[inline]
    pub fn run(self, x: &mut [f64], spare: &mut [f64]) -> Result<()> {
        let Self { visit, shape, processor } = self;
        if !processor.cuts(self.words(Branch::of(shape))) {
            with_split_kernel(processor.set, &mut |kernel| kernel.visit(visit, shape, x, spare));
            return Ok(());
        }
        let rows = x.chunks_mut(shape.stride).take(self.row_count());
        let parts =
            rows.map(|row| row[shape.start..][..shape.len].split_at_mut(shape.len / 2).into());
        self.of_branch(Branch::of(shape), &mut collected(parts)?)
    }

    fn row_count(self) -> usize {
        let [down, up] = self.shape.counts(self.visit);
        down.max(up)
    }

    fn words(self, branch: Branch) -> usize {
        2 * branch.len * self.row_count()
    }

    fn of_branch(self, branch: Branch, rows: &mut [BranchParts]) -> Result<()> {
        let Self { visit, shape, processor } = self;
        processor.poll()?;
        let words = self.words(branch);
        if !processor.cuts(words) {
            let spare = &mut unwritten(spare_reals(shape.operands * shape.rows, shape.len))?;
            with_split_kernel(processor.set, &mut |kernel| {
                kernel.visit_branch(visit, shape, branch, rows, spare)
            });
            return Ok(());
        }
        let pass = |rows: &mut [BranchParts], is_up| {
            processor.for_each(words, rows, &|row| {
                with_split_kernel(processor.set, &mut |kernel| kernel.pass(branch, row, is_up));
                processor.poll()
            })
        };
        let [down, up] = shape.counts(visit);
        pass(&mut rows[..down], false)?;

        let mut rest = collected(rows.iter_mut().map(|[re, im]| [&mut **re, &mut **im]))?;
        let mut children = alloc::vec::Vec::new();
        for child in branch.children() {
            let parts = rest.iter_mut().map(|row| {
                row.each_mut().map(|part| part.split_off_mut(..child.len).unwrap_or_default())
            });
            children.push((child, collected(parts)?));
        }
        processor.for_each(words, &mut children, &|(child, rows)| self.of_branch(*child, rows))?;
        pass(&mut rows[..up], true)
    }
}
