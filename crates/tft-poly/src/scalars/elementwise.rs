//! Arithmetic on slices, element by element: through the ring, or in loops on words.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::{Cast, Elements};
use tft_rings::InstructionSet;
use tft_rings::internal::{Loops, Modulus, Packets, Word, vectorised, with_word_loops};
pub use tft_rings::internal::{PADDING, POINT_BLOCK};

use super::Scalars;
use super::flat::Flat;
use crate::buffers::filled;
use crate::error::Result;
use crate::job::Wrap;
use crate::processor::Processor;
use crate::sizes::MayBe;
use crate::tuning::L1_STRIP;

pub struct Elementwise<'a, R: ?Sized> {
    pub ring: &'a R,
    pub processor: Processor<'a>,
}

/// Evaluates the first expression if the ring's elements are words modulo `m`, and else the second.
macro_rules! on_words {
    ($ring:expr => $elem:ty, |$m:ident, $cast:ident| $on_words:expr, $otherwise:expr) => {
        match $ring.elements() {
            Elements::Narrow(m, $cast) if MayBe::<$elem>::NARROW => {
                let $m = u64::from(m);
                $on_words
            }
            Elements::Wide($m, $cast) if MayBe::<$elem>::WIDE => $on_words,
            _ => $otherwise,
        }
    };
}

pub(super) use on_words;

/// Runs the loops that suit the ring, with the cast to their elements.
macro_rules! on_loops {
    ($each:expr, |$loops:ident, $cast:ident| $body:expr) => {
        on_words!($each.ring => R::Value, |m, $cast| with_word_loops($each.processor.set, m, &mut |$loops| $body), {
            let $cast = Cast::SAME;
            if !$each.ring.with_own_loops(&mut |$loops| $body) {
                let $loops = &Plainly($each.ring);
                $body
            }
        })
    };
}

impl<R: Scalars + ?Sized> Elementwise<'_, R> {
    /// Makes plain values canonical.
    pub fn reduce(&self, x: &mut [R::Value]) {
        if !self.are_canonical(x) {
            x.iter_mut().for_each(|x| self.ring.reduce(x));
        }
    }

    /// Whether all the values are canonical words. Of other values it cannot tell, and says no.
    pub fn are_canonical(&self, x: &[R::Value]) -> bool {
        on_words!(self.ring => R::Value, |m, cast| are_below(self.processor.set, m, (cast.view)(x)), false)
    }

    /// Adds plain terms to canonical sums, or subtracts them.
    pub fn accumulate(&self, sums: &mut [R::Value], terms: &[R::Value], subtract: bool) {
        let terms = &terms[..terms.len().min(sums.len())];
        on_words!(
            self.ring => R::Value,
            |m, cast| {
                let sums = (cast.view_mut)(&mut sums[..terms.len()]);
                accumulate_words(self.processor, m, sums, (cast.view)(terms), subtract);
            },
            {
                let mut term = self.ring.zero();
                for (sum, plain) in zip(sums, terms) {
                    term.clone_from(plain);
                    self.ring.reduce(&mut term);
                    if subtract { self.ring.sub(sum, &term) } else { self.ring.add(sum, &term) }
                }
            }
        );
    }

    /// Plain `values` modulo x^n ∓ 1, and no longer than they were.
    pub fn folded<'v>(
        &self,
        values: &'v [R::Value],
        n: usize,
        wrap: Wrap,
    ) -> Result<Cow<'v, [R::Value]>> {
        if values.len() <= n {
            return Ok(values.into());
        }
        let mut sums = filled(self.ring.zero(), n)?;
        for (i, row) in values.chunks(n).enumerate() {
            self.accumulate(&mut sums, row, wrap == Wrap::Negacyclic && i % 2 == 1);
        }
        Ok(sums.into())
    }

    /// Reduces canonical `values` modulo x^n ∓ 1, in place.
    pub fn fold(&self, values: &mut Vec<R::Value>, n: usize, wrap: Wrap) {
        if let Some((sums, rest)) = values.split_at_mut_checked(n) {
            for (i, row) in rest.chunks(n).enumerate() {
                self.accumulate(sums, row, wrap == Wrap::Negacyclic && i % 2 == 0);
            }
        }
        values.truncate(n);
    }

    /// Writes a canonical `first`, and then each time 1 more.
    pub fn count(&self, first: R::Value, integers: &mut [R::Value]) {
        on_words!(
            self.ring => R::Value,
            |m, cast| count_words(self.processor, m, *cast.one(&first), (cast.view_mut)(integers)),
            {
                let one = self.ring.one();
                let mut next = first;
                for integer in integers {
                    integer.clone_from(&next);
                    self.ring.add(&mut next, &one);
                }
            }
        );
    }

    /// Multiplies canonical values, each by its own factor.
    pub fn multiply(&self, x: &mut [R::Value], factors: &[R::Value]) {
        on_words!(
            self.ring => R::Value,
            |m, cast| multiply_words(self.processor, m, (cast.view_mut)(x), (cast.view)(factors)),
            if !self.ring.with_own_loops(&mut |loops| loops.multiply(x, factors)) {
                Plainly(self.ring).multiply(x, factors);
            }
        );
    }

    /// Replaces each canonical point by the value of a canonical `f` there.
    pub fn horner(&self, points: &mut [R::Value], f: &[R::Value]) {
        on_loops!(self, |loops, cast| loops.horner((cast.view_mut)(points), (cast.view)(f)));
    }

    /// Sets sum k to Σ wᵢ·xᵢ^k, for at most [`POINT_BLOCK`] canonical points xᵢ with their weights wᵢ.
    pub fn power_sums(&self, sums: &mut [R::Value], points: &[R::Value], weights: &[R::Value]) {
        on_loops!(self, |loops, cast| loops.power_sums(
            (cast.view_mut)(sums),
            (cast.view)(points),
            (cast.view)(weights)
        ));
    }

    /// Replaces at most [`POINT_BLOCK`] canonical roots by their monic polynomial, without its top term.
    pub fn expand_roots(&self, roots: &mut [R::Value]) {
        let one = self.ring.one();
        let mut minus_one = self.ring.zero();
        self.ring.sub(&mut minus_one, &one);
        self.scale(roots, &minus_one);
        on_loops!(self, |loops, cast| loops.expand((cast.view_mut)(roots), cast.one(&one)));
    }

    /// Multiplies each canonical value by all those before it.
    pub fn running_products(&self, x: &mut [R::Value]) {
        on_loops!(self, |loops, cast| loops.running_products((cast.view_mut)(x)));
    }

    /// Multiplies canonical values, all by one factor.
    pub fn scale(&self, x: &mut [R::Value], factor: &R::Value) {
        on_loops!(self, |loops, cast| loops.scale((cast.view_mut)(x), cast.one(factor)));
    }

    /// Adds c·y to x, as far as both go. All are canonical.
    pub fn add_multiple(&self, x: &mut [R::Value], y: &[R::Value], c: &R::Value) {
        on_loops!(self, |loops, cast| loops.add_multiple(
            (cast.view_mut)(x),
            (cast.view)(y),
            cast.one(c)
        ));
    }

    /// Adds to each term of `x` in turn a weighted sum of those before it, and another such sum times
    /// its own one of the `scales`. The first weight is for the nearest term. All are canonical.
    pub fn recur(
        &self,
        x: &mut [R::Value],
        plain: &[R::Value],
        scaled: &[R::Value],
        scales: &[R::Value],
    ) -> Result<()> {
        let falling = |weights: &[R::Value]| -> Result<Vec<R::Value>> {
            let len = if weights.is_empty() { 0 } else { PADDING + weights.len() };
            let mut falling = filled(self.ring.zero(), len)?;
            zip(falling.iter_mut().rev(), weights).for_each(|(x, weight)| x.clone_from(weight));
            Ok(falling)
        };
        self.recur_falling(x, &falling(plain)?, &falling(scaled)?, scales);
        Ok(())
    }

    /// [`Self::recur`], with any weights in reverse order, after [`PADDING`] zeros.
    pub fn recur_falling(
        &self,
        x: &mut [R::Value],
        plain: &[R::Value],
        scaled: &[R::Value],
        scales: &[R::Value],
    ) {
        on_loops!(self, |loops, cast| loops.recur(
            (cast.view_mut)(x),
            (cast.view)(plain),
            (cast.view)(scaled),
            (cast.view)(scales)
        ));
    }

    /// Adds to each term k of `x` in turn c·Σ x(i)·x(k − i), over 0 < i < k. All are canonical.
    pub fn recur_squares(&self, x: &mut [R::Value], c: &R::Value) -> Result<()> {
        let mut falling = filled(self.ring.zero(), PADDING + x.len())?;
        on_loops!(self, |loops, cast| loops.recur_squares(
            (cast.view_mut)(x),
            (cast.view_mut)(&mut falling),
            cast.one(c)
        ));
        Ok(())
    }
}

fn accumulate_words<W: Word>(
    processor: Processor,
    m: u64,
    sums: &mut [W],
    terms: &[W],
    subtract: bool,
) {
    let set = processor.set;
    let add = move |x, y| difference(m, x, if subtract { y } else { m - y });
    processor.pass(sums, &|sums, start| {
        for (sums, terms) in zip(sums.chunks_mut(L1_STRIP), terms[start..].chunks(L1_STRIP)) {
            if are_below(set, m, terms) {
                map(set, sums, terms, add);
            } else {
                let modulus = Modulus::new(m);
                zip(sums, terms).for_each(|(x, &y)| {
                    *x = W::truncate(add((*x).into(), modulus.reduce_word(y.into())))
                });
            }
        }
    });
}

fn count_words<W: Word>(processor: Processor, m: u64, first: W, integers: &mut [W]) {
    processor.pass(integers, &|mut rest, start| {
        let mut next = (first.into() + start as u64) % m;
        while !rest.is_empty() {
            let run;
            (run, rest) = rest.split_at_mut((m - next).min(rest.len() as u64) as usize);
            run.iter_mut().enumerate().for_each(|(k, x)| *x = W::truncate(next + k as u64));
            next = 0;
        }
    });
}

fn multiply_words<W: Word>(processor: Processor, m: u64, x: &mut [W], factors: &[W]) {
    let len = x.len().min(factors.len());
    processor.pass(&mut x[..len], &|x, start| {
        let factors = &factors[start..][..x.len()];
        with_word_loops(processor.set, m, &mut |loops| loops.multiply(x, factors));
    });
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

/// A ring's own operations.
struct Plainly<'a, R: ?Sized>(&'a R);

copied!([R: ?Sized] Plainly<'_, R>);

impl<R: Scalars + ?Sized> Packets<R::Value> for Plainly<'_, R> {
    type Packet = R::Value;
    type Companion = ();
    type Single = Self;

    fn single(self) -> Self {
        self
    }

    fn zero(self) -> R::Value {
        self.0.zero()
    }

    fn splat(self, x: &R::Value) -> R::Value {
        x.clone()
    }

    fn store(self, x: &mut [R::Value], packet: R::Value) {
        x[0] = packet;
    }

    fn companion(self, _: &R::Value) {}

    fn mul(self, x: &R::Value, w: &R::Value, (): &()) -> R::Value {
        let mut product = x.clone();
        self.0.mul(&mut product, w);
        product
    }

    fn add(self, mut x: R::Value, y: &R::Value) -> R::Value {
        self.0.add(&mut x, y);
        x
    }

    fn dots(self, x: &[R::Value], y: &[R::Value]) -> R::Value {
        if let Some(flat) = Flat::of(self.0) {
            return flat.dot(x, y);
        }
        zip(x, y).fold(self.0.zero(), |sum, (x, y)| self.add(self.mul(x, y, &()), &sum))
    }
}
