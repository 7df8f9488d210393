//! The exact products of limbs, carried as they are added up.

use core::iter::zip;
use core::marker::PhantomData;
use core::ops::Not;

use super::accumulate::{Accumulator, ExactProduct};
use super::family::{Family, MAX_PRIMES, Primes, Residue};
use super::residues::Source;
use crate::error::Result;
use crate::method::requests::Product;
use crate::method::words::Target;
use crate::spectra::WordSpectra;

/// Writes the product of two integers.
pub fn limbs(
    (family, basis): Primes,
    target: Target,
    product: Product<u64, WordSpectra>,
    out: &mut [u64],
) -> Result<()> {
    let product = ExactProduct::new(basis, &product, family.scratch_for(target));
    match (family, basis.count) {
        (Family::Narrow, count @ ..=5) => carried::<u32, 2>(product, count, out),
        (Family::Narrow, count) => carried::<u32, 3>(product, count, out),
        (Family::Wide, count @ ..=3) => carried::<u64, 2>(product, count, out),
        (Family::Wide, count) => carried::<u64, 3>(product, count, out),
    }
}

/// Each P/pᵢ fits in `N` limbs.
fn carried<W: Residue, const N: usize>(
    product: ExactProduct<u64>,
    count: usize,
    out: &mut [u64],
) -> Result<()>
where
    u64: Source<W>,
{
    let (limbs, top) = out.split_at_mut(out.len() - 1);
    let carry = product.accumulate(&Carried::<W, N>::new(count), limbs)?;
    top[0] = carry[0] as u64;
    Ok(())
}

/// What is yet to be added to each of the next limbs.
type Carry = [i128; 2];

/// The sum of the coefficients times their powers of 2^64.
struct Carried<W, const N: usize> {
    count: usize,
    /// P/pᵢ
    cofactors: [[u64; N]; MAX_PRIMES],
    word: PhantomData<W>,
}

impl<W: Residue, const N: usize> Carried<W, N> {
    fn new(count: usize) -> Self {
        let mut cofactors = [[0; N]; _];
        for (i, cofactor) in cofactors[..count].iter_mut().enumerate() {
            cofactor[0] = 1;
            for (_, p) in W::PRIMES[..count].iter().enumerate().filter(|&(j, _)| j != i) {
                let mut carry = 0;
                cofactor
                    .iter_mut()
                    .for_each(|limb: &mut u64| (*limb, carry) = limb.carrying_mul(p.get(), carry));
                debug_assert_eq!(carry, 0);
            }
        }
        Self { count, cofactors, word: PhantomData }
    }

    /// Adds the integer with these numerators, times a cofactor, to the sums as `read` and `write` see
    /// them. Adding to the complement subtracts.
    #[inline(always)]
    fn add_product(
        cofactor: [u64; N],
        sums: &mut [u64],
        read: impl Fn(u64) -> u64,
        write: impl Fn(u64) -> u64,
        numerators: impl Iterator<Item = u64>,
    ) -> Carry {
        let mut pending = [0; N];
        for (sum, numerator) in zip(sums, numerators) {
            let (low, mut high) = numerator.carrying_mul_add(cofactor[0], read(*sum), pending[0]);
            *sum = write(low);
            for j in 1..N {
                (pending[j - 1], high) = numerator.carrying_mul_add(cofactor[j], pending[j], high);
            }
            pending[N - 1] = high;
        }
        let top = pending[1..].iter().rev().fold(0, |top, &limb| top << 64 | i128::from(limb));
        [pending[0].into(), top]
    }
}

impl<W: Residue, const N: usize> Accumulator<W> for Carried<W, N> {
    type Total = u64;
    type Carry = Carry;

    fn primes(&self) -> usize {
        self.count
    }

    fn add(&self, i: usize, sums: &mut [u64], numerators: &[W], excess: &[u8]) -> Carry {
        let cofactor = self.cofactors[i];
        let p = W::PRIMES[i].get();
        let numerators = numerators.iter().map(|&numerator| numerator.into());
        // P is a prime times its cofactor. The first prime adds one P too many, so that the last
        // one's numerator y and the excess k come to (k + 1)·p − y to take away, which is positive.
        if i == 0 {
            Self::add_product(cofactor, sums, |_| 0, |limb| limb, numerators.map(|y| y + p))
        } else if excess.is_empty() {
            Self::add_product(cofactor, sums, |limb| limb, |limb| limb, numerators)
        } else {
            let terms = zip(numerators, excess).map(|(y, &k)| (u64::from(k) + 1) * p - y);
            Self::add_product(cofactor, sums, u64::not, u64::not, terms).map(|carry| -carry)
        }
    }

    fn merge(mut left: Carry, sums: &mut [u64], right: Carry) -> Carry {
        for sum in sums {
            if left == Carry::default() {
                break;
            }
            let column = left[0] + i128::from(*sum);
            (*sum, left) = (column as u64, [left[1] + (column >> 64), 0]);
        }
        core::array::from_fn(|j| left[j] + right[j])
    }
}
