"""Share the machine's cores among the planners of everyone who uses one server.

A planner starts in a quick slot. If it is still running after `QUICK_SECONDS` it gives that up and
goes on only once it holds a slow one, so that hard tasks never keep a brush stroke waiting.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from .watch import REPORT_EVERY, Watch

QUICK_SECONDS = 1.0
LINGER = 0.5  # seconds that slots still count as full: a solve gives its slot up between questions
WAITING = "Waiting for a free planner: others are solving too"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Slots:
    """A first-come, first-served semaphore whose waiters can be cancelled."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._line: deque[object] = deque()  # the first `size` tickets hold the slots
        self._changed = threading.Condition()
        self._full_at = -LINGER

    @property
    def are_full(self) -> bool:
        return len(self._line) >= self.size or time.monotonic() - self._full_at < LINGER

    @contextmanager
    def hold(self, watch: Watch) -> Iterator[None]:
        ticket = object()

        def admitted() -> bool:
            with self._changed:
                return self._changed.wait_for(lambda: self._line.index(ticket) < self.size, REPORT_EVERY)

        with self._changed:
            self._line.append(ticket)
            if len(self._line) > max(1, self.size - 1):
                self._full_at = time.monotonic()
        try:
            watch.wait_for(admitted, WAITING)
            yield
        finally:
            with self._changed:
                self._line.remove(ticket)
                self._changed.notify_all()


quick = Slots(CORES)
slow = Slots(max(1, CORES - 1))


def is_crowded() -> bool:
    """Whether another planner would have to queue for a quick slot."""
    return quick.are_full
