//! How an item is cut into tiles, and how a tile is laid out in one dimension.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use super::grid::{Dimension, Grid};
use crate::job::real;
use crate::strided::Stretch;
use crate::tuning::{LEAST_TILE, TILE_GROWTH};

/// One dimension of a tiling.
#[derive(Clone, Copy)]
struct Cut {
    dimension: Dimension,
    /// How many terms of the larger operand a tile has.
    piece: usize,
    /// The step to the next term in a tile's layout.
    step: usize,
}

impl Cut {
    #[inline]
    fn count(self) -> usize {
        self.dimension.job.a.div_ceil(self.piece)
    }

    /// The length of a row. What a product has past that falls on terms of the next row that are not wanted.
    #[inline]
    fn period(self) -> usize {
        let job = self.dimension.job;
        if self.piece < job.a { self.piece + job.b - 1 } else { job.period() }
    }
}

/// Tiles of one size.
#[derive(Clone)]
pub struct Tiling {
    cuts: Vec<Cut>,
}

/// Some terms, and where they go in another layout.
pub struct Transfer {
    /// Where they start in the caller's layout.
    pub start: usize,
    pub axes: Vec<Stretch>,
}

/// The work on one tile.
pub struct Tile {
    /// From the larger operand to the tile.
    pub gathering: Transfer,
    /// How many terms the tile has, as it is laid out.
    pub len: usize,
    /// The terms of its product with the filter, from the first that is wanted to the last.
    pub wanted: Range<usize>,
    /// From those to the result.
    pub scattering: Transfer,
}

impl Tiling {
    /// Tiles with rows of about `ratio` times the filter's degree. With an infinite one, there is one tile.
    #[inline]
    pub fn new(grid: &Grid, ratio: f64) -> Self {
        let mut cuts = Vec::from_iter(grid.dimensions.iter().map(|&dimension| Cut {
            dimension,
            piece: 0,
            step: 0,
        }));
        let mut step: usize = 1;
        // Axes along which the filter has one term come outermost, where they do not stretch it. They fill small tiles.
        for is_outer in [false, true] {
            for cut in cuts.iter_mut().rev().filter(|cut| (cut.dimension.job.b == 1) == is_outer) {
                let job = cut.dimension.job;
                let most = match is_outer && ratio.is_finite() {
                    true => LEAST_TILE.div_ceil(step),
                    false => ((ratio - 1.0) * real(job.b.max(2) - 1)) as usize,
                };
                cut.piece = job.a.div_ceil(job.a.div_ceil(most.max(1)));
                cut.step = step;
                step = step.saturating_mul(cut.period());
            }
        }
        Self { cuts }
    }

    /// Tilings with ever larger tiles, up to the largest that differ.
    #[inline]
    pub fn candidates(grid: &Grid) -> impl Iterator<Item = Self> {
        let most = grid
            .dimensions
            .iter()
            .filter(|own| own.job.b > 1)
            .map(|own| real(own.job.a) / real(own.job.b - 1));
        let most = most.fold(1.0, f64::max) + 1.0;
        let ratios = core::iter::successors(Some(2.0), move |&ratio| {
            (ratio < most).then_some(ratio * TILE_GROWTH)
        });
        ratios.map(|ratio| Self::new(grid, ratio))
    }

    /// How many tiles an item has.
    #[inline]
    pub fn count(&self) -> usize {
        self.cuts.iter().map(|cut| cut.count()).product()
    }

    /// How many terms a box of some `extent` along each axis spans in a tile's layout.
    #[inline]
    fn span(&self, extent: impl Fn(&Cut) -> usize) -> usize {
        self.cuts
            .iter()
            .fold(1, |len, cut| len.saturating_add((extent(cut) - 1).saturating_mul(cut.step)))
    }

    /// The most terms that a tile has, as it is laid out.
    #[inline]
    pub fn tile_len(&self) -> usize {
        self.span(|cut| cut.piece)
    }

    /// How many terms the filter has, as it is laid out.
    #[inline]
    pub fn filter_len(&self) -> usize {
        self.span(|cut| cut.dimension.job.b)
    }

    /// The axes that take the filter to a tile's layout.
    #[inline]
    pub fn filter_axes(&self) -> Vec<Stretch> {
        let axis = |&Cut { dimension, step, .. }| Stretch {
            len: dimension.job.b,
            to: step,
            from: dimension.steps[1],
        };
        self.cuts.iter().map(axis).filter(|axis| axis.len > 1).collect()
    }

    /// Tile `number`, in the order of the larger operand.
    #[inline]
    pub fn tile(&self, mut number: usize) -> Tile {
        let blank = || Transfer {
            start: 0,
            axes: alloc::vec![Stretch { len: 1, to: 1, from: 1 }; self.cuts.len()],
        };
        let mut tile = Tile { gathering: blank(), len: 1, wanted: 0..1, scattering: blank() };
        let axes = zip(&mut tile.gathering.axes, &mut tile.scattering.axes);
        for (&cut, (gathering, scattering)) in zip(&self.cuts, axes).rev() {
            let Cut { dimension: Dimension { job, steps }, piece, step } = cut;
            let start = number % cut.count() * piece;
            let len = piece.min(job.a - start);
            number /= cut.count();
            *gathering = Stretch { len, to: step, from: steps[0] };
            tile.gathering.start += start * steps[0];
            tile.len += (len - 1) * step;

            // Each term of the operand reaches a wanted one, so these are not empty.
            let degrees = start.max(job.first)..(start + len + job.b - 1).min(job.first + job.len);
            *scattering = Stretch { len: degrees.len(), to: steps[2], from: step };
            tile.scattering.start += (degrees.start - job.first) * steps[2];
            tile.wanted.start += (degrees.start - start) * step;
            tile.wanted.end += (degrees.end - 1 - start) * step;
        }
        tile
    }
}
