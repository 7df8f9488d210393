//! Sorting the irreducible factors by degree, in Kaltofen and Shoup's baby and giant steps.
//!
//! A factor of degree d divides x^(q^i) − x^(q^j) just if d divides i − j. So l baby steps j < l, and giant
//! steps i at the multiples of l, reach every degree. The product of the differences for one i tests l
//! degrees by one gcd. What is left is irreducible once it has no factor of up to half its degree.

use alloc::vec;
use alloc::vec::Vec;

use tft_poly::{FiniteField, Poly, QuotientRing, Substitution, polynomial};

use crate::field::Field;
use crate::{Result, costs};

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    All,
    /// Only the first part counts, and the polynomial need not be squarefree.
    First,
}

/// The product of the factors of each degree, of a monic and squarefree `f`, with that degree.
pub fn by_degree<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: Poly<'f, F>,
    aim: Aim,
) -> Result<Vec<(Poly<'f, F>, usize)>> {
    let babies = vec![Poly::x(field.ring)];
    let mut search = Search { field, aim, rest: f, done: 0, parts: Vec::new(), babies };
    search.run()?;
    let degree = search.rest.len() - 1;
    search.parts.extend((degree > 0).then_some((search.rest, degree)));
    Ok(search.parts)
}

struct Search<'a, 'f, F: FiniteField + ?Sized> {
    field: &'a Field<'f, F>,
    aim: Aim,
    /// What is left to sort. It has no factor of a degree up to `done`, unless the search has met its aim.
    rest: Poly<'f, F>,
    done: usize,
    parts: Vec<(Poly<'f, F>, usize)>,
    /// x^(q^j) from j = 0 on, modulo a multiple of the rest.
    babies: Vec<Poly<'f, F>>,
}

impl<'f, F: FiniteField + ?Sized> Search<'_, 'f, F> {
    /// Whether a factor of a degree above `done` may be wanted.
    fn goes_on(&self, done: usize) -> bool {
        2 * (done + 1) < self.rest.len() && (self.aim == Aim::All || self.parts.is_empty())
    }

    fn run(&mut self) -> Result<()> {
        // While x^(q^j) is shorter than the rest, it needs no ring.
        while self.goes_on(self.done)
            && let Some(p) = self.field.order_within(self.rest.len() as u64)
            && let Some(degree) =
                p.checked_pow(self.done as u32 + 1).filter(|&k| k < self.rest.len())
        {
            self.next_degree(self.field.monomial(degree)?)?;
        }
        if !self.goes_on(self.done) {
            return Ok(());
        }
        let mut ring = self.own_ring(&mut [])?;
        self.first_degrees(&ring)?;
        if !self.goes_on(self.done) {
            return Ok(());
        }
        if self.has_shrunk(&ring) {
            ring = self.own_ring(&mut [])?;
        }
        let stride = self.baby_steps(&ring)?;
        // The stride, and the last giant step.
        let mut giants = [stride, Poly::x(self.field.ring)];
        let mut reach = 0;
        while self.goes_on(reach) {
            if self.has_shrunk(&ring) {
                ring = self.own_ring(&mut giants)?;
            }
            reach = self.giant_steps(&ring, &mut giants, reach)?;
        }
        Ok(())
    }

    /// Most polynomials have a factor of low degree, and some have no others. So these are taken one
    /// at a time, while that costs less than it is likely to save.
    fn first_degrees(&mut self, ring: &QuotientRing<F>) -> Result<()> {
        let n = ring.degree();
        let power = costs::power(self.field.bits());
        let saved = 2 * costs::substitution(n) + n.isqrt() * costs::composition(n).min(power);
        let count = match (saved / (costs::gcd(n) + power), self.aim) {
            // At so low a degree, the steps would not repay their making.
            (affordable, _) if 8 * affordable >= n => n,
            (affordable, Aim::First) => affordable / 2,
            (_, Aim::All) => 1,
        };
        while self.done < count.max(1) && self.goes_on(self.done) {
            self.next_degree(
                self.field.poly(ring.pow(&self.babies[self.done], &self.field.order)?),
            )?;
        }
        Ok(())
    }

    /// Takes out the factors of the next degree d, given x^(q^d).
    fn next_degree(&mut self, baby: Poly<'f, F>) -> Result<()> {
        let part = self.rest.gcd(&self.field.difference(&baby, &self.babies[0])?)?;
        self.babies.push(baby);
        self.done += 1;
        if part.len() > 1 {
            if self.aim == Aim::All {
                self.rest = self.field.quotient(&self.rest, &part)?;
            }
            self.parts.push((part, self.done));
        }
        Ok(())
    }

    /// Whether the rest has lost enough of its degree to repay a ring of its own.
    fn has_shrunk(&self, ring: &QuotientRing<F>) -> bool {
        4 * self.rest.len() <= 3 * ring.degree()
    }

    /// The ring modulo the rest, to which all steps are reduced.
    fn own_ring(&mut self, giants: &mut [Poly<'f, F>]) -> Result<QuotientRing<'f, F>> {
        let ring = QuotientRing::new(self.field.ring, &self.rest)?;
        for step in self.babies.iter_mut().chain(giants).filter(|step| step.len() > ring.degree()) {
            *step = self.field.poly(ring.reduce(step)?);
        }
        Ok(ring)
    }

    /// Makes the l baby steps, and gives x^(q^l).
    fn baby_steps(&mut self, ring: &QuotientRing<F>) -> Result<Poly<'f, F>> {
        let n = ring.degree();
        let field = self.field;
        let power = costs::power(field.bits());
        let composition = costs::composition(n);
        // About n/3 degrees are tried. Their giant steps should cost as much as the baby steps.
        let count = (n / 3 * composition / composition.min(power)).isqrt().clamp(1, 2 * n.isqrt());
        let missing = count.saturating_sub(self.done);
        let is_composed = costs::substitution(n) + missing * composition < missing * power;
        let frobenius = is_composed.then(|| ring.substitution(&self.babies[1], n)).transpose()?;
        for j in self.done..count {
            self.babies.push(field.poly(match &frobenius {
                Some(frobenius) => frobenius.apply(&self.babies[j])?,
                None => ring.pow(&self.babies[j], &field.order)?,
            }));
        }
        Ok(self.babies.swap_remove(self.babies.len() - 1))
    }

    /// Goes on from x^(q^`reach`) until it is done or should shrink, and tells how far it has come.
    fn giant_steps(
        &mut self,
        ring: &QuotientRing<F>,
        [stride, giant]: &mut [Poly<'f, F>; 2],
        mut reach: usize,
    ) -> Result<usize> {
        let field = self.field;
        let count = self.babies.len();
        let mut leap = None;
        // A few steps would not repay another substitution.
        while self.goes_on(reach)
            && !(leap.is_some() && self.has_shrunk(ring) && self.goes_on(reach + 6 * count))
        {
            let mut batch = Vec::new();
            let mut all = vec![field.one()];
            while batch.len() * count < 2 * costs::gcd(ring.degree()) && self.goes_on(reach) {
                *giant = match (reach, &mut leap) {
                    (0, _) => field.copy(stride)?,
                    (_, Some(leap)) => field.poly(Substitution::apply(leap, giant)?),
                    (_, none) => field
                        .poly(none.insert(ring.substitution(stride, ring.degree())?).apply(giant)?),
                };
                let interval = self.interval(ring, giant, reach)?;
                all = ring.mul(&all, &interval)?;
                batch.push((reach, field.copy(giant)?, field.poly(interval)));
                reach += count;
            }
            let mut found = self.rest.gcd(&field.poly(all))?;
            if found.len() > 1 {
                self.rest = field.quotient(&self.rest, &found)?;
            }
            for (start, giant, interval) in batch {
                if found.len() > 1 {
                    let part = found.gcd(&interval)?;
                    found = field.quotient(&found, &part)?;
                    self.sort(part, &giant, start)?;
                }
            }
        }
        Ok(reach)
    }

    /// The product of a giant step's differences from the baby steps, for the degrees above `start` that are wanted.
    fn interval(
        &self,
        ring: &QuotientRing<F>,
        giant: &[F::Value],
        start: usize,
    ) -> Result<Vec<F::Value>> {
        let is_wanted = |done| done >= self.done && self.goes_on(done);
        let babies = self.babies.iter().rev().zip(start..).filter(|&(_, done)| is_wanted(done));
        let mut factors = Vec::new();
        for (baby, _) in babies {
            if factors.len() == costs::FACTORS_AT_ONCE {
                factors = vec![ring.product(&factors)?];
            }
            factors.push(polynomial::sub(self.field.ring, giant, baby)?);
        }
        ring.product(&factors)
    }

    /// Sorts the factors of one giant step, whose degrees are above `start`.
    fn sort(&mut self, mut part: Poly<'f, F>, giant: &Poly<'f, F>, start: usize) -> Result<()> {
        for (baby, degree) in self.babies.iter().rev().zip(start + 1..) {
            if part.len() <= 2 * degree {
                break;
            }
            let own = part.gcd(&self.field.difference(giant, baby)?)?;
            if own.len() > 1 {
                part = self.field.quotient(&part, &own)?;
                self.parts.push((own, degree));
            }
        }
        let degree = part.len() - 1;
        self.parts.extend((degree > 0).then_some((part, degree)));
        Ok(())
    }
}
