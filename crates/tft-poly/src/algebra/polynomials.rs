//! The products and sums that the algebra is written in.

use alloc::vec::Vec;
use core::ops::Range;

use tft_rings::InstructionSet;

use crate::buffers::{copied, pad, truncated, with_capacity};
use crate::coefficients::{Algebra, Coefficients};
use crate::error::Result;
use crate::product::kept::Kept;
use crate::scalars::elementwise::Elementwise;
use crate::scalars::{Division, Scalars};
use crate::tuning::Crossovers;

pub type Outcome<R> = Result<Vec<<R as Coefficients>::Value>>;

/// The coefficients of a product in a range, as far as there are any.
pub type Multiply<'a, V> = &'a dyn Fn(&[V], &[V], Range<usize>) -> Result<Vec<V>>;

/// An operand that may serve several products.
pub type Factor<'a, V> = Kept<V, &'a [V]>;

/// Polynomials over `R`. Operands are plain and may be short, and results are canonical.
pub struct Polynomials<'a, R: Algebra + ?Sized> {
    pub(super) ring: &'a R,
    pub(super) scalars: &'a R::ProductKind,
    pub(super) crossovers: &'static Crossovers,
    pub(super) set: InstructionSet,
}

impl<'a, R: Algebra + ?Sized> Polynomials<'a, R> {
    pub fn new(ring: &'a R) -> Self {
        let (scalars, set) = (ring.product_kind(), ring.product_ceiling());
        Self { ring, scalars, crossovers: scalars.crossovers(), set }
    }

    pub(super) fn each(&self) -> Elementwise<'a, R::ProductKind> {
        Elementwise { ring: self.scalars, set: self.set }
    }

    /// For products by up to `other_len` terms, and for that many terms of middle products.
    pub(super) fn factor<'v>(
        &self,
        f: &'v [R::Value],
        other_len: usize,
    ) -> Result<Factor<'v, R::Value>> {
        Factor::for_several(self.ring, f, other_len)
    }

    /// The coefficients of a·b in `range`, as far as there are any.
    pub(super) fn product(
        &self,
        a: &[R::Value],
        b: &[R::Value],
        range: Range<usize>,
    ) -> Outcome<R> {
        Factor::once(b).times(self.ring, a, range)
    }

    /// The terms of `f` in `range`, as far as there are any.
    pub(super) fn reduced(&self, f: &[R::Value], range: Range<usize>) -> Outcome<R> {
        let mut terms = copied(part(f, range))?;
        self.each().reduce(&mut terms);
        Ok(terms)
    }

    /// Canonical, and without trailing zeros.
    pub(super) fn normalised(&self, f: &[R::Value]) -> Outcome<R> {
        self.reduced(f, 0..super::trimmed(self.scalars, f).len())
    }

    /// Adds `terms` to `f`, which grows to hold them.
    pub(super) fn add(&self, f: &mut Vec<R::Value>, terms: &[R::Value]) -> Result<()> {
        self.pad(f, terms.len())?;
        self.each().accumulate(f, terms, false);
        Ok(())
    }

    /// Takes `terms` from `f`, which grows to hold them.
    pub(super) fn subtract(&self, f: &mut Vec<R::Value>, terms: &[R::Value]) -> Result<()> {
        self.pad(f, terms.len())?;
        self.each().accumulate(f, terms, true);
        Ok(())
    }

    /// Appends zeros until `f` has at least `len` terms.
    pub(super) fn pad(&self, f: &mut Vec<R::Value>, len: usize) -> Result<()> {
        pad(f, len, self.scalars.zero())
    }

    /// A series that starts with `first` and has room for `n` terms. Allocating it before any work
    /// refuses an absurd length promptly.
    pub(super) fn start(&self, first: Option<R::Value>, n: usize) -> Outcome<R> {
        let mut series = with_capacity(n)?;
        series.extend(first.filter(|_| n > 0));
        Ok(series)
    }

    /// The terms of `f` from x to x^(n − 1), times c: a recurrence's weights.
    pub(super) fn weights(&self, f: &[R::Value], n: usize, c: &R::Value) -> Outcome<R> {
        let mut weights = self.reduced(f, 1..n)?;
        self.each().scale(&mut weights, c);
        Ok(weights)
    }

    /// Without trailing zeros.
    pub(super) fn tidied(&self, f: Vec<R::Value>) -> Outcome<R> {
        let len = f.iter().rposition(|x| !self.scalars.is_zero(x)).map_or(0, |top| top + 1);
        truncated(f, len)
    }

    pub(super) fn negative(&self, x: &R::Value) -> R::Value {
        let mut negative = self.scalars.zero();
        self.scalars.sub(&mut negative, x);
        negative
    }

    pub(super) fn times(&self, mut x: R::Value, y: &R::Value) -> R::Value {
        self.scalars.mul(&mut x, y);
        x
    }

    pub(super) fn is_zero(&self, plain: &R::Value) -> bool {
        self.scalars.is_zero(&super::canonical(self.scalars, Some(plain)))
    }
}

/// The terms in `range`, as far as there are any.
pub(super) fn part<V>(f: &[V], range: Range<usize>) -> &[V] {
    f.get(range.start..range.end.min(f.len())).unwrap_or_default()
}
