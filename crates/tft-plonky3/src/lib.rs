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
//! | `std` | yes | asking the processor for its instructions; without it, the build's target features decide, and there is one thread |
//! | `parallel` | no | nothing but Plonky3's own `parallel` |
//!
//! Plonky3's crates share one switch for threads. Whichever of them turns it on, this transform uses the current rayon
//! pool too.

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

use field::words;
pub use field::{Word, WordField};

/// Makes the second call if Plonky3 has threads, and else the first. Panics on an error.
macro_rules! switched {
    ($serial:ident | $parallel:ident $arguments:tt) => {{
        #[cfg(feature = "std")]
        let call = if p3_maybe_rayon::PARALLEL_ENABLED { tft_core::$parallel } else { tft_core::$serial };
        #[cfg(not(feature = "std"))]
        let call = tft_core::$serial;
        or_panic(call $arguments)
    }};
}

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
        switched!(tft_columns | par_tft_columns(&*self.0, words(&mut matrix.values), matrix.width));
        BitReversalPerm::new_view(matrix)
    }

    fn coset_dft_batch(&self, mut matrix: RowMajorMatrix<F>, shift: F) -> Self::Evaluations {
        or_panic(dilate(&*self.0, words(&mut matrix.values), matrix.width, &shift.value()));
        self.dft_batch(matrix)
    }

    fn idft_batch(&self, mut matrix: RowMajorMatrix<F>) -> RowMajorMatrix<F> {
        or_panic(bit_reverse_rows(&mut matrix.values, matrix.width));
        switched!(
            itft_columns | par_itft_columns(&*self.0, words(&mut matrix.values), matrix.width)
        );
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
        switched!(
            extend_columns
                | par_extend_columns(
                    &*self.0,
                    words(&mut matrix.values),
                    width,
                    rows,
                    &shift.value()
                )
        );
        BitReversalPerm::new_view(matrix)
    }
}

#[track_caller]
fn or_panic(outcome: Result<(), Error>) {
    if let Err(error) = outcome {
        panic!("{error}");
    }
}
