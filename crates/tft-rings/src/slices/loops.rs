//! The loops of short jobs, written once over any [`Packets`]. All values are canonical.

use core::array::from_fn;
use core::iter::zip;
use core::slice::from_mut;

use super::packets::{MAX_WIDTH, Packets};

/// How many points are worked on side by side: eight vectors of AVX2, whose products hide each
/// other's latency.
pub const POINT_BLOCK: usize = 64;

/// The weights of a recurrence start with this many zeros, for the lanes that reach past them.
pub const PADDING: usize = MAX_WIDTH - 1;

/// `Elementwise`, in tft-poly, tells what each does.
pub trait Loops<E> {
    fn scale(&self, x: &mut [E], factor: &E);
    fn multiply(&self, x: &mut [E], factors: &[E]);
    fn add_multiple(&self, x: &mut [E], y: &[E], factor: &E);
    fn running_products(&self, x: &mut [E]);
    fn recur(&self, x: &mut [E], plain: &[E], scaled: &[E], scales: &[E]);
    /// `falling` is zeros that hold the padding, and then the terms of `x` in reverse.
    fn recur_squares(&self, x: &mut [E], falling: &mut [E], c: &E);
    fn horner(&self, points: &mut [E], f: &[E]);
    fn power_sums(&self, sums: &mut [E], points: &[E], weights: &[E]);
    /// Takes the constant terms of monic linear factors.
    fn expand(&self, constants: &mut [E], one: &E);
}

/// Runs a block on a copy of the arithmetic, compiled for its instruction set.
macro_rules! on_lanes {
    ($arithmetic:expr, |$a:ident| $body:expr) => {{
        let $a = *$arithmetic;
        $a.enter(
            #[inline(always)]
            move || $body,
        )
    }};
}

impl<E: Clone, A: Packets<E>> Loops<E> for A {
    fn scale(&self, x: &mut [E], factor: &E) {
        if x.len() < A::WIDTH && A::WIDTH > 1 {
            return self.single().scale(x, factor);
        }
        on_lanes!(self, |a| {
            let w = a.splat(factor);
            let companion = a.companion(&w);
            update(
                a,
                x,
                #[inline(always)]
                |x, _| a.mul(&x, &w, &companion),
            );
        });
    }

    fn multiply(&self, x: &mut [E], factors: &[E]) {
        let len = x.len().min(factors.len());
        if len < A::WIDTH && A::WIDTH > 1 {
            return self.single().multiply(x, factors);
        }
        on_lanes!(self, |a| update(
            a,
            &mut x[..len],
            #[inline(always)]
            |x, i| product(a, &x, &a.load(&factors[i..]))
        ));
    }

    fn add_multiple(&self, x: &mut [E], y: &[E], factor: &E) {
        let len = x.len().min(y.len());
        if len < A::WIDTH && A::WIDTH > 1 {
            return self.single().add_multiple(x, y, factor);
        }
        on_lanes!(self, |a| {
            let w = a.splat(factor);
            let companion = a.companion(&w);
            update(
                a,
                &mut x[..len],
                #[inline(always)]
                |x, i| a.add(a.mul(&a.load(&y[i..]), &w, &companion), &x),
            );
        });
    }

    fn running_products(&self, x: &mut [E]) {
        // Several runs at once hide the latency of each product.
        let a = self.single();
        let run = x.len().div_ceil(4).max(1);
        for i in 1..run {
            for j in (i..x.len()).step_by(run) {
                let next = product(a, &a.splat(&x[j - 1]), &a.splat(&x[j]));
                a.store(&mut x[j..], next);
            }
        }
        for start in (run..x.len()).step_by(run) {
            let (earlier, later) = x.split_at_mut(start);
            let len = run.min(later.len());
            self.scale(&mut later[..len], &earlier[start - 1]);
        }
    }

    /// What the terms before a packet add to it is vector work. Only the rest waits for each term.
    fn recur(&self, x: &mut [E], plain: &[E], scaled: &[E], scales: &[E]) {
        on_lanes!(self, |wide| {
            let a = wide.single();
            let [mut far_plain, mut far_scaled] =
                [(); 2].map(|()| from_fn::<E, MAX_WIDTH, _>(|_| a.zero()));
            for start in (0..x.len()).step_by(A::WIDTH) {
                for (far, weights) in [(&mut far_plain, plain), (&mut far_scaled, scaled)] {
                    if weights.len() > PADDING {
                        wide.store(far, weighted(wide, &x[..start], weights));
                    }
                }
                for (k, lane) in zip(start..x.len(), (0..A::WIDTH).rev()).filter(|&(k, _)| k > 0) {
                    let mut term = a.splat(&x[k]);
                    if plain.len() > PADDING {
                        term = a.add(term, &a.splat(&far_plain[lane]));
                        term = add_weighted(a, term, &x[start..k], plain);
                    }
                    if scaled.len() > PADDING {
                        let sum = add_weighted(a, a.splat(&far_scaled[lane]), &x[start..k], scaled);
                        term = a.add(term, &product(a, &sum, &a.splat(&scales[k])));
                    }
                    a.store(&mut x[k..], term);
                }
            }
        });
    }

    fn recur_squares(&self, x: &mut [E], falling: &mut [E], c: &E) {
        on_lanes!(self, |wide| {
            let a = wide.single();
            let top = falling.len() - 1;
            let (c, mut far) = (a.splat(c), from_fn::<E, MAX_WIDTH, _>(|_| a.zero()));
            for start in (0..x.len()).step_by(A::WIDTH) {
                // A product with a term below `half` comes twice. Those not yet known count as 0 here.
                let half = if start < 2 * A::WIDTH { 1 } else { start / 2 };
                if half > 1 {
                    wide.store(
                        &mut far,
                        wide.dots(
                            &x[1..half],
                            &falling[top + 2 - start - A::WIDTH..top + half - start],
                        ),
                    );
                }
                for (k, lane) in zip(start..x.len(), (0..A::WIDTH).rev()).filter(|&(k, _)| k > 0) {
                    let near = if half > 1 { &x[start..k] } else { &[] };
                    let twice = add_weighted(a, a.splat(&far[lane]), near, &falling[..top]);
                    let middle = &x[half..k + 1 - half];
                    let sum = add_weighted(
                        a,
                        a.add(twice.clone(), &twice),
                        middle,
                        &falling[..top + 1 - half],
                    );
                    let term = a.add(product(a, &sum, &c), &a.splat(&x[k]));
                    a.store(&mut x[k..], term);
                    falling[top - k] = x[k].clone();
                }
            }
        });
    }

    fn horner(&self, points: &mut [E], f: &[E]) {
        on_lanes!(self, |a| {
            for points in points.chunks_mut(POINT_BLOCK) {
                let mut lanes = Lanes::new(a, points, &[]);
                for c in f.iter().rev() {
                    let c = a.splat(c);
                    lanes.each(
                        #[inline(always)]
                        |_, product| a.add(product, &c),
                    );
                }
                let mut values: [E; POINT_BLOCK] = from_fn(|_| a.zero());
                zip(values.chunks_mut(A::WIDTH), lanes.values).for_each(
                    #[inline(always)]
                    |(out, packet)| a.store(out, packet),
                );
                points.swap_with_slice(&mut values[..points.len()]);
            }
        });
    }

    fn power_sums(&self, sums: &mut [E], points: &[E], weights: &[E]) {
        on_lanes!(self, |a| {
            let mut lanes = Lanes::new(a, points, weights);
            let single = a.single();
            for sum in sums {
                let (mut packet, mut parts) =
                    (a.splat(&a.zero()), from_fn::<E, MAX_WIDTH, _>(|_| a.zero()));
                lanes.each(
                    #[inline(always)]
                    |value, product| {
                        packet = a.add(value.clone(), &packet);
                        product
                    },
                );
                a.store(&mut parts, packet);
                let total = parts[1..A::WIDTH]
                    .iter()
                    .fold(single.splat(&parts[0]), |x, y| single.add(x, &single.splat(y)));
                single.store(from_mut(sum), total);
            }
        });
    }

    fn expand(&self, constants: &mut [E], one: &E) {
        on_lanes!(self, |a| {
            // Term j after the top one is in packet j mod `count`, so a shift crosses lanes just once.
            let count = constants.len().div_ceil(A::WIDTH);
            let (mut terms, mut lanes) =
                (packets(a, &[]), from_fn::<E, { MAX_WIDTH + 1 }, _>(|_| one.clone()));
            for (i, w) in constants.iter().enumerate() {
                let w = a.splat(w);
                let companion = a.companion(&w);
                a.store(&mut lanes[1..], terms[count - 1].clone());
                for j in (1..count.min(i + 1)).rev() {
                    terms[j] = a.add(a.mul(&terms[j - 1], &w, &companion), &terms[j]);
                }
                terms[0] = a.add(a.mul(&a.load(&lanes), &w, &companion), &terms[0]);
            }
            for (j, packet) in terms.into_iter().take(count).enumerate() {
                a.store(&mut lanes, packet);
                zip(constants.iter_mut().rev().skip(j).step_by(count), &lanes)
                    .for_each(|(out, term)| out.clone_from(term));
            }
        });
    }
}

#[inline(always)]
fn product<E, A: Packets<E>>(a: A, x: &A::Packet, w: &A::Packet) -> A::Packet {
    a.mul(x, w, &a.companion(w))
}

/// In the last lane, the last weight meets the last of the `earlier` terms. Each lane before it is
/// one term further on.
#[inline(always)]
fn weighted<E, A: Packets<E>>(a: A, earlier: &[E], weights: &[E]) -> A::Packet {
    let len = earlier.len().min(weights.len() - PADDING);
    a.dots(&earlier[earlier.len() - len..], &weights[weights.len() + 1 - A::WIDTH - len..])
}

#[inline(always)]
fn add_weighted<E, A: Packets<E>>(a: A, sum: A::Packet, earlier: &[E], weights: &[E]) -> A::Packet {
    if earlier.is_empty() { sum } else { a.add(sum, &weighted(a, earlier, weights)) }
}

/// Replaces each packet by `map` of it and its position. The last may overlap the one before.
#[inline(always)]
fn update<E, A: Packets<E>>(a: A, x: &mut [E], map: impl Fn(A::Packet, usize) -> A::Packet) {
    let Some(last) = x.len().checked_sub(A::WIDTH) else { return };
    let tail = map(a.load(&x[last..]), last);
    for (i, x) in x[..last.next_multiple_of(A::WIDTH)].chunks_exact_mut(A::WIDTH).enumerate() {
        let packet = map(a.load(x), i * A::WIDTH);
        a.store(x, packet);
    }
    a.store(&mut x[last..], tail);
}

/// Up to a block of elements, with zeros after them.
#[inline(always)]
fn packets<E: Clone, A: Packets<E>>(a: A, x: &[E]) -> [A::Packet; POINT_BLOCK] {
    let (mut padded, zero) = (from_fn::<E, POINT_BLOCK, _>(|_| a.zero()), a.splat(&a.zero()));
    padded[..x.len()].clone_from_slice(x);
    let mut packets = from_fn(|_| zero.clone());
    for (packet, x) in zip(&mut packets, padded.chunks(A::WIDTH)) {
        *packet = a.load(x);
    }
    packets
}

/// A block of points, each with a value that it keeps multiplying.
struct Lanes<E, A: Packets<E>> {
    a: A,
    count: usize,
    points: [A::Packet; POINT_BLOCK],
    companions: [A::Companion; POINT_BLOCK],
    values: [A::Packet; POINT_BLOCK],
}

impl<E: Clone, A: Packets<E>> Lanes<E, A> {
    #[inline(always)]
    fn new(a: A, points: &[E], values: &[E]) -> Self {
        let count = points.len().div_ceil(A::WIDTH);
        let points = packets(a, points);
        let blank = a.companion(&points[0]);
        let mut companions = [blank; POINT_BLOCK];
        for (companion, point) in zip(&mut companions[..count], &points) {
            *companion = a.companion(point);
        }
        Self { a, count, points, companions, values: packets(a, values) }
    }

    /// Replaces each value by `next` of it and of its product by its point.
    #[inline(always)]
    fn each(&mut self, mut next: impl FnMut(&A::Packet, A::Packet) -> A::Packet) {
        for (value, (point, companion)) in
            zip(&mut self.values[..self.count], zip(&self.points, &self.companions))
        {
            *value = next(value, self.a.mul(value, point, companion));
        }
    }
}
