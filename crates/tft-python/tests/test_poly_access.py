"""The ways into a Poly and out of it, and the calls that are made of Rust's algebra."""

import math
import pickle
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Chebyshev, Polynomial

import tft_poly as tp
from tft_poly import Poly

MODULI = st.sampled_from([None, 7, 2**64, 2**127 - 1])
TERMS = st.lists(st.integers(-(2**70), 2**70) | st.integers(-1, 1), max_size=12)
X = Poly([0, 1])


@given(TERMS, MODULI, st.slices(14), st.integers(0, 14))
def test_it_reads_as_a_list_of_ints(terms, mod, part, k):
    f = Poly(terms, mod)
    ints = [c % mod if mod else c for c in terms]
    while ints and not ints[-1]:
        ints.pop()
    assert list(f) == f.tolist() == ints
    assert all(type(c) is int for c in [*f, *f.tolist(), *f[part], f[k]])
    assert (len(f), list(reversed(f)), f[part]) == (len(ints), ints[::-1], ints[part])
    assert [f[i] for i in range(-len(f), 15)] == ints + (ints + [0] * 15)[:15]
    assert f << k == Poly([0] * k + ints, mod)
    assert (f >> k, f.truncate(k)) == (Poly(ints[k:], mod), Poly(ints[:k], mod))


def test_indices_past_any_length():
    assert (X[10**30], X >> 10**30, X.truncate(10**30), Poly([]) << 10**30) == (0, 0, X, 0)


def test_an_array_holds_polys_whole():
    for g in X, X**5:
        assert np.array([X, g]).shape == (2,)
        assert np.array([X, g]).sum() == X + g


def test_sources():
    sources = [{0: 9, 1: -1}.values(), iter([9, -1]), Poly([9, -1]), Polynomial([9, -1])]
    assert [Poly(source, 7).tolist() for source in sources] == [[2, 6]] * 4
    assert Poly(Poly([-1], 7)) == Poly([6])
    assert Poly(Polynomial([2.0**70])) == 2**70


def test_results_own_their_data():
    for n in 3, 5000:
        ones = np.ones(n, int)
        results = [tp.convolve(a, a) for a in (ones, ones * 0.5, ones.astype(object) << 70)]
        results += [tp.convolve(ones, ones, "cyclic", mod=7), X(ones)]
        results += [tp.signal.convolve([ones, ones], [[1, 1]])]
        assert all(result.flags.owndata for result in results)
    terms = tp.convolve(np.arange(5_000_000), [1, -1])
    terms.resize(5_000_002, refcheck=False)
    assert (terms[1:-2] == 1).all()
    assert terms[-2:].tolist() == [-4_999_999, 0]
    terms.resize(3, refcheck=False)
    assert np.sort(terms).tolist() == pickle.loads(pickle.dumps(terms)).tolist() == [0, 1, 1]
    with pytest.raises(MemoryError):
        terms.resize(2**59, refcheck=False)
    assert terms.tolist() == [0, 1, 1]


def test_a_result_lives_as_long_as_its_views():
    views = [tp.convolve(np.full(5000, i), [1, 1])[1:-1] for i in range(50)]
    assert all((view == 2 * i).all() for i, view in enumerate(views))


@given(TERMS, TERMS, TERMS, MODULI)
def test_the_calls_meet_their_definitions(a, b, c, mod):
    f, g, h = Poly(a, mod), Poly([1, *b], mod), Poly([*c, 0, 1], mod)
    assert (f.div_series(g, 9) * g - f).truncate(9) == 0
    assert f.compose_mod(g, h) == f(g) % h
    assert Poly.product([3, f, g, h]) == 3 * f * g * h
    assert (h * -1).monic() == h
    if mod != 2**64:
        assert f.truncate(7).derivative().integral() == f.truncate(7) - f[0]


def test_negative_powers():
    x = Poly([0, 1], 2)
    assert pow(x, -1, x**2 + x + 1) == x + 1
    assert pow(X, -5, X**2 + 1) == -X
    assert Poly.product([]) == 1
    assert not Poly([], 7).is_irreducible()


def test_recurrences():
    cubes = [k**3 for k in range(8)]
    assert tp.find_recurrence(cubes) == (X - 1) ** 4
    f = tp.find_recurrence(cubes, 998244353)
    assert tp.recurrence_term(f, cubes, 10**18) == 10**54 % 998244353


def test_a_notebook_shows_mathematics_and_shortens_it():
    def pretty(f):
        shown = []
        f._repr_pretty_(SimpleNamespace(text=shown.append), False)
        return shown[0]

    assert (X**12 - 3 * X - 1)._repr_latex_() == "$x^{12} - 3x - 1$"
    assert Poly([], 7)._repr_latex_() == r"$0 \pmod{7}$"
    assert pretty(Poly([1, 2], 7)) == "Poly([1, 2], mod=7)"
    long = (X + 1) ** 5000 * math.factorial(2000)
    assert r"x^{4995} + \cdots" in long._repr_latex_()
    assert "<4989 more>" in pretty(long)
    assert len(long._repr_latex_() + pretty(long)) < 1000


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: X[-3], IndexError, "only 2"),
        (lambda: X[0.5], TypeError, "integer"),
        (lambda: X << -1, ValueError, "negative"),
        (lambda: X << 10**30, MemoryError, "allocate"),
        (lambda: Poly({1, 2}), TypeError, "set"),
        (lambda: Poly({1: 2}), TypeError, "dict"),
        (lambda: Poly(Polynomial([0.5])), ValueError, "whole"),
        (lambda: Poly(Polynomial([1, 1], domain=[0, 4])), TypeError, "convert"),
        (lambda: Poly(Chebyshev([1, 1])), TypeError, "convert"),
        (lambda: X.integral(), ValueError, "division by 2"),
        (lambda: Poly([]).monic(), ValueError, "zero"),
        (lambda: pow(X, -1, X**2), ValueError, "degree 1"),
        (lambda: Poly.product([X, Poly([1], 7)]), ValueError, "different moduli"),
        (lambda: tp.recurrence_term(X - 1, [1], 2**64), ValueError, "below"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
