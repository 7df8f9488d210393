//! What 5b6a054 promised. These tests pass at that commit, and no later one may edit them.

use std::fmt::Debug;
use std::hash::Hash;

use tft_factor::tft_poly::num_bigint::BigUint;
use tft_factor::tft_poly::{Fp32, Fp64, FpBig, Modulo, ModuloBig, Poly};
use tft_factor::{Error, Factorization, PrimeOrder};

/// Every call modulo 7, with no bound but `PrimeOrder`.
fn use_field<F: PrimeOrder + ?Sized>(field: &F) -> Result<(), Error> {
    let values = |integers: &[u64]| integers.iter().map(|&k| field.image_of(k)).collect::<Vec<_>>();
    // 3x²(x² + 1)
    let f = Poly::new(field, values(&[0, 0, 3, 0, 3]));
    assert_eq!(tft_factor::roots::<F>(field, &f)?, [(field.image_of(0), 2_usize)]);
    let Factorization { leading, factors } = tft_factor::factor::<F>(field, &f)?;
    assert_eq!(leading, field.image_of(3));
    assert_eq!(factors, [(values(&[0, 1]), 2_usize), (values(&[1, 0, 1]), 1)]);
    assert!(tft_factor::is_irreducible::<F>(field, &f[2..])?);
    assert_eq!(tft_factor::roots(field, &[]), Err(Error::ZeroPolynomial));
    Ok(())
}

#[test]
fn every_prime_field() -> Result<(), Error> {
    use_field(&Fp32::new(7)?)?;
    use_field(&Fp64::new(7)?)?;
    use_field(&Modulo::new(7)?)?;
    use_field(&FpBig::new(&BigUint::from(7_u8))?)?;
    use_field(&ModuloBig::new(&BigUint::from(7_u8))?)
}

#[test]
fn a_factorization_is_a_plain_value() -> Result<(), Error> {
    fn value<T: Clone + Debug + Eq + Hash + Send + Sync>(value: T) -> T {
        value
    }
    let expected = value(Factorization { leading: 1, factors: vec![(vec![1, 1], 2)] });
    assert_eq!(tft_factor::factor(&Modulo::new(2)?, &[1, 0, 1])?, expected);
    Ok(())
}

#[test]
fn features() {
    let manifest = include_str!("../Cargo.toml");
    for feature in ["std = [", "bigint = [", "ark-ff-06 = ["] {
        assert!(manifest.lines().any(|line| line.starts_with(feature)), "{feature}");
    }
}
