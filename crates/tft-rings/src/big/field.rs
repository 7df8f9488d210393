//! The fields Z/pZ for primes of any size.

use alloc::vec::Vec;

use num_bigint::BigUint;
use tft_core::internal::Internals;
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

use super::ModuloBig;
use super::primes::{is_odd_prime, jacobi};
use crate::{Error, InstructionSet};

/// Z/pZ for an odd prime of any size, on `BigUint`.
///
/// Inputs at or above p are taken modulo p, and outputs are below it. The modulus is checked by
/// the Baillie–PSW test, which is exact below 2^64 and has no known failure above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FpBig {
    residues: ModuloBig,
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

    /// A copy of this field, whose products use no more than `ceiling`.
    ///
    /// ```
    /// use tft_rings::InstructionSet::Portable;
    ///
    /// let ring = tft_rings::FpBig::new(&97_u8.into())?.with_instruction_set(Portable)?;
    /// assert_eq!(ring.instruction_set(), Portable);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
        Ok(Self {
            residues: self.residues.with_instruction_set(ceiling)?,
            roots: self.roots.clone(),
        })
    }

    /// The most that the field's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.residues.instruction_set()
    }

    /// The prime p.
    pub fn modulus(&self) -> &BigUint {
        self.residues.modulus()
    }

    fn from_root(p: &BigUint, root: &BigUint, twos: u64) -> Result<Self, Error> {
        let mut roots = alloc::vec![root % p];
        for _ in 0..=twos {
            if roots[0] == BigUint::from(1_u8) {
                return Ok(Self { residues: ModuloBig::new(p)?, roots });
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
        self.residues.mul_twiddles(v, w)
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        1_u8.into()
    }

    fn add(&self, x: &mut BigUint, y: &BigUint) {
        self.residues.add(x, y);
    }

    fn sub(&self, x: &mut BigUint, y: &BigUint) {
        self.residues.sub(x, y);
    }

    fn mul(&self, x: &mut BigUint, y: &BigUint) {
        self.residues.mul(x, y);
    }

    fn twist(&self, out: &mut BigUint, x: &BigUint, w: &BigUint) {
        self.residues.twist(out, x, w);
    }

    fn reduce(&self, x: &mut BigUint) {
        self.residues.reduce(x);
    }

    fn internals(&self) -> Internals<'_, BigUint> {
        self.residues.internals()
    }
}

impl HalvingRing for FpBig {
    fn halve(&self, values: &mut [BigUint], k: u32) {
        self.residues.halve(values, k);
    }
}

impl InvertingRing for FpBig {
    fn is_zero(&self, x: &BigUint) -> bool {
        self.residues.is_zero(x)
    }

    fn reciprocal(&self, x: &BigUint) -> Option<BigUint> {
        self.residues.reciprocal(x)
    }

    /// The smaller of the two.
    #[inline]
    fn square_root(&self, x: &BigUint) -> SquareRoot<BigUint> {
        self.residues.prime_square_root(x)
    }
}
