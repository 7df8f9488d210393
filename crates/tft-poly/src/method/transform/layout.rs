//! Which nodes of the transform's tree a kernel multiplies on, and how lengths are rounded to them.

use tft_core::internal::Limits;

use crate::job::{Job, Lengths, Wrap};
use crate::tuning::{LEFT_OVER, LONG, MOST_NODES, OWN_TENTHS, ROUNDING_BITS, TRIVIAL_TERMS};

/// Which nodes a product takes, and how they are put together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// None: by the definition.
    Direct,
    /// The first nodes of the tree, as many as the whole product is long.
    Whole,
    /// The first nodes, on this many points, for operands that are both kept.
    Sums(usize),
    /// One cyclic product after another, along the longer operand.
    Windows {
        /// The length of each.
        node: usize,
        /// How many coefficients each gives.
        step: usize,
    },
    /// Windows from this length down, with the unwritten output as scratch.
    ShrinkingWindows(usize),
    /// The transpose of [`Self::Whole`], on this many points.
    Middle(usize),
    /// Both operands in blocks of half this node, each transformed once.
    #[cfg(feature = "alloc")]
    Blocks(usize),
    /// The one node that a product which wraps around is a residue on.
    Wrapped(Wrap),
}

#[cfg(feature = "alloc")]
impl Layout {
    /// How many points of the spectrum of `b` can serve, if the longest job takes this layout.
    pub(crate) fn kept_points(self, limits: &Limits, job: Lengths) -> usize {
        match self {
            Self::Direct | Self::Blocks(_) | Self::Wrapped(Wrap::Negacyclic) => 0,
            Self::Wrapped(Wrap::Cyclic) => job.long().next_power_of_two(),
            Self::Windows { node, .. } => node * usize::from(job.b <= job.a),
            Self::Sums(points) => points,
            Self::Whole | Self::Middle(_) | Self::ShrinkingWindows(_) => {
                round_up(limits, job.whole_len())
            }
        }
    }
}

/// The memory that a product may work in.
#[derive(Clone, Copy)]
pub enum Scratch {
    /// The caller's, and an output that is no longer than the product.
    Given(usize),
    /// What the layout asks for. For a whole product, that is at most so many tenths of its length.
    Tenths(usize),
}

impl Scratch {
    /// What a product over a ring's own kernel allocates.
    pub const OWN: Self = Self::Tenths(OWN_TENTHS);

    /// Where there is far more in memory than the words of one product.
    pub const AMPLE: Self = Self::Tenths(10);

    pub fn is_ample(self) -> bool {
        matches!(self, Self::Tenths(10..))
    }
}

/// Whether a vector kernel is done with the definition before any other method could be costed.
#[inline]
pub fn is_trivial(job: Lengths) -> bool {
    job.long() <= TRIVIAL_TERMS
}

/// Lengths are rounded to multiples of this.
#[inline]
pub fn rounding_unit(limits: &Limits, len: usize) -> usize {
    limits.min_node.max(1 << (len | 1).ilog2() >> ROUNDING_BITS)
}

/// The least rounded length that is at least `len`.
#[inline]
pub fn round_up(limits: &Limits, len: usize) -> usize {
    let mask = rounding_unit(limits, len) - 1;
    let mut rounded = len.saturating_add(mask) & !mask;
    while has_too_many_nodes(limits, rounded) {
        rounded += 1 << rounded.trailing_zeros();
    }
    rounded
}

/// Long products take any number, for the memory that they save.
#[inline]
fn has_too_many_nodes(limits: &Limits, points: usize) -> bool {
    limits.min_node > 1 && points < LONG && points.count_ones() > MOST_NODES
}

/// How many points best serve `len` terms. A few terms may be left over, for a short product.
#[inline]
pub fn best_points(limits: &Limits, len: usize) -> usize {
    let unit = rounding_unit(limits, len);
    let excess = len & (unit - 1);
    let below = len - excess;
    let above = round_up(limits, len);
    // Where the nodes are the shortest, each costs more than the points that it saves.
    let has_more_nodes =
        unit == limits.min_node && unit > 1 && below.count_ones() > above.count_ones();
    let is_few = excess <= unit / LEFT_OVER && below > 0;
    if is_few && !has_more_nodes && !has_too_many_nodes(limits, below) { below } else { above }
}

/// A job as one on polynomials whose coefficients are blocks of half a node.
pub fn blocks(job: Lengths, node: usize) -> Lengths {
    let half = node / 2;
    let blocks = job.map(|len| len.div_ceil(node / 2));
    // A product of two blocks reaches into the next block too.
    let first = (job.first / half).saturating_sub(1);
    let end = (job.first + job.len).div_ceil(half).min(blocks.whole_len());
    Job { first, len: end - first, ..blocks }
}

pub fn middle_scratch(job: Lengths, points: usize) -> usize {
    points.max(job.span()) + (1 << points.ilog2())
}
