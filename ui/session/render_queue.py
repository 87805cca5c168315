"""Pages are drawn one after another.

Python shares its time equally among threads, so twenty pages drawn at once would all be late, and
would leave live answers a twentieth of the time.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

LONGEST_TURN = 0.25  # seconds; after that the next page starts beside a slow one

_changed = threading.Condition()
_turns: dict[int, float] = {}  # the thread whose turn it is, and when that ends


def take() -> None:
    with _changed:
        while (left := max(_turns.values(), default=0) - monotonic()) > 0:
            _changed.wait(left)
        _turns.clear()
        _turns[threading.get_ident()] = monotonic() + LONGEST_TURN


def give_up() -> None:
    with _changed:
        if _turns.pop(threading.get_ident(), None):
            _changed.notify()


@contextmanager
def turn() -> Iterator[None]:
    take()
    try:
        yield
    finally:
        give_up()
