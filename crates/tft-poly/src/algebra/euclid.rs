//! Euclid's algorithm, one division at a time.

use alloc::vec::Vec;

use crate::error::Result;

/// An earlier polynomial and a later one: two remainders, or their cofactors of one operand.
pub type Successive<V> = [Vec<V>; 2];

/// The arithmetic that Euclid's algorithm is written in.
pub trait Euclidean<V> {
    /// The quotient and the trimmed remainder of a trimmed `a` by a trimmed `b` that is neither 0 nor longer.
    fn divide_trimmed(&self, a: &[V], b: &[V]) -> Result<[Vec<V>; 2]>;

    /// Takes a·b from `f`.
    fn subtract_product(&self, f: &mut Vec<V>, a: &[V], b: &[V]) -> Result<()>;

    /// Moves on by one remainder, with each pair of `cofactors`, and gives the quotient. The later remainder is not 0.
    fn euclid_step(
        &self,
        remainders: &mut Successive<V>,
        cofactors: &mut [Successive<V>],
    ) -> Result<Vec<V>> {
        let mut quotient = Vec::new();
        if remainders[0].len() >= remainders[1].len() {
            [quotient, remainders[0]] = self.divide_trimmed(&remainders[0], &remainders[1])?;
        }
        remainders.reverse();
        for pair in cofactors {
            let [earlier, later] = pair;
            self.subtract_product(earlier, &quotient, later)?;
            pair.reverse();
        }
        Ok(quotient)
    }

    /// Goes on to the first cofactor that outgrows its remainder, and gives that.
    fn outgrowing_cofactor(
        &self,
        mut remainders: Successive<V>,
        mut cofactors: Successive<V>,
    ) -> Result<Vec<V>> {
        while remainders[1].len() >= cofactors[1].len() {
            self.euclid_step(&mut remainders, core::slice::from_mut(&mut cofactors))?;
        }
        let [_, later] = cofactors;
        Ok(later)
    }
}
