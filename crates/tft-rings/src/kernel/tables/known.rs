//! The tables of a prime that is known at compile time.
//!
//! rustc interprets this code in every user's build. There one `%` is far quicker than the steps and
//! calls of a [`Modulus`].

use super::{Points, ROOTS, Row, SEEDS, Tables};
use crate::kernel::GROUP_LEVELS;
use crate::word::Modulus;

/// How an arithmetic holds its multipliers.
#[derive(Clone, Copy)]
pub enum Encoding {
    /// As `Shoup` does, with a radix of this many bits.
    Shoup(u32),
    /// As `Float` does.
    #[allow(dead_code, reason = "some targets have the portable lanes only")]
    Float,
}

impl Encoding {
    const fn shift(self) -> u32 {
        if let Self::Shoup(bits) = self { bits } else { 0 }
    }

    const fn seed(self, w: u128, p: u128) -> u64 {
        match self {
            Self::Shoup(bits) => ((w << bits) % p) as u64,
            Self::Float if w > p / 2 => (w as f64 - p as f64).to_bits(),
            Self::Float => (w as f64).to_bits(),
        }
    }

    /// The value and the companion.
    const fn twiddle(self, w: u128, p: u128) -> (u64, u64) {
        match self {
            Self::Shoup(bits) => (w as u64, ((w << bits) / p) as u64),
            Self::Float => {
                let seed = self.seed(w, p);
                (seed, (f64::from_bits(seed) * (1.0 / p as f64)).to_bits())
            }
        }
    }
}

/// Entry k is the power of `root` of order 2^(k + 1), or 1 where there is none.
const fn powers(p: u128, mut root: u128, two_adicity: u32) -> [u128; ROOTS] {
    let mut roots = [1; ROOTS];
    let mut k = two_adicity as usize;
    while k > 0 {
        k -= 1;
        (roots[k], root) = (root, root * root % p);
    }
    roots
}

/// Entry i is the twiddle of node i·2^level.
const fn twiddles<const N: usize>(p: u128, roots: &[u128; ROOTS], mut level: usize) -> [u128; N] {
    let mut row = [1; N];
    let mut i = 1;
    let mut half = 1;
    while i < N {
        level += 1;
        let root = roots[level];
        let end = 2 * half;
        while i < end {
            row[i] = row[i - half] * root % p;
            i += 1;
        }
        half = end;
    }
    row
}

// Constant functions cannot be generic over the word.
macro_rules! known_tables {
    ($word:ty) => {
        impl Tables<$word> {
            /// What [`Self::fill`] makes.
            // Else it would be compiled to machine code, which nothing calls.
            #[inline]
            pub const fn known(p: Modulus, root: u64, two_adicity: u32, form: Encoding) -> Self {
                let inverse = p.pow(root, p.get() - 2);
                let p = p.get() as u128;
                let points = [
                    Points::<$word>::known(p, &powers(p, root as u128, two_adicity), form),
                    Points::<$word>::known(p, &powers(p, inverse as u128, two_adicity), form),
                ];
                let mut scales = Self::BLANK.scales;
                let mut k = 0;
                let mut power = (1 << form.shift()) % p;
                while k < scales.len() {
                    scales[k] = form.seed(power, p) as $word;
                    (power, k) = ((power + power % 2 * p) / 2, k + 1);
                }
                Self { points, scales }
            }
        }

        impl Points<$word> {
            const fn known(p: u128, roots: &[u128; ROOTS], form: Encoding) -> Self {
                let mut seeds = [[0; SEEDS]; GROUP_LEVELS];
                let mut level = 0;
                while level < GROUP_LEVELS {
                    let row = twiddles::<SEEDS>(p, roots, level);
                    let mut i = 0;
                    while i < SEEDS {
                        seeds[level][i] = form.seed(row[i], p) as $word;
                        i += 1;
                    }
                    level += 1;
                }
                let first = Row::<$word, _>::known(p, &twiddles(p, roots, 0), form);
                Self { roots: Row::<$word, _>::known(p, roots, form), seeds, first }
            }
        }

        impl<const N: usize> Row<$word, N> {
            const fn known(p: u128, units: &[u128; N], form: Encoding) -> Self {
                let mut row = Self::BLANK;
                let mut i = 0;
                while i < N {
                    let (value, companion) = form.twiddle(units[i], p);
                    (row.values[i], row.companions[i]) = (value as $word, companion as $word);
                    i += 1;
                }
                row
            }
        }
    };
}

known_tables!(u32);
known_tables!(u64);
