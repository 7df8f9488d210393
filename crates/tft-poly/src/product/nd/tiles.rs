//! Products a tile at a time, by direct sums or by the planner's products in one dimension.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use super::grid::Grid;
use super::tiling::{Tile, Tiling};
use crate::buffers::{filled, gathered, with_capacity};
use crate::coefficients::Kind;
use crate::error::Result;
use crate::job::{Job, real};
use crate::method::requests::Request;
use crate::method::schoolbook;
use crate::plan::Goal;
use crate::plan::costs::Costs;
use crate::product::factor::Factor;
use crate::product::plan::Plan;
use crate::setting::{Setting, Task, sendable};
use crate::sizes::MayBe;
use crate::spectra::Spectra;
use crate::strided::{Stretch, update_box};
use crate::tuning::{
    DIRECT_FILTER, FREE_SCRATCH, LEAST_TILE, SAMPLED_VALUES, TILE_BUFFERS, TILE_OVERHEAD,
    TILE_PASSES, TILES_AT_ONCE, UNCACHED_TILE_BYTES, UNCACHED_TILE_PASSES,
};

/// Some terms as a tile has them, in `len` places.
fn laid_out<'v, V: Clone>(
    source: &'v [V],
    axes: &[Stretch],
    len: usize,
    zero: &V,
) -> Result<Cow<'v, [V]>> {
    let is_dense = axes.iter().map(|axis| axis.len).product::<usize>() == len;
    if is_dense && axes.iter().all(|axis| axis.len == 1 || axis.to == axis.from) {
        return Ok(source[..len].into());
    }
    let mut terms = filled(zero.clone(), len)?;
    update_box(&mut terms, source, axes, &V::clone_from);
    Ok(terms.into())
}

/// Each item as one tile, by a product in one dimension that gives the terms in a range.
#[cfg_attr(not(feature = "complex"), allow(dead_code, reason = "only floats need it"))]
pub fn whole<V: Clone>(
    grid: &Grid,
    [a, b]: [&[V]; 2],
    zero: V,
    multiply: impl Fn(&[V], &[V], Range<usize>) -> Result<Vec<V>>,
) -> Result<Vec<V>> {
    let mut out = filled(zero.clone(), grid.len)?;
    if grid.is_zero {
        return Ok(out);
    }
    let tiling = Tiling::new(grid, f64::INFINITY);
    let (tile, filter_axes) = (tiling.tile(0), tiling.filter_axes());
    for start in (0..grid.items()).map(|item| grid.start_of(item)) {
        let terms = laid_out(&a[start[0]..], &tile.gathering.axes, tile.len, &zero)?;
        let filter = laid_out(&b[start[1]..], &filter_axes, tiling.filter_len(), &zero)?;
        let product = multiply(&terms, &filter, tile.wanted.clone())?;
        update_box(&mut out[start[2]..], &product, &tile.scattering.axes, &V::clone_from);
    }
    Ok(out)
}

/// How a product is cut up, and whether its tiles take direct sums.
struct Scheme {
    tiling: Tiling,
    is_direct: bool,
}

impl Scheme {
    fn cheapest<K: Kind + ?Sized>(
        setting: Setting<K>,
        grid: &Grid,
        [a, b]: [&[K::Value]; 2],
    ) -> Self {
        let costs = &Costs::of(setting.processor.set).other;
        let taps = grid.volume(|job| job.b);
        let term = setting.kind.lane_cost().map(|ratio| ratio * costs.real_term);
        let is_surely_direct = term.is_some() && taps <= DIRECT_FILTER;
        let whole = Tiling::new(grid, f64::INFINITY);
        let is_line = grid.dimensions.len() <= 1;
        if (is_line || whole.tile_len() <= LEAST_TILE / 4)
            && (is_surely_direct || term.is_none() || is_line)
        {
            let is_long = is_surely_direct && whole.tile_len() > LEAST_TILE;
            let tiling = if is_long { Tiling::new(grid, real(LEAST_TILE / taps)) } else { whole };
            return Self { tiling, is_direct: is_surely_direct };
        }
        // The costs need only the sizes of the values.
        let values = [a, b].map(|x| &x[..x.len().min(SAMPLED_VALUES)]);
        let room = grid.len.max(FREE_SCRATCH / size_of::<K::Value>().max(1));
        let mut best = Self { tiling: whole.clone(), is_direct: is_surely_direct };
        let mut least = (true, f64::INFINITY);
        for tiling in Tiling::candidates(grid).chain([whole]) {
            let job = Job::whole(tiling.tile_len(), tiling.filter_len());
            let count = real(tiling.count());
            let is_cached = job.len.saturating_mul(size_of::<K::Value>()) <= UNCACHED_TILE_BYTES;
            let passes = if is_cached { TILE_PASSES } else { UNCACHED_TILE_PASSES };
            let moving = count * (TILE_OVERHEAD + passes * costs.real_pass * real(job.len));
            let direct = term.map(|term| count * term * real(taps) * real(job.len));
            let wanted = tiling.tile(tiling.count() / 2).wanted;
            let job = Job { first: wanted.start, len: wanted.len(), ..job };
            let request = Request { job, values, spectra: &Spectra::None };
            let plan = (!is_surely_direct)
                .then(|| Plan::cheapest(setting, &request, Goal::Factor, f64::INFINITY));
            // Transforming the filter takes half as long as a product by it.
            let planned = plan.flatten().map(|plan| (count + 0.5) * plan.cost);
            for (cost, is_direct) in [(direct, true), (planned, false)] {
                let is_large = job.whole_len().saturating_mul(TILE_BUFFERS) > room;
                if let Some(rank) =
                    cost.map(|cost| (is_large, cost + moving)).filter(|rank| *rank < least)
                {
                    best = Self { tiling: tiling.clone(), is_direct };
                    least = rank;
                }
            }
        }
        best
    }
}

/// The filter of one item, as it multiplies a tile.
enum Filter<'a, K: Kind + ?Sized> {
    /// Each term, with its place.
    Taps(Vec<(usize, K::Value)>),
    Factor(Factor<K, Cow<'a, [K::Value]>>),
}

/// What all tiles of a product share.
struct Work<'a, K: Kind + ?Sized> {
    setting: Setting<'a, K>,
    grid: &'a Grid,
    operands: [&'a [K::Value]; 2],
    scheme: Scheme,
    filter_axes: Vec<Stretch>,
    /// The tile of each item, if that has only one.
    only_tile: Option<Tile>,
}

impl<'a, K: Kind + ?Sized> Work<'a, K> {
    fn filter(&self, item: usize) -> Result<Filter<'a, K>> {
        let tiling = &self.scheme.tiling;
        let source = &self.operands[1][self.grid.start_of(item)[1]..];
        if self.scheme.is_direct {
            let taps = places(&self.filter_axes).map(|[to, from]| (to, source[from].clone()));
            return gathered(taps).map(Filter::Taps);
        }
        let terms =
            laid_out(source, &self.filter_axes, tiling.filter_len(), &self.setting.kind.zero())?;
        let is_shared = self.only_tile.is_none();
        Ok(Filter::Factor(if is_shared {
            Factor::new(self.setting, terms, tiling.tile_len())?
        } else {
            Factor::once(terms)
        }))
    }

    /// The wanted terms of a tile's product by its item's filter.
    fn product(&self, item: usize, tile: &Tile, filter: &Filter<K>) -> Result<Vec<K::Value>> {
        let Setting { kind, processor, .. } = self.setting;
        let source = &self.operands[0][self.grid.start_of(item)[0] + tile.gathering.start..];
        match filter {
            Filter::Taps(taps) if MayBe::<K::Value>::IN_LANES => {
                let margin = self.scheme.tiling.filter_len() - 1;
                let mut terms = filled(kind.zero(), tile.len + 2 * margin + schoolbook::BLOCK)?;
                update_box(&mut terms[margin..], source, &tile.gathering.axes, &Clone::clone_from);
                schoolbook::filter(
                    kind,
                    processor,
                    &terms,
                    taps,
                    margin + tile.wanted.start..margin + tile.wanted.end,
                )
            }
            Filter::Taps(_) => unreachable!("only values that fit lanes have a cost there"),
            Filter::Factor(factor) => {
                let terms = laid_out(source, &tile.gathering.axes, tile.len, &kind.zero())?;
                factor.times(self.setting, &terms, tile.wanted.clone())
            }
        }
    }
}

/// Where each term of a box goes, and where it comes from.
pub fn places(axes: &[Stretch]) -> impl ExactSizeIterator<Item = [usize; 2]> {
    (0..axes.iter().map(|axis| axis.len).product()).map(|mut number: usize| {
        let mut place = [0; 2];
        for axis in axes.iter().rev() {
            zip(&mut place, [axis.to, axis.from])
                .for_each(|(place, step)| *place += number % axis.len * step);
            number /= axis.len;
        }
        place
    })
}

/// The products of some tiles of one item by its `filter`. With no filter, they are the only tiles of some items.
struct Products<'a, K: Kind + ?Sized> {
    work: &'a Work<'a, K>,
    filter: Option<(usize, &'a Filter<'a, K>)>,
    numbers: Range<usize>,
}

impl<K: Kind + ?Sized> Task<K> for Products<'_, K> {
    type Output = Vec<Vec<K::Value>>;

    fn run(self) -> Result<Self::Output> {
        let Self { work, filter, numbers: Range { start, end } } = self;
        let words = (end - start).saturating_mul(work.scheme.tiling.tile_len());
        if end - start > 1 && work.setting.processor.shares(words) {
            let middle = start.midpoint(end);
            let halves = [start..middle, middle..end].map(|numbers| Self { work, filter, numbers });
            let [mut products, later] = work.setting.both(words, halves)?;
            products.extend(later);
            return Ok(products);
        }
        let mut products = with_capacity(end - start)?;
        for number in start..end {
            products.push(match (filter, &work.only_tile) {
                (None, Some(tile)) => work.product(number, tile, &work.filter(number)?)?,
                (Some((item, filter)), _) => {
                    work.product(item, &work.scheme.tiling.tile(number), filter)?
                }
                (None, None) => unreachable!("several tiles share a filter"),
            });
        }
        Ok(products)
    }

    sendable!(K);
}

pub fn multiply<K: Kind + ?Sized>(
    setting: Setting<K>,
    grid: &Grid,
    operands: [&[K::Value]; 2],
) -> Result<Vec<K::Value>> {
    let kind = setting.kind;
    // Asking first refuses an absurd size promptly.
    drop(core::hint::black_box(with_capacity::<K::Value>(grid.len)?));
    let scheme = Scheme::cheapest(setting, grid, operands);
    let only_tile = (scheme.tiling.count() == 1).then(|| scheme.tiling.tile(0));
    let work = &Work {
        setting,
        grid,
        operands,
        filter_axes: scheme.tiling.filter_axes(),
        scheme,
        only_tile,
    };
    let tiling = &work.scheme.tiling;
    if let Some(tile) = &work.only_tile
        && grid.items() == 1
        && tile.wanted.len() == grid.len
        && tile.scattering.axes.iter().all(|axis| axis.to == axis.from)
    {
        return work.product(0, tile, &work.filter(0)?);
    }

    let mut out = kind.zeros(grid.len)?;
    // Threads make several products at a time, which are then added up in one order, so that floats round alike.
    let has_threads = setting.processor.shares(grid.len);
    let at_once =
        if has_threads { (TILES_AT_ONCE * LEAST_TILE / tiling.tile_len()).max(1) } else { 1 };
    let groups = |count: usize| {
        (0..count).step_by(at_once).map(move |first| first..count.min(first + at_once))
    };
    let mut add = |item: usize, Tile { scattering, .. }: &Tile, product: &[K::Value]| {
        let sums = &mut out[grid.start_of(item)[2] + scattering.start..];
        update_box(sums, product, &scattering.axes, &|sum, term| kind.add(sum, term));
    };
    if let Some(tile) = &work.only_tile {
        for items in groups(grid.items()) {
            let products = Products { work, filter: None, numbers: items.clone() }.run()?;
            zip(items, products).for_each(|(item, product)| add(item, tile, &product));
        }
        return Ok(out);
    }
    for item in 0..grid.items() {
        let filter = Some((item, &work.filter(item)?));
        for numbers in groups(tiling.count()) {
            let products = Products { work, filter, numbers: numbers.clone() }.run()?;
            zip(numbers, products)
                .for_each(|(number, product)| add(item, &tiling.tile(number), &product));
        }
    }
    Ok(out)
}
