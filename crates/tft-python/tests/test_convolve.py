import array
import collections
import decimal
import fractions
import tracemalloc

import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays, integer_dtypes, unsigned_integer_dtypes
from oracle import NTT

from tft_poly import convolve

MODES = ["full", "same", "valid"]
modes = st.sampled_from(MODES)
lists = st.lists(oracle.ints, min_size=1, max_size=40)
words = arrays(integer_dtypes() | unsigned_integer_dtypes() | st.just(bool), st.integers(1, 40))
rng = np.random.default_rng


def exact(a, b, mode="full"):
    return np.convolve(*(np.array([*map(int, f)], dtype=object) for f in (a, b)), mode).tolist()


@given(lists, lists, modes, st.none() | oracle.moduli)
def test_lists_are_exact(a, b, mode, mod):
    expected = oracle.reduced(exact(a, b, mode), mod)
    for kind in list, lambda f: np.array(f, dtype=object):
        found = convolve(kind(a), kind(b), mode, mod=mod)
        assert (found.tolist(), found.dtype) == (expected, oracle.dtype(expected, mod))
    assert convolve(a, a, mod=mod).tolist() == oracle.product(a, a, mod)


@given(words, words, modes, st.none() | oracle.moduli)
def test_arrays_are_exact_or_overflow(a, b, mode, mod):
    expected = oracle.reduced(exact(a, b, mode), mod)
    if mod is None and oracle.dtype(expected, None) == "object":
        with pytest.raises(OverflowError, match="dtype=object"):
            convolve(a, b, mode)
    else:
        found = convolve(a, b, mode, mod=mod)
        assert (found.tolist(), found.dtype) == (expected, oracle.dtype(expected, mod))


@pytest.mark.parametrize("dtype", ["int8", "uint64", "float32", "complex128", "object"])
def test_a_square_of_a_strided_array(dtype):
    a = np.array([1, 0, 2, 0, 3], dtype)[::2]
    assert convolve(a, a).tolist() == [1, 4, 10, 12, 9]


def test_only_a_returned_term_overflows():
    assert convolve(np.array([2**63], np.uint64), np.array([-1])).tolist() == [-(2**63)]
    a, b = np.array([2**62, 2**62]), np.array([4, -4])
    assert convolve(a, b, "valid").tolist() == [0]
    with pytest.raises(OverflowError, match=r"x\^0 does not fit"):
        convolve(a, b)
    assert convolve([2**63 + 1, -1], [1]).tolist() == [2**63 + 1, -1]


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("m", "n"), [(1, 1), (5, 4), (64, 64), (1000, 10), (2500, 3001)])
def test_it_agrees_with_numpy(m, n, mode):
    a, b = (rng(k).integers(-(2**23), 2**23, k) for k in (m, n))
    for x, y in (a, b), (b, a):
        assert np.array_equal(convolve(x, y, mode), np.convolve(x, y, mode))
        assert np.array_equal(convolve(x, y, mode, mod=NTT), np.convolve(x, y, mode) % NTT)
        for u, v in (x / 3, y / 7), (x + 1j * x[::-1], y / 7 - 1j):
            error = abs(convolve(u, v, mode) - np.convolve(u, v, mode)).max()
            assert error <= 1e-14 * np.linalg.norm(u) * np.linalg.norm(v)


@pytest.mark.parametrize("mod", [None, NTT, 10**9 + 7, 2**64, 2**89 - 1])
def test_long_products_have_the_right_values(mod):
    a, b = rng(1).integers(-(2**20), 2**20, (2, 70_000))
    found, p = convolve(a, b, mod=mod), mod or 2**61 - 1
    assert np.array_equal(found, convolve(a, b, mod=mod, workers=-1))
    f, g, h = (oracle.value(terms.tolist(), 123_456_789, p) for terms in (a, b, found))
    assert f * g % p == h


@pytest.mark.parametrize("left", "efdgFDG")
@pytest.mark.parametrize("right", ["?", "b", "Q", "e", "f", ">f4", ">f8", "F", ">c16"])
def test_floats_have_numpys_type(left, right):
    a, b = np.array([1, 2, 3], left), np.array([1, 0, 1, 1], right)
    for x, y in (a, b), (b, a), (a, [2, 1]), (a, 0.5):
        found, expected = convolve(x, y), np.convolve(x, y)
        assert found.dtype == expected.dtype
        assert np.allclose(found, expected)


def test_big_ints_among_floats_become_floats():
    assert convolve([2**70, 0.5], [2]).tolist() == [2.0**71, 1.0]
    assert convolve([2**70], [1j]).tolist() == [2.0**70 * 1j]
    with pytest.raises(OverflowError):
        convolve([10**400], [0.5])


floats = st.lists(st.sampled_from([np.nan, np.inf, -np.inf, 0.0, 1.0, -2.0, 3.0, 0.5]), min_size=1)


@given(floats, floats, modes)
def test_infinities_are_those_of_the_definition(a, b, mode):
    expected = np.convolve(a, b, mode)
    assert np.allclose(convolve(a, b, mode), expected, equal_nan=True)


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("unit", [1, 1 + 2j])
def test_one_bad_value_spoils_only_its_terms(bad, unit):
    a, b = rng(2).normal(size=5000) * unit, rng(3).normal(size=700) * unit
    a[1234] = bad
    for mode in MODES:
        found, expected = convolve(b, a, mode), np.convolve(b, a, mode)
        good = np.isfinite(expected)
        assert np.array_equal(np.isfinite(found), good)
        assert np.allclose(found[good], expected[good])


def unaligned(values):
    return np.frombuffer(b"\0" + values.tobytes(), values.dtype, offset=1)


@pytest.mark.parametrize("dtype", ["i8", "u8", "i2", "f8", "c16"])
@pytest.mark.parametrize(
    "layout",
    [
        lambda x: x.repeat(3)[::3],
        lambda x: x[::-1].copy()[::-1],
        lambda x: x.astype(x.dtype.newbyteorder()),
        lambda x: np.frombuffer(x.tobytes(), x.dtype),
        unaligned,
    ],
)
def test_any_layout(layout, dtype):
    a = np.arange(1, 200, dtype=dtype)
    expected = exact(range(1, 200), range(1, 200))
    assert np.allclose(convolve(layout(a), a), expected, rtol=1e-9)


class Holder:
    def __array__(self, dtype=None, copy=None):
        return np.array([0, 1, 2])


@pytest.mark.parametrize(
    "a",
    [
        (0, 1, 2),
        range(3),
        [np.False_, True, np.uint64(2)],
        array.array("h", [0, 1, 2]),
        collections.deque([0, 1, 2]),
        Holder(),
    ],
)
def test_whatever_holds_numbers(a):
    for three in 3, np.int8(3), np.array(3), [3]:
        found = convolve(a, three, mod=np.int64(5))
        assert (found.tolist(), found.dtype) == ([0, 3, 1], "int64")


@pytest.mark.parametrize(
    ("dtype", "mod"), [("i8", None), ("i8", NTT), ("u8", NTT), ("f8", None), ("c16", None)]
)
def test_an_array_of_the_right_type_is_not_copied(dtype, mod):
    def traced(a):
        """The peak of NumPy's own memory, in operands. The result is no part of it."""
        tracemalloc.start()
        convolve(a, a[:10], mod=mod)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / a.nbytes

    a = np.ones(200_000, dtype)
    assert traced(a) < 0.1
    assert traced(a[::2]) > 0.9


@pytest.mark.parametrize(
    ("a", "options", "error", "words"),
    [
        ([], {}, ValueError, "empty"),
        (np.array([]), {"mod": 7}, ValueError, "empty"),
        ([[1, 2]], {}, ValueError, "one dimension"),
        (np.ones((2, 2)), {}, ValueError, "one dimension"),
        ([1], {"mode": "circular"}, ValueError, "mode"),
        ([1], {"mod": 0}, ValueError, "at least 1"),
        ([1], {"mod": -7}, ValueError, "at least 1"),
        ([1], {"mod": 7.0}, TypeError, "integer"),
        ([1.0], {"mod": 7}, TypeError, "integers"),
        ([1], {"workers": 0}, ValueError, "workers"),
        ([1], {"workers": -(10**6)}, ValueError, "workers"),
        ([1], {"workers": 1.5}, TypeError, "integer"),
        ("12", {}, TypeError, "must be a sequence"),
        (None, {}, TypeError, "must be a sequence"),
        ({1, 2}, {}, TypeError, "must be a sequence"),
        ([1, fractions.Fraction(1, 3)], {}, TypeError, "must hold"),
        ([0.5, decimal.Decimal(1)], {}, TypeError, "must hold"),
        (np.array([1], "m8[s]"), {}, TypeError, "must hold"),
        (range(10**17), {}, MemoryError, "allocate"),
        (np.broadcast_to(1, 10**17), {}, MemoryError, "allocate"),
    ],
)
def test_refusals(a, options, error, words):
    with pytest.raises(error, match=words):
        convolve(a, [1, 2], **options)
