//! Both sides of each of the algebra's crossovers give one result.

use std::fmt::Debug;

use tft_poly::internal::Crossovers;
use tft_poly::num_bigint::BigUint;
use tft_poly::*;

use crate::context::{Operands, run, stopped_at};

/// Sets one crossover to a value.
type Setter = fn(&mut Crossovers, usize);

/// Each crossover that is named, with the calls that it steers.
macro_rules! steering {
    ($($field:ident: $calls:literal),* $(,)?) => {
        &[$((stringify!($field), (|all, value| all.$field = value as _) as Setter, $calls)),*]
    };
}

/// Runs calls with one crossover very low and very high, and the others as in `base`. The number of polls shows that
/// the two ways differ.
fn check<R: Algebra + Debug>(
    rings: &[R],
    operands: &Operands<R::Value>,
    base: Crossovers,
    cases: &[(&str, Setter, &str)],
    agree: impl Fn(&R::Value, &R::Value) -> bool,
) {
    for &(crossover, set, calls) in cases {
        let mut has_steered = false;
        for (ring, call) in
            rings.iter().flat_map(|ring| calls.split(' ').map(move |call| (ring, call)))
        {
            let expected = run(call, ring, operands).unwrap();
            let [low, high] = [2, 1 << 30].map(|value| {
                let mut forced = base;
                set(&mut forced, value);
                let context = Context::new(ring).with_crossovers(&forced);
                let (found, polls) =
                    stopped_at(context, usize::MAX, |ring| run(call, ring, operands));
                let found = found.unwrap();
                let wrong = found.iter().zip(&expected).position(|(x, y)| !agree(x, y));
                assert_eq!(
                    (wrong, found.len()),
                    (None, expected.len()),
                    "{call}, {crossover} = {value}, {ring:?}"
                );
                polls
            });
            has_steered |= low != high;
        }
        assert!(has_steered, "{crossover} changes nothing over {rings:?}");
    }
}

#[test]
fn residues() {
    let cases = steering! {
        inverse: "inv",
        quotient: "div log",
        exp: "exp",
        sqrt: "sqrt",
        pow: "pow",
        sparse_pow: "pow_short",
        log_and_exp: "pow",
        sparse_series: "inv_short exp_short",
        long_division: "div_rem",
        horner: "evaluate",
        horner_beside_tree: "interpolate",
        euclid: "xgcd find resultant",
        plain_euclid: "gcd",
        baby_steps: "compose",
        halves_ratio: "compose_short",
        reversion: "revert",
    };
    let operands = &Operands::of_words(300);
    for m in [998_244_353, 1_000_000_007, u64::MAX - 58] {
        check(&[Modulo::new(m).unwrap()], operands, Crossovers::BIG, cases, u64::eq);
    }
    // The second ring has no factorials to divide by.
    let rings = [1_000_000_007, 1000].map(|m| Modulo::new(m).unwrap());
    check(&rings, operands, Crossovers::BIG, steering!(shift: "taylor_shift"), u64::eq);
}

#[test]
fn tables_of_remainders() {
    let operands = &Operands::of_words(20);
    for (m, cases) in [
        (65_537, steering!(lane_table: "pow_mod product_mod")),
        (u64::MAX - 58, steering!(table: "pow_mod product_mod")),
    ] {
        check(&[Modulo::new(m).unwrap()], operands, Crossovers::BIG, cases, u64::eq);
    }
}

#[test]
fn flat_limbs() {
    let ring = ModuloBig::new(&((BigUint::from(1_u8) << 255) - 19_u8)).unwrap();
    let operands = &Operands::new(30, BigUint::from, |random| random.biguint(255));
    let cases =
        steering!(flat_modulus: "pow_mod product_mod compose_mod", flat_division: "div_rem gcd");
    check(&[ring], operands, Crossovers::FLAT, cases, PartialEq::eq);
}

#[test]
fn integers() {
    let cases = steering!(relaxed_integers: "div div_rem sqrt", sparse_series: "inv inv_short");
    check(&[Integers], &Operands::of_integers(150), Crossovers::OTHERS, cases, PartialEq::eq);
}

#[test]
fn floats() {
    let cases = steering! {
        relaxed_floats: "inv div exp sqrt",
        float_composition: "compose revert",
        stepped_terms: "term",
    };
    // No term is much above 1, and each way is accurate to a few hundred roundings of that.
    check(&[Reals], &Operands::of_reals(300), Crossovers::OTHERS, cases, |x, y| {
        (x - y).abs() < 1e-12
    });
}
