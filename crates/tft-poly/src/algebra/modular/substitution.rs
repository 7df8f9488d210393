//! Composition modulo a polynomial, by Brent and Kung's baby and giant steps.
//!
//! Each block of m terms of a gives a combination of the first m powers of b, so all blocks together
//! are a product of matrices. Block j is then multiplied by b^(jm), and only the sum is reduced.

use alloc::vec::Vec;

use super::Modular;
use crate::algebra::exact::Outcome;
use crate::algebra::{HasAlgebra, trimmed};
use crate::buffers::{copied, filled, with_capacity};
use crate::error::Result;
use crate::product::factor::Factor;
use crate::setting::{Task, sendable};

/// The powers of one residue b that a composition a(b) takes.
pub struct PowerTable<R: HasAlgebra + ?Sized> {
    /// b^i for each i below m, all padded to the degree of the modulus.
    babies: Vec<R::Value>,
    /// b^m, b^2m and so on.
    giants: Vec<Factor<R>>,
}

impl<R: HasAlgebra + ?Sized> Modular<'_, R> {
    /// The table for a plain `b`, and up to `max_len` terms of a in blocks of about `block`.
    pub fn power_table(
        &self,
        b: &[R::Value],
        max_len: usize,
        block: usize,
    ) -> Result<PowerTable<R>> {
        let n = self.degree();
        if n == 0 {
            return Ok(PowerTable { babies: Vec::new(), giants: Vec::new() });
        }
        let m = block.clamp(1, max_len.max(1));
        let blocks = max_len.div_ceil(m);
        let mut babies = self.powers(&self.reduce(b)?, m + usize::from(blocks > 1))?;
        let mut giants = with_capacity(blocks.saturating_sub(1))?;
        for giant in
            self.powers(trimmed(self.exact.scalars, &babies[m * n..]), blocks)?.chunks(n).skip(1)
        {
            giants.push(Factor::new(
                self.exact.setting,
                copied(trimmed(self.exact.scalars, giant))?,
                n,
            )?);
        }
        babies.truncate(m * n);
        Ok(PowerTable { babies, giants })
    }

    /// The first `count` powers of a trimmed residue, each padded to the degree of the modulus, which is not 0.
    fn powers(&self, b: &[R::Value], count: usize) -> Outcome<R> {
        let n = self.degree();
        let mut rows = filled(self.exact.scalars.zero(), count.saturating_mul(n))?;
        if count > 0 {
            rows[0] = self.exact.scalars.one();
        }
        if count > 1 {
            rows[n..][..b.len()].clone_from_slice(b);
        }
        let mut known = 2;
        while known < count {
            let (earlier, later) = rows.split_at_mut(known * n);
            // A square is cheaper than a product by b, unless b is short.
            if 2 * b.len() > n {
                let out = &mut later[..known.min(count - known) * n];
                Doubling { ring: *self, b, roots: &earlier[known / 2 * n..], out }.run()?;
                known *= 2;
            } else {
                let power =
                    self.times(trimmed(self.exact.scalars, &earlier[(known - 1) * n..]), b)?;
                later[..power.len()].clone_from_slice(&power);
                known += 1;
            }
        }
        Ok(rows)
    }

    /// a(b), for a canonical and trimmed `a` that is no longer than the table was made for.
    pub fn substitute(&self, table: &PowerTable<R>, mut a: Vec<R::Value>) -> Outcome<R> {
        let exact = &self.exact;
        let n = self.degree();
        if a.is_empty() || n == 0 {
            return Ok(Vec::new());
        }
        let m = a.len().min(table.babies.len() / n);
        let blocks = a.len().div_ceil(m);
        exact.pad(&mut a, blocks * m)?;
        let mut rows = filled(exact.scalars.zero(), blocks * n)?;
        exact.each().combine(&mut rows, &a, &table.babies[..m * n], n)?;
        let (first, rows) = rows.split_at(n);
        let mut sum = GiantSum { ring: *self, rows, giants: &table.giants[..blocks - 1] }.run()?;
        exact.add(&mut sum, first)?;
        self.remainder(sum)
    }
}

/// Writes the square of each row of `roots` to a row of `out`, and its product by `b` to the next, as far as
/// `out` goes.
struct Doubling<'a, R: HasAlgebra + ?Sized> {
    ring: Modular<'a, R>,
    b: &'a [R::Value],
    roots: &'a [R::Value],
    out: &'a mut [R::Value],
}

impl<R: HasAlgebra + ?Sized> Task<R> for Doubling<'_, R> {
    type Output = ();

    fn run(self) -> Result<()> {
        let Self { ring, b, roots, out } = self;
        let n = ring.degree();
        let count = out.len() / n;
        if count > 2 {
            let middle = count.div_ceil(4) * n;
            let (left, right) = out.split_at_mut(2 * middle);
            let halves = [(roots, left), (&roots[middle..], right)];
            let tasks = halves.map(|(roots, out)| Doubling { ring, b, roots, out });
            return ring.exact.setting.both(ring.words(count), tasks).map(drop);
        }
        let root = trimmed(ring.exact.scalars, &roots[..n]);
        let square = ring.times(root, root)?;
        out[..square.len()].clone_from_slice(&square);
        if count == 2 {
            let next = ring.times(&square, b)?;
            out[n..][..next.len()].clone_from_slice(&next);
        }
        Ok(())
    }

    sendable!(R);
}

/// The sum of the products of some `rows` by their `giants`, which is not reduced.
struct GiantSum<'a, R: HasAlgebra + ?Sized> {
    ring: Modular<'a, R>,
    rows: &'a [R::Value],
    giants: &'a [Factor<R>],
}

impl<R: HasAlgebra + ?Sized> Task<R> for GiantSum<'_, R> {
    type Output = Vec<R::Value>;

    fn run(self) -> Outcome<R> {
        let Self { ring, rows, giants } = self;
        match giants {
            [] => Ok(Vec::new()),
            [giant] => giant.times(ring.exact.setting, rows, 0..usize::MAX),
            _ => {
                let (lower, upper) = giants.split_at(giants.len() / 2);
                let (left, right) = rows.split_at(lower.len() * ring.degree());
                let tasks = [(left, lower), (right, upper)].map(|(rows, giants)| GiantSum {
                    ring,
                    rows,
                    giants,
                });
                let [mut sum, rest] =
                    ring.exact.setting.both(ring.words(giants.len()) / 3, tasks)?;
                ring.exact.add(&mut sum, &rest)?;
                Ok(sum)
            }
        }
    }

    sendable!(R);
}
