//! Every public item of the three crates, as an outside program uses it.

use std::cell::Cell;
use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::{
    Coefficients, ComplexField, Error, Fermat, FermatElement, Fp32, Fp64, FpBig, HalvingRing,
    InstructionSet, Int64, Integers, Modulo, Prepared, Real, Reals, Ring, RingError,
    TransformError,
};

type Outcome = Result<(), Box<dyn StdError>>;

/// Z/257 with the required methods alone. Neither it nor its elements can cross threads.
#[derive(Clone, Default)]
struct Local(Cell<()>);

impl Ring for Local {
    type Elem = Rc<u32>;
    type Twiddle = u32;

    fn two_adicity(&self) -> u32 {
        self.0.get();
        8
    }

    fn root(&self, k: u32) -> u32 {
        (k..8).fold(3, |w, _| w * w % 257)
    }

    fn mul_twiddles(&self, v: &u32, w: &u32) -> u32 {
        v * w % 257
    }

    fn zero(&self) -> Rc<u32> {
        0.into()
    }

    fn one(&self) -> Rc<u32> {
        1.into()
    }

    fn add(&self, x: &mut Rc<u32>, y: &Rc<u32>) {
        *x = ((**x + **y) % 257).into();
    }

    fn sub(&self, x: &mut Rc<u32>, y: &Rc<u32>) {
        *x = ((**x + 257 - **y) % 257).into();
    }

    fn mul(&self, x: &mut Rc<u32>, y: &Rc<u32>) {
        *x = (**x * **y % 257).into();
    }

    fn twist(&self, out: &mut Rc<u32>, x: &Rc<u32>, w: &u32) {
        *out = (**x * w % 257).into();
    }
}

impl HalvingRing for Local {
    fn halve(&self, values: &mut [Rc<u32>], k: u32) {
        let factor = (0..k).fold(1, |factor, _| factor * 129 % 257);
        values.iter_mut().for_each(|x| self.mul(x, &factor.into()));
    }
}

/// The calls of a ring, with no bound that the release did not ask for.
fn use_ring<R: HalvingRing<Elem: Debug + PartialEq> + ?Sized>(
    ring: &R,
    number: impl Fn(u8) -> R::Elem,
) -> Outcome {
    let numbers = |x: &[u8]| x.iter().map(|&x| number(x)).collect::<Vec<_>>();
    let mut x = numbers(&[5, 2]);
    tft_poly::tft(ring, &mut x)?;
    assert_eq!(x, numbers(&[7, 3]));
    tft_poly::itft(ring, &mut x)?;
    tft_poly::dft(ring, &mut x)?;
    assert_eq!(x, numbers(&[7, 3]));
    tft_poly::idft(ring, &mut x)?;
    assert_eq!(x, numbers(&[5, 2]));
    assert_eq!(tft_poly::point(ring, 0)?, ring.one());
    assert!(tft_poly::max_product_len(ring) >= tft_poly::max_len(ring));
    assert!(tft_poly::max_len(ring).ilog2() <= ring.two_adicity());

    let mut out = vec![ring.zero(); 3];
    tft_poly::mul_into(ring, &mut out, &x, &numbers(&[1, 3]), &mut [])?;
    assert_eq!(out, numbers(&[5, 17, 6]));

    let [mut y, mut z] = [number(3), number(0)];
    ring.reduce(&mut y);
    ring.add(&mut y, &number(9));
    ring.sub(&mut y, &number(2));
    ring.mul(&mut y, &number(2));
    ring.halve(std::slice::from_mut(&mut y), 2);
    ring.twist(&mut z, &y, &ring.mul_twiddles(&ring.root(1), &ring.root(1)));
    assert_eq!(z, number(5));
    use_coefficients(ring, number)
}

fn use_coefficients<R: Coefficients<Value: Debug + PartialEq> + ?Sized>(
    ring: &R,
    number: impl Fn(u8) -> R::Value,
) -> Outcome {
    let numbers = |x: &[u8]| x.iter().map(|&x| number(x)).collect::<Vec<_>>();
    let (a, b) = (&numbers(&[1, 2, 3]), &numbers(&[4, 5]));
    assert_eq!(tft_poly::mul::<R>(ring, a, b)?, numbers(&[4, 13, 22, 15]));
    assert_eq!(tft_poly::square::<R>(ring, b)?, numbers(&[16, 40, 25]));
    assert_eq!(tft_poly::mul_low::<R>(ring, a, b, 2)?, numbers(&[4, 13]));
    assert_eq!(tft_poly::mul_range::<R>(ring, a, b, 3..5)?, numbers(&[15, 0]));
    Ok(())
}

fn use_prepared<R: Coefficients<Value: Debug + PartialEq> + Clone>(
    ring: &R,
    number: impl Fn(u8) -> R::Value,
) -> Outcome {
    let prepared: Prepared<R> = Prepared::new(ring, &[4, 5].map(&number), 2)?.clone();
    assert_eq!(prepared.mul(&[1, 2].map(&number))?, [4, 13, 10].map(&number));
    let refusal = prepared.mul(&[1, 2, 3].map(&number));
    assert_eq!(refusal, Err(Error::LongerThanPrepared { len: 3, max: 2 }));
    Ok(())
}

fn use_threads<R>(ring: &R, number: impl Fn(u8) -> R::Value) -> Outcome
where
    R: Coefficients<Value: Debug + PartialEq + Send + Sync> + Sync + Clone,
{
    let (a, b) = (&[1, 2, 3].map(&number), &[4, 5].map(&number));
    assert_eq!(tft_poly::par_mul::<R>(ring, a, b)?, [4, 13, 22, 15].map(&number));
    assert_eq!(tft_poly::par_mul_range::<R>(ring, a, b, 1..3)?, [13, 22].map(&number));
    use_coefficients(ring, &number)?;
    use_prepared(ring, number)
}

fn use_shared_ring<R>(ring: &R, number: impl Fn(u8) -> R::Elem) -> Outcome
where
    R: HalvingRing<Elem: Debug + PartialEq + Send + Sync> + Sync + Clone,
{
    let (mut x, mut out) = ([5, 2].map(&number), [0; 3].map(&number));
    tft_poly::par_tft(ring, &mut x)?;
    assert_eq!(x, [7, 3].map(&number));
    tft_poly::par_itft(ring, &mut x)?;
    tft_poly::par_mul_into(ring, &mut out, &x, &x, &mut [])?;
    assert_eq!(out, [25, 20, 4].map(&number));
    use_ring(ring, &number)?;
    use_threads(ring, number)
}

#[test]
fn a_callers_ring() -> Outcome {
    let (ring, number) = (Local::default(), |x| Rc::new(u32::from(x)));
    use_ring(&ring, number)?;
    use_ring::<dyn HalvingRing<Elem = _, Twiddle = _>>(&ring, number)?;
    use_prepared(&ring, number)?;
    // Past the ring's roots, `mul` goes on and `mul_into` refuses.
    let ones = vec![ring.one(); 300];
    assert_eq!(*tft_poly::square(&ring, &ones)?[299], 300 % 257);
    let refusal = tft_poly::mul_into(&ring, &mut ones.clone(), &ones, &ones[..1], &mut []);
    assert_eq!(refusal, Err(Error::TooLong { len: 300, max: 256 }));
    Ok(())
}

#[test]
fn the_rings() -> Outcome {
    fn complex<T: Real>() -> Result<ComplexField<T>, RingError> {
        let ring = ComplexField::<T>::default().with_instruction_set(InstructionSet::Portable)?;
        assert_eq!(ring.instruction_set(), InstructionSet::Portable);
        Ok(ring)
    }
    let portable = InstructionSet::Portable;
    let narrow = Fp32::with_root(257_u32, 3_u32)?.with_instruction_set(portable)?;
    assert_eq!(
        (narrow.modulus(), narrow.instruction_set(), narrow.root(8)),
        (257_u32, portable, 3)
    );
    let wide = Fp64::with_root(257_u64, 3_u64)?.with_instruction_set(portable)?;
    assert_eq!((wide.modulus(), wide.instruction_set(), wide.root(8)), (257_u64, portable, 3));
    let (p, three) = (BigUint::from(257_u16), BigUint::from(3_u8));
    let (big, fermat) = (FpBig::new(&p)?, Fermat::new(8_usize)?);
    assert_eq!((big.modulus(), &big, big.root(8)), (&p, &FpBig::with_root(&p, &three)?, three));
    assert_eq!((fermat.exponent(), fermat.root(5)), (8_usize, 1_u64));
    assert_eq!(fermat.to_biguint(&fermat.element(&(p + 2_u8))), 2_u8.into());
    assert_eq!(ComplexField::<f32>::new().root(1), Complex::new(-1.0_f64, 0.0));

    use_shared_ring(&Fp32::new(998_244_353)?, u32::from)?;
    use_shared_ring(&Fp64::new(0xffff_ffff_0000_0001)?, u64::from)?;
    use_shared_ring(&big, BigUint::from)?;
    use_shared_ring(&fermat, |x| fermat.element(&x.into()))?;
    use_shared_ring(&complex::<f64>()?, |x| Complex::from(f64::from(x)))?;
    use_shared_ring(&complex::<f32>()?, |x| Complex::from(f32::from(x)))
}

#[test]
fn the_other_coefficients() -> Outcome {
    let (Int64, Integers, Reals) = Default::default();
    assert_eq!(
        [Modulo::new(100_u64)?.modulus(), Modulo::wrapping().modulus()],
        [100, 1_u128 << 64]
    );
    use_threads(&Modulo::new(100)?, u64::from)?;
    use_threads(&Int64, i64::from)?;
    use_threads(&Integers, BigInt::from)?;
    use_threads(&Reals, f64::from)
}

#[test]
fn big_integers() -> Outcome {
    let products: [fn(&BigUint, &BigUint) -> BigUint; 3] =
        [tft_poly::mul_biguint, tft_poly::par_mul_biguint, tft_poly::schonhage_strassen];
    assert!(products.iter().all(|mul| mul(&6_u8.into(), &7_u8.into()) == 42_u8.into()));
    assert_eq!(tft_poly::mul_bigint(&BigInt::from(-6), &7.into()), BigInt::from(-42));
    let mut out = [9_u64; 2];
    tft_poly::mul_limbs(&mut out, &[1 << 63], &[6])?;
    assert_eq!(out, [0, 3]);
    Ok(())
}

#[test]
fn instruction_sets() {
    use InstructionSet::{Avx2, Avx512, Avx512Ifma, Neon, Portable};
    let sets = [Portable, Avx2, Avx512, Avx512Ifma, Neon];
    assert_eq!(sets.map(|set| set as u8), [0, 1, 2, 3, 4]);
    assert_eq!(InstructionSet::available().next(), Some(Portable));
    assert_eq!(InstructionSet::available().last(), Some(InstructionSet::best()));
}

#[test]
fn errors() {
    fn describe<E: StdError + Clone + Eq + Send + Sync + 'static>(errors: &[E]) {
        assert!(errors.iter().all(|error| !error.to_string().is_empty()));
    }
    let (n, word, big) = (1_usize, 1_u64, BigUint::from(1_u8));
    describe(&[
        TransformError::TooLong { len: n, max: n },
        TransformError::NotPowerOfTwo { len: n },
        TransformError::NoSuchPoint { index: n, count: n },
    ]);
    describe(&[
        RingError::NotOddPrime { modulus: word },
        RingError::BadRoot { root: word, modulus: word },
        RingError::BigNotOddPrime { modulus: big.clone() },
        RingError::BigBadRoot { root: big.clone(), modulus: big },
        RingError::BadExponent { k: n, max: n },
        RingError::Unavailable(InstructionSet::Neon),
    ]);
    describe(&[
        Error::TooLong { len: n, max: n },
        Error::WrongOutputLength { len: n, expected: n },
        Error::ReversedRange { start: n, end: n },
        Error::OutOfMemory { len: n, size: n },
        Error::Overflow { degree: n },
        Error::ZeroModulus,
        Error::LongerThanPrepared { len: n, max: n },
    ]);
    let refusal: Result<Modulo, Error> = Modulo::new(0);
    assert_eq!(refusal.err(), Some(Error::ZeroModulus));
    let reversed = tft_poly::mul_range(&Int64, &[], &[], Range { start: 2, end: 1 });
    assert_eq!(reversed, Err(Error::ReversedRange { start: 2, end: 1 }));
}

/// The lower crates can be used without `tft-poly`.
#[test]
fn the_lower_crates() -> Outcome {
    type Transform = fn(&Fp32, &mut [u32]) -> Result<(), tft_core::Error>;
    let ring: Fp32 = tft_rings::Fp32::new(17).map_err(|error: tft_rings::Error| error)?;
    let pairs: [[Transform; 2]; 3] = [
        [tft_core::tft, tft_core::itft],
        [tft_core::par_tft, tft_core::par_itft],
        [tft_core::dft, tft_core::idft],
    ];
    for [forward, inverse] in pairs {
        let mut x = [5, 2];
        forward(&ring, &mut x)?;
        assert_eq!(x, [7, 3]);
        inverse(&ring, &mut x)?;
        assert_eq!(x, [5, 2]);
    }
    assert_eq!((tft_core::max_len(&ring), tft_core::point(&ring, 1)?), (16, 16));
    Ok(())
}

/// The traits that the types implement, the automatic ones too. Compiling is the check.
const _: () = {
    const fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn kind<T: Coefficients>() {}
    const fn ring<T: tft_core::Ring + tft_core::HalvingRing>() {}
    const fn unit<T: Copy + Default + Eq>() {}
    const fn copy<T: Copy + Eq>() {}
    const fn key<T: Eq + Hash>() {}
    const fn display<T: Copy + Display>() {}
    const fn real<T: tft_rings::Real>() {}
    macro_rules! each {
        ($check:ident: $($type:ty),*) => {$($check::<$type>();)*};
    }
    macro_rules! kinds {
        ($($type:ty),*) => {$(
            each!(value: $type, Prepared<$type>);
            kind::<$type>();
        )*};
    }
    kinds!(Fp32, Fp64, FpBig, Fermat, ComplexField<f32>, ComplexField<f64>);
    kinds!(Modulo, Int64, Integers, Reals);
    each!(value: Error, RingError, TransformError, InstructionSet, FermatElement);
    each!(ring: tft_rings::Fp64, tft_rings::FpBig, tft_rings::Fermat, tft_rings::ComplexField<f32>);
    each!(unit: Int64, Integers, Reals);
    each!(copy: Fermat);
    each!(key: tft_rings::InstructionSet, tft_rings::FermatElement);
    each!(display: InstructionSet);
    each!(real: f32, f64);
};

/// The manifests still have every feature, and the same ones by default.
#[test]
fn features() {
    let manifests = [
        (include_str!("../../../tft-core/Cargo.toml"), "rayon", ""),
        (include_str!("../../../tft-rings/Cargo.toml"), "std bigint complex", ""),
        (include_str!("../../Cargo.toml"), "std bigint complex rayon", "alloc"),
    ];
    for (manifest, defaults, others) in manifests {
        let line = |name| manifest.lines().find(|line| line.starts_with(&format!("{name} = [")));
        assert!(defaults.split(' ').all(|name| line("default").unwrap().contains(name)));
        assert!(defaults.split(' ').chain(others.split_whitespace()).all(|x| line(x).is_some()));
    }
}
