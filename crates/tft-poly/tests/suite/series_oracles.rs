//! The rings that series are checked over, each in plain arithmetic.

use std::fmt::Debug;

use tft_poly::num_bigint::BigInt;
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;

/// Plain arithmetic that shares no code with the library.
pub trait Oracle {
    type Value: Clone + Debug;

    fn integer(&self, k: i64) -> Self::Value;
    /// sum + x·y, canonical.
    fn add_term(&self, sum: &Self::Value, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// A plain value.
    fn sample(&self, random: &mut Random, degree: usize) -> Self::Value;
    fn unit(&self, random: &mut Random) -> Self::Value;
    fn agree(&self, x: &Self::Value, y: &Self::Value) -> bool;
    /// A plain value that is 0.
    fn plain_zero(&self) -> Self::Value;
    /// The most terms of a logarithm.
    fn most_terms(&self) -> usize;

    fn product(&self, a: &[Self::Value], b: &[Self::Value], n: usize) -> Vec<Self::Value> {
        let terms =
            |k: usize| (0..a.len().min(k + 1)).filter_map(move |i| Some((&a[i], b.get(k - i)?)));
        (0..n)
            .map(|k| terms(k).fold(self.integer(0), |sum, (x, y)| self.add_term(&sum, x, y)))
            .collect()
    }

    /// Exactly `n` canonical terms.
    fn padded(&self, f: &[Self::Value], n: usize) -> Vec<Self::Value> {
        self.product(&[self.integer(1)], f, n)
    }

    fn derivative(&self, f: &[Self::Value]) -> Vec<Self::Value> {
        (1..f.len())
            .map(|k| self.add_term(&self.integer(0), &f[k], &self.integer(k as i64)))
            .collect()
    }

    fn series(&self, random: &mut Random, constant: Self::Value, len: usize) -> Vec<Self::Value> {
        let mut f: Vec<_> =
            [constant].into_iter().chain((1..len).map(|i| self.sample(random, i))).collect();
        f.extend(vec![self.plain_zero(); random.below(3)]);
        f
    }

    #[track_caller]
    fn check(&self, call: &str, found: &[Self::Value], expected: &[Self::Value]) {
        let wrong = found.iter().zip(expected).position(|(x, y)| !self.agree(x, y));
        assert_eq!((wrong, found.len()), (None, expected.len()), "{call}");
    }
}

/// Z/mZ, on any type that holds its residues.
pub struct Residues<V>(pub u128, pub fn(u64) -> V, pub fn(&V) -> u64);

fn gcd(a: u128, b: u128) -> u128 {
    if a == 0 { b } else { gcd(b % a, a) }
}

impl<V: Clone + Debug + PartialEq> Oracle for Residues<V> {
    type Value = V;

    fn integer(&self, k: i64) -> V {
        self.1(i128::from(k).rem_euclid(self.0 as i128) as u64)
    }

    fn add_term(&self, sum: &V, x: &V, y: &V) -> V {
        self.1(add_mod(self.2(sum), mul_mod(self.2(x), self.2(y), self.0), self.0))
    }

    fn sample(&self, random: &mut Random, _: usize) -> V {
        self.1(u64::try_from(self.0).map_or(random.word(), |m| random.residue(m)))
    }

    fn unit(&self, random: &mut Random) -> V {
        std::iter::repeat_with(|| self.sample(random, 0))
            .find(|x| gcd(self.2(x).into(), self.0) == 1)
            .unwrap()
    }

    fn agree(&self, x: &V, y: &V) -> bool {
        x == y
    }

    fn plain_zero(&self) -> V {
        self.1(self.0 as u64)
    }

    fn most_terms(&self) -> usize {
        (2..5000).find(|&k| self.0 > 1 && self.0.is_multiple_of(k as u128)).unwrap_or(usize::MAX)
    }
}

pub fn words(m: u128) -> Residues<u64> {
    Residues(m, |x| x, |&x| x)
}

pub fn half_words(p: u32) -> Residues<u32> {
    Residues(p.into(), |x| x as u32, |&x| x.into())
}

pub struct Exact;

impl Oracle for Exact {
    type Value = BigInt;

    fn integer(&self, k: i64) -> BigInt {
        k.into()
    }

    fn add_term(&self, sum: &BigInt, x: &BigInt, y: &BigInt) -> BigInt {
        sum + x * y
    }

    fn sample(&self, random: &mut Random, _: usize) -> BigInt {
        BigInt::from(random.below(9)) - 4
    }

    fn unit(&self, random: &mut Random) -> BigInt {
        [1, -1][random.below(2)].into()
    }

    fn agree(&self, x: &BigInt, y: &BigInt) -> bool {
        x == y
    }

    fn plain_zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn most_terms(&self) -> usize {
        2
    }
}

/// Coefficients are small enough that no series vanishes in the unit disc.
pub struct Rounded;

impl Oracle for Rounded {
    type Value = Complex<f64>;

    fn integer(&self, k: i64) -> Complex<f64> {
        (k as f64).into()
    }

    fn add_term(&self, sum: &Complex<f64>, x: &Complex<f64>, y: &Complex<f64>) -> Complex<f64> {
        sum + x * y
    }

    fn sample(&self, random: &mut Random, degree: usize) -> Complex<f64> {
        Complex::new(random.real(), random.real()) / (4 * degree * degree + 1) as f64
    }

    fn unit(&self, random: &mut Random) -> Complex<f64> {
        Complex::cis(3.0 * random.real())
    }

    fn agree(&self, x: &Complex<f64>, y: &Complex<f64>) -> bool {
        (x - y).norm() < 1e-9 * y.norm().max(1.0)
    }

    fn plain_zero(&self) -> Complex<f64> {
        Complex::ZERO
    }

    fn most_terms(&self) -> usize {
        usize::MAX
    }
}

/// Z/998244353Z, with products that are too long for the schoolbook.
pub struct Long(pub Residues<u32>);

impl Oracle for Long {
    type Value = u32;

    fn product(&self, a: &[u32], b: &[u32], n: usize) -> Vec<u32> {
        let wide = |x: &[u32]| x[..x.len().min(n)].iter().map(|&x| x.into()).collect::<Vec<u64>>();
        if a.len() <= 1 {
            return self.0.product(a, b, n);
        }
        // This is another kernel than the one under test, and has oracles of its own.
        let ring = Fp64::new(self.0.0 as u64).unwrap();
        mul_low(&ring, &wide(a), &wide(b), n).unwrap().into_iter().map(|x| x as u32).collect()
    }

    fn integer(&self, k: i64) -> u32 {
        self.0.integer(k)
    }

    fn add_term(&self, sum: &u32, x: &u32, y: &u32) -> u32 {
        self.0.add_term(sum, x, y)
    }

    fn sample(&self, random: &mut Random, degree: usize) -> u32 {
        self.0.sample(random, degree)
    }

    fn unit(&self, random: &mut Random) -> u32 {
        self.0.unit(random)
    }

    fn agree(&self, x: &u32, y: &u32) -> bool {
        x == y
    }

    fn plain_zero(&self) -> u32 {
        self.0.plain_zero()
    }

    fn most_terms(&self) -> usize {
        usize::MAX
    }
}

/// Z/pZ as a caller would write it, with no square roots.
pub struct Own(pub Fp64);

impl Ring for Own {
    type Elem = u64;
    type Twiddle = u64;

    fn two_adicity(&self) -> u32 {
        self.0.two_adicity()
    }

    fn root(&self, k: u32) -> u64 {
        self.0.root(k)
    }

    fn mul_twiddles(&self, v: &u64, w: &u64) -> u64 {
        self.0.mul_twiddles(v, w)
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, x: &mut u64, y: &u64) {
        assert!((*x).max(*y) < self.0.modulus());
        self.0.add(x, y);
    }

    fn sub(&self, x: &mut u64, y: &u64) {
        assert!((*x).max(*y) < self.0.modulus());
        self.0.sub(x, y);
    }

    fn mul(&self, x: &mut u64, y: &u64) {
        assert!((*x).max(*y) < self.0.modulus());
        self.0.mul(x, y);
    }

    fn twist(&self, out: &mut u64, x: &u64, w: &u64) {
        self.0.twist(out, x, w);
    }

    fn reduce(&self, x: &mut u64) {
        self.0.reduce(x);
    }
}

impl HalvingRing for Own {
    fn halve(&self, values: &mut [u64], k: u32) {
        self.0.halve(values, k);
    }
}

impl InvertingRing for Own {
    fn is_zero(&self, x: &u64) -> bool {
        *x == 0
    }

    fn reciprocal(&self, x: &u64) -> Option<u64> {
        (*x != 0).then(|| pow_mod(*x, self.0.modulus() - 2, self.0.modulus().into()))
    }
}
