import itertools
import math
import pickle
import subprocess
import sys

import numpy as np
import oracle
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle import NTT, PRIMES

from tft_poly import NotInvertibleError, Poly

lists = st.lists(oracle.ints, max_size=12)
rings = st.none() | oracle.moduli
primes = st.sampled_from(PRIMES)


def terms(f):
    return f.coefficients.tolist()


def low(f, n, mod):
    return oracle.trimmed(f[:n], mod)


def composition(f, g, mod):
    total = []
    for c in reversed(f):
        total = oracle.product(total, g, mod) or [0]
        total[0] += c
    return oracle.trimmed(total, mod)


@given(lists, rings)
def test_what_it_holds(a, mod):
    f, expected = Poly(a, mod), oracle.trimmed(a, mod)
    assert (terms(f), f.degree, f.mod) == (expected, len(expected) - 1, mod)
    assert (f.coefficients.dtype, bool(f)) == (oracle.dtype(expected, mod), bool(expected))
    for copy in eval(repr(f)), pickle.loads(pickle.dumps(f)), Poly(f.coefficients, mod), +f:
        assert (copy, hash(copy), copy.mod) == (f, hash(f), mod)


def test_nothing_changes_it():
    source = np.array([1, 2])
    f = Poly(source, 7)
    source[0] = 5
    with pytest.raises(ValueError, match="read-only"):
        f.coefficients[0] = 5
    with pytest.raises(ValueError, match="WRITEABLE"):
        f.coefficients.flags.writeable = True
    assert terms(f) == [1, 2]


def test_a_stored_pickle_opens():
    stored = b"ctft_poly\nPoly\n((lI1\naI2\naI7\ntR."
    assert pickle.loads(stored) == Poly([1, 2], 7)


@given(lists, lists, oracle.ints, rings)
def test_operators(a, b, c, mod):
    f, g, pairs = Poly(a, mod), Poly(b, mod), [*itertools.zip_longest(a, b, fillvalue=0)]
    assert terms(f + g) == oracle.trimmed([x + y for x, y in pairs], mod)
    assert terms(f - g) == terms(-g + f) == oracle.trimmed([x - y for x, y in pairs], mod)
    assert terms(f * g) == oracle.trimmed(oracle.product(a, b), mod)
    assert (f**0, f**3) == (1, f * f * f)
    k = Poly([c], mod)
    assert [f + c, c + f, f - c, c - f, f * c, c * f] == [f + k, k + f, f - k, k - f, f * k, k * f]
    assert (f == g) == (terms(f) == terms(g))
    assert (k, hash(k)) == (c, hash(c if mod is None else c % mod))


@given(lists, lists, rings, st.integers(0, 9))
def test_division(a, b, mod, e):
    assume(mod != 1)
    f, g = Poly(a, mod), Poly([*b, -1], mod)
    q, r = divmod(f, g)
    assert (q * g + r, f // g, f % g, r.degree < g.degree) == (f, q, r, True)
    assert divmod(5, g) == (5 // g, 5 % g) == divmod(Poly([5], mod), g)
    assert pow(f, e, g) == f**e % g


@given(lists, lists, st.lists(oracle.ints, min_size=1, max_size=6), rings)
def test_values_and_composition(a, b, points, mod):
    f, expected = Poly(a, mod), [oracle.value(a, x, mod) for x in points]
    assert [f(x) for x in points] == f(points).tolist() == expected
    assert f(np.array([points], dtype=object)).tolist() == [expected]
    assert terms(f(Poly(b, mod))) == composition(a, b, mod)
    assert terms(f.compose_series(Poly(b, mod), 5)) == low(composition(a, b, mod), 5, mod)
    assert terms(f.shift(points[0])) == composition(a, [points[0], 1], mod)
    assert terms(f.derivative()) == oracle.trimmed([i * c for i, c in enumerate(a)][1:], mod)
    assert Poly.from_roots(points, mod) == math.prod(Poly([-x, 1], mod) for x in points)


@given(lists, st.sampled_from([None, 101, NTT, 2**127 - 1]))
def test_interpolation(a, mod):
    points = range(-3, len(a) - 3)
    assert Poly.interpolate(points, [oracle.value(a, x) for x in points], mod) == Poly(a, mod)


@given(lists, lists, lists, primes)
def test_gcds(a, b, c, p):
    common = Poly([*c, 1], p)
    f, g = Poly([*a, 1], p) * common, Poly(b, p) * common
    d, s, t = f.xgcd(g)
    assert (f.gcd(g), s * f + t * g, terms(d)[-1]) == (d, d, 1)
    assert f % d == g % d == d % common == 0


def test_a_gcd_over_the_integers_keeps_the_content():
    assert Poly([-6, 0, 6]).gcd(Poly([4, 4])) == Poly([2, 2])


@given(lists, st.integers(0, 20), st.sampled_from([101, NTT, 2**64 - 59, 2**127 - 1]))
def test_series(a, n, p):
    f, g = Poly([1, *a], p), Poly([0, 1, *a], p)
    assert low(oracle.product(terms(f.inv_series(n)), [1, *a]), n, p) == [1][:n]
    assert low(terms(f.sqrt_series(n) ** 2), n, p) == low([1, *a], n, p)
    assert terms(f.log_series(n).exp_series(n)) == low([1, *a], n, p)
    assert low(terms(f.log_series(n + 1).derivative() * f), n, p) == low(
        terms(f.derivative()), n, p
    )
    assert terms(g.compose_series(g.revert_series(n), n)) == low([0, 1], n, p)
    assert terms(f.pow_series(5, n)) == low(terms(f**5), n, p)


@pytest.mark.parametrize("mod", [None, 1, 1000, 2**64, 10**30])
def test_any_exponent(mod):
    e = 10**25
    assert Poly([1, 1], mod).pow_series(e, 4) == Poly([math.comb(e, k) for k in range(4)], mod)
    assert (Poly([-1], mod) ** (e + 1), Poly([], mod) ** e) == (-1, 0)
    if mod != 1:
        assert pow(Poly([0, 1], mod), e + 3, Poly([1, 0, 1], mod)) == Poly([0, -1], mod)


@pytest.mark.parametrize("p", [7, 10**9 + 7, 2**127 - 1])
def test_roots_and_factors(p):
    # Each p is 3 modulo 4, so x² + 1 is irreducible.
    x = Poly([0, 1], p)
    f = 3 * x * (x - 2) ** 3 * (x**2 + 1) ** 2
    assert f.roots() == [(0, 1), (2, 3)]
    assert f.factor() == (3, [(x, 1), (x - 2, 3), (x**2 + 1, 2)])
    assert [g.is_irreducible() for g in (f, x**2 + 1, x**0)] == [False, True, False]


def test_numpys_scalars_on_either_side():
    f = Poly([1, 2], 7)
    assert np.int64(3) * f == f * np.uint8(3) == Poly([3, 6], 7)
    assert type(f(np.int64(3))) is int


def test_text():
    assert [str(Poly(f)) for f in ([], [0, -1, 0, 1], [1, 2, 3])] == [
        "0",
        "x^3 - x",
        "3x^2 + 2x + 1",
    ]
    assert len(repr(Poly([10**5000]))) == len("Poly([])") + 5001


def test_different_rings_are_unequal():
    assert len({Poly([1, 2]), Poly([1, 2], 7), Poly([1, 2], 11), Poly([1, 2], 2**70)}) == 4
    assert Poly([1]) != 1.5


F = Poly([1, 2, 3], 7)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Poly([0.5]), TypeError, "integers"),
        (lambda: Poly([1], 0), ValueError, "at least 1"),
        (lambda: F + Poly([1], 11), ValueError, "different moduli"),
        (lambda: F * Poly([1]), ValueError, "different moduli"),
        (lambda: F(Poly([1])), ValueError, "different moduli"),
        (lambda: F + 0.5, TypeError, "unsupported operand"),
        (lambda: np.arange(3) * F, TypeError, "unsupported operand"),
        (lambda: F(0.5), TypeError, "integers"),
        (lambda: F // 7, ZeroDivisionError, "zero polynomial"),
        (lambda: pow(F, 2, 0), ZeroDivisionError, "zero polynomial"),
        (lambda: Poly([0, 1], 7).inv_series(3), ZeroDivisionError, "constant term"),
        (lambda: Poly([2, 1], 4).inv_series(3), ValueError, "constant term, 2"),
        (lambda: Poly([0, 0, 1]) % Poly([1, 2]), ValueError, "leading coefficient, 2"),
        (lambda: F**-1, ValueError, "negative"),
        (lambda: F.inv_series(-1), ValueError, "negative"),
        (lambda: F.log_series(9), ValueError, "the limit is 7"),
        (lambda: Poly([4], 2**70).sqrt_series(2), ValueError, "odd prime"),
        (lambda: Poly([1, 1]).roots(), ValueError, "prime"),
        (lambda: Poly([1, 1], 9).factor(), ValueError, "9 is not prime"),
        (lambda: Poly([1, 1], 2**70).is_irreducible(), ValueError, "prime"),
        (lambda: Poly([], 7).roots(), ValueError, "zero"),
        (lambda: Poly.interpolate([1, 8], [1, 2], 7), ValueError, "are equal"),
        (lambda: F**2**60, MemoryError, "allocate"),
        (lambda: F**10**30, MemoryError, "allocate"),
        (lambda: Poly([1, 1], 2**70) ** 2**60, MemoryError, "allocate"),
        (lambda: Poly([3]) ** 2**60, MemoryError, "allocate"),
        (lambda: Poly([3]) ** 10**30, MemoryError, "allocate"),
        (lambda: F.inv_series(10**17), MemoryError, "allocate"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_ring_is_the_same_after_it_has_left_the_cache():
    first, *_ = (Poly([1, 2], mod) for mod in range(7, 107))
    assert (first + Poly([6, 6], 7)).coefficients.tolist() == [0, 1]


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak from /proc")
@pytest.mark.parametrize(
    "call", ["Poly([1, -2]).inv_series", "Poly([1, -4]).sqrt_series", "Poly([1, 1]).log_series"]
)
def test_a_refusal_comes_before_the_terms_are_laid_out(call):
    script = f"""
import re
from tft_poly import Poly
try:
    {call}(10**8)
except (MemoryError, ValueError):
    print(re.search(r"VmHWM:\\s*(\\d+) kB", open("/proc/self/status").read())[1])
"""
    # As zeros, those terms would fill 3 GB.
    assert int(subprocess.check_output([sys.executable, "-c", script])) < 500_000


@pytest.mark.parametrize("mod", [None, 101, 2**127 - 1])
def test_resultants_and_approximants(mod):
    roots, g = [3, -5, 2**70], Poly([7, 0, -2, 9], mod)
    f = Poly.from_roots(roots, mod)
    assert Poly([math.prod(map(g, roots))], mod) == f.resultant(g)
    differences = [(x - y) ** 2 for i, x in enumerate(roots) for y in roots[:i]]
    assert Poly([math.prod(differences)], mod) == f.discriminant()
    p, q = Poly([2, 3], mod), Poly([1, -4, 5], mod)
    assert (p * q.inv_series(4)).pade(1, 2) == (p, q)


def test_a_zero_divisor_comes_whole():
    p, q = 2**521 - 1, 2**607 - 1
    f, g = Poly([1, 0, 1], p * q), Poly([1, 5 * p], p * q)
    for call in f.gcd, f.xgcd, f.resultant:
        with pytest.raises(NotInvertibleError, match=str(5 * p)) as refusal:
            call(g)
        assert math.gcd(refusal.value.value, p * q) == p
