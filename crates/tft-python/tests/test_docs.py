import doctest
from pathlib import Path

import numpy as np
import pytest

import tft_poly

PUBLIC = {name: getattr(tft_poly, name) for name in tft_poly.__all__ if name[0] != "_"}
MEMBERS = [getattr(tft_poly.Poly, name) for name in dir(tft_poly.Poly) if name[0] != "_"]
MEMBERS += [getattr(tft_poly.signal, name) for name in tft_poly.signal.__all__]
README = (Path(__file__).parents[1] / "README.md").read_text("utf-8").replace("```", "")


@pytest.mark.parametrize(
    "text",
    [README, *(x.__doc__ for x in (tft_poly, *PUBLIC.values(), *filter(callable, MEMBERS)))],
    ids=lambda text: text[:30],
)
def test_examples(text):
    test = doctest.DocTestParser().get_doctest(text, {"np": np, **PUBLIC}, "example", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried > 0) == (0, True)
