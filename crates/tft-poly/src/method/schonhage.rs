//! Schönhage and Strassen's product, on the truncated transform.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::zip;

use num_bigint::BigUint;
use tft_core::{itft, tft};
use tft_rings::Fermat;
use tft_rings::internal::{PackedFermat, Slot, from_limbs};

use crate::tuning::{FERMAT_LIMBS, LEAST_FERMAT_TWOS};

/// x·y by transforms over a [`Fermat`] ring, whose large pointwise products recurse.
///
/// It needs no word-size primes and no vector instructions. [`mul_biguint`](crate::mul_biguint)
/// gives the same product faster. An operand of fewer than 4,000 limbs is left to num-bigint.
pub fn schonhage_strassen(x: &BigUint, y: &BigUint) -> BigUint {
    product(x, y, FERMAT_LIMBS)
}

/// An operand of fewer than `min_limbs` limbs is left to num-bigint.
fn product(x: &BigUint, y: &BigUint, min_limbs: usize) -> BigUint {
    let [x_len, y_len] = [x, y].map(|x| x.iter_u64_digits().len());
    let Some((ring, piece)) =
        (x_len.min(y_len) >= min_limbs).then(|| layout(x_len, y_len)).flatten()
    else {
        return x * y;
    };
    let len = x_len.div_ceil(piece) + y_len.div_ceil(piece) - 1;
    let mut buffer = Vec::new();
    let mut values = evaluate(ring, x, piece, len, &mut buffer);
    let packed = PackedFermat::new(ring);
    {
        let mut buffer = Vec::new();
        let factors = (x != y).then(|| evaluate(ring, y, piece, len, &mut buffer));
        for (i, value) in values.iter_mut().enumerate() {
            let own = from_limbs(value);
            let other = factors.as_ref().map(|all| from_limbs(&all[i]));
            packed.assign(value, &product(&own, other.as_ref().unwrap_or(&own), min_limbs));
        }
    }
    itft(&packed, &mut values).expect("the ring was chosen for this length");

    // No partial sum exceeds the product, so no carry passes its last limb.
    let mut limbs = vec![0_u64; x_len + y_len];
    for (i, value) in values.into_iter().enumerate() {
        let mut digits = value.iter().copied();
        let mut carry = false;
        for limb in &mut limbs[i * piece..] {
            let Some(digit) = digits.next().or(carry.then_some(0)) else { break };
            (*limb, carry) = limb.carrying_add(digit, carry);
        }
    }
    drop(buffer);
    from_limbs(&limbs)
}

/// The values at `len` points of the polynomial whose coefficients are pieces of `x`.
fn evaluate<'a>(
    ring: Fermat,
    x: &BigUint,
    piece: usize,
    len: usize,
    buffer: &'a mut Vec<u64>,
) -> Vec<Slot<'a>> {
    let ring = PackedFermat::new(ring);
    let mut digits = x.iter_u64_digits();
    let mut values = ring.zeros(buffer, len);
    for value in &mut values {
        zip(&mut value[..piece], &mut digits).for_each(|(limb, digit)| *limb = digit);
    }
    tft(&ring, &mut values).expect("the ring was chosen for this length");
    values
}

/// The smallest ring that has the roots for the product, and how many limbs go in a piece.
fn layout(x_len: usize, y_len: usize) -> Option<(Fermat, usize)> {
    // Elements of n limbs have 256 times the largest power of two in n as their longest transform.
    let sizes = (LEAST_FERMAT_TWOS..24).flat_map(|twos| [4, 5, 6, 7].map(|top| top << twos));
    sizes.map_while(|limbs: usize| Some((Fermat::new(64 * limbs).ok()?, limbs))).find_map(
        |(ring, limbs)| {
            // One limb is left for the sum of the terms.
            let piece = (limbs - 1) / 2;
            (x_len.div_ceil(piece) + y_len.div_ceil(piece) <= tft_core::max_len(&ring))
                .then_some((ring, piece))
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "slow"]
    fn pointwise_products_recurse_at_scale() {
        let len = 260_000;
        let min_limbs = 100;
        let (ring, _) = layout(len, len).unwrap();
        assert!(ring.exponent() > 64 * min_limbs);
        let [x, y] = [3_u64, 5].map(|base| {
            from_limbs(&(0..len as u32).map(|i| base.wrapping_pow(i + 40)).collect::<Vec<_>>())
        });
        assert!(product(&x, &y, min_limbs) == crate::mul_biguint(&x, &y));
    }
}
