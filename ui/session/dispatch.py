"""Decide where work runs: in the server's process while it is light, and otherwise in the core's worker.

All pages share one Python interpreter. A heavy solve in it would slow everybody down, and nothing would
limit its memory.
"""

import time
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from planning_core import Progress
from planning_core.model import LimitReached
from planning_core.runtime import Listener, Watch, solve_in_worker

MEMORY_LIMIT = 2048  # megabytes for each planner, on a server that many may share
LIGHT_SECONDS = 0.3  # of CPU time; starting a worker costs about as much
GRACE_SECONDS = 3  # for a worker to start, and to stop by its own clock before it is killed

T = TypeVar("T")


class Completed(NamedTuple, Generic[T]):
    """What some work returned, and where it ran."""

    result: T
    used_worker: bool


class _TooHeavy(Exception):
    """Raised through work in the server's process, to abandon it there."""


def run(
    work: Callable[..., T],
    listener: Listener,
    time_limit: float,
    *,
    is_heavy: bool = False,
    on_limit: Callable[[LimitReached, Watch], T] | None = None,
) -> Completed[T]:
    """Run `work` in this thread, and start it again in a worker if it needs more than `LIGHT_SECONDS`.

    `work` must pickle, take `on_progress`, and keep to `time_limit` seconds by itself. `is_heavy` sends it
    straight to the worker. If a limit ends the worker, `on_limit` makes the result from the error and from
    the watch, which has the plans found so far. Without `on_limit`, the error is raised.
    """
    if not is_heavy:
        try:
            return Completed(work(on_progress=_with_cpu_limit(listener)), used_worker=False)
        except _TooHeavy:
            pass
    watch = Watch(time_limit + GRACE_SECONDS, MEMORY_LIMIT, listener)
    try:
        result = solve_in_worker(work, watch)
    except LimitReached as limit:
        if on_limit is None:
            raise
        result = on_limit(limit, watch)
    return Completed(result, used_worker=True)


def _with_cpu_limit(listener: Listener) -> Listener:
    """Return a listener that also raises `_TooHeavy` once this thread has used `LIGHT_SECONDS`."""
    started = time.thread_time()

    def on_progress(progress: Progress) -> None:
        listener(progress)
        if time.thread_time() - started > LIGHT_SECONDS:
            raise _TooHeavy

    return on_progress
