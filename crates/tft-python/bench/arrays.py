"""Convolutions in several dimensions and in batches, on one thread."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import cv2
import numpy as np
from races import RANDOM, Race, Tables, lengths
from scipy import fft, ndimage, signal

import tft_poly as tp

cv2.setNumThreads(1)
MODES = "full", "same"


def race(label: str, ours: Callable[[], Any], peers: list[Callable[[], Any]]) -> Race:
    assert np.allclose(ours(), peers[0](), rtol=1e-4, atol=1e-4), label
    return label, ours, peers


def against_scipy(a: Any, b: Any, mode: Any) -> Race:
    calls = signal.convolve, signal.fftconvolve, signal.oaconvolve
    peers: list[Callable[[], Any]] = [partial(call, a, b, mode) for call in calls]
    return race(f"{a.shape} by {b.shape}, {mode}", partial(tp.signal.convolve, a, b, mode), peers)


def shapes() -> Iterator[tuple[list[int], list[int], str]]:
    for rank, sides in (2, lengths(64, 1500, 12)), (3, lengths(20, 120, 8)):
        for i, side in enumerate(sides):
            shape = [round(side * RANDOM.uniform(0.8, 1.25)) for _ in range(rank)]
            share = [0, RANDOM.random(), RANDOM.random(), 1][i % 4]
            yield shape, [round(3 * (n / 3) ** share) for n in shape], MODES[RANDOM.integers(2)]


def reals() -> Iterator[Race]:
    for shape, kernel, mode in shapes():
        yield against_scipy(RANDOM.normal(size=shape), RANDOM.normal(size=kernel), mode)


def integers() -> Iterator[Race]:
    for shape, kernel, mode in shapes():
        yield against_scipy(RANDOM.integers(0, 256, shape), RANDOM.integers(-9, 10, kernel), mode)


def batches() -> Iterator[Race]:
    for i, rows in enumerate(lengths(50, 50_000)):
        n = lengths(8, 2_000_000 / rows, 1)[0]
        a = RANDOM.normal(size=(rows, n))
        b = RANDOM.normal(size=(1 if i % 4 == 3 else rows, lengths(3, n, 1)[0]))
        axis = int(RANDOM.integers(2))
        a, b = (x if axis else np.ascontiguousarray(x.T) for x in (a, b))
        calls = tp.signal.fftconvolve, signal.fftconvolve, signal.oaconvolve
        ours, *peers = (partial(call, a, b, axes=axis) for call in calls)
        yield race(f"{a.shape} by {b.shape}, along {axis}", ours, [*peers])


def lattices() -> Iterator[Race]:
    a, b = RANDOM.integers(0, 3329, (2, 2000, 256))
    twist = np.exp(1j * np.pi / 256 * np.arange(128))

    def theirs() -> Any:
        """Half as many complex terms, twisted so that a cyclic product is negacyclic."""
        x, y = (fft.fft((f[:, :128] + 1j * f[:, 128:]) * twist, overwrite_x=True) for f in (a, b))
        z = fft.ifft(x * y, overwrite_x=True) * twist.conj()
        return np.rint(np.hstack([z.real, z.imag])).astype(np.int64) % 3329

    yield race("2,000 by 256", lambda: tp.convolve(a, b, "negacyclic", mod=3329), [theirs])


def small_kernels(peer: Callable[[Any, Any], Any]) -> Iterator[Race]:
    for side in 3, 5, 7, 11, 15:
        a, b = RANDOM.normal(size=(1000, 1000)), RANDOM.normal(size=(side, side))
        ours = partial(tp.signal.correlate, a, b, "same")
        yield race(f"{side} by {side}", ours, [partial(peer, a, b)])


def short_filters() -> Iterator[Race]:
    a = RANDOM.normal(size=10**6)
    jobs: list[tuple[Any, Any, Any]] = [(a, a[9:] / 1000, "valid")]
    jobs += [(a.astype("float32"), a[:taps].astype("float32"), "full") for taps in (3, 5, 8)]
    for x, y, mode in jobs:
        label = f"{x.dtype}, {len(y)} taps, {mode}"
        yield race(label, partial(tp.convolve, x, y, mode), [partial(np.convolve, x, y, mode)])


TABLES: Tables = {
    "nd-reals": ("`float64` in 2-D and 3-D", "the fastest of SciPy's", reals),
    "nd-ints": ("`int64` in 2-D and 3-D", "the fastest of SciPy's", integers),
    "nd-batches": ("batches of 50 to 50,000 rows", "the fastest of SciPy's", batches),
    "nd-lattices": ("2,000 negacyclic products modulo 3329", "SciPy's batched FFT", lattices),
    "nd-ndimage": (
        "kernels of 3 by 3 to 15 by 15",
        "`scipy.ndimage`",
        lambda: small_kernels(partial(ndimage.correlate, mode="constant")),
    ),
    "nd-opencv": (
        "kernels of 3 by 3 to 15 by 15",
        "OpenCV's `filter2D`",
        lambda: small_kernels(lambda a, b: cv2.filter2D(a, -1, b, borderType=cv2.BORDER_CONSTANT)),
    ),
    "nd-filters": ("short filters, and ten terms of `valid`", "`numpy.convolve`", short_filters),
}
