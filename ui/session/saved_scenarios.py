"""A person's own scenarios of one kind, and what the browser has yet to store of them.

web/storage/sync.js is the other side. An order is repeated until the browser confirms it, because
a drawing of the page may be cut short.
"""

import hashlib
import json
import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

from planning_core.domains import MAX_TEXT

VERSION = 2
MAX_STORED = 5_000_000  # characters; no browser keeps more for one site
CHEAP_TO_REPEAT = 20_000  # characters; below this, a confirmation's rerun costs more than it saves


class Entry(NamedTuple):
    title: str
    changed: float
    rev: str
    work: str  # the parameters of its link, as JSON

    @property
    def query(self) -> dict[str, str]:
        return as_query(self.work)


def as_query(stored: str) -> dict[str, str]:
    try:
        return {name: str(value) for name, value in json.loads(stored).items()}
    except (ValueError, TypeError, AttributeError):
        return {"s": ""}  # reads as damaged


def new_token() -> str:
    return secrets.token_hex(8)


def revision(packed: str) -> str:
    return hashlib.sha256(packed.encode()).hexdigest()[:16]


@dataclass
class Shelf:
    entries: dict[str, Entry] = field(default_factory=dict)
    failed: list[str] = field(default_factory=list)  # the ids for which the browser had no room
    _orders: dict[str, int] = field(default_factory=dict)  # the serial number of each id's last change
    _bases: dict[str, str] = field(default_factory=dict)  # the revisions that came from the browser
    _serial: int = 0

    def put(self, id_: str, title: str, query: Mapping[str, str]) -> None:
        work, old = json.dumps(query), self.entries.get(id_)
        if old is None or old.work != work:
            rev = revision(query.get("s", ""))
            self.entries[id_] = Entry(
                title, old.changed if old and old.rev == rev else time.time(), rev, work
            )
            self._order(id_)

    def remove(self, id_: str) -> None:
        self.entries.pop(id_, None)
        self._order(id_)

    def holding(self, packed: str, but: str | None = None) -> str | None:
        rev = revision(packed)
        return next((id_ for id_, entry in self.entries.items() if entry.rev == rev and id_ != but), None)

    def free_title(self, title: str, remark: str = "") -> str:
        """Such as "Town (copy)", then "Town (copy 2)"."""
        taken, stem = {entry.title for entry in self.entries.values()}, title[: MAX_TEXT - 20]
        first = f"{stem} ({remark})" if remark else title
        later = (f"{stem} ({f'{remark} {number}'.strip()})" for number in count(2))
        return first if first not in taken else next(name for name in later if name not in taken)

    def newest_first(self) -> list[str]:
        return sorted(self.entries, key=lambda id_: -self.entries[id_].changed)

    @property
    def has_orders(self) -> bool:
        return bool(self._orders)

    @property
    def unstored(self) -> list[str]:
        return [
            id_ for id_, entry in self.entries.items() if id_ in self.failed or len(entry.work) > MAX_STORED
        ]

    def hear(self, found: Mapping[str, Any], current: str | None) -> set[str]:
        """Take what the browser holds, except over work in hand. Returns the ids that this changed."""
        theirs = {id_: entry for id_, stored in found.items() if (entry := _entry(stored))}
        changed = set()
        for id_ in (theirs.keys() | self.entries.keys()) - self._orders.keys() - {current}:
            old, new = self.entries.pop(id_, None), theirs.get(id_)
            if new:
                self.entries[id_], self._bases[id_] = new, new.rev
            if old and (not new or new.rev != old.rev):
                changed.add(id_)
        return changed

    def confirm(self, serial: int, failed: list[str]) -> None:
        self.failed = failed
        self._orders = {
            id_: own
            for id_, own in self._orders.items()
            if own > serial or id_ in failed or id_ in self.unstored
        }

    def give_up(self, id_: str) -> Entry | None:
        """Leave an id to the tab that changed it meanwhile. Returns what this one had under it."""
        self._orders.pop(id_, None)
        return self.entries.pop(id_, None)

    def orders(self, current: str | None) -> dict[str, Any]:
        orders, size = [], 0
        for id_, serial in self._orders.items():
            entry = self.entries.get(id_)
            if entry is None or len(entry.work) <= MAX_STORED:
                stored = entry and {"version": VERSION, **entry._asdict()}
                orders.append({"id": id_, "serial": serial, "entry": stored, "base": self._bases.get(id_)})
                size += len(entry.work) if entry else 0
        confirm = size > CHEAP_TO_REPEAT or any(order["id"] != current for order in orders)
        return {"orders": orders, "confirm": confirm, "full": self.failed}

    def _order(self, id_: str) -> None:
        self._serial += 1
        self._orders[id_] = self._serial


def _entry(stored: Any) -> Entry | None:
    try:
        return Entry(str(stored["title"]), float(stored["changed"]), str(stored["rev"]), str(stored["work"]))
    except (KeyError, TypeError, ValueError):
        return None
