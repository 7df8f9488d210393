//! Transforms of slices and of columns, against Horner's rule.
#![no_main]

use std::fmt::Debug;

use tft_fuzz::{Definition, Draw};
use tft_poly::num_complex::Complex;
use tft_poly::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    match draw.choice(8) {
        0..3 => transform(draw.fp32(), draw, 14),
        3..5 => transform(draw.fp64(), draw, 13),
        5 => transform(draw.fp_big(), draw, 7),
        6 => transform(draw.fermat(), draw, 7),
        _ => {
            let ring = ComplexField::<f64>::new().with_instruction_set(draw.set()).unwrap();
            transform((ring, Definition::<Complex<f64>>::floats(1e-6, |&x| x, |x| x)), draw, 12);
        }
    }
});

fn transform<R>((ring, definition): (R, Definition<R::Elem>), draw: &mut Draw, bits: usize)
where
    R: HalvingRing<Elem: Debug + PartialEq + Send + Sync> + Sync,
{
    let ring = &ring;
    let width = 1 + draw.size(6);
    let total = draw.size(bits - width.ilog2() as usize);
    let rows = total - draw.size(bits) % (total + 1);
    let shared = draw.choice(4) == 0;
    let offset = draw.choice(4);
    let [forward, inverse] = match shared {
        true => [par_tft_columns::<R>, par_itft_columns],
        false => [tft_columns, itft_columns],
    };
    let mut buffer = draw.values(&definition, offset + total * width);
    let x = &mut buffer[offset..];
    let one = &ring.one();
    let f = x.to_vec();
    if total > max_len(ring) {
        assert!(matches!(forward(ring, x, width), Err(TransformError::TooLong { .. })));
        return assert_eq!(x, f);
    }
    // A power of any other complex number would leave the tolerance behind.
    let is_exact = !(definition.agree)(&definition.zero(), &(definition.value)(1));
    let shift = &if is_exact {
        draw.values(&definition, 1).remove(0)
    } else {
        point(ring, 5).unwrap_or(ring.one())
    };
    let check = |values: &[R::Elem], rows: usize, shift| {
        definition.check(values, total * width, |k| {
            let column = f[..rows * width].iter().skip(k % width).step_by(width);
            definition.value_at(column, &definition.times(shift, &point(ring, k / width).unwrap()))
        });
    };
    match draw.choice(3) {
        0 => {
            forward(ring, x, width).unwrap();
            check(x, total, one);
            inverse(ring, x, width).unwrap();
            definition.check(x, f.len(), |k| definition.term(&f, k));
        }
        1 => {
            dilate(ring, x, width, shift).unwrap();
            forward(ring, x, width).unwrap();
            check(x, total, shift);
        }
        _ => {
            forward(ring, &mut x[..rows * width], width).unwrap();
            let extend = if shared { par_extend_columns::<R> } else { extend_columns };
            extend(ring, x, width, rows, shift).unwrap();
            check(x, rows, shift);
        }
    }
}
