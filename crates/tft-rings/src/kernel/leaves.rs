//! Where a product stops splitting: residues modulo x^LEAF ∓ w, which it multiplies directly.

use super::GROUP;
use crate::arithmetic::{Arithmetic, TERMS, Twiddle, Vector};
use crate::vector::{Plain, Unaligned};

pub const LEAF: usize = TERMS;

const HALF: usize = LEAF / 2;

/// One residue in each lane.
pub type Leaf<A> = [Vector<A>; LEAF];

/// A leaf in a spectrum.
pub type StoredLeaf<A> = [Unaligned<Vector<A>>; LEAF];

/// A group's residues modulo x^LEAF − w and x^LEAF + w. Loose to factors.
#[inline(always)]
pub fn split<A: Arithmetic>(a: A, v: [Vector<A>; GROUP], w: Twiddle<Vector<A>>) -> [Leaf<A>; 2] {
    let mut leaves = [[Plain::ZERO; LEAF]; 2];
    unroll!(i < LEAF => leaves[1][i] = a.mul(v[i + LEAF], w));
    unroll!(i < LEAF => {
        let x = if A::HAS_HEADROOM { v[i] } else { a.narrow(v[i]) };
        let y = leaves[1][i];
        (leaves[0][i], leaves[1][i]) = (a.loose_factor(a.add(x, y)), a.loose_factor(a.sub(x, y)));
    });
    leaves
}

/// Undoes [`split`], times 2, given 1/w. Narrow to narrow.
#[inline(always)]
pub fn join<A: Arithmetic>(
    a: A,
    [left, right]: [Leaf<A>; 2],
    w: Twiddle<Vector<A>>,
) -> [Vector<A>; GROUP] {
    let mut v = [Plain::ZERO; GROUP];
    unroll!(i < LEAF => {
        v[i] = a.narrow(a.add(left[i], right[i]));
        v[i + LEAF] = a.sub(left[i], right[i]);
    });
    unroll!(i < LEAF => v[i + LEAF] = a.mul(v[i + LEAF], w));
    v
}

/// w·x: what a coefficient becomes when it wraps around. Factor to factor.
#[inline(always)]
fn wrapped<A: Arithmetic>(a: A, x: Vector<A>, w: Twiddle<Vector<A>>) -> Vector<A> {
    a.factor(a.mul(x, w))
}

#[inline(always)]
fn run<V, const N: usize>(x: &[V], start: usize) -> &[V; N] {
    x[start..].first_chunk().expect("the run fits")
}

/// Multiplies x by y/R modulo x^LEAF − w. Factors to narrow.
#[inline(always)]
pub fn multiply<A: Arithmetic>(a: A, x: &mut Leaf<A>, y: &StoredLeaf<A>, w: Twiddle<Vector<A>>) {
    // x wrapped, then x itself: each run of LEAF meets y, from its top coefficient down, once.
    let mut rising = [Plain::ZERO; 2 * LEAF - 1];
    let mut falling = [Plain::ZERO; LEAF];
    unroll!(i < LEAF => rising[LEAF - 1 + i] = x[i]);
    unroll!(i < LEAF - 1 => rising[i] = wrapped(a, x[i + 1], w));
    unroll!(i < LEAF => falling[i] = y[LEAF - 1 - i].0);
    unroll!(i < LEAF => x[i] = a.dot(run(&rising, i), &falling));
}

/// [`multiply`] of x by itself, which takes each cross term once, doubled.
#[inline(always)]
pub fn square<A: Arithmetic>(a: A, x: &Leaf<A>, w: Twiddle<Vector<A>>) -> Leaf<A> {
    let mut falling = *x;
    let mut doubled = *x;
    let mut square = *x;
    unroll!(i < HALF => falling[i] = x[HALF - 1 - i]);
    unroll!(i < LEAF => doubled[i] = a.double_factor(x[i]));
    // Coefficients 2h and 2h + 1 pair the terms from h down with those from h or h + 1 up.
    unroll!(i < HALF => {
        let h = HALF - 1 - i;
        falling[HALF + i] = wrapped(a, x[LEAF - 1 - i], w);
        let mut rising: [_; HALF + 1] = *run(&doubled, h);
        (rising[0], rising[HALF]) = (x[h], x[h + HALF]);
        square[2 * h] = a.dot(run(&falling, i), &rising);
        square[2 * h + 1] = a.dot::<HALF>(run(&falling, i), run(&doubled, h + 1));
    });
    square
}
