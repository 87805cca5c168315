"""Imports go one way: pages → ui → planning_core."""

import ast

import pytest

import planning_core
from tests.support import ROOT

TOOLS = {"tests", "benchmarks", "pages"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize(
    ("files", "banned"),
    [
        ("planning_core/**/*.py", {"ui", "streamlit", "plotly", *TOOLS}),
        ("ui/**/*.py", TOOLS),
        ("pages/*.py", {"planning_core", *TOOLS}),
        ("app.py", {"planning_core", *TOOLS}),
    ],
)
def test_import_direction(files, banned):
    paths = list(ROOT.glob(files))
    assert paths and not {(path.name, name) for path in paths for name in imports(path) if name in banned}


def test_the_public_names_exist_and_are_documented():
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    for name in planning_core.__all__:
        assert getattr(planning_core, name).__doc__ and f"`{name}" in manual
