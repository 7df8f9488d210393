//! The limbs of a product from its numerators modulo five narrow primes, with all but the last carries on vectors.
//!
//! A coefficient is below 2^160, so it is summed modulo that, in five *columns* of 32 bits.

use core::array::from_fn;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{KnownPrimes, Word, vectorised};

use crate::tuning::L1_STRIP;

/// So many narrow primes serve integers of up to about a million limbs.
pub const PRIMES: usize = 5;

const COLUMNS: usize = 5;

const STRIP: usize = L1_STRIP / 4;

/// The columns of each P/pᵢ, and then of −P.
const WEIGHTS: [[u32; COLUMNS]; PRIMES + 1] = {
    let mut weights = [[0; _]; _];
    let mut entry = 0;
    while entry < (PRIMES + 1) * PRIMES {
        let (row, prime) = (entry / PRIMES, entry % PRIMES);
        if prime == 0 {
            weights[row] = if row < PRIMES { [1, 0, 0, 0, 0] } else { [u32::MAX; _] };
        }
        let mut column = 0;
        let mut sum = 0;
        while column < COLUMNS && prime != row {
            sum = (sum >> 32) + weights[row][column] as u64 * u32::PRIMES[prime].get();
            weights[row][column] = sum as u32;
            column += 1;
        }
        entry += 1;
    }
    weights
};

// No column overflows, with the largest numerators, the largest excess and a carry.
const _: () = {
    let mut column = 0;
    while column < COLUMNS {
        let mut sum = 256 << 32;
        let mut i = 0;
        while i < PRIMES {
            sum += WEIGHTS[i][column] as u128 * u32::PRIMES[i].get() as u128;
            i += 1;
        }
        assert!(sum <= u64::MAX as u128);
        column += 1;
    }
};

/// Writes the sum of the coefficients times their powers of 2^64, and gives the two limbs that it carries out.
pub fn write<W: Word>(
    set: InstructionSet,
    out: &mut [u64],
    numerators: &[&mut [W]],
    excess: &[u8],
) -> [u64; 2] {
    vectorised(
        set,
        #[inline(always)]
        move || {
            let [lows, middles, highs] = &mut [[0; STRIP]; 3];
            let mut pending = [0; 2];
            for (out, start) in zip(out.chunks_mut(STRIP), (0..).step_by(STRIP)) {
                let rows: [_; PRIMES] = from_fn(|i| &numerators[i][start..][..out.len()]);
                let excess = &excess[start..][..out.len()];
                for k in 0..out.len() {
                    let mut columns =
                        WEIGHTS[PRIMES].map(|weight| u64::from(excess[k]) * u64::from(weight));
                    for j in 0..COLUMNS {
                        for i in 0..PRIMES {
                            columns[j] +=
                                u64::from(rows[i][k].into() as u32) * u64::from(WEIGHTS[i][j]);
                        }
                        columns[j] += if j > 0 { columns[j - 1] >> 32 } else { 0 };
                    }
                    let [a, b, c, d, e] = columns.map(|column| u64::from(column as u32));
                    [lows[k], middles[k], highs[k]] = [a | b << 32, c | d << 32, e];
                }
                for (k, out) in out.iter_mut().enumerate() {
                    let carry;
                    (*out, carry) = lows[k].overflowing_add(pending[0]);
                    let (middle, carry) = middles[k].carrying_add(pending[1], carry);
                    pending = [middle, highs[k] + u64::from(carry)];
                }
            }
            pending
        },
    )
}
