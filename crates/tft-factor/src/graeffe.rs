//! The tangent Graeffe method of Grenet, van der Hoeven and Lecerf, where p − 1 has a small odd part.
//!
//! Each step squares all roots. Soon they lie among so few roots of unity that all can be tried. To find
//! its way back, the method takes f(x + ε) = A + ε·B through the steps, where ε² = 0. A root α moves to
//! α − ε, and so a simple root β of the last A came from α = β·A′(β)/B(β), if each step halves B.

use alloc::vec::Vec;
use core::iter::{successors, zip};

use tft_poly::{Poly, PrimeOrder, mul, mul_range, square, taylor_shift};

use crate::Result;
use crate::costs::GRAEFFE;
use crate::field::Field;

/// How many roots of unity to try, if the method suits this degree. With twice as many as there are
/// roots, at least three fifths of those stay apart.
pub fn points<F: PrimeOrder + ?Sized>(field: &Field<F>, degree: usize) -> Option<usize> {
    let [p] = field.order[..] else { return None };
    let halvings = (0..=field.two_adicity()).map(|steps| (p - 1) >> steps);
    let fewest = halvings.take_while(|&points| points >= 2 * degree as u64).last()?;
    (degree >= GRAEFFE.0 && fewest <= GRAEFFE.1 * degree as u64).then(|| fewest.try_into().ok())?
}

/// Most roots of a product of distinct linear factors: those whose powers meet no other's, after a
/// random shift.
pub fn some_roots<F: PrimeOrder + ?Sized>(
    field: &Field<F>,
    f: &Poly<F>,
    points: usize,
) -> Result<Vec<F::Value>> {
    let (ring, shift) = (field.ring, field.random());
    let mut a = field.poly(taylor_shift(ring, f, &shift)?);
    let mut b = a.derivative();
    for _ in 0..field.cofactor(points as u64)[0].ilog2() {
        let halves = |f: &[F::Value]| {
            [0, 1].map(|i| f.iter().skip(i).step_by(2).cloned().collect::<Vec<_>>())
        };
        let ([a_even, a_odd], [b_even, b_odd]) = (halves(&a), halves(&b));
        let difference = |even, odd| field.poly(even) - field.poly(times_x(ring, odd));
        a = difference(square(ring, &a_even)?, square(ring, &a_odd)?);
        b = difference(mul(ring, &a_even, &b_even)?, mul(ring, &a_odd, &b_odd)?);
    }

    let (chirp, zero) = (Chirp::new(field, points, a.len())?, ring.image_of(0));
    let slope = times_x(ring, a.derivative().into_coefficients());
    let (values, slopes) = (chirp.values(&a)?, chirp.values(&slope)?);
    let simple: Vec<_> = (0..points).filter(|&k| values[k] == zero && slopes[k] != zero).collect();
    drop(values);
    let tangents = chirp.values(&b)?;

    // One inverse serves all the quotients.
    let (mut roots, mut product) = (Vec::with_capacity(simple.len()), field.one());
    for &k in &simple {
        roots.push(ring.product_of(&slopes[k], &product));
        product = ring.product_of(&product, &tangents[k]);
    }
    let mut inverse = field.inverse(&product)?;
    for (root, &k) in zip(&mut roots, &simple).rev() {
        *root = ring.sum_of(&ring.product_of(root, &inverse), &shift);
        inverse = ring.product_of(&inverse, &tangents[k]);
    }
    Ok(roots)
}

fn times_x<F: PrimeOrder + ?Sized>(ring: &F, mut f: Vec<F::Value>) -> Vec<F::Value> {
    f.insert(0, ring.image_of(0));
    f
}

/// Bluestein's way to evaluate at all powers of a root of unity ω, by one middle product: with
/// T(k) = k(k − 1)/2, i·k is T(i + k) − T(i) − T(k).
struct Chirp<'f, F: PrimeOrder + ?Sized> {
    ring: &'f F,
    /// ω^T(k)
    rising: Vec<F::Value>,
    /// ω^−T(i)
    falling: Vec<F::Value>,
}

impl<'f, F: PrimeOrder + ?Sized> Chirp<'f, F> {
    fn new(field: &Field<'f, F>, points: usize, terms: usize) -> Result<Self> {
        let (ring, root) = (field.ring, field.root_of_unity(points as u64));
        let triangular = |root: &F::Value, len| {
            let next =
                |(term, step): &_| Some((ring.product_of(term, step), ring.product_of(step, root)));
            successors(Some((field.one(), field.one())), next)
                .map(|(term, _)| term)
                .take(len)
                .collect()
        };
        let falling = triangular(&field.inverse(&root)?, terms);
        Ok(Self { ring, rising: triangular(&root, points + terms - 1), falling })
    }

    /// Each f(ω^k) times ω^T(k), which changes no zero, and no ratio of two values at one point.
    fn values(&self, f: &[F::Value]) -> Result<Vec<F::Value>> {
        let mut weighted: Vec<_> =
            zip(f, &self.falling).map(|(x, y)| self.ring.product_of(x, y)).collect();
        weighted.resize(self.falling.len(), self.ring.image_of(0));
        weighted.reverse();
        mul_range(self.ring, &self.rising, &weighted, weighted.len() - 1..self.rising.len())
    }
}
