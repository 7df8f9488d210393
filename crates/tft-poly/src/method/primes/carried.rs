//! The exact products of limbs, carried as they are added up.

use core::iter::zip;
use core::marker::PhantomData;
use core::ops::Range;

use tft_rings::InstructionSet;
use tft_rings::internal::vectorised;

use super::accumulate::ExactProduct;
use super::columns;
use super::combine::Accumulator;
use super::family::{Family, Primes, Residue};
use crate::error::Result;
use crate::method::requests::Product;
use crate::method::words::Target;
use crate::spectra::WordSpectra;
use crate::tuning::L1_STRIP;

/// Writes the product of two integers.
pub fn limbs(
    (family, basis): Primes,
    target: Target,
    product: Product<u64, WordSpectra>,
    out: &mut [u64],
) -> Result<()> {
    let set = product.processor.set;
    let product = ExactProduct::new(basis, &product, family.scratch_for(target));
    let (limbs, top) = out.split_at_mut(out.len() - 1);
    let carry = match family {
        Family::Narrow => product.accumulate(&Carried::<u32>::new(basis.count, set), limbs)?,
        Family::Wide => product.accumulate(&Carried::<u64>::new(basis.count, set), limbs)?,
    };
    top[0] = carry[0] as u64;
    Ok(())
}

/// What is yet to be added to each of the next limbs.
type Carry = [i128; 2];

/// The sum of the coefficients times their powers of 2^64.
struct Carried<W> {
    count: usize,
    set: InstructionSet,
    word: PhantomData<W>,
}

impl<W: Residue> Carried<W> {
    /// How many primes count as one, as their product fits in a word with room for the excess.
    const MERGED: usize = 60 / W::BITS as usize;

    fn new(count: usize, set: InstructionSet) -> Self {
        Self { count, set, word: PhantomData }
    }

    /// P over the product of some of its primes.
    fn cofactor(&self, primes: Range<usize>) -> [u64; 3] {
        let mut cofactor = [1_u64, 0, 0];
        for p in W::PRIMES[..primes.start].iter().chain(&W::PRIMES[primes.end..self.count]) {
            let mut carry = 0;
            cofactor.iter_mut().for_each(|limb| (*limb, carry) = limb.carrying_mul(p.get(), carry));
            debug_assert_eq!(carry, 0);
        }
        cofactor
    }

    /// Adds the numerators of one prime, or of two, from the `first` on.
    ///
    /// P is their product q times its cofactor. The first primes add two P too many, so that the last ones' numerator y
    /// and the excess k come to (k + 2)·q − y to take away, which is positive.
    fn add_merged(
        &self,
        first: usize,
        sums: &mut [u64],
        rows: &[&mut [W]],
        excess: &[u8],
    ) -> Carry {
        let primes = first..first + rows.len();
        let [p, other] = [first, primes.end - 1].map(|i| W::PRIMES[i].get());
        let q = if rows.len() == 2 { p * other } else { p };
        let is_last = primes.end == self.count;
        let terms = &mut [0; L1_STRIP][..sums.len()];
        let own = &mut *terms;
        vectorised(
            self.set,
            #[inline(always)]
            move || {
                let times = |y: W, p: u64| u64::from(y.into() as u32) * u64::from(p as u32);
                let surplus = if first == 0 { 2 * q } else { 0 };
                match rows {
                    [y, z] => zip(&mut *own, zip(&**y, &**z)).for_each(|(term, (&y, &z))| {
                        *term = times(y, other) + times(z, p) + surplus
                    }),
                    _ => {
                        zip(&mut *own, &*rows[0]).for_each(|(term, &y)| *term = y.into() + surplus)
                    }
                }
                if is_last {
                    zip(own, excess).for_each(|(term, &k)| *term = (u64::from(k) + 2) * q - *term);
                }
            },
        );
        let carry = match (self.cofactor(primes), is_last) {
            ([low, high, 0], false) => add_product::<2, false>([low, high], sums, terms),
            ([low, high, 0], true) => add_product::<2, true>([low, high], sums, terms),
            (cofactor, false) => add_product::<3, false>(cofactor, sums, terms),
            (cofactor, true) => add_product::<3, true>(cofactor, sums, terms),
        };
        if is_last { carry.map(|carry| -carry) } else { carry }
    }
}

/// Adds the integer with these `terms` as its limbs, times a cofactor, to the sums or else to their complement,
/// which subtracts.
fn add_product<const N: usize, const COMPLEMENT: bool>(
    cofactor: [u64; N],
    sums: &mut [u64],
    terms: &[u64],
) -> Carry {
    let seen = |limb: u64| if COMPLEMENT { !limb } else { limb };
    let mut pending = [0; N];
    for (sum, term) in zip(sums, terms) {
        let (low, mut high) = term.carrying_mul_add(cofactor[0], seen(*sum), pending[0]);
        *sum = seen(low);
        for j in 1..N {
            (pending[j - 1], high) = term.carrying_mul_add(cofactor[j], pending[j], high);
        }
        pending[N - 1] = high;
    }
    let top = pending[1..].iter().rev().fold(0, |top, &limb| top << 64 | i128::from(limb));
    [pending[0].into(), top]
}

impl<W: Residue> Accumulator<W> for Carried<W> {
    type Total = u64;
    type Carry = Carry;

    fn primes(&self) -> usize {
        self.count
    }

    fn add(&self, first: usize, sums: &mut [u64], numerators: &[&mut [W]], excess: &[u8]) -> Carry {
        if W::FAMILY == Family::Narrow && [self.count, numerators.len()] == [columns::PRIMES; 2] {
            return columns::write(self.set, sums, numerators, excess).map(i128::from);
        }
        let merged = zip((first..).step_by(Self::MERGED), numerators.chunks(Self::MERGED));
        merged.fold(Carry::default(), |carry, (first, rows)| {
            Self::merge(carry, &mut [], self.add_merged(first, sums, rows, excess))
        })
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
