//! All the powers of a series g at once, after Kinoshita and Li: they are the rows of 1/(1 − y·g).
//!
//! 1/Q(x) is Q(−x)/(Q(x)·Q(−x)). That denominator is in x², so it has half the width and twice the
//! rows, and each such step costs a few products of one size. A denominator 1 + y·q is held as q.

use alloc::vec::Vec;

use super::retained::{Allowance, Retained};
use super::{Outcome, Polynomials};
use crate::buffers::collected;
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::Job;
use crate::product::sums::{Role, Summand, Summer, Workload};
use crate::scalars::Scalars;
use crate::setting::{Task, sendable};
use crate::strided::copy_rows;
use crate::tuning::{COMPOSITION_ALLOWANCE, PASS_RATIO};

/// A polynomial in y whose `count` coefficients are series in x, one row of `width` terms after another.
#[derive(Clone, Copy)]
struct Grid {
    count: usize,
    width: usize,
}

impl Grid {
    fn halved(self) -> Self {
        Self { count: 2 * self.count, width: self.width.div_ceil(2) }
    }

    /// Rows of even or odd terms lie this far apart, so that their products are in one variable.
    fn stride(self) -> usize {
        2 * self.halved().width - 1
    }

    /// How long the spread rows are together.
    fn spread_len(self) -> usize {
        (self.count - 1) * self.stride() + self.halved().width
    }

    /// How long a product of two sets of spread rows is.
    fn span(self) -> usize {
        2 * self.spread_len() - 1
    }
}

/// One step's work on the denominator.
struct GraeffeStep<'r, R: Divisible + ?Sized> {
    summer: Summer<'r, R>,
    /// The even and the odd terms of q(−x).
    parts: [Summand<R::Value>; 2],
    /// The next q.
    next: Vec<R::Value>,
}

/// Which terms of each row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Even,
    Odd,
    /// The odd ones, each a place further on.
    RaisedOdd,
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// Σ f(k)·g^k to `n` terms, for g = x·u. It is the row of P/(1 − y·g) at the degree of P, which
    /// is the reverse of `f` in y.
    pub fn combined_powers(&self, f: &[R::Value], u: &[R::Value], n: usize) -> Outcome<R> {
        let allowance = &Allowance::new(COMPOSITION_ALLOWANCE, u);
        self.top_rows(f, self.first_denominator(u, n)?, Grid { count: 1, width: n }, allowance)
    }

    /// Term n − 1 of each of the first `n` powers of g = x·u.
    pub fn projected_powers(&self, u: &[R::Value], n: usize) -> Outcome<R> {
        let mut q = self.first_denominator(u, n)?;
        let mut shape = Grid { count: 1, width: n };
        let mut numerator = self.start(Some(self.scalars.one()), n)?;
        self.pad(&mut numerator, n)?;
        while shape.width > 1 {
            // Only the terms of the last one's parity can reach it.
            let GraeffeStep { summer, parts: [even, odd], next } = self.step(&q, shape)?;
            let is_even = shape.width % 2 == 1;
            let own = [
                self.spread(&numerator, shape, Part::Even)?,
                self.spread(&numerator, shape, if is_even { Part::RaisedOdd } else { Part::Odd })?,
            ];
            let kept = summer.summands([&own[0], &own[1]], Role::Polynomial)?;
            let partners = if is_even { [&even, &odd] } else { [&odd, &even] };
            let product = summer.sum(
                &[[&kept[0], partners[0]], [&kept[1], partners[1]]],
                Role::Polynomial,
                0..shape.span(),
            )?;
            numerator = self.packed(&product, shape, 1)?;
            self.each().accumulate(
                &mut numerator,
                &self.packed(&own[usize::from(!is_even)], shape, 0)?,
                false,
            );
            (q, shape) = (next, shape.halved());
        }
        numerator.truncate(n);
        Ok(numerator)
    }

    fn first_denominator(&self, u: &[R::Value], n: usize) -> Outcome<R> {
        let mut q = self.zeros(n)?;
        self.each().accumulate(&mut q[1..], u, true);
        Ok(q)
    }

    /// The even and the odd terms of q(−x), spread.
    fn parts(&self, q: &[R::Value], shape: Grid) -> Result<[Vec<R::Value>; 2]> {
        self.rearranged(
            shape,
            [
                (q, |own, q, shape| own.spread(q, shape, Part::Even)),
                (q, |own, q, shape| {
                    let mut negated = Vec::new();
                    own.subtract(&mut negated, &own.spread(q, shape, Part::Odd)?).map(|()| negated)
                }),
            ],
        )
    }

    /// With q = e + x·o, Q(x)·Q(−x) is 1 + y·(2e + y·(e² − x²·o²)).
    fn step(&self, q: &[R::Value], shape: Grid) -> Result<GraeffeStep<'_, R>> {
        let [even, odd] = self.parts(q, shape)?;
        let work = Workload { span: shape.span(), operands: 4, products: 4, sums: 3 };
        let summer = Summer::new(self.setting, Job::of(&even, &odd), work);
        let parts = summer.summands([&even, &odd], Role::Polynomial)?;
        drop(odd);
        let raised = summer.summand(&self.spread(q, shape, Part::RaisedOdd)?, Role::Polynomial)?;
        let square =
            summer.sum(&[[&parts[0]; 2], [&raised, &parts[1]]], Role::Polynomial, 0..work.span)?;
        drop(raised);
        let [mut next, packed] = self.rearranged(
            shape,
            [
                (&square, |own, rows, shape| own.packed(rows, shape, 1)),
                (&even, |own, rows, shape| own.packed(rows, shape, 0)),
            ],
        )?;
        (0..2).for_each(|_| self.each().accumulate(&mut next, &packed, false));
        Ok(GraeffeStep { summer, parts, next })
    }

    /// The rows of P/Q up to the degree of P, as many as `q` has.
    fn top_rows(
        &self,
        f: &[R::Value],
        q: Vec<R::Value>,
        shape: Grid,
        allowance: &Allowance,
    ) -> Outcome<R> {
        let Grid { count, width } = shape;
        let half = shape.halved().width;
        let zero = self.scalars.zero();
        if width == 1 {
            return collected((0..count).rev().map(|i| f.get(i).unwrap_or(&zero).clone()));
        }
        let GraeffeStep { summer, parts, next } = self.step(&q, shape)?;
        let parts = Retained::new(parts, [q], Some(allowance));
        let rows = self.top_rows(f, next, shape.halved(), allowance)?;
        let mut sequence = self.zeros(shape.span())?;
        copy_rows(
            &mut sequence[half - 1..],
            &rows,
            [2 * count - 1, half],
            [[shape.stride(), 1], [half, 1]],
        );
        let sequence = summer.summand(&{ sequence }, Role::Sequence)?;
        let wanted = shape.spread_len() - 1..shape.span();
        let remake = |[q]: &[Vec<_>; 1]| {
            let [even, odd] = &self.parts(q, shape)?;
            summer.summands([even, odd], Role::Polynomial)
        };
        let [even, odd] = parts.with_summands(remake, |[even, odd]| {
            let of_parts = [&[[&sequence, even]], &[[&sequence, odd]]];
            summer.sums(Role::Sequence, of_parts.map(|pairs| (&pairs[..], wanted.clone())))
        })?;
        drop((parts, sequence));
        let mut even = self.packed(&even, shape, 0)?;
        self.each().accumulate(&mut even, &rows[count * half..], false);
        let mut terms = self.zeros(count * width)?;
        copy_rows(&mut terms, &even, [count, half], [[width, 2], [half, 1]]);
        copy_rows(&mut terms[1..], &odd, [count, width / 2], [[width, 2], [shape.stride(), 1]]);
        Ok(terms)
    }

    /// Two rearrangements, at once if there are threads.
    fn rearranged(
        &self,
        shape: Grid,
        jobs: [(&[R::Value], Rearrange<R>); 2],
    ) -> Result<[Vec<R::Value>; 2]> {
        let tasks =
            jobs.map(|(rows, rearrange)| Rearranging { algebra: *self, rearrange, rows, shape });
        self.setting.both(shape.span() / PASS_RATIO, tasks)
    }

    /// Some terms of each row, at the shape's stride.
    fn spread(&self, rows: &[R::Value], shape: Grid, part: Part) -> Outcome<R> {
        let mut spread = self.zeros(shape.spread_len())?;
        let half = shape.halved().width;
        let (to, from, len) = match part {
            Part::Even => (0, 0, half),
            Part::Odd => (0, 1, shape.width / 2),
            Part::RaisedOdd => (1, 1, half - 1),
        };
        copy_rows(
            &mut spread[to..],
            &rows[from..],
            [shape.count, len],
            [[shape.stride(), 1], [shape.width, 2]],
        );
        Ok(spread)
    }

    /// Takes rows from the shape's stride to the halved width, after `lead` rows of zeros.
    fn packed(&self, rows: &[R::Value], shape: Grid, lead: usize) -> Outcome<R> {
        let count = rows.len().div_ceil(shape.stride());
        let half = shape.halved().width;
        let mut packed = self.zeros((lead + count) * half)?;
        copy_rows(
            &mut packed[lead * half..],
            rows,
            [count, half],
            [[half, 1], [shape.stride(), 1]],
        );
        Ok(packed)
    }
}

/// Takes the rows of a grid to another layout.
type Rearrange<R> = fn(&Polynomials<R>, &[<R as Scalars>::Value], Grid) -> Outcome<R>;

/// A [`Rearrange`], as a task.
struct Rearranging<'a, R: Divisible + ?Sized> {
    algebra: Polynomials<'a, R>,
    rearrange: Rearrange<R>,
    rows: &'a [R::Value],
    shape: Grid,
}

impl<R: Divisible + ?Sized> Task<R> for Rearranging<'_, R> {
    type Output = Vec<R::Value>;

    fn run(self) -> Outcome<R> {
        (self.rearrange)(&self.algebra, self.rows, self.shape)
    }

    sendable!(R);
}
