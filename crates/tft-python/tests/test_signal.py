import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import product
from scipy import signal as theirs

import tft_poly as tp
from tft_poly import signal

modes = st.sampled_from(["full", "same", "valid"])
dtypes = st.sampled_from(["int16", "int64", "float32", "float64", "complex128", "longdouble"])
seeds = st.integers(0, 2**32)


def sample(seed, shape, dtype):
    """Small whole numbers, in any of three layouts."""
    random = np.random.default_rng(seed)
    x = random.integers(-4, 5, shape).astype(dtype)
    x = np.asarray(x + 1j * random.integers(-4, 5, shape) if x.dtype.kind == "c" else x)
    return [x, np.array(x, order="F"), np.flip(x)][seed % 3]


def outcome(call, *arguments, **options):
    try:
        return np.asarray(call(*arguments, **options))
    except ValueError:
        return None


def check(found, expected):
    assert (found is None) == (expected is None)
    if expected is not None:
        assert (found.shape, found.dtype) == (expected.shape, expected.dtype)
        assert np.allclose(found, expected, rtol=0, atol=1e-2)


lengths = st.lists(st.tuples(st.integers(1, 5), st.integers(1, 5)), max_size=4)


@given(lengths, modes, dtypes, dtypes, seeds, st.sampled_from(["auto", "direct"]))
def test_it_is_scipys_direct_sum(lengths, mode, first, second, seed, method):
    a, b = (sample(seed + i, [n[i] for n in lengths], t) for i, t in enumerate([first, second]))
    dtype = np.result_type(a, b)
    for name in "convolve", "correlate":
        expected = outcome(getattr(theirs, name), a.astype(dtype), b.astype(dtype), mode, "direct")
        check(outcome(getattr(signal, name), a, b, mode, method), expected)


@given(lengths, modes, dtypes, dtypes, seeds, st.sets(st.integers(0, 3)))
def test_axes_are_scipys(lengths, mode, first, second, seed, axes):
    lengths = [(m, n if i in axes or n < 3 else m) for i, (m, n) in enumerate(lengths)]
    a, b = (sample(seed + i, [n[i] for n in lengths], t) for i, t in enumerate([first, second]))
    axes = [axis for axis in axes if axis < len(lengths)] or None
    expected = outcome(theirs.fftconvolve, a, b, mode, axes)
    check(outcome(signal.fftconvolve, a, b, mode, axes), expected)


@pytest.mark.parametrize("mode", ["full", "same", "valid"])
@pytest.mark.parametrize("shapes", [[(200_000,), (5,)], [(3, 4), (700, 300)], [(90, 40, 50)] * 2])
def test_narrow_floats_are_taken_in_slabs(shapes, mode):
    a, b = (sample(0, shape, "float32") for shape in shapes)
    expected = theirs.fftconvolve(a.astype(float), b.astype(float), mode).astype("float32")
    check(signal.convolve(a, b, mode), expected)
    if a.ndim == 1:
        check(tp.convolve(a, b, mode), np.convolve(a, b, mode))


def test_integers_are_exact_or_refused():
    with pytest.raises(OverflowError, match="256, which does not fit uint8"):
        signal.convolve(np.uint8([[128, 128]]), np.uint8([[1, 1]]))
    with pytest.raises(OverflowError):
        signal.convolve([[2**62]], [[2]])
    assert signal.convolve(np.uint64([[2**62]]), np.uint64([[3]])).tolist() == [[3 * 2**62]]
    assert signal.convolve([[2**70, 1]], [[1], [2]]).tolist() == [[2**70, 1], [2**71, 2]]
    assert signal.convolve([[3, -4]], [[2], [5]], mod=7).tolist() == [[6, 6], [1, 1]]
    assert signal.convolve([[True, False, True]], [[True, False]]).tolist() == [[1, 0, 1, 0]]
    assert signal.fftconvolve([2**62, 2**62], [2, -2]).tolist() == [2.0**63, 0, -(2.0**63)]
    assert signal.convolve([Fraction(1, 3)], [Fraction(1, 2), 3]).tolist() == [Fraction(1, 6), 1]


@pytest.mark.parametrize("side", [3, 30])
def test_direct_sums_keep_small_terms(side):
    image = np.ones((80, 80))
    image[0, 0] = 1e30
    sums = signal.convolve(image, np.ones((side, side)), "valid", "direct")
    assert np.all(sums.ravel()[1:] == side * side)


def test_a_nan_spoils_only_its_own_terms():
    image = np.ones((40, 50))
    image[10, 20] = np.nan
    for operands in (image, np.ones((9, 7))), (np.ones((9, 7)), image):
        expected = np.isnan(theirs.convolve(*operands, method="direct"))
        assert np.array_equal(np.isnan(signal.fftconvolve(*operands)), expected)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["float64", "int64", "float32"])
def test_a_memmap_is_not_copied(tmp_path, order, dtype):
    image = np.memmap(tmp_path / "image", dtype, "w+", shape=(2000, 1000), order=order)
    image[:] = 1
    tracemalloc.start()
    sums = signal.convolve(image, np.ones((2, 2), dtype), "valid")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # A narrow type is converted a slab at a time.
    assert peak - sums.nbytes < image.nbytes * (0.3 if dtype == "float32" else 0.1)
    assert np.all(sums == 4)


@given(st.integers(1, 9), st.integers(1, 9), modes, dtypes, seeds)
def test_correlate_is_numpys(m, n, mode, dtype, seed):
    a, v = sample(seed, m, dtype), sample(seed + 1, n, dtype)
    assert np.allclose(tp.correlate(a, v, mode), np.correlate(a, v, mode))
    assert np.allclose(tp.correlate(a, a, mode), np.correlate(a, a, mode))
    assert tp.correlate([2**70, 1], [3, 2**65], "full").tolist()[1] == 3 * 2**70 + 2**65


@given(
    st.sampled_from([[(), ()], [(3,), ()], [(2, 1), (4,)], [(5,), (5,)]]),
    st.tuples(st.integers(1, 20), st.integers(1, 20)),
    st.none() | st.integers(1, 40),
    st.sampled_from([None, 3329, 2**64, 2**127 - 1]),
    st.sampled_from([("cyclic", 1), ("negacyclic", -1)]),
    seeds,
)
def test_wrapped_modes_fold_each_product(leading, lens, n, mod, wrap, seed):
    a, b = (sample(seed + i, (*leading[i], lens[i]), "int64") for i in range(2))
    mode, sign = wrap
    found = tp.convolve(a, b, mode, n=n, mod=mod)
    n = n or max(lens)
    assert found.shape == (*np.broadcast_shapes(*leading), n)
    rows = [np.broadcast_to(x, (*found.shape[:-1], x.shape[-1])) for x in (a, b)]
    for index in np.ndindex(found.shape[:-1]):
        whole = product(*(x[index].tolist() for x in rows))
        folded = [sum(c * sign**k for k, c in enumerate(whole[i::n])) for i in range(n)]
        assert found[index].tolist() == [c % mod if mod else c for c in folded]
    if mod is None:
        assert np.allclose(tp.convolve(a * 1.0, b, mode, n=n), found)


def test_wrapped_infinities_keep_their_signs():
    assert tp.convolve([1.0, np.inf], [0.5, 2.0], "negacyclic").tolist() == [-np.inf, np.inf]


@pytest.mark.parametrize(
    ("arguments", "options", "error", "words"),
    [
        ([7], {}, TypeError, "`mod` is a keyword"),
        (["full"], {"n": 3}, ValueError, "n needs the mode"),
        (["cyclic"], {"n": 0}, ValueError, "at least 1"),
        (["cyclic"], {"accurate": True}, ValueError, "does not serve"),
    ],
)
def test_refusals(arguments, options, error, words):
    with pytest.raises(error, match=words):
        tp.convolve([1.0], [1.0], *arguments, **options)
