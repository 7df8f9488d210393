//! An integer is a polynomial in 2^64: its limbs are multiplied exactly, and carried as they are
//! added up.

use core::iter::zip;
use core::marker::PhantomData;

use tft_rings::InstructionSet;

use super::primes::{Accumulator, ExactProduct, Residue, Source, Spectra};
use crate::Error;
use crate::job::Job;
use crate::plan::words::{Target, offer_limbs};
use crate::plan::{Call, Family, Method, Planner};
use crate::threads::Processor;

/// x·y, into as many limbs as both have.
pub struct LimbProduct<'a> {
    pub(crate) out: &'a mut [u64],
    pub(crate) job: Job<&'a [u64]>,
    pub(crate) spectra: &'a Spectra,
    pub(crate) processor: Processor,
}

impl<'a> LimbProduct<'a> {
    /// `out` has as many limbs as `x` and `y` together.
    pub fn new(set: InstructionSet, out: &'a mut [u64], x: &'a [u64], y: &'a [u64]) -> Self {
        Self { out, job: Job::of(x, y), spectra: Spectra::NONE, processor: Processor::serial(set) }
    }
}

impl Call for LimbProduct<'_> {
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        self.processor.set
    }

    fn offer(&self, planner: &mut Planner) {
        offer_limbs(planner, self.job.lengths(), self.spectra.known());
    }

    fn run(&mut self, method: Method) -> Result<(), Error> {
        let Self { job, spectra, processor, .. } = *self;
        let Method::Primes(primes) = method else {
            let Job { a, b, .. } = job.long_by_short();
            schoolbook(self.out, a, b);
            return Ok(());
        };
        let scratch = Target::Limbs.scratch(primes.family);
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

/// Each P/pᵢ fits in `N` signed limbs.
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
    /// P/pᵢ, in limbs from −2^63 to 2^63.
    cofactors: [[i64; N]; 6],
    word: PhantomData<W>,
}

impl<W: Residue, const N: usize> Carried<W, N> {
    fn new(count: usize) -> Self {
        let mut cofactors = [[0; N]; _];
        for (i, cofactor) in cofactors[..count].iter_mut().enumerate() {
            cofactor[0] = 1;
            for (_, p) in W::PRIMES[..count].iter().enumerate().filter(|&(j, _)| j != i) {
                let mut carry = 0;
                for limb in &mut *cofactor {
                    let product = i128::from(*limb) * i128::from(p.get()) + carry;
                    *limb = product as i64;
                    carry = (product - i128::from(*limb)) >> 64;
                }
                debug_assert_eq!(carry, 0);
            }
        }
        Self { count, cofactors, word: PhantomData }
    }

    /// Adds the integer with these digits, times a cofactor, to what `kept` leaves of the sums.
    #[inline(always)]
    fn add_product(
        cofactor: [i64; N],
        sums: &mut [u64],
        kept: u64,
        digits: impl Iterator<Item = i64>,
    ) -> Carry {
        let mut pending = Carry::default();
        for (sum, digit) in zip(sums, digits) {
            let term =
                |j: usize| if j < N { i128::from(digit) * i128::from(cofactor[j]) } else { 0 };
            let column = term(0) + i128::from(*sum & kept) + pending[0];
            *sum = column as u64;
            pending = [term(1) + pending[1] + (column >> 64), term(2)];
        }
        pending
    }
}

impl<W: Residue, const N: usize> Accumulator<W> for Carried<W, N> {
    type Sum = u64;
    type Carry = Carry;

    fn primes(&self) -> usize {
        self.count
    }

    fn add(&self, i: usize, sums: &mut [u64], digits: &[W], excess: &[u8]) -> Carry {
        let (cofactor, p) = (self.cofactors[i], W::PRIMES[i].get().cast_signed());
        let digits = digits.iter().map(|&digit| digit.into().cast_signed());
        match (i, excess) {
            (0, _) => Self::add_product(cofactor, sums, 0, digits),
            (_, []) => Self::add_product(cofactor, sums, u64::MAX, digits),
            // P is this prime times its cofactor.
            _ => Self::add_product(
                cofactor,
                sums,
                u64::MAX,
                zip(digits, excess).map(|(y, &k)| y - i64::from(k) * p),
            ),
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
