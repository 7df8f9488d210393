//! Packed polynomials over GF(2), and binary fields, against arithmetic on one bit at a time.

use std::iter::zip;

use tft_poly::internal::*;
use tft_poly::*;

use crate::methods::survey_for;
use crate::oracle::*;

/// Irreducible polynomials of degrees 1, 2, 8, 13, 32, 33, 63 and 64. The last is dense.
const MODULI: [u128; 9] = [
    0b10,
    0b111,
    0x11d,
    0x201b,
    0x1_0000_008d,
    0x2_0000_2001,
    1 << 63 | 3,
    1 << 64 | 0x1b,
    0x1_ad93_d235_94c9_3659,
];

fn word_product(x: u64, y: u64) -> u128 {
    (0..64).fold(0, |sum, i| sum ^ (u128::from(y >> i & 1) * (u128::from(x) << i)))
}

fn remainder(x: u128, m: u128) -> u64 {
    let degree = m.ilog2();
    (degree..128).rev().fold(x, |x, i| x ^ ((x >> i & 1) * (m << (i - degree)))) as u64
}

/// Row by row, from the 64 shifts of `y`.
fn packed_product(x: &[u64], y: &[u64]) -> Vec<u64> {
    let mut product = vec![0; x.len() + y.len()];
    let mut shifted = [y, &[0]].concat();
    for bit in 0..64 {
        for i in (0..x.len()).filter(|&i| x[i] >> bit & 1 == 1) {
            zip(&mut product[i..], &shifted).for_each(|(sum, word)| *sum ^= word);
        }
        let mut carry = 0;
        for word in &mut shifted {
            (*word, carry) = (*word << 1 | carry, *word >> 63);
        }
    }
    product
}

fn field_product(a: &[u64], b: &[u64], m: u128) -> Vec<u64> {
    let sums = schoolbook(a, b, 0, |sum, &x, &y| *sum ^= word_product(x, y));
    sums.into_iter().map(|sum| remainder(sum, m)).collect()
}

fn value(f: &[u64], x: u64, m: u128) -> u64 {
    f.iter().rev().fold(0, |sum, &c| remainder(word_product(sum, x) ^ u128::from(c), m))
}

fn fields(m: u128) -> impl Iterator<Item = BinaryField> {
    InstructionSet::available()
        .map(move |set| BinaryField::new(m).unwrap().with_instruction_set(set).unwrap())
}

/// Returns how many methods there were.
fn check_packed(x: &[u64], y: &[u64]) -> usize {
    let expected = packed_product(x, y);
    let mut out = vec![7; expected.len()];
    mul_carryless(&mut out, x, y).unwrap();
    assert!(out == expected);
    let counts = InstructionSet::available().map(|set| {
        let methods =
            survey_for(set, Goal::Product, &CarrylessProduct::new(set, &mut out, x, y).unwrap());
        for &(method, _) in &methods {
            CarrylessProduct::new(set, &mut out, x, y).unwrap().run(method).unwrap();
            assert!(out == expected, "{set:?}, {method:?}, {} by {}", x.len(), y.len());
        }
        methods.len()
    });
    counts.min().unwrap()
}

#[test]
fn packed_products_of_every_length() {
    let random = &mut Random(1);
    for len in 0..=300 {
        let x = &random.many(len, Random::word);
        let other = random.below(len + 1);
        check_packed(x, x);
        check_packed(&random.many(other, Random::word), x);
        check_packed(&vec![!0; len], &vec![!0; len % 19]);
    }
}

#[test]
fn long_packed_products() {
    let random = &mut Random(2);
    for lens in [[1024, 1024], [1025, 1024], [3000, 2100], [9000, 130]] {
        let [x, y] = &lens.map(|len| random.many(len, Random::word));
        assert!(check_packed(x, y) >= 2);
    }
}

/// These are too long for the definition, so both sides are reduced modulo a polynomial of degree 64.
#[test]
fn packed_products_at_a_point() {
    let random = &mut Random(3);
    let m = MODULI[8];
    let residue = |x: &[u64]| value(x, m as u64, m);
    let field = &BinaryField::new(m).unwrap();
    for lens in [[1 << 16, 1 << 16], [(1 << 16) + 1, 1 << 16], [150_000, 77_777], [300_000, 5000]] {
        let [x, y] = &lens.map(|len| random.many(len, Random::word));
        let mut out = vec![0; x.len() + y.len()];
        mul_carryless(&mut out, x, y).unwrap();
        assert_eq!(residue(&out), remainder(word_product(residue(x), residue(y)), m), "{lens:?}");
        let mut shared = vec![0; out.len()];
        Context::new(field).with_threads().mul_carryless(&mut shared, x, y).unwrap();
        assert!(shared == out);
        assert_eq!(
            Context::new(field).with_stop(&|| true).mul_carryless(&mut out, x, y),
            Err(Error::Stopped)
        );
    }
}

#[test]
fn words_modulo_two_are_packed() {
    let random = &mut Random(4);
    let ring = &Modulo::new(2).unwrap();
    for lens in [[1, 1], [63, 65], [64, 128], [700, 129], [3000, 2500]] {
        let [a, b] = &lens.map(|len| random.many(len, Random::word));
        let whole = schoolbook_mod(a, b, 2);
        let start = random.below(whole.len());
        assert!(mul(ring, a, b).unwrap() == whole);
        assert!(
            mul_range(ring, a, b, start..start + 200).unwrap()
                == window(&whole, start..start + 200, &0)
        );
    }
}

#[test]
fn every_method_of_a_field_product() {
    let random = &mut Random(5);
    for m in MODULI {
        for lens in [[1, 1], [5, 3], [33, 32], [9, 200], [400, 170]] {
            let [a, b] = &lens.map(|len| random.many(len, Random::word));
            let whole = field_product(a, b, m);
            let start = random.below(whole.len());
            for field in fields(m) {
                for range in [0..whole.len(), start..whole.len().min(start + 50)] {
                    let call =
                        &mut Multiplication::new(&field, Job::of(a, b).within(range.clone()));
                    for (method, _) in survey_for(field.instruction_set(), Goal::Product, call) {
                        assert!(
                            call.run(method).unwrap() == whole[range.clone()],
                            "{field:?}, {method:?}, {lens:?}"
                        );
                    }
                }
                assert!(square(&field, a).unwrap() == field_product(a, a, m));
            }
        }
    }
}

#[test]
fn the_algebra_meets_its_definitions() {
    let random = &mut Random(6);
    for (m, n) in MODULI.into_iter().flat_map(|m| [2, 9, 70, 700].map(|n| (m, n))) {
        let field = &BinaryField::new(m).unwrap();
        let mut sample = |len: usize| {
            [&[1], &random.many(len, |random| remainder(random.word().into(), m))[..], &[1]]
                .concat()
        };
        let [f, g, h] = &[2 * n, n, n / 2].map(&mut sample);
        let times = |a: &[u64], b: &[u64]| mul(field, a, b).unwrap();
        let plus = |a: &[u64], b: &[u64]| polynomial::add(field, a, b).unwrap();

        let (quotient, rest) = div_rem(field, f, g).unwrap();
        assert!(rest.len() < g.len() && plus(&times(&quotient, g), &rest) == *f);
        assert!(times(&series::div(field, f, g, n).unwrap(), g)[..n] == f[..n]);
        assert!(series::pow(field, g, 3, n).unwrap() == times(&times(g, g), g)[..n]);

        let [a, b] = &[f, g].map(|x| times(x, h));
        let (common, s, t) = xgcd(field, a, b).unwrap();
        assert!(
            plus(&times(&s, a), &times(&t, b)) == common && gcd(field, a, b).unwrap() == common
        );
        assert!([a, b].iter().all(|x| polynomial::rem(field, x, &common).unwrap().is_empty()));

        let values = evaluate(field, g, h).unwrap();
        assert!(zip(h, &values).all(|(&x, &y)| value(g, x, m) == y));
        let all_values =
            values.iter().fold(1, |product, &y| remainder(word_product(product, y), m));
        assert_eq!(resultant(field, &from_roots(field, h).unwrap(), g).unwrap(), all_values);
        let [x, c] = [f[1], f[2]];
        assert_eq!(value(&taylor_shift(field, g, &c).unwrap(), x, m), value(g, x ^ c, m));
        let odd_terms = (1..g.len()).map(|i| g[i] * (i % 2) as u64).collect();
        assert!(polynomial::derivative(field, g).unwrap() == Poly::new(field, odd_terms).to_vec());

        let from_zero = &[&[0], &g[..]].concat();
        let identity =
            series::compose(field, from_zero, &series::revert(field, from_zero, n).unwrap(), n)
                .unwrap();
        assert!(identity == window(&[0, 1], 0..n, &0));
        if g.len().ilog2() < field.degree() {
            let points = &Vec::from_iter(0..g.len() as u64);
            assert!(
                interpolate(field, points, &evaluate(field, g, points).unwrap()).unwrap() == *g
            );
        }
    }
}

#[test]
fn just_the_irreducible_moduli_are_taken() {
    for m in 2_u128..1 << 11 {
        let least = (2_u128..64).find(|&d| 2 * d.ilog2() <= m.ilog2() && remainder(m, d) == 0);
        let expected =
            least.map(|factor| Error::ReducibleModulus { modulus: m, degree: factor.ilog2() });
        assert_eq!(BinaryField::new(m).err(), expected);
    }
    let message = |m| BinaryField::new(m).unwrap_err().to_string();
    assert_eq!(message(0x11c), "the modulus 0x11c is reducible: it has a factor of degree 1");
    assert_eq!(
        message(1),
        "the modulus 0x1 has degree 0, but that of a binary field is from 1 to 64"
    );
    assert!(message(0).contains("degree 0") && message(1 << 65 | 1).contains("degree 65"));
}

#[test]
fn what_has_no_meaning_is_refused() {
    let [aes, other] = &[0x11b, 0x11d].map(|m| BinaryField::new(m).unwrap());
    let [f, g] = [aes, other].map(|field| Poly::new(field, vec![3, 1]));
    assert!(f != g);
    assert_eq!(f.gcd(&g).err(), Some(Error::DifferentRings));
    assert!(series::exp(aes, &[0, 1], 3).is_err() && series::log(aes, &[1, 1], 3).is_err());
    assert!(series::sqrt(aes, &[1, 1], 3).is_err());
    assert_eq!(
        mul_carryless(&mut [0], &[1], &[1]),
        Err(Error::WrongOutputLength { len: 1, expected: 2 })
    );
}
