//! How a kernel reads a factor.

use core::ops::Range;

use crate::index::Node;

/// The plain coefficients of a factor.
pub enum Operand<'a, E> {
    /// In a slice.
    Stored(&'a [E]),
    /// Made a run at a time as they are read, so that a converted operand takes no memory.
    Made {
        /// Fills a slice with the values from an index on.
        source: &'a (dyn Fn(usize, &mut [E]) + Sync),
        /// The index of the first coefficient.
        start: usize,
        /// How many there are.
        len: usize,
    },
}

impl<E> Clone for Operand<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Operand<'_, E> {}

impl<E> Operand<'_, E> {
    /// How many coefficients there are.
    #[inline]
    pub fn count(self) -> usize {
        match self {
            Self::Stored(values) => values.len(),
            Self::Made { len, .. } => len,
        }
    }

    /// The coefficients in `range`, as far as there are any.
    #[inline]
    pub fn part(self, range: Range<usize>) -> Self {
        let end = range.end.min(self.count());
        let first = range.start.min(end);
        match self {
            Self::Stored(values) => Self::Stored(&values[first..end]),
            Self::Made { source, start, .. } => {
                Self::Made { source, start: start + first, len: end - first }
            }
        }
    }

    /// The coefficients as a slice. Those that must be made go to the start of `spare`.
    #[inline]
    pub fn read<'s>(self, spare: &'s mut [E]) -> &'s [E]
    where
        Self: 's,
    {
        match self {
            Self::Stored(values) => values,
            Self::Made { source, start, len } => {
                source(start, &mut spare[..len]);
                &spare[..len]
            }
        }
    }
}

/// A plain polynomial's residue on a node: column j is Σ c^r·`plain[j + r·len]`, for x^len = c.
pub struct Fold<'a, E> {
    /// The coefficients.
    pub plain: Operand<'a, E>,
    /// The modulus.
    pub node: Node,
}

impl<E> Clone for Fold<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Fold<'_, E> {}

impl<'a, E> Fold<'a, E> {
    /// The residue of `plain`, if it is given, on the node `x`.
    pub fn onto(x: &[E], plain: Option<Operand<'a, E>>, index: usize) -> Option<Self> {
        plain.map(|plain| Self { plain, node: Node { len: x.len(), index } })
    }

    /// The fold whose first columns are this one's from `columns` on.
    #[inline]
    pub fn skip(self, columns: usize) -> Self {
        Self { plain: self.plain.part(columns..usize::MAX), ..self }
    }

    /// The first `width` columns of each row, from the top row down. Only the top one can be short.
    #[inline]
    pub fn rows(self, width: usize) -> impl Iterator<Item = Operand<'a, E>> {
        let plain = self.plain;
        let shift = self.node.len.trailing_zeros();
        let count = (plain.count() + self.node.len - 1) >> shift;
        (0..count).rev().map(move |row| plain.part(row << shift..(row << shift) + width))
    }
}
