//! The butterflies of the additive transform over GF(2^64), which is GF(2)\[t\] modulo t^64 + t^4 + t^3 + t + 1.
//!
//! Point i is the sum of the elements of a Cantor basis that the bits of i name. In Lin, Chung and Han's *novel basis*
//! of polynomials, a node's butterfly is (x, y) → (x + αy, x + αy + y), where α is the point of its twiddle.

use core::iter::zip;

use tft_core::internal::{ForwardKernel, InverseStep, Kernel, Node, Point, Step, nodes};

use super::OnLanes;
use crate::vector::carryless::{CarrylessLanes, portable_product};

/// The shortest node, which is two of the widest vectors.
pub const LEAST_NODE: usize = 8;

/// The longest node that is taken level by level, within L1.
const TILE: usize = 2048;

/// x·y in GF(2^64), on no lanes.
pub const fn point_product(x: u64, y: u64) -> u64 {
    let product = portable_product(x, y);
    let high = (product >> 64) as u64;
    let high = high ^ high >> 60 ^ high >> 61;
    product as u64 ^ high ^ high << 1 ^ high << 3 ^ high << 4
}

/// A Cantor basis: the first element is 1, and each is β² + β for the next β.
static BASIS: [u64; 64] = {
    // The map β → β² + β is linear. Row i has an image whose top bit is i, and what maps to it.
    let mut rows = [(0_u64, 0_u64); 64];
    let mut basis = [1; 64];
    let mut step = 0;
    // The first steps fill the rows from the powers of t, and the rest solve for one element each.
    while step < 64 + 63 {
        let mut source = if step < 64 { 1 << step } else { 0 };
        let mut image =
            if step < 64 { point_product(source, source) ^ source } else { basis[step - 64] };
        while image != 0 && rows[image.ilog2() as usize].0 != 0 {
            let row = rows[image.ilog2() as usize];
            (image, source) = (image ^ row.0, source ^ row.1);
        }
        if step >= 64 {
            assert!(image == 0);
            basis[step - 63] = source;
        } else if image != 0 {
            rows[image.ilog2() as usize] = (image, source);
        }
        step += 1;
    }
    basis
};

/// Entry k is the sum of the first k + 1 elements of the basis, by which points i − 1 and i differ if 2^k is the lowest
/// bit of i.
static CARRIES: [u64; 64] = {
    let mut sums = BASIS;
    let mut k = 1;
    while k < 64 {
        sums[k] ^= sums[k - 1];
        k += 1;
    }
    sums
};

/// The element that is a point.
#[inline]
pub fn twiddle(Point(mut index): Point) -> u64 {
    let mut sum = 0;
    while index != 0 {
        sum ^= BASIS[index.trailing_zeros() as usize];
        index &= index - 1;
    }
    sum
}

/// The points from `first` on, 2^`bits` apart. `first` is a multiple of that.
#[inline(always)]
fn points(first: usize, bits: u32) -> impl Iterator<Item = u64> {
    let below = CARRIES[bits as usize - 1];
    let mut point = twiddle(Point(first));
    (1..).map(move |count: usize| {
        let own = point;
        point ^= CARRIES[(first + (count << bits)).trailing_zeros() as usize % 64] ^ below;
        own
    })
}

/// [`point_product`] in each lane.
#[inline(always)]
fn times<L: CarrylessLanes>(l: L, x: L::Vector, y: L::Vector) -> L::Vector {
    let (firsts, seconds) = (l.mul_firsts(x, y), l.mul_seconds(x, y));
    let high = l.seconds(firsts, seconds);
    let high = l.xor(high, l.xor(l.shift_down(high, 60), l.shift_down(high, 61)));
    // t^4 + t^3 + t + 1 is (t + 1)(t^3 + 1).
    let folded = l.xor(high, l.shift_up(high, 1));
    l.xor(l.xor(l.firsts(firsts, seconds), folded), l.shift_up(folded, 3))
}

#[inline(always)]
fn butterfly<L: CarrylessLanes, const INVERSE: bool>(
    l: L,
    [x, y]: [L::Vector; 2],
    w: L::Vector,
) -> [L::Vector; 2] {
    if INVERSE {
        let y = l.xor(x, y);
        [l.xor(x, times(l, y, w)), y]
    } else {
        let x = l.xor(x, times(l, y, w));
        [x, l.xor(x, y)]
    }
}

/// Replaces each vector of x, with its own of y, by what `map` makes of them.
#[inline(always)]
fn update<L: CarrylessLanes>(
    l: L,
    x: &mut [u64],
    y: &mut [u64],
    map: impl Fn([L::Vector; 2]) -> [L::Vector; 2],
) {
    for (x, y) in zip(x.chunks_exact_mut(L::WORDS), y.chunks_exact_mut(L::WORDS)) {
        let [left, right] = map([l.load(x), l.load(y)]);
        l.store(x, left);
        l.store(y, right);
    }
}

/// The butterflies of some nodes of `len` values each, from number `index` on.
fn level<L: CarrylessLanes, const INVERSE: bool>(l: L, x: &mut [u64], len: usize, index: usize) {
    l.enter(
        #[inline(always)]
        move || {
            for (node, w) in zip(x.chunks_exact_mut(len), points(2 * index, 1)) {
                let (x, y) = node.split_at_mut(len / 2);
                let factor = l.splat(w);
                match w {
                    0 => update(
                        l,
                        x,
                        y,
                        #[inline(always)]
                        |[x, y]| [x, l.xor(x, y)],
                    ),
                    _ => update(
                        l,
                        x,
                        y,
                        #[inline(always)]
                        |pair| butterfly::<L, INVERSE>(l, pair, factor),
                    ),
                }
            }
        },
    );
}

/// The levels within single vectors, of the values from position `start`. Two vectors trade halves, so that each
/// butterfly is one lane's, and they stay so.
fn last_levels<L: CarrylessLanes, const INVERSE: bool>(l: L, x: &mut [u64], start: usize) {
    l.enter(
        #[inline(always)]
        move || {
            let bits = L::WORDS.ilog2() + 1;
            let of_pairs = l.load(&[0, BASIS[1], BASIS[2], BASIS[1] ^ BASIS[2]]);
            let of_quads = l.load(&[0, 0, BASIS[1], BASIS[1]]);
            let twiddles = zip(points(start, bits), points(start / 2, bits - 1));
            for (run, (pair, quad)) in zip(x.chunks_exact_mut(2 * L::WORDS), twiddles) {
                let (left, right) = run.split_at_mut(L::WORDS);
                let [mut x, mut y] = [l.load(left), l.load(right)];
                let [pairs, quads] =
                    [l.xor(l.splat(pair), of_pairs), l.xor(l.splat(quad), of_quads)];
                if !INVERSE && L::WORDS > 2 {
                    [x, y] = butterfly::<L, false>(l, l.exchange_pairs(x, y), quads);
                }
                if INVERSE {
                    [x, y] = butterfly::<L, true>(l, [x, y], pairs);
                }
                [x, y] = [l.firsts(x, y), l.seconds(x, y)];
                if !INVERSE {
                    [x, y] = butterfly::<L, false>(l, [x, y], pairs);
                }
                if INVERSE && L::WORDS > 2 {
                    [x, y] = butterfly::<L, true>(l, [x, y], quads);
                    [x, y] = l.exchange_pairs(x, y);
                }
                l.store(left, x);
                l.store(right, y);
            }
        },
    );
}

/// Transforms a whole node, depth first, or undoes that.
fn walk<L: CarrylessLanes, const INVERSE: bool>(l: L, x: &mut [u64], node: Node) {
    let lowest = if node.len > TILE { node.len } else { 2 * L::WORDS };
    let depths = 0..=(node.len / lowest).ilog2();
    if !INVERSE {
        depths
            .clone()
            .for_each(|depth| level::<L, false>(l, x, node.len >> depth, node.index << depth));
    }
    if node.len > TILE {
        zip(x.chunks_mut(node.len / 2), node.children())
            .for_each(|(x, child)| walk::<L, INVERSE>(l, x, child));
    } else {
        last_levels::<L, INVERSE>(l, x, node.positions().start);
    }
    if INVERSE {
        depths
            .rev()
            .for_each(|depth| level::<L, true>(l, x, node.len >> depth, node.index << depth));
    }
}

/// Runs a map of pairs on two runs, with the lanes as `$l` and the twiddle as `$w`.
macro_rules! on_runs {
    ($lanes:expr, $point:expr, $x:expr, $y:expr, |$l:ident, $w:ident, $pair:pat_param| $body:expr) => {{
        let $l = $lanes;
        $l.enter(
            #[inline(always)]
            move || {
                #[allow(unused_variables, reason = "some steps have no product")]
                let $w = $l.splat(twiddle($point));
                update(
                    $l,
                    $x,
                    $y,
                    #[inline(always)]
                    |$pair| $body,
                );
            },
        )
    }};
}

/// Each step is that of the paper, with the children x + αy and x + αy + y in the place of x + αy and x − αy.
impl<L: CarrylessLanes> ForwardKernel<u64> for OnLanes<L> {
    fn grain(&self) -> usize {
        TILE
    }

    fn admit(&self, _: &mut [u64]) {}

    fn step(&self, step: Step, point: Point, x: &mut [u64], y: &mut [u64]) {
        match step {
            Step::Butterfly => {
                on_runs!(self.0, point, x, y, |l, w, pair| butterfly::<L, false>(l, pair, w))
            }
            Step::Add | Step::Sub => {
                on_runs!(self.0, point, x, y, |l, w, [x, y]| [l.xor(x, times(l, y, w)), y])
            }
            Step::Lend => on_runs!(self.0, point, x, y, |l, w, pair| [
                pair[1],
                butterfly::<L, false>(l, pair, w)[1]
            ]),
            Step::Repay => on_runs!(self.0, point, x, y, |l, w, [x, y]| [l.xor(x, y), x]),
        }
    }

    fn subtrees(&self, x: &mut [u64], start: usize, _width: usize) {
        nodes(x, start).for_each(|(x, node)| walk::<L, false>(self.0, x, node));
    }
}

/// Nothing is doubled on the way up, so nothing is halved.
impl<L: CarrylessLanes> Kernel<u64> for OnLanes<L> {
    fn inverse_step(&self, step: InverseStep, point: Point, x: &mut [u64], y: &mut [u64]) {
        match step {
            InverseStep::Butterfly => {
                on_runs!(self.0, point, x, y, |l, w, pair| butterfly::<L, true>(l, pair, w))
            }
            InverseStep::Lend => self.finish_pairs(x, y, 0),
            InverseStep::HalfSum | InverseStep::DoubleSub => self.step(Step::Add, point, x, y),
        }
    }

    fn inverse_subtrees(&self, x: &mut [u64], start: usize, _width: usize) {
        nodes(x, start).for_each(|(x, node)| walk::<L, true>(self.0, x, node));
    }

    fn finish(&self, _: &mut [u64], _: i32) {}

    fn finish_pairs(&self, x: &mut [u64], y: &mut [u64], _: i32) {
        on_runs!(self.0, Point::ONE, x, y, |l, w, [x, y]| [x, l.xor(x, y)]);
    }
}

pub fn multiply_values<L: CarrylessLanes>(l: L, x: &mut [u64], factors: Option<&[u64]>) {
    l.enter(
        #[inline(always)]
        move || {
            for (x, start) in zip(x.chunks_exact_mut(L::WORDS), (0..).step_by(L::WORDS)) {
                let factor = l.load(factors.map_or(x, |factors| &factors[start..]));
                l.store(x, times(l, l.load(x), factor));
            }
        },
    );
}

pub fn add_multiple<L: CarrylessLanes>(l: L, x: &mut [u64], y: &[u32], c: u64) {
    l.enter(
        #[inline(always)]
        move || {
            let (runs, rest) = y.as_chunks::<4>();
            let last = core::array::from_fn(|i| rest.get(i).copied().unwrap_or(0));
            for (x, y) in zip(x.as_chunks_mut::<4>().0, runs.iter().chain([&last])) {
                for (x, y) in
                    zip(x.chunks_exact_mut(L::WORDS), y.map(u64::from).chunks_exact(L::WORDS))
                {
                    l.store(x, l.xor(l.load(x), times(l, l.load(y), l.splat(c))));
                }
            }
        },
    );
}
