//! Cutting an operand by magnitude.

use super::dyadic::{Dyadic, LEAST_EXPONENT, Real};
use crate::job::real;
use crate::tuning::{ACCURATE_BIT, ACCURATE_TERM};

/// Terms are sorted into classes whose top bits lie within this many places.
const CLASS_BITS: i32 = 32;

const CLASSES: usize = ((f64::MAX_EXP + 1 - LEAST_EXPONENT) / CLASS_BITS) as usize + 1;

/// The terms of an operand that are in a run of classes. They are integers times one power of two.
#[derive(Clone, Copy)]
pub struct Band {
    /// How many terms it has.
    pub count: usize,
    /// Every term is a multiple of 2^this.
    pub exponent: i32,
    /// The least and the greatest `top` of a term.
    tops: [i32; 2],
}

impl Band {
    pub const EMPTY: Self = Self { count: 0, exponent: i32::MAX, tops: [i32::MAX, i32::MIN] };

    /// The width of its integers.
    pub fn bits(self) -> u64 {
        if self.count == 0 { 0 } else { (self.tops[1] - self.exponent) as u64 }
    }

    #[inline]
    pub fn contains(self, x: Dyadic) -> bool {
        x.magnitude != 0 && (self.tops[0]..=self.tops[1]).contains(&x.top())
    }

    /// Writes the magnitude of a term's integer to zeros that hold it, unless it is outside the band.
    #[inline]
    pub fn write(self, x: Dyadic, limbs: &mut [u64]) {
        if self.contains(x) {
            let place = (x.exponent - self.exponent) as usize;
            let shifted = x.magnitude << (place % 64);
            let overflow = (x.magnitude >> 64) << (place % 64) >> 64;
            let own = [shifted as u64, (shifted >> 64) as u64, overflow as u64];
            limbs[place / 64..].iter_mut().zip(own).for_each(|(limb, bits)| *limb = bits);
        }
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            exponent: self.exponent.min(other.exponent),
            tops: [self.tops[0].min(other.tops[0]), self.tops[1].max(other.tops[1])],
        }
    }
}

/// An operand's nonzero terms, by class.
pub struct Census([Band; CLASSES]);

impl Census {
    pub fn of<T: Real>(values: &[T]) -> Self {
        let mut classes = [Band::EMPTY; CLASSES];
        // Neighbours are mostly of one class, which then stays in registers.
        let mut class = 0;
        let mut run = Band::EMPTY;
        for x in values.iter().map(|x| x.dyadic()).filter(|x| x.magnitude != 0) {
            let own = ((x.top() - LEAST_EXPONENT) / CLASS_BITS) as usize;
            if own != class {
                classes[class] = run;
                (class, run) = (own, classes[own]);
            }
            run = run.union(Band { count: 1, exponent: x.exponent, tops: [x.top(); 2] });
        }
        classes[class] = run;
        Self(classes)
    }

    /// How many terms are not 0.
    pub fn count(&self) -> usize {
        self.0.iter().map(|class| class.count).sum()
    }

    /// The band that is best multiplied as integers, in a product of `len` coefficients, if each term
    /// outside it meets `reach` others by the definition.
    pub fn cheapest_band(&self, len: usize, reach: f64) -> Band {
        let count = self.count();
        let cost = |band: &Band| {
            ACCURATE_BIT * band.bits() as f64 * real(len)
                + ACCURATE_TERM * reach * real(count - band.count)
        };
        let from = |first: usize| {
            self.0[first..].iter().filter(|class| class.count > 0).scan(
                Band::EMPTY,
                |band, class| {
                    *band = band.union(*class);
                    Some(*band)
                },
            )
        };
        let bands = (0..CLASSES).filter(|&first| self.0[first].count > 0).flat_map(from);
        bands.min_by(|x, y| cost(x).total_cmp(&cost(y))).unwrap_or(Band::EMPTY)
    }
}
