"""What users stored must keep opening. The files in fixtures/ are never regenerated."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given

from planning_core import InputError, Navigation, Savings, load, to_json
from planning_core.experiments import analysis
from planning_core.experiments.results_file import parse_results
from planning_core.files.raw.text import read_file
from planning_core.files.stored import share_links
from planning_core.files.stored.scenario import from_json
from tests.core import strategies
from tests.support import FIXTURES, opened, preset
from ui.session.workspace import Workspace

CITY = Navigation([[1, 2.5, None], [1, 4, 1]], (0, 0), (1, 2), title="Zürich", description="At eight")


def test_version_1_scenarios():
    assert load(FIXTURES / "v1-navigation.json") == CITY
    assert load(FIXTURES / "v1-savings.json") == Savings(
        700,
        100,
        [300, 200],
        saved=250,
        steady="effort",
        effort=[0, 2, 3, 7],
        currency="€",
        first_month="2027-11",
        title="Bike",
    )
    task = load(FIXTURES / "v1-pddl.json")
    assert (task.steady, task.title, task.domain[:18], task.problem[:19]) == (
        "action",
        "Lamp",
        "(define (domain d)",
        "(define (problem p)",
    )


def test_a_version_1_link():
    work = Workspace(preset("navigation", "paper"))
    work.from_query(dict(parse_qsl(urlsplit((FIXTURES / "v1-link.txt").read_text().strip()).query)))
    assert (work.scenario, work.metric, work.plan, work.compare) == (CITY, "delta", "steadiest", "none")
    assert (work.marks, work.engine, work.ignore_zero_cost) == (["cost"], "pyperplan", True)


def test_version_1_results():
    results = parse_results(read_file(FIXTURES / "v1-results.jsonl"))
    assert (results.settings.time_limit, len(results.records)) == (5, 4)
    assert results.records["lamps", "p01", "plain"].dispersion == {
        "range": 4,
        "delta": 3,
        "count": 3,
        "stdev": 1.5,
    }
    assert analysis.share(results, "pddl", "bounded-range-cost") == (1, 2)


@given(strategies.seeded(strategies.grid) | strategies.seeded(strategies.savings))
def test_files_and_links_give_the_scenario_back(scenario):
    assert from_json(to_json(scenario)) == share_links.unpack(share_links.pack(scenario)) == scenario


def test_a_link_that_was_cut_anywhere_is_refused():
    word = share_links.pack(CITY)
    for end in range(len(word) - 1):
        with pytest.raises(InputError, match="damaged"):
            share_links.unpack(word[:end])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"version": 2, "kind": "savings"}', "version 2"),
        ('{"kind": "chess"}', "must be one of"),
        ('{"kind": "savings", "target": 1, "target": 2}', "given twice"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=["version", "kind", "repeat", "deep"],
)
def test_a_malformed_scenario_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        from_json(text)


def test_a_scenario_that_is_not_utf_8_says_so_and_keeps_what_it_can():
    text = '{"kind": "savings", "target": 1, "step": 1, "spare": [1], "currency": "€", "title": "Café"}'
    for data in text.encode("cp1252"), text.encode().replace("é".encode(), b"\xe9"):
        goal = opened(data)
        assert (goal.currency, goal.title) == ("€", "Café") and "not UTF-8" in goal.notes[0]
    assert not opened(text.encode("utf-16")).notes


def test_a_scenario_typed_by_hand():
    typed = """// for the bike
    {"Version": "1", " Kind": "SAVINGS ", "target": "1,000", "step": " 125", "spare": ["625", 375.0,],
     "steady": "Effort", "first month": "2027-01 ", "interest": "4.5%", "title": "a // b,]",}"""
    meant = Savings(
        1000, 125, [625, 375], steady="effort", first_month="2027-01", interest=4.5, title="a // b,]"
    )
    assert opened(typed) == meant
    city = '{"kind": "Navigation", "grid": [["1", "2.5", "#"], [1, 4, 1]], "start": ["0", 0], "goal": [1, 2]}'
    assert opened(city).grid == CITY.grid


def test_a_target_that_is_no_number_is_not_called_a_repeated_key():
    with pytest.raises(InputError, match="target must be a whole number, not nan"):
        from_json('{"kind": "savings", "target": NaN, "step": 1, "spare": [1]}')
