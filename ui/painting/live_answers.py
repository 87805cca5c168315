"""Answers in the middle of a stroke: the graph engine's, without a rerun of the page."""

import secrets
import threading
from dataclasses import dataclass, field
from time import monotonic
from typing import Any
from weakref import WeakValueDictionary

import streamlit as st

from planning_core import pareto_front
from planning_core.methods import METRICS
from planning_core.reports import choice_html
from planning_core.reports.choice import choose
from planning_core.reports.markup import tag

from ..session.workspace import Workspace
from ..tradeoff.solving import is_large
from .surface import Surface

PATH = "live"  # beside the pages
TIME_LIMIT = 0.5  # seconds
SLOW = 0.06  # seconds
SHARE = 0.5  # of the time, that one tab may use
BURST = 1.0  # seconds by which it may run ahead of that
LEAST = 0.004  # seconds that any request is charged
FOLLOWING = "Following the brush. The answer of record comes when you let go."

is_served = threading.Event()  # plain `streamlit run app.py` has no route for it
_desks: WeakValueDictionary[str, "Desk"] = WeakValueDictionary()


@dataclass(eq=False)
class Desk:
    """What one tab's live answers are about. It lasts as long as its session."""

    work: Workspace[Any]
    surface: Surface[Any]
    presenting: bool = False
    token: str = field(default_factory=secrets.token_urlsafe)
    busy: bool = False
    is_slow: bool = False  # whether its last answer would have held others up
    _paid_until: float = 0

    def charge(self, seconds: float) -> None:
        self.is_slow = seconds > SLOW
        self._paid_until = max(self._paid_until, monotonic()) + max(seconds, LEAST) / SHARE

    @property
    def pause(self) -> float:
        """The seconds until this tab may ask again."""
        return max(0, self._paid_until - monotonic() - BURST)

    def answer(self, state: str) -> dict[str, Any]:
        """Empty if nothing was found in time."""
        work, surface = self.work, self.surface
        scenario, metric = surface.read(work.scenario, state), METRICS[work.metric]
        found = pareto_front(
            scenario,
            metric.name,
            engine="graph",
            time_limit=TIME_LIMIT,
            ignore_zero_cost=work.ignore_zero_cost,
        )
        if found.status == "unsolvable":
            why = tag("div", tag("b", "There is no plan"), tag("p", found.notes[-1]), class_="box warning")
            return {"routes": [], "html": why}
        if not found.plans:
            return {}
        wanted = work.plan, work.compare
        choice = choose(metric, surface.words(scenario), found.plans, found.status == "optimal", wanted)
        footnote = choice_html.certainty(choice) if self.presenting else FOLLOWING
        return {
            "routes": surface.routes(scenario, choice),
            "html": choice_html.panel(choice, self.presenting, footnote, hurried=True),
        }


def offer(work: Workspace[Any], surface: Surface[Any], presenting: bool) -> dict[str, str] | None:
    """Where this page's painter may ask, if anywhere."""
    if not is_served.is_set() or is_large(work.scenario):
        return None
    desk = st.session_state.setdefault(f"live-{work.kind}", Desk(work, surface))
    desk.presenting, _desks[desk.token] = presenting, desk
    return {"url": PATH, "token": desk.token}


def desk_of(token: str) -> Desk | None:
    return _desks.get(token)
