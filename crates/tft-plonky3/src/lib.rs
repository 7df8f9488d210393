#![doc = include_str!("../README.md")]
//!
//! ## By task
//!
//! | To | Take |
//! |---|---|
//! | prove with this transform | [`Tft`], as the `Dft` of a commitment scheme |
//! | extend a number of rows that is no power of two | [`WordField::ring`], with [`tft_core::extend_columns`] |
//!
//! ## Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | asking the processor for its instructions; without it, the build's target features decide |
//! | `parallel` | no | the current rayon pool, as in Plonky3's own crates |

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;

mod field;

use alloc::sync::Arc;

use p3_dft::TwoAdicSubgroupDft;
use p3_matrix::Matrix;
use p3_matrix::bitrev::{BitReversalPerm, BitReversedMatrixView};
use p3_matrix::dense::RowMajorMatrix;
use tft_core::{Error, bit_reverse_rows, dilate};
#[cfg(not(feature = "parallel"))]
use tft_core::{extend_columns, itft_columns, tft_columns};
#[cfg(feature = "parallel")]
use tft_core::{
    par_extend_columns as extend_columns, par_itft_columns as itft_columns,
    par_tft_columns as tft_columns,
};

use field::words;
pub use field::{Word, WordField};

/// The transform over `F`. It holds at most 64 KiB, which its clones share.
///
/// # Panics
/// Plonky3's trait has no errors, so its calls panic unless a matrix has a power of two of rows,
/// within the field's roots of unity.
#[derive(Clone, Debug)]
pub struct Tft<F: WordField>(Arc<F::Ring>);

impl<F: WordField> Default for Tft<F> {
    fn default() -> Self {
        Self(Arc::new(F::ring()))
    }
}

impl<F: WordField> TwoAdicSubgroupDft<F> for Tft<F> {
    type Evaluations = BitReversedMatrixView<RowMajorMatrix<F>>;

    fn dft_batch(&self, mut matrix: RowMajorMatrix<F>) -> Self::Evaluations {
        or_panic(tft_columns(&*self.0, words(&mut matrix.values), matrix.width));
        BitReversalPerm::new_view(matrix)
    }

    fn coset_dft_batch(&self, mut matrix: RowMajorMatrix<F>, shift: F) -> Self::Evaluations {
        or_panic(dilate(&*self.0, words(&mut matrix.values), matrix.width, &shift.value()));
        self.dft_batch(matrix)
    }

    fn idft_batch(&self, mut matrix: RowMajorMatrix<F>) -> RowMajorMatrix<F> {
        or_panic(bit_reverse_rows(&mut matrix.values, matrix.width));
        or_panic(itft_columns(&*self.0, words(&mut matrix.values), matrix.width));
        matrix
    }

    fn coset_lde_batch(
        &self,
        mut matrix: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
    ) -> Self::Evaluations {
        let rows = matrix.height();
        let width = matrix.width;
        or_panic(bit_reverse_rows(&mut matrix.values, width));
        let bits = added_bits.saturating_add(rows.ilog2() as usize);
        assert!(bits <= F::TWO_ADICITY, "2^{bits} rows are past the field's roots of unity");
        let len = (0..added_bits).fold(matrix.values.len(), |len, _| len.saturating_mul(2));
        matrix.values.resize(len, F::ZERO);
        or_panic(extend_columns(&*self.0, words(&mut matrix.values), width, rows, &shift.value()));
        BitReversalPerm::new_view(matrix)
    }
}

#[track_caller]
fn or_panic(outcome: Result<(), Error>) {
    if let Err(error) = outcome {
        panic!("{error}");
    }
}
