//! The textbook loops, in floats and in far more digits.

use tft_poly::num_bigint::BigInt;
use tft_poly::num_complex::Complex;

pub type Z = Complex<f64>;

pub trait Number: Clone {
    fn new(z: Z) -> Self;
    fn read(&self) -> Z;
    fn plus(&self, y: &Self) -> Self;
    fn times(&self, y: &Self) -> Self;
    fn over(&self, y: &Self) -> Self;
    fn root(&self) -> Self;

    fn whole(k: usize) -> Self {
        Self::new((k as f64).into())
    }

    fn minus(&self, y: &Self) -> Self {
        self.plus(&y.times(&Self::new(-Z::ONE)))
    }
}

macro_rules! float {
    ($type:ty, $new:expr, $read:expr) => {
        impl Number for $type {
            fn new(z: Z) -> Self {
                $new(z)
            }

            fn read(&self) -> Z {
                $read(*self)
            }

            fn plus(&self, y: &Self) -> Self {
                self + y
            }

            fn times(&self, y: &Self) -> Self {
                self * y
            }

            fn over(&self, y: &Self) -> Self {
                self / y
            }

            fn root(&self) -> Self {
                self.sqrt()
            }
        }
    };
}

float!(f64, |z: Z| z.re, Z::from);
float!(Z, Z::from, Z::from);
float!(Complex<f32>, |z: Z| Complex::new(z.re as f32, z.im as f32), |z: Complex<f32>| Z::new(
    z.re.into(),
    z.im.into()
));

/// A complex number times a power of two, with 256 bits.
#[derive(Clone)]
pub struct Wide(Complex<BigInt>, i64);

impl Wide {
    const BITS: i64 = 256;

    /// Its digits in units of 2^`exponent`.
    fn digits(&self, exponent: i64) -> Complex<BigInt> {
        let shift = |x: &BigInt| {
            if self.1 > exponent { x << (self.1 - exponent) } else { x >> (exponent - self.1) }
        };
        Complex::new(shift(&self.0.re), shift(&self.0.im))
    }

    fn bits(&self) -> i64 {
        self.0.re.bits().max(self.0.im.bits()).cast_signed()
    }

    fn rounded(self) -> Self {
        let exponent = self.1 + (self.bits() - Self::BITS).max(0);
        Self(self.digits(exponent), exponent)
    }
}

impl Number for Wide {
    fn new(z: Z) -> Self {
        let part = |x: f64, unit: Complex<BigInt>| {
            let exponent = (x.to_bits() >> 52 & 0x7ff).cast_signed();
            let fraction = x.to_bits() << 12 >> 12;
            let digits =
                (fraction | u64::from(exponent > 0) << 52).cast_signed() * x.signum() as i64;
            let zeros = digits.trailing_zeros() % 64;
            Self(unit * BigInt::from(digits >> zeros), exponent.max(1) - 1075 + i64::from(zeros))
        };
        part(z.re, Complex::from(BigInt::from(1))).plus(&part(z.im, Complex::i()))
    }

    fn read(&self) -> Z {
        let exponent = self.1 + self.bits() - 100;
        let Complex { re, im } = self.digits(exponent);
        let half = (exponent / 2).clamp(-1000, 1000);
        let [re, im] = [re, im].map(|x| i128::try_from(x).unwrap() as f64);
        Z::new(re, im) * (half as f64).exp2() * ((exponent - half).min(1000) as f64).exp2()
    }

    fn plus(&self, y: &Self) -> Self {
        if self.bits() == 0 || y.bits() == 0 {
            return if y.bits() == 0 { self } else { y }.clone();
        }
        let exponent = (self.1 + self.bits()).max(y.1 + y.bits()) - Self::BITS;
        Self(self.digits(exponent) + y.digits(exponent), exponent)
    }

    fn times(&self, y: &Self) -> Self {
        Self(&self.0 * &y.0, self.1 + y.1).rounded()
    }

    fn over(&self, y: &Self) -> Self {
        let scaled = Self(&self.0 * y.0.conj(), 3 * Self::BITS).digits(0);
        Self(scaled / y.0.norm_sqr(), self.1 - y.1 - 3 * Self::BITS).rounded()
    }

    fn root(&self) -> Self {
        (0..4).fold(Self::new(self.read().sqrt()), |x, _| {
            x.plus(&self.over(&x)).over(&Self::whole(2))
        })
    }
}

fn term<N: Number>(f: &[N], k: usize) -> N {
    f.get(k).cloned().unwrap_or(N::whole(0))
}

/// The coefficient of x^k in a·b.
fn coefficient<N: Number>(a: &[N], b: &[N], k: usize) -> N {
    let places = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    places.fold(N::whole(0), |sum, i| sum.plus(&a[i].times(&b[k - i])))
}

pub fn mul<N: Number>(a: &[N], b: &[N], n: usize) -> Vec<N> {
    (0..n.min(a.len() + b.len() - 1)).map(|k| coefficient(a, b, k)).collect()
}

/// Each term from those before it.
fn recurring<N>(n: usize, next: impl Fn(&[N], usize) -> N) -> Vec<N> {
    let mut terms = Vec::new();
    (0..n).for_each(|k| terms.push(next(&terms, k)));
    terms
}

fn by_degrees<N: Number>(f: &[N]) -> Vec<N> {
    f.iter().enumerate().map(|(k, x)| x.times(&N::whole(k))).collect()
}

pub fn div<N: Number>(f: &[N], g: &[N], n: usize) -> Vec<N> {
    let rest = |q: &[N], k| {
        g[1..].iter().zip(q.iter().rev()).fold(term(f, k), |rest, (x, y)| rest.minus(&x.times(y)))
    };
    recurring(n, |q, k| rest(q, k).over(&g[0]))
}

/// The quotient, and then the remainder.
pub fn div_rem<N: Number>(a: &[N], b: &[N]) -> Vec<N> {
    let reversed = |f: &[N]| f.iter().rev().cloned().collect::<Vec<_>>();
    let q = reversed(&div(&reversed(a), &reversed(b), a.len() + 1 - b.len()));
    let r = (0..b.len() - 1).map(|k| a[k].minus(&coefficient(&q, b, k))).collect();
    [q, r].concat()
}

pub fn log<N: Number>(f: &[N], n: usize) -> Vec<N> {
    div(&by_degrees(f), f, n).iter().enumerate().map(|(k, x)| x.over(&N::whole(k.max(1)))).collect()
}

pub fn exp<N: Number>(f: &[N], n: usize) -> Vec<N> {
    let slope = by_degrees(f);
    recurring(
        n,
        |g, k| if k == 0 { N::whole(1) } else { coefficient(g, &slope, k).over(&N::whole(k)) },
    )
}

pub fn sqrt<N: Number>(f: &[N], n: usize) -> Vec<N> {
    recurring(n, |g: &[N], k| match g {
        [] => f[0].root(),
        [first, ..] => term(f, k).minus(&coefficient(g, g, k)).over(&first.plus(first)),
    })
}

pub fn pow<N: Number>(f: &[N], e: u64, n: usize) -> Vec<N> {
    if e == 0 {
        return vec![N::whole(1)];
    }
    let half = pow(f, e / 2, n);
    let square = mul(&half, &half, n);
    if e % 2 == 1 { mul(&square, f, n) } else { square }
}

pub fn compose<N: Number>(f: &[N], g: &[N], n: usize) -> Vec<N> {
    f.iter().rev().fold(vec![N::whole(0)], |sum, c| {
        let mut sum = mul(&sum, g, n);
        sum[0] = sum[0].plus(c);
        sum
    })
}

/// Solves f(g) = x term by term, with a table of the powers of g.
pub fn revert<N: Number>(f: &[N], n: usize) -> Vec<N> {
    let mut powers = vec![vec![N::whole(0)]; f.len()];
    for k in 1..n {
        let mut rest = N::whole(usize::from(k == 1));
        for j in 2..f.len() {
            let term = coefficient(&powers[1], &powers[j - 1], k);
            rest = rest.minus(&f[j].times(&term));
            powers[j].push(term);
        }
        powers[1].push(rest.over(&f[1]));
    }
    powers.swap_remove(1)
}

pub fn product<N: Number>(factors: &[Vec<N>]) -> Vec<N> {
    factors.iter().fold(vec![N::whole(1)], |product, f| mul(&product, f, usize::MAX))
}

/// By Newton's divided differences.
pub fn interpolate<N: Number>(points: &[N], values: &[N]) -> Vec<N> {
    let mut c = values.to_vec();
    let n = points.len();
    for (gap, i) in (1..n).flat_map(|gap| (gap..n).rev().map(move |i| (gap, i))) {
        c[i] = c[i].minus(&c[i - 1]).over(&points[i].minus(&points[i - gap]));
    }
    for (j, i) in (0..n).rev().flat_map(|j| (j + 1..n).map(move |i| (j, i))) {
        c[i - 1] = c[i - 1].minus(&points[j].times(&c[i]));
    }
    c
}
