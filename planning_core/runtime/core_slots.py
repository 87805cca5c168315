"""Share the machine's cores among the planners of everyone who uses one server.

A planner starts in a quick slot. If it is still running after `QUICK_SECONDS` it gives that up and
goes on only once it holds a slow one, so that hard tasks never hold up the easy ones of
somebody who is painting a map.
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
        self._queue: deque[object] = deque()  # the first `size` tickets hold the slots
        self._changed = threading.Condition()
        self._full_at = -LINGER

    @property
    def are_full(self) -> bool:
        """Whether every slot is taken, or was taken less than `LINGER` seconds ago."""
        return len(self._queue) >= self.size or time.monotonic() - self._full_at < LINGER

    @contextmanager
    def hold(self, watch: Watch) -> Iterator[None]:
        """Wait for a slot with the clock of `watch` stopped, and hold it for the block."""
        ticket = object()

        def is_admitted() -> bool:
            # Waits only briefly, so that the listener gets regular chances to cancel.
            with self._changed:
                return self._changed.wait_for(lambda: self._queue.index(ticket) < self.size, REPORT_EVERY)

        with self._changed:
            self._queue.append(ticket)
            # A lone solve must not find the slots full because of its own last question, even on one core.
            if len(self._queue) > max(1, self.size - 1):
                self._full_at = time.monotonic()
        try:
            watch.wait_for(is_admitted, WAITING)
            yield
        finally:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()


quick = Slots(CORES)
slow = Slots(max(1, CORES - 1))


def is_crowded() -> bool:
    """Return whether another planner would have to queue for a quick slot."""
    return quick.are_full
