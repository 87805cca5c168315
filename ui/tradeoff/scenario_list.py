"""Choosing among the presets and one's own scenarios, looking after those, and undo."""

from collections import Counter
from typing import Any

import streamlit as st

from planning_core import to_json
from planning_core.domains import MAX_TEXT

from ..messages import box, notes
from ..presets import presets
from ..session.workspace import Notice, Workspace
from ..widgets import close_menu, download, is_open, listing, menu, showing

MENU = "Yours"


def scenario_controls(work: Workspace[Any]) -> None:
    work.save()
    _list(work)
    _menu(work)


def undo_buttons(work: Workspace[Any]) -> None:
    for name, act, steps in ("undo", work.undo, work.history.past), ("redo", work.redo, work.history.future):
        st.button(name.title(), key=name, icon=f":material/{name}:", on_click=act, disabled=not steps)


def name_field(work: Workspace[Any], label: str) -> None:
    """It takes the name as it is typed, so that nothing waits for Enter."""
    field = showing(f"name-{label}", work.scenario.title, work.rename)
    st.text_input(label, max_chars=MAX_TEXT, live="150ms", **field)


def storage_warning(work: Workspace[Any]) -> None:
    work.save()
    if not (unstored := work.shelf.unstored):
        return
    titles = ", ".join(work.shelf.entries[id_].title or "Untitled" for id_ in unstored)
    box(
        "warning",
        "This browser's storage is full, or switched off",
        f"{titles} will not be as you left it after a reload. Download it, or delete scenarios under {MENU}.",
    )
    if work.entry in unstored:
        with st.container(width=200):
            download("Scenario (JSON)", "scenario.json", lambda: to_json(work.scenario), key="rescue")


def _list(work: Workspace[Any]) -> None:
    shelf, seen = work.shelf, Counter[str]()
    offers = {scenario.title: name for name, scenario in presets(work.kind).items()}
    for id_ in shelf.newest_first():
        label = f"Yours: {shelf.entries[id_].title or 'untitled'}"
        seen[label] += 1
        offers[label if seen[label] == 1 else f"{label} · {seen[label]}"] = id_

    def show(label: str) -> None:
        if (name := offers.get(label)) in presets(work.kind):
            work.show_preset(name)
        elif name in shelf.entries:
            with work.guard("That scenario could not be opened"):
                work.show_own(name)
            if work.entry != name:
                work.memo["unreadable"] = name

    current = next(label for label, name in offers.items() if name == (work.entry or work.preset))
    st.selectbox(
        "Scenario", label_visibility="collapsed", width=250, **listing("preset", offers, current, show)
    )


def _menu(work: Workspace[Any]) -> None:
    def duplicate() -> None:
        work.duplicate()
        work.notice = Notice("info", f"You are now in the copy, {work.scenario.title}")

    def delete() -> None:
        work.delete()
        close_menu(MENU)

    with menu(MENU, "edit"):
        if not is_open(MENU):
            return
        with st.container(width=380, gap="xsmall"):
            name_field(work, "Name")
            with st.container(horizontal=True):
                st.button("Duplicate", icon=":material/content_copy:", on_click=duplicate)
                st.button("Delete", icon=":material/delete:", on_click=delete, disabled=not work.entry)
            if (damaged := work.memo.get("unreadable")) in work.shelf.entries:
                st.button("Delete the one that does not open", on_click=work.shelf.remove, args=(damaged,))
            notes(["Whatever you edit or open joins the list of scenarios, and is kept in this browser."])
