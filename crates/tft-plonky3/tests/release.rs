//! What 5b6a054 promised. These tests pass at that commit, and no later one may edit them.

use std::fmt::Debug;

use p3_baby_bear::BabyBear;
use p3_dft::{NaiveDft, TwoAdicSubgroupDft};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use tft_core::Ring;
use tft_plonky3::{Tft, Word, WordField};

fn use_field<F: WordField>()
where
    Tft<F>: Clone + Debug + Default + Send + Sync,
    Word<F>: Debug + PartialEq,
{
    let values = vec![F::ONE, F::TWO, F::ZERO, F::NEG_ONE];
    assert_eq!(Tft::<F>::default().lde(values.clone(), 1), NaiveDft.lde(values, 1));

    // The ring serves a number of rows that is no power of two. These are the values of a constant.
    let ring: F::Ring = F::ring();
    let two: Word<F> = F::TWO.value();
    let mut rows = [two, two, two, ring.zero(), ring.zero()];
    tft_core::extend_columns(&ring, &mut rows, 1, 3, &F::GENERATOR.value()).unwrap();
    assert_eq!(rows, [two; 5]);
}

#[test]
fn every_field() {
    use_field::<BabyBear>();
    use_field::<KoalaBear>();
    use_field::<Goldilocks>();
}

#[test]
fn features() {
    let manifest = include_str!("../Cargo.toml");
    for feature in ["std = [", "parallel = ["] {
        assert!(manifest.lines().any(|line| line.starts_with(feature)), "{feature}");
    }
}
