import ast
import doctest
from pathlib import Path

import numpy as np
import pytest

import tft_poly

PUBLIC = {name: getattr(tft_poly, name) for name in tft_poly.__all__ if name[0] != "_"}
MEMBERS = [getattr(tft_poly.Poly, name) for name in dir(tft_poly.Poly) if name[0] != "_"]
MEMBERS += [getattr(tft_poly.signal, name) for name in tft_poly.signal.__all__]
READMES = [(Path(__file__).parents[k] / "README.md").read_text("utf-8") for k in (1, 3)]


@pytest.mark.parametrize(
    "text",
    [*READMES, *(x.__doc__ for x in (tft_poly, *PUBLIC.values(), *filter(callable, MEMBERS)))],
    ids=lambda text: text[:30],
)
def test_examples(text):
    test = doctest.DocTestParser().get_doctest(
        text.replace("```", ""), {"np": np, **PUBLIC}, "example", None, 0
    )
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried > 0) == (0, True)


def documented(nodes, owner):
    """Each public definition of a stub, with what it describes."""
    for node in nodes:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_":
            native = getattr(owner, node.name)
            yield node, native
            yield from documented(node.body, native)


def test_the_stubs_carry_the_docstrings():
    stubs = ast.parse(Path(tft_poly.__file__).with_name("_native.pyi").read_text("utf-8"))
    for node, native in documented(stubs.body, tft_poly):
        assert ast.get_docstring(node).split() == native.__doc__.split()
