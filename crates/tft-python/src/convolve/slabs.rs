//! Cutting a product along its first axis, so that an operand of another type is converted a slab at a time, in cache.

use std::ops::Range;

use tft_poly::Axis;

use super::window::Region;

/// A slab has about this many terms at least. That makes NumPy's overheads small, and stays in L2 as doubles.
const LEAST_TERMS: usize = 1 << 14;

/// A slab has this many times the rows that it shares with the next, at least.
const OVERLAP_RATIO: usize = 32;

/// Part of a product.
pub struct Slab {
    /// Which values of each flat operand it takes.
    pub operands: [Range<usize>; 2],
    pub region: Region,
}

/// The number of terms in a region of operands of these lengths, and its slabs in order, if there are several.
pub fn slabs(region: &Region, lens: [usize; 2]) -> Option<(usize, impl Iterator<Item = Slab>)> {
    let (rows, wanted, row_len) = match region {
        Region::Line(range) => (lens, range.clone(), 1),
        Region::Grid { shapes, axes } => {
            let (Axis::Product(range), inner) = axes.split_first()? else { return None };
            let lens = inner.iter().zip(&shapes[0][1..]).map(|(axis, &len)| match axis {
                Axis::Product(range) => range.len(),
                _ => len,
            });
            ([shapes[0][0], shapes[1][0]], range.clone(), { lens }.try_fold(1, usize::checked_mul)?)
        }
        Region::Wrapped { .. } => return None,
    };
    let long = usize::from(rows[0] < rows[1]);
    let overlap = rows[1 - long].checked_sub(1)?;
    let step = LEAST_TERMS.div_ceil(row_len.max(1)).max(overlap.saturating_mul(OVERLAP_RATIO));
    let len = wanted.len().checked_mul(row_len)?;
    let slab = move |start: usize| {
        let end = wanted.end.min(start + step);
        let taken = start.saturating_sub(overlap).min(rows[long])..end.min(rows[long]);
        let own = start - taken.start..end - taken.start;
        let mut operands = lens.map(|len| 0..len);
        operands[long] =
            taken.start * (lens[long] / rows[long])..taken.end * (lens[long] / rows[long]);
        let mut region = region.clone();
        match &mut region {
            Region::Grid { shapes, axes } => {
                (shapes[long][0], axes[0]) = (taken.len(), Axis::Product(own))
            }
            line => *line = Region::Line(own),
        }
        Slab { operands, region }
    };
    (wanted.len() / 2 > step).then(|| (len, (wanted.start..wanted.end).step_by(step).map(slab)))
}
