import decimal
import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tft_poly import div_rem, from_decimal, isqrt, multiply, to_decimal

sizes = st.integers(0, 200) | st.integers(0, 200_000) | st.integers(1, 3000).map(lambda n: 64 * n)
signs = st.sampled_from([1, -1])


@given(sizes, sizes, signs, signs)
def test_it_agrees_with_python(m, n, s, t):
    x, y = s * random.Random(m).getrandbits(m), t * (2**n - 1)
    # Long ints cannot be printed, so none stands in an assertion.
    agree = [multiply(x, y) == x * y, multiply(y, y) == y * y]
    assert agree == [True, True]


def test_numpys_scalars_do_not_wrap():
    assert multiply(np.int64(2**62), np.uint8(8)) == 2**65


@pytest.mark.parametrize("x", [1.0, "1", [1], None])
def test_only_ints(x):
    with pytest.raises(TypeError):
        multiply(x, 2)


@given(sizes, sizes, signs, signs)
def test_division_and_roots_agree_with_python(m, n, s, t):
    x, y = s * random.Random(m).getrandbits(m + n), t * (random.Random(n).getrandbits(n) + 1)
    agree = [div_rem(x, y) == divmod(x, y), div_rem(x * y, y) == (x, 0)]
    assert [*agree, isqrt(abs(x)) == math.isqrt(abs(x))] == [True, True, True]


def test_refusals_are_pythons():
    with pytest.raises(ZeroDivisionError):
        div_rem(2**10_000, 0)
    with pytest.raises(ValueError, match="negative"):
        isqrt(-1)
    with pytest.raises(TypeError, match="str or bytes"):
        from_decimal(12)


@given(st.integers(0, 50_000), signs)
def test_decimals_have_no_limit(bits, sign):
    x = sign * random.Random(bits).getrandbits(bits)
    text = format(decimal.Decimal(x), "f")
    assert [to_decimal(x) == text, from_decimal(text) == x] == [True, True]


@given(st.text("019_+- \t\x0b\x1c\x85\u2003\u0663\uff17\xb2x", max_size=6))
def test_text_is_read_as_int_reads_it(text):
    for argument in text, text.encode():
        try:
            expected = int(argument)
        except ValueError:
            with pytest.raises(ValueError, match="at position"):
                from_decimal(argument)
        else:
            assert from_decimal(argument) == expected
