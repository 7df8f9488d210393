//! Threads change no result, and a stop is never swallowed.

use std::fmt::Debug;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::{Random, assert_same};

/// Operands of one length that suit every call.
pub struct Operands<V> {
    /// A polynomial that starts and ends with 1.
    pub f: Vec<V>,
    /// A polynomial that starts with 0 and 1, and ends with 1.
    pub g: Vec<V>,
    /// Distinct points.
    pub points: Vec<V>,
}

impl<V: Clone> Operands<V> {
    pub fn new(len: usize, integer: impl Fn(u64) -> V, sample: impl Fn(&mut Random) -> V) -> Self {
        let random = &mut Random(33);
        let [mut f, mut g] = [len; 2].map(|len| random.many(len, &sample));
        [f[0], f[len - 1], g[0], g[1], g[len - 1]] = [1, 1, 0, 1, 1].map(&integer);
        Self { f, g, points: (0..len as u64).map(integer).collect() }
    }
}

impl Operands<u64> {
    pub fn of_words(len: usize) -> Self {
        Self::new(len, |k| k, Random::word)
    }
}

impl Operands<BigInt> {
    pub fn of_integers(len: usize) -> Self {
        Self::new(len, BigInt::from, |random| BigInt::from(random.below(7)) - 3)
    }
}

impl Operands<f64> {
    /// The terms are small, so that series converge.
    pub fn of_reals(len: usize) -> Self {
        Self::new(len, |k| k as f64, |random| random.real() / len as f64)
    }
}

/// The polynomial that a call gives, or several of them in a row.
pub fn run<R: Algebra>(
    call: &str,
    ring: &R,
    operands: &Operands<R::Value>,
) -> Result<Vec<R::Value>, Error> {
    let Operands { f, g, points } = operands;
    let n = f.len();
    let short = &f[..4];
    match call {
        "mul" => mul(ring, f, g),
        "mul_windows" => mul(ring, f, &g[..n / 40 + 2]),
        "mul_range" => mul_range(ring, f, &g[..n / 2], n / 2..n),
        "square" => square(ring, f),
        "mul_negacyclic" => mul_negacyclic(ring, f, g, n.next_power_of_two() / 2),
        "inv" => series::inv(ring, f, n),
        "inv_short" => series::inv(ring, short, n),
        "div" => series::div(ring, g, f, n),
        "div_rem" => div_rem(ring, f, &g[n / 2..]).map(|(q, r)| [q, r].concat()),
        "log" => series::log(ring, f, n),
        "exp" => series::exp(ring, g, n),
        "exp_short" => series::exp(ring, &g[..4], n),
        "sqrt" => series::sqrt(ring, &square(ring, f)?, n),
        "pow" => series::pow(ring, f, 2001, n),
        "pow_short" => series::pow(ring, short, 2001, n),
        "compose" => series::compose(ring, f, g, n),
        "compose_short" => series::compose(ring, f, &g[..4], n),
        "revert" => series::revert(ring, g, n),
        "taylor_shift" => taylor_shift(ring, f, &f[0]),
        "evaluate" => evaluate(ring, f, points),
        "interpolate" => interpolate(ring, points, f),
        "from_roots" => from_roots(ring, f),
        "product" => product(ring, &f.chunks(9).collect::<Vec<_>>()),
        "gcd" => gcd(ring, &mul(ring, f, short)?, &mul(ring, g, short)?),
        "xgcd" => xgcd(ring, f, g).map(|(d, s, t)| [d, s, t].concat()),
        "resultant" => resultant(ring, f, g).map(|value| vec![value]),
        "find" => recurrence::find(ring, f),
        "term" => recurrence::term(ring, f, g, 3 * n as u64).map(|term| vec![term]),
        "pow_mod" => QuotientRing::new(ring, f)?.pow(g, &[11]),
        "product_mod" => {
            QuotientRing::new(ring, f)?.product(&[&g[..], points, short, &g[1..], &f[1..]])
        }
        "compose_mod" => QuotientRing::new(ring, f)?.compose(&f[..n.min(30)], g),
        _ => panic!("no call is named {call}"),
    }
}

const PRODUCTS: &str = "mul mul_windows mul_range square mul_negacyclic";
const SERIES: &str = "inv inv_short div div_rem sqrt pow pow_short term pow_mod product_mod";
const FRACTIONS: &str = "log exp exp_short";
const TREES: &str =
    "compose compose_short revert taylor_shift evaluate from_roots product gcd compose_mod";
const FIELDS: &str = "interpolate xgcd find";

/// The outcome of a call whose stop is true at one poll only, and how many polls there were.
pub fn stopped_at<R: Coefficients, T>(
    context: Context<R>,
    poll: usize,
    call: impl Fn(&Context<R>) -> T,
) -> (T, usize) {
    let polls = AtomicUsize::new(0);
    let stop = || polls.fetch_add(1, Relaxed) == poll;
    (call(&context.with_stop(&stop)), polls.load(Relaxed))
}

type AnyCall<'a, R, T> = &'a (dyn Fn(&Context<R>) -> Result<Vec<T>, Error> + Sync);

/// A call has one result in every context, and ends with `Stopped` at whichever poll that is asked for.
fn check_call<R, T>(name: &str, ring: &R, call: AnyCall<R, T>)
where
    R: Coefficients<Value: Send + Sync> + Sync + Debug,
    T: Debug + PartialEq,
{
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    pool.install(|| {
        let serial = Context::new(ring);
        let expected = call(&serial).unwrap_or_else(|error| panic!("{name}, {ring:?}: {error}"));
        assert_same(&call(&serial.with_threads()).unwrap(), &expected, (name, ring));
        let random = &mut Random(5);
        for context in [serial, serial.with_threads()] {
            let (found, count) = stopped_at(context, usize::MAX, call);
            assert_same(&found.unwrap(), &expected, (name, context));
            for poll in [0, count - 1, count / 2, random.below(count), random.below(count)] {
                let (outcome, _) = stopped_at(context, poll, call);
                assert_eq!(
                    outcome.err(),
                    Some(Error::Stopped),
                    "{name}, {context:?}, {poll} of {count}"
                );
            }
        }
    });
}

fn check<R>(ring: &R, operands: &Operands<R::Value>, lists: &[&str])
where
    R: Algebra<Value: PartialEq + Send + Sync> + Sync + Debug,
{
    for call in lists.iter().flat_map(|list| list.split(' ')) {
        check_call(call, ring, &|context| run(call, context, operands));
    }
}

fn check_words(short: usize, long: usize) {
    for m in [998_244_353, 1_000_000_007, u64::MAX - 58] {
        let ring = &Modulo::new(m).unwrap();
        check(ring, &Operands::of_words(short), &[SERIES, FRACTIONS, TREES, FIELDS]);
        check(ring, &Operands::of_words(long), &[PRODUCTS, "inv exp"]);
    }
}

#[test]
fn words() {
    check_words(9, 40);
    check_words(1100, 20_000);
}

#[test]
#[ignore = "slow"]
fn words_at_scale() {
    check_words(9000, 300_000);
}

#[test]
fn big_residues() {
    let ring = &ModuloBig::new(&(u128::MAX >> 1).into()).unwrap();
    let operands = |len| Operands::new(len, BigUint::from, |random| random.biguint(127));
    check(ring, &operands(70), &[SERIES, FRACTIONS, TREES, FIELDS]);
    check(ring, &operands(5000), &[PRODUCTS]);
}

#[test]
fn integers() {
    check(&Integers, &Operands::of_integers(140), &[SERIES, TREES]);
    let wide = Operands::new(3000, BigInt::from, |random| random.biguint(500).into());
    check(&Integers, &wide, &[PRODUCTS]);
    let [x, y] = &[1, 2].map(|seed| Random(seed).many(40_000, Random::word));
    check_call("mul_limbs", &Integers, &|context| {
        let mut out = vec![0; 80_000];
        context.mul_limbs(&mut out, x, y).map(|()| out)
    });
}

#[test]
fn floats() {
    let calls = "inv inv_short div log exp sqrt compose revert from_roots product";
    check(&Reals, &Operands::of_reals(300), &[calls]);
    let long = &Operands::of_reals(70_000);
    check(&Reals, long, &[PRODUCTS]);
    check_call("mul_accurate", &Reals, &|context| {
        context.mul_accurate_range(&long.f[..9000], &long.g[..9000], 0..15_000)
    });
    let complex = |random: &mut Random| Complex::new(random.real(), random.real());
    let operands = &Operands::new(70_000, |k| Complex::from(k as f64), complex);
    check(&ComplexField::<f64>::new(), operands, &[PRODUCTS]);
}

#[test]
fn a_prepared_factor_has_its_context() {
    let Operands { f, g, .. } = &Operands::of_words(30_000);
    for m in [998_244_353, 1_000_000_007] {
        let ring = &Modulo::new(m).unwrap();
        check_call("Prepared", ring, &|context| Prepared::new(context, g, f.len())?.mul(f));
    }
}

#[test]
fn operators_are_never_stopped() {
    let ring = Modulo::new(7).unwrap();
    let context = Context::new(&ring).with_stop(&|| true);
    let f = Poly::new(&context, vec![1, 8]);
    assert_eq!(*(&f * &f - &f), [0, 1, 1]);
    assert_eq!(f.gcd(&f).err(), Some(Error::Stopped));
}

#[test]
fn a_context_keeps_its_rings_instruction_set() {
    let ring = Int64.with_instruction_set(InstructionSet::Portable).unwrap();
    let context = Context::new(&ring).with_threads();
    assert_eq!(context.instruction_set(), InstructionSet::Portable);
    assert_eq!(mul(&context, &[1, 2], &[3, -4]).unwrap(), [3, 2, -8]);
}
