//! Operation counts in the paper's model, and the bounds that it proves.

use std::cell::Cell;

use tft_core::internal::subtrees;
use tft_core::{HalvingRing, Ring};

use crate::baselines::Transform;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Multiplications by powers of ω, those that make twiddles included.
    pub root_muls: usize,
    /// Multiplications by powers of 1/2, those that make the powers included.
    pub half_muls: usize,
    /// Additions and subtractions. A doubling is one.
    pub adds: usize,
}

impl Counts {
    /// What a transform of this length does.
    pub fn of(transform: Transform<Counting>, len: usize) -> Self {
        let ring = Counting { depth: depth(len) as u32, counts: Cell::default() };
        transform(&ring, &mut vec![(); len]);
        ring.counts.get()
    }

    /// The paper's bound on Algorithm 1.
    pub fn forward_bound(len: usize) -> Self {
        let butterflies: usize =
            subtrees(0, len).map(|node| node.len / 2 * node.len.ilog2() as usize).sum();
        let root_muls = butterflies + 2 * len + 4 * depth(len).pow(2);
        Self { root_muls, half_muls: 0, adds: len * len.ilog2() as usize + 2 * len }
    }

    /// The paper's bound on Algorithm 3.
    pub fn inverse_bound(len: usize) -> Self {
        let m = depth(len);
        let levels = len * len.ilog2() as usize;
        Self {
            root_muls: levels / 2 + 2 * len + 4 * m * m,
            half_muls: (1 << m) + 2 * m,
            adds: levels + 3 * len,
        }
    }

    pub fn is_within(self, bound: Self) -> bool {
        self.root_muls <= bound.root_muls
            && self.half_muls <= bound.half_muls
            && self.adds <= bound.adds
    }
}

/// The paper's m.
fn depth(len: usize) -> usize {
    len.next_power_of_two().ilog2() as usize
}

/// Every length from 2 to 1025, and both sides of each power of two up to 2^16.
pub fn lengths() -> impl Iterator<Item = usize> {
    (2..=1025).chain((11..=16).flat_map(|k| (1 << k) - 1..=(1 << k) + 1))
}

/// The ring with one element, which tallies what is asked of it. No algorithm here looks at a
/// value, so the counts are those of any ring. It is given ω of order 2^m and 1/2, and pays for
/// every other power.
pub struct Counting {
    depth: u32,
    counts: Cell<Counts>,
}

impl Counting {
    fn tally(&self, kind: fn(&mut Counts) -> &mut usize, count: usize) {
        let mut counts = self.counts.get();
        *kind(&mut counts) += count;
        self.counts.set(counts);
    }
}

impl Ring for Counting {
    type Elem = ();
    type Twiddle = ();

    fn two_adicity(&self) -> u32 {
        self.depth
    }

    fn root(&self, k: u32) {
        self.tally(|counts| &mut counts.root_muls, (self.depth - k) as usize);
    }

    fn mul_twiddles(&self, (): &(), (): &()) {
        self.tally(|counts| &mut counts.root_muls, 1);
    }

    fn zero(&self) {}

    fn one(&self) {}

    fn add(&self, (): &mut (), (): &()) {
        self.tally(|counts| &mut counts.adds, 1);
    }

    fn sub(&self, x: &mut (), y: &()) {
        self.add(x, y);
    }

    fn mul(&self, (): &mut (), (): &()) {
        panic!("a transform never multiplies two elements");
    }

    fn twist(&self, (): &mut (), x: &(), w: &()) {
        self.mul_twiddles(x, w);
    }
}

impl HalvingRing for Counting {
    fn halve(&self, values: &mut [()], k: u32) {
        let square_and_multiply = k.ilog2() + k.count_ones() - 1;
        self.tally(|counts| &mut counts.half_muls, values.len() + square_and_multiply as usize);
    }
}
