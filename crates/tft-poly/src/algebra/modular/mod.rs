//! Arithmetic modulo a polynomial.

mod reducer;
mod substitution;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::calls::{Calls, Squaring};
use super::exact::{Outcome, Polynomials};
use super::exponent::Exponent;
use super::{HasAlgebra, reciprocal_of_leading, trimmed};
use crate::buffers::copied;
use crate::error::{Error, Result};
use crate::scalars::flat::Flat;
use crate::scalars::table::Table;
use crate::setting::{Task, sendable};
use crate::tuning::{
    FEW_QUOTIENT_TERMS, FLAT_OVERHEAD_LIMBS, MODULAR_WORDS_PER_TERM, PADDED_RATIO,
    SHORT_QUOTIENT_RATIO,
};
use reducer::Reducer;
pub use substitution::PowerTable;

/// A modulus, with all that depends on it alone.
pub struct Divisor<R: HasAlgebra + ?Sized> {
    /// The modulus, which is monic, unless that would round it.
    pub polynomial: Vec<R::Value>,
    reduction: Reduction<R>,
}

enum Reduction<R: HasAlgebra + ?Sized> {
    /// By a table of remainders, where the scalars have one at this degree.
    Table(Table),
    /// By long division on flat limbs, which are those of the negated lower terms.
    Flat(Vec<u64>),
    /// By products with the transformed modulus and its inverse.
    Inverse(Box<Reducer<R>>),
    /// By the algebra's own `rem`.
    Plain,
}

impl<R: HasAlgebra + ?Sized> Divisor<R> {
    pub fn new(exact: Polynomials<R>, f: &[R::Value]) -> Result<Self> {
        let mut polynomial = exact.normalised(f)?;
        if polynomial.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let unit = reciprocal_of_leading(exact.scalars, &polynomial)?;
        if !exact.scalars.is_rounded() {
            exact.each().scale(&mut polynomial, &unit);
        }
        let degree = polynomial.len() - 1;
        let is_short = |flat: &Flat<_>| {
            degree.saturating_mul(flat.width() + FLAT_OVERHEAD_LIMBS)
                <= exact.crossovers.flat_modulus
        };
        let reduction = if let Some(table) = exact.each().table(&polynomial, exact.crossovers) {
            Reduction::Table(table?)
        } else if let Some(flat) = Flat::of(exact.scalars).filter(is_short) {
            Reduction::Flat(flat.negated_rows(&polynomial[..degree])?)
        } else if degree > 1 && R::algebra(exact).divides_by_inverses() {
            Reduction::Inverse(Box::new(Reducer::new(&exact, &polynomial)?))
        } else {
            Reduction::Plain
        };
        Ok(Self { polynomial, reduction })
    }
}

/// The residues modulo a divisor, in one call. Results may have trailing zeros unless a method says otherwise.
pub struct Modular<'a, R: HasAlgebra + ?Sized> {
    pub exact: Polynomials<'a, R>,
    pub divisor: &'a Divisor<R>,
}

copied!([R: HasAlgebra + ?Sized] Modular<'_, R>);

impl<R: HasAlgebra + ?Sized> Modular<'_, R> {
    /// The degree of the modulus, which bounds the length of every result.
    pub fn degree(&self) -> usize {
        self.divisor.polynomial.len() - 1
    }

    /// The work of so many products, as the processor counts it.
    fn words(&self, products: usize) -> usize {
        products.saturating_mul(MODULAR_WORDS_PER_TERM * self.degree())
    }

    /// The trimmed remainder of a plain `a`.
    pub fn reduce(&self, a: &[R::Value]) -> Outcome<R> {
        self.exact.tidied(self.remainder(self.exact.normalised(a)?)?)
    }

    /// The remainder of a plain `a`, which is `a` itself if that is canonical and short enough.
    pub fn residue<'v>(&self, a: &'v [R::Value]) -> Result<Cow<'v, [R::Value]>> {
        if a.len() == self.degree() && self.exact.each().are_canonical(a) {
            return Ok(a.into());
        }
        self.reduce(a).map(Cow::Owned)
    }

    /// The power of a plain `a`.
    pub fn pow(&self, a: &[R::Value], e: Exponent) -> Outcome<R> {
        let bits = e.bits();
        if bits == 0 {
            return self.reduce(&[self.exact.scalars.one()]);
        }
        let base = self.reduce(a)?;
        // A product by a short base costs next to nothing, and otherwise each odd power takes one.
        let widest = if base.len() <= FEW_QUOTIENT_TERMS { 1 } else { 7 };
        let width = (1..=widest).min_by_key(|w| (1 << (w - 1)) + bits / (w + 1)).unwrap_or(1);
        let mut odd_powers = alloc::vec![base];
        if width > 1 {
            let square = self.times(&odd_powers[0], &odd_powers[0])?;
            for i in 1..1 << (width - 1) {
                odd_powers.push(self.times(&odd_powers[i - 1], &square)?);
            }
        }
        let algebra = R::algebra(self.exact);
        let modulus = &self.divisor.polynomial[..];
        let base = &odd_powers[0][..];
        let square = |power: Vec<_>, left| {
            algebra.check_growth(Squaring {
                modulus,
                base,
                power: &power,
                done: bits - left,
                left,
            })?;
            self.times(&power, &power)
        };
        e.raise(
            width,
            |k| copied(&odd_powers[k]),
            square,
            |power, k| self.times(&power, &odd_powers[k]),
        )
    }

    /// The product of some plain factors.
    pub fn product(&self, factors: &[&[R::Value]]) -> Outcome<R> {
        match factors {
            [] => self.reduce(&[self.exact.scalars.one()]),
            [only] => self.reduce(only),
            [a, b] => self.times(&self.residue(a)?, &self.residue(b)?),
            _ => {
                let halves: [_; 2] =
                    factors.split_at((factors.len() / 2).next_multiple_of(2)).into();
                let tasks = halves.map(|factors| Multiplying { ring: *self, factors });
                let [a, b] = self.exact.setting.both(self.words(factors.len() - 2), tasks)?;
                self.times(&a, &b)
            }
        }
    }

    /// The product of two canonical residues.
    pub fn times(&self, a: &[R::Value], b: &[R::Value]) -> Outcome<R> {
        let exact = &self.exact;
        let n = self.degree();
        let padded = |a: &[R::Value]| {
            let mut padded = exact.start(None, n)?;
            padded.extend_from_slice(a);
            exact.pad(&mut padded, n)?;
            Ok::<_, Error>(padded)
        };
        match &self.divisor.reduction {
            _ if a.is_empty() || b.is_empty() => Ok(Vec::new()),
            Reduction::Table(table) => {
                exact.poll().and_then(|()| exact.each().by_table(table, a, b))
            }
            Reduction::Flat(lower) if let Some(flat) = Flat::of(exact.scalars) => {
                flat.multiply_modulo(exact.setting.processor, a, b, lower)
            }
            Reduction::Inverse(reducer) if a.len().min(b.len()) >= n - n / PADDED_RATIO => {
                let own = if a.len() == n { a } else { &padded(a)? };
                if core::ptr::eq(a, b) {
                    return reducer
                        .remainder(exact, reducer.square.multiply(exact.setting, own, own)?);
                }
                let other = if b.len() == n { b } else { &padded(b)? };
                reducer.remainder(exact, reducer.product.multiply(exact.setting, own, other)?)
            }
            _ => self.remainder(exact.product(a, b, 0..2 * n)?),
        }
    }

    /// The remainder of a canonical `c`.
    fn remainder(&self, mut c: Vec<R::Value>) -> Outcome<R> {
        let exact = &self.exact;
        let Divisor { polynomial, reduction } = self.divisor;
        let n = self.degree();
        match (reduction, c.len().saturating_sub(n)) {
            (_, 0) => Ok(c),
            (Reduction::Table(table), terms) if terms <= n => {
                exact.each().by_table(table, &c, &[exact.scalars.one()])
            }
            (Reduction::Flat(_), _) => self.times(&c, &[exact.scalars.one()]),
            (Reduction::Inverse(_), ..FEW_QUOTIENT_TERMS) => {
                while let Some(shift) = c.len().checked_sub(n + 1) {
                    let term = exact.negative(&c[shift + n]);
                    c.pop();
                    exact.each().add_multiple(&mut c[shift..], polynomial, &term);
                }
                Ok(c)
            }
            (Reduction::Inverse(reducer), terms)
                if (n / SHORT_QUOTIENT_RATIO..=n).contains(&terms) =>
            {
                reducer.remainder(exact, c)
            }
            _ => match trimmed(exact.scalars, &c) {
                short if short.len() <= n => exact.tidied(c),
                long => exact.tidied(R::algebra(*exact).rem(long, polynomial)?),
            },
        }
    }
}

/// [`Modular::product`], as a task.
struct Multiplying<'a, R: HasAlgebra + ?Sized> {
    ring: Modular<'a, R>,
    factors: &'a [&'a [R::Value]],
}

impl<R: HasAlgebra + ?Sized> Task<R> for Multiplying<'_, R> {
    type Output = Vec<R::Value>;

    fn run(self) -> Outcome<R> {
        self.ring.product(self.factors)
    }

    sendable!(R);
}
