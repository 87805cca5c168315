"""A lock that expires, under which the server draws pages one after another.

Python shares its time equally among threads, so twenty pages drawn at once would all be late, and
would leave live answers a twentieth of the time.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

MAX_TURN_SECONDS = 0.25  # after that, the next page starts beside a slow one

_released = threading.Condition()
_holder: dict[int, float] = {}  # at most one item: the thread whose turn it is, and when that expires


def acquire() -> None:
    """Wait until the present turn is released or expires, and start this thread's."""
    with _released:
        while (seconds_left := _seconds_left()) > 0:
            _released.wait(seconds_left)
        _holder.clear()
        _holder[threading.get_ident()] = monotonic() + MAX_TURN_SECONDS


def release() -> None:
    """End this thread's turn, unless another thread has taken over already."""
    with _released:
        if _holder.pop(threading.get_ident(), None):
            _released.notify()


@contextmanager
def turn() -> Iterator[None]:
    """Hold a turn for the block."""
    acquire()
    try:
        yield
    finally:
        release()


def _seconds_left() -> float:
    return max(_holder.values(), default=0) - monotonic()
