//! Linear combinations of runs modulo any word: the steps of Garner's recombination.

use super::Modulus;
use crate::InstructionSet;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::arithmetic::{Float, Modular, Montgomery, Shoup};
use crate::vector::*;

/// Sets `x` to c·x + Σ cᵢ·yᵢ mod m, for at most three `terms` (cᵢ, yᵢ), each as long as `x`.
/// The multipliers are canonical, and the runs hold any words.
pub fn combine(m: Modulus, c: u64, x: &mut [u64], terms: &[(u64, &[u64])]) {
    combine_within(InstructionSet::best(), m, c, x, terms);
}

fn combine_within(
    ceiling: InstructionSet,
    m: Modulus,
    c: u64,
    x: &mut [u64],
    terms: &[(u64, &[u64])],
) {
    macro_rules! first_of {
        ($($arithmetic:ty),*) => {$(
            if let Some(a) = Lanes::within(ceiling).and_then(|lanes| <$arithmetic>::new(lanes, m.get())) {
                return on_vectors(a, c, x, terms);
            }
        )*};
    }
    #[cfg(target_arch = "x86_64")]
    first_of!(Shoup<Ifma, true>, Shoup<Avx512<u64>, true>, Montgomery<Avx512<u64>>, Float<Avx2<u64>>);
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    first_of!(Float<Neon<u64>>);
    first_of!(Shoup<Portable<u64>, true>, Montgomery<Portable<u64>>);

    // An even modulus that fills the word suits neither Shoup nor Montgomery.
    for (i, x) in x.iter_mut().enumerate() {
        let add = |sum, &(c, y): &(u64, &[u64])| {
            m.reduce(u128::from(sum) + u128::from(c) * u128::from(y[i]))
        };
        *x = terms.iter().fold(m.mul(c, *x), add);
    }
}

fn on_vectors<A: Modular<Lanes: Lanes<Elem = u64>>>(
    arithmetic: A,
    c: u64,
    x: &mut [u64],
    terms: &[(u64, &[u64])],
) {
    enter!(arithmetic, |a| {
        let own = a.constant(c);
        let mut multipliers = [own; 3];
        for (multiplier, term) in multipliers[..terms.len()].iter_mut().zip(terms) {
            *multiplier = a.constant(term.0);
        }
        for (i, x) in x.chunks_mut(A::LANES).enumerate() {
            let mut sum = a.mul(a.admit(a.load(x)), own);
            for (&multiplier, (_, y)) in multipliers.iter().zip(terms) {
                sum = a.narrow(a.add(sum, a.mul(a.admit(a.load(&y[i * A::LANES..])), multiplier)));
            }
            a.store(x, a.export(sum));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_arithmetic_agrees_with_division() {
        let moduli = [0, 1, 12, 14, 32, 50, 62, 63].map(|bit| 1_u64 << bit);
        let moduli = moduli
            .into_iter()
            .flat_map(|m| [m.saturating_sub(17), m - 1, m, m + 1])
            .chain([!1, !0]);
        for m in moduli.filter(|&m| m > 0) {
            let y: [u64; 11] =
                [0, 1, m - 1, m, m / 2, !0, !0 - m, 1 << 50, 1 << 52, m.wrapping_mul(4), 7];
            let z: [u64; 11] = core::array::from_fn(|i| y[10 - i]);
            for set in InstructionSet::available() {
                for c in [0, m / 2, m - 1] {
                    let mut x = y;
                    combine_within(set, Modulus::new(m), c, &mut x, &[(m - 1, &z), (m / 3, &y)]);
                    let term = |c: u64, y: u64| u128::from(c) * u128::from(y) % u128::from(m);
                    let sum = |i: usize| term(c, y[i]) + term(m - 1, z[i]) + term(m / 3, y[i]);
                    assert_eq!(
                        x,
                        core::array::from_fn(|i| (sum(i) % u128::from(m)) as u64),
                        "{m} on {set}"
                    );
                }
            }
        }
    }
}
