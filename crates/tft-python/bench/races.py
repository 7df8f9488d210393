"""Contenders, and how they are timed. `SEED` in the environment draws other sizes."""

import math
import os
import timeit
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

Call = Callable[[], Any]
Race = tuple[str, Call, list[Call]]
# For each key: the job, the peer, and the races.
Tables = dict[str, tuple[str, str, Callable[[], Iterator[Race]]]]

RANDOM = np.random.default_rng(int(os.environ.get("SEED", "1")))


def lengths(low: float, high: float, count: int = 16) -> list[int]:
    """One from each of some equal parts of the range's logarithm."""
    return [round(low * (high / low) ** ((i + RANDOM.random()) / count)) for i in range(count)]


def natural(bits: int) -> int:
    """A random int of exactly so many bits."""
    return int.from_bytes(RANDOM.bytes(bits // 8 + 1)) % (1 << bits) | 1 << bits - 1


def best_times(calls: list[Call]) -> list[float]:
    """The contenders take turns, in runs of 5 ms or more. Slow ones take fewer turns."""
    firsts = [timeit.timeit(call, number=1) for call in calls]
    counts = [math.ceil(0.005 / time) for time in firsts]
    rounds = [
        [timeit.timeit(call, number=n) / n for call, n in zip(calls, counts, strict=True)]
        for _ in range(min(5, math.ceil(1 / sum(firsts))))
    ]
    return [min(times) for times in zip(firsts, *rounds, strict=True)]
