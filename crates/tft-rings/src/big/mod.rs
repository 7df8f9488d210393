//! The fields Z/pZ for primes of any size.

mod primality;

use alloc::vec::Vec;

use num_bigint::BigUint;
use tft_core::{HalvingRing, Ring};

use crate::Error;
use primality::{is_odd_prime, jacobi};

/// Z/pZ for an odd prime of any size, on `BigUint`.
///
/// Inputs at or above p are taken modulo p, and outputs are below it. The modulus is checked by
/// the Baillie–PSW test, which is exact below 2^64 and has no known failure above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FpBig {
    p: BigUint,
    /// Entry k has order 2^k. No slice is long enough to need more than 64 of them.
    roots: Vec<BigUint>,
}

impl FpBig {
    /// The field whose roots are powers of the smallest quadratic non-residue.
    ///
    /// # Errors
    /// [`Error::BigNotOddPrime`] if `p` is not an odd prime.
    pub fn new(p: &BigUint) -> Result<Self, Error> {
        let twos = twos_of_order(p)?;
        let mut non_residue = BigUint::from(2_u8);
        while jacobi(non_residue.clone(), p.clone()) != -1 {
            non_residue += 1_u8;
        }
        Self::from_root(p, &non_residue.modpow(&(p >> twos), p), twos)
    }

    /// The field whose roots are powers of `root`. Its order is the longest transform.
    ///
    /// # Errors
    /// [`Error::BigNotOddPrime`], or [`Error::BigBadRoot`] if the order is not a power of two.
    pub fn with_root(p: &BigUint, root: &BigUint) -> Result<Self, Error> {
        Self::from_root(p, root, twos_of_order(p)?)
    }

    /// The prime p.
    pub fn modulus(&self) -> &BigUint {
        &self.p
    }

    fn from_root(p: &BigUint, root: &BigUint, twos: u64) -> Result<Self, Error> {
        let mut roots = alloc::vec![root % p];
        for _ in 0..=twos {
            if roots[0] == BigUint::from(1_u8) {
                return Ok(Self { p: p.clone(), roots });
            }
            roots.insert(0, &roots[0] * &roots[0] % p);
            roots.truncate(64);
        }
        Err(Error::BigBadRoot { root: root.clone(), modulus: p.clone() })
    }
}

/// How often 2 divides p − 1, if p is an odd prime.
fn twos_of_order(p: &BigUint) -> Result<u64, Error> {
    let twos = is_odd_prime(p).then(|| (p - 1_u8).trailing_zeros());
    twos.flatten().ok_or_else(|| Error::BigNotOddPrime { modulus: p.clone() })
}

/// The integer with these little-endian limbs.
pub fn from_limbs(limbs: &[u64]) -> BigUint {
    let digits: Vec<[u32; 2]> =
        limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigUint::from_slice(digits.as_flattened())
}

impl Ring for FpBig {
    type Elem = BigUint;
    type Twiddle = BigUint;

    fn two_adicity(&self) -> u32 {
        self.roots.len() as u32 - 1
    }

    fn root(&self, k: u32) -> BigUint {
        self.roots[k as usize].clone()
    }

    fn mul_twiddles(&self, v: &BigUint, w: &BigUint) -> BigUint {
        v * w % &self.p
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        1_u8.into()
    }

    fn add(&self, x: &mut BigUint, y: &BigUint) {
        *x += y;
        if *x >= self.p {
            *x -= &self.p;
        }
    }

    fn sub(&self, x: &mut BigUint, y: &BigUint) {
        if *x < *y {
            *x += &self.p;
        }
        *x -= y;
    }

    fn mul(&self, x: &mut BigUint, y: &BigUint) {
        *x = self.mul_twiddles(x, y);
    }

    fn twist(&self, out: &mut BigUint, x: &BigUint, w: &BigUint) {
        *out = self.mul_twiddles(x, w);
    }

    fn reduce(&self, x: &mut BigUint) {
        if *x >= self.p {
            *x %= &self.p;
        }
    }
}

impl HalvingRing for FpBig {
    fn halve(&self, values: &mut [BigUint], k: u32) {
        let factor = ((&self.p + 1_u8) >> 1_u8).modpow(&k.into(), &self.p);
        values.iter_mut().for_each(|x| self.mul(x, &factor));
    }
}
