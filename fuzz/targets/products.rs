//! Every product, by the planner's choice and by any other method that applies, against the definition.
#![no_main]

use std::fmt::Debug;

use tft_fuzz::{Definition, Draw};
use tft_poly::internal::{Call, Costs, Goal, InPlace, Job, LimbProduct, Multiplication, Planner};
use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    let set = draw.set();
    match draw.choice(13) {
        0 => with_roots(draw.fp32(), draw, 14),
        1 => with_roots(draw.fp64(), draw, 13),
        2 => with_roots(draw.fp_big(), draw, 8),
        3 => with_roots(draw.fermat(), draw, 8),
        4 => {
            let ring = ComplexField::<f64>::new().with_instruction_set(set).unwrap();
            with_roots((ring, Definition::floats(1e-8, |&x| x, |x| x)), draw, 12);
        }
        5 => {
            let ring = ComplexField::<f32>::new().with_instruction_set(set).unwrap();
            let lift = |x: &Complex<f32>| Complex::new(x.re.into(), x.im.into());
            let round = |x: Complex<f64>| Complex::new(x.re as f32, x.im as f32);
            with_roots((ring, Definition::floats(0.05, lift, round)), draw, 9);
        }
        6 => {
            let definition = Definition::floats(1e-8, |&x| Complex::from(x), |x| x.re);
            allocating((Reals.with_instruction_set(set).unwrap(), definition), draw, 12);
        }
        7 => {
            let definition = Definition::integers(1 + draw.size(11) as u64);
            allocating((Integers.with_instruction_set(set).unwrap(), definition), draw, 9);
        }
        8 => {
            // No sum of 2^13 terms overflows.
            let definition = Definition::wrapping(draw.choice(25));
            allocating((Int64.with_instruction_set(set).unwrap(), definition), draw, 12);
        }
        9 => allocating(draw.modulo(), draw, 14),
        10 => overflowing(set, draw),
        11 => allocating(draw.modulo_big(), draw, 8),
        _ => limbs(set, draw),
    }
});

fn operands<V>(definition: &Definition<V>, draw: &mut Draw, bits: usize) -> [Vec<V>; 2] {
    [draw.size(bits), draw.size(bits)].map(|len| draw.values(definition, len))
}

/// Runs any of the methods that are not far slower than the best.
fn force<C: Call>(mut call: C, choice: usize) -> Result<C::Output, Error> {
    let set = call.ceiling();
    let most = 30.0 * call.plan().cost() + 1e5;
    let mut methods = Vec::new();
    let note = &mut |method, cost| methods.extend((cost <= most).then_some(method));
    call.offer(&mut Planner::new(set, Goal::Product).surveying(Costs::of(set), note));
    call.run(methods[choice % methods.len()])
}

fn with_roots<R>((ring, definition): (R, Definition<R::Elem>), draw: &mut Draw, bits: usize)
where
    R: HalvingRing<Elem: Debug + Send + Sync> + Clone + Sync,
{
    let call = draw.choice(8);
    let choice = draw.choice(256);
    let scratch = draw.size(bits + 1);
    if call > 2 {
        return allocating((ring, definition), draw, bits);
    }
    let ring = &ring;
    let [a, b] = &operands(&definition, draw, bits);
    let job = Job::of(&a[..], if choice >= 224 { a } else { b });
    let [out, scratch] = &mut [job.len, scratch].map(|len| draw.values(&definition, len));
    let outcome = match call {
        0 if (1..=max_product_len(ring)).contains(&job.len) => {
            force(InPlace { ring, out, job, scratch }, choice)
        }
        1 => par_mul_into(ring, out, job.a, job.b, scratch),
        _ => mul_into(ring, out, job.a, job.b, scratch),
    };
    assert_eq!(outcome.is_ok(), job.len <= max_product_len(ring));
    if outcome.is_ok() {
        definition.check(out, job.len, |k| definition.product_term(job.a, job.b, k));
    }
}

fn allocating<R>((ring, definition): (R, Definition<R::Value>), draw: &mut Draw, bits: usize)
where
    R: Coefficients<Value: Debug + Send + Sync> + Clone + Sync,
{
    let call = draw.choice(9);
    let choice = draw.choice(256);
    let first = draw.size(bits);
    let n = draw.size(bits + 1);
    let ring = &ring;
    let [a, b] = &operands(&definition, draw, bits);
    let b = &if choice >= 224 { a } else { b }[..];
    let a = &a[..];
    let whole = Job::of(a, b).len;
    let term = |k| definition.product_term(a, b, k);
    let range = if choice.is_multiple_of(2) || call == 2 { 0..whole } else { first..first + n };
    let job = Job::of(a, b).within(range.clone());
    let found = match call {
        // A short modulus would take the sums past their bounds.
        0 | 1 if whole <= 2 * n => {
            let found = [mul_cyclic::<R>, mul_negacyclic][call](ring, a, b, n).unwrap();
            return definition
                .check(&found, n, |k| definition.plus(&term(k), &term(k + n), call == 1));
        }
        8 => return in_two_dimensions(ring, &definition, [a, b], draw),
        2 => Prepared::new(ring, b, a.len() + first).unwrap().mul(a),
        3 => par_mul_range(ring, a, b, range.clone()),
        4..=6 if job.len == range.len() && job.len > 0 => {
            force(Multiplication::new(ring, job), choice / 2)
        }
        _ => mul_range(ring, a, b, range.clone()),
    };
    definition.check(&found.unwrap(), range.len(), |k| term(range.start + k));
}

/// A box of the product of the operands, once they are cut into rows.
fn in_two_dimensions<R: Coefficients<Value: Debug>>(
    ring: &R,
    definition: &Definition<R::Value>,
    operands: [&[R::Value]; 2],
    draw: &mut Draw,
) {
    let shapes = operands.map(|x| {
        let width = draw.size(7).max(1);
        [x.len() / width, width]
    });
    let [a, b] = [0, 1].map(|side| &operands[side][..shapes[side][0] * shapes[side][1]]);
    let [rows, columns] = &[0, 1].map(|axis| {
        let end = shapes[0][axis] + shapes[1][axis];
        let start = draw.size(7).min(end);
        start..end.saturating_sub(draw.size(7)).clamp(start, start + 256)
    });
    let ranges = [rows.clone(), columns.clone()];
    let found = mul_nd_range(ring, a, &shapes[0], b, &shapes[1], &ranges).unwrap();
    definition.check(&found, rows.len() * columns.len(), |k| {
        let [i, j] = [rows.start + k / columns.len(), columns.start + k % columns.len()];
        let partner = |r: usize| b.chunks(shapes[1][1]).nth(i.checked_sub(r)?);
        let pairs = a.chunks(shapes[0][1]).enumerate().filter_map(|(r, x)| Some((x, partner(r)?)));
        pairs.fold(definition.constants[0].clone(), |sum, (x, y)| {
            definition.plus(&sum, &definition.product_term(x, y, j), false)
        })
    });
}

/// The first coefficient that does not fit is named, and no other.
fn overflowing(set: InstructionSet, draw: &mut Draw) {
    let (choice, bits) = (draw.choice(256), draw.choice(57));
    let [a, b] = [bits, (56 + draw.choice(12) - bits).min(57)]
        .map(|bits| (Definition::wrapping(bits), 1 + draw.size(9)))
        .map(|(definition, len)| draw.values(&definition, len));
    let mut sums = vec![0_i128; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(&b).for_each(|(sum, &y)| *sum += i128::from(x) * i128::from(y));
    }
    let fitting = |(degree, sum)| i64::try_from(sum).map_err(|_| Error::Overflow { degree });
    let ring = &Int64.with_instruction_set(set).unwrap();
    let found = force(Multiplication::new(ring, Job::of(&a, &b)), choice);
    assert_eq!(found, sums.into_iter().enumerate().map(fitting).collect());
}

fn limbs(set: InstructionSet, draw: &mut Draw) {
    let choice = draw.choice(256);
    let [a, b] = operands(&Definition::words(1 << 64, |x| x), draw, 12);
    let integer = |x: &[u64]| {
        BigUint::from_bytes_le(&x.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>())
    };
    let x = &integer(&a);
    let y = &integer(&b);
    let out = &mut vec![u64::MAX; a.len() + b.len()];
    let found = match choice % 4 {
        0 => mul_biguint(x, y),
        1 => schonhage_strassen(x, y),
        2 => mul_limbs(out, &a, &b).map(|()| integer(out)).unwrap(),
        _ => force(LimbProduct::new(set, out, &a, &b), choice / 4).map(|()| integer(out)).unwrap(),
    };
    assert!(found == x * y);
}
