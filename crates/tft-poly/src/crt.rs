//! Exact products of words, from their residues modulo up to four transform primes.

use alloc::vec::Vec;

use tft_core::Ring;
use tft_rings::Fp64;
use tft_rings::internal::{Modulus, combine, known_field};

use crate::Error;
use crate::driver::{Driver, Job, Plan};
use crate::memory::{collected, filled};
use crate::threads::Threads;

const MAX_PRIMES: usize = 4;

const TWO_ADICITY: u32 = 36;

/// The largest primes below 2^50 that are 1 modulo 2^36.
pub const PRIMES: [u64; MAX_PRIMES] =
    [0x3_ffc0_0000_0001, 0x3_ffa0_0000_0001, 0x3_ff70_0000_0001, 0x3_fe50_0000_0001];

/// A quadratic non-residue of each.
const NON_RESIDUES: [u64; MAX_PRIMES] = [11, 3, 3, 3];

/// A prime, with the constants of Garner's method.
struct Prime {
    p: Modulus,
    root: u64,
    /// This prime's digit is the sum of these times the earlier digits and its own residue.
    weights: [u64; MAX_PRIMES],
}

const FIELDS: [Prime; MAX_PRIMES] = [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3)];

impl Prime {
    const fn new(i: usize) -> Self {
        let p = Modulus::new(PRIMES[i]);
        // Digit j counts products of the first j primes.
        let (mut weights, mut weight, mut j) = ([0; MAX_PRIMES], 1, i);
        while j > 0 {
            j -= 1;
            weight = p.mul(weight, p.pow(PRIMES[j], PRIMES[i] - 2));
            weights[j] = PRIMES[i] - weight;
        }
        weights[i] = weight;
        Self { p, root: p.pow(NON_RESIDUES[i], PRIMES[i] >> TWO_ADICITY), weights }
    }

    fn field(&self) -> Fp64 {
        known_field(self.p, self.root, TWO_ADICITY)
    }
}

/// The fields of the first `count` primes, for a caller to keep.
pub fn fields(count: usize) -> Vec<Fp64> {
    FIELDS[..count].iter().map(Prime::field).collect()
}

fn with_driver<T>(field: &Fp64, threads: Threads, work: impl FnOnce(Driver<u64>) -> T) -> T {
    threads.with_kernel(field.kernel().expect("a word field has a kernel"), |kernel| {
        work(Driver::new(kernel))
    })
}

/// The fewest primes whose product exceeds `terms`·x·y. Four exceed any that fits in memory.
pub fn primes_for(terms: usize, x: u64, y: u64) -> usize {
    // The margin is far more than the rounding errors.
    let bound = terms as f64 * x as f64 * y as f64 * (1.0 + 1e-12);
    let product = |count| PRIMES[..count].iter().map(|&p| p as f64).product::<f64>();
    (1..MAX_PRIMES).find(|&count| bound < product(count)).unwrap_or(MAX_PRIMES)
}

/// An integer type whose slices have residues.
pub trait Operand: Copy {
    /// Words that are congruent to `values` modulo `p`, kept in `buffer` if they differ.
    fn congruent<'a>(
        values: &'a [Self],
        p: u64,
        buffer: &'a mut Vec<u64>,
    ) -> Result<&'a [u64], Error>;
}

impl Operand for u64 {
    fn congruent<'a>(values: &'a [u64], _: u64, _: &'a mut Vec<u64>) -> Result<&'a [u64], Error> {
        Ok(values)
    }
}

impl Operand for i64 {
    fn congruent<'a>(
        values: &'a [i64],
        p: u64,
        buffer: &'a mut Vec<u64>,
    ) -> Result<&'a [u64], Error> {
        let multiple = p << p.leading_zeros();
        *buffer = collected(
            values.iter().map(|&x| (if x < 0 { multiple } else { 0 }).wrapping_add_signed(x)),
        )?;
        Ok(buffer)
    }
}

/// The spectra of one factor, for the first few primes.
#[derive(Clone, Default)]
pub struct Spectra(Vec<Vec<u64>>);

impl Spectra {
    pub fn new<W: Operand>(b: &[W], max_a_len: usize, primes: usize) -> Result<Self, Error> {
        let spectrum = |prime: &Prime| {
            let mut buffer = Vec::new();
            let b = W::congruent(b, prime.p.get(), &mut buffer)?;
            with_driver(&prime.field(), Threads::One, |driver| driver.prepare(b, max_a_len))
        };
        FIELDS[..primes].iter().map(spectrum).collect::<Result<_, _>>().map(Self)
    }
}

/// One product, with whatever is known of its primes already.
#[derive(Clone, Copy)]
pub struct Task<'a, W> {
    pub job: Job<'a, W>,
    pub primes: usize,
    pub fields: &'a [Fp64],
    pub spectra: &'a Spectra,
    pub threads: Threads,
}

impl<W: Operand> Task<'_, W> {
    /// Calls `work` with the driver and the job of prime `i`.
    fn modulo<T>(
        self,
        i: usize,
        work: impl FnOnce(Driver<u64>, Job<u64>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (Self { job, .. }, mut a, mut b) = (self, Vec::new(), Vec::new());
        let a = W::congruent(job.a, PRIMES[i], &mut a)?;
        let b = if job.is_square() { a } else { W::congruent(job.b, PRIMES[i], &mut b)? };
        let spectrum = self.spectra.0.get(i).map_or(&[][..], Vec::as_slice);
        let job = Job { spectrum, ..job.on(a, b) };
        let field = if let Some(kept) = self.fields.get(i) { kept } else { &FIELDS[i].field() };
        with_driver(field, self.threads, |driver| work(driver, job))
    }
}

/// A product's residues. The buffer for the first prime is the caller's, and gets the result.
pub struct Residues<B> {
    pub first: B,
    /// Scratch, and then the other residues, `room` apart.
    others: Vec<u64>,
    room: usize,
    len: usize,
    primes: usize,
}

/// Matching runs of each prime's digits, least significant first. Those of unused primes are empty.
pub type Digits<'a> = [&'a mut [u64]; MAX_PRIMES];

impl<B: AsMut<[u64]>> Residues<B> {
    /// `first` is told the room that it would best have. A whole product can do with its length.
    pub fn new<W: Operand>(
        task: Task<W>,
        first: impl FnOnce(usize) -> Result<B, Error>,
    ) -> Result<Self, Error> {
        let Task { job: Job { len, .. }, primes, .. } = task;
        // The last prime goes first: no other needs more scratch, as spectra are kept from prime 0.
        let (plan, mut residues) = task.modulo(primes - 1, |driver, job| {
            let plan =
                driver.plan(job).ok_or(Error::TooLong { len, max: driver.shape.max_product })?;
            // Scratch here is cleared once for all the primes, where the stack would be for each.
            let scratch = plan.scratch.max(plan.room / 4);
            let others = filled(0, (primes - 1).saturating_mul(plan.room).saturating_add(scratch))?;
            let mut residues =
                Self { first: first(plan.room)?, others, room: plan.room, len, primes };
            residues.multiply(primes - 1, driver, plan, job);
            Ok((plan, residues))
        })?;
        for i in (0..primes - 1).rev() {
            task.modulo(i, |driver, job| {
                residues.multiply(i, driver, plan, job);
                Ok(())
            })?;
        }
        Ok(residues)
    }

    /// The residues lie from the end of `others` down, so those yet to come serve as scratch.
    fn multiply(&mut self, i: usize, driver: Driver<u64>, plan: Plan, job: Job<u64>) {
        let start = self.others.len() - (self.primes - i.max(1)) * self.room;
        let (scratch, residues) = self.others.split_at_mut(start);
        let out = if i == 0 { self.first.as_mut() } else { &mut residues[..self.room] };
        driver.follow(plan, out, job, scratch);
    }

    /// Turns the residues into mixed-radix digits, and hands `consume` one strip at a time while it
    /// is in cache. `merge` joins the outcomes of two neighbours, given the later one's first run.
    pub fn recombine<T: Send>(
        &mut self,
        threads: Threads,
        consume: impl Fn(Digits) -> T + Sync,
        merge: impl Fn(T, &mut [u64], T) -> T + Sync,
    ) -> T {
        let start = self.others.len() - (self.primes - 1) * self.room;
        let mut others = self.others[start..].chunks_mut(self.room).map(|run| &mut run[..self.len]);
        let mut next = || others.next().unwrap_or_default();
        strips(
            [&mut self.first.as_mut()[..self.len], next(), next(), next()],
            threads,
            &consume,
            &merge,
        )
    }
}

fn strips<T: Send>(
    mut runs: Digits,
    threads: Threads,
    consume: &(impl Fn(Digits) -> T + Sync),
    merge: &(impl Fn(T, &mut [u64], T) -> T + Sync),
) -> T {
    const STRIP: usize = 4096;
    let len = runs[0].len();
    if len <= STRIP {
        to_digits(&mut runs);
        return consume(runs);
    }
    let middle = (len / 2).next_multiple_of(8);
    let left = runs.each_mut().map(|run| run.split_off_mut(..middle).unwrap_or_default());
    let right = runs.each_mut().map(|run| &mut **run);
    let (left, right) = threads.join(
        len,
        || strips(left, threads, consume, merge),
        || strips(right, threads, consume, merge),
    );
    merge(left, runs[0], right)
}

/// Garner's method.
fn to_digits(runs: &mut Digits) {
    for (i, prime) in FIELDS.iter().enumerate().skip(1) {
        let (earlier, [own, ..]) = runs.split_at_mut(i) else { return };
        if !own.is_empty() {
            let terms: [_; MAX_PRIMES - 1] =
                core::array::from_fn(|j| (prime.weights[j], &*earlier[j.min(i - 1)]));
            combine(prime.p, prime.weights[i], own, &terms[..i]);
        }
    }
}
