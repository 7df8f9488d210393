//! The tangent Graeffe method of Grenet, van der Hoeven and Lecerf, where p − 1 has a small odd part.
//!
//! Each step squares all roots. Soon they lie among so few roots of unity that all can be tried. To find
//! its way back, the method takes f(x + ε) = A + ε·B through the steps, where ε² = 0. A root α moves to
//! α − ε, and so a simple root β of the last A came from α = β·A′(β)/B(β), if each step halves B.

use alloc::vec::Vec;
use core::iter::{repeat_n, zip};

use tft_poly::{FiniteField, Poly, mul, mul_range, square, taylor_shift};

use crate::Result;
use crate::costs::{GRAEFFE_DEGREE, GRAEFFE_POINTS_PER_ROOT};
use crate::field::Field;
use crate::vectors::collect;

/// How many roots of unity to try, if the method suits this degree. With twice as many as there are
/// roots, at least three fifths of those stay apart.
pub fn points<F: FiniteField + ?Sized>(field: &Field<F>, degree: usize) -> Option<usize> {
    let [p] = field.order[..] else { return None };
    if field.binary_degree().is_some() {
        return None;
    }
    let halvings = (0..=field.two_adicity()).map(|steps| (p - 1) >> steps);
    let fewest = halvings.take_while(|&points| points >= 2 * degree as u64).last()?;
    let serves = degree >= GRAEFFE_DEGREE && fewest <= GRAEFFE_POINTS_PER_ROOT * degree as u64;
    fewest.try_into().ok().filter(|_| serves)
}

/// Most roots of a product of distinct linear factors: those whose powers meet no other's, after a
/// random shift.
pub fn some_roots<F: FiniteField + ?Sized>(
    field: &Field<F>,
    f: &Poly<F>,
    points: usize,
) -> Result<Vec<F::Value>> {
    let ring = field.ring;
    let shift = field.random();
    let mut a = field.poly(taylor_shift(ring, f, &shift)?);
    let mut b = field.derivative(&a)?;
    for _ in 0..field.cofactor(points as u64)[0].ilog2() {
        let half = |f: &[F::Value], parity| collect(f.iter().skip(parity).step_by(2).cloned());
        let (a_even, a_odd) = (half(&a, 0)?, half(&a, 1)?);
        let (b_even, b_odd) = (half(&b, 0)?, half(&b, 1)?);
        let difference = |even: Vec<_>, odd| field.difference(&even, &times_x(ring, odd)?);
        a = difference(square(ring, &a_even)?, square(ring, &a_odd)?)?;
        b = difference(mul(ring, &a_even, &b_even)?, mul(ring, &a_odd, &b_odd)?)?;
    }

    let chirp = Chirp::new(field, points, a.len())?;
    let zero = ring.numbered(0);
    let slope = times_x(ring, field.derivative(&a)?.into_coefficients())?;
    let (values, slopes) = (chirp.values(&a)?, chirp.values(&slope)?);
    let simple = collect((0..points).filter(|&k| values[k] == zero && slopes[k] != zero))?;
    drop(values);
    let tangents = chirp.values(&b)?;

    // One inverse serves all the quotients.
    let mut product = field.one();
    let mut roots = collect(simple.iter().map(|&k| {
        let numerator = ring.field_product(&slopes[k], &product);
        product = ring.field_product(&product, &tangents[k]);
        numerator
    }))?;
    let mut inverse = field.inverse(&product)?;
    for (root, &k) in zip(&mut roots, &simple).rev() {
        *root = ring.field_sum(&ring.field_product(root, &inverse), &shift);
        inverse = ring.field_product(&inverse, &tangents[k]);
    }
    Ok(roots)
}

fn times_x<F: FiniteField + ?Sized>(ring: &F, f: Vec<F::Value>) -> Result<Vec<F::Value>> {
    collect([ring.numbered(0)].into_iter().chain(f))
}

/// Bluestein's way to evaluate at all powers of a root of unity ω, by one middle product: with
/// T(k) = k(k − 1)/2, i·k is T(i + k) − T(i) − T(k).
struct Chirp<'f, F: FiniteField + ?Sized> {
    ring: &'f F,
    /// ω^T(k)
    rising: Vec<F::Value>,
    /// ω^−T(i)
    falling: Vec<F::Value>,
}

impl<'f, F: FiniteField + ?Sized> Chirp<'f, F> {
    fn new(field: &Field<'f, F>, points: usize, terms: usize) -> Result<Self> {
        let ring = field.ring;
        let root = field.root_of_unity(points as u64);
        let triangular = |root: &F::Value, len| {
            let (mut term, mut step) = (field.one(), field.one());
            collect((0..len).map(|_| {
                let next = ring.field_product(&term, &step);
                step = ring.field_product(&step, root);
                core::mem::replace(&mut term, next)
            }))
        };
        let falling = triangular(&field.inverse(&root)?, terms)?;
        Ok(Self { ring, rising: triangular(&root, points + terms - 1)?, falling })
    }

    /// Each f(ω^k) times ω^T(k), which changes no zero, and no ratio of two values at one point.
    fn values(&self, f: &[F::Value]) -> Result<Vec<F::Value>> {
        let zeros = repeat_n(self.ring.numbered(0), self.falling.len() - f.len());
        let terms = zip(f, &self.falling).map(|(x, y)| self.ring.field_product(x, y));
        let weighted = collect(zeros.chain(terms.rev()))?;
        mul_range(self.ring, &self.rising, &weighted, weighted.len() - 1..self.rising.len())
    }
}
