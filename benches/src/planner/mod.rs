//! Random jobs, timed by every method that applies: to check the planner, and to fit its constants.

pub mod cliffs;
pub mod fit;
mod jobs;

use std::hint::black_box;
use std::time::Instant;

use tft_poly::internal::{Call, Costs, Goal, Planner};

/// Any call, whatever it returns. Its methods go by their numbers.
trait Timed {
    fn choice(&self) -> usize;

    fn name(&self, method: usize) -> String;

    /// The estimate of each method that applies, from these costs.
    fn estimates(&self, costs: &Costs) -> Vec<f64>;

    /// The mean time of `count` runs, in nanoseconds.
    fn time(&mut self, method: usize, count: u32) -> f64;
}

fn survey<C: Call>(call: &C, costs: &Costs) -> Vec<(C::Method, f64)> {
    let mut methods = Vec::new();
    let note = &mut |method, cost| methods.push((method, cost));
    call.offer(&mut Planner::new(call.ceiling(), Goal::Product).surveying(costs, note));
    methods
}

fn methods<C: Call>(call: &C) -> Vec<C::Method> {
    survey(call, Costs::of(call.ceiling())).into_iter().map(|(method, _)| method).collect()
}

impl<C: Call> Timed for C {
    fn choice(&self) -> usize {
        let choice = format!("{:?}", self.plan().choice());
        let place = methods(self).iter().position(|method| format!("{method:?}") == choice);
        place.expect("a survey passes over no method")
    }

    fn name(&self, method: usize) -> String {
        format!("{:?}", methods(self)[method])
    }

    fn estimates(&self, costs: &Costs) -> Vec<f64> {
        survey(self, costs).into_iter().map(|(_, cost)| cost).collect()
    }

    fn time(&mut self, method: usize, count: u32) -> f64 {
        let method = methods(self)[method];
        let start = Instant::now();
        for _ in 0..count {
            black_box(self.run(black_box(method)).expect("the product fits"));
        }
        start.elapsed().as_secs_f64() * 1e9 / f64::from(count)
    }
}

/// Each method's best time, as they take turns. One that is far behind has no more turns.
fn race(call: &mut dyn Timed, methods: &[usize], rounds: usize) -> Vec<f64> {
    const SAMPLE_NANOSECONDS: f64 = 2e5;
    let mut best: Vec<_> = methods.iter().map(|&method| call.time(method, 1)).collect();
    for _ in 0..rounds {
        let least = best.iter().copied().fold(f64::INFINITY, f64::min);
        for (best, &method) in best.iter_mut().zip(methods) {
            if *best < (4.0 * least).max(1e6) {
                // The second sample finds the cache and the allocator as this method leaves them.
                for _ in 0..2 {
                    *best = best.min(call.time(method, (SAMPLE_NANOSECONDS / *best) as u32 + 1));
                }
            }
        }
    }
    best
}
