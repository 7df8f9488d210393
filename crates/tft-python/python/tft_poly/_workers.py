"""The default number of threads."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import SupportsIndex

from tft_poly._native import _swap_workers


@contextmanager
def set_workers(workers: SupportsIndex) -> Iterator[None]:
    """Let this thread's calls use up to so many threads, where -1 means all, as in `scipy.fft`.

    It holds for every call that is given no `workers` of its own, and so for `Poly` and `multiply`.
    Results are the same as on one thread.

    >>> with set_workers(-1):
    ...     Poly([1, 1], mod=7) ** 7
    Poly([1, 0, 0, 0, 0, 0, 0, 1], mod=7)
    """
    previous = _swap_workers(workers)
    try:
        yield
    finally:
        _swap_workers(previous)
