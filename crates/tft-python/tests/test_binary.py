"""Characteristic 2, against arithmetic on one bit at a time."""

import pickle
from functools import reduce
from operator import xor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tft_poly import BinaryField, Poly, convolve, multiply_carryless, signal

AES = BinaryField(0x11B)


def times(x, y):
    return reduce(xor, (x << i for i in range(y.bit_length()) if y >> i & 1), 0)


def remainder(x, m):
    while x.bit_length() >= m.bit_length():
        x ^= m << x.bit_length() - m.bit_length()
    return x


@given(st.integers(0, 1 << 9000), st.integers(0, 1 << 9000))
def test_carryless_products(x, y):
    assert multiply_carryless(x, y) == times(x, y)
    assert multiply_carryless(x, x) == times(x, x)


def test_a_long_carryless_product():
    x, y = 3**60_000, 7**30_000
    assert multiply_carryless(x, y) == times(x, y)


@given(
    st.sampled_from([2, 7, 0x11D, 1 << 63 | 3, 1 << 64 | 0x1B]),
    *[st.lists(st.integers(-(1 << 130), 1 << 130) | st.integers(-9, 999), min_size=1)] * 2,
)
def test_products_over_a_field(m, a, b):
    field = BinaryField(m)
    expected = [0] * (len(a) + len(b) - 1)
    for i, j in np.ndindex(len(a), len(b)):
        expected[i + j] ^= remainder(times(abs(a[i]), abs(b[j])), m)
    assert convolve(a, b, mod=field).tolist() == expected
    assert Poly(a, field) * Poly(b, field) == Poly(expected, field)


def test_the_algebra_and_batches():
    x = Poly([0, 1], AES)
    assert Poly([0x53], AES).inv_series(1) == 0xCA
    assert ((x + 7) ** 2 * (x + 200)).roots() == [(7, 2), (200, 1)]
    assert len((x**256 - x).factor()[1]) == 256
    assert signal.convolve([[0x53], [1]], [[0xCA]], mod=AES).tolist() == [[1], [0xCA]]


def test_a_field_is_a_value():
    f = Poly([3, 1], AES)
    assert (AES.modulus, AES.degree, f.mod) == (0x11B, 8, BinaryField(0x11B))
    assert len({AES, BinaryField(0x11B), BinaryField(0x11D), 0x11B}) == 3
    assert pickle.loads(pickle.dumps(f)) == f == eval(repr(f))


def test_galois_arrays_need_their_own_field():
    attributes = {"order": 256, "characteristic": 2, "irreducible_poly": 0x11B}
    a = np.array([0x53], "u1").view(type("GF", (np.ndarray,), attributes))
    assert convolve(a, [0xCA], mod=AES).tolist() == [1]
    with pytest.raises(TypeError, match=r"GF\(256\)"):
        convolve(a, a, mod=BinaryField(0x11D))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BinaryField(0x11C), "reducible"),
        (lambda: BinaryField(1), "degree 0"),
        (lambda: BinaryField(1 << 65), "degree 65"),
        (lambda: BinaryField(1 << 999), "degree 999"),
        (lambda: BinaryField(-7), "negative"),
        (lambda: multiply_carryless(3, -1), "negative"),
        (lambda: Poly([1], AES) + Poly([1], BinaryField(0x11D)), "different moduli"),
        (lambda: Poly([1], AES) * Poly([1], 256), "different moduli"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
