//! The shapes of a product in several dimensions, once they are checked.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use super::Axis;
use crate::buffers::with_capacity;
use crate::error::{Error, Result};
use crate::job::{Job, Lengths, Sliceable};

/// A place, or a step, in each of the larger operand, the filter and the result.
pub type Places = [usize; 3];

/// An axis along which the operands are multiplied.
#[derive(Clone, Copy)]
pub struct Dimension {
    /// The job along it, whose `b` is the filter. Terms that reach nothing wanted are left out.
    pub job: Lengths,
    pub steps: Places,
}

/// A batch of products of one shape, which are its *items*.
pub struct Grid {
    /// The axes of an item, outermost first, but for those that have one term in both operands.
    pub dimensions: Vec<Dimension>,
    /// The length and the steps of each axis of the batch.
    batch: Vec<(usize, Places)>,
    /// Where the first item starts.
    origin: Places,
    /// How many terms the result has.
    pub len: usize,
    /// Whether no wanted term is reached, and the other fields mean nothing.
    pub is_zero: bool,
    /// Whether the caller's first operand is the filter.
    is_swapped: bool,
}

/// Some places along one axis of an operand.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    len: usize,
}

impl Sliceable for Span {
    fn count(self) -> usize {
        self.len
    }

    fn part(self, range: Range<usize>) -> Self {
        Self { start: self.start + range.start, len: range.len() }
    }
}

/// The product of some lengths, or else the axis at which that overflows.
#[inline]
fn size(lens: impl Iterator<Item = usize> + Clone) -> Result<usize, usize> {
    if lens.clone().any(|len| len == 0) {
        return Ok(0);
    }
    lens.enumerate().try_fold(1, |size: usize, (axis, len)| size.checked_mul(len).ok_or(axis))
}

/// Refuses operands whose `lens` are not those of their `shapes`.
#[inline]
pub fn check_shapes(lens: [usize; 2], shapes: [&[usize]; 2]) -> Result<()> {
    for (operand, (len, shape)) in zip(['a', 'b'], zip(lens, shapes)) {
        let expected = size(shape.iter().copied()).ok();
        if expected != Some(len) {
            return Err(Error::WrongShape { operand, len, expected });
        }
    }
    Ok(())
}

impl Grid {
    /// The grid of operands of these `lens` and `shapes`.
    #[inline]
    pub fn new(lens: [usize; 2], shapes: [&[usize]; 2], axes: &[Axis]) -> Result<Self> {
        let [a_shape, b_shape] = shapes;
        let rank = a_shape.len();
        if rank != b_shape.len() {
            return Err(Error::UnequalRanks { a: rank, b: b_shape.len() });
        }
        if rank != axes.len() {
            return Err(Error::WrongAxisCount { len: axes.len(), rank });
        }
        check_shapes(lens, shapes)?;
        let mut out_shape = with_capacity(rank)?;
        for (axis, own) in axes.iter().enumerate() {
            let (a, b) = (a_shape[axis], b_shape[axis]);
            out_shape.push(match *own {
                Axis::Product(Range { start, end }) => {
                    end.checked_sub(start).ok_or(Error::ReversedRange { start, end })?
                }
                Axis::Batch if a == b => a,
                Axis::Batch => return Err(Error::UnequalBatches { axis, a, b }),
            });
        }
        let len = size(out_shape.iter().copied()).map_err(|axis| Error::ShapeOverflow { axis })?;
        let mut grid = Self {
            dimensions: with_capacity(rank)?,
            batch: with_capacity(rank)?,
            origin: [0; 3],
            len,
            is_zero: len == 0 || lens.contains(&0),
            is_swapped: lens[0] < lens[1],
        };
        if !grid.is_zero {
            let [a_shape, b_shape] = grid.ordered(shapes);
            grid.lay_out([a_shape, b_shape, &out_shape], axes);
        }
        Ok(grid)
    }

    #[inline]
    fn lay_out(&mut self, shapes: [&[usize]; 3], axes: &[Axis]) {
        let mut steps = [1; 3];
        for (axis, own) in axes.iter().enumerate().rev() {
            let lens = shapes.map(|shape| shape[axis]);
            if let Axis::Product(range) = own {
                let [a, b] = [lens[0], lens[1]].map(|len| Span { start: 0, len });
                let job = Job::whole(a, b).within(range.clone());
                self.is_zero |= job.len == 0;
                self.origin[0] += job.a.start * steps[0];
                self.origin[1] += job.b.start * steps[1];
                self.dimensions.extend(
                    (job.whole_len() > 1).then_some(Dimension { job: job.lengths(), steps }),
                );
            } else if lens[0] > 1 {
                self.batch.push((lens[0], steps));
            }
            zip(&mut steps, lens).for_each(|(step, len)| *step *= len);
        }
        self.dimensions.reverse();
    }

    /// The caller's operands, with the filter second.
    #[inline]
    pub fn ordered<T>(&self, [a, b]: [T; 2]) -> [T; 2] {
        if self.is_swapped { [b, a] } else { [a, b] }
    }

    /// How many items there are.
    #[inline]
    pub fn items(&self) -> usize {
        self.batch.iter().map(|(len, _)| len).product()
    }

    /// Where an item starts.
    #[inline]
    pub fn start_of(&self, mut item: usize) -> Places {
        let mut places = self.origin;
        for &(len, steps) in &self.batch {
            zip(&mut places, steps).for_each(|(place, step)| *place += item % len * step);
            item /= len;
        }
        places
    }

    /// The product over the dimensions of some count of each one's job.
    #[inline]
    pub fn volume(&self, count: impl Fn(Lengths) -> usize) -> usize {
        self.dimensions
            .iter()
            .fold(1, |volume, dimension| volume.saturating_mul(count(dimension.job)))
    }

    /// The most products that any term sums.
    #[inline]
    pub fn overlap(&self) -> usize {
        self.volume(Job::short)
    }
}
