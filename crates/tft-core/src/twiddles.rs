//! Algorithm 2: twiddles in constant space.

use crate::index::{Point, depth, subtrees};
use crate::ring::Ring;

/// The value of a point, by square and multiply. `None` stands for 1, which costs no product.
pub fn twiddle<R: Ring + ?Sized>(ring: &R, point: Point) -> Option<R::Twiddle> {
    let top = point.0.checked_ilog2()?;
    let mut root = ring.root(top + 1);
    let mut product = root.clone();
    for bit in (point.0.trailing_zeros()..top).rev() {
        root = ring.mul_twiddles(&root, &root);
        if point.0 >> bit & 1 == 1 {
            product = ring.mul_twiddles(&product, &root);
        }
    }
    Some(product)
}

/// The source of the pairs (i, ω^±\[2i\]) for every level of one transform.
pub struct Pairs<'a, R: Ring + ?Sized> {
    ring: &'a R,
    inverse: bool,
    depth: u32,
    /// The paper's ω^(n/2^m), or its inverse.
    root: R::Twiddle,
}

impl<'a, R: Ring + ?Sized> Pairs<'a, R> {
    /// For a transform of length `len` ≥ 2.
    pub fn new(ring: &'a R, len: usize, inverse: bool) -> Self {
        let depth = depth(len);
        let generator = Point(1 << (depth - 1));
        let root = twiddle(ring, if inverse { generator.inverse() } else { generator });
        Self { ring, inverse, depth, root: root.expect("a generator is not 1") }
    }

    /// Visits each i below `count` once, with the twiddle of node `first + i`; `None` stands for 1.
    /// `first` is a multiple of the least power of two that is at least `count`.
    ///
    /// Each set bit of `count` is a geometric progression, taken in bit-reversed order.
    pub fn each(
        &self,
        first: usize,
        count: usize,
        mut visit: impl FnMut(usize, Option<&R::Twiddle>),
    ) {
        let start = Point(2 * first);
        let mut tau = twiddle(self.ring, if self.inverse { start.inverse() } else { start });
        let mut lambda = self.root.clone();
        let mut lambda_order = self.depth;
        let mut lower_to = |order: u32| {
            for _ in order..lambda_order {
                lambda = self.ring.mul_twiddles(&lambda, &lambda);
            }
            lambda_order = order;
            lambda.clone()
        };
        for group in subtrees(0, count) {
            let bits = group.len.ilog2();
            let positions = group.positions();
            let next_tau = (positions.end < count).then(|| self.times(&tau, &lower_to(bits + 2)));
            visit(positions.start, tau.as_ref());
            if bits > 0 {
                let mu = lower_to(bits + 1);
                let mut theta = tau;
                for j in 1..group.len {
                    theta = Some(self.times(&theta, &mu));
                    visit(
                        positions.start + (j.reverse_bits() >> (usize::BITS - bits)),
                        theta.as_ref(),
                    );
                }
            }
            tau = next_tau;
        }
    }

    fn times(&self, v: &Option<R::Twiddle>, w: &R::Twiddle) -> R::Twiddle {
        v.as_ref().map_or_else(|| w.clone(), |v| self.ring.mul_twiddles(v, w))
    }
}
