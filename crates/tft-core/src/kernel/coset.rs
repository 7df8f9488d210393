//! The arithmetic of cosets.

use core::iter::zip;

use super::transform::ForwardKernel;

/// Rows are multiplied in strips of about this many elements, which stay in cache. Each strip works
/// out its own first multiplier, so that threads change nothing, and floats gather little error.
pub const STRIP: usize = 1 << 14;

/// Row i is multiplied by first·ratio^i. Both are canonical.
#[allow(missing_docs, reason = "the line above tells")]
pub struct Powers<E> {
    pub first: E,
    pub ratio: E,
}

/// What cosets need beyond the transforms' arithmetic. Values are in the working form.
pub trait CosetKernel<E>: ForwardKernel<E> {
    /// Takes the working form to canonical values.
    fn export(&self, x: &mut [E]);

    /// Multiplies the rows from number `start` on by their powers.
    fn scale_rows(&self, x: &mut [E], start: usize, width: usize, powers: &Powers<E>);

    /// Multiplies all rows by their powers, and writes them to `copy` too, unless that is empty.
    fn scale_and_copy(&self, x: &mut [E], mut copy: &mut [E], width: usize, powers: &Powers<E>)
    where
        E: Clone,
    {
        for (start, x) in strips(x, width) {
            self.scale_rows(x, start, width, powers);
            copy.split_off_mut(..x.len()).into_iter().for_each(|copy| copy.clone_from_slice(x));
        }
    }

    /// Sets `out` to `x`.
    fn copy(&self, out: &mut [E], x: &mut [E])
    where
        E: Clone,
    {
        out.clone_from_slice(x);
    }
}

/// Each strip, with the number of its first row.
pub fn strips<E>(x: &mut [E], width: usize) -> impl Iterator<Item = (usize, &mut [E])> {
    let rows = STRIP.div_ceil(width);
    zip((0..).step_by(rows), x.chunks_mut(rows * width))
}
