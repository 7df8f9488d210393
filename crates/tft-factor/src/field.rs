//! A finite field, with its order q, its roots of unity and a stream of random elements.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use core::iter::repeat_n;

use tft_poly::{FiniteField, Poly, polynomial, series};

use crate::Result;
use crate::vectors::collect;

pub struct Field<'f, F: ?Sized> {
    pub ring: &'f F,
    /// The limbs of q.
    pub order: Vec<u64>,
    state: Cell<u64>,
}

impl<'f, F: FiniteField + ?Sized> Field<'f, F> {
    pub fn new(ring: &'f F) -> Result<Self> {
        Ok(Self { ring, order: ring.field_order()?, state: Cell::new(2021) })
    }

    /// q, if it is no more than `most`.
    pub fn order_within(&self, most: u64) -> Option<usize> {
        let [p] = self.order[..] else { return None };
        usize::try_from(p).ok().filter(|_| p <= most)
    }

    /// k, if the field is GF(2^k). Every other field is of odd prime order.
    pub fn binary_degree(&self) -> Option<usize> {
        self.order[0].is_multiple_of(2).then(|| self.bits() - 1)
    }

    /// The characteristic p, if it is no more than `most`.
    pub fn characteristic_within(&self, most: u64) -> Option<usize> {
        self.binary_degree().map_or_else(|| self.order_within(most), |_| (most >= 2).then_some(2))
    }

    /// The element whose p-th power is x. In a prime field that is x itself.
    pub fn pth_root(&self, x: &F::Value) -> F::Value {
        (1..self.binary_degree().unwrap_or(1))
            .fold(x.clone(), |x, _| self.ring.field_product(&x, &x))
    }

    pub fn bits(&self) -> usize {
        64 * self.order.len() - self.order[self.order.len() - 1].leading_zeros() as usize
    }

    /// How often 2 divides q − 1, up to 63.
    pub fn two_adicity(&self) -> u32 {
        self.order[0].wrapping_sub(1).trailing_zeros().min(63)
    }

    /// The limbs of (q − 1)/divisor, for an odd q.
    pub fn cofactor(&self, divisor: u64) -> Vec<u64> {
        let mut limbs = self.order.clone();
        let mut rest = 0;
        limbs[0] -= 1;
        for limb in limbs.iter_mut().rev() {
            let dividend = rest << 64 | u128::from(*limb);
            (*limb, rest) =
                ((dividend / u128::from(divisor)) as u64, dividend % u128::from(divisor));
        }
        limbs
    }

    pub fn poly(&self, coefficients: Vec<F::Value>) -> Poly<'f, F> {
        Poly::new(self.ring, coefficients)
    }

    pub fn constant(&self, c: F::Value) -> Poly<'f, F> {
        self.poly(vec![c])
    }

    pub fn monomial(&self, degree: usize) -> Result<Poly<'f, F>> {
        collect(repeat_n(self.ring.numbered(0), degree).chain([self.one()])).map(|f| self.poly(f))
    }

    // `Poly`'s own `clone`, operators and `derivative` would panic where memory runs out.

    pub fn copy(&self, f: &[F::Value]) -> Result<Poly<'f, F>> {
        self.sum(f, &[])
    }

    pub fn sum(&self, f: &[F::Value], g: &[F::Value]) -> Result<Poly<'f, F>> {
        polynomial::add(self.ring, f, g).map(|sum| self.poly(sum))
    }

    pub fn difference(&self, f: &[F::Value], g: &[F::Value]) -> Result<Poly<'f, F>> {
        polynomial::sub(self.ring, f, g).map(|difference| self.poly(difference))
    }

    pub fn derivative(&self, f: &[F::Value]) -> Result<Poly<'f, F>> {
        polynomial::derivative(self.ring, f).map(|slope| self.poly(slope))
    }

    /// f/g, where g is monic and divides f.
    pub fn quotient(&self, f: &Poly<'f, F>, g: &Poly<F>) -> Result<Poly<'f, F>> {
        if g.len() == 1 { self.copy(f) } else { Ok(f.div_rem(g)?.0) }
    }

    pub fn one(&self) -> F::Value {
        self.ring.numbered(1)
    }

    pub fn inverse(&self, x: &F::Value) -> Result<F::Value> {
        Ok(series::inv(self.ring, core::slice::from_ref(x), 1)?.swap_remove(0))
    }

    pub fn pow(&self, x: &F::Value, exponent: &[u64]) -> F::Value {
        let bits =
            exponent.iter().rev().flat_map(|limb| (0..64).rev().map(move |i| limb >> i & 1 == 1));
        bits.skip_while(|&bit| !bit).fold(self.one(), |power, bit| {
            let square = self.ring.field_product(&power, &power);
            if bit { self.ring.field_product(&square, x) } else { square }
        })
    }

    /// A random element, from SplitMix64. Its 2^64 choices serve a field of any size.
    pub fn random(&self) -> F::Value {
        self.state.update(|state| state.wrapping_add(0x9e37_79b9_7f4a_7c15));
        let mix = |x: u64, shift: u32, factor: u64| (x ^ x >> shift).wrapping_mul(factor);
        let mixed =
            mix(mix(self.state.get(), 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb);
        self.ring.numbered(mix(mixed, 31, 1))
    }

    /// A root of unity of exactly this order, which divides q − 1 and has a small odd part.
    pub fn root_of_unity(&self, order: u64) -> F::Value {
        let mut primes = Vec::new();
        let mut rest = order;
        while let Some(prime) = (2..=rest).find(|&divisor| rest.is_multiple_of(divisor)) {
            primes.push(prime);
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        let cofactor = self.cofactor(order);
        let trivial = [self.ring.numbered(0), self.one()];
        loop {
            let root = self.pow(&self.random(), &cofactor);
            if root != trivial[0]
                && primes.iter().all(|q| self.pow(&root, &[order / q]) != trivial[1])
            {
                return root;
            }
        }
    }
}
