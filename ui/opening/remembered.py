"""Remember corrections in the browser, for the next file with the same headings.

Only positions, roles and formats are stored, and nothing that a file says. web/storage/corrections.js is
the other side, and docs/formats.md has the format.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ..components import mount, received
from ..session.saved_scenarios import new_token
from .corrections import NAMING_OPTIONS, POSITION, Correction

VERSION = 1
COMPONENT_KEY = "remembered-corrections"
FORMATS = {"dates": ("day-first", "month-first", "year-first"), "decimal": ("point", "comma")}


@dataclass
class CorrectionMemory:
    """This session's copy of the browser's remembered corrections, by the digest of a table's headings."""

    stored: str = "{}"  # as the browser last reported them, in JSON
    changes: dict[str, Any] = field(default_factory=dict)  # that it has not confirmed; None deletes
    token: str = ""  # new with each change, and sent back to confirm it

    def recall(self, headings: str) -> list[Correction]:
        """Return the corrections for a table. Whatever is damaged or from a later version is passed over."""
        entry = (json.loads(self.stored) | self.changes).get(headings)
        if not isinstance(entry, dict) or entry.get("version") != VERSION:
            return []
        pairs = entry.get("options")
        if not isinstance(pairs, list):
            return []
        return _storable(Correction(*map(str, pair)) for pair in pairs if _is_pair(pair))

    def remember(self, headings: str, corrections: Iterable[Correction]) -> None:
        """Store those of the corrections that name a position or a format. With none, forget the table."""
        storable = _storable(corrections)
        if storable == self.recall(headings):
            return
        entry = {"version": VERSION, "options": [list(correction) for correction in storable]}
        self.changes[headings] = entry if storable else None
        self.token = new_token()

    def receive(self, report: Mapping[str, str]) -> None:
        """Take the browser's report of what it holds."""
        self.stored = report["stored"]
        if report["token"] == self.token:
            self.changes = {}

    def sync(self, is_needed: bool) -> None:
        """Draw the invisible component that talks to the browser, if there is anything to ask or tell."""

        def on_report() -> None:
            if report := received(COMPONENT_KEY, "report"):
                self.receive(report)

        with st.container(key="correction-keeper"):
            if is_needed or self.changes:
                data = {"stored": self.stored, "changes": self.changes, "token": self.token}
                mount("storage/corrections.js", COMPONENT_KEY, data, report=on_report)


def correction_memory() -> CorrectionMemory:
    """Return the session's memory."""
    return st.session_state.setdefault("correction-memory", CorrectionMemory())


def _is_pair(stored: object) -> bool:
    return isinstance(stored, list) and len(stored) == 2


def _storable(corrections: Iterable[Correction]) -> list[Correction]:
    return [
        Correction(option, value)
        for option, value in corrections
        if (option in NAMING_OPTIONS and POSITION.fullmatch(value)) or value in FORMATS.get(option, ())
    ]
