"""Bring work in from a link and from the browser's own storage, and keep it there."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from planning_core import InputError

from ..components import heard, mount
from ..presets import presets
from .saved_scenarios import VERSION, as_query, new_token, revision
from .undo_history import History
from .workspace import Notice, Workspace, workspace

LINK_KEYS = ("s", "preset", "metric", "plan", "compare", "marks", "engine", "ignore_zero_cost")


@dataclass
class Keeper:
    work: Workspace[Any]
    owner: str = field(default_factory=new_token)
    heard: bool = False  # whether the browser has said what it holds
    migrated: bool = False

    def hear(self, news: Mapping[str, Any]) -> None:
        work, shelf = self.work, self.work.shelf
        work.catch_up()
        work.save()
        for id_ in news.get("clashed", ()):
            self._step_aside(id_)
        if "entries" in news:
            work.history.forget(shelf.hear(news["entries"], work.entry))
        if "saved" in news:
            shelf.confirm(news["saved"], news["failed"])
        if "former" in news and not self.heard:
            self.heard = True
            self._restore(news.get("place"), [as_query(stored) for stored in news["former"]])

    def data(self, shown: bool = True) -> dict[str, Any]:
        work = self.work
        work.save()
        query = work.settings_query() | ({"preset": work.preset} if work.preset else {})
        painted = {"epoch": work.epoch, "ack": work.acknowledged, "rev": revision(work.packed)}
        return {
            "kind": work.kind,
            "owner": self.owner,
            "heard": self.heard,
            "migrated": self.migrated,
            "edited": work.touched,
            "place": {"version": VERSION, "id": work.entry, "work": json.dumps(query), **painted},
            **work.shelf.orders(work.entry if shown else None),
        }

    def mount(self, shown: bool = True) -> None:
        key = f"keeper-{self.work.kind}"
        mount("storage/sync.js", key, self.data(shown), news=lambda: self.hear(heard(key, "news") or {}))

    def _restore(self, place: Any, former: list[dict[str, str]]) -> None:
        """Go back to where the browser was, unless a link or an edit came first."""
        work = self.work
        if work.entry and (twin := work.shelf.holding(work.packed, but=work.entry)):
            work.shelf.remove(work.entry)  # the same link was opened before
            work.entry = twin
        for query in former:
            self._migrate(query)
        if work.touched:
            return
        notice = work.notice
        with work.guard("Your earlier work could not be restored"):
            if former:
                work.from_query(former[0])
            elif isinstance(place, dict):
                self._return_to(place)
            work.notice = notice
        work.history, work.touched = History(), bool(former)

    def _return_to(self, place: Mapping[str, Any]) -> None:
        work, query = self.work, as_query(place.get("work", ""))
        if str(place.get("id")) in work.shelf.entries:
            work.read(query)
            work.show_own(place["id"], query)
        elif "preset" in query:
            work.from_query(query)
        else:  # another tab has deleted it
            return
        work.memo["former place"] = place

    def _migrate(self, query: dict[str, str]) -> None:
        """Format version 1 kept one scenario a kind. Even a damaged one is kept, rather than dropped."""
        work, self.migrated = self.work, True
        try:
            scenario = work.read(query)
        except InputError:
            scenario = None
        if scenario not in presets(work.kind).values() and not work.shelf.holding(query.get("s", "")):
            work.shelf.put(new_token(), scenario.title if scenario else "Earlier work", query)

    def _step_aside(self, id_: str) -> None:
        """Another tab changed this scenario meanwhile. Both versions are kept."""
        work, new = self.work, new_token()
        if (ours := work.shelf.give_up(id_)) is None:
            return
        title = work.shelf.free_title(ours.title, "other version")
        work.history.forget({id_})
        if work.entry == id_:
            work.entry, work.scenario = new, replace(work.scenario, title=title)
        else:
            work.shelf.put(new, title, ours.query)
        work.notice = Notice(
            "info", f"Another tab also changed {ours.title}", (f"This tab's version is kept as {title}.",)
        )


@contextmanager
def kept(kind: str) -> Iterator[Workspace[Any]]:
    """The workspace for a page. A link wins over stored work, and then leaves the address bar."""
    work = workspace(kind)
    keeper = _keepers().setdefault(kind, Keeper(work))
    if query := {name: st.query_params[name] for name in LINK_KEYS if name in st.query_params}:
        with work.guard("The link could not be opened"):
            work.from_query(query)
        work.history = History()  # a link starts a session, so there is nothing before it
        for name in query:
            del st.query_params[name]

    slot = st.container(key="keeper")
    try:
        yield work
    except Exception:  # a fault in the page must not cost the edit that came with it
        keeper.mount()
        raise
    with slot:
        keeper.mount()


def keep_the_rest(shown: str) -> None:
    """Store the edits on other pages that came with the click that left them."""
    with st.container(key="keepers"):
        for kind, keeper in _keepers().items():
            keeper.work.save()
            if kind != shown and keeper.work.shelf.has_orders:
                keeper.mount(shown=False)


def _keepers() -> dict[str, Keeper]:
    return st.session_state.setdefault("keeping", {})
