//! From monomials to the novel basis and back, in place, by XORs alone.
//!
//! Element j of that basis is the product of the sᵢ over the bits i of j, where sᵢ vanishes at the first 2^i points. On a
//! Cantor basis, sᵢ₊ₖ is sᵢ(sₖ), and where k is a power of two, sₖ is x^(2^k) + x. So a polynomial is expanded in powers
//! of such an sₖ, and its rows and its columns are then converted in turn. Terms move only to lower degrees, so any
//! length serves.

use core::iter::zip;
use core::ops::BitXorAssign;

use crate::InstructionSet;
use crate::vector::vectorised;

/// Rewrites the coefficients of a polynomial in the novel basis.
pub fn to_novel_basis<T: Copy + BitXorAssign>(set: InstructionSet, x: &mut [T]) {
    convert::<T, false>(set, x, 1);
}

/// Undoes [`to_novel_basis`].
pub fn from_novel_basis<T: Copy + BitXorAssign>(set: InstructionSet, x: &mut [T]) {
    convert::<T, true>(set, x, 1);
}

/// Converts each column of some rows of `width`, the last of which may be short.
fn convert<T: Copy + BitXorAssign, const INVERSE: bool>(
    set: InstructionSet,
    x: &mut [T],
    width: usize,
) {
    let len = x.len().div_ceil(width);
    if len <= 2 {
        return;
    }
    if width == 1
        && let Some(block) = x.as_mut_array()
    {
        return vectorised(
            set,
            #[inline(always)]
            move || convert_block::<T, INVERSE>(block),
        );
    }
    let row = width << (1 << (len - 1).ilog2().ilog2());
    if !INVERSE {
        expand::<T, INVERSE>(set, x, row, width);
        convert::<T, INVERSE>(set, x, row);
    }
    x.chunks_mut(row).for_each(|x| convert::<T, INVERSE>(set, x, width));
    if INVERSE {
        convert::<T, INVERSE>(set, x, row);
        expand::<T, INVERSE>(set, x, row, width);
    }
}

/// Taylor's expansion in powers of x^row + x^width, by halves.
fn expand<T: Copy + BitXorAssign, const INVERSE: bool>(
    set: InstructionSet,
    x: &mut [T],
    row: usize,
    width: usize,
) {
    let Some(doublings) = ((x.len() - 1) / row).checked_ilog2() else { return };
    let divide_here = |x: &mut [T]| {
        vectorised(
            set,
            #[inline(always)]
            || divide::<T, INVERSE>(x, row << doublings, width << doublings),
        )
    };
    if !INVERSE {
        divide_here(x);
    }
    if doublings > 0 {
        x.chunks_mut(row << doublings).for_each(|half| expand::<T, INVERSE>(set, half, row, width));
    }
    if INVERSE {
        divide_here(x);
    }
}

/// Turns up to 2·`half` terms into their remainder by x^half + x^shift and then their quotient, or back.
#[inline(always)]
fn divide<T: Copy + BitXorAssign, const INVERSE: bool>(x: &mut [T], half: usize, shift: usize) {
    let (low, high) = x.split_at_mut(half);
    let (body, top) = high.split_at_mut(high.len().min(half - shift));
    if !INVERSE {
        add(body, top);
    }
    add(&mut low[shift..], body);
    if INVERSE {
        add(body, top);
    }
}

#[inline(always)]
fn add<T: Copy + BitXorAssign>(x: &mut [T], y: &[T]) {
    zip(x, y).for_each(|(x, &y)| *x ^= y);
}

/// [`convert`] for 256 terms. Their runs are so short that only constant lengths make them quick.
#[inline(always)]
fn convert_block<T: Copy + BitXorAssign, const INVERSE: bool>(x: &mut [T; 256]) {
    // The `half` and the `shift` of each division of 16 terms.
    const SIXTEEN: [[usize; 2]; 4] = [[8, 2], [4, 1], [8, 4], [2, 1]];
    let divide_all = core::convert::identity(
        #[inline(always)]
        |x: &mut [T], half: usize, shift: usize| {
            for block in x.chunks_exact_mut(2 * half) {
                divide::<T, INVERSE>(block, half, shift);
            }
        },
    );
    let in_order = |step: usize| if INVERSE { 3 - step } else { step };
    if !INVERSE {
        unroll!(step < 4 => divide_all(x, 128 >> step, 8 >> step));
    }
    unroll!(step < 4 => divide_all(x, 16 * SIXTEEN[in_order(step)][0], 16 * SIXTEEN[in_order(step)][1]));
    for row in x.as_chunks_mut::<16>().0 {
        let mut terms = *row;
        unroll!(step < 4 => divide_all(&mut terms, SIXTEEN[in_order(step)][0], SIXTEEN[in_order(step)][1]));
        *row = terms;
    }
    if INVERSE {
        unroll!(step < 4 => divide_all(x, 16 << step, 1 << step));
    }
}
