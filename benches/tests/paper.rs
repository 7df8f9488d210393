//! The paper's claims, and the algorithms that it compares with.

use tft_benches::baselines::{algorithms, arnold, first_form, padded};
use tft_benches::counting::{Counts, lengths};
use tft_benches::inputs::words;
use tft_poly::{Fp32, Ring, point, tft};

#[test]
fn every_baseline_agrees_with_the_library() {
    for len in 2..=300 {
        let ring = &Fp32::new(7681).unwrap();
        let f: Vec<u32> = words(len as u64).take(len).map(|word| (word % 7681) as u32).collect();
        let mut values = f.clone();
        tft(ring, &mut values).unwrap();
        for algorithm in algorithms() {
            let mut x = f.clone();
            (algorithm.forward)(ring, &mut x);
            assert_eq!(x, values, "{}", algorithm.name);
            (algorithm.inverse)(ring, &mut x);
            assert_eq!(x, f, "{}", algorithm.name);
        }
        let mut x = f.clone();
        let all = padded::forward(ring, &f);
        first_form::forward(ring, &mut x);
        assert_eq!((&x[..], &all[..len]), (&values[..], &values[..]));
        assert_eq!(padded::inverse(ring, all, len), f);
    }
}

#[test]
fn the_counts_are_within_the_bounds() {
    let [coxon, ..] = algorithms();
    for len in lengths() {
        let forward = Counts::of(coxon.forward, len);
        let inverse = Counts::of(coxon.inverse, len);
        assert!(forward.is_within(Counts::forward_bound(len)), "{len}: {forward:?}");
        assert!(inverse.is_within(Counts::inverse_bound(len)), "{len}: {inverse:?}");
    }
    // As many as a literal transcription of the paper has.
    assert_eq!(Counts::of(coxon.forward, 1025).adds, 12_278);
}

#[test]
fn only_the_first_form_divides_by_two() {
    assert!(Counts::of(first_form::forward, 700).half_muls > 0);
    assert_eq!(Counts::of(algorithms()[0].forward, 700).half_muls, 0);
}

#[test]
fn the_derived_residues_meet_arnolds_bound() {
    for len in lengths() {
        // The inverse halves where the forward map doubles, so the two kinds can be told apart.
        let counts = Counts::of(arnold::from_residues, len);
        assert!(
            counts.is_within(Counts { root_muls: 0, half_muls: 2 * len, adds: 3 * len }),
            "{len}"
        );
        assert_eq!(Counts::of(arnold::to_residues, len).adds, counts.adds + counts.half_muls);
    }
}

#[test]
fn the_saving_over_arnold_is_linear_away_from_powers_of_two() {
    let [coxon, .., arnold] = algorithms();
    for len in lengths().filter(|len| *len > 256 && !len.is_power_of_two()) {
        for (ours, theirs) in [(coxon.forward, arnold.forward), (coxon.inverse, arnold.inverse)] {
            assert!(
                Counts::of(ours, len).root_muls + 17 * len / 10
                    <= Counts::of(theirs, len).root_muls,
                "{len}"
            );
        }
    }
}

/// (Z/256)\[y\]/(y^32 + 1) with ω = y, in which 2 times 128 is 0.
struct Bytes;

impl Ring for Bytes {
    type Elem = [u8; 32];
    type Twiddle = [u8; 32];

    fn two_adicity(&self) -> u32 {
        6
    }

    fn root(&self, k: u32) -> [u8; 32] {
        (k..6).fold(std::array::from_fn(|i| (i == 1).into()), |w, _| self.mul_twiddles(&w, &w))
    }

    fn mul_twiddles(&self, v: &[u8; 32], w: &[u8; 32]) -> [u8; 32] {
        let wrapped =
            |k: usize, i: usize| if i <= k { w[k - i] } else { w[k + 32 - i].wrapping_neg() };
        std::array::from_fn(|k| {
            (0..32).fold(0, |sum, i| v[i].wrapping_mul(wrapped(k, i)).wrapping_add(sum))
        })
    }

    fn zero(&self) -> [u8; 32] {
        [0; 32]
    }

    fn one(&self) -> [u8; 32] {
        self.root(0)
    }

    fn add(&self, x: &mut [u8; 32], y: &[u8; 32]) {
        *x = std::array::from_fn(|i| x[i].wrapping_add(y[i]));
    }

    fn sub(&self, x: &mut [u8; 32], y: &[u8; 32]) {
        self.add(x, &y.map(u8::wrapping_neg));
    }

    fn mul(&self, x: &mut [u8; 32], y: &[u8; 32]) {
        *x = self.mul_twiddles(x, y);
    }

    fn twist(&self, out: &mut [u8; 32], x: &[u8; 32], w: &[u8; 32]) {
        *out = self.mul_twiddles(x, w);
    }
}

#[test]
fn arnolds_forward_transform_works_where_two_is_a_zero_divisor() {
    let mut bytes = words(1).map(|word| word as u8);
    for len in 2..=64 {
        let f: Vec<[u8; 32]> = (0..len).map(|_| [(); 32].map(|()| bytes.next().unwrap())).collect();
        let mut values = f.clone();
        arnold::forward(&Bytes, &mut values);
        for (i, value) in values.iter().enumerate() {
            let x = point(&Bytes, i).unwrap();
            let mut sum = [0; 32];
            for term in f.iter().rev() {
                Bytes.mul(&mut sum, &x);
                Bytes.add(&mut sum, term);
            }
            assert_eq!(*value, sum, "value {i} of {len}");
        }
    }
}
