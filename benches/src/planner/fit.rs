//! Fitting the planner's constants to this processor.
//!
//! An estimate is linear in the constants, but for the choices within it. So each timed method is
//! a row of weights, and the constants are moved to make the logarithms of the estimates agree with
//! those of the times.

use std::fmt::Write;
use std::path::Path;

use tft_poly::InstructionSet;
use tft_poly::internal::Costs;

use super::{jobs, race};
use crate::process::processor;
use crate::report::Outcome;

const JOBS: u64 = 5000;

/// Methods that are estimated at more than this many times the best are not timed.
const REACH: f64 = 5.0;

/// A constant that moves by a factor of e counts as this many methods that are off by as much.
const INERTIA: f64 = 0.3;

/// Only ratios within a job decide a choice, so this much of what all its methods are off by is
/// forgiven. That takes out the machine's drift too.
const FORGIVEN: f64 = 0.7;

const TABLES: [(&str, InstructionSet); 5] = [
    ("PORTABLE", InstructionSet::Portable),
    ("AVX2", InstructionSet::Avx2),
    ("AVX512", InstructionSet::Avx512),
    ("AVX512_IFMA", InstructionSet::Avx512Ifma),
    ("NEON", InstructionSet::Neon),
];

/// A method's time, and what each constant adds to its estimate, if anything.
struct Sample {
    time: f64,
    parts: Vec<(usize, f64)>,
}

fn constants(costs: &mut Costs) -> impl Iterator<Item = &mut f64> {
    let kernels = costs.kernels.iter_mut().flat_map(|kernel| kernel.constants());
    kernels.chain(costs.other.constants()).map(|(_, constant)| constant)
}

/// Refits the tables of these instruction sets, and writes all to the source.
pub fn run(seed: u64, sets: &[InstructionSet]) -> Outcome {
    let mut source = "//! Written by `cargo xtask fit`. Each kernel's constants are in the order of their fields.\n\n\
        #![allow(clippy::approx_constant)]\n\nuse super::costs::{Costs, KernelCosts, OtherCosts};\n"
        .to_string();
    for (name, set) in TABLES {
        let mut costs = *Costs::of(set);
        let mut origin = Costs::of(set).origin.to_string();
        if sets.contains(&set) {
            let factors = fit(&measure(seed, set), constants(&mut costs).count());
            constants(&mut costs).zip(factors).for_each(|(constant, factor)| *constant *= factor);
            origin = format!("fitted on {}", processor().unwrap_or("an unnamed processor".into()));
        }
        writeln!(source, "\n#[rustfmt::skip]\npub static {name}: Costs = Costs {{")?;
        writeln!(source, "    origin: {origin:?},\n    kernels: [")?;
        for (kernel, class) in costs.kernels.iter_mut().zip(Costs::KERNELS) {
            let row: Vec<_> = kernel.constants().map(|(_, &mut x)| rounded(x)).collect();
            writeln!(source, "        KernelCosts::new([{}]), // {class}", row.join(", "))?;
        }
        writeln!(source, "    ],\n    other: OtherCosts {{")?;
        let other: Vec<_> = costs
            .other
            .constants()
            .map(|(name, &mut x)| format!("{name}: {},", rounded(x)))
            .collect();
        other.chunks(4).try_for_each(|line| writeln!(source, "        {}", line.join(" ")))?;
        writeln!(source, "    }},\n}};")?;
    }
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("crates/tft-poly/src/plan/table.rs");
    Ok(std::fs::write(path, source)?)
}

/// Three significant digits.
fn rounded(x: f64) -> String {
    format!("{:?}", format!("{x:.2e}").parse().unwrap_or(x))
}

/// The samples of each job.
fn measure(seed: u64, set: InstructionSet) -> Vec<Vec<Sample>> {
    const NUDGE: f64 = 1e-4;
    let mut all = Vec::new();
    let mut costs = *Costs::of(set);
    for job in 0..JOBS {
        eprint!("{set}: job {job} of {JOBS}\r");
        jobs::draw(!seed.wrapping_mul(JOBS).wrapping_add(job), set, &mut |_, call| {
            let survey = call.estimates(&costs);
            let least = survey.iter().copied().fold(f64::INFINITY, f64::min);
            let near: Vec<_> = (0..survey.len()).filter(|&i| survey[i] < REACH * least).collect();
            let times = race(call, &near, 2);
            let mut samples: Vec<_> =
                times.into_iter().map(|time| Sample { time, parts: Vec::new() }).collect();
            for j in 0..constants(&mut costs).count() {
                let mut nudged = costs;
                constants(&mut nudged)
                    .skip(j)
                    .take(1)
                    .for_each(|constant| *constant *= 1.0 + NUDGE);
                let after = call.estimates(&nudged);
                for (sample, &i) in samples.iter_mut().zip(&near) {
                    let part = (after[i] - survey[i]) / NUDGE;
                    sample.parts.extend((part > 0.0).then_some((j, part)));
                }
            }
            samples.retain(|sample| !sample.parts.is_empty());
            all.push(samples);
        });
    }
    all
}

/// What to multiply each constant by: a descent with one damped Newton step for each at a time.
fn fit(jobs: &[Vec<Sample>], count: usize) -> Vec<f64> {
    let mut factors = vec![1.0_f64; count];
    for round in 0..=3000 {
        let mut slopes: Vec<_> = factors.iter().map(|factor| -INERTIA * factor.ln()).collect();
        let mut curvatures = vec![INERTIA; count];
        let mut squares = Vec::new();
        for samples in jobs {
            let estimate = |sample: &Sample| {
                sample.parts.iter().map(|&(j, part)| part * factors[j]).sum::<f64>()
            };
            let error = |sample: &Sample| (sample.time / estimate(sample)).ln();
            let common = FORGIVEN * samples.iter().map(error).sum::<f64>() / samples.len() as f64;
            // A job with many layouts of one method counts no more than one with few.
            let weight = (4.0 / samples.len() as f64).min(1.0);
            for sample in samples {
                let estimate = estimate(sample);
                let error = error(sample) - common;
                for &(j, part) in &sample.parts {
                    let share = weight * part * factors[j] / estimate;
                    (slopes[j], curvatures[j]) = (slopes[j] + share * error, curvatures[j] + share);
                }
                squares.push(error * error);
            }
        }
        if round % 3000 == 0 {
            let spread = (squares.iter().sum::<f64>() / squares.len() as f64).sqrt();
            eprintln!(
                "{} methods are off by {:.1}% in the mean square",
                squares.len(),
                100.0 * spread
            );
        }
        for (factor, (slope, curvature)) in factors.iter_mut().zip(slopes.iter().zip(curvatures)) {
            *factor *= (slope / curvature).exp();
        }
    }
    factors
}
