//! Products by the definition.

use core::array::from_fn;
use core::iter::zip;

use super::sums::chain;
use super::{accumulate, accumulate_limb};

/// Calls `work` with `width`, which is a constant there if it is small. Loops over so few limbs are then unrolled.
#[inline(always)]
pub fn by_width<T>(width: usize, work: impl FnOnce(usize) -> T) -> T {
    match width {
        1 => work(1),
        2 => work(2),
        3 => work(3),
        4 => work(4),
        _ => work(width),
    }
}

/// Adds x·y to `sum`, which has at least as many limbs as both.
#[inline(always)]
pub fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    // Four rows at a time share the loads and stores of the sum. More would not stay in registers.
    let (blocks, rest) = x.as_chunks::<4>();
    for (i, &block) in blocks.iter().enumerate() {
        add_rows(&mut sum[4 * i..], block, y);
    }
    let sum = &mut sum[4 * blocks.len()..];
    match *rest {
        [a] => add_rows(sum, [a], y),
        [a, b] => add_rows(sum, [a, b], y),
        [a, b, c] => add_rows(sum, [a, b, c], y),
        _ => {}
    }
}

#[inline(always)]
fn add_rows<const N: usize>(sum: &mut [u64], x: [u64; N], y: &[u64]) {
    let (under, above) = sum.split_at_mut(y.len());
    let mut pending = [0_u64; N];
    for (sum, limb) in zip(under, y) {
        // Two unbroken chains of carries, for the low halves and for the high ones, keep each in the processor's flag.
        let products = x.map(|x| limb.carrying_mul(x, 0));
        let mut carry = false;
        for (pending, (low, _)) in zip(&mut pending, products) {
            (*pending, carry) = pending.carrying_add(low, carry);
        }
        let top = products[N - 1].1 + u64::from(carry);
        (*sum, carry) = sum.overflowing_add(pending[0]);
        for j in 1..N {
            (pending[j - 1], carry) = pending[j].carrying_add(products[j - 1].1, carry);
        }
        pending[N - 1] = top + u64::from(carry);
    }
    accumulate::<false>(above, &pending);
}

/// Adds to `sum` the products of the integers in `rising`, from the first on, by those in `falling`, from the last on.
/// Each has `width` limbs, and the sum has one more than two of them.
#[inline]
pub fn add_products(sum: &mut [u64], rising: &[u64], falling: &[u64], width: usize) {
    by_width(
        width,
        #[inline(always)]
        |width| {
            let sum = &mut sum[..=2 * width];
            for (x, y) in zip(rising.chunks_exact(width), falling.rchunks_exact(width)) {
                add_product(sum, x, y);
            }
        },
    );
}

/// Adds a multiple of some limbs to `sum`, which is no shorter, or subtracts it if `NEGATE`. It wraps around.
#[inline(always)]
pub fn accumulate_multiple<const NEGATE: bool>(
    sum: &mut [u64],
    limbs: impl ExactSizeIterator<Item = u64>,
    factor: u64,
) {
    let (under, above) = sum.split_at_mut(limbs.len());
    let carry = chain_multiple::<NEGATE>(under, limbs, factor);
    accumulate_limb(NEGATE, above, carry);
}

/// [`accumulate_multiple`] for as many limbs as the sum has. It gives what is carried out, or borrowed.
#[inline(always)]
pub(super) fn chain_multiple<const NEGATE: bool>(
    sum: &mut [u64],
    mut limbs: impl Iterator<Item = u64>,
    factor: u64,
) -> u64 {
    let (runs, rest) = sum.as_chunks_mut::<4>();
    let mut carry = 0;
    for run in runs {
        carry =
            run_multiple::<NEGATE, 4>(run, from_fn(|_| limbs.next().unwrap_or(0)), factor, carry);
    }
    for (sum, limb) in zip(rest, limbs) {
        carry = run_multiple::<NEGATE, 1>(core::array::from_mut(sum), [limb], factor, carry);
    }
    carry
}

#[inline(always)]
fn run_multiple<const NEGATE: bool, const N: usize>(
    sum: &mut [u64; N],
    limbs: [u64; N],
    factor: u64,
    mut high: u64,
) -> u64 {
    let products = limbs.map(|limb| limb.carrying_mul(factor, 0));
    let mut carry = false;
    let mut multiple = [0; N];
    for (limb, (low, next)) in zip(&mut multiple, products) {
        (*limb, carry) = low.carrying_add(high, carry);
        high = next;
    }
    high + u64::from(carry) + u64::from(chain::<NEGATE>(sum, multiple, false))
}

/// Sets x to x·factor + carry, and gives what that carries out.
#[inline]
pub fn scale(x: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for limb in x {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}
