//! The algebra over exact rings, and the products and sums that every algebra is written in.

mod bivariate;
pub mod composition;
mod elementary;
mod gcd;
mod inverses;
mod lifted_inverse;
pub mod points;
mod powers;
mod quotients;
pub mod relaxed;
pub mod resultant;
mod retained;
mod sequences;
mod shift;
mod tree;

use alloc::vec::Vec;
use core::ops::{Range, Rem};

use super::calls::{Calls, inherent_calls};
use crate::buffers::{reserve, truncated, with_capacity};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::product::factor::Factor;
use crate::scalars::Scalars;
use crate::scalars::elementwise::Elementwise;
use crate::setting::Setting;
use crate::tuning::{Crossovers, LEAST_KEPT, POLLED_WORDS};

/// A polynomial over `R`, unless its call fails.
pub type Outcome<R> = Result<Vec<<R as Scalars>::Value>>;

/// The coefficients of a product in a range, as far as there are any.
pub type Multiply<'a, V> = &'a dyn Fn(&[V], &[V], Range<usize>) -> Result<Vec<V>>;

/// A factor that borrows its coefficients.
pub type Borrowed<'a, R> = Factor<R, &'a [<R as Scalars>::Value]>;

/// Polynomials over `R`. Operands are plain and may be short, and results are canonical.
pub struct Polynomials<'a, R: Divisible + ?Sized> {
    pub setting: Setting<'a, R>,
    pub scalars: &'a R,
    pub crossovers: &'a Crossovers,
}

copied!([R: Divisible + ?Sized] Polynomials<'_, R>);

impl<R: Divisible + ?Sized> Calls for Polynomials<'_, R> {
    type Value = R::Value;

    inherent_calls!();

    fn divides_by_inverses(&self) -> bool {
        true
    }
}

impl<'a, R: Divisible + ?Sized> Polynomials<'a, R> {
    #[inline]
    pub fn new(setting: Setting<'a, R>) -> Self {
        let scalars = setting.kind;
        let own = || Crossovers::of(&scalars.elements(), scalars.longest_own_product());
        Self {
            setting,
            scalars,
            crossovers: setting.crossovers.or(scalars.own_crossovers()).unwrap_or_else(own),
        }
    }

    /// Arithmetic on slices, element by element.
    pub fn each(&self) -> Elementwise<'a, R> {
        Elementwise { ring: self.scalars, processor: self.setting.processor }
    }

    /// Gives `Error::Stopped` if the caller's stop says so.
    pub fn poll(&self) -> Result<()> {
        self.setting.processor.poll()
    }

    /// Transforms `f` for products by up to `other_len` terms, if that repays the planning.
    pub fn factor<'v>(&self, f: &'v [R::Value], other_len: usize) -> Result<Borrowed<'v, R>> {
        if f.len().min(other_len) < LEAST_KEPT {
            return Ok(Factor::once(f));
        }
        Factor::new(self.setting, f, other_len)
    }

    /// The coefficients of a·b in `range`, as far as there are any.
    pub fn product(&self, a: &[R::Value], b: &[R::Value], range: Range<usize>) -> Outcome<R> {
        Factor::once(b).times(self.setting, a, range)
    }

    /// The terms of `f` in `range`, as far as there are any.
    pub fn reduced(&self, f: &[R::Value], range: Range<usize>) -> Outcome<R> {
        let f = part(f, range);
        let mut terms = with_capacity(f.len())?;
        self.in_strides(f.len(), |stride| {
            terms.extend_from_slice(&f[stride.clone()]);
            self.each().reduce(&mut terms[stride]);
        })?;
        Ok(terms)
    }

    /// Makes one pass over `len` positions, a stride at a time, and polls the stop between the strides.
    #[inline]
    fn in_strides(&self, len: usize, mut work: impl FnMut(Range<usize>)) -> Result<()> {
        let mut start = 0;
        loop {
            let end = len.min(start + POLLED_WORDS);
            work(start..end);
            if end == len {
                return Ok(());
            }
            self.poll()?;
            start = end;
        }
    }

    /// Multiplies canonical values, each by its own factor, as far as both go.
    pub fn multiply_each(&self, x: &mut [R::Value], factors: &[R::Value]) -> Result<()> {
        self.in_strides(x.len().min(factors.len()), |stride| {
            self.each().multiply(&mut x[stride.clone()], &factors[stride]);
        })
    }

    /// A copy of `f`.
    pub fn copy(&self, f: &[R::Value]) -> Outcome<R> {
        let mut copy = with_capacity(f.len())?;
        self.in_strides(f.len(), |stride| copy.extend_from_slice(&f[stride]))?;
        Ok(copy)
    }

    /// `len` zeros.
    pub fn zeros(&self, len: usize) -> Outcome<R> {
        let mut zeros = with_capacity(len)?;
        self.pad(&mut zeros, len)?;
        Ok(zeros)
    }

    /// A copy of `f` that is canonical, and has no trailing zeros.
    pub fn normalised(&self, f: &[R::Value]) -> Outcome<R> {
        self.reduced(f, 0..crate::algebra::trimmed(self.scalars, f).len())
    }

    /// a + b, or else a − b.
    pub fn sum(&self, a: &[R::Value], b: &[R::Value], subtract: bool) -> Outcome<R> {
        let (a, b) = if a.len() < b.len() && !subtract { (b, a) } else { (a, b) };
        let mut sum = self.start(None, a.len().max(b.len()))?;
        self.in_strides(a.len(), |stride| {
            sum.extend_from_slice(&a[stride.clone()]);
            self.each().reduce(&mut sum[stride]);
        })?;
        self.pad(&mut sum, b.len())?;
        self.each().accumulate(&mut sum, b, subtract);
        Ok(sum)
    }

    /// Adds `terms` to `f`, which grows to hold them.
    pub fn add(&self, f: &mut Vec<R::Value>, terms: &[R::Value]) -> Result<()> {
        self.pad(f, terms.len())?;
        self.each().accumulate(f, terms, false);
        Ok(())
    }

    /// Takes `terms` from `f`, which grows to hold them.
    pub fn subtract(&self, f: &mut Vec<R::Value>, terms: &[R::Value]) -> Result<()> {
        self.pad(f, terms.len())?;
        self.each().accumulate(f, terms, true);
        Ok(())
    }

    /// Appends zeros until `f` has at least `len` terms.
    pub fn pad(&self, f: &mut Vec<R::Value>, len: usize) -> Result<()> {
        let known = f.len();
        if known >= len {
            return Ok(());
        }
        reserve(f, len)?;
        self.in_strides(len - known, |stride| f.resize(known + stride.end, self.scalars.zero()))
    }

    /// A series that starts with `first` and has room for `n` terms. Allocating it before any work
    /// refuses an absurd length promptly.
    pub fn start(&self, first: Option<R::Value>, n: usize) -> Outcome<R> {
        let mut series = with_capacity(n)?;
        series.extend(first.filter(|_| n > 0));
        Ok(series)
    }

    /// The terms of `f` from x to x^(n − 1), times c: a recurrence's weights.
    pub fn weights(&self, f: &[R::Value], n: usize, c: &R::Value) -> Outcome<R> {
        let mut weights = self.reduced(f, 1..n)?;
        self.each().scale(&mut weights, c);
        Ok(weights)
    }

    /// A canonical `f` without its trailing zeros.
    pub fn tidied(&self, f: Vec<R::Value>) -> Outcome<R> {
        let len = f.iter().rposition(|x| !self.scalars.is_zero(x)).map_or(0, |top| top + 1);
        truncated(f, len)
    }

    pub fn negative(&self, x: &R::Value) -> R::Value {
        let mut negative = self.scalars.zero();
        self.scalars.sub(&mut negative, x);
        negative
    }

    pub fn times(&self, mut x: R::Value, y: &R::Value) -> R::Value {
        self.scalars.mul(&mut x, y);
        x
    }

    pub fn is_zero(&self, plain: &R::Value) -> bool {
        self.scalars.is_zero(&crate::algebra::canonical(self.scalars, Some(plain)))
    }
}

/// The terms in `range`, as far as there are any.
pub fn part<V>(f: &[V], range: Range<usize>) -> &[V] {
    f.get(range.start..range.end.min(f.len())).unwrap_or_default()
}

/// The gcd of two unsigned machine integers.
fn word_gcd<N: Copy + PartialEq + From<u8> + Rem<Output = N>>(x: N, y: N) -> N {
    if y == 0.into() { x } else { word_gcd(y, x % y) }
}
