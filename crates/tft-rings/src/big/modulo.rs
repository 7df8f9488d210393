//! The arithmetic of Z/mZ for any m.

use alloc::vec::Vec;

use num_bigint::BigUint;
use tft_core::internal::{Elements, Internals, Lift, Storage};
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

use super::limbs::{assign_limbs, from_limbs};
use super::primes::is_odd_prime;
use crate::limbs::{self, Reciprocal, add_product};
use crate::primality::Primality;
use crate::square_root::square_root;
use crate::{Error, InstructionSet};

/// Up to this many limbs, a product is made on the stack. Past them num-bigint's Karatsuba's method is as quick.
const STACK_LIMBS: usize = 32;

/// Z/mZ for any m from 1 up, prime or not, on `BigUint`.
///
/// Inputs at or above m are taken modulo m, and outputs are below it. It has no roots of unity, and so
/// no transform: its products go through word primes. For a transform, take [`FpBig`](crate::FpBig).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuloBig {
    m: BigUint,
    limbs: Vec<u64>,
    reciprocal: Reciprocal,
    ceiling: InstructionSet,
    primality: Primality,
}

impl ModuloBig {
    /// The integers modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0.
    pub fn new(m: &BigUint) -> Result<Self, Error> {
        if m.bits() == 0 {
            return Err(Error::ZeroModulus);
        }
        let limbs = m.to_u64_digits();
        Ok(Self {
            m: m.clone(),
            reciprocal: Reciprocal::of(&limbs),
            limbs,
            ceiling: InstructionSet::best(),
            primality: Primality::default(),
        })
    }

    /// A copy of this ring, whose products use no more than `ceiling`.
    ///
    /// # Errors
    /// [`Error::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
        Ok(Self { ceiling: ceiling.checked()?, ..self.clone() })
    }

    /// The most that the ring's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }

    /// The modulus m.
    pub fn modulus(&self) -> &BigUint {
        &self.m
    }

    /// Whether m is prime, by the test that [`FpBig`](crate::FpBig) takes.
    pub fn is_field(&self) -> bool {
        self.limbs == [2] || self.is_odd_prime()
    }

    fn is_odd_prime(&self) -> bool {
        self.primality.get_or_test(|| is_odd_prime(&self.m))
    }

    /// Sets `x` to x·y, if neither has over `LIMBS` limbs.
    #[inline(never)]
    fn mul_on_stack<const LIMBS: usize>(&self, x: &mut BigUint, y: &BigUint) {
        let mut room = [[0; LIMBS]; 4];
        let [left, right, product @ ..] = &mut room;
        let [left, right] = [(left, &*x), (right, y)].map(|(limbs, value)| {
            let digits = value.iter_u64_digits();
            let limbs = &mut limbs[..digits.len()];
            limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
            &*limbs
        });
        let product = &mut product.as_flattened_mut()[..left.len() + right.len()];
        add_product(product, left, right);
        self.assign(x, product);
    }

    /// The smaller of the two, if m is an odd prime.
    #[inline]
    pub(super) fn prime_square_root(&self, x: &BigUint) -> SquareRoot<BigUint> {
        let p = &self.m;
        let minus = |x: &BigUint, y: &BigUint| if x < y { p - y + x } else { x - y };
        let times = |x: &_, y: &_| self.mul_twiddles(x, y);
        square_root(x, &(p >> 1_u8).to_u64_digits(), &|k| k % p, [&minus, &times])
            .map_or(SquareRoot::NotASquare, SquareRoot::Found)
    }
}

impl Ring for ModuloBig {
    type Elem = BigUint;
    type Twiddle = BigUint;

    fn two_adicity(&self) -> u32 {
        0
    }

    fn root(&self, _: u32) -> BigUint {
        self.one()
    }

    fn mul_twiddles(&self, v: &BigUint, w: &BigUint) -> BigUint {
        let mut product = v.clone();
        self.mul(&mut product, w);
        product
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        (self.limbs != [1]).into()
    }

    fn add(&self, x: &mut BigUint, y: &BigUint) {
        *x += y;
        if *x >= self.m {
            *x -= &self.m;
        }
    }

    fn sub(&self, x: &mut BigUint, y: &BigUint) {
        if *x < *y {
            *x += &self.m;
        }
        *x -= y;
    }

    fn mul(&self, x: &mut BigUint, y: &BigUint) {
        match x.iter_u64_digits().len().max(y.iter_u64_digits().len()) {
            ..=4 => self.mul_on_stack::<4>(x, y),
            5..=STACK_LIMBS => self.mul_on_stack::<STACK_LIMBS>(x, y),
            _ => *x = &*x * y % &self.m,
        }
    }

    fn twist(&self, out: &mut BigUint, x: &BigUint, w: &BigUint) {
        out.clone_from(x);
        self.mul(out, w);
    }

    fn reduce(&self, x: &mut BigUint) {
        if *x >= self.m {
            *x %= &self.m;
        }
    }

    fn internals(&self) -> Internals<'_, BigUint> {
        let elements = Elements::Limbs(self);
        let ceiling = self.ceiling.number();
        Internals { elements, ceiling, ..Internals::NONE }
    }
}

impl Lift<BigUint> for ModuloBig {
    fn bits(&self) -> u64 {
        self.m.bits()
    }

    fn storage(&self) -> Storage {
        Storage::Heap
    }

    fn lift(&self, x: &BigUint, limbs: &mut [u64]) {
        let residue = if *x < self.m { x } else { &(x % &self.m) };
        limbs.iter_mut().zip(residue.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    }

    fn project(&self, limbs: &mut [u64]) -> BigUint {
        from_limbs(self.reciprocal.remainder(limbs, &self.limbs))
    }

    fn assign(&self, x: &mut BigUint, limbs: &mut [u64]) {
        assign_limbs(x, self.reciprocal.remainder(limbs, &self.limbs));
    }

    fn modulus_limbs(&self) -> Option<&[u64]> {
        Some(&self.limbs)
    }
}

impl HalvingRing for ModuloBig {
    /// Modulo an even number, it gives one of the quotients.
    fn halve(&self, values: &mut [BigUint], k: u32) {
        let twos = self.m.trailing_zeros().unwrap_or(0);
        let shift = twos.min(k.into());
        let odd = &self.m >> twos;
        let factor = ((&odd + 1_u8) >> 1_u8).modpow(&(u64::from(k) - shift).into(), &odd);
        for x in values {
            *x >>= shift;
            if shift < k.into() {
                self.mul(x, &factor);
            }
        }
    }
}

impl InvertingRing for ModuloBig {
    fn is_zero(&self, x: &BigUint) -> bool {
        x.bits() == 0
    }

    fn reciprocal(&self, x: &BigUint) -> Option<BigUint> {
        limbs::inverse(&(x % &self.m).to_u64_digits(), &self.limbs).map(|limbs| from_limbs(&limbs))
    }

    /// The smaller of the two, if m is an odd prime.
    #[inline]
    fn square_root(&self, x: &BigUint) -> SquareRoot<BigUint> {
        if self.is_odd_prime() { self.prime_square_root(x) } else { SquareRoot::Unable }
    }
}
