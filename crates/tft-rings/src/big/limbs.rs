//! Big integers as little-endian limbs.

use num_bigint::BigUint;

use crate::limbs::trimmed;

/// The integer with these little-endian limbs.
#[inline]
pub fn from_limbs(limbs: &[u64]) -> BigUint {
    match *trimmed(limbs) {
        [] => BigUint::ZERO,
        [limb] => limb.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        ref limbs => {
            let mut x = BigUint::ZERO;
            assign_limbs(&mut x, limbs);
            x
        }
    }
}

/// [`from_limbs`], in the memory that `x` has.
#[inline]
pub fn assign_limbs(x: &mut BigUint, limbs: &[u64]) {
    if cfg!(target_endian = "little") {
        x.assign_from_slice(crate::vector::parts(limbs));
    } else {
        *x = BigUint::new(limbs.iter().flat_map(|&x| [x as u32, (x >> 32) as u32]).collect());
    }
}
