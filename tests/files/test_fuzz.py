"""Whatever a file holds, a reader gives a scenario or raises our own input error."""

import json
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from planning_core import InputError, Navigation, Pddl, Savings, to_json
from planning_core.domains.pddl import check_syntax
from planning_core.experiments.results_file import Results, parse_results
from planning_core.files.raw.text import File
from planning_core.files.stored import share_links
from tests.files import test_budgets, test_categories, test_grid_layouts, test_grids, test_statements
from tests.support import FIXTURES, opened, preset

many = settings(max_examples=250)
PIECES = [
    *"0123456789.,;\t\n\"' -#SG$€()e{}[]:?",
    "spare",
    "income",
    "Total",
    "Jan",
    "1e999",
    "nan",
    "²",
    "\0",
    "9" * 30,
]
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
    max_leaves=6,
)


@st.composite
def damaged(draw, samples):
    sample = draw(st.sampled_from(samples))
    data = sample.encode() if isinstance(sample, str) else sample
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=2))
        data = data[:at] + piece + data[at + draw(st.integers(0, 6)) :]
    return data


BUDGETS = [*test_budgets.FORMS.values(), *test_categories.LAYOUTS.values(), *test_statements.LAYOUTS.values()]
SOUP = st.binary(max_size=60) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join)


@many
@given(
    SOUP
    | damaged(
        [
            *test_grids.FORMS.values(),
            *test_grid_layouts.LAYOUTS.values(),
            "type octile\nheight 2\nwidth 2\nmap\n..\n.@\n",
        ]
    )
)
def test_grids(content):
    with suppress(InputError):
        assert isinstance(opened(content), Navigation)


@many
@given(SOUP | damaged([*BUDGETS, test_statements.ofx()]))
def test_budgets(content):
    with suppress(InputError):
        assert isinstance(opened(content, target=100), Savings)


@many
@given(st.sampled_from(sorted(FIXTURES.glob("v1-*.json"))), st.data())
def test_scenarios(path, data):
    stored = json.loads(path.read_text("utf-8"))
    stored[data.draw(st.sampled_from(sorted(stored)))] = data.draw(VALUES)
    with suppress(InputError):
        scenario = opened(json.dumps(stored), "a.json")
        assert opened(to_json(scenario), "a.json") == scenario


@many
@given(damaged([preset("pddl", "lift").domain]), damaged([preset("pddl", "lift").problem]), st.booleans())
def test_pddl(domain, problem, in_domain):
    whole = preset("pddl", "lift")
    texts = (
        (domain.decode("latin-1"), whole.problem) if in_domain else (whole.domain, problem.decode("latin-1"))
    )
    with suppress(InputError):
        assert all(isinstance(note, str) for note in check_syntax(Pddl(*texts)))


@given(
    st.text()
    | damaged([share_links.pack(preset("savings", "paper"))]).map(lambda data: data.decode("latin-1"))
)
def test_links(word):
    with suppress(InputError):
        assert share_links.unpack(word) == preset("savings", "paper")


@many
@given(damaged([(FIXTURES / "v1-results.jsonl").read_bytes()]))
def test_results(content):
    with suppress(InputError):
        assert isinstance(parse_results(File("results.jsonl", content)), Results)
