//! The suite that every ring passes on every kernel: laws, definition, round trip and product.

use std::fmt::Debug;

use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::{PRIMES_32, PRIMES_64, Random, kernels_32, kernels_64, schoolbook};

struct Suite<'a, R: Ring> {
    ring: &'a R,
    sample: &'a dyn Fn(&mut Random) -> R::Elem,
    agree: &'a dyn Fn(&R::Elem, &R::Elem) -> bool,
}

fn exactly<R: HalvingRing<Elem: Debug + PartialEq> + Debug>(
    ring: &R,
    longest: usize,
    sample: impl Fn(&mut Random) -> R::Elem,
) {
    Suite { ring, sample: &sample, agree: &PartialEq::eq }.run(longest);
}

impl<R: HalvingRing<Elem: Debug> + Debug> Suite<'_, R> {
    fn run(&self, longest: usize) {
        let random = &mut Random(1);
        for _ in 0..50 {
            self.laws(random);
        }
        for len in 0..=longest.min(max_len(self.ring)) {
            self.transform(&random.many(len, self.sample));
        }
        for (a, b) in [
            (0, 3),
            (1, 1),
            (2, 7),
            (9, 8),
            (33, 32),
            (40, 45),
            (longest, longest / 2),
            (3 * longest, 20),
        ] {
            self.product(&random.many(a, self.sample), &random.many(b, self.sample), random);
        }
    }

    fn reduced(&self, x: &R::Elem) -> R::Elem {
        let mut x = x.clone();
        self.ring.reduce(&mut x);
        x
    }

    fn apply(
        &self,
        operation: fn(&R, &mut R::Elem, &R::Elem),
        x: &R::Elem,
        y: &R::Elem,
    ) -> R::Elem {
        let mut x = self.reduced(x);
        operation(self.ring, &mut x, &self.reduced(y));
        x
    }

    /// Horner's rule, on reduced coefficients.
    fn evaluate(&self, f: &[R::Elem], x: &R::Elem) -> R::Elem {
        f.iter().rev().fold(self.ring.zero(), |mut y, c| {
            self.ring.mul(&mut y, x);
            self.ring.add(&mut y, c);
            y
        })
    }

    #[track_caller]
    fn assert(&self, found: &[R::Elem], expected: &[R::Elem]) {
        assert_eq!(found.len(), expected.len());
        for (i, (x, y)) in found.iter().zip(expected).enumerate() {
            assert!(
                (self.agree)(x, &self.reduced(y)),
                "{:?}: {i} of {}: {x:?} for {y:?}",
                self.ring,
                found.len()
            );
        }
    }

    fn laws(&self, random: &mut Random) {
        let [x, y, z] = &[(); 3].map(|()| (self.sample)(random));
        let [add, sub, mul] =
            [R::add, R::sub, R::mul].map(|op| move |x: &_, y: &_| self.apply(op, x, y));
        let zero = &self.ring.zero();
        let one = &self.ring.one();
        let mut halved = [add(&add(x, x), &add(x, x))];
        self.ring.halve(&mut halved, 2);
        for (left, right) in [
            (add(x, y), add(y, x)),
            (mul(x, y), mul(y, x)),
            (add(&add(x, y), z), add(x, &add(y, z))),
            (mul(&mul(x, y), z), mul(x, &mul(y, z))),
            (mul(x, &add(y, z)), add(&mul(x, y), &mul(x, z))),
            (sub(&add(x, y), y), add(x, zero)),
            (mul(x, one), halved[0].clone()),
        ] {
            self.assert(&[left], &[right]);
        }

        // Points 2i and 2i + 1 are the two square roots of point i.
        let i = random.below(max_len(self.ring) / 2);
        let [parent, left, right] = &[i, 2 * i, 2 * i + 1].map(|i| point(self.ring, i).unwrap());
        self.assert(&[mul(left, left), add(left, right)], &[parent.clone(), zero.clone()]);
    }

    fn transform(&self, input: &[R::Elem]) {
        let f = &input.iter().map(|c| self.reduced(c)).collect::<Vec<_>>();
        let values: Vec<_> =
            (0..f.len()).map(|i| self.evaluate(f, &point(self.ring, i).unwrap())).collect();
        // The slice starts at every offset from a vector's alignment.
        let mut buffer = [&vec![self.ring.one(); f.len() % 17], input].concat();
        let x = &mut buffer[f.len() % 17..];
        tft(self.ring, x).unwrap();
        self.assert(x, &values);
        itft(self.ring, x).unwrap();
        self.assert(x, f);

        if f.len().is_power_of_two() {
            let root = point(self.ring, f.len() / 2).unwrap();
            let powers = std::iter::successors(Some(self.ring.one()), |w| {
                Some(self.apply(R::mul, w, &root))
            });
            dft(self.ring, x).unwrap();
            self.assert(x, &powers.take(f.len()).map(|w| self.evaluate(f, &w)).collect::<Vec<_>>());
            idft(self.ring, x).unwrap();
            self.assert(x, f);
        }
    }

    fn product(&self, a: &[R::Elem], b: &[R::Elem], random: &mut Random) {
        let expected = schoolbook(a, b, self.ring.zero(), |sum, x, y| {
            self.ring.add(sum, &self.apply(R::mul, x, y))
        });
        self.assert(&mul(self.ring, a, b).unwrap(), &expected);
        for scratch in [0, 5, expected.len()] {
            let [mut out, mut scratch] =
                [expected.len(), scratch].map(|len| random.many(len, self.sample));
            match mul_into(self.ring, &mut out, a, b, &mut scratch) {
                Ok(()) => self.assert(&out, &expected),
                Err(error) => assert!(expected.len() > max_product_len(self.ring), "{error}"),
            }
        }
    }
}

#[test]
fn fp32() {
    for ring in PRIMES_32.into_iter().flat_map(kernels_32) {
        exactly(&ring, 300, |random| random.residue(ring.modulus().into()) as u32);
    }
}

#[test]
fn fp64() {
    for ring in PRIMES_64.into_iter().flat_map(kernels_64) {
        exactly(&ring, 300, |random| random.residue(ring.modulus()));
    }
}

#[test]
fn fp_big() {
    let power = |bits: u32| BigUint::from(1_u8) << bits;
    let bls12_381 = "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    let bls12_381 = BigUint::parse_bytes(bls12_381.as_bytes(), 16).unwrap();
    for p in [3_u8.into(), 257_u16.into(), bls12_381, power(255) - 19_u8, power(189) * 3_u8 + 1_u8]
    {
        exactly(&FpBig::new(&p).unwrap(), 70, |random| random.biguint(p.bits() as usize + 2));
    }
}

#[test]
fn a_big_modulus_of_any_kind_halves_its_multiples() {
    assert_eq!(ModuloBig::new(&BigUint::ZERO), Err(RingError::ZeroModulus));
    for (m, k) in (1..=48_u32).flat_map(|m| (0..6).map(move |k| (m, k))) {
        let multiples: Vec<_> = (0..m).map(|x| BigUint::from((x << k) % m)).collect();
        let mut halved = multiples.clone();
        ModuloBig::new(&m.into()).unwrap().halve(&mut halved, k);
        assert_eq!(halved.iter().map(|x| (x << k) % m).collect::<Vec<_>>(), multiples, "{m}, {k}");
    }
}

#[test]
fn fermat_transforms_that_go_depth_first() {
    let ring = &Fermat::new(512).unwrap();
    let random = &mut Random(2);
    let sample = &|random: &mut Random| ring.element(&random.biguint(513));
    let suite = Suite { ring, sample, agree: &PartialEq::eq };
    assert_eq!(ring.internals().tile, 256);
    for len in [257, 512, 513, 800, 1024, 1900] {
        let f = random.many(len, sample);
        let mut values = f.clone();
        tft(ring, &mut values).unwrap();
        for i in (0..len).rev().step_by(61) {
            assert_eq!(values[i], suite.evaluate(&f, &point(ring, i).unwrap()), "{i} of {len}");
        }
        itft(ring, &mut values).unwrap();
        assert_eq!(values, f);
    }
    suite.product(&random.many(800, sample), &random.many(750, sample), random);
}

#[test]
fn fermat() {
    for k in [1, 2, 3, 4, 8, 12, 62, 63, 64, 96, 128, 130, 192] {
        let ring = Fermat::new(k).unwrap();
        let minus_one = ring.element(&(BigUint::from(1_u8) << k));
        exactly(&ring, 70, |random| {
            if random.below(4) == 0 {
                minus_one.clone()
            } else {
                ring.element(&random.biguint(k + 1))
            }
        });
    }
}

/// The tolerances are those of Horner's rule. Accuracy has its own tests.
#[test]
fn complex() {
    for set in InstructionSet::available() {
        let ring = &ComplexField::<f64>::new().with_instruction_set(set).unwrap();
        let sample = &|random: &mut Random| Complex::new(random.real(), random.real());
        Suite { ring, sample, agree: &|x, y| (x - y).l1_norm() < 1e-10 }.run(300);

        let ring = &ComplexField::<f32>::new().with_instruction_set(set).unwrap();
        let sample =
            &|random: &mut Random| Complex::new(random.real() as f32, random.real() as f32);
        Suite { ring, sample, agree: &|x, y| (x - y).l1_norm() < 2e-2 }.run(300);
    }
}
