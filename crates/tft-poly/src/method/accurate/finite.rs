//! The exact sums of the products of finite floats.

use alloc::vec::Vec;

use tft_rings::InstructionSet;

use super::accumulator::Accumulator;
use super::band::{Band, Census};
use super::dyadic::{Dyadic, Real};
use crate::buffers::gathered;
use crate::error::Result;
use crate::job::{Job, real};
use crate::method::big::{self, BigJob, Bigs, Made, Output, Packing};
use crate::plan::{Goal, Planner};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::ACCURATE_TERM;

/// How a job is divided: a band of each operand, and the outliers, which are all other nonzero terms.
pub struct Banding<'a, T> {
    job: Job<&'a [T]>,
    bands: [Band; 2],
    /// How the bands are multiplied as integers. With none, all is by the definition.
    packing: Option<Packing>,
    /// How many outliers each operand has.
    outliers: [usize; 2],
    /// The estimated time.
    pub cost: f64,
}

impl<'a, T: Real> Banding<'a, T> {
    /// The cheapest banding for a job that has coefficients.
    pub fn new(set: InstructionSet, job: Job<&'a [T]>) -> Self {
        let of_a = &Census::of(job.a);
        let of_b = if job.is_square { of_a } else { &Census::of(job.b) };
        let counts = [of_a.count(), of_b.count()];
        // How many terms of the other operand one term meets, on average.
        let reaches = [job.a, job.b].map(|x| job.pair_count() / real(x.len()));
        let by_definition = |outliers: [usize; 2]| {
            ACCURATE_TERM * (real(outliers[0]) * reaches[0] + real(outliers[1]) * reaches[1])
        };

        let len = job.period();
        let bands = [of_a.cheapest_band(len, reaches[0]), of_b.cheapest_band(len, reaches[1])];
        let outliers = [counts[0] - bands[0].count, counts[1] - bands[1].count];
        let mut planner = Planner::new(set, Goal::Product);
        let bits = bands.map(Band::bits);
        let spectra = WordSpectra::NONE;
        big::offer(&mut planner, &BigJob { job: job.lengths(), bits, made: Made::Floats, spectra });
        let cost = planner.cost() + by_definition(outliers);
        let packed = Self { job, bands, packing: planner.best(), outliers, cost };

        // With all of one operand's terms as outliers, the other needs none.
        let side = usize::from(by_definition([0, counts[1]]) < by_definition([counts[0], 0]));
        let job = if side == 0 { job } else { job.swapped() };
        let cost = ACCURATE_TERM * real(counts[side]) * reaches[side];
        let outliers = [counts[side], 0];
        let direct = Self { job, bands: [Band::EMPTY; 2], packing: None, outliers, cost };
        if direct.cost <= packed.cost { direct } else { packed }
    }

    /// Appends the job's coefficients to a vector that has room for them.
    pub fn multiply(&self, processor: Processor, out: &mut Vec<T>) -> Result<()> {
        let Self { job, bands, .. } = *self;
        let outliers = [self.outliers_of(0, job.a)?, self.outliers_of(1, job.b)?];
        let mut degrees = job.first..job.first + job.len;
        let sum = &mut Accumulator::new();
        let finish = |sum: &mut Accumulator, degree: usize| {
            if processor.schedule.is_stopped() {
                return T::special(f64::NAN);
            }
            for &(i, x) in reaching(&outliers[0], degree, job.b.len()) {
                sum.add_product(x, job.b[degree - i].dyadic());
            }
            for &(j, y) in reaching(&outliers[1], degree, job.a.len()) {
                let x = job.a[degree - j].dyadic();
                if bands[0].contains(x) {
                    sum.add_product(x, y);
                }
            }
            T::nearest(sum.take())
        };
        let Some(packing) = self.packing else {
            return degrees.try_for_each(|degree| {
                out.push(finish(sum, degree));
                processor.poll_at(degree)
            });
        };

        let exponent = bands[0].exponent + bands[1].exponent;
        let has_outliers = self.outliers != [0; 2];
        let emit = &mut |is_negative, limbs: &mut [u64]| {
            out.push(match degrees.next() {
                Some(degree) if has_outliers => {
                    sum.add(is_negative, limbs, exponent);
                    finish(sum, degree)
                }
                _ => T::nearest(Dyadic::of_limbs(is_negative, limbs, exponent)),
            });
        };
        let a = Bigs { len: job.a.len(), bits: bands[0].bits(), read: &reader(job.a, bands[0]) };
        let b = Bigs { len: job.b.len(), bits: bands[1].bits(), read: &reader(job.b, bands[1]) };
        let output = Output { emit, modulus: None };
        big::multiply(packing, job.on(a, b), WordSpectra::NONE, processor, output)
    }

    /// The outliers of operand number `side`, with their degrees.
    fn outliers_of(&self, side: usize, values: &[T]) -> Result<Vec<(usize, Dyadic)>> {
        let terms = values.iter().map(|x| x.dyadic()).enumerate();
        let outliers = terms.filter(|&(_, x)| x.magnitude != 0 && !self.bands[side].contains(x));
        gathered(outliers.take(self.outliers[side]))
    }
}

/// The terms that reach this degree, in a product by `other_len` terms.
fn reaching(terms: &[(usize, Dyadic)], degree: usize, other_len: usize) -> &[(usize, Dyadic)] {
    let start = terms.partition_point(|&(i, _)| i + other_len <= degree);
    &terms[start..terms.partition_point(|&(i, _)| i <= degree)]
}

fn reader<T: Real>(values: &[T], band: Band) -> impl Fn(usize, &mut [u64]) -> bool {
    move |i, limbs| {
        let x = values[i].dyadic();
        band.write(x, limbs);
        x.is_negative
    }
}
