import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tft_poly import multiply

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
