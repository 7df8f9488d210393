//! Two parties find the difference of their large sets from a few power sums.
//!
//! Alice sends Σ x^k over her set, for k below 2d. Bob takes away his own sums, and all that they share
//! cancels. What is left is a sequence whose recurrence has the other elements as its roots, if there are
//! at most d of them.

use std::collections::HashSet;
use std::time::Instant;

use tft_factor::roots;
use tft_poly::{Error, Fp64, Poly, from_roots, recurrence, series};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

type Set = HashSet<u64>;

/// With f = Π (x − r), f′/f is Σ 1/(x − r), and so the power sums are its series in 1/x.
fn power_sums(field: &Fp64, set: &Set, count: usize) -> Result<Vec<u64>, Error> {
    let f = Poly::new(field, from_roots(field, &Vec::from_iter(set.iter().copied()))?);
    let reversed = |f: &[u64]| Vec::from_iter(f.iter().rev().copied());
    series::div(field, &reversed(&f.derivative()), &reversed(&f), count)
}

/// What only one of them has, or none if the sums are too few to tell. The last two only check the rest.
fn difference(field: &Fp64, own: &Set, received: &[u64]) -> Result<Option<Vec<u64>>, Error> {
    let own_sums = power_sums(field, own, received.len())?;
    let mut sums =
        (Poly::new(field, received.to_vec()) - Poly::new(field, own_sums)).into_coefficients();
    sums.resize(received.len(), 0);
    let polynomial = recurrence::find(field, &sums)?;
    let found = Vec::from_iter(roots(field, &polynomial)?.into_iter().map(|(root, _)| root));
    Ok((found.len() + 1 == polynomial.len() && 2 * polynomial.len() <= sums.len()).then_some(found))
}

/// Two sets of random keys, with so many in common and so many in each alone.
fn sets(common: usize, alone: [usize; 2]) -> [Set; 2] {
    let mut random = fastrand::Rng::with_seed(7);
    let mut keys = |count| Set::from_iter((0..count).map(|_| random.u64(..GOLDILOCKS)));
    let shared = keys(common);
    alone.map(|count| &shared | &keys(count))
}

fn main() -> Result<(), Error> {
    let field = Fp64::new(GOLDILOCKS)?;
    let [alice, bob] = sets(1_000_000, [600, 350]);
    let start = Instant::now();
    let message = power_sums(&field, &alice, 2002)?;
    println!("Alice has {} keys, and sends {} bytes.", alice.len(), size_of_val(&message[..]));
    match difference(&field, &bob, &message)? {
        None => println!("The sets differ in more than 1000 keys."),
        Some(keys) => {
            let lacking = keys.iter().filter(|key| !bob.contains(key)).count();
            println!("Bob lacks {lacking} of them, and has {} others.", keys.len() - lacking);
        }
    }
    println!("That took {:.1?}.", start.elapsed());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_difference_up_to_the_limit_and_no_further() {
        let field = &Fp64::new(GOLDILOCKS).unwrap();
        for alone in [[0, 0], [1, 0], [7, 7], [0, 20], [11, 9], [11, 10], [40, 3]] {
            let [alice, bob] = sets(500, alone);
            let found = difference(field, &bob, &power_sums(field, &alice, 42).unwrap()).unwrap();
            let expected = (alone[0] + alone[1] <= 20).then(|| &alice ^ &bob);
            assert_eq!(found.map(Set::from_iter), expected, "{alone:?}");
        }
    }
}
