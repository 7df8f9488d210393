"""Ctrl-C ends calls that would take a minute, and `set_workers` reaches every call."""

import os
import signal
import threading
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from oracle import NTT

from tft_poly import Poly, convolve, get_workers, multiply, set_workers

WORDS = np.random.default_rng(33).integers(1, NTT, 1 << 21)
PRIME_255 = 2**255 - 19
TASKS = Path("/proc/self/task")

counts_threads = pytest.mark.skipif(
    not TASKS.exists() or os.cpu_count() == 1, reason="cannot count threads"
)
has_timer = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="no timer")


def poly(count, mod=NTT):
    return Poly(WORDS[:count], mod)


@pytest.fixture
def alarm():
    """Makes SIGALRM act as Ctrl-C does."""
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, previous)


# Each of these takes hours, so the test ends only if it is interrupted.
@has_timer
@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(
    "call",
    [
        lambda: poly(200_000).factor(),
        lambda: poly(50_000, PRIME_255).is_irreducible(),
        lambda: pow(poly(50_000), 1 << 10**7, poly(50_001)),
        lambda: pow(poly(20), 1 << 10**9, poly(21)),
    ],
)
def test_ctrl_c_ends_a_call(alarm, call, workers):
    alarm(0.5)
    with pytest.raises(KeyboardInterrupt), set_workers(workers):
        call()
    assert Poly([1, 1], NTT) ** 2 == Poly([1, 2, 1], NTT)


@has_timer
@pytest.mark.parametrize("workers", [1, 2])
def test_a_handler_that_raises_nothing_lets_the_call_go_on(alarm, workers):
    f, runs = poly(1 << 18), []
    expected = f(WORDS[: 1 << 18])
    signal.signal(signal.SIGALRM, lambda *_: runs.append(True))
    with set_workers(workers):
        alarm(0.01)
        assert np.array_equal(f(WORDS[: 1 << 18]), expected)
    assert runs == [True]


def test_set_workers_holds_within_its_block_and_thread():
    others = []
    with suppress(KeyError), set_workers(-1):
        assert get_workers() == os.cpu_count()
        with set_workers(1):
            assert get_workers() == 1
        assert get_workers() == os.cpu_count()
        other = threading.Thread(target=lambda: others.append(get_workers()))
        other.start()
        other.join()
        raise KeyError
    assert (get_workers(), others) == (1, [1])
    with pytest.raises(ValueError, match="workers must be positive"), set_workers(0):
        pass


def starts_threads(call):
    """Whether this process ever has more threads while `call` is repeated."""
    done, counts = threading.Event(), []

    def watch():
        while not done.is_set():
            counts.append(len(os.listdir(TASKS)))
            time.sleep(0.0005)

    watcher = threading.Thread(target=watch)
    watcher.start()
    before = len(os.listdir(TASKS))
    for _ in range(20):
        if max(counts, default=0) <= before:
            call()
    done.set()
    watcher.join()
    return max(counts, default=0) > before


@counts_threads
@pytest.mark.parametrize(
    "call",
    [
        lambda: poly(1 << 18) * poly(1 << 17),
        lambda: divmod(poly(1 << 18), poly(1 << 17)),
        lambda: poly(1 << 17).inv_series(1 << 17),
        lambda: poly(1 << 13)(WORDS[: 1 << 13]).tolist(),
        lambda: Poly.from_roots(WORDS[: 1 << 14], NTT),
        lambda: poly(1 << 14 | 9).gcd(Poly(WORDS[-(1 << 14 | 9) :], NTT)),
        lambda: poly(600).factor(),
        lambda x=7**2_000_000: multiply(x, x),
        lambda: convolve(WORDS[: 1 << 17], WORDS[: 1 << 16], mod=NTT).tolist(),
        lambda: convolve(WORDS[: 1 << 16] / 3, WORDS[: 1 << 15] / 7, accurate=True).tolist(),
    ],
)
def test_set_workers_reaches_every_call(call):
    expected = call()
    with set_workers(2):
        assert call() == expected
        assert starts_threads(call)


@counts_threads
def test_a_calls_own_workers_come_first():
    with set_workers(2):
        assert not starts_threads(lambda: convolve(WORDS[: 1 << 17], [1, 2], mod=NTT, workers=1))
