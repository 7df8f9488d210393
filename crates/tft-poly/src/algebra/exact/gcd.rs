//! Euclid's algorithm, by the half-gcd: quotients of total degree k depend only on the top 2k + 1
//! terms, so they are found in two halves, each as the matrix that takes a pair to a later one.

use alloc::vec::Vec;
use core::mem::swap;
use core::ops::Range;

use super::resultant::Tally;
use super::{Outcome, Polynomials, part};
use crate::Error;
use crate::algebra::euclid::Euclidean;
use crate::algebra::{reciprocal_of_leading, trimmed};
use crate::buffers::{copied, push};
use crate::coefficients::Divisible;
use crate::job::Job;
use crate::product::sums::{Role, Summand, Summer, Workload};
use crate::scalars::Scalars;
use crate::setting::{Task, sendable};
use crate::tuning::FEW_QUOTIENT_TERMS;

/// Two polynomials.
pub type Couple<R> = [Vec<<R as Scalars>::Value>; 2];

/// Each row has the cofactors of one remainder. The last entry is the longest.
type Matrix<R> = [Couple<R>; 2];

impl<R: Divisible + ?Sized> Euclidean<R::Value> for Polynomials<'_, R> {
    fn divide_trimmed(&self, a: &[R::Value], b: &[R::Value]) -> Result<Couple<R>, Error> {
        let [quotient, remainder] = self.div_rem(a, b)?;
        Ok([quotient, self.tidied(remainder)?])
    }

    fn subtract_product(
        &self,
        f: &mut Vec<R::Value>,
        a: &[R::Value],
        b: &[R::Value],
    ) -> Result<(), Error> {
        self.subtract(f, &self.product(a, b, 0..usize::MAX)?)
    }
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn gcd(
        &self,
        operands: [&[R::Value]; 2],
        with_cofactors: bool,
    ) -> Result<[Vec<R::Value>; 3], Error> {
        let mut matrices = Vec::new();
        let (g, unit) =
            self.euclid(operands, with_cofactors.then_some(&mut matrices), &mut None)?;
        if !with_cofactors {
            return Ok([g, Vec::new(), Vec::new()]);
        }
        // From the last, which is the shortest, and only the row that is wanted.
        let mut row = [unit.into_iter().collect(), Vec::new()];
        for matrix in matrices.into_iter().rev() {
            let (summer, columns) = self.columns(core::slice::from_ref(&row), &matrix)?;
            row = self.tidied_row(self.row_by_matrix(summer, &row, &matrix, &columns).run()?)?;
        }
        let [s, t] = row;
        Ok([g, s, t])
    }

    /// The monic gcd. A `record` is given the matrices that lead to it, and then the unit that made it monic is returned
    /// too. A `tally` is told of each division. With one, `b` is no longer than `a`.
    #[allow(clippy::type_complexity, reason = "a polynomial and a scalar")]
    pub(super) fn euclid(
        &self,
        [a, b]: [&[R::Value]; 2],
        mut record: Option<&mut Vec<Matrix<R>>>,
        tally: &mut Option<Tally<R::Value>>,
    ) -> Result<(Vec<R::Value>, Option<R::Value>), Error> {
        let [a, b] = [a, b].map(|f| self.normalised(f));
        let (mut a, mut b) = (a?, b?);
        while !b.is_empty() {
            let degree = a.len().saturating_sub(1);
            let total = if degree <= self.crossovers.euclid { degree } else { degree / 2 };
            let is_short = record.is_none() && degree <= self.crossovers.plain_euclid;
            if is_short && (b.len()..b.len() + FEW_QUOTIENT_TERMS).contains(&a.len()) {
                [a, b] = self.steps([a, b], 0, 0, tally)?;
                // Those steps have shown that it is a unit, and an inverse can take as long as they did.
                if a.len() == 1 {
                    return Ok((self.start(Some(self.scalars.one()), 1)?, None));
                }
                continue;
            }
            if a.len() <= b.len() || a.len() - b.len() > total || is_short {
                self.note_division(tally, a.len().saturating_sub(b.len()), &b[b.len() - 1]);
                let mut remainders = [a, b];
                let quotient = self.euclid_step(&mut remainders, &mut [])?;
                [a, b] = remainders;
                if let Some(record) = &mut record {
                    push(record, self.matrix_of(&quotient)?)?;
                }
                continue;
            }
            let matrix = self.leap([&mut a, &mut b], total, tally)?;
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

    pub fn pade(&self, [mut a, mut b]: Couple<R>, m: usize) -> Result<Couple<R>, Error> {
        let total = a.len() - 2 - m;
        let [_, [_, mut q]] = self.leap([&mut a, &mut b], total, &mut None)?;
        let lowest = q.iter().position(|x| !self.scalars.is_zero(x)).unwrap_or(0);
        let unit = reciprocal_of_leading(self.scalars, &q[lowest..=lowest])?;
        self.each().scale(&mut b, &unit);
        self.each().scale(&mut q, &unit);
        Ok([b, q])
    }

    /// Takes a pair past its [`quotients`](Self::quotients), and returns their matrix.
    pub fn leap(
        &self,
        [a, b]: [&mut Vec<R::Value>; 2],
        total: usize,
        tally: &mut Option<Tally<R::Value>>,
    ) -> Result<Matrix<R>, Error> {
        let matrix = self.quotients([a, b], total, tally)?;
        let len = a.len() + 1 - matrix[1][1].len();
        [*a, *b] = self.apply(&matrix, [&a[..len], part(b, 0..len)], Role::Polynomial, 0..len)?;
        Ok(matrix)
    }

    /// The matrix of as many quotients as have a `total` degree of at most that. The degree of `a`
    /// is above that of `b`, by no more than `total`.
    fn quotients(
        &self,
        [a, b]: [&[R::Value]; 2],
        total: usize,
        tally: &mut Option<Tally<R::Value>>,
    ) -> Result<Matrix<R>, Error> {
        let gap = a.len() - b.len();
        if a.len() != 2 * total + 1 {
            let top = |f: &[R::Value], len: usize| -> Outcome<R> {
                let mut top = self.zeros(len)?;
                let count = len.min(f.len());
                top[len - count..].clone_from_slice(&f[f.len() - count..]);
                Ok(top)
            };
            return self.quotients(
                [&top(a, 2 * total + 1)?, &top(b, 2 * total + 1 - gap)?],
                total,
                tally,
            );
        }
        if total <= self.crossovers.euclid {
            return self.quotients_by_steps([a, b], total, tally);
        }
        let first = if gap > total / 2 {
            self.note_division(tally, gap, &b[b.len() - 1]);
            self.matrix_of(
                &self.div_rem(&a[a.len() - gap - gap - 1..], &b[b.len() - gap - 1..])?[0],
            )?
        } else {
            self.quotients([a, b], total / 2, tally)?
        };
        // Below that degree, the terms that were cut off would have a say.
        let done = first[1][1].len() - 1;
        let wanted = done..a.len() - done;
        let [a, b] =
            self.apply(&first, [a, b].map(|f| part(f, 0..wanted.end)), Role::Sequence, wanted)?;
        if b.len() <= total - done {
            return Ok(first);
        }
        self.matrix_product(&self.quotients([&a, &b], total - done, tally)?, &first)
    }

    /// [`Self::quotients`] by the classical algorithm. A row is [u | v | r] with u·a + v·b = r, so that one
    /// loop takes a multiple of one row from the other.
    fn quotients_by_steps(
        &self,
        pair: [&[R::Value]; 2],
        total: usize,
        tally: &mut Option<Tally<R::Value>>,
    ) -> Result<Matrix<R>, Error> {
        let width = total + 1;
        let [a, b] = [0, 1].map(|i| -> Outcome<R> {
            let mut row = self.start(None, 4 * width)?;
            self.pad(&mut row, 2 * width)?;
            row[i * width] = self.scalars.one();
            row.extend_from_slice(pair[i]);
            Ok(row)
        });
        let rows = self.steps([a?, b?], 2 * width, total, tally)?;
        let cofactor = |terms| copied(trimmed(self.scalars, terms));
        let [top, bottom] = rows.each_ref().map(|row| -> Result<Couple<R>, Error> {
            Ok([cofactor(&row[..width])?, cofactor(&row[width..2 * width])?])
        });
        Ok([top?, bottom?])
    }

    /// Goes on until the second remainder has at most `len` terms. Each row has it from `start` on.
    ///
    /// Nothing is divided, so each row ends as a multiple of the true one. One inverse then shows that
    /// all the factors were units.
    fn steps(
        &self,
        [mut a, mut b]: Couple<R>,
        start: usize,
        len: usize,
        tally: &mut Option<Tally<R::Value>>,
    ) -> Result<Couple<R>, Error> {
        let each = self.each();
        let zero = self.scalars.zero();
        let one = self.scalars.one();
        let reducers = each.reducers();
        let mut scales = [one.clone(), one];
        let mut tops = Vec::new();
        let times = |x: &R::Value, y: &R::Value| self.times(x.clone(), y);
        while b.len() > start + len {
            self.setting.processor.poll_at(tops.len())?;
            let top = &b[b.len() - 1];
            let next = b.len().checked_sub(2).map_or(&zero, |i| &b[i]);
            push(&mut tops, (top.clone(), scales[1].clone()))?;
            self.note_division(tally, a.len() - b.len(), top);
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
                each.eliminate(reducers, &mut a[shift..], &b, [&u, &v, &w]);
                self.scalars.mul(&mut scales[0], &u);
                self.note_factor(tally, &u);
                while a.len() > start && a.pop_if(|top| self.scalars.is_zero(top)).is_some() {}
            }
            swap(&mut a, &mut b);
            scales.reverse();
        }
        let all = tops.iter().fold(self.scalars.one(), |all, (top, _)| self.times(all, top));
        if self.scalars.reciprocal(&all).is_none() {
            for (top, scale) in tops {
                let unit = reciprocal_of_leading(self.scalars, &[scale])?;
                let top = self.times(top, &unit);
                tally.iter_mut().for_each(|tally| tally.top.clone_from(&top));
                reciprocal_of_leading(self.scalars, &[top])?;
            }
        }
        Ok([a, b])
    }

    fn matrix_of(&self, quotient: &[R::Value]) -> Result<Matrix<R>, Error> {
        let one = self.start(Some(self.scalars.one()), 1)?;
        let mut negated = Vec::new();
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
    ) -> Result<Couple<R>, Error> {
        let whole = Job::of(a, &matrix[1][1]);
        let span = if role == Role::Sequence { a.len() } else { whole.len };
        let summer = Summer::new(
            self.setting,
            whole.within(wanted.clone()),
            Workload { span, operands: 6, products: 4, sums: 2 },
        );
        let [a, b] = &summer.summands([a, b], role)?;
        let lower = wanted.start..wanted.end - 1;
        let rows = [(&matrix[0], wanted), (&matrix[1], lower)];
        let tasks = rows.map(|(row, wanted)| RowProduct {
            summer,
            row,
            role,
            columns: [Some(([a, b], wanted)), None],
        });
        let [[first, _], [second, _]] = self.setting.both(4 * span, tasks)?;
        Ok([first, self.tidied(second)?])
    }

    fn matrix_product(&self, left: &Matrix<R>, right: &Matrix<R>) -> Result<Matrix<R>, Error> {
        let (summer, columns) = self.columns(left, right)?;
        let tasks = left.each_ref().map(|row| self.row_by_matrix(summer, row, right, &columns));
        let [top, bottom] = self.setting.both(4 * summer.span, tasks)?;
        Ok([self.tidied_row(top)?, self.tidied_row(bottom)?])
    }

    fn tidied_row(&self, [u, v]: Couple<R>) -> Result<Couple<R>, Error> {
        Ok([self.tidied(u)?, self.tidied(v)?])
    }

    /// The columns of a matrix, transformed for products by these `rows`.
    #[allow(clippy::type_complexity, reason = "a matrix, and how it is held")]
    fn columns(
        &self,
        rows: &[Couple<R>],
        matrix: &Matrix<R>,
    ) -> Result<(Summer<'_, R>, [[Summand<R::Value>; 2]; 2]), Error> {
        let [left, right] = [rows.as_flattened(), matrix.as_flattened()]
            .map(|entries| entries.iter().max_by_key(|f| f.len()).map_or(&[][..], Vec::as_slice));
        let job = Job::of(left, right);
        let count = 2 * rows.len() as u8;
        let work =
            Workload { span: job.len, operands: 4 + count, products: 2 * count, sums: count };
        let summer = Summer::new(self.setting, job, work);
        let column = |j: usize| summer.summands([&matrix[0][j], &matrix[1][j]], Role::Polynomial);
        Ok((summer, [column(0)?, column(1)?]))
    }

    fn row_by_matrix<'t>(
        &self,
        summer: Summer<'t, R>,
        row @ [u, v]: &'t Couple<R>,
        matrix: &Matrix<R>,
        columns: &'t [[Summand<R::Value>; 2]; 2],
    ) -> RowProduct<'t, R> {
        let column = |j: usize| {
            let len = Job::of(u, &matrix[0][j]).len.max(Job::of(v, &matrix[1][j]).len);
            Some((columns[j].each_ref(), 0..len))
        };
        RowProduct { summer, row, role: Role::Polynomial, columns: [column(0), column(1)] }
    }
}

/// A transformed column, and which terms of a row's product by it are wanted.
type Column<'a, V> = ([&'a Summand<V>; 2], Range<usize>);

/// The products of a row by one column or two, which were transformed in this `role`.
struct RowProduct<'a, R: Divisible + ?Sized> {
    summer: Summer<'a, R>,
    row: &'a Couple<R>,
    role: Role,
    columns: [Option<Column<'a, R::Value>>; 2],
}

impl<R: Divisible + ?Sized> Task<R> for RowProduct<'_, R> {
    type Output = Couple<R>;

    fn run(self) -> Result<Couple<R>, Error> {
        let Self { summer, row: [u, v], role, columns: [first, second] } = self;
        let [u, v] = &summer.summands([u, v], Role::Polynomial)?;
        let product =
            |([top, bottom], wanted): Column<_>| summer.sum(&[[top, u], [bottom, v]], role, wanted);
        Ok([first.map_or(Ok(Vec::new()), product)?, second.map_or(Ok(Vec::new()), product)?])
    }

    sendable!(R);
}
