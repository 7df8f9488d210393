//! Primality and primitive roots, for words.

use super::Modulus;

/// No composite word is a strong probable prime to all of these bases.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Exact, for every word.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    // These are the least strong pseudoprimes to the first four bases, and to the first nine.
    let bases = match n {
        ..3_215_031_751 => 4,
        3_215_031_751..3_825_123_056_546_413_051 => 9,
        _ => SMALL_PRIMES.len(),
    };
    SMALL_PRIMES[..bases].iter().all(|&base| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The smallest generator of the units modulo the odd prime `p`.
pub fn primitive_root(p: Modulus) -> u64 {
    let order = p.get() - 1;
    // A word has at most 15 distinct prime factors.
    let mut factors = [0; 15];
    let mut count = 0;
    let mut rest = order;
    while rest > 1 {
        let factor = prime_factor(rest);
        (factors[count], count) = (factor, count + 1);
        while rest.is_multiple_of(factor) {
            rest /= factor;
        }
    }
    let generates = |g: &u64| factors[..count].iter().all(|factor| p.pow(*g, order / factor) != 1);
    (2..p.get()).find(generates).expect("the units modulo a prime are cyclic")
}

/// The least prime factor of n > 1.
pub fn least_prime_factor(n: u64) -> u64 {
    let factor = prime_factor(n);
    if factor == n { n } else { factor.min(least_prime_factor(n / factor)) }
}

/// Some prime factor of n > 1.
fn prime_factor(n: u64) -> u64 {
    if let Some(small) = (2..256).find(|&d| n.is_multiple_of(d)) {
        return small;
    }
    if is_prime(n) {
        return n;
    }
    prime_factor(
        (1..n).find_map(|c| rho(Modulus::new(n), c)).expect("some walk splits a composite"),
    )
}

/// A proper factor of a composite, if Pollard's walk x → x² + c finds one. Brent's cycle search.
fn rho(n: Modulus, c: u64) -> Option<u64> {
    const STEPS_PER_GCD: u64 = 64;
    let step = |x: u64| n.reduce(u128::from(x) * u128::from(x) + u128::from(c));
    let mut x = 2;
    let mut lap = 1;
    loop {
        let mark = x;
        let batch = lap.min(STEPS_PER_GCD);
        for _ in 0..lap / batch {
            let mut product = 1;
            for _ in 0..batch {
                x = step(x);
                product = n.mul(product, x.abs_diff(mark));
            }
            match gcd(product, n.get()) {
                1 => {}
                factor => return (factor != n.get()).then_some(factor),
            }
        }
        lap *= 2;
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { gcd(b % a, a) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..20_000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in [151 * 751 * 28_351, 10_670_053 * 32_010_157, 149_491 * 747_451 * 34_233_211] {
            assert!(!is_prime(n), "{n}");
        }
    }

    #[test]
    fn squares_and_products_of_close_primes_split() {
        let primes = || (257..1200).chain(4_294_967_100..1 << 32).filter(|&p| is_prime(p));
        for (p, q) in primes().flat_map(|p| primes().filter(move |&q| q <= p).map(move |q| (p, q)))
        {
            assert!([p, q].contains(&prime_factor(p * q)), "{p}·{q}");
        }
    }

    #[test]
    fn primitive_roots_are_the_smallest_of_full_order() {
        for p in (3..2000).filter(|&p| is_prime(p)) {
            let order =
                |g| core::iter::successors(Some(g), |x| Some(x * g % p)).position(|x| x == 1);
            let smallest = (2..p).find(|&g| order(g) == Some(p as usize - 2));
            assert_eq!(Some(primitive_root(Modulus::new(p))), smallest);
        }
    }
}
