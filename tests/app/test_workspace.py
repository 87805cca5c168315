"""One's own scenarios, and the way back, without a browser."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planning_core import Navigation, random_city
from tests.support import ROOT, preset
from ui.navigation.resizing import resized, uncropped
from ui.session import saved_scenarios, undo_history
from ui.session.browser_sync import Keeper
from ui.session.workspace import Workspace

RING = preset("navigation", "ring-road")
RELEASE = json.loads((ROOT / "tests/release/9c2f36c-browser.json").read_text("utf-8"))


@pytest.fixture
def work():
    return Workspace(RING, "ring-road")


def titles(work):
    work.save()
    return sorted(entry.title for entry in work.shelf.entries.values())


def stored(work):
    """What a browser holds once it has obeyed."""
    return {order["id"]: order["entry"] for order in Keeper(work).data()["orders"] if order["entry"]}


def test_each_edit_of_a_preset_is_a_scenario_of_its_own(work):
    for goal in (0, 0), (0, 1):
        work.show_preset("ring-road")
        work.edit(goal=goal)
        work.edit(start=(10, 0))
    assert titles(work) == [f"{RING.title} (edited 2)", f"{RING.title} (edited)"]
    assert not work.scenario.description


def test_undoing_every_edit_gives_the_preset_back_and_redo_the_edits(work):
    work.edit(goal=(0, 0))
    edited = work.scenario
    work.undo()
    assert (work.scenario, work.preset, titles(work)) == (RING, "ring-road", [])
    work.redo()
    assert (work.scenario, titles(work)) == (edited, [edited.title])


def test_a_refused_edit_changes_nothing(work):
    work.edit(goal=(1, 1))
    assert "is on a wall" in work.notice.lines[0]
    assert (work.scenario, work.history.past, titles(work)) == (RING, [], [])


def test_typing_a_name_is_one_step(work):
    work.edit(goal=(0, 0))
    before = work.scenario
    for length in range(1, 7):
        work.rename("Monday"[:length])
    assert titles(work) == ["Monday"]
    work.undo()
    assert work.scenario == before


STEPS = {
    "edit": lambda work, n: work.edit(goal=(0, n)),
    "open": lambda work, n: work.open(random_city(4, 5, walls=0, seed=n)),
    "preset": lambda work, n: work.show_preset("ring-road"),
    "own": lambda work, n: [work.show_own(id_) for id_ in work.shelf.newest_first()[n : n + 1]],
    "duplicate": lambda work, n: work.duplicate(),
    "delete": lambda work, n: work.delete(),
}


@given(st.lists(st.tuples(st.sampled_from(sorted(STEPS)), st.integers(0, 3)), max_size=12))
def test_undo_retraces_any_session_and_what_is_shown_is_stored(steps):
    work, seen = Workspace(RING, "ring-road"), []
    for name, number in steps:
        before, depth = work.scenario, len(work.history.past)
        STEPS[name](work, number)
        work.save()
        seen += [before] * (len(work.history.past) - depth)
    for scenario in reversed(seen):
        work.undo()
        assert work.scenario == scenario
        assert work.preset or work.read(json.loads(stored(work)[work.entry]["work"])) == scenario


def test_the_history_of_large_grids_is_bounded(work, monkeypatch):
    monkeypatch.setattr(undo_history, "MOST_CELLS", 3 * 11 * 15)
    for column in range(8):
        work.edit(goal=(0, column))
    assert [moment.scenario.goal for moment in work.history.past] == [(0, 4), (0, 5), (0, 6)]


def test_a_new_session_returns_to_where_the_browser_was(work):
    work.edit(goal=(0, 0))
    work.metric, work.plan = "changes", "steadiest"
    later = Workspace(RING, "ring-road")
    Keeper(later).hear({"entries": stored(work), "place": Keeper(work).data()["place"], "former": []})
    assert (later.scenario, later.to_query(), later.history.past) == (work.scenario, work.to_query(), [])


def test_the_first_releases_work_moves_in_and_damaged_work_is_kept(work):
    former = json.loads(RELEASE["localStorage"]["evenplan.navigation"])["work"]
    keeper = Keeper(work)
    keeper.hear({"entries": {"x": None, "y": {"title": 1}}, "former": [former, former, '{"s": "1.cut"}']})
    assert list(map(list, work.scenario.grid)) == RELEASE["grid"] and work.plan == "steadiest"
    assert titles(work) == ["Earlier work", RING.title] and keeper.data()["migrated"]


def test_a_scenario_too_large_for_any_browser_is_told_and_not_sent(work, monkeypatch):
    monkeypatch.setattr(saved_scenarios, "MAX_STORED", 100)
    work.edit(goal=(0, 0))
    assert not stored(work) and work.shelf.unstored == [work.entry]


@given(st.lists(st.tuples(st.integers(1, 14), st.integers(1, 18)), max_size=4))
def test_any_resizing_comes_back_whole(sizes):
    city, whole = RING, None
    for size in *sizes, (11, 15):
        whole = uncropped(city, whole)
        city = resized(whole, *size)
    assert city == RING


def test_paint_on_a_shrunken_grid_stays():
    whole = Navigation([[1, 2, 3], [4, 5, 6]], (0, 0), (1, 2))
    small = replace(resized(whole, 2, 2), grid=[[1, 9], [4, 5]])
    assert uncropped(small, whole) == replace(whole, grid=[[1, 9, 3], [4, 5, 6]])


def test_ones_own_description_outlasts_an_edit(work):
    work.open(replace(RING, title="Ours", description="The school run."))
    work.edit(goal=(0, 0))
    assert (work.scenario.title, work.scenario.description) == ("Ours", "The school run.")


def test_what_a_page_remembers_about_a_scenario_outlasts_a_look_at_another(work):
    work.edit(goal=(0, 0))
    mine, work.memo["cropped"] = work.entry, "December"
    work.show_preset("river")
    assert not work.memo
    work.show_own(mine)
    assert work.memo == {"cropped": "December"}
