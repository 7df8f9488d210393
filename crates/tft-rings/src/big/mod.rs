//! The fields Z/pZ for primes of any size.

mod decimal;
mod limbs;
mod primality;

use alloc::vec::Vec;

use num_bigint::BigUint;
use tft_core::internal::{Elements, Internals, Lift, Storage};
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

use crate::square_root::square_root;
use crate::{Error, InstructionSet};
pub use decimal::Decimal;
pub use limbs::from_limbs;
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
    p_limbs: Vec<u64>,
    ceiling: InstructionSet,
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

    /// The same field, whose products use no more than `ceiling`.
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
        Ok(Self { ceiling: ceiling.checked()?, ..self.clone() })
    }

    /// The most that the field's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }

    /// The prime p.
    pub fn modulus(&self) -> &BigUint {
        &self.p
    }

    fn from_root(p: &BigUint, root: &BigUint, twos: u64) -> Result<Self, Error> {
        let mut roots = alloc::vec![root % p];
        for _ in 0..=twos {
            if roots[0] == BigUint::from(1_u8) {
                let (p_limbs, ceiling) = (p.to_u64_digits(), InstructionSet::best());
                return Ok(Self { p: p.clone(), roots, p_limbs, ceiling });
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

    fn internals(&self) -> Internals<'_, BigUint> {
        let (elements, ceiling) = (Elements::Limbs(self), self.ceiling.number());
        Internals { elements, ceiling, ..Internals::NONE }
    }
}

impl Lift<BigUint> for FpBig {
    fn bits(&self) -> u64 {
        self.p.bits()
    }

    fn storage(&self) -> Storage {
        Storage::Heap
    }

    fn lift(&self, x: &BigUint, limbs: &mut [u64]) {
        let residue = if *x < self.p { x } else { &(x % &self.p) };
        limbs.iter_mut().zip(residue.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    }

    fn project(&self, limbs: &mut [u64]) -> BigUint {
        from_limbs(crate::long_division::remainder(limbs, &self.p_limbs))
    }
}

impl HalvingRing for FpBig {
    fn halve(&self, values: &mut [BigUint], k: u32) {
        let factor = ((&self.p + 1_u8) >> 1_u8).modpow(&k.into(), &self.p);
        values.iter_mut().for_each(|x| self.mul(x, &factor));
    }
}

impl InvertingRing for FpBig {
    fn is_zero(&self, x: &BigUint) -> bool {
        x.bits() == 0
    }

    fn reciprocal(&self, x: &BigUint) -> Option<BigUint> {
        x.modinv(&self.p)
    }

    /// The smaller of the two.
    #[inline]
    fn square_root(&self, x: &BigUint) -> SquareRoot<BigUint> {
        let p = &self.p;
        let (minus, times) = (|x: &_, y: &_| (p + x - y) % p, |x: &BigUint, y: &_| x * y % p);
        square_root(x, &(p >> 1_u8).to_u64_digits(), &|k| k % p, [&minus, &times])
            .map_or(SquareRoot::NotASquare, SquareRoot::Found)
    }
}
