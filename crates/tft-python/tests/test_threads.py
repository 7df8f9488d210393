import multiprocessing
import sys
import threading

import numpy as np
import pytest
from oracle import NTT

from tft_poly import Poly, convolve, multiply, tft

A = np.arange(100_000)


@pytest.mark.parametrize(
    "call",
    [
        lambda: convolve(A, A, mod=NTT),
        lambda x=7**200_000: multiply(x, x),
        lambda x=A.astype("u4"): tft(x, NTT),  # noqa: B008, as a conversion would release it too
        lambda f=Poly(A, NTT): f * f,  # noqa: B008
    ],
)
def test_a_long_call_releases_the_gil(call):
    # At this interval, the other thread runs only when the GIL is given up.
    call()
    go, ran, interval = threading.Event(), [], sys.getswitchinterval()
    other = threading.Thread(target=lambda: go.wait() and ran.append(True))
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        for _ in range(2000):
            if not ran:
                call()
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def last_term(workers):
    return convolve(A, A, mod=NTT, workers=workers)[-1]


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork")
def test_a_forked_child_can_use_threads_too():
    expected = 99_999**2 % NTT
    assert last_term(2) == expected
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(last_term, [2, -1, None, 10**6]).get(120) == [expected] * 4
