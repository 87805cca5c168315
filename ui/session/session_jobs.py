"""The jobs of one browser. Each place on a page has at most one, and asking for other work ends it."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from time import monotonic
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from planning_core import Answer, EvenplanError, Plan
from planning_core.runtime import Listener, is_crowded

from . import answer_cache, render_queue
from .jobs import Job

PATIENCE = 0.6  # seconds that one drawing of a page waits for new jobs, in all
CROWDED_PATIENCE = 1.0  # seconds more, when drawing a page twice would hold others up
IN_TURN = 0.02  # seconds

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome(Generic[T]):
    """How far a job had got when the page was drawn."""

    place: str
    result: T | None = None
    error: EvenplanError | None = None
    plans: tuple[Plan, ...] = ()
    running: Job[T] | None = None

    @property
    def stopped(self) -> bool:
        return self.result is None and not (self.error or self.running)


@dataclass
class _Desk:
    page: str = ""
    deadline: float = 0
    jobs: dict[str, tuple[Hashable, Job[Any] | None]] = field(default_factory=dict)
    asked: set[str] = field(default_factory=set)

    def clear(self, place: str) -> None:
        _, job = self.jobs.pop(place, (None, None))
        if job:
            job.cancel()


@contextmanager
def on_page(name: str) -> Iterator[None]:
    """End the jobs of other pages at once, and afterwards those that this drawing did not ask for."""
    desk = _desk()
    if desk.page != name:
        for place in list(desk.jobs):
            desk.clear(place)
    desk.page, desk.asked, desk.deadline = name, set(), monotonic() + PATIENCE
    yield
    for place in set(_desk().jobs) - desk.asked:
        desk.clear(place)


def run(place: str, key: Hashable, work: Callable[[Listener], T]) -> Outcome[T]:
    """Start `work` unless it was started for this key already."""
    desk, session = _desk(), _session()
    desk.asked.add(place)
    known, job = desk.jobs.get(place, (None, None))
    if known != key or job is None or job.abandoned:
        desk.clear(place)
        job = Job(work, lambda: not runtime.exists() or runtime.get_instance().is_active_session(session))
        desk.jobs[place] = key, job
        _await(job, desk.deadline)
    running = job if job.running else None
    plans = job.result.plans if isinstance(job.result, Answer) else job.progress.plans
    return Outcome(place, job.result, job.error, () if job.error else plans, running)


def _await(job: Job[Any], deadline: float) -> None:
    """A quick job ends within the page's turn. For a longer one, other pages go first."""
    job.wait(min(IN_TURN, deadline - monotonic()))
    if job.running and monotonic() < deadline:
        render_queue.give_up()
        while job.running and monotonic() < deadline + CROWDED_PATIENCE * is_crowded():
            job.wait(0.05)
            _desk()  # touching the session lets Streamlit interrupt this wait
        render_queue.take()


def answer(place: str, key: Hashable, solve: Callable[[Listener], Answer]) -> Outcome[Answer]:
    """Like `run`, through the cache."""
    desk, session = _desk(), _session()
    if known := answer_cache.find(key, session):
        desk.clear(place)
        desk.jobs[place] = key, None
        desk.asked.add(place)
        return Outcome(place, known, plans=known.plans)

    def solve_and_keep(listener: Listener) -> Answer:
        crowded, found = is_crowded(), solve(listener)
        answer_cache.keep(key, session, found, crowded or is_crowded())
        return found

    return run(place, key, solve_and_keep)


def retry(place: str) -> None:
    key, _ = _desk().jobs.get(place, (None, None))
    answer_cache.forget(key, _session())
    _desk().clear(place)


def _desk() -> _Desk:
    return st.session_state.setdefault("desk", _Desk())


def _session() -> str:
    context = get_script_run_ctx()
    return context.session_id if context else ""
