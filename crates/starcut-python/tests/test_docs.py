"""The examples of the docs run, and the stubs fit the native module."""

import ast
import doctest
import re
import shutil
from pathlib import Path

import geopandas
import matplotlib
import pytest
from samples import ROOT, TESTDATA, L, U

import starcut

EXAMPLE = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [ROOT / "README.md", Path(__file__).parents[1] / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if EXAMPLE.search(page.read_text(encoding="utf-8"))],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_the_examples_of_a_page_run_in_their_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    shutil.copy(TESTDATA / "holes/bracket.wkt", tmp_path)
    geopandas.GeoDataFrame({"floors": [2, 5]}, geometry=[U, L], crs=3067).to_parquet("buildings.parquet")
    names = {"__name__": "__main__"}
    for example in EXAMPLE.findall(page.read_text(encoding="utf-8")):
        exec(compile(example, str(page), "exec"), names)
    assert "starcut" in names


def test_the_example_of_the_docstring_runs():
    outcome = doctest.testmod(starcut)
    assert outcome.attempted > outcome.failed == 0


def test_the_stubs_name_what_the_native_module_has():
    def declared(body):
        names = (
            getattr(node, "name", None) or getattr(getattr(node, "target", None), "id", "_") for node in body
        )
        return {name for name in names if not name.startswith("_")} - {"Remarks"}

    def public(thing):
        return {name for name in vars(thing) if not name.startswith("_")}

    stubs = ast.parse(Path(starcut.__file__).with_name("_native.pyi").read_text())
    assert declared(stubs.body) == public(starcut._native)
    for node in stubs.body:
        if isinstance(node, ast.ClassDef) and node.name != "Remarks":
            assert declared(node.body) == public(getattr(starcut._native, node.name))
