"""Programs written against earlier releases still see what they saw then."""

import json
from pathlib import Path

import pytest

from tests.release import program, program_7ba5e29
from tests.support import ROOT

RECORDED = json.loads(Path(__file__).with_name("9c2f36c.json").read_text("utf-8"))
RECORDED_7BA5E29 = json.loads((program_7ba5e29.STORED / "program.json").read_text("utf-8"))
RELEASES = {"9c2f36c": RECORDED, "7ba5e29": RECORDED_7BA5E29}

# The modules that the docs of 9c2f36c name, or that the example of extending which they cite imports.
DOCUMENTED_IMPORTS_9C2F36C = {
    "planning_core.catalog": ["Compilation", "METRICS", "Metric", "Search"],
    "planning_core.compilations.compiled": ["Compiled", "Family", "without_level"],
    "planning_core.engines": ["ENGINES", "Engine"],
    "planning_core.errors": ["Refused"],
    "planning_core.formats.scenario": ["KINDS"],
    "planning_core.search.sweep": ["sweep"],
    "planning_core.task": ["Moves", "Task", "Variable", "window"],
}


def recorded(part):
    """Each release's records of one part, as pytest parameters of a key and its value."""
    return [
        pytest.param(key, value, id=f"{release}-{key}")
        for release, records in RELEASES.items()
        for key, value in records[part].items()
    ]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return program_7ba5e29.furnish(tmp_path)


@pytest.mark.parametrize(("name", "then"), recorded("signatures"))
def test_each_name_takes_what_it_took(name, then):
    def by_place(parameters):
        return [parameter for parameter in parameters if parameter[1] != "KEYWORD_ONLY"]

    now = program.signatures()[name]
    assert by_place(now)[: len(by_place(then))] == by_place(then)
    assert not [parameter for parameter in then if parameter not in now]
    assert not [new for new in now if new not in then and new[2] is None and new[1] != "VAR_KEYWORD"]


@pytest.mark.downward
def test_the_calls_give_what_they_gave(folder):
    assert json.loads(json.dumps(program.calls(folder))) == RECORDED["calls"]


@pytest.mark.slow
@pytest.mark.downward
@pytest.mark.parametrize(("line", "then"), recorded("commands"))
def test_the_commands_give_what_they_gave(line, then, folder):
    assert program.command(folder, line) == then


@pytest.mark.slow
def test_the_flags_that_need_a_server_or_a_cluster_exist(folder):
    assert program.other_flags(folder) == RECORDED["flags"]


@pytest.mark.slow
@pytest.mark.parametrize("name", program_7ba5e29.CALLS)
def test_what_7ba5e29_added_gives_what_it_gave(name, folder):
    assert json.loads(json.dumps(program_7ba5e29.CALLS[name](folder))) == RECORDED_7BA5E29[name]


@pytest.mark.parametrize("documented", [DOCUMENTED_IMPORTS_9C2F36C, program_7ba5e29.DOCUMENTED_IMPORTS])
def test_the_documented_imports_exist(documented):
    assert program_7ba5e29.missing_imports(documented) == []
