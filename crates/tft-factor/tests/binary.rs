//! Roots and factors over binary fields, against a sieve and products of known factors.

use std::collections::HashMap;

use fastrand::Rng;
use tft_factor::{factor, is_irreducible, roots};
use tft_poly::{BinaryField, from_roots, mul};

/// Monic irreducible factors, in ascending order, each as often as it divides.
type Factors = Vec<Vec<u64>>;

fn element_product(x: u64, y: u64, m: u64) -> u64 {
    (0..m.ilog2()).rev().fold(0, |sum, i| (sum << 1).min(sum << 1 ^ m) ^ ((y >> i & 1) * x))
}

fn product(f: &[u64], g: &[u64], m: u64) -> Vec<u64> {
    let mut product = vec![0; f.len() + g.len() - 1];
    for (i, j) in (0..f.len()).flat_map(|i| (0..g.len()).map(move |j| (i, j))) {
        product[i + j] ^= element_product(f[i], g[j], m);
    }
    product
}

fn monic(degree: u32, order: u64) -> impl Iterator<Item = Vec<u64>> {
    (0..order.pow(degree))
        .map(move |number| (0..degree).map(|i| number / order.pow(i) % order).chain([1]).collect())
}

/// The factors of every monic polynomial up to a degree. One that no earlier product has reached is irreducible.
fn sieve(most: u32, m: u64) -> HashMap<Vec<u64>, Factors> {
    let mut known = HashMap::from([(vec![1], Factors::new())]);
    let mut short = vec![vec![1]];
    for f in (1..=most).flat_map(|degree| monic(degree, 1 << m.ilog2())) {
        if known.contains_key(&f) {
            continue;
        }
        short.retain(|g| g.len() + f.len() - 2 <= most as usize);
        // Products join the list as it is read, which gives the powers of f.
        let mut next = 0;
        while let Some(g) = short.get(next) {
            next += 1;
            let multiple = product(&f, g, m);
            let mut factors = [&known[g][..], std::slice::from_ref(&f)].concat();
            factors.sort();
            if multiple.len() - 1 <= most as usize {
                known.insert(multiple.clone(), factors);
                short.push(multiple);
            }
        }
    }
    known
}

fn factors(field: &BinaryField, f: &[u64]) -> Factors {
    let found = factor(field, f).unwrap().factors;
    let mut all = Factors::from_iter(found.into_iter().flat_map(|(g, times)| vec![g; times]));
    all.sort();
    all
}

fn all_roots(field: &BinaryField, f: &[u64]) -> Vec<u64> {
    roots(field, f).unwrap().into_iter().flat_map(|(root, times)| vec![root; times]).collect()
}

#[test]
fn every_polynomial_over_tiny_fields() {
    for (m, most) in [(0b11, 9), (0b111, 6), (0b1_0011, 3)] {
        let field = &BinaryField::new(m.into()).unwrap();
        let known = sieve(most, m);
        assert_eq!(known.len(), (0..=most).map(|degree| 1 << (degree * m.ilog2())).sum());
        for (f, expected) in known {
            assert_eq!(factors(field, &f), expected);
            assert_eq!(is_irreducible(field, &f).unwrap(), expected.len() == 1);
            assert!(
                all_roots(field, &f)
                    .into_iter()
                    .eq(expected.iter().filter(|g| g.len() == 2).map(|g| g[0]))
            );
        }
    }
}

#[test]
fn products_of_known_factors() {
    let random = &mut Rng::with_seed(1);
    for m in [0x11d, 0x1_002d, 0x1_0000_008d, 1 << 64 | 0x1b] {
        let field = &BinaryField::new(m).unwrap();
        let largest = u64::MAX >> (64 - field.degree());
        let mut expected = Factors::new();
        for (degree, times) in [(2, 1), (2, 4), (3, 3), (7, 1), (7, 2), (20, 1)] {
            let candidate =
                || (0..degree).map(|_| random.u64(..=largest)).chain([1]).collect::<Vec<_>>();
            let g = std::iter::repeat_with(candidate)
                .find(|g| is_irreducible(field, g).unwrap())
                .unwrap();
            expected.extend(vec![g; times]);
        }
        let mut points = Vec::from_iter((0..400).map(|_| random.u64(..=largest)));
        points.extend([0, 0, 1, points[0]]);
        points.sort_unstable();
        let f = expected
            .iter()
            .fold(from_roots(field, &points).unwrap(), |f, g| mul(field, &f, g).unwrap());
        expected.extend(points.iter().map(|&root| vec![root, 1]));
        expected.sort();
        assert_eq!(all_roots(field, &f), points);
        assert_eq!(factors(field, &f), expected);
    }
}
