//! Division, square roots and decimals of big integers, against num-bigint's.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use crate::context::stopped_at;
use crate::oracle::Random;

/// Numbers of so many bits: random, all ones, a power of two, and one with a long run of zeros.
fn samples(random: &mut Random, bits: usize) -> [BigUint; 4] {
    let power = BigUint::from(1_u8) << (bits - 1);
    [&power | random.biguint(bits), (&power << 1) - 1_u8, &power | random.biguint(bits / 3), power]
}

const BITS: [usize; 10] = [1, 63, 64, 65, 700, 4100, 9601, 12_800, 30_011, 70_000];

#[test]
fn quotients_are_those_that_made_the_dividends() {
    let random = &mut Random(35);
    for (quotient_bits, divisor_bits) in BITS.into_iter().flat_map(|x| BITS.map(|y| (x, y))) {
        for (q, y) in samples(random, quotient_bits)
            .into_iter()
            .zip(samples(random, divisor_bits).into_iter().rev())
        {
            for r in [BigUint::ZERO, &y - 1_u8, random.biguint(divisor_bits - 1)] {
                let found = div_rem_biguint(&(&q * &y + &r), &y).unwrap();
                assert!(found == (q.clone(), r), "{quotient_bits} bits by {divisor_bits}");
            }
        }
    }
    assert_eq!(
        div_rem_biguint(&5_u8.into(), &(BigUint::from(1_u8) << 200)),
        Ok((BigUint::ZERO, 5_u8.into()))
    );
    assert_eq!(div_rem_biguint(&5_u8.into(), &BigUint::ZERO), Err(Error::DivisionByZero));
}

#[test]
fn roots_change_at_squares() {
    let random = &mut Random(36);
    for root in BITS.into_iter().chain(120..200).flat_map(|bits| samples(random, bits)) {
        let square = &root * &root;
        let found =
            [&square - 1_u8, square.clone(), square + 2_u8 * &root].map(|x| sqrt_biguint(&x));
        assert!(found == [&root - 1_u8, root.clone(), root.clone()], "{} bits", root.bits());
    }
}

#[test]
fn decimals_are_those_of_num_bigint() {
    let random = &mut Random(37);
    let powers = [0, 18, 19, 455, 456, 457, 912, 913, 20_000].map(|k| BigUint::from(10_u8).pow(k));
    let near_powers = powers.into_iter().flat_map(|power| [&power - 1_u8, &power + 1_u8, power]);
    for x in BITS.into_iter().flat_map(|bits| samples(random, bits)).chain(near_powers) {
        assert!(to_decimal(&x) == x.to_string(), "{} bits", x.bits());
        let x = -BigInt::from(x);
        assert!(to_decimal(&x) == x.to_string(), "{} bits", x.bits());
        assert!(from_decimal(&x.to_string()).unwrap() == x, "{} bits", x.bits());
    }
}

#[test]
fn text_is_read_as_python_reads_it() {
    for (text, value) in
        [("0", 0), ("-0", 0), ("+007", 7), ("\u{2003} -1_2_3\r\n", -123), ("0_0", 0)]
    {
        assert_eq!(from_decimal(text), Ok(value.into()), "{text}");
    }
    let faults = [
        ("", 0, None),
        ("  ", 2, None),
        ("-", 1, None),
        ("- 1", 1, Some(' ')),
        ("+-1", 1, Some('-')),
        ("_1", 0, Some('_')),
        ("1__2", 2, Some('_')),
        ("1_", 2, None),
        ("1 2", 1, Some(' ')),
        ("\u{2003}1é", 2, Some('é')),
        ("1.0", 1, Some('.')),
    ];
    for (text, position, found) in faults {
        assert_eq!(from_decimal(text), Err(Error::NotADigit { position, found }), "{text}");
    }
}

#[test]
fn threads_change_nothing_and_a_stop_is_heeded() {
    let x = &Random(38).biguint(3_000_000);
    let y = &(x >> 1_400_000);
    let all = |context: &Context<Integers>| {
        let text = context.to_decimal(x)?;
        Ok::<_, Error>((
            context.div_rem_biguint(x, y)?,
            context.sqrt_biguint(x)?,
            context.from_decimal(&text)?,
        ))
    };
    let (serial, polls) = stopped_at(Context::new(&Integers), usize::MAX, all);
    assert!(serial.as_ref().unwrap().2.magnitude() == x);
    assert!(all(&Context::new(&Integers).with_threads()) == serial);
    for poll in [0, polls / 3, polls / 2, polls - 1] {
        assert!(stopped_at(Context::new(&Integers), poll, all).0 == Err(Error::Stopped));
    }
}
