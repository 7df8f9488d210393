//! arkworks' fields.

use core::marker::PhantomData;

use ark_ff::{BigInteger, FftField, Field, PrimeField};
use tft_core::internal::{Elements, Internals, Lift, Storage};
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

use crate::limbs::Reciprocal;
use crate::square_root::square_root;
use crate::{Error, InstructionSet};

/// The ring of any `ark_ff::FftField`, on the field's own type and with its own roots of unity.
///
/// Its transforms give ark-poly's values, and every product and algebra call takes it. Products over
/// a prime field may go through word primes, and have any length.
///
/// ```
/// use tft_rings::Ark;
///
/// fn transform<F: ark_ff::FftField>(x: &mut [F]) -> Result<(), tft_core::Error> {
///     tft_core::tft(&Ark::<F>::default(), x)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ark<F> {
    ceiling: InstructionSet,
    field: PhantomData<F>,
}

impl<F> Default for Ark<F> {
    fn default() -> Self {
        Self { ceiling: InstructionSet::best(), field: PhantomData }
    }
}

impl<F> Ark<F> {
    /// A copy of this field, whose products use no more than `ceiling`.
    ///
    /// ```
    /// use tft_rings::{Ark, Error, InstructionSet};
    ///
    /// fn portable<F: ark_ff::FftField>() -> Result<Ark<F>, Error> {
    ///     Ark::default().with_instruction_set(InstructionSet::Portable)
    /// }
    /// ```
    ///
    /// # Errors
    /// [`Error::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
        Ok(Self { ceiling: ceiling.checked()?, field: PhantomData })
    }

    /// The most that products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }
}

/// A node of this many bytes is transformed level by level, within the cache.
const TILE_BYTES: usize = 256 << 10;

impl<F: FftField> Ring for Ark<F> {
    type Elem = F;
    type Twiddle = F;

    fn two_adicity(&self) -> u32 {
        F::TWO_ADICITY
    }

    fn root(&self, k: u32) -> F {
        (k..F::TWO_ADICITY).fold(F::TWO_ADIC_ROOT_OF_UNITY, |root, _| root.square())
    }

    #[inline(always)]
    fn mul_twiddles(&self, v: &F, w: &F) -> F {
        *v * w
    }

    fn zero(&self) -> F {
        F::ZERO
    }

    fn one(&self) -> F {
        F::ONE
    }

    #[inline(always)]
    fn add(&self, x: &mut F, y: &F) {
        *x += y;
    }

    #[inline(always)]
    fn sub(&self, x: &mut F, y: &F) {
        *x -= y;
    }

    #[inline(always)]
    fn mul(&self, x: &mut F, y: &F) {
        *x *= y;
    }

    #[inline(always)]
    fn twist(&self, out: &mut F, x: &F, w: &F) {
        // A product that is copied just after it is written stalls, which costs a transform a sixth.
        *out = *x;
        *out *= w;
    }

    #[inline]
    fn internals(&self) -> Internals<'_, F> {
        let elements =
            if F::extension_degree() == 1 { Elements::Limbs(self) } else { Elements::Opaque };
        let tile = TILE_BYTES / size_of::<F>();
        let ceiling = self.ceiling.number();
        Internals { tile, elements, ceiling, ..Internals::NONE }
    }
}

impl<F: FftField> HalvingRing for Ark<F> {
    fn halve(&self, values: &mut [F], k: u32) {
        let half = F::ONE + embedded::<F>(F::BasePrimeField::MODULUS_MINUS_ONE_DIV_TWO);
        let factor = half.pow([k.into()]);
        values.iter_mut().for_each(|x| *x *= factor);
    }
}

impl<F: FftField> InvertingRing for Ark<F> {
    fn is_zero(&self, x: &F) -> bool {
        *x == F::ZERO
    }

    fn reciprocal(&self, x: &F) -> Option<F> {
        x.inverse()
    }

    /// The smaller of the two.
    fn square_root(&self, x: &F) -> SquareRoot<F> {
        // Without its constants for square roots, arkworks may panic.
        let is_quadratic = F::extension_degree() == 2 && F::BasePrimeField::SQRT_PRECOMP.is_some();
        let root = if F::SQRT_PRECOMP.is_some() || is_quadratic {
            x.sqrt().map(|root| root.min(-root))
        } else {
            let Some(half) = half_order::<F>() else { return SquareRoot::Unable };
            square_root(x, &half, &scattered, [&|x, y| *x - y, &|x, y| *x * y])
        };
        root.map_or(SquareRoot::NotASquare, SquareRoot::Found)
    }
}

/// No field in use has more elements than this many limbs can count.
const ORDER_LIMBS: usize = 256;

/// (q − 1)/2 for a field of q elements.
fn half_order<F: FftField>() -> Option<[u64; ORDER_LIMBS]> {
    let p = F::BasePrimeField::MODULUS;
    let mut order = [0; ORDER_LIMBS];
    let width = p.as_ref().len();
    (width * F::extension_degree() as usize <= ORDER_LIMBS).then(|| {
        order[0] = 1;
        for _ in 0..F::extension_degree() {
            let lower = core::mem::replace(&mut order, [0; _]);
            for (shift, factor) in p.as_ref().iter().enumerate() {
                let mut carry = 0;
                for (sum, &limb) in order[shift..].iter_mut().zip(&lower) {
                    (*sum, carry) = factor.carrying_mul_add(limb, *sum, carry);
                }
            }
        }
        core::array::from_fn(|i| order[i] >> 1 | order.get(i + 1).map_or(0, |high| high << 63))
    })
}

/// Element `k` of a sequence that keeps to no subfield.
fn scattered<F: FftField>(k: u64) -> F {
    let mix = |x: u64| (x ^ x >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let coordinates = (0..F::extension_degree()).map(|i| (mix(mix(mix(k) ^ i)) >> 16).into());
    F::from_base_prime_field_elems(coordinates).expect("there is one for each degree")
}

/// For a prime field.
impl<F: FftField> Lift<F> for Ark<F> {
    fn bits(&self) -> u64 {
        F::BasePrimeField::MODULUS_BIT_SIZE.into()
    }

    fn storage(&self) -> Storage {
        Storage::Inline
    }

    fn lift(&self, x: &F, limbs: &mut [u64]) {
        for integer in x.to_base_prime_field_elements().map(PrimeField::into_bigint) {
            limbs.iter_mut().zip(integer.as_ref()).for_each(|(limb, &own)| *limb = own);
        }
    }

    fn project(&self, limbs: &mut [u64]) -> F {
        let modulus = F::BasePrimeField::MODULUS;
        let mut integer = Integer::<F>::default();
        let modulus = &modulus.as_ref()[..modulus.num_bits().div_ceil(64) as usize];
        let is_reduced = matches!(*limbs, [limb] if limb < modulus[0]);
        let residue =
            if is_reduced { limbs } else { Reciprocal::of(modulus).remainder(limbs, modulus) };
        integer.as_mut().iter_mut().zip(residue).for_each(|(limb, &own)| *limb = own);
        embedded(integer)
    }
}

type Integer<F> = <<F as Field>::BasePrimeField as PrimeField>::BigInt;

fn embedded<F: FftField>(residue: Integer<F>) -> F {
    F::from_base_prime_field(PrimeField::from_bigint(residue).expect("it is below the modulus"))
}
