//! Euclid's algorithm, by the half-gcd: quotients of total degree k depend only on the top 2k + 1
//! terms, so they are found in two halves, each as the matrix that takes a pair to a later one.

use alloc::vec::Vec;
use core::mem::swap;
use core::ops::Range;

use super::division::div_rem;
use super::polynomials::{Outcome, Polynomials, part};
use super::rounded::Rounded;
use super::{is_rounded, reciprocal_of_leading, trimmed};
use crate::Error;
use crate::buffers::{copied, filled, push};
use crate::coefficients::Algebra;
use crate::job::Job;
use crate::product::kept::{Form, Role, Workload};
use crate::scalars::{Division, Scalars};
use crate::tuning::FEW_QUOTIENT_TERMS;

pub(super) type Pair<R> = [Vec<<R as crate::Coefficients>::Value>; 2];

/// Each row has the cofactors of one remainder. The last entry is the longest.
type Matrix<R> = [Pair<R>; 2];

/// The monic greatest common divisor, without trailing zeros. It is empty if both are zero.
///
/// Over `Integers` it is the gcd in Z\[x\] instead: it has the gcd of all coefficients as its content,
/// and a positive leading coefficient. Over floats, a coefficient of a remainder counts as 0 only if it
/// is exactly 0, so rounding can hide a common factor.
///
/// ```
/// let ring = tft_poly::Fp32::new(7)?;
/// // x² − 1 and 2x + 2
/// assert_eq!(tft_poly::gcd(&ring, &[6, 0, 1], &[2, 2])?, [1, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::LeadingCoefficientNotInvertible`] if Euclid's algorithm meets one, which it cannot over
/// an exact field or `Integers`, or [`Error::OutOfMemory`].
pub fn gcd<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    gcd_with(ring, [a, b], false).map(|[g, _, _]| g)
}

/// The [`gcd`] g, and the s and t of least degree with s·a + t·b = g, all without trailing zeros.
///
/// ```
/// let ring = tft_poly::Fp32::new(7)?;
/// // 4·(x² + 1) + (3x + 4)(x + 1) = 1
/// assert_eq!(tft_poly::xgcd(&ring, &[1, 0, 1], &[1, 1])?, (vec![1], vec![4], vec![4, 3]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`], and over `Integers`, [`Error::CofactorsNotIntegral`].
#[allow(clippy::type_complexity, reason = "three polynomials")]
pub fn xgcd<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<(Vec<R::Value>, Vec<R::Value>, Vec<R::Value>), Error> {
    gcd_with(ring, [a, b], true).map(|[g, s, t]| (g, s, t))
}

fn gcd_with<R: Algebra + ?Sized>(
    ring: &R,
    operands: [&[R::Value]; 2],
    with_cofactors: bool,
) -> Result<[Vec<R::Value>; 3], Error> {
    let exact = &Polynomials::new(ring);
    match ring.own_gcd(ring.product_ceiling(), operands, with_cofactors) {
        Some(outcome) => outcome,
        None if is_rounded(exact.scalars) => Rounded::new(exact).gcd(operands, with_cofactors),
        None => exact.gcd(operands, with_cofactors),
    }
}

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    fn gcd(
        &self,
        operands: [&[R::Value]; 2],
        with_cofactors: bool,
    ) -> Result<[Vec<R::Value>; 3], Error> {
        let mut matrices = Vec::new();
        let (g, unit) = self.euclid(operands, with_cofactors.then_some(&mut matrices))?;
        if !with_cofactors {
            return Ok([g, Vec::new(), Vec::new()]);
        }
        // From the last, which is the shortest, and only the row that is wanted.
        let mut row = [[unit.into_iter().collect(), Vec::new()]];
        for matrix in matrices.into_iter().rev() {
            row = self.matrix_product(&row, &matrix)?;
        }
        let [[s, t]] = row;
        Ok([g, s, t])
    }

    /// The monic gcd, and the unit that made it so. A `record` is given the matrices that lead to it.
    #[allow(clippy::type_complexity, reason = "a polynomial and a scalar")]
    fn euclid(
        &self,
        [a, b]: [&[R::Value]; 2],
        mut record: Option<&mut Vec<Matrix<R>>>,
    ) -> Result<(Vec<R::Value>, Option<R::Value>), Error> {
        let [a, b] = [a, b].map(|f| self.normalised(f));
        let (mut a, mut b) = (a?, b?);
        while !b.is_empty() {
            let degree = a.len().saturating_sub(1);
            let total = if degree <= self.crossovers.euclid { degree } else { degree / 2 };
            let is_short = record.is_none() && degree <= self.crossovers.plain_euclid;
            if is_short && (b.len()..b.len() + FEW_QUOTIENT_TERMS).contains(&a.len()) {
                [a, b] = self.steps([a, b], 0, 0)?;
                continue;
            }
            if a.len() <= b.len() || a.len() - b.len() > total || is_short {
                let (quotient, remainder) = div_rem(self.ring, &a, &b)?;
                if let Some(record) = &mut record {
                    push(record, self.matrix_of(&quotient)?)?;
                }
                (a, b) = (b, remainder);
                continue;
            }
            let matrix = self.leap([&mut a, &mut b], total)?;
            if let Some(record) = &mut record {
                push(record, matrix)?;
            }
        }
        let unit = (!a.is_empty()).then(|| reciprocal_of_leading(self.scalars, &a)).transpose()?;
        if let (Some(unit), [lower @ .., top]) = (&unit, &mut a[..]) {
            self.each().scale(lower, unit);
            *top = self.scalars.one();
        }
        Ok((a, unit))
    }

    /// Takes a pair past its [`quotients`](Self::quotients), and returns their matrix.
    pub(super) fn leap(
        &self,
        [a, b]: [&mut Vec<R::Value>; 2],
        total: usize,
    ) -> Result<Matrix<R>, Error> {
        let matrix = self.quotients([a, b], total)?;
        let len = a.len() + 1 - matrix[1][1].len();
        [*a, *b] = self.apply(&matrix, [&a[..len], part(b, 0..len)], Role::Polynomial, 0..len)?;
        Ok(matrix)
    }

    /// The matrix of as many quotients as have a `total` degree of at most that. The degree of `a`
    /// is above that of `b`, by no more than `total`.
    fn quotients(&self, [a, b]: [&[R::Value]; 2], total: usize) -> Result<Matrix<R>, Error> {
        let gap = a.len() - b.len();
        if a.len() != 2 * total + 1 {
            let top = |f: &[R::Value], len: usize| -> Outcome<R> {
                let mut top = filled(self.scalars.zero(), len)?;
                let count = len.min(f.len());
                top[len - count..].clone_from_slice(&f[f.len() - count..]);
                Ok(top)
            };
            return self.quotients([&top(a, 2 * total + 1)?, &top(b, 2 * total + 1 - gap)?], total);
        }
        if total <= self.crossovers.euclid {
            return self.quotients_by_steps([a, b], total);
        }
        let first = if gap > total / 2 {
            self.matrix_of(
                &div_rem(self.ring, &a[a.len() - gap - gap - 1..], &b[b.len() - gap - 1..])?.0,
            )?
        } else {
            self.quotients([a, b], total / 2)?
        };
        // Below that degree, the terms that were cut off would have a say.
        let done = first[1][1].len() - 1;
        let wanted = done..a.len() - done;
        let [a, b] =
            self.apply(&first, [a, b].map(|f| part(f, 0..wanted.end)), Role::Sequence, wanted)?;
        if b.len() <= total - done {
            return Ok(first);
        }
        self.matrix_product(&self.quotients([&a, &b], total - done)?, &first)
    }

    /// The same by the classical algorithm. A row is [u | v | r] with u·a + v·b = r, so that one
    /// loop takes a multiple of one row from the other.
    fn quotients_by_steps(&self, pair: [&[R::Value]; 2], total: usize) -> Result<Matrix<R>, Error> {
        let width = total + 1;
        let [a, b] = [0, 1].map(|i| -> Outcome<R> {
            let mut row = self.start(None, 4 * width)?;
            self.pad(&mut row, 2 * width)?;
            row[i * width] = self.scalars.one();
            row.extend_from_slice(pair[i]);
            Ok(row)
        });
        let rows = self.steps([a?, b?], 2 * width, total)?;
        let cofactor = |terms| copied(trimmed(self.scalars, terms));
        let [top, bottom] = rows.each_ref().map(|row| -> Result<Pair<R>, Error> {
            Ok([cofactor(&row[..width])?, cofactor(&row[width..2 * width])?])
        });
        Ok([top?, bottom?])
    }

    /// Goes on until the second remainder has at most `len` terms. Each row has it from `start` on.
    ///
    /// Nothing is divided, so each row ends as a multiple of the true one. One inverse then shows that
    /// all the factors were units.
    fn steps(&self, [mut a, mut b]: Pair<R>, start: usize, len: usize) -> Result<Pair<R>, Error> {
        let (each, zero, one) = (self.each(), self.scalars.zero(), self.scalars.one());
        let (delayed, mut scales, mut tops) = (each.delayed(), [one.clone(), one], Vec::new());
        let times = |x: &R::Value, y: &R::Value| self.times(x.clone(), y);
        while b.len() > start + len {
            let (top, next) = (&b[b.len() - 1], b.len().checked_sub(2).map_or(&zero, |i| &b[i]));
            push(&mut tops, (top.clone(), scales[1].clone()))?;
            while let Some(gap) = a.len().checked_sub(b.len()) {
                // Two terms of the quotient at once, if it has two more.
                let first = self.negative(&a[a.len() - 1]);
                let [u, v, w] = if gap == 0 {
                    [top.clone(), first, zero.clone()]
                } else {
                    let mut v = self.negative(&times(&first, next));
                    self.scalars.sub_product(&mut v, top, &a[a.len() - 2]);
                    [times(top, top), v, times(&first, top)]
                };
                let shift = gap.saturating_sub(1);
                a.truncate(shift + b.len() - 1);
                if shift > 0 {
                    each.scale(&mut a[..shift], &u);
                }
                each.eliminate(delayed, &mut a[shift..], &b, [&u, &v, &w]);
                self.scalars.mul(&mut scales[0], &u);
                while a.len() > start && a.pop_if(|top| self.scalars.is_zero(top)).is_some() {}
            }
            swap(&mut a, &mut b);
            scales.reverse();
        }
        let all = tops.iter().fold(self.scalars.one(), |all, (top, _)| self.times(all, top));
        if self.scalars.reciprocal(&all).is_none() {
            for (top, scale) in tops {
                let unit = reciprocal_of_leading(self.scalars, &[scale])?;
                reciprocal_of_leading(self.scalars, &[self.times(top, &unit)])?;
            }
        }
        Ok([a, b])
    }

    fn matrix_of(&self, quotient: &[R::Value]) -> Result<Matrix<R>, Error> {
        let (one, mut negated) = (self.start(Some(self.scalars.one()), 1)?, Vec::new());
        self.subtract(&mut negated, quotient)?;
        Ok([[Vec::new(), one.clone()], [one, negated]])
    }

    /// The `wanted` terms of the remainders that a matrix gives. The first has its top term there.
    fn apply(
        &self,
        matrix: &Matrix<R>,
        [a, b]: [&[R::Value]; 2],
        role: Role,
        wanted: Range<usize>,
    ) -> Result<Pair<R>, Error> {
        let whole = Job::of(a, &matrix[1][1]);
        let span = if role == Role::Sequence { a.len() } else { whole.len };
        let form = Form::for_sums(
            self.ring,
            whole.within(wanted.clone()),
            Workload { span, operands: 6, products: 4, sums: 2 },
        );
        let (a, b) = (form.keep(a, role)?, form.keep(b, role)?);
        let remainder = |[u, v]: &Pair<R>, wanted| {
            let [u, v] = form.keep_pair([u, v])?;
            form.sum(&[[&a, &u], [&b, &v]], role, wanted)
        };
        let lower = wanted.start..wanted.end - 1;
        Ok([remainder(&matrix[0], wanted)?, self.tidied(remainder(&matrix[1], lower)?)?])
    }

    fn matrix_product<const N: usize>(
        &self,
        rows: &[Pair<R>; N],
        matrix: &Matrix<R>,
    ) -> Result<[Pair<R>; N], Error> {
        let [left, right] = [rows.as_flattened(), matrix.as_flattened()]
            .map(|entries| entries.iter().max_by_key(|f| f.len()).map_or(&[][..], Vec::as_slice));
        let (job, count) = (Job::of(left, right), 2 * N as u8);
        let work =
            Workload { span: job.len, operands: 4 + count, products: 2 * count, sums: count };
        let (form, mut product) =
            (Form::for_sums(self.ring, job, work), [(); N].map(|()| Pair::<R>::default()));
        let [top, bottom] = matrix.each_ref().map(|[u, v]| form.keep_pair([u, v]));
        let (top, bottom) = (top?, bottom?);
        for (entries, [u, v]) in product.iter_mut().zip(rows) {
            let kept = form.keep_pair([u, v])?;
            for (j, entry) in entries.iter_mut().enumerate() {
                let len = Job::of(u, &matrix[0][j]).len.max(Job::of(v, &matrix[1][j]).len);
                let pairs = [[&kept[0], &top[j]], [&kept[1], &bottom[j]]];
                *entry = self.tidied(form.sum(&pairs, Role::Polynomial, 0..len)?)?;
            }
        }
        Ok(product)
    }
}
