//! Each operation of the real AVX-512 lanes against the model. `cargo xtask cross` runs these on
//! emulated processors that have them.

use std::io::Write;
use std::vec::Vec;

use super::model::{self, Model, V};
use super::*;

/// Words at the edges of 32, 52 and 64 bits, and some that are near nothing.
fn vectors() -> Vec<V> {
    let edges =
        [0, 1, 1 << 31, 1 << 32, 1 << 51, 1 << 52, 1 << 63].map(|x: u64| [x, x.wrapping_sub(1)]);
    let word = |i: usize| {
        let scattered = (i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        edges.as_flattened().get((scattered >> 59) as usize).copied().unwrap_or(scattered)
    };
    (0..40).map(|i| cast::<[u64; 8], V>(core::array::from_fn(|lane| word(8 * i + lane)))).collect()
}

/// Numbers of both signs, whose products are rounded.
fn floats<F: Plain, const N: usize>(round: fn(f64) -> F) -> Vec<V> {
    let value = |i: usize| round(((i * i % 1009) as f64 - 500.0) / 7.0);
    (0..20).map(|i| cast::<[F; N], V>(core::array::from_fn(|lane| value(N * i + lane)))).collect()
}

/// Whether the processor has `set`. If not, this says so past the harness, which hides what a
/// passing test prints.
fn can_test(what: &str, set: InstructionSet) -> bool {
    let skip = |_: &_| {
        _ = writeln!(
            std::io::stderr(),
            "skipped {what} against the model: the processor lacks {set}"
        );
    };
    set.checked().inspect_err(skip).is_ok()
}

/// Evaluates each expression on both kinds of lanes, for many triples of vectors.
macro_rules! agree {
    ($real:ty, $model:ty, $inputs:expr, |$lanes:ident, $a:ident, $b:ident, $c:ident| $($operation:expr),+) => {
        {
            let real = <$real>::within(InstructionSet::best()).unwrap();
            let model = <$model>::within(InstructionSet::best()).unwrap();
            let inputs = $inputs;
            for (i, j) in (0..inputs.len()).flat_map(|i| (0..inputs.len()).map(move |j| (i, j))) {
                let triple = [inputs[i], inputs[j], inputs[(i + 3 * j) % inputs.len()]];
                $(let found: [V; 2] = {
                    #[allow(unused_variables)]
                    let ($lanes, [$a, $b, $c]) = (real, triple.map(cast::<V, <$real as Lanes>::Vector>));
                    real.enter(|| cast($operation))
                };
                let expected: [V; 2] = {
                    #[allow(unused_variables)]
                    let ($lanes, [$a, $b, $c]) = (model, triple);
                    cast($operation)
                };
                assert_eq!(found, expected, "{} on {triple:x?}", stringify!($operation));)+
            }
        }
    };
}

macro_rules! moves_agree {
    ($($elem:ty),*) => {$(
        const { assert!(Avx512::<$elem>::LANES == Model::<$elem>::LANES) };
        for len in 0..Model::<$elem>::LANES {
            let span = (len | 1).next_power_of_two().min(Model::<$elem>::LANES / 2);
            agree!(Avx512<$elem>, Model<$elem>, vectors(), |lanes, a, b, c|
                lanes.splat(cast(a)),
                lanes.exchange(a, b, span),
                lanes.exchange(a, b, span.div_ceil(2)),
                lanes.load_short(&cast::<_, [$elem; 16]>(a)[..len]),
                {
                    let mut stored: [$elem; 16] = cast(a);
                    lanes.store_short(&mut stored[..len], b);
                    stored
                }
            );
        }
    )*};
}

macro_rules! words_agree {
    ($($real:ty => $model:ty),*) => {$(
        agree!($real, $model, vectors(), |lanes, a, b, c|
            lanes.add(a, b),
            lanes.sub(a, b),
            lanes.add_if_less(c, a, a, b),
            lanes.shift_down(a),
            u32::from(lanes.all_less(a, b)),
            u32::from(lanes.all_less(lanes.shift_down(a), lanes.word(!0))),
            lanes.sub_if_fits(a, b),
            lanes.low_and_high(lanes.accumulate(lanes.accumulate([Plain::ZERO; 2], lanes.shift_down(a), b), lanes.shift_down(c), a)),
            lanes.mul_wide(a, b),
            lanes.mul_low(a, b),
            lanes.mul_high(a, b),
            lanes.add_mul_low(c, a, b),
            lanes.top_bits(a)
        );
    )*};
}

macro_rules! floats_agree {
    ($elem:ty, $inputs:expr) => {
        agree!(
            Avx512<$elem>,
            Model<$elem>,
            $inputs,
            |lanes, a, b, c| lanes.fadd(a, b),
            lanes.fsub(a, b),
            lanes.fmul(a, b),
            lanes.fmul_add(a, b, c),
            lanes.fmul_sub(a, b, c),
            lanes.swap(a),
            lanes.firsts(a),
            lanes.seconds(a)
        );
    };
}

#[test]
fn moves() {
    if can_test("moves", InstructionSet::Avx512) {
        moves_agree!(u32, u64, [u64; 2]);
    }
}

#[test]
fn words() {
    if can_test("words", InstructionSet::Avx512) {
        words_agree!(Avx512<u32> => Model<u32>, Avx512<u64> => Model<u64>);
        agree!(
            Avx512<u64>,
            Model<u64>,
            vectors(),
            |lanes, a, b, c| lanes.low_half(a),
            lanes.high_half(a),
            lanes.raise_half(a),
            lanes.mul_halves(a, b)
        );
    }
}

#[test]
fn words_of_52_bits() {
    if can_test("words of 52 bits", InstructionSet::Avx512Ifma) {
        words_agree!(Ifma => model::Ifma);
    }
}

#[test]
fn floating_point() {
    if can_test("floats", InstructionSet::Avx512) {
        floats_agree!(u64, floats::<f64, 8>(|x| x));
        #[cfg(feature = "complex")]
        floats_agree!(num_complex::Complex<f32>, floats::<f32, 16>(|x| x as f32));
    }
}
