//! Arithmetic on slices, element by element: through the ring, or in loops on words.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::Ring;
use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, Word, vectorised};

use super::modular::Barrett;

pub struct Elementwise<'a, R: ?Sized> {
    pub ring: &'a R,
    pub set: InstructionSet,
}

pub type Dot<'a, E> = &'a dyn Fn(&[E], &[E]) -> E;

/// Evaluates the first expression if the ring's elements are words modulo `m`, and else the second.
macro_rules! on_words {
    ($ring:expr, |$m:ident, $cast:ident| $on_words:expr, $otherwise:expr) => {
        match $ring.internals().elements {
            Elements::Narrow(m, $cast) => {
                let $m = u64::from(m);
                $on_words
            }
            Elements::Wide($m, $cast) => $on_words,
            _ => $otherwise,
        }
    };
}
pub(crate) use on_words;

impl<R: Ring + ?Sized> Elementwise<'_, R> {
    /// Plain to canonical.
    pub fn reduce(&self, x: &mut [R::Elem]) {
        if !on_words!(self.ring, |m, cast| are_below(self.set, m, (cast.view)(x)), false) {
            x.iter_mut().for_each(|x| self.ring.reduce(x));
        }
    }

    /// Adds plain terms to canonical sums, or subtracts them.
    pub fn accumulate(&self, sums: &mut [R::Elem], terms: &[R::Elem], subtract: bool) {
        let terms = &terms[..terms.len().min(sums.len())];
        let is_done = on_words!(
            self.ring,
            |m, cast| {
                let (sums, terms) = ((cast.view_mut)(sums), (cast.view)(terms));
                are_below(self.set, m, terms) && {
                    map(self.set, sums, terms, move |x, y| {
                        difference(m, x, if subtract { y } else { m - y })
                    });
                    true
                }
            },
            false
        );
        if !is_done {
            let mut term = self.ring.zero();
            for (sum, plain) in zip(sums, terms) {
                term.clone_from(plain);
                self.ring.reduce(&mut term);
                if subtract { self.ring.sub(sum, &term) } else { self.ring.add(sum, &term) }
            }
        }
    }

    /// Canonical values, each by its own factor.
    pub fn multiply(&self, x: &mut [R::Elem], factors: &[R::Elem]) {
        on_words!(
            self.ring,
            |m, cast| multiply(self.set, m, (cast.view_mut)(x), (cast.view)(factors)),
            zip(x, factors).for_each(|(x, factor)| self.ring.mul(x, factor))
        );
    }

    /// Appends terms to a canonical series until it has `n`. `next(series, dot)` gives each, where
    /// `dot(a, b)` sums the products of `a` from its start and `b` from its end, as far as both go.
    pub fn recur(
        &self,
        series: &mut Vec<R::Elem>,
        n: usize,
        next: impl Fn(&[R::Elem], Dot<R::Elem>) -> R::Elem,
    ) {
        let mut run = |dot: Dot<R::Elem>| {
            while series.len() < n {
                let term = next(series, &|a, b| {
                    let len = a.len().min(b.len());
                    dot(&a[..len], &b[b.len() - len..])
                });
                series.push(term);
            }
        };
        on_words!(
            self.ring,
            |m, cast| {
                let m = Modulus::new(m);
                run(&|a, b| {
                    let mut sum = [self.ring.zero()];
                    (cast.view_mut)(&mut sum)[0] =
                        Word::truncate(m.dot((cast.view)(a), (cast.view)(b)));
                    let [sum] = sum;
                    sum
                });
            },
            run(&|a, b| {
                zip(a, b.iter().rev()).fold(self.ring.zero(), |mut sum, (x, y)| {
                    let mut term = x.clone();
                    self.ring.mul(&mut term, y);
                    self.ring.add(&mut sum, &term);
                    sum
                })
            })
        );
    }

    /// Canonical values, all by one factor.
    pub fn scale(&self, x: &mut [R::Elem], factor: &R::Elem) {
        on_words!(
            self.ring,
            |m, cast| {
                let factors = [(cast.view)(core::slice::from_ref(factor))[0]; 256];
                (cast.view_mut)(x).chunks_mut(256).for_each(|x| multiply(self.set, m, x, &factors));
            },
            x.iter_mut().for_each(|x| self.ring.mul(x, factor))
        );
    }
}

fn are_below<W: Word>(set: InstructionSet, m: u64, x: &[W]) -> bool {
    vectorised(
        set,
        #[inline(always)]
        move || x.iter().fold(0, |count: u64, &x| count + u64::from(x.into() >= m)),
    ) == 0
}

/// x − y mod m, for x < m and y ≤ m.
#[inline(always)]
fn difference(m: u64, x: u64, y: u64) -> u64 {
    x.wrapping_sub(y).wrapping_add(if x < y { m } else { 0 })
}

#[inline(always)]
fn map<W: Word>(set: InstructionSet, x: &mut [W], y: &[W], operation: impl Fn(u64, u64) -> u64) {
    vectorised(
        set,
        #[inline(always)]
        move || zip(x, y).for_each(|(x, &y)| *x = W::truncate(operation((*x).into(), y.into()))),
    );
}

fn multiply<W: Word>(set: InstructionSet, m: u64, x: &mut [W], y: &[W]) {
    if let Ok(m) = u32::try_from(m) {
        let barrett = Barrett::new(m);
        return map(set, x, y, move |x, y| {
            barrett.canonical(u64::from(x as u32) * u64::from(y as u32))
        });
    }
    let m = Modulus::new(m);
    zip(x, y).for_each(|(x, &y)| *x = W::truncate(m.mul((*x).into(), y.into())));
}
