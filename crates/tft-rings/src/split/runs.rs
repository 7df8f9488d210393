//! The two ways in which complex numbers lie in memory, four at a time.

use core::cell::Cell;

use super::butterflies::Z;
use crate::vector::{Lanes, Plain, Unaligned};

pub trait Run<L: Lanes>: Copy {
    /// Whether the lanes hold the numbers 0, 2, 1 and 3 of each four.
    const IS_SHUFFLED: bool;

    /// Every length and place counts fours.
    fn len(self) -> usize;

    fn part(self, at: usize, len: usize) -> Self;

    fn get(self, at: usize) -> Z<L>;

    fn set(self, at: usize, z: Z<L>);
}

/// All real parts, and all imaginary ones.
impl<L: Lanes> Run<L> for [&[Cell<Unaligned<L::Vector>>]; 2] {
    const IS_SHUFFLED: bool = false;

    #[inline(always)]
    fn len(self) -> usize {
        self[0].len()
    }

    #[inline(always)]
    fn part(self, at: usize, len: usize) -> Self {
        [&self[0][at..][..len], &self[1][at..][..len]]
    }

    #[inline(always)]
    fn get(self, at: usize) -> Z<L> {
        [self[0][at].get().0, self[1][at].get().0]
    }

    #[inline(always)]
    fn set(self, at: usize, [re, im]: Z<L>) {
        self[0][at].set(Unaligned(re));
        self[1][at].set(Unaligned(im));
    }
}

/// Four real parts, and then their imaginary ones, where four interleaved numbers were.
impl<L: Lanes> Run<L> for &[Cell<Unaligned<Z<L>>>] {
    const IS_SHUFFLED: bool = true;

    #[inline(always)]
    fn len(self) -> usize {
        <[_]>::len(self)
    }

    #[inline(always)]
    fn part(self, at: usize, len: usize) -> Self {
        &self[at..][..len]
    }

    #[inline(always)]
    fn get(self, at: usize) -> Z<L> {
        self[at].get().0
    }

    #[inline(always)]
    fn set(self, at: usize, z: Z<L>) {
        self[at].set(Unaligned(z));
    }
}

/// Cuts a node into `N` equal runs, and replaces each column of them.
#[inline(always)]
pub fn columns<L: Lanes, const N: usize>(
    x: impl Run<L>,
    butterfly: impl Fn([Z<L>; N]) -> [Z<L>; N],
) {
    let width = x.len() / N;
    let mut runs = [x; N];
    unroll!(i < N => runs[i] = x.part(i * width, width));
    for column in 0..width {
        let mut z = [Plain::ZERO; N];
        unroll!(i < N => z[i] = runs[i].get(column));
        let z = butterfly(z);
        unroll!(i < N => runs[i].set(column, z[i]));
    }
}
