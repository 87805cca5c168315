"""Saved scenarios, undo and browser storage, without a browser."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planning_core import Navigation, random_city
from tests.support import ROOT, preset
from ui.navigation.resizing import resized, uncropped
from ui.session import saved_scenarios, undo_history
from ui.session.browser_sync import StorageSync
from ui.session.workspace import Workspace

RING = preset("navigation", "ring-road")
RELEASE = json.loads((ROOT / "tests/release/9c2f36c-browser.json").read_text("utf-8"))


@pytest.fixture
def workspace():
    return Workspace(RING, "ring-road")


def titles(workspace):
    workspace.save()
    return sorted(entry.title for entry in workspace.saved.entries.values())


def stored(workspace):
    """What a browser holds once it has carried out the pending writes."""
    return {
        order["id"]: order["entry"] for order in StorageSync(workspace).payload()["orders"] if order["entry"]
    }


def test_a_pick_of_the_preset_that_is_shown_does_not_count_as_a_choice(workspace):
    workspace.show_preset("ring-road")
    assert not workspace.is_touched
    workspace.show_preset("river")
    assert workspace.is_touched


def test_each_edit_of_a_preset_is_a_scenario_of_its_own(workspace):
    for goal in (0, 0), (0, 1):
        workspace.show_preset("ring-road")
        workspace.edit(goal=goal)
        workspace.edit(start=(10, 0))
    assert titles(workspace) == [f"{RING.title} (edited 2)", f"{RING.title} (edited)"]
    assert not workspace.scenario.description


def test_undoing_every_edit_gives_the_preset_back_and_redo_the_edits(workspace):
    workspace.edit(goal=(0, 0))
    edited = workspace.scenario
    workspace.undo()
    assert (workspace.scenario, workspace.preset, titles(workspace)) == (RING, "ring-road", [])
    workspace.redo()
    assert (workspace.scenario, titles(workspace)) == (edited, [edited.title])


def test_a_refused_edit_changes_nothing(workspace):
    workspace.edit(goal=(1, 1))
    assert "is on a wall" in workspace.notice.lines[0]
    assert (workspace.scenario, workspace.history.past, titles(workspace)) == (RING, [], [])


def test_typing_a_name_is_one_step(workspace):
    workspace.edit(goal=(0, 0))
    before = workspace.scenario
    for length in range(1, 7):
        workspace.rename("Monday"[:length])
    assert titles(workspace) == ["Monday"]
    workspace.undo()
    assert workspace.scenario == before


STEPS = {
    "edit": lambda workspace, n: workspace.edit(goal=(0, n)),
    "open": lambda workspace, n: workspace.open(random_city(4, 5, walls=0, seed=n)),
    "preset": lambda workspace, n: workspace.show_preset("ring-road"),
    "own": lambda workspace, n: [
        workspace.show_saved(id_) for id_ in workspace.saved.newest_first()[n : n + 1]
    ],
    "duplicate": lambda workspace, n: workspace.duplicate(),
    "delete": lambda workspace, n: workspace.delete(),
}


@given(st.lists(st.tuples(st.sampled_from(sorted(STEPS)), st.integers(0, 3)), max_size=12))
def test_undo_retraces_any_session_and_what_is_shown_is_stored(steps):
    workspace, seen = Workspace(RING, "ring-road"), []
    for name, number in steps:
        before, depth = workspace.scenario, len(workspace.history.past)
        STEPS[name](workspace, number)
        workspace.save()
        seen += [before] * (len(workspace.history.past) - depth)
    for scenario in reversed(seen):
        workspace.undo()
        assert workspace.scenario == scenario
        assert (
            workspace.preset
            or workspace.read_query(json.loads(stored(workspace)[workspace.saved_id]["work"])) == scenario
        )


def test_the_history_of_large_grids_is_bounded(workspace, monkeypatch):
    monkeypatch.setattr(undo_history, "MAX_CELLS", 3 * 11 * 15)
    for column in range(8):
        workspace.edit(goal=(0, column))
    assert [checkpoint.scenario.goal for checkpoint in workspace.history.past] == [(0, 4), (0, 5), (0, 6)]


def test_a_new_session_returns_to_where_the_browser_was(workspace):
    workspace.edit(goal=(0, 0))
    workspace.metric, workspace.plan = "changes", "steadiest"
    later = Workspace(RING, "ring-road")
    StorageSync(later).receive(
        {"entries": stored(workspace), "place": StorageSync(workspace).payload()["place"], "former": []}
    )
    assert (later.scenario, later.to_query(), later.history.past) == (
        workspace.scenario,
        workspace.to_query(),
        [],
    )


def test_the_first_releases_work_moves_in_and_damaged_work_is_kept(workspace):
    former = json.loads(RELEASE["localStorage"]["evenplan.navigation"])["work"]
    sync = StorageSync(workspace)
    sync.receive({"entries": {"x": None, "y": {"title": 1}}, "former": [former, former, '{"s": "1.cut"}']})
    assert list(map(list, workspace.scenario.grid)) == RELEASE["grid"] and workspace.plan == "steadiest"
    assert titles(workspace) == ["Earlier work", RING.title] and sync.payload()["migrated"]


def test_a_scenario_too_large_for_any_browser_is_told_and_not_sent(workspace, monkeypatch):
    monkeypatch.setattr(saved_scenarios, "MAX_STORED", 100)
    workspace.edit(goal=(0, 0))
    assert not stored(workspace) and workspace.saved.unstored_ids == [workspace.saved_id]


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


def test_ones_own_description_outlasts_an_edit(workspace):
    workspace.open(replace(RING, title="Ours", description="The school run."))
    workspace.edit(goal=(0, 0))
    assert (workspace.scenario.title, workspace.scenario.description) == ("Ours", "The school run.")


def test_what_a_page_remembers_about_a_scenario_outlasts_a_look_at_another(workspace):
    workspace.edit(goal=(0, 0))
    mine, workspace.page_state["cropped"] = workspace.saved_id, "December"
    workspace.show_preset("river")
    assert not workspace.page_state
    workspace.show_saved(mine)
    assert workspace.page_state == {"cropped": "December"}
