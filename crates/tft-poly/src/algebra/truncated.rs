//! Composition of truncated series, whether they are exact or balls.

use alloc::vec::Vec;
use core::iter::zip;

use super::halves::Halves;
use crate::buffers::with_capacity;
use crate::error::Result;

/// The arithmetic that composition is written in. A product has at most the `n` terms that it is asked for.
pub trait Truncated {
    type Scalar;
    /// The default is 0.
    type Series: Default;

    /// The series c, or 1 for none.
    fn constant(&self, c: Option<&Self::Scalar>) -> Result<Self::Series>;

    fn truncated_product(
        &self,
        x: &Self::Series,
        y: &Self::Series,
        n: usize,
    ) -> Result<Self::Series>;

    /// A way to multiply several series of up to `longest` terms by `y`, each to its own n terms.
    fn multiplier<'y>(
        &'y self,
        y: &'y Self::Series,
        _longest: usize,
    ) -> Result<impl Fn(&Self::Series, usize) -> Result<Self::Series>> {
        Ok(move |x: &Self::Series, n| self.truncated_product(x, y, n))
    }

    /// Adds the first `n` terms of c·x^shift·y to `sum`, where none for c is 1.
    fn add_shifted(
        &self,
        sum: &mut Self::Series,
        c: Option<&Self::Scalar>,
        shift: usize,
        y: &Self::Series,
        n: usize,
    ) -> Result<()>;

    /// At most `n` terms of f(g), for an `f` that is not empty. This suits a short g, whose powers are short too.
    fn compose_by_halves(
        &self,
        f: &[Self::Scalar],
        g: Self::Series,
        n: usize,
    ) -> Result<Self::Series> {
        Composition { ring: self, f, n }.value_at(g)
    }

    /// At most `n` terms of f(x^shift·u), by Brent and Kung's method: Horner's rule on blocks of `step` terms
    /// of `f`. Each term of `f` reaches the result.
    fn compose_by_steps(
        &self,
        f: &[Self::Scalar],
        (shift, u): (usize, &Self::Series),
        step: usize,
        n: usize,
    ) -> Result<Self::Series> {
        let times_u = self.multiplier(u, n)?;
        let mut powers: Vec<_> = with_capacity(step + 1)?;
        powers.push(self.constant(None)?);
        for i in 1..=step {
            powers.push(times_u(&powers[i - 1], n - shift * i)?);
        }
        let times_giant = self.multiplier(&powers[step], n)?;
        let mut later = Self::Series::default();
        for (j, block) in f.chunks(step).enumerate().rev() {
            let len = n - shift * j * step;
            let mut sum = Self::Series::default();
            if (j + 1) * step < f.len() {
                let product = times_giant(&later, len.saturating_sub(shift * step))?;
                self.add_shifted(&mut sum, None, shift * step, &product, len)?;
            }
            for (i, (c, power)) in zip(block, &powers).enumerate() {
                self.add_shifted(&mut sum, Some(c), shift * i, power, len)?;
            }
            later = sum;
        }
        Ok(later)
    }
}

/// The number of terms in a block that takes the fewest products, for an outer series of `len` terms.
pub fn best_step(len: usize) -> usize {
    (len / 2).isqrt().max(1)
}

/// The terms of `f` as constant series, which are multiplied to `n` terms.
struct Composition<'a, T: Truncated + ?Sized> {
    ring: &'a T,
    f: &'a [T::Scalar],
    n: usize,
}

impl<T: Truncated + ?Sized> Halves for Composition<'_, T> {
    type Value = T::Series;

    fn count(&self) -> usize {
        self.f.len()
    }

    fn coefficient(&self, i: usize) -> Result<T::Series> {
        self.ring.constant(Some(&self.f[i]))
    }

    fn product(&self, x: &T::Series, y: &T::Series) -> Result<T::Series> {
        self.ring.truncated_product(x, y, self.n)
    }

    fn sum(&self, mut x: T::Series, y: T::Series) -> Result<T::Series> {
        self.ring.add_shifted(&mut x, None, 0, &y, self.n)?;
        Ok(x)
    }
}
