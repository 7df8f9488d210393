//! Reciprocals and square roots, without `std` and over the whole range of exponents.

use num_complex::Complex;

/// The larger magnitude of the parts, and z over that, unless z is 0 or not finite.
fn normalised(z: Complex<f64>) -> Option<(f64, Complex<f64>)> {
    let size = z.re.abs().max(z.im.abs());
    (size > 0.0 && z.re.is_finite() && z.im.is_finite()).then(|| (size, z.unscale(size)))
}

pub fn reciprocal(z: Complex<f64>) -> Option<Complex<f64>> {
    normalised(z).map(|(size, unit)| unit.conj().unscale(unit.norm_sqr()).unscale(size))
}

/// The one whose real part is not negative.
pub fn square_root(z: Complex<f64>) -> Option<Complex<f64>> {
    let (size, unit) = normalised(z)?;
    let larger = real_root((real_root(unit.norm_sqr()) + unit.re.abs()) / 2.0);
    let smaller = unit.im.abs() / (2.0 * larger);
    let (re, im) = if unit.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Some(Complex::new(re, im.copysign(unit.im)).scale(real_root(size)))
}

/// The root of a finite x > 0, by Heron's method, which falls towards the root from above until it can fall no more.
pub fn real_root(x: f64) -> f64 {
    let step = |root: f64| (root + x / root) / 2.0;
    let guess = step(f64::from_bits((x.to_bits() + 1_f64.to_bits()) / 2));
    core::iter::successors(Some(guess), |&root| Some(step(root)).filter(|&next| next < root))
        .fold(guess, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_and_reciprocals_hold_at_any_size() {
        for size in [1e-300, 0.3, 1.0, 7.0, 1e300] {
            for unit in [(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (-0.6, 0.8), (1.0, 1e-20)]
                .map(|(re, im)| Complex::new(re, im))
            {
                let z = unit * size;
                let root = square_root(unit * size).unwrap();
                assert!(root.re >= 0.0 && (root * root / size - unit).l1_norm() < 1e-15, "{z}");
                assert!((reciprocal(z).unwrap() * z - 1.0).l1_norm() < 1e-15, "{z}");
            }
        }
        assert_eq!(square_root(Complex::new(-4.0, 0.0)), Some(Complex::new(0.0, 2.0)));
        assert_eq!(real_root(f64::from_bits(1)), f64::from_bits(1).sqrt());
        assert_eq!(reciprocal(Complex::new(1.0, f64::NAN)), None);
    }
}
