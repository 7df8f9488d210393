//! Index arithmetic on the tree of residues.
//!
//! Node i of length L holds a polynomial modulo x^L − point(i), at positions i·L to (i + 1)·L.
//! A butterfly by point(2i) turns it into its children, 2i and 2i + 1.

use core::ops::{Mul, Neg, Range};

/// The root of unity ω^\[i\], named by its index i. It does not depend on the length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point(pub usize);

impl Point {
    /// The root 1.
    pub const ONE: Self = Self(0);

    /// The reciprocal. A reversed index is a fraction of a turn, so this negates it.
    pub fn inverse(self) -> Self {
        Self(self.0.reverse_bits().wrapping_neg().reverse_bits())
    }
}

impl Mul for Point {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0.reverse_bits().wrapping_add(other.0.reverse_bits()).reverse_bits())
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        self * Self(1)
    }
}

/// The residue modulo x^len − point(index). `len` is a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// How many coefficients the residue has.
    pub len: usize,
    /// The node's place among those of its length.
    pub index: usize,
}

impl Node {
    /// Where the node lies in the transform.
    pub fn positions(self) -> Range<usize> {
        self.index * self.len..(self.index + 1) * self.len
    }

    /// The value of x^len.
    pub fn point(self) -> Point {
        Point(self.index)
    }

    /// The multiplier of the butterfly between the children.
    pub fn twiddle(self) -> Point {
        Point(2 * self.index)
    }

    /// The two residues of half the length.
    pub fn children(self) -> [Self; 2] {
        [0, 1].map(|side| Self { len: self.len / 2, index: 2 * self.index + side })
    }
}

/// The complete subtrees that cover `len` positions from `start`: one per set bit, largest first.
/// `start` is a multiple of the largest.
pub fn subtrees(mut start: usize, mut len: usize) -> impl Iterator<Item = Node> + Clone {
    core::iter::from_fn(move || {
        let log = len.checked_ilog2()?;
        let node = Node { len: 1 << log, index: start >> log };
        start += node.len;
        len -= node.len;
        Some(node)
    })
}

/// The complete subtrees of `x`, which lies from position `start`, each with its own elements.
pub fn nodes<E>(mut x: &mut [E], start: usize) -> impl Iterator<Item = (&mut [E], Node)> {
    subtrees(start, x.len()).map_while(move |node| Some((x.split_off_mut(..node.len)?, node)))
}

/// The paper's m = ⌈log₂ ℓ⌉, for ℓ ≥ 2.
pub fn depth(len: usize) -> u32 {
    (len - 1).ilog2() + 1
}

/// The paper's k = v, …, m − 2: the levels below the root where position ℓ cuts a node.
pub fn edge_levels(len: usize) -> Range<u32> {
    len.trailing_zeros()..depth(len) - 1
}

/// Two runs of one length, whose elements meet pairwise.
pub type Runs<'a, E> = (&'a mut [E], &'a mut [E]);

/// How many positions `len` elements fill, where each position is a row of `width`.
#[inline]
pub fn positions(len: usize, width: usize) -> usize {
    if width == 1 { len } else { len / width }
}

/// The root's children, for ℓ ≥ 2: the complete low one, and what there is of the high one.
pub fn halves<E>(x: &mut [E], width: usize) -> (&mut [E], &mut [E]) {
    x.split_at_mut(width << (depth(positions(x.len(), width)) - 1))
}

/// The node that position ℓ cuts at one level. What it has past ℓ is lodged 2^(m−1) lower.
///
/// ```text
/// cut on the right:  | inner.0  outer.0 | inner.1 ℓ outer.1 |
/// cut on the left:   | inner.0 ℓ outer.0 | inner.1  outer.1 |
/// ```
pub struct Edge<'a, E> {
    /// The paper's r > 2^k: the left child is complete.
    pub cut_on_right: bool,
    /// The paper's α.
    pub twiddle: Point,
    pub inner: Runs<'a, E>,
    pub outer: Runs<'a, E>,
}

impl<'a, E> Edge<'a, E> {
    /// The edge node whose children have length 2^k, for k in [`edge_levels`].
    pub fn new(low: &'a mut [E], high: &'a mut [E], k: u32, width: usize) -> Self {
        let len = positions(low.len() + high.len(), width);
        let child = width << k;
        let q = len >> (k + 1);
        let r = len % (2 << k) * width;
        let start = high.len() - r;
        let own = &mut high[start..];
        let lodged = &mut low[start + r..start + 2 * child];
        let cut_on_right = r > child;
        let (inner, outer) = if cut_on_right {
            let (left, right) = own.split_at_mut(child);
            let (inner, outer) = left.split_at_mut(right.len());
            ((inner, right), (outer, lodged))
        } else {
            let (left, right) = lodged.split_at_mut(child - r);
            let (inner, outer) = right.split_at_mut(r);
            ((own, inner), (left, outer))
        };
        Self { cut_on_right, twiddle: Point(2 * q), inner, outer }
    }
}

/// The runs of a and of b that meet, one forwards and one backwards, in this degree of a·b.
#[inline]
pub fn meeting<'a, E>(a: &'a [E], b: &'a [E], degree: usize) -> (&'a [E], &'a [E]) {
    let (a_end, b_end) = (a.len().min(degree + 1), b.len().min(degree + 1));
    let a = &a[degree + 1 - b_end..a_end];
    (a, &b[degree + 1 - a_end..][..a.len()])
}

/// The pairs of coefficients whose products add up to the one of this degree, within a·b.
#[inline]
pub fn terms<'a, E>(a: &'a [E], b: &'a [E], degree: usize) -> impl Iterator<Item = (&'a E, &'a E)> {
    let (a, b) = meeting(a, b, degree);
    (0..a.len()).map(move |i| (&a[i], &b[a.len() - 1 - i]))
}

/// Swaps each element of a power-of-two slice with the one at its bit-reversed index.
pub fn reverse_order<E>(x: &mut [E]) {
    reversed_pairs(x.len(), |i, j| x.swap(i, j));
}

/// Visits each index i below a power of two whose bits, reversed, are some j > i.
#[inline]
pub fn reversed_pairs(len: usize, mut visit: impl FnMut(usize, usize)) {
    let bits = len.ilog2();
    if bits == 0 {
        return;
    }
    // The top and bottom bits vary fastest, so that both sides of the swaps use whole cache lines.
    let tile = (bits / 2).min(3);
    let reversed = |i: usize| i.reverse_bits() >> (usize::BITS - bits);
    let [bottoms, tops]: [[usize; 8]; 2] =
        [0, bits - tile].map(|shift| core::array::from_fn(|i| reversed(i << shift)));
    for middle in (0..len >> tile).step_by(1 << tile) {
        let mirrored = reversed(middle);
        for (top, low) in tops[..1 << tile].iter().enumerate() {
            for (bottom, high) in bottoms[..1 << tile].iter().enumerate() {
                let i = top << (bits - tile) | middle | bottom;
                let j = high | mirrored | low;
                if i < j {
                    visit(i, j);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_multiply_as_exponents_add() {
        let exponent = |point: Point| point.0.reverse_bits() >> (usize::BITS - 5);
        for (v, w) in (0..1024).map(|i| (Point(i / 32), Point(i % 32))) {
            assert_eq!(exponent(v * w), (exponent(v) + exponent(w)) % 32);
            assert_eq!(v * v.inverse(), Point::ONE);
            assert_eq!(exponent(-v), (exponent(v) + 16) % 32);
        }
    }

    #[test]
    fn subtrees_tile_the_length_without_overflow() {
        for len in (0..200).chain([usize::MAX / 2, usize::MAX / 2 + 1, usize::MAX]) {
            let mut end = 0;
            for node in subtrees(0, len) {
                assert_eq!(node.positions().start, end);
                end = node.positions().end;
            }
            assert_eq!(end, len);
            assert_eq!(subtrees(0, len).count(), len.count_ones() as usize);
        }
    }

    #[test]
    fn edges_pair_the_positions_that_the_paper_pairs() {
        for len in 2..=200_usize {
            let mut positions: [usize; 200] = core::array::from_fn(|i| i);
            let lodged = |i| if i < len { i } else { i - len.next_power_of_two() / 2 };
            for k in edge_levels(len) {
                let (low, high) = halves(&mut positions[..len], 1);
                let Edge { inner, outer, twiddle, .. } = Edge::new(low, high, k, 1);
                let start = twiddle.0 << k;
                assert!(start < len && len < start + (2 << k));
                let side = |start| (start..start + (1 << k)).map(lodged);
                assert_eq!(inner.0.len(), inner.1.len());
                assert!(inner.0.iter().chain(&*outer.0).copied().eq(side(start)));
                assert!(inner.1.iter().chain(&*outer.1).copied().eq(side(start + (1 << k))));
            }
        }
    }

    #[test]
    fn reverse_order_reverses_the_bits() {
        for bits in 0..=9 {
            let mut x: [usize; 512] = core::array::from_fn(|i| i);
            reverse_order(&mut x[..1 << bits]);
            for (i, &found) in x[..1 << bits].iter().enumerate() {
                assert_eq!(found, (0..bits).fold(0, |j, bit| 2 * j + (i >> bit & 1)));
            }
        }
    }
}
