//! What can be told of the kernel's bound before any digit is cut.

use tft_core::internal::subtrees;
use tft_rings::internal::error_bound;

use crate::job::{Lengths, real};
use crate::method::rows::footprint;
use crate::spectra::Cut;
use crate::tuning::{DIGIT_SCRATCH, NORM_MARGIN};

/// x87 rounds twice, which the bound does not allow for.
const IS_PROVED: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

/// How large the norms of two operands' rows may be, multiplied, where `terms` such products meet.
fn allowed(len: usize, terms: usize) -> f64 {
    0.5 / (error_bound(len, terms) * real(terms))
}

/// Whether operands of evenly spread digits, of these largest sizes, can be expected to pass.
pub(super) fn is_likely(job: Lengths, period: usize, rows: usize, sizes: [f64; 2]) -> bool {
    let terms = real(job.long().min(period)) * real(job.short().min(period));
    let room = allowed(1 << period.ilog2(), rows) * 3.0 / (NORM_MARGIN * sizes[0] * sizes[1]);
    terms <= room * room
}

/// Whether every operand passes, if `pairs` products of so many `terms` are summed. A node of L terms
/// adds up n/L of them at each place.
pub(super) fn is_sure(cut: Cut, terms: [usize; 2], period: usize, pairs: usize) -> bool {
    subtrees(0, period).all(|node| {
        let [a, b] = terms.map(|n| real(n.div_ceil(node.len)) * real(n));
        // A hundredth less covers the error of `upper_root`.
        let room = 0.99 * allowed(node.len, pairs * cut.count) / (cut.largest() * cut.largest());
        a * b < room * room
    })
}

pub(super) fn fits_in_scratch(rows: usize, period: usize, has_windows: bool) -> bool {
    IS_PROVED && footprint(rows, period, has_windows) <= DIGIT_SCRATCH
}
