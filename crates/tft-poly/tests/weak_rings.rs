//! Rings in which 2 is not a unit, and an element that counts its copies.

use std::cell::Cell;
use std::iter::zip;
use std::num::Wrapping;
use std::ops::{AddAssign, Mul, Neg, SubAssign};

use tft_poly::{HalvingRing, Ring, itft, mul_range, point, tft};

const N: usize = 64;

/// T\[y\]/(y^N + 1) with ω = y. The field is the 1 of T.
struct Cyclotomic<T>(T);

trait Scalar: Copy + Default + AddAssign + SubAssign + Mul<Output = Self> + Neg<Output = Self> {}
impl Scalar for i64 {}
impl Scalar for Wrapping<u64> {}

thread_local! {
    /// How many elements are alive, and the most that there have been.
    static LIVE: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

#[derive(Debug, PartialEq)]
struct Element<T>([T; N]);

impl<T> Element<T> {
    fn new(coefficients: [T; N]) -> Self {
        let (live, peak) = LIVE.get();
        LIVE.set((live + 1, peak.max(live + 1)));
        Self(coefficients)
    }
}

impl<T: Copy> Clone for Element<T> {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl<T> Drop for Element<T> {
    fn drop(&mut self) {
        let (live, peak) = LIVE.get();
        LIVE.set((live - 1, peak));
    }
}

/// x·y^shift
fn shifted<T: Scalar>(x: &[T; N], shift: usize) -> [T; N] {
    std::array::from_fn(|i| {
        let source = (i + 2 * N - shift) % (2 * N);
        if source < N { x[source] } else { -x[source - N] }
    })
}

impl<T: Scalar> Ring for Cyclotomic<T> {
    type Elem = Element<T>;
    type Twiddle = usize;

    fn two_adicity(&self) -> u32 {
        N.ilog2() + 1
    }

    fn root(&self, k: u32) -> usize {
        ((2 * N) >> k) % (2 * N)
    }

    fn mul_twiddles(&self, v: &usize, w: &usize) -> usize {
        (v + w) % (2 * N)
    }

    fn zero(&self) -> Element<T> {
        Element::new([T::default(); N])
    }

    fn one(&self) -> Element<T> {
        Element::new(std::array::from_fn(|i| if i == 0 { self.0 } else { T::default() }))
    }

    fn add(&self, x: &mut Element<T>, y: &Element<T>) {
        zip(&mut x.0, y.0).for_each(|(x, y)| *x += y);
    }

    fn sub(&self, x: &mut Element<T>, y: &Element<T>) {
        zip(&mut x.0, y.0).for_each(|(x, y)| *x -= y);
    }

    fn mul(&self, x: &mut Element<T>, y: &Element<T>) {
        let mut product = self.zero();
        for (shift, factor) in y.0.into_iter().enumerate() {
            self.add(&mut product, &Element::new(shifted(&x.0, shift).map(|x| x * factor)));
        }
        *x = product;
    }

    fn twist(&self, out: &mut Element<T>, x: &Element<T>, w: &usize) {
        out.0 = shifted(&x.0, *w);
    }
}

/// Only over Z: modulo 2^64 the inverse transform does not compile.
impl HalvingRing for Cyclotomic<i64> {
    fn halve(&self, values: &mut [Element<i64>], k: u32) {
        for x in values.iter_mut().flat_map(|value| &mut value.0) {
            assert_eq!(*x % (1 << k), 0, "only exact multiples are halved");
            *x >>= k;
        }
    }
}

fn polynomial<T>(len: usize, scalar: fn(u64) -> T) -> Vec<Element<T>> {
    let word = |i: usize| ((i + len) as u64).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..len).map(|i| Element::new(std::array::from_fn(|j| scalar(word(i * N + j))))).collect()
}

#[test]
fn the_transform_works_where_two_is_a_zero_divisor() {
    let ring = Cyclotomic(Wrapping(1_u64));
    for len in 0..=2 * N {
        let (f, mut x) = (polynomial(len, Wrapping), polynomial(len, Wrapping));
        tft(&ring, &mut x).unwrap();
        for (i, found) in x.iter().enumerate() {
            let exponent = i.reverse_bits() >> (usize::BITS - ring.two_adicity());
            let mut value = ring.zero();
            for (degree, coefficient) in f.iter().enumerate() {
                ring.add(
                    &mut value,
                    &Element::new(shifted(&coefficient.0, degree * exponent % (2 * N))),
                );
            }
            assert_eq!(*found, value);
            assert_eq!(point(&ring, i).unwrap().0, shifted(&ring.one().0, exponent));
        }
    }
}

#[test]
fn the_inverse_works_where_two_is_not_a_unit_and_in_constant_space() {
    let mut extra = Vec::new();
    for len in 0..=2 * N {
        let f = polynomial(len, |word| word.cast_signed() >> 30);
        let mut x = f.clone();
        LIVE.set((2 * len, 2 * len));
        tft(&Cyclotomic(1), &mut x).unwrap();
        itft(&Cyclotomic(1), &mut x).unwrap();
        assert_eq!(x, f);
        extra.push(LIVE.get().1 - 2 * len);
    }
    // One spare element, and the copy that `clone_from` makes.
    assert_eq!(extra[2..], [2; 2 * N - 1]);
}

#[test]
fn products_halve_only_exact_multiples() {
    let ring = Cyclotomic(1_i64);
    for (a, b) in [(30, 35), (64, 65), (50, 48), (100, 20), (90, 70)] {
        let [a, b] = &[a, b].map(|len| polynomial(len, |word| word.cast_signed() >> 54));
        let mut whole = vec![ring.zero(); a.len() + b.len() - 1];
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            let mut term = a[i].clone();
            ring.mul(&mut term, &b[j]);
            ring.add(&mut whole[i + j], &term);
        }
        for range in [0..whole.len(), b.len() - 1..a.len().max(b.len()), 20..60] {
            assert_eq!(mul_range(&ring, a, b, range.clone()).unwrap(), whole[range]);
        }
    }
}
