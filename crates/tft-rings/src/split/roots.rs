//! Roots of unity at any angle, each within a stated distance of the true one.
//!
//! Node k is a residue modulo x^N − point(k), whose angle is k with its bits reversed. Its four
//! grandchildren have the points w, −w, iw and −iw, where w is point(4k).

use core::f64::consts::TAU;

/// The node whose point is i.
pub const RIGHT_ANGLE: usize = 2;

/// In units of 2^−53. Each part of an entry of [`CIRCLE`] is rounded once, from 57 right bits.
pub const TABLE_ERROR: f64 = 0.8;

/// That, the rounding of the last sum, and six roundings in a correction of at most π/256.
pub const ROOT_ERROR: f64 = 1.6;

/// The powers w, w² and w³ of four nodes, each as its real parts and then its imaginary ones.
pub type Twiddles = [[[f64; 4]; 2]; 3];

/// How many nodes [`TABLE`] has: all that a row of 1,024 reals meets.
pub const TABULATED: usize = 384;

/// Room for the twiddles of a tile's 1, 4, 16 and 64 nodes.
pub const MADE_GROUPS: usize = 1 + 1 + 4 + 16;

/// The angles of the first 64 nodes' twiddles are all in [`CIRCLE`].
pub static TABLE: [Twiddles; TABULATED / 4] = tabulate!([[[0.0; 4]; 2]; 3]; _, |group| {
    tabulate!([[0.0; 4]; 2]; 3, |power| {
        let w = tabulate!([0.0; 2]; 4, |lane| twiddle(4 * (4 * group + lane), power));
        [[w[0][0], w[1][0], w[2][0], w[3][0]], [w[0][1], w[1][1], w[2][1], w[3][1]]]
    })
});

/// The sines of the 256ths of a turn.
static CIRCLE: [f64; 256] = {
    let quarter = tabulate!(0.0; 65, |k| fixed_sine(k as i128, 8) as f64 / (1_u64 << 62) as f64);
    tabulate!(0.0; 256, |k| {
        let sine = quarter[if k % 128 > 64 { 128 - k % 128 } else { k % 128 }];
        if k < 128 { sine } else { -sine }
    })
};

/// 2^62 times the sine of k/2^bits of a turn, within 32, for up to a quarter of one.
pub const fn fixed_sine(k: i128, bits: u32) -> i128 {
    const PI: i128 = 0xc90f_daa2_2168_c235;
    let angle = (k * PI) >> (bits - 1);
    let square = (angle * angle) >> 62;
    let mut term = angle;
    let mut sum = 0;
    let mut n = 1;
    while term != 0 {
        (sum, term, n) = (sum + term, -((term * square) >> 62) / ((n + 1) * (n + 2)), n + 2);
    }
    sum
}

/// The root at `angle`/2^64 of a turn.
#[inline(always)]
pub const fn root(angle: u64) -> [f64; 2] {
    let nearest = angle.wrapping_add(1 << 55) >> 56;
    let cos = CIRCLE[(nearest as usize + 64) % 256];
    let sin = CIRCLE[nearest as usize];
    let x = angle.wrapping_sub(nearest << 56).cast_signed() as f64 * (TAU / (1_u128 << 64) as f64);
    let square = x * x;
    // The cosine of the rest less 1, and its sine. Their next terms are below 2^−66.
    let less = square * (-0.5 + square * (1.0 / 24.0 - square * (1.0 / 720.0)));
    let rest = x + x * square * (-1.0 / 6.0 + square * (1.0 / 120.0 - square * (1.0 / 5040.0)));
    [cos + (cos * less - sin * rest), sin + (sin * less + cos * rest)]
}

/// point(index)^(power + 1)
const fn twiddle(index: usize, power: usize) -> [f64; 2] {
    root((index as u64).reverse_bits().wrapping_mul(power as u64 + 1))
}
