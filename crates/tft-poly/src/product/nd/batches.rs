//! Batches of short products by the definition, with one item in each lane of the vectors.

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter::zip;

use tft_core::internal::terms;
use tft_rings::internal::vectorised;

use super::grid::Grid;
use super::tiles::places;
use super::tiling::Tiling;
use crate::buffers::{collected, filled};
use crate::coefficients::Kind;
use crate::error::Result;
use crate::job::{Job, real};
use crate::method::schoolbook::add_product;
use crate::setting::Setting;
use crate::sizes::MayBe;
use crate::tuning::{BATCH_LANE_TERMS, LONGEST_LANE_ITEM};

/// How many items are taken at a time. Their sums are four vectors of AVX2, which hide the latency of an addition.
const LANES: usize = 16;

/// The product, if its items are many, and so short that this is the quickest way.
pub fn across_lanes<K: Kind + ?Sized>(
    setting: Setting<K>,
    grid: &Grid,
    operands: [&[K::Value]; 2],
) -> Option<Result<Vec<K::Value>>> {
    if !MayBe::<K::Value>::IN_LANES || grid.items() < LANES / 2 {
        return None;
    }
    let tiling = Tiling::new(grid, f64::INFINITY);
    let job = Job::whole(tiling.tile_len(), tiling.filter_len());
    let terms = setting.kind.lane_cost()? * job.pair_count() / real(job.len);
    (terms <= BATCH_LANE_TERMS && job.len <= LONGEST_LANE_ITEM)
        .then(|| multiply(setting, grid, &tiling, operands))
}

fn multiply<K: Kind + ?Sized>(
    Setting { kind, processor, .. }: Setting<K>,
    grid: &Grid,
    tiling: &Tiling,
    operands: [&[K::Value]; 2],
) -> Result<Vec<K::Value>> {
    let mut out = kind.zeros(grid.len)?;
    let tile = tiling.tile(0);
    let sources =
        [collected(places(&tile.gathering.axes))?, collected(places(&tiling.filter_axes()))?];
    let targets = collected(places(&tile.scattering.axes))?;
    let zeros = || from_fn::<_, LANES, _>(|_| kind.zero());
    let mut packets = [filled(zeros(), tile.len)?, filled(zeros(), tiling.filter_len())?];
    for first in (0..grid.items()).step_by(LANES) {
        processor.poll()?;
        // Lanes past the end repeat the last item.
        let starts: [_; LANES] =
            from_fn(|lane| grid.start_of((first + lane).min(grid.items() - 1)));
        for (side, packets) in packets.iter_mut().enumerate() {
            for &[to, from] in &sources[side] {
                zip(&mut packets[to], &starts)
                    .for_each(|(x, start)| x.clone_from(&operands[side][start[side] + from]));
            }
        }
        vectorised(
            processor.set,
            #[inline(always)]
            || {
                for &[to, from] in &targets {
                    let mut sums = zeros();
                    for (x, y) in terms(&packets[0], &packets[1], tile.wanted.start + from) {
                        for lane in 0..LANES {
                            add_product(kind, &mut sums[lane], &x[lane], &y[lane]);
                        }
                    }
                    zip(sums, &starts).for_each(|(sum, start)| out[start[2] + to] = sum);
                }
            },
        );
    }
    Ok(out)
}
