"""The user's saved scenarios of one kind, and the changes that the browser has yet to store.

web/storage/sync.js is the other side. Each write is sent again until the browser confirms it, because a
script run may be cut short before it reaches the browser.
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

FORMAT_VERSION = 2
MAX_STORED = 5_000_000  # characters; no browser keeps more for one site
CHEAP_TO_RESEND = 20_000  # characters; below this, the rerun that a confirmation causes costs more
SUFFIX_ROOM = 20  # characters of a title that are left for a suffix such as " (other version 2)"


class SavedScenario(NamedTuple):
    """One scenario as the browser stores it. The field names are the stored JSON's keys."""

    title: str
    changed: float  # when the scenario was last edited, in Unix time
    rev: str  # the `revision` of the scenario, without its settings
    work: str  # the parameters of its link, as JSON

    @property
    def query(self) -> dict[str, str]:
        """The parameters of the scenario's link."""
        return parse_query(self.work)


def parse_query(stored: str) -> dict[str, str]:
    """Return the link parameters in a JSON text. Bad JSON gives those of a damaged scenario."""
    try:
        return {name: str(value) for name, value in json.loads(stored).items()}
    except (ValueError, TypeError, AttributeError):
        return {"s": ""}


def new_token() -> str:
    """Return a random id."""
    return secrets.token_hex(8)


def revision(packed: str) -> str:
    """Return a short hash of a packed scenario."""
    return hashlib.sha256(packed.encode()).hexdigest()[:16]


@dataclass
class SavedScenarios:
    """This session's copy of the scenarios in the browser's storage, by id."""

    entries: dict[str, SavedScenario] = field(default_factory=dict)
    failed_ids: list[str] = field(default_factory=list)  # those for which the browser had no room
    # The unconfirmed writes: the serial number of each id's last change. An id with no entry is a deletion.
    _pending: dict[str, int] = field(default_factory=dict)
    # Each id's revision as it came from the browser. If the browser finds another, a second tab wrote it.
    _base_revisions: dict[str, str] = field(default_factory=dict)
    _last_serial: int = 0

    def put(self, id_: str, title: str, query: Mapping[str, str]) -> None:
        """Add or update a scenario, given as the parameters of its link."""
        work = json.dumps(query)
        old = self.entries.get(id_)
        if old and old.work == work:
            return
        rev = revision(query.get("s", ""))
        # A change of settings alone does not move the scenario to the top of the list.
        changed = old.changed if old and old.rev == rev else time.time()
        self.entries[id_] = SavedScenario(title, changed, rev, work)
        self._queue_write(id_)

    def remove(self, id_: str) -> None:
        """Delete a scenario, here and in the browser."""
        self.entries.pop(id_, None)
        self._queue_write(id_)

    def find(self, packed: str, other_than: str | None = None) -> str | None:
        """Return the id of an entry that holds this packed scenario, or None."""
        rev = revision(packed)
        ids = (id_ for id_, entry in self.entries.items() if entry.rev == rev and id_ != other_than)
        return next(ids, None)

    def unique_title(self, title: str, suffix: str) -> str:
        """Return a title that no entry has, such as "Town (copy)" and then "Town (copy 2)"."""
        taken = {entry.title for entry in self.entries.values()}
        stem = title[: MAX_TEXT - SUFFIX_ROOM]
        candidate = f"{stem} ({suffix})"
        numbers = count(2)
        while candidate in taken:
            candidate = f"{stem} ({suffix} {next(numbers)})"
        return candidate

    def newest_first(self) -> list[str]:
        """Return the ids, starting with the scenario that was edited last."""
        return sorted(self.entries, key=lambda id_: -self.entries[id_].changed)

    @property
    def has_pending_writes(self) -> bool:
        """Whether the browser has yet to confirm some change."""
        return bool(self._pending)

    @property
    def unstored_ids(self) -> list[str]:
        """The ids of the scenarios that the browser had no room for, or that are too large to send."""
        return [id_ for id_, entry in self.entries.items() if id_ in self.failed_ids or _is_too_large(entry)]

    def merge(self, stored: Mapping[str, Any], current_id: str | None) -> set[str]:
        """Take over what the browser stores, except for the open scenario and those with pending writes.

        Return the ids of the entries that this changed or deleted.
        """
        theirs = {id_: _parse_entry(value) for id_, value in stored.items()}
        changed_ids = set()
        for id_ in (theirs.keys() | self.entries.keys()) - self._pending.keys() - {current_id}:
            old = self.entries.pop(id_, None)
            new = theirs.get(id_)
            if new:
                self.entries[id_] = new
                self._base_revisions[id_] = new.rev
            if old and (not new or new.rev != old.rev):
                changed_ids.add(id_)
        return changed_ids

    def confirm(self, last_serial: int, failed_ids: list[str]) -> None:
        """Stop resending the writes up to `last_serial`, except those that could not be stored."""
        self.failed_ids = failed_ids
        still_due = {*failed_ids, *self.unstored_ids}
        self._pending = {
            id_: serial for id_, serial in self._pending.items() if serial > last_serial or id_ in still_due
        }

    def release(self, id_: str) -> SavedScenario | None:
        """Leave an id to another tab, without deleting it in the browser. Return the entry it had here."""
        self._pending.pop(id_, None)
        return self.entries.pop(id_, None)

    def write_orders(self, current_id: str | None) -> dict[str, Any]:
        """Return the pending writes as sync.js takes them, and whether it should confirm them."""
        orders = []
        size = 0
        for id_, serial in self._pending.items():
            entry = self.entries.get(id_)
            if entry and _is_too_large(entry):
                continue
            stored = None  # which deletes it
            if entry:
                stored = {"version": FORMAT_VERSION, **entry._asdict()}
                size += len(entry.work)
            orders.append(
                {"id": id_, "serial": serial, "entry": stored, "base": self._base_revisions.get(id_)}
            )
        # A confirmation causes a rerun, so small edits of the open scenario are simply sent again.
        confirm = size > CHEAP_TO_RESEND or any(order["id"] != current_id for order in orders)
        return {"orders": orders, "confirm": confirm, "full": self.failed_ids}

    def _queue_write(self, id_: str) -> None:
        self._last_serial += 1
        self._pending[id_] = self._last_serial


def _is_too_large(entry: SavedScenario) -> bool:
    return len(entry.work) > MAX_STORED


def _parse_entry(stored: Any) -> SavedScenario | None:
    """Return the entry in a value from the browser's storage, or None if it is malformed."""
    try:
        return SavedScenario(
            str(stored["title"]), float(stored["changed"]), str(stored["rev"]), str(stored["work"])
        )
    except (KeyError, TypeError, ValueError):
        return None
