//! Any of arkworks' FFT fields as a ring: a caller's own ring, at full size.

use std::marker::PhantomData;

use ark_ff::FftField;
use tft_poly::{HalvingRing, Ring};

#[derive(Clone, Copy, Default)]
pub struct Ark<F>(PhantomData<F>);

pub type Bn254 = Ark<ark_bn254::Fr>;

impl<F: FftField> Ring for Ark<F> {
    type Elem = F;
    type Twiddle = F;

    fn two_adicity(&self) -> u32 {
        F::TWO_ADICITY
    }

    fn root(&self, k: u32) -> F {
        (k..F::TWO_ADICITY).fold(F::TWO_ADIC_ROOT_OF_UNITY, |root, _| root.square())
    }

    fn mul_twiddles(&self, v: &F, w: &F) -> F {
        *v * w
    }

    fn zero(&self) -> F {
        F::ZERO
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn add(&self, x: &mut F, y: &F) {
        *x += y;
    }

    fn sub(&self, x: &mut F, y: &F) {
        *x -= y;
    }

    fn mul(&self, x: &mut F, y: &F) {
        *x *= y;
    }

    fn twist(&self, out: &mut F, x: &F, w: &F) {
        *out = *x * w;
    }
}

impl<F: FftField> HalvingRing for Ark<F> {
    fn halve(&self, values: &mut [F], k: u32) {
        let factor = F::from(2_u8).pow([k.into()]).inverse().expect("the characteristic is odd");
        values.iter_mut().for_each(|x| *x *= factor);
    }
}
