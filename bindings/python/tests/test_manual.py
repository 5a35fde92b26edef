"""The examples of the manual and of the docstrings."""

import doctest
import re
from pathlib import Path

import boxsort
import pytest

HERE = Path(__file__).resolve()


@pytest.mark.parametrize(
    "page", ["docs/python.md", "docs/fit.md", "README.md", "bindings/python/README.md"]
)
def test_the_pages_run(page, monkeypatch):
    monkeypatch.chdir(HERE.parents[3])
    blocks = re.findall(r"```python\n(.*?)```", (HERE.parents[3] / page).read_text(), re.S)
    names = {}
    try:
        for block in blocks:
            exec(block, names)
        assert blocks
        assert "client" not in names or len(names["client"].nthreads()) == 2
    finally:
        if "client" in names:
            names["client"].shutdown()


@pytest.mark.parametrize("name", boxsort.__all__)
def test_the_docstrings_run(name):
    member, runner = getattr(boxsort, name), doctest.DocTestRunner()
    assert member.__doc__
    for test in doctest.DocTestFinder().find(member, name, globs=dict(vars(boxsort))):
        assert runner.run(test).failed == 0
