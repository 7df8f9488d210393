//! How much slower the planner's choice is than the best method.

use tft_poly::InstructionSet;
use tft_poly::internal::Costs;

use super::{Timed, jobs, race};
use crate::report::Outcome;

const JOBS: u64 = 400;

/// The most that the choice may cost, over the best.
const LIMIT: f64 = 1.5;

/// A method is not run if its estimate is over this many nanoseconds, and this many times the least.
const HOPELESS: [f64; 2] = [2e7, 20.0];

pub fn run(seed: u64, set: InstructionSet) -> Outcome {
    let mut results = Vec::new();
    let mut timed = 0;
    for job in 0..JOBS {
        jobs::draw(seed.wrapping_mul(JOBS).wrapping_add(job), set, &mut |name, call| {
            let (ratio, best, count) = compare(call, set);
            results.push((
                ratio,
                format!("{name}: {}, against {}", call.name(call.choice()), call.name(best)),
            ));
            timed += count;
        });
    }
    results.sort_by(|x, y| y.0.total_cmp(&x.0));
    for (ratio, job) in &results[..8] {
        println!("{ratio:.2}  {job}");
    }
    let mean = (results.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / JOBS as f64).exp();
    let worst = results[0].0;
    println!(
        "Seed {seed}, {set}: {JOBS} jobs, {timed} methods. The choice over the best: mean {mean:.3}, worst {worst:.2}."
    );
    if worst <= LIMIT { Ok(()) } else { Err(format!("the worst is over {LIMIT}").into()) }
}

/// The choice's time over the best method's, that method, and how many were timed.
fn compare(call: &mut dyn Timed, set: InstructionSet) -> (f64, usize, usize) {
    let choice = call.choice();
    let estimates = call.estimates(Costs::of(set));
    let most =
        HOPELESS[0].max(HOPELESS[1] * estimates.iter().copied().fold(f64::INFINITY, f64::min));
    let others =
        (0..estimates.len()).filter(|&method| method != choice && estimates[method] < most);
    let methods: Vec<_> = [choice].into_iter().chain(others).collect();
    let times = race(call, &methods, 2);
    let best = (0..times.len()).min_by(|&i, &j| times[i].total_cmp(&times[j])).unwrap_or(0);
    // Two rounds are enough to find the best, but the machine's noise shows in them.
    let pair = if times[0] > 1.2 * times[best] {
        race(call, &[choice, methods[best]], 8)
    } else {
        vec![times[0], times[best]]
    };
    ((pair[0] / pair[1]).max(1.0), methods[best], methods.len())
}
