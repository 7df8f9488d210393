//! `Poly`, quotient rings, recurrences, `ModuloBig` and `PrimeOrder`, as an outside program uses them.

use std::cell::Cell;
use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::rc::Rc;

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::{
    Algebra, ComplexField, Error, Fp32, Fp64, FpBig, HalvingRing, InstructionSet, Integers,
    InvertingRing, Modulo, ModuloBig, Poly, PrimeOrder, QuotientRing, Reals, Ring, RingError,
    Substitution, recurrence,
};

type Outcome = Result<(), Box<dyn StdError>>;

/// Z/257, which is neither `Clone` nor `Sync`, and which says that it is exact.
struct Lone(Cell<()>);

/// An element that can be neither compared nor sent.
#[derive(Clone, Debug)]
struct Opaque(Rc<u32>);

fn opaque(x: u32) -> Opaque {
    Opaque(Rc::new(x % 257))
}

impl Ring for Lone {
    type Elem = Opaque;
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

    fn zero(&self) -> Opaque {
        opaque(0)
    }

    fn one(&self) -> Opaque {
        opaque(1)
    }

    fn add(&self, x: &mut Opaque, y: &Opaque) {
        *x = opaque(*x.0 + *y.0);
    }

    fn sub(&self, x: &mut Opaque, y: &Opaque) {
        *x = opaque(*x.0 + 257 - *y.0);
    }

    fn mul(&self, x: &mut Opaque, y: &Opaque) {
        *x = opaque(*x.0 * *y.0);
    }

    fn twist(&self, out: &mut Opaque, x: &Opaque, w: &u32) {
        *out = opaque(*x.0 * w);
    }
}

impl HalvingRing for Lone {
    fn halve(&self, values: &mut [Opaque], k: u32) {
        values.iter_mut().for_each(|x| (0..k).for_each(|_| self.mul(x, &opaque(129))));
    }
}

impl InvertingRing for Lone {
    fn is_zero(&self, x: &Opaque) -> bool {
        *x.0 == 0
    }

    fn reciprocal(&self, x: &Opaque) -> Option<Opaque> {
        (1..257).find(|y| *x.0 * y % 257 == 1).map(opaque)
    }

    fn is_rounded(&self) -> bool {
        false
    }
}

/// Every call, with no bound that the release did not ask for.
fn use_algebra<R: Algebra + ?Sized>(ring: &R, value: &dyn Fn(i32) -> R::Value) -> Outcome {
    let values = |integers: &[i32]| integers.iter().map(|&x| value(x)).collect::<Vec<_>>();
    let poly = |integers: &[i32]| Poly::<R>::new(ring, values(integers));
    let check =
        |found: Vec<R::Value>, expected: &[i32]| assert_eq!(Poly::new(ring, found), poly(expected));

    let (f, x) = (poly(&[-1, 0, 1, 0]), Poly::<R>::x(ring));
    assert!(std::ptr::eq(f.ring(), ring));
    assert_eq!((f.degree(), f.coefficients().len(), f.len()), (Some(2_usize), 3, 3));
    check(f.clone().into_coefficients(), &[-1, 0, 1]);
    check(AsRef::<[R::Value]>::as_ref(&f).to_vec(), &[-1, 0, 1]);
    check(vec![f.eval(&value(3))], &[8]);
    assert_eq!(f.derivative(), x.scale(&value(2)));
    assert_eq!(x.pow(2_u64) - poly(&[1]), f);
    assert_eq!(poly(&[4, 2]).monic()?, poly(&[2, 1]));
    assert_eq!(f.div_rem(&x)?, (x.clone(), poly(&[-1])));
    assert_eq!(f.gcd(&poly(&[1, 1]))?, poly(&[1, 1]));
    assert_eq!((-&f, -f.clone()), (poly(&[1, 0, -1]), poly(&[1, 0, -1])));
    assert_eq!(poly(&[]).to_string(), "0");

    macro_rules! check_operator {
        ($operator:tt, $assignment:tt, $expected:expr) => {
            let (mut by_value, mut by_reference) = (f.clone(), f.clone());
            by_value $assignment x.clone();
            by_reference $assignment &x;
            let forms = [
                &f $operator &x,
                &f $operator x.clone(),
                f.clone() $operator &x,
                f.clone() $operator x.clone(),
                by_value,
                by_reference,
            ];
            assert!(forms.iter().all(|found| *found == poly(&$expected)));
        };
    }
    check_operator!(+, +=, [-1, 1, 1]);
    check_operator!(-, -=, [-1, -1, 1]);
    check_operator!(*, *=, [0, -1, 0, 1]);
    check_operator!(/, /=, [0, 1]);
    check_operator!(%, %=, [-1]);

    let gaussian: QuotientRing<'_, R> = QuotientRing::new(ring, &values(&[1, 0, 1]))?;
    assert_eq!(gaussian.degree(), 2_usize);
    check(gaussian.reduce(&f)?, &[-2]);
    check(gaussian.mul(&values(&[1, 2]), &values(&[3, 1]))?, &[1, 7]);
    check(gaussian.pow(&x, &[3_u64, 1])?, &[0, -1]);
    check(gaussian.inv(&x)?, &[0, -1]);
    check(gaussian.compose(&f, &values(&[1, 1]))?, &[-1, 2]);
    let shift: Substitution<'_, '_, R> = gaussian.substitution(&values(&[1, 1]), 3_usize)?;
    check(shift.apply(&f)?, &[-1, 2]);
    assert!(!format!("{gaussian:?} {shift:?}").is_empty());

    let fibonacci = values(&[0, 1, 1, 2, 3, 5]);
    check(recurrence::find::<R>(ring, &values(&[1, 2, 4, 8]))?, &[-2, 1]);
    check(vec![recurrence::term::<R>(ring, &values(&[-1, -1, 1]), &fibonacci, 12_u64)?], &[144]);
    Ok(())
}

fn use_prime_field<F: PrimeOrder + ?Sized>(field: &F) -> Outcome {
    let order: Vec<u64> = field.prime_order()?;
    assert_eq!(order, [257]);
    let (two, large) = (field.image_of(2_u64), field.image_of(200));
    assert!(two < large && field.sum_of(&large, &large) == field.product_of(&two, &large));
    use_algebra(field, &|x| field.image_of(residue(x).into()))
}

fn residue(x: i32) -> u32 {
    x.rem_euclid(257).cast_unsigned()
}

#[test]
fn prime_fields() -> Outcome {
    let p = BigUint::from(257_u16);
    use_prime_field(&Fp32::new(257)?)?;
    use_prime_field(&Fp64::new(257)?)?;
    use_prime_field(&FpBig::new(&p)?)?;
    use_prime_field(&Modulo::new(257)?)?;
    use_prime_field(&ModuloBig::new(&p)?)
}

#[test]
fn other_coefficients() -> Outcome {
    trait Field: HalvingRing + InvertingRing {}
    impl Field for Lone {}
    let own: &dyn Field<Elem = Opaque, Twiddle = u32> = &Lone(Cell::new(()));
    use_algebra(own, &|x| opaque(residue(x)))?;
    use_algebra(&Integers, &BigInt::from)?;
    use_algebra(&Integers.with_instruction_set(InstructionSet::Portable)?, &BigInt::from)?;
    use_algebra(&Reals, &f64::from)?;
    use_algebra(&ComplexField::<f64>::new(), &|x| Complex::from(f64::from(x)))?;
    assert!(ComplexField::<f32>::new().is_rounded());
    Ok(())
}

#[test]
fn any_big_modulus() -> Outcome {
    let m = BigUint::from(10_u8).pow(30);
    let ring: ModuloBig =
        tft_rings::ModuloBig::new(&m)?.with_instruction_set(InstructionSet::Portable)?;
    assert_eq!((ring.modulus(), ring.is_field()), (&m, false));
    assert_eq!(ring.instruction_set(), InstructionSet::Portable);
    assert_eq!(ring.clone(), ring);

    // It is a ring in its own right, so the calls that take one take it.
    let (minus_one, mut out) = ([&m - 1_u8], [BigUint::ZERO]);
    tft_poly::mul_into(&ring, &mut out, &minus_one, &minus_one, &mut [])?;
    assert_eq!(out, [ring.one()]);
    tft_poly::series::inv_into(&ring, &mut out, &minus_one, &mut [])?;
    assert_eq!(out, minus_one);
    Ok(())
}

#[test]
fn polynomials_as_text() -> Outcome {
    let f = Poly::new(&Integers, [1, -1, 3].map(BigInt::from).into());
    assert_eq!(format!("{f} {f:?}"), "3x^2 - x + 1 Poly([1, -1, 3])");
    assert_eq!(format!("{:.1}", Poly::new(&Reals, vec![0.25, 2.0])), "2.0x + 0.2");
    Ok(())
}

#[test]
fn errors() -> Outcome {
    let (ring, other) = (Modulo::new(8)?, Modulo::new(7)?);
    let x = Poly::x(&ring);
    assert_eq!(x.gcd(&Poly::x(&other)).err(), Some(Error::DifferentRings));
    assert_eq!(Poly::new(&ring, vec![]).monic().err(), Some(Error::ZeroPolynomial));
    assert_eq!(QuotientRing::new(&ring, &[0, 0, 1])?.inv(&x), Err(Error::NotCoprime { degree: 1 }));
    assert_eq!(recurrence::term(&ring, &x, &[], 1), Err(Error::TooFewTerms { len: 0, degree: 1 }));
    assert_eq!(ring.prime_order(), Err(Error::ModulusNotPrime { modulus: 8_u128 }));
    assert_eq!(ModuloBig::new(&BigUint::ZERO), Err(RingError::ZeroModulus));

    let of = |integers: &[i32]| integers.iter().map(|&x| BigInt::from(x)).collect::<Vec<_>>();
    let refusals = [
        recurrence::find(&Integers, &of(&[2, 1])).err(),
        tft_poly::series::sqrt(&Integers, &of(&[1, 1]), 2).err(),
        tft_poly::xgcd(&Integers, &of(&[2]), &of(&[0, 1])).err(),
    ];
    let expected = [
        Error::RecurrenceNotIntegral { degree: 1 },
        Error::RootNotIntegral { degree: 1 },
        Error::CofactorsNotIntegral,
    ];
    assert_eq!(refusals, expected.map(Some));
    Ok(())
}

/// The traits that the types implement, the automatic ones too. Compiling is the check.
const _: () = {
    const fn shared<T: Debug + Send + Sync + Unpin>() {}
    const fn value<T: Clone + Eq>() {}
    const fn display<T: Display>() {}
    macro_rules! over {
        ($($ring:ty),*) => {$(
            shared::<Poly<$ring>>();
            shared::<QuotientRing<$ring>>();
            shared::<Substitution<$ring>>();
            display::<Poly<$ring>>();
        )*};
    }
    over!(Fp32, Fp64, FpBig, Modulo, ModuloBig, Integers, Reals, ComplexField<f64>);
    shared::<ModuloBig>();
    value::<ModuloBig>();
    value::<Poly<Modulo>>();
    value::<Poly<Integers>>();
};
