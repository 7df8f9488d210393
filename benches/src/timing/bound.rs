//! The butterfly bound: three full transforms, at the speed of butterflies that stay in registers.

use crate::race::Contender;

/// How many butterflies three transforms of length 2^20 have.
#[cfg(target_arch = "x86_64")]
const BUTTERFLIES: usize = (3 * 20) << 19;

#[cfg(not(target_arch = "x86_64"))]
pub fn contenders() -> Option<[Contender<'static>; 2]> {
    None
}

/// The bounds for 30-bit and for 50-bit primes, on a processor with AVX-512 IFMA.
#[cfg(target_arch = "x86_64")]
pub fn contenders() -> Option<[Contender<'static>; 2]> {
    let contender = |run: unsafe fn()| {
        // SAFETY: the processor was seen to have the features.
        Contender::new("bound", (), move |()| unsafe { run() }, |()| crate::race::Answer::Unchecked)
    };
    is_x86_feature_detected!("avx512ifma")
        .then(|| [contender(x86::bits_30), contender(x86::bits_50)])
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::hint::black_box;

    /// Runs lazy Shoup butterflies on eight independent pairs. The values do not affect the time.
    macro_rules! butterflies {
        ($lanes:expr, $add:ident, $sub:ident, $min:ident, $times:expr) => {
            let (mut pairs, [bound, constants @ ..]) =
                black_box(([[_mm512_set1_epi32(1); 2]; 8], [_mm512_set1_epi32(1); 4]));
            for _ in 0..super::BUTTERFLIES / $lanes / pairs.len() {
                for [x, y] in &mut pairs {
                    let u = $min(*x, $sub(*x, bound));
                    let v = $times(*y, constants);
                    (*x, *y) = ($add(u, v), $sub($add(u, bound), v));
                }
            }
            black_box(pairs);
        };
    }

    #[target_feature(enable = "avx512f")]
    pub fn bits_30() {
        butterflies!(
            16,
            _mm512_add_epi32,
            _mm512_sub_epi32,
            _mm512_min_epu32,
            |y, [w, quotient, p]: [_; 3]| {
                let even = _mm512_mul_epu32(y, quotient);
                let odd = _mm512_mul_epu32(_mm512_shuffle_epi32::<0xf5>(y), quotient);
                let high = _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even);
                _mm512_sub_epi32(_mm512_mullo_epi32(y, w), _mm512_mullo_epi32(high, p))
            }
        );
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn bits_50() {
        let zero = _mm512_setzero_si512();
        let mask = _mm512_set1_epi64((1 << 52) - 1);
        butterflies!(
            8,
            _mm512_add_epi64,
            _mm512_sub_epi64,
            _mm512_min_epu64,
            |y, [w, quotient, p]: [_; 3]| {
                let low = _mm512_madd52lo_epu64(zero, y, w);
                let high = _mm512_madd52hi_epu64(zero, y, quotient);
                _mm512_and_si512(_mm512_madd52lo_epu64(low, high, p), mask)
            }
        );
    }
}
