//! Inverses modulo a polynomial and a composite number m, where Euclid's algorithm can meet a zero divisor.
//!
//! That splits m: into its gcd with the zero divisor, and what is left of m without the primes of that. The inverses
//! modulo both are joined, and Newton's iteration then lifts the result, as each prime of m divides one of the two.

use alloc::vec::Vec;

use super::{Outcome, Polynomials, word_gcd};
use crate::coefficients::{Coefficients, Divisible, Modulo};
use crate::error::{Error, Result};
use crate::scalars::Scalars;
use crate::setting::Setting;

/// A ring Z/mZ that can make those of the factors of m.
pub trait Splitting: Divisible + Coefficients<ProductKind = Self> + Sized {
    /// The rings of some proper factors of m, which have all its primes between them.
    fn parts(&self, zero_divisor: &<Self as Scalars>::Value) -> Result<Vec<Self>>;
}

/// The gcd of `m` and a `zero_divisor`, and the greatest factor of `m` that is coprime to it, unless that is 1.
fn proper_factors<N: Clone + PartialEq + From<u8> + core::ops::Div<Output = N>>(
    m: N,
    zero_divisor: N,
    gcd: impl Fn(N, N) -> N,
) -> impl Iterator<Item = N> {
    let shared = gcd(m.clone(), zero_divisor);
    let mut rest = m;
    let mut common = shared.clone();
    while common != 1.into() {
        rest = rest / common.clone();
        common = gcd(rest.clone(), common);
    }
    [shared, rest].into_iter().filter(|factor| *factor != 1.into())
}

impl Splitting for Modulo {
    #[inline]
    fn parts(&self, &zero_divisor: &u64) -> Result<Vec<Self>> {
        proper_factors(self.modulus(), zero_divisor.into(), word_gcd)
            .map(|m| Self::new(m as u64))
            .collect()
    }
}

#[cfg(feature = "bigint")]
impl Splitting for tft_rings::ModuloBig {
    #[inline]
    fn parts(&self, zero_divisor: &num_bigint::BigUint) -> Result<Vec<Self>> {
        let gcd = |x: num_bigint::BigUint, y: num_bigint::BigUint| {
            let rest = (x % &y).to_u64_digits();
            tft_rings::internal::from_limbs(&tft_rings::internal::limbs::gcd(
                &y.to_u64_digits(),
                &rest,
            ))
        };
        proper_factors(self.modulus().clone(), zero_divisor.clone(), gcd)
            .map(|m| Ok(Self::new(&m)?))
            .collect()
    }
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// The algebra over another ring, with this call's threads and stop.
    pub fn over<'f, F>(&'f self, ring: &'f F) -> Polynomials<'f, F>
    where
        F: Divisible + Coefficients<ProductKind = F>,
    {
        Polynomials::new(Setting { processor: self.setting.processor, ..ring.product_setting() })
    }

    /// [`Self::lifted_inverse`], if the values are residues on the heap.
    #[cfg(feature = "bigint")]
    pub fn lifted_inverse_of_limbs(&self, a: &[R::Value], f: &[R::Value]) -> Option<Outcome<R>> {
        use tft_rings::internal::from_limbs;

        use crate::buffers::collected;
        use crate::scalars::limbs_of;

        let (true, tft_core::internal::Elements::Limbs(lift)) =
            (crate::sizes::MayBe::<R::Value>::ON_HEAP, self.scalars.elements())
        else {
            return None;
        };
        let ring = tft_rings::ModuloBig::new(&from_limbs(lift.modulus_limbs()?)).ok()?;
        let integers = |f: &[R::Value]| collected(f.iter().map(|x| from_limbs(&limbs_of(lift, x))));
        let inverse = || self.over(&ring).lifted_inverse(&integers(a)?, &integers(f)?);
        Some(
            inverse()
                .and_then(|h| collected(h.iter().map(|x| lift.project(&mut x.to_u64_digits())))),
        )
    }
}

impl<R: Splitting> Polynomials<'_, R> {
    /// The inverse of `a` modulo a monic `f`.
    pub fn lifted_inverse(
        &self,
        a: &[<R as Scalars>::Value],
        f: &[<R as Scalars>::Value],
    ) -> Outcome<R> {
        let Some(zero_divisor) = self.zero_divisor([a, f])? else {
            let [common, inverse, _] = self.gcd([a, f], true)?;
            return if common.len() == 1 {
                Ok(inverse)
            } else {
                Err(Error::NotCoprime { degree: common.len() - 1 })
            };
        };
        let times = |x: &[_], y: &[_]| match self.tidied(self.product(x, y, 0..usize::MAX)?)? {
            short if short.len() < f.len() => Ok(short),
            long => self.div_rem(&long, f).and_then(|[_, remainder]| self.tidied(remainder)),
        };
        let one = [self.scalars.one()];
        let mut parts = self.scalars.parts(&zero_divisor)?.into_iter();
        let mut inverse = Vec::new();
        // The error is 1 − a·inverse. Adding its product by another inverse multiplies it by the error of that.
        let mut error = one.to_vec();
        while !error.is_empty() {
            let step = match parts.next() {
                Some(part) => times(&self.over(&part).lifted_inverse(a, f)?, &error)?,
                None => times(&inverse, &error)?,
            };
            self.add(&mut inverse, &step)?;
            error = self.tidied(self.sum(&one, &times(a, &inverse)?, true)?)?;
        }
        self.tidied(inverse)
    }
}
