import numpy as np
import oracle
import pytest
from oracle import GOLDILOCKS, NTT

from tft_poly import itft, tft

# Each with its smallest primitive root.
FIELDS = [("u4", NTT, 3), ("u8", NTT, 3), ("u8", GOLDILOCKS, 7)]


def values(f, p, root):
    points = (pow(root, (p - 1) // 256 * int(f"{i:08b}"[::-1], 2), p) for i in range(len(f)))
    return [oracle.value(f, x, p) for x in points]


@pytest.mark.parametrize(("dtype", "p", "root"), FIELDS)
@pytest.mark.parametrize("shape", [(1,), (7,), (129,), (37, 5), (20, 2, 3), (0,), (0, 3), (3, 0)])
@pytest.mark.parametrize("order", "CF")
def test_each_column_becomes_its_values(dtype, p, root, shape, order):
    f = np.random.default_rng(1).integers(0, np.iinfo(dtype).max, shape, dtype)
    x = f.copy(order)
    assert tft(x, p) is None
    for column in np.ndindex(shape[1:]):
        assert x[:, *column].tolist() == values(f[:, *column].tolist(), p, root)
    itft(x, p)
    assert np.array_equal(x, f % f.dtype.type(p))


def test_a_memmap_on_threads(tmp_path):
    f = np.arange(100_001, dtype="u4")
    f.tofile(tmp_path / "x")
    x = np.memmap(tmp_path / "x", "u4")
    tft(x, NTT, workers=2)
    x.flush()
    tft(f, NTT)
    assert np.array_equal(np.fromfile(tmp_path / "x", "u4"), f)
    itft(x, NTT, workers=2)
    assert np.array_equal(x, np.arange(100_001))


def read_only(x):
    x.flags.writeable = False
    return x


@pytest.mark.parametrize("call", [tft, itft])
@pytest.mark.parametrize(
    ("x", "mod", "error", "words"),
    [
        ([1, 2], 17, TypeError, "ndarray"),
        (np.arange(4), 17, TypeError, "uint32 or uint64"),
        (np.arange(4, dtype=np.dtype("u4").newbyteorder()), 17, TypeError, "uint32 or uint64"),
        (np.arange(8, dtype="u4")[::2], 17, ValueError, "contiguous"),
        (np.arange(8, dtype="u4")[::-1], 17, ValueError, "contiguous"),
        (np.frombuffer(bytearray(range(17)), "u4", offset=1), 17, ValueError, "aligned"),
        (read_only(np.arange(4, dtype="u4")), 17, ValueError, "read-only"),
        (np.array(5, "u4"), 17, ValueError, "dimension"),
        (np.arange(17, dtype="u4"), 17, ValueError, "the limit is 16"),
        (np.arange(4, dtype="u4"), 15, ValueError, "not an odd prime"),
        (np.arange(4, dtype="u4"), GOLDILOCKS, ValueError, r"below 2\*\*32"),
        (np.arange(4, dtype="u8"), 2**64, ValueError, r"below 2\*\*64"),
        (np.arange(4, dtype="u8"), -17, ValueError, "at least 1"),
    ],
)
def test_a_refused_array_is_untouched(call, x, mod, error, words):
    before = np.array(x)
    with pytest.raises(error, match=words):
        call(x, mod)
    assert np.array_equal(x, before)
