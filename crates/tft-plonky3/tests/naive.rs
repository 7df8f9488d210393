//! The adapter, against Plonky3's naive transform.

use p3_baby_bear::BabyBear;
use p3_dft::{NaiveDft, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{Field, PrimeCharacteristicRing};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;
use tft_plonky3::{Tft, WordField};

fn check<F: WordField>() {
    let ours = Tft::<F>::default();
    let shift = F::GENERATOR;
    for (rows, width) in
        [1, 2, 8, 64, 512].into_iter().flat_map(|rows| [1, 3, 8, 21].map(|width| (rows, width)))
    {
        let mut random = fastrand::Rng::with_seed(rows as u64);
        let values = (1..rows * width).map(|_| random.u64(..)).chain([u64::MAX]).map(F::from_u64);
        let matrix = RowMajorMatrix::new(values.collect(), width);
        let x = || matrix.clone();
        assert_eq!(ours.dft_batch(x()).to_row_major_matrix(), NaiveDft.dft_batch(x()));
        assert_eq!(ours.idft_batch(x()), NaiveDft.idft_batch(x()));
        assert_eq!(
            ours.coset_dft_batch(x(), shift).to_row_major_matrix(),
            NaiveDft.coset_dft_batch(x(), shift)
        );
        assert_eq!(ours.coset_idft_batch(x(), shift), NaiveDft.coset_idft_batch(x(), shift));
        for added_bits in 0..3 {
            let found = ours.coset_lde_batch(x(), added_bits, shift).to_row_major_matrix();
            assert_eq!(found, NaiveDft.coset_lde_batch(x(), added_bits, shift), "{rows} × {width}");
        }
    }
}

#[test]
fn the_adapter_agrees_with_the_naive_transform() {
    check::<BabyBear>();
    check::<KoalaBear>();
    check::<Goldilocks>();
}

/// With `parallel`, threads share a matrix of this size.
#[test]
fn a_long_extension_agrees_with_plonky3s() {
    let matrix = RowMajorMatrix::new(BabyBear::GENERATOR.powers().collect_n(5 << 15), 5);
    let found = Tft::default().coset_lde_batch(matrix.clone(), 2, BabyBear::TWO);
    let expected = Radix2DitParallel::default().coset_lde_batch(matrix, 2, BabyBear::TWO);
    assert!(found.inner == expected.inner);
}

#[test]
#[should_panic = "2^28 rows are past the field's roots"]
fn too_long_an_extension_is_refused_before_it_is_allocated() {
    Tft::default().lde(vec![BabyBear::ONE; 2], 27);
}
