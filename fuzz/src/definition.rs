//! Each kind of coefficient in plain arithmetic, which shares no code with the library.

use std::fmt::Debug;
use std::rc::Rc;

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;

type MulAdd<V> = dyn Fn(&V, &V, &V) -> V;
type Agree<V> = dyn Fn(&V, &V) -> bool;

pub struct Definition<V> {
    /// 0, 1 and −1.
    pub constants: [V; 3],
    /// The word whose value is the likeliest to overflow.
    pub largest: u64,
    /// A plain value for each word.
    pub value: Box<dyn Fn(u64) -> V>,
    /// x·y + z, from plain values to a canonical one.
    pub mul_add: Box<MulAdd<V>>,
    pub agree: Box<Agree<V>>,
}

impl<V: PartialEq + 'static> Definition<V> {
    fn exact(
        constants: [V; 3],
        value: impl Fn(u64) -> V + 'static,
        mul_add: impl Fn(&V, &V, &V) -> V + 'static,
    ) -> Self {
        let value = Box::new(value);
        let mul_add = Box::new(mul_add);
        let agree = Box::new(V::eq);
        Self { constants, largest: u64::MAX, value, mul_add, agree }
    }

    pub fn words(m: u128, truncate: fn(u64) -> V) -> Self
    where
        V: Copy + Into<u128>,
    {
        let residue = move |x: u128| truncate((x % m) as u64);
        let mul_add = move |&x: &V, &y: &V, &z: &V| residue(x.into() * y.into() + z.into());
        Self {
            largest: (m - 1) as u64,
            ..Self::exact([0, 1, m - 1].map(residue), truncate, mul_add)
        }
    }

    pub fn big(
        m: BigUint,
        lift: impl Fn(&V) -> BigUint + 'static,
        project: impl Fn(&BigUint) -> V + 'static,
    ) -> Self {
        let project = Rc::new(project);
        let limbs = m.bits().div_ceil(64);
        let constants = [0_u8.into(), 1_u8.into(), &m - 1_u8].map(|x| project(&x));
        let own = project.clone();
        let mul_add = move |x: &V, y: &V, z: &V| project(&((lift(x) * lift(y) + lift(z)) % &m));
        Self::exact(constants, move |word| own(&repeated(word, limbs)), mul_add)
    }
}

impl Definition<i64> {
    /// Values of `bits` bits and a sign, whose sums wrap.
    pub fn wrapping(bits: usize) -> Self {
        let value = move |word: u64| word.cast_signed() << (63 - bits) >> (63 - bits);
        let mul_add = |x: &i64, y: &i64, z: &i64| x.wrapping_mul(*y).wrapping_add(*z);
        Self { largest: 1 << bits, ..Self::exact([0, 1, -1], value, mul_add) }
    }
}

impl Definition<BigInt> {
    /// One value in 256 is far longer than `bits`.
    pub fn integers(bits: u64) -> Self {
        let value = move |word: u64| {
            let bits = if word % 256 == 77 { 20 * bits } else { bits };
            let magnitude =
                BigInt::from(repeated(word, bits.div_ceil(64)) >> (bits.wrapping_neg() % 64));
            if word % 3 == 2 { -magnitude } else { magnitude }
        };
        Self::exact([0, 1, -1].map(BigInt::from), value, |x, y, z| x * y + z)
    }
}

impl<V: 'static> Definition<V> {
    /// Values whose parts are at most 1, and agree within `tolerance`.
    pub fn floats(
        tolerance: f64,
        lift: fn(&V) -> Complex<f64>,
        round: fn(Complex<f64>) -> V,
    ) -> Self {
        let part = |word: u64| f64::from(word as i32) / 2_f64.powi(31);
        Self {
            constants: [0.0, 1.0, -1.0].map(|x| round(x.into())),
            largest: 0x7fff_ffff_7fff_ffff,
            value: Box::new(move |word| round(Complex::new(part(word), part(word >> 32)))),
            mul_add: Box::new(move |x, y, z| round(lift(x) * lift(y) + lift(z))),
            agree: Box::new(move |x, y| (lift(x) - lift(y)).l1_norm() <= tolerance),
        }
    }
}

fn repeated(word: u64, limbs: u64) -> BigUint {
    BigUint::from_bytes_le(&word.to_le_bytes().repeat(limbs as usize))
}

impl<V: Clone + Debug> Definition<V> {
    pub fn zero(&self) -> V {
        self.constants[0].clone()
    }

    pub fn times(&self, x: &V, y: &V) -> V {
        (self.mul_add)(x, y, &self.constants[0])
    }

    /// x + y, or x − y if `subtract`.
    pub fn plus(&self, x: &V, y: &V, subtract: bool) -> V {
        (self.mul_add)(y, &self.constants[1 + usize::from(subtract)], x)
    }

    /// The canonical coefficient of degree `k`.
    pub fn term(&self, f: &[V], k: usize) -> V {
        f.get(k).map_or(self.zero(), |x| self.times(x, &self.constants[1]))
    }

    /// The coefficient of degree `k` in a·b.
    pub fn product_term(&self, a: &[V], b: &[V], k: usize) -> V {
        let degrees = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        degrees.fold(self.zero(), |sum, i| (self.mul_add)(&a[i], &b[k - i], &sum))
    }

    /// a·b modulo x^n.
    pub fn low_product(&self, a: &[V], b: &[V], n: usize) -> Vec<V> {
        (0..n).map(|k| self.product_term(a, b, k)).collect()
    }

    pub fn value_at<'a>(&self, f: impl DoubleEndedIterator<Item = &'a V>, x: &V) -> V
    where
        V: 'a,
    {
        f.rev().fold(self.zero(), |value, term| (self.mul_add)(&value, x, term))
    }

    /// Each of `len` values is as `expected`. Of a long result, some 64 are checked, with both ends.
    #[track_caller]
    pub fn check(&self, found: &[V], len: usize, expected: impl Fn(usize) -> V) {
        assert_eq!(found.len(), len);
        for k in (0..len).step_by((len / 64) | 1).chain(len.checked_sub(1)) {
            let expected = expected(k);
            assert!(
                (self.agree)(&found[k], &expected),
                "{k} of {len}: {:?}, not {expected:?}",
                found[k]
            );
        }
    }
}
