import multiprocessing
import os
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


@pytest.fixture
def busy():
    """An array that another thread is transforming. It cannot finish, as the GIL is kept from it."""
    x, interval = np.zeros(1 << 25, "u4").reshape(-1, 4), sys.getswitchinterval()
    tft(x[:2], NTT)
    sys.setswitchinterval(1000)
    other = threading.Thread(target=tft, args=(x, NTT))
    other.start()
    yield x
    sys.setswitchinterval(interval)
    other.join()
    tft(x[:2], NTT)


@pytest.mark.parametrize(
    "call",
    [
        lambda x: convolve(x[0], [1]),
        lambda x: convolve(x[:9, 0], [1], mod=NTT),
        lambda x: convolve([0.5], x[::-1, 0]),
        lambda x: convolve(x[0].view("i8"), [1]),
        lambda x: convolve(memoryview(x[0]), [1]),
        lambda x: convolve(x[:2, None], np.ones((3, 4), int), "cyclic"),
        lambda x: Poly(x[0]),
        lambda x: Poly([1, 1])(x[:3, :2]),
        lambda x: tft(x[5], NTT),
    ],
)
def test_an_array_under_transformation_is_refused(busy, call):
    with pytest.raises(ValueError, match="in use"):
        call(busy)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_child_forked_meanwhile_may_use_its_copy(busy):
    if (child := os.fork()) == 0:
        status = 1
        try:
            busy[0] = [1, 0, 0, 0]
            tft(busy[0], NTT)
            status = int(convolve(busy[0], [2]).tolist() != [2] * 4)
        finally:
            os._exit(status)
    assert os.waitpid(child, 0)[1] == 0
