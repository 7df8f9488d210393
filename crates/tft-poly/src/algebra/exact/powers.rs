//! Powers of series and of polynomials.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::{Borrowed, Outcome, Polynomials, part};
use crate::algebra::exponent::Exponent;
use crate::algebra::{canonical, reciprocal_of_constant, trimmed};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::tuning::RECURRENCE_PRODUCTS;

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn pow(&self, f: &[R::Value], exponent: Exponent, n: usize) -> Outcome<R> {
        self.pow_by(f, exponent, n, |f, n| {
            if let Some(power) = self.pow_by_logarithm(f, exponent, n)? {
                return Ok(power);
            }
            if let Some(power) = self.pow_by_period(f, exponent, n)? {
                return Ok(power);
            }
            self.pow_by_squaring(f, exponent, n)
        })
    }

    /// Has `power_of(f, n)` work out a positive power of a trimmed series that does not start with 0,
    /// to no more terms than it has.
    pub fn pow_by(
        &self,
        f: &[R::Value],
        exponent: Exponent,
        n: usize,
        power_of: impl FnOnce(&[R::Value], usize) -> Outcome<R>,
    ) -> Outcome<R> {
        let is_zeroth = exponent.bits() == 0;
        let mut power = self.start(is_zeroth.then(|| self.scalars.one()), n)?;
        let first = part(f, 0..n).iter().position(|x| !self.is_zero(x));
        if let Some(first) = first.filter(|&first| !is_zeroth && exponent.times(first) < n) {
            let left = n - exponent.times(first);
            let f = trimmed(self.scalars, part(&f[first..], 0..left));
            let mut terms = power_of(f, left.min(exponent.power_len(f.len())))?;
            self.pad(&mut power, exponent.times(first))?;
            power.append(&mut terms);
        }
        self.pad(&mut power, n)?;
        Ok(power)
    }

    /// At most `n` terms of a positive power. Zeros at the top cost nothing, so where a ring's zero
    /// divisors keep the powers short, `n` may be as large as any.
    pub fn pow_by_squaring(&self, f: &[R::Value], exponent: Exponent, n: usize) -> Outcome<R> {
        let is_reused = exponent.lower_bits().filter(|&is_set| is_set).count() > 1;
        let is_kept = is_reused && n < usize::MAX;
        let factor = if is_kept { self.factor(f, n)? } else { Borrowed::once(f) };
        let square = |power: Vec<_>| {
            let root = trimmed(self.scalars, &power);
            self.product(root, root, 0..n)
        };
        exponent.raise_by_bits(self.reduced(f, 0..n)?, square, |power| {
            factor.times(self.setting, &power, 0..n)
        })
    }

    /// If the power of the leading coefficient is 0, the degree may be far below the exponent times that of `f`.
    pub fn whole_pow(&self, f: &[R::Value], exponent: Exponent) -> Outcome<R> {
        let vanishes = |c| self.scalars.is_zero(&self.scalar_power(c, exponent));
        if exponent.bits() == 0 || !f.last().is_some_and(vanishes) {
            return self.pow(f, exponent, exponent.power_len(f.len()));
        }
        // Modulo some prime factor of the modulus, the highest term that survives is the leading one.
        let surviving = f.iter().rposition(|c| !vanishes(c)).unwrap_or(0);
        self.start(None, exponent.times(surviving))?;
        self.pow_by_squaring(f, exponent, usize::MAX)
    }

    /// Grows the first term of g = f^e to as many as there are `inverses`, by f·g′ = e·f′·g.
    pub fn pow_by_recurrence(
        &self,
        mut g: Vec<R::Value>,
        f: &[R::Value],
        exponent: &R::Value,
        inverses: &[R::Value],
    ) -> Outcome<R> {
        let n = inverses.len();
        let unit = reciprocal_of_constant(self.scalars, f)?;
        let mut scale = self.scalars.one();
        self.scalars.add(&mut scale, exponent);
        let mut scaled = self.derivative(f, n - 1)?;
        self.each().scale(&mut scaled, &self.times(scale, &unit));
        self.pad(&mut g, n)?;
        let plain = self.weights(f, n, &self.negative(&unit))?;
        self.each().recur(&mut g, &plain, &scaled, inverses)?;
        Ok(g)
    }

    /// f(0)^e·exp(e·∫ f′/f), if that is cheaper than squaring, and its divisions can be done.
    fn pow_by_logarithm(
        &self,
        f: &[R::Value],
        exponent: Exponent,
        n: usize,
    ) -> Result<Option<Vec<R::Value>>> {
        // A product costs about as much as its length, and a square or a kept factor 2/3 of that.
        let mut len = f.len() as f64;
        let mut squaring = 0.0;
        for is_set in exponent.lower_bits() {
            let extra = if is_set { f.len() as f64 } else { 0.0 };
            squaring += (2.0 * len + if is_set { len + extra } else { 0.0 }) / 3.0 / n as f64;
            len = (2.0 * len + extra).min(n as f64);
        }
        let is_recurring = f.len() <= self.crossovers.sparse_pow || n <= self.crossovers.pow;
        if squaring <= if is_recurring { RECURRENCE_PRODUCTS } else { self.crossovers.log_and_exp }
        {
            return Ok(None);
        }
        let Ok(unit) = reciprocal_of_constant(self.scalars, f) else { return Ok(None) };
        let Some(inverses) = self.inverses_if_any(n)? else { return Ok(None) };
        let constant = self.scalar_power(&f[0], exponent);
        let exponent = self.image(exponent);
        if is_recurring || n == 1 {
            let first = self.start(Some(constant), n)?;
            return self.pow_by_recurrence(first, f, &exponent, &inverses).map(Some);
        }
        let mut slope = self.quotient_from(unit, &self.derivative(f, n - 1)?, f, n - 1)?;
        self.each().scale(&mut slope, &exponent);
        let mut power = self.exp_of_integral(&slope, &inverses)?;
        self.each().scale(&mut power, &constant);
        Ok(Some(power))
    }

    /// The power by a smaller exponent, if f(0) is a unit, and the powers of f/f(0) repeat before this one.
    fn pow_by_period(
        &self,
        f: &[R::Value],
        exponent: Exponent,
        n: usize,
    ) -> Result<Option<Vec<R::Value>>> {
        let has_passed = |period: &u128| exponent.bits() > period.ilog2() as usize + 1;
        let m = self.scalars.word_modulus().filter(has_passed);
        let Some(period) = m.and_then(|m| period_of_powers(m, n)).filter(has_passed) else {
            return Ok(None);
        };
        let Ok(unit) = reciprocal_of_constant(self.scalars, f) else { return Ok(None) };
        let mut normalised = self.reduced(f, 0..n)?;
        self.each().scale(&mut normalised, &unit);
        let rest = exponent.modulo(period);
        let mut power =
            self.pow(&normalised, Exponent::new(&[rest as u64, (rest >> 64) as u64]), n)?;
        self.each().scale(&mut power, &self.scalar_power(&f[0], exponent));
        Ok(Some(power))
    }

    /// A positive power of a plain value.
    pub fn scalar_power(&self, plain: &R::Value, exponent: Exponent) -> R::Value {
        let base = canonical(self.scalars, Some(plain));
        let square = |power: R::Value| Ok::<_, Infallible>(self.times(power.clone(), &power));
        let Ok(power) =
            exponent.raise_by_bits(base.clone(), square, |power| Ok(self.times(power, &base)));
        power
    }

    /// The exponent as a value of the ring.
    pub fn image(&self, exponent: Exponent) -> R::Value {
        let half_radix = self.integer(1 << 32);
        exponent.limbs().iter().rev().fold(self.scalars.zero(), |high, &limb| {
            let mut value = self.times(self.times(high, &half_radix), &half_radix);
            self.scalars.add(&mut value, &self.integer(limb));
            value
        })
    }
}

/// An e below 2^127 with (1 + x·u)^e = 1 modulo m and x^n, for every u, if this finds one.
///
/// A prime p divides the binomial coefficient C(e, j) at least as often as it divides e, less the times
/// that it divides j. So it is enough that e is m times the greatest power below n of each p in m.
fn period_of_powers(m: u128, n: usize) -> Option<u128> {
    let mut period = m;
    let mut unfactored = m;
    for p in 2..n as u128 {
        if unfactored == 1 {
            break;
        }
        if unfactored.is_multiple_of(p) {
            period = period.checked_mul(p.pow((n as u128 - 1).ilog(p)))?;
            while unfactored.is_multiple_of(p) {
                unfactored /= p;
            }
        }
    }
    Some(period).filter(|period| period >> 127 == 0)
}
