//! Series, algebra, matrices and wrapped products, as an outside program uses them. `Ark` needs a
//! field, so `benches/tests/ark_release.rs` has its calls.

use std::cell::Cell;
use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::{
    Algebra, Coefficients, ComplexField, Error, Fermat, Fp32, Fp64, FpBig, HalvingRing,
    InstructionSet, Int64, Integers, InvertingRing, Modulo, Prepared, Reals, Restricted, Ring,
    RingError, Shown, SquareRoot, TransformError, series,
};

type Outcome = Result<(), Box<dyn StdError>>;

/// Z/257 with the required methods alone. It is neither `Clone` nor `Sync`.
struct Lone(Cell<()>);

/// It can be neither compared nor sent.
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
}

/// Between small integers and a ring's values, which are compared by their `Debug` forms.
struct Numbers<'a, V>(&'a dyn Fn(i32) -> V, &'a dyn Fn(&V) -> String);

impl<V> Numbers<'_, V> {
    fn of(&self, integers: &[i32]) -> Vec<V> {
        integers.iter().map(|&x| self.0(x)).collect()
    }

    #[track_caller]
    fn check(&self, found: &[V], expected: &[i32]) {
        let shown = |values: &[V]| values.iter().map(self.1).collect::<Vec<_>>();
        assert_eq!(shown(found), shown(&self.of(expected)));
    }
}

fn exactly<V: Debug>(value: &V) -> String {
    format!("{value:?}")
}

fn use_wrapped<R: Coefficients + ?Sized>(ring: &R, n: &Numbers<R::Value>) -> Outcome {
    let (a, b) = (&n.of(&[1, 2, 3]), &n.of(&[4, 5]));
    n.check(&tft_poly::mul_cyclic::<R>(ring, a, b, 3_usize)?, &[19, 13, 22]);
    n.check(&tft_poly::mul_negacyclic::<R>(ring, a, b, 3_usize)?, &[-11, 13, 22]);
    n.check(&tft_poly::mul::<R>(ring, a, b)?, &[4, 13, 22, 15]);
    Ok(())
}

/// The calls that every algebra answers, with no bound that the release did not ask for.
fn use_algebra<R: Algebra + ?Sized>(ring: &R, n: &Numbers<R::Value>) -> Outcome {
    let (f, x) = (&n.of(&[1, -1, -1]), &n.of(&[0, 1]));
    assert!(!exactly(&f[0]).is_empty(), "an algebra's values are `Debug`");
    n.check(&series::inv::<R>(ring, f, 6_usize)?, &[1, 1, 2, 3, 5, 8]);
    n.check(&series::div::<R>(ring, x, f, 5_usize)?, &[0, 1, 1, 2, 3]);
    n.check(&series::log::<R>(ring, f, 2_usize)?, &[0, -1]);
    n.check(&series::exp::<R>(ring, x, 2_usize)?, &[1, 1]);
    n.check(&series::sqrt::<R>(ring, &[], 2_usize)?, &[0, 0]);
    n.check(&series::pow::<R>(ring, f, 2_u64, 4_usize)?, &[1, -2, -1, 2]);
    n.check(&series::compose::<R>(ring, f, &n.of(&[0, 1, 1]), 4_usize)?, &[1, -1, -2, -2]);
    n.check(&series::revert::<R>(ring, &n.of(&[0, 1, -1]), 5_usize)?, &[0, 1, 1, 2, 5]);

    let (q, r): (Vec<R::Value>, Vec<R::Value>) =
        tft_poly::div_rem::<R>(ring, &n.of(&[5, 0, 0, 1]), &n.of(&[2, 1]))?;
    n.check(&[q, r].concat(), &[4, -2, 1, -3]);
    let (a, b) = (&n.of(&[-1, 0, 1]), &n.of(&[0, 1, 1]));
    n.check(&tft_poly::gcd::<R>(ring, a, b)?, &[1, 1]);
    let (g, s, t) = tft_poly::xgcd::<R>(ring, a, b)?;
    n.check(&[g, s, t].concat(), &[1, 1, -1, 1]);

    n.check(&tft_poly::evaluate::<R>(ring, f, &n.of(&[0, 2]))?, &[1, -5]);
    n.check(&tft_poly::interpolate::<R>(ring, x, &n.of(&[3, 5]))?, &[3, 2]);
    n.check(&tft_poly::from_roots::<R>(ring, &n.of(&[2, 3]))?, &[6, -5, 1]);
    n.check(&tft_poly::product(ring, &[&x[..], &a[..]])?, &[0, -1, 0, 1]);
    n.check(&tft_poly::product(ring, &[x.clone(), x.clone()])?, &[0, 0, 1]);
    n.check(&tft_poly::taylor_shift::<R>(ring, a, &n.0(3))?, &[8, 6, 1]);
    use_wrapped(ring, n)
}

fn use_field<R: HalvingRing + InvertingRing + ?Sized>(ring: &R, n: &Numbers<R::Elem>) -> Outcome {
    let (f, mut out, mut r) = (&n.of(&[1, -1, -1]), n.of(&[9; 3]), n.of(&[9]));
    series::inv_into::<R>(ring, &mut out, f, &mut [])?;
    n.check(&out, &[1, 1, 2]);
    series::div_into::<R>(ring, &mut out, &n.of(&[2, 1]), f, &mut n.of(&[9; 6]))?;
    n.check(&out, &[2, 3, 5]);
    let (a, b) = (&n.of(&[5, 0, 0, 1]), &n.of(&[2, 1]));
    tft_poly::div_rem_into::<R>(ring, &mut out, &mut r, a, b, &mut [])?;
    n.check(&[out, r].concat(), &[4, -2, 1, -3]);

    let mut x = n.of(&[1, 5, 2, 0]);
    tft_poly::tft_columns::<R>(ring, &mut x, 2_usize)?;
    n.check(&x, &[3, 5, -1, 5]);
    tft_poly::extend_columns::<R>(ring, &mut x, 2_usize, 2_usize, &n.0(3))?;
    n.check(&x, &[7, 5, -5, 5]);
    tft_poly::itft_columns::<R>(ring, &mut x, 2_usize)?;
    tft_poly::dilate::<R>(ring, &mut x, 2_usize, &n.0(2))?;
    tft_poly::bit_reverse_rows(&mut x, 1_usize)?;
    n.check(&x, &[1, 12, 5, 0]);

    assert!(ring.is_zero(&ring.zero()) && ring.reciprocal(&ring.zero()).is_none());
    match ring.square_root(&ring.one()) {
        SquareRoot::Found(root) => n.check(&[root], &[1]),
        SquareRoot::NotASquare => panic!("1 is a square"),
        SquareRoot::Unable => {
            assert_eq!(series::sqrt(ring, &[ring.one()], 1).err(), Some(Error::NoSquareRoots))
        }
    }
    use_algebra(ring, n)
}

fn use_shared_field<R>(ring: &R, n: &Numbers<R::Elem>) -> Outcome
where
    R: HalvingRing<Elem: Send + Sync> + InvertingRing + Sync + ?Sized,
{
    let mut x = n.of(&[1, 5, 2, 0]);
    tft_poly::par_tft_columns::<R>(ring, &mut x, 2_usize)?;
    tft_poly::par_extend_columns::<R>(ring, &mut x, 2_usize, 2_usize, &n.0(3))?;
    tft_poly::par_itft_columns::<R>(ring, &mut x, 2_usize)?;
    n.check(&x, &[1, 5, 6, 0]);
    use_field(ring, n)
}

fn residue(x: i32) -> u32 {
    x.rem_euclid(257).cast_unsigned()
}

#[test]
fn a_callers_ring() -> Outcome {
    trait Field: HalvingRing + InvertingRing {}
    impl Field for Lone {}
    let (ring, n) = (&Lone(Cell::new(())), &Numbers(&|x| opaque(residue(x)), &exactly));
    use_field(ring, n)?;
    use_field::<dyn Field<Elem = Opaque, Twiddle = u32>>(ring, n)?;
    // These are long enough for the fast algorithms.
    let ones = &n.of(&[1; 200]);
    n.check(&series::inv(ring, ones, 200)?[..3], &[1, -1, 0]);
    let points = &n.of(&(0..200).collect::<Vec<_>>());
    let values = &tft_poly::evaluate(ring, ones, points)?;
    n.check(&tft_poly::interpolate(ring, points, values)?, &[1; 200]);
    Ok(())
}

#[test]
fn the_rings() -> Outcome {
    let portable = InstructionSet::Portable;
    use_shared_field(&Fp32::new(257)?, &Numbers(&residue, &exactly))?;
    use_shared_field(&Fp64::new(257)?, &Numbers(&|x| residue(x).into(), &exactly))?;
    let big: FpBig = FpBig::new(&BigUint::from(257_u16))?.with_instruction_set(portable)?;
    let fermat: Fermat = Fermat::new(8)?.with_instruction_set(portable)?;
    assert_eq!([big.instruction_set(), fermat.instruction_set()], [portable; 2]);
    use_shared_field(&big, &Numbers(&|x| residue(x).into(), &exactly))?;
    use_shared_field(&fermat, &Numbers(&|x| fermat.element(&residue(x).into()), &exactly))?;

    let nearly = |z: Complex<f64>| exactly(&[z.re, z.im].map(|x| (1e3 * x).round() as i64));
    let doubles = Numbers(&|x| Complex::from(f64::from(x)), &|&z| nearly(z));
    use_shared_field(&ComplexField::<f64>::new(), &doubles)?;
    let widened = |z: &Complex<f32>| nearly(Complex::new(z.re.into(), z.im.into()));
    use_shared_field(&ComplexField::<f32>::new(), &Numbers(&|x| Complex::from(x as f32), &widened))
}

#[test]
fn the_other_coefficients() -> Outcome {
    let portable = InstructionSet::Portable;
    let modulo: Modulo = Modulo::new(257)?.with_instruction_set(portable)?;
    let int64: Restricted<Int64> = Int64.with_instruction_set(portable)?;
    let integers: Restricted<Integers> = Integers.with_instruction_set(portable)?;
    let reals: Restricted<Reals> = Reals.with_instruction_set(portable)?;
    assert_eq!([modulo.instruction_set(), int64.instruction_set()], [portable; 2]);

    use_algebra(&modulo, &Numbers(&|x| residue(x).into(), &exactly))?;
    use_algebra(&Modulo::wrapping(), &Numbers(&|x| i64::from(x).cast_unsigned(), &exactly))?;
    use_algebra(&Integers, &Numbers(&BigInt::from, &exactly))?;
    use_algebra(&integers, &Numbers(&BigInt::from, &exactly))?;
    use_wrapped(&int64, &Numbers(&i64::from, &exactly))?;
    use_wrapped(&reals, &Numbers(&f64::from, &exactly))?;
    assert_eq!(series::sqrt(&modulo, &[4, 4, 1], 3)?, [2, 1, 0]);
    assert_eq!(tft_poly::par_mul(&int64, &[1, 2], &[3])?, [3, 6]);
    assert_eq!(Prepared::new(&reals, &[2.0], 1)?.mul(&[3.0])?, [6.0]);
    Ok(())
}

#[test]
fn errors() {
    let Err(Error::ConstantTermNotInvertible { value }) = series::inv(&Modulo::wrapping(), &[4], 1)
    else {
        panic!("4 is no unit");
    };
    assert_eq!(format!("{value} {value:?}"), "4 4");
    let (n, ring) = (1_usize, RingError::Unavailable(InstructionSet::Neon));
    let transforms = [
        TransformError::ZeroWidth { len: n },
        TransformError::Ragged { len: n, width: n },
        TransformError::TooManyRows { rows: n, total: n },
    ];
    assert_eq!(Error::from(ring.clone()), Error::Ring(ring));
    for error in transforms {
        assert_eq!(Error::from(error.clone()), Error::Transform(error));
    }
    let errors = [
        Error::LeadingCoefficientNotInvertible { value },
        Error::DivisionByZero,
        Error::WrongConstantTerm { value, expected: 1_u8 },
        Error::TooManyTerms { n, max: n },
        Error::NotASquare { value, degree: n },
        Error::NoSquareRoots,
        Error::LinearTermNotInvertible { value },
        Error::UnequalLengths { points: n, values: n },
        Error::RepeatedPoint { first: n, second: n },
        Error::DifferenceNotInvertible { first: n, second: n, value },
        Error::DenominatorOutOfRange { position: n },
    ];
    assert!(errors.iter().all(|error| !error.to_string().is_empty()));
}

/// tft-core has the calls on matrices too.
#[test]
fn the_lower_crates() -> Outcome {
    type Transform = fn(&Fp32, &mut [u32], usize) -> Result<(), tft_core::Error>;
    type Extension = fn(&Fp32, &mut [u32], usize, usize, &u32) -> Result<(), tft_core::Error>;
    let calls: [(Transform, Extension, Transform); 2] = [
        (tft_core::tft_columns, tft_core::extend_columns, tft_core::itft_columns),
        (tft_core::par_tft_columns, tft_core::par_extend_columns, tft_core::par_itft_columns),
    ];
    let ring = &tft_rings::Fp32::new(17)?;
    for (forward, extend, inverse) in calls {
        let mut x = [1, 5, 2, 0];
        forward(ring, &mut x, 2)?;
        extend(ring, &mut x, 2, 2, &3)?;
        inverse(ring, &mut x, 2)?;
        tft_core::dilate(ring, &mut x, 2, &2)?;
        tft_core::bit_reverse_rows(&mut x, 1)?;
        assert_eq!(x, [1, 12, 5, 0]);
    }
    assert_eq!(tft_core::InvertingRing::square_root(ring, &2), tft_core::SquareRoot::Found(6));
    Ok(())
}

/// The traits that the types implement, the automatic ones too. Compiling is the check.
const _: () = {
    const fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn copy<T: Copy + Eq>() {}
    const fn display<T: Display>() {}
    macro_rules! copies {
        ($($type:ty),*) => {$(value::<$type>(); copy::<$type>();)*};
    }
    copies!(Restricted<Int64>, Restricted<Integers>, Restricted<Reals>, Shown, SquareRoot<u8>);
    value::<Prepared<Restricted<Int64>>>();
    value::<Prepared<Restricted<Integers>>>();
    value::<Prepared<Restricted<Reals>>>();
    display::<Shown>();
};

#[test]
fn features() {
    for manifest in
        [include_str!("../../../tft-rings/Cargo.toml"), include_str!("../../Cargo.toml")]
    {
        assert!(manifest.lines().any(|line| line.starts_with("ark-ff-06 = [")));
    }
}
