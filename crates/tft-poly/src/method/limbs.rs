//! An integer is a polynomial in 2^64: its limbs are multiplied exactly, and carried as they are
//! added up.

use core::iter::zip;
use core::marker::PhantomData;
use core::ops::Not;

use tft_rings::InstructionSet;

use super::primes::{Accumulator, ExactProduct, Residue, Source, Spectra};
use crate::Error;
use crate::job::Job;
use crate::plan::words::{MAX_PRIMES, Target, offer_limbs};
use crate::plan::{Call, Family, Method, Planner};
use crate::threads::Processor;

/// x·y, into as many limbs as both have.
pub struct LimbProduct<'a> {
    pub(crate) out: &'a mut [u64],
    pub(crate) job: Job<&'a [u64]>,
    pub(crate) target: Target,
    pub(crate) spectra: &'a Spectra,
    pub(crate) processor: Processor,
}

impl<'a> LimbProduct<'a> {
    /// `out` has as many limbs as `x` and `y` together.
    pub fn new(set: InstructionSet, out: &'a mut [u64], x: &'a [u64], y: &'a [u64]) -> Self {
        Self {
            out,
            job: Job::of(x, y),
            target: Target::Limbs,
            spectra: Spectra::NONE,
            processor: Processor::serial(set),
        }
    }
}

impl Call for LimbProduct<'_> {
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        self.processor.set
    }

    fn offer(&self, planner: &mut Planner) {
        offer_limbs(planner, self.job.lengths(), self.target, self.spectra.known());
    }

    fn run(&mut self, method: Method) -> Result<(), Error> {
        let Self { job, spectra, processor, .. } = *self;
        let Method::Primes(primes) = method else {
            let Job { a, b, .. } = job.long_by_short();
            schoolbook(self.out, a, b);
            return Ok(());
        };
        let scratch = self.target.scratch(primes.family);
        let product = ExactProduct { job, primes, scratch, spectra, processor };
        match (primes.family, primes.count) {
            (Family::Narrow, ..=5) => carried::<u32, 2>(product, self.out),
            (Family::Narrow, _) => carried::<u32, 3>(product, self.out),
            (Family::Wide, ..=3) => carried::<u64, 2>(product, self.out),
            (Family::Wide, _) => carried::<u64, 3>(product, self.out),
        }
    }
}

fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[..long.len()].fill(0);
    for (i, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (sum, limb) in zip(&mut out[i..], long) {
            (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
        }
        out[i + long.len()] = carry;
    }
}

/// Each P/pᵢ fits in `N` limbs.
fn carried<W: Residue, const N: usize>(
    product: ExactProduct<u64>,
    out: &mut [u64],
) -> Result<(), Error>
where
    u64: Source<W>,
{
    let (limbs, top) = out.split_at_mut(product.job.len);
    let carry = product.accumulate(&Carried::<W, N>::new(product.primes.count), limbs)?;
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

    /// Adds the integer with these digits, times a cofactor, to the sums as `read` and `write` see
    /// them. Adding to the complement subtracts.
    #[inline(always)]
    fn add_product(
        cofactor: [u64; N],
        sums: &mut [u64],
        read: impl Fn(u64) -> u64,
        write: impl Fn(u64) -> u64,
        digits: impl Iterator<Item = u64>,
    ) -> Carry {
        let mut pending = [0; N];
        for (sum, digit) in zip(sums, digits) {
            let (low, mut high) = digit.carrying_mul_add(cofactor[0], read(*sum), pending[0]);
            *sum = write(low);
            for j in 1..N {
                (pending[j - 1], high) = digit.carrying_mul_add(cofactor[j], pending[j], high);
            }
            pending[N - 1] = high;
        }
        let top = pending[1..].iter().rev().fold(0, |top, &limb| top << 64 | i128::from(limb));
        [pending[0].into(), top]
    }
}

impl<W: Residue, const N: usize> Accumulator<W> for Carried<W, N> {
    type Sum = u64;
    type Carry = Carry;

    fn primes(&self) -> usize {
        self.count
    }

    fn add(&self, i: usize, sums: &mut [u64], digits: &[W], excess: &[u8]) -> Carry {
        let (cofactor, p, digits) =
            (self.cofactors[i], W::PRIMES[i].get(), digits.iter().map(|&digit| digit.into()));
        // P is a prime times its cofactor. The first prime adds one P too many, so that the last
        // one's digit y and the excess k come to (k + 1)·p − y to take away, which is positive.
        if i == 0 {
            Self::add_product(cofactor, sums, |_| 0, |limb| limb, digits.map(|y| y + p))
        } else if excess.is_empty() {
            Self::add_product(cofactor, sums, |limb| limb, |limb| limb, digits)
        } else {
            let terms = zip(digits, excess).map(|(y, &k)| (u64::from(k) + 1) * p - y);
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
