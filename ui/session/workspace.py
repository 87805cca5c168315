"""One browser's work on one kind of scenario. It is the truth; widgets only show it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from planning_core import InputError
from planning_core.files import AnyScenario, kind_of, pack, unpack

from ..messages import Tone
from ..presets import opening_metric, presets
from .answer_cache import fingerprint
from .saved_scenarios import Shelf, new_token
from .settings import Settings, check_names
from .undo_history import History, Moment

S = TypeVar("S", bound=AnyScenario)


class Notice(NamedTuple):
    tone: Tone
    heading: str
    lines: tuple[str, ...] = ()


@dataclass(eq=False)
class Workspace(Settings, Generic[S]):
    """The scenario is either a preset or an entry of the person's own shelf."""

    scenario: S
    preset: str | None = None
    entry: str | None = None
    shelf: Shelf = field(default_factory=Shelf)
    history: History = field(default_factory=History)
    memo: dict[str, Any] = field(default_factory=dict)  # a page's own, about this scenario
    notice: Notice | None = None
    epoch: str = field(default_factory=new_token)  # changes when the scenario is replaced, not edited
    touched: bool = False  # whether the person or a link has chosen or changed anything
    catch_up: Callable[[], None] = lambda: None  # takes in edits that came with the present action
    painted: tuple[str, int] = "", 0  # the epoch and number of a painter's last snapshot
    _memos: dict[str, dict[str, Any]] = field(default_factory=dict)  # of the entries that are not shown
    _derived: tuple[Any, str, str] = (None, "", "")

    @property
    def kind(self) -> str:
        return kind_of(self.scenario)

    @property
    def fingerprint(self) -> str:
        return self._derive()[1]

    @property
    def packed(self) -> str:
        return self._derive()[2]

    @property
    def acknowledged(self) -> int:
        return self.painted[1] if self.painted[0] == self.epoch else 0

    def edit(self, **changes: Any) -> None:
        """Change fields of the scenario, or say why not."""
        with self.guard("That change was not made"):
            self.set(replace(self.scenario, **changes))
            if self.notice and self.notice.tone == "error":
                self.notice = None

    def set(self, scenario: S) -> None:
        """Take an edit. That of a preset becomes a scenario of the person's own."""
        if scenario == self.scenario:
            return
        made = None if self.entry else new_token()
        title = scenario.title
        if made and title == self.scenario.title:
            title = self.shelf.free_title(title, "edited")
        # A preset's description no longer holds once the task is changed.
        is_stale = any(known.description == scenario.description for known in presets(self.kind).values())
        description = "" if is_stale else scenario.description
        if (title, description, ()) != (scenario.title, scenario.description, scenario.notes):
            scenario = replace(scenario, title=title, description=description, notes=())
        self._remember(made)
        self.scenario, self.entry, self.preset = scenario, self.entry or made, None

    def renew(self) -> None:
        """Make the editors that hold a copy of the scenario take it afresh."""
        self.epoch = new_token()

    def open(self, scenario: S) -> None:
        """Add a scenario from elsewhere to the person's own, unless it is there already."""
        self._leave()
        scenario = replace(scenario, notes=()) if scenario.notes else scenario
        if preset := next((name for name, known in presets(self.kind).items() if known == scenario), None):
            return self._show(scenario, None, preset)
        self._show(scenario, self.shelf.holding(pack(scenario)) or new_token())
        self.save()

    def show_preset(self, name: str) -> None:
        self._leave()
        self._show(presets(self.kind)[name], None, name)
        self.metric = opening_metric(self.kind, name) or self.metric

    def show_own(self, id_: str, settings: Mapping[str, str] | None = None) -> None:
        query = self.shelf.entries[id_].query
        scenario = self.read(query)
        self._leave()
        self._show(scenario, id_)
        self.take_settings(settings or query, opening_metric(self.kind))

    def rename(self, title: str) -> None:
        """Typing a name is one step to undo."""
        self.catch_up()
        if title == self.scenario.title:
            return
        with self.guard("The name was not changed"):
            renamed, made = replace(self.scenario, title=title), None if self.entry else new_token()
            if self.memo.get("renamed") is not self.scenario:
                self._remember(made)
            self.scenario, self.entry, self.preset = renamed, self.entry or made, None
            self.memo["renamed"] = renamed

    def duplicate(self) -> None:
        self.catch_up()
        self._remember(made := new_token())
        title = self.shelf.free_title(self.scenario.title or "Untitled", "copy")
        self.scenario, self.entry, self.preset = replace(self.scenario, title=title), made, None

    def delete(self) -> None:
        if (entry := self.entry) is None:
            return
        title = self.scenario.title
        self.show_preset(next(iter(presets(self.kind))))
        self.shelf.remove(entry)
        self.notice = Notice("info", f"Deleted {title}", ("Undo brings it back.",))

    def undo(self) -> None:
        self.catch_up()
        if self.history.past:
            self._travel(moment := self.history.back(self._moment()))
            if moment.made:
                self.shelf.remove(moment.made)

    def redo(self) -> None:
        self.catch_up()
        if self.history.future:
            self._travel(self.history.forward(self._moment()))

    def save(self) -> None:
        if self.entry:
            self.shelf.put(self.entry, self.scenario.title, self.to_query())

    @contextmanager
    def guard(self, heading: str) -> Iterator[None]:
        """Turn bad input into a notice, and leave the work as it was."""
        try:
            yield
        except InputError as error:
            self.notice = Notice("error", heading, (str(error),))

    def to_query(self) -> dict[str, str]:
        return {"s": self.packed, **self.settings_query()}

    def read(self, query: Mapping[str, str]) -> Any:
        """The scenario that a link names, if any. It fails unless all of the link can be read."""
        check_names(query, presets(self.kind))
        scenario = unpack(query["s"]) if "s" in query else presets(self.kind).get(query.get("preset", ""))
        if scenario and kind_of(scenario) != self.kind:
            raise InputError(f"It holds a {kind_of(scenario)} scenario, which belongs on another page.")
        return scenario

    def from_query(self, query: Mapping[str, str]) -> None:
        if scenario := self.read(query):
            self.open(scenario)
        self.take_settings(query, opening_metric(self.kind, self.preset))
        self.touched = True

    def _moment(self, made: str | None = None) -> Moment:
        return Moment(self.scenario, self.entry, self.preset, self.metric, self.plan, self.compare, made)

    def _remember(self, made: str | None = None) -> None:
        if made:
            self.save()
        self.history.remember(self._moment(made))
        self.touched = True

    def _leave(self) -> None:
        self.catch_up()
        self.save()
        self._remember()

    def _show(self, scenario: Any, entry: str | None, preset: str | None = None) -> None:
        if self.entry:
            self._memos[self.entry] = self.memo
        self.scenario, self.entry, self.preset = scenario, entry, preset
        self.plan, self.compare, self.notice, self.memo = "", "", None, self._memos.pop(entry or "", {})
        self.renew()

    def _travel(self, moment: Moment) -> None:
        """Within one scenario, the metric and the chosen plans stay as they are."""
        self.save()
        now, memo, notice = self._moment(), self.memo, self.notice
        self._show(moment.scenario, moment.entry, moment.preset)
        if stays := moment.made is not None or moment.entry == now.entry is not None:
            self.memo, self.notice = memo, notice
        view = now if stays else moment
        self.metric, self.plan, self.compare = view.metric, view.plan, view.compare

    def _derive(self) -> tuple[Any, str, str]:
        """What takes too long to work out on every rerun of a large scenario."""
        if self._derived[0] is not (scenario := self.scenario):
            self._derived = scenario, fingerprint(scenario), pack(scenario)
        return self._derived


def workspace(kind: str) -> Workspace[Any]:
    if (key := f"work-{kind}") not in st.session_state:
        name, scenario = next(iter(presets(kind).items()))
        st.session_state[key] = Workspace(scenario, name, metric=opening_metric(kind, name) or "range")
    return st.session_state[key]
