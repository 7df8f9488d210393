//! Counts the partitions of every number up to a million, as the inverse of Euler's series.

use std::time::Instant;

use tft_poly::num_bigint::BigInt;
use tft_poly::{Error, Integers, Modulo, series};

/// Π (1 − x^k) has the sign (−1)^k at each pentagonal number k(3k ± 1)/2, and is otherwise 0.
fn euler<V: Clone>(n: usize, [zero, one, minus_one]: [V; 3]) -> Vec<V> {
    let mut terms = vec![zero; n];
    for k in 0..=n.isqrt() {
        for degree in
            [(3 * k * k - k) / 2, (3 * k * k + k) / 2].into_iter().filter(|&degree| degree < n)
        {
            terms[degree] = if k % 2 == 0 { one.clone() } else { minus_one.clone() };
        }
    }
    terms
}

fn exact_counts(n: usize) -> Result<Vec<BigInt>, Error> {
    series::inv(&Integers, &euler(n, [0, 1, -1].map(BigInt::from)), n)
}

fn counts_modulo(m: u64, n: usize) -> Result<Vec<u64>, Error> {
    series::inv(&Modulo::new(m)?, &euler(n, [0, 1, m - 1]), n)
}

fn main() -> Result<(), Error> {
    let counts = exact_counts(1001)?;
    for n in [10, 100, 1000] {
        println!("p({n}) = {}", counts[n]);
    }
    let start = Instant::now();
    let m = 1_000_000_007;
    let counts = counts_modulo(m, 1_000_001)?;
    println!(
        "p(1000000) = {} mod {m}, with all before it, in {:.0?}",
        counts[1_000_000],
        start.elapsed()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values() {
        let counts = exact_counts(1001).unwrap();
        let known = ["42", "190569292", "3972999029388", "24061467864032622473692149727991"];
        assert_eq!([10, 100, 200, 1000].map(|n| counts[n].to_string()), known);
    }

    #[test]
    fn ramanujans_congruences() {
        let counts = counts_modulo(5 * 7 * 11, 100_000).unwrap();
        assert_eq!(counts[100], 190_569_292 % 385);
        for (prime, first) in [(5, 4), (7, 5), (11, 6)] {
            assert!(counts[first..].iter().step_by(prime).all(|count| count % prime as u64 == 0));
        }
    }
}
