"""Where a solve runs: in the server's own process while it is light, and otherwise apart.

All pages share one Python interpreter, so a heavy solve in it would slow everybody, without a limit
to its memory.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from planning_core import Answer, Progress
from planning_core.model import LimitReached
from planning_core.runtime import Listener, Watch, run_apart

MEMORY_LIMIT = 2048  # megabytes for each planner of a server that many may share
LIGHT = 0.3  # CPU seconds; starting a process costs about as much
GRACE = 3  # seconds for that process to start, and to end by its own clock

T = TypeVar("T")
Solve = Callable[..., Answer]  # takes `on_progress`


class _Heavy(Exception):
    pass


def here_if_light(solve: Callable[..., T], tell: Listener) -> T | None:
    """None if it turned out to be heavy."""
    began = time.thread_time()

    def weigh(progress: Progress) -> None:
        tell(progress)
        if time.thread_time() - began > LIGHT:
            raise _Heavy

    try:
        return solve(on_progress=weigh)
    except _Heavy:
        return None


def wherever(work: Callable[..., T], tell: Listener, seconds: float) -> T:
    """For work that has nothing to show until it is done."""
    return here_if_light(work, tell) or run_apart(work, Watch(seconds + GRACE, MEMORY_LIMIT, tell))


def apart(solve: Solve, tell: Listener, seconds: float, unfinished: Answer) -> Answer:
    """`unfinished` is the form for the answer, should a limit end the process."""
    watch = Watch(seconds + GRACE, MEMORY_LIMIT, tell)
    try:
        return run_apart(solve, watch)
    except LimitReached as limit:
        note = f"The time limit of {seconds:g} s was reached." if limit.status == "timeout" else str(limit)
        return replace(
            unfinished, status=limit.status, seconds=watch.elapsed, notes=(note,), plans=watch.plans()
        )
