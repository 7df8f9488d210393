//! What a second thread gains, and what a stop costs.

use std::ops::RangeInclusive;

use tft_poly::*;

use super::ours::{self, allocating, ample};
use super::series::series;
use crate::inputs::{PRIME_30, balanced, biguint, log_uniform, random};
use crate::race::{Answer, Contender, Times, race};
use crate::report::length_label;
use crate::section::Section;

/// Each call, and the lengths at which it takes from about 50 ms to half a second on one thread.
const LONG_CALLS: [(&str, RangeInclusive<usize>); 7] = [
    ("mul", 2_500_000..=4_000_000),
    ("exp", 1_000_000..=3_000_000),
    ("evaluate", 130_000..=400_000),
    ("interpolate", 100_000..=300_000),
    ("compose", 80_000..=250_000),
    ("xgcd", 50_000..=150_000),
    ("factor", 1500..=3000),
];

const PRIMES: [u64; 2] = [PRIME_30 as u64, 1_000_000_007];

pub fn all() -> Vec<Section> {
    let sized = |key, title, sizes, run: fn(usize) -> Times| Section {
        key,
        title,
        sizes,
        run: Box::new(move |size| (length_label(size), run(size))),
    };
    let count = 2 * LONG_CALLS.len() * PRIMES.len();
    vec![
        Section::of_points(
            "threads-long",
            "two threads against one, from 50 ms up",
            count,
            |point| threads(&Job::new(point, |long| long)),
        ),
        Section::of_points(
            "threads-short",
            "two threads against one, in shorter calls",
            2 * count,
            |point| threads(&Job::new(point, |long| 30..=*long.start())),
        ),
        sized(
            "threads-into",
            "two threads against one, for `par_mul_into`",
            vec![1 << 18, 1 << 20, 6 << 20],
            in_place,
        ),
        sized(
            "threads-biguint",
            "two threads against one, by limbs of `BigUint`",
            vec![500_000, 1_000_000],
            integers,
        ),
        Section::of_points(
            "stop",
            "with a stop that is never true, against without",
            count,
            |point| stop(&Job::new(point, |long| 30..=*long.end())),
        ),
    ]
}

struct Job {
    call: &'static str,
    ring: Modulo,
    /// A series that starts with 0.
    f: Vec<u64>,
    /// Distinct points.
    points: Vec<u64>,
}

impl Job {
    /// `lengths` is given those of the long calls.
    fn new(point: usize, lengths: fn(RangeInclusive<usize>) -> RangeInclusive<usize>) -> Self {
        let (call, long) = LONG_CALLS[point / PRIMES.len() % LONG_CALLS.len()].clone();
        let p = PRIMES[point % PRIMES.len()];
        let n = log_uniform(&mut random(point), lengths(long));
        let points = (0..n as u64).map(|i| (i * 387_420_489 + 12_345) % p).collect();
        Self { call, ring: Modulo::new(p).expect("not 0"), f: series(1, p, 0, n), points }
    }

    fn label(&self) -> String {
        format!("{}, {} terms, mod {}", self.call, self.f.len(), self.ring.modulus())
    }

    fn run(&self, context: &Context<Modulo>) -> Result<Vec<u64>, Error> {
        let Self { f, points, .. } = self;
        match self.call {
            "mul" => mul(context, f, points),
            "exp" => series::exp(context, f, f.len()),
            "evaluate" => evaluate(context, f, points),
            "interpolate" => interpolate(context, points, f),
            "compose" => series::compose(context, points, f, f.len()),
            "xgcd" => xgcd(context, f, points).map(|(_, s, _)| s),
            _ => Ok(tft_factor::factor(context, f)?
                .factors
                .into_iter()
                .flat_map(|(f, _)| f)
                .collect()),
        }
    }
}

/// Both run within the pool, so that neither pays for entering it.
fn threads(job: &Job) -> (String, Times) {
    let serial = Context::new(&job.ring);
    let times = two_threads().install(|| {
        race(vec![
            allocating(|| job.run(&serial.with_threads())).named("two"),
            allocating(|| job.run(&serial)).named("one"),
        ])
    });
    (job.label(), times)
}

fn stop(job: &Job) -> (String, Times) {
    let plain = Context::new(&job.ring);
    let times = race(vec![
        allocating(|| job.run(&plain.with_stop(&|| false))).named("with"),
        allocating(|| job.run(&plain)).named("without"),
    ]);
    (job.label(), times)
}

fn two_threads() -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads can start")
}

fn integers(limbs: usize) -> Times {
    let x = &biguint(1, limbs);
    let y = &biguint(2, limbs);
    let pool = two_threads();
    race(vec![
        ours::biguint("two", || pool.install(|| par_mul_biguint(x, y))),
        ours::biguint("one", || mul_biguint(x, y)),
    ])
}

fn in_place(len: usize) -> Times {
    let ring = Fp32::new(PRIME_30).expect("a prime");
    let x = balanced(len, |word| word as u32 % PRIME_30);
    let pool = two_threads();
    let run = |[out, scratch]: &mut [Vec<u32>; 2]| {
        pool.install(|| par_mul_into(&ring, out, &x[0], &x[1], scratch))
            .expect("the ring has the roots");
    };
    let two =
        Contender::new("two", [vec![0; len], vec![0; len]], run, |[out, _]| Answer::words(out));
    race(vec![two, ample(&ring, &x).named("one")])
}
