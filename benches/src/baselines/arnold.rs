//! Arnold's in-place transform, through the residues modulo each Φᵣ = x^ℓᵣ + 1.
//!
//! The change of variables is the first lemma of section 2.5. For the second, the residues in
//! place, the paper gives only a bound, so the steps are derived here, and meet it.
//!
//! Write f = g₁ + Φ₁·(g₂ + Φ₂·(g₃ + ⋯)). Each Φ is 2 modulo the later ones, so residue r is
//! 2^(r−1)·gᵣ plus terms from the earlier residues. Coefficient j of residue q is such a term only
//! if j has the bits of all the lengths between ℓ_q and ℓᵣ, which halves their number at each step.

use tft_core::internal::{Node, Point, nodes, subtrees, twiddle};
use tft_core::{HalvingRing, Ring};

pub fn forward<R: Ring>(ring: &R, x: &mut [R::Elem]) {
    let len = x.len();
    if len.is_power_of_two() {
        return super::forward(ring, x);
    }
    substitute(ring, x, Point(len));
    to_residues(ring, x);
    for (residue, node) in nodes(x, 0) {
        substitute(ring, residue, Point(len - node.positions().start).inverse());
        super::forward(ring, residue);
    }
}

pub fn inverse<R: HalvingRing>(ring: &R, x: &mut [R::Elem]) {
    let len = x.len();
    if len.is_power_of_two() {
        return super::inverse(ring, x);
    }
    for (residue, node) in nodes(x, 0) {
        super::inverse(ring, residue);
        substitute(ring, residue, Point(len - node.positions().start));
    }
    from_residues(ring, x);
    substitute(ring, x, Point(len).inverse());
}

/// From f(x) to f(w·x).
fn substitute<R: Ring>(ring: &R, f: &mut [R::Elem], w: Point) {
    let Some(w) = twiddle(ring, w) else { return };
    let mut power = None;
    for coefficient in &mut f[1..] {
        power = Some(power.map_or_else(|| w.clone(), |power| ring.mul_twiddles(&power, &w)));
        *coefficient = super::times(ring, coefficient, power.as_ref());
    }
}

pub fn to_residues<R: Ring>(ring: &R, x: &mut [R::Elem]) {
    let parts: Vec<Node> = subtrees(0, x.len()).collect();
    for part in &parts {
        (part.positions().end..x.len()).for_each(|j| accumulate(ring, x, j - part.len, j, true));
    }
    // Horner's rule in the factors of 2.
    for (r, part) in parts.iter().enumerate() {
        for q in 0..r {
            part.positions().for_each(|j| accumulate(ring, x, j, j, false));
            terms(&parts[q..=r])
                .for_each(|(to, from, negate)| accumulate(ring, x, to, from, negate));
        }
    }
}

pub fn from_residues<R: HalvingRing>(ring: &R, x: &mut [R::Elem]) {
    let parts: Vec<Node> = subtrees(0, x.len()).collect();
    for (r, part) in parts.iter().enumerate().rev() {
        for q in (0..r).rev() {
            terms(&parts[q..=r])
                .for_each(|(to, from, negate)| accumulate(ring, x, to, from, !negate));
            ring.halve(&mut x[part.positions()], 1);
        }
    }
    for part in parts.iter().rev() {
        (part.positions().end..x.len()).for_each(|j| accumulate(ring, x, j - part.len, j, false));
    }
}

/// What the first of these residues gives to the last: to where, from where, and whether negated.
fn terms(parts: &[Node]) -> impl Iterator<Item = (usize, usize, bool)> {
    let [source, between @ .., target] = parts else {
        unreachable!("a residue takes from earlier ones")
    };
    let bits: usize = between.iter().map(|part| part.len).sum();
    let (from, to) = (source.positions().start, target.positions().start);
    (0..source.len)
        .filter(move |j| j & bits == bits)
        .map(move |j| (to + j % target.len, from + j, j & target.len != 0))
}

fn accumulate<R: Ring>(ring: &R, x: &mut [R::Elem], to: usize, from: usize, negate: bool) {
    let term = x[from].clone();
    if negate { ring.sub(&mut x[to], &term) } else { ring.add(&mut x[to], &term) }
}
