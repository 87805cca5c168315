"""A program written against release 9c2f36c still sees what it saw then."""

import json
from pathlib import Path

import pytest

from tests.release import program
from tests.support import ROOT

RECORDED = json.loads(Path(__file__).with_name("9c2f36c.json").read_text("utf-8"))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return program.furnish(tmp_path)


@pytest.mark.parametrize("name", RECORDED["signatures"])
def test_each_name_takes_what_it_took(name):
    def by_place(parameters):
        return [parameter for parameter in parameters if parameter[1] != "KEYWORD_ONLY"]

    then, now = RECORDED["signatures"][name], program.signatures()[name]
    assert by_place(now)[: len(by_place(then))] == by_place(then)
    assert not [parameter for parameter in then if parameter not in now]
    assert not [new for new in now if new not in then and new[2] is None and new[1] != "VAR_KEYWORD"]


@pytest.mark.downward
def test_the_calls_give_what_they_gave(folder):
    assert json.loads(json.dumps(program.calls(folder))) == RECORDED["calls"]


@pytest.mark.slow
@pytest.mark.downward
@pytest.mark.parametrize("line", RECORDED["commands"])
def test_the_commands_give_what_they_gave(line, folder):
    assert program.command(folder, line) == RECORDED["commands"][line]


@pytest.mark.slow
def test_the_flags_that_need_a_server_or_a_cluster_exist(folder):
    assert program.other_flags(folder) == RECORDED["flags"]
