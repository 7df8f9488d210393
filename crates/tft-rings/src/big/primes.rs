//! The Baillie–PSW test.

use core::mem::swap;

use num_bigint::BigUint;

pub fn is_odd_prime(n: &BigUint) -> bool {
    n.bit(0) && n.bits() > 1 && is_strong_probable_prime(n) && is_lucas_probable_prime(n)
}

/// The Jacobi symbol (a/n), for odd n.
pub fn jacobi(mut a: BigUint, mut n: BigUint) -> i8 {
    let mut sign = 1;
    a %= &n;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        let two_is_non_residue = n.bit(1) != n.bit(2);
        if (twos % 2 == 1 && two_is_non_residue) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        swap(&mut a, &mut n);
        a %= &n;
    }
    if n.bits() == 1 { sign } else { 0 }
}

/// The odd part of a positive number, and how often 2 divides it.
fn odd_part(n: BigUint) -> (BigUint, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// Miller's test, to base 2.
fn is_strong_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1_u8;
    let (odd, twos) = odd_part(minus_one.clone());
    let start = BigUint::from(2_u8).modpow(&odd, n);
    let squares = core::iter::successors(Some(start.clone()), |x| Some(x * x % n));
    start.bits() == 1 || squares.zip(0..twos).any(|(x, _)| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P ≥ 3 for which (P² − 4 / n) = −1.
fn is_lucas_probable_prime(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut p = 3_u64;
    loop {
        match jacobi((p * p - 4).into(), n.clone()) {
            -1 => break,
            // A prime first divides (P − 2)(P + 2) when it is P + 2.
            0 => return *n == (p + 2).into(),
            _ => p += 1,
        }
    }

    // V(2k) = V(k)² − 2, and V(2k + 1) = V(k)·V(k + 1) − P.
    let product_minus = |x: &BigUint, y: &BigUint, c: u64| (x * y + n * c - c) % n;
    let (odd, twos) = odd_part(n + 1_u8);
    let (mut v, mut next) = (BigUint::from(2_u8), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        let middle = product_minus(&v, &next, p);
        (v, next) = if odd.bit(bit) {
            (middle, product_minus(&next, &next, 2))
        } else {
            (product_minus(&v, &v, 2), middle)
        };
    }
    // U(k) = 0 just when P·V(k) = 2·V(k + 1).
    if (v == 2_u8.into() || &v + 2_u8 == *n) && &v * p % n == next * 2_u8 % n {
        return true;
    }
    let doublings = core::iter::successors(Some(v), |v| Some(product_minus(v, v, 2)));
    doublings.zip(1..twos).any(|(v, _)| v == BigUint::ZERO)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..50_000_u64 {
            let prime = n > 2 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_odd_prime(&n.into()), prime, "{n}");
        }
    }

    #[test]
    fn tells_mersenne_primes_from_the_pseudoprimes_between_them() {
        for exponent in [61_u32, 67, 71, 89, 101, 107, 127, 257, 521] {
            let n = (BigUint::from(1_u8) << exponent) - 1_u8;
            assert!(is_strong_probable_prime(&n));
            assert_eq!(is_odd_prime(&n), [61, 89, 107, 127, 521].contains(&exponent));
        }
        assert!(!is_odd_prime(&(1093_u32 * 1093).into()), "a square that passes Miller's test");
    }
}
