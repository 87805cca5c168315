"""One browser's work on one kind of scenario. It is the truth; widgets only show it."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from planning_core import InputError
from planning_core.engines import CHOICES
from planning_core.files import AnyScenario, kind_of, pack, unpack
from planning_core.methods import METRICS, ORDERS

from ..messages import Tone
from ..presets import presets
from .cache import fingerprint

TIME_LIMITS = (5, 20, 60, 300)  # seconds

S = TypeVar("S", bound=AnyScenario)


class Notice(NamedTuple):
    tone: Tone
    heading: str
    lines: tuple[str, ...] = ()


def _token() -> str:
    return secrets.token_hex(8)


@dataclass
class Workspace(Generic[S]):
    scenario: S
    metric: str = "range"
    plan: str = ""  # the ids of the chosen plan and of the one beside it; empty for the suggestion
    compare: str = ""
    marks: list[str] = field(default_factory=list)  # the orders in which to run the paper's compilation
    engine: str = "auto"
    time_limit: int = 20
    ignore_zero_cost: bool = False

    own: S | None = None  # the latest scenario that is no preset, so that trying one loses nothing
    notice: Notice | None = None
    epoch: str = field(default_factory=_token)  # changes when the scenario is replaced, not edited
    owner: str = field(default_factory=_token)
    restored: bool = False  # whether a link or the browser's storage has had its say
    edited: bool = False
    _derived: tuple[Any, str, str] = (None, "", "")

    @property
    def kind(self) -> str:
        return kind_of(self.scenario)

    @property
    def preset(self) -> str | None:
        return next((name for name, preset in presets(self.kind).items() if preset == self.scenario), None)

    @property
    def fingerprint(self) -> str:
        return self._derive()[1]

    def set(self, scenario: S) -> None:
        self.scenario = replace(scenario, notes=()) if scenario.notes else scenario
        self.edited, self.notice = True, None
        if self.preset is None:
            self.own = self.scenario

    def open(self, scenario: S) -> None:
        self.set(scenario)
        self.renew()
        self.plan = self.compare = ""

    def renew(self) -> None:
        """Make the editors that hold a copy of the scenario take it afresh."""
        self.epoch = _token()

    def edit(self, **changes: Any) -> None:
        """A preset's description no longer holds once the task is changed."""
        with self.guard("That change was not made"):
            stale: dict[str, Any] = {} if "title" in changes and len(changes) == 1 else {"description": ""}
            self.set(replace(self.scenario, **stale | changes))

    @contextmanager
    def guard(self, heading: str) -> Iterator[None]:
        """Turn bad input into a notice, and leave the work as it was."""
        try:
            yield
        except InputError as error:
            self.notice = Notice("error", heading, (str(error),))

    def to_query(self) -> dict[str, str]:
        query = {
            "s": self._derive()[2],
            "metric": self.metric,
            "plan": self.plan,
            "compare": self.compare,
            "marks": ",".join(self.marks),
            "engine": "" if self.engine == "auto" else self.engine,
            "ignore_zero_cost": "1" if self.ignore_zero_cost else "",
        }
        return {name: value for name, value in query.items() if value}

    def from_query(self, query: Mapping[str, str]) -> None:
        """Nothing changes unless all of it can be read."""
        known = {"metric": METRICS, "engine": CHOICES, "preset": presets(self.kind)}
        for name, choices in known.items():
            if name in query and query[name] not in choices:
                raise InputError(f"It names a {name} that does not exist. They are: {', '.join(choices)}.")
        scenario: Any = (
            unpack(query["s"]) if "s" in query else presets(self.kind).get(query.get("preset", ""))
        )
        if scenario and kind_of(scenario) != self.kind:
            raise InputError(f"It holds a {kind_of(scenario)} scenario, which belongs on another page.")
        self.open(scenario or self.scenario)
        self.metric, self.engine = query.get("metric", "range"), query.get("engine", "auto")
        self.plan, self.compare = query.get("plan", ""), query.get("compare", "")
        self.marks = [order for order in ORDERS if order in query.get("marks", "").split(",")]
        self.ignore_zero_cost = query.get("ignore_zero_cost") == "1"
        self.restored, self.edited = True, False

    def _derive(self) -> tuple[Any, str, str]:
        """What takes too long to work out on every rerun of a large grid."""
        if self._derived[0] is not (scenario := self.scenario):
            self._derived = scenario, fingerprint(scenario), pack(scenario)
        return self._derived


def workspace(kind: str) -> Workspace[Any]:
    return st.session_state.setdefault(f"work-{kind}", Workspace(next(iter(presets(kind).values()))))
