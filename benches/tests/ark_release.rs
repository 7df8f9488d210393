//! What release d9b6e5f promised of `Ark`. This passes at that commit, and no later one may edit it.

use std::error::Error;
use std::fmt::Debug;

use ark_bn254::Fr;
use ark_ff::FftField;
use tft_poly::{Algebra, Ark, HalvingRing, InstructionSet, InvertingRing, series};

fn promises<F: FftField>() -> impl Algebra<Value = F> {
    fn ring<R: HalvingRing + InvertingRing + Copy + Default + Debug + Eq + Send + Sync>() -> R {
        R::default()
    }
    ring::<Ark<F>>()
}

#[test]
fn arkworks_fields() -> Result<(), Box<dyn Error>> {
    let ring = Ark::<Fr>::default().with_instruction_set(InstructionSet::Portable)?;
    assert_eq!(ring.instruction_set(), InstructionSet::Portable);
    let mut x = [5, 2].map(Fr::from);
    assert_eq!(series::sqrt(&promises(), &[25, 20, 4].map(Fr::from), 2)?, x);
    tft_poly::tft(&ring, &mut x)?;
    assert_eq!(x, [7, 3].map(Fr::from));
    Ok(())
}
