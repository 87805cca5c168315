"""Parse what the user types about the goal in the dialog, as the Savings page's fields do."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from planning_core import InputError, Savings

from ..savings import parse_entries

LABELS = {
    "target": "Amount to reach",
    "saved": "Saved so far",
    "months": "Months ahead",
    "interest": "Yearly interest",
    "step": "Deposit step",
}
DEFAULT_MONTHS_AHEAD = 12


@dataclass
class GoalEntries:
    """What the typed texts say."""

    fields: dict[str, Any] = field(default_factory=dict)  # of `Savings`; an empty entry gives none
    months: int = DEFAULT_MONTHS_AHEAD
    errors: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # on amounts that were rounded


def parse_goal(texts: Mapping[str, str], currency: str) -> GoalEntries:
    """Parse the text of each field of `LABELS`. One that is refused gives an error, and no value."""
    blank = Savings(0, 1, [0], currency=currency)
    entries = GoalEntries()
    for name, text in texts.items():
        if not text.strip():
            continue
        try:
            if name == "months":
                entries.months = parse_entries.month_count(text)
                continue
            change = (
                parse_entries.rate(text) if name == "interest" else parse_entries.amount(blank, name, text)
            )
            replace(blank, **change.fields)  # raises for a value that is out of range
        except InputError as error:
            entries.errors.append(f"{LABELS[name]}: {error}")
        else:
            entries.fields |= change.fields
            entries.remarks += change.remarks
    return entries
