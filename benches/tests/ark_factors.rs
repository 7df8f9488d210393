//! Roots and factors over arkworks' fields.

#[path = "../../crates/tft-factor/tests/oracle/mod.rs"]
mod oracle;

use ark_bn254::{Fq, Fr};
use tft_poly::{Ark, Poly};

#[test]
fn known_factors_over_bn254() {
    oracle::check_field(&Ark::<Fr>::default(), 40);
    oracle::check_field(&Ark::<Fq>::default(), 12);
}

#[test]
fn a_polynomial_shows_its_elements_as_integers() {
    let ring = Ark::<Fr>::default();
    assert_eq!(Poly::new(&ring, [7, 0, 1, 20].map(Fr::from).into()).to_string(), "20x^3 + x^2 + 7");
}
