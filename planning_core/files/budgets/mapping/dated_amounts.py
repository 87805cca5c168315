"""Apply a mapping to its table. This guesses nothing: it follows the mapping, and checks the arithmetic."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..language.words import has
from . import checks
from .calendar import Calendar, calendar_of
from .fields import LeftOut, Mapping, Role
from .flows import Flows, flows_of
from .frame import Series
from .notes import describe
from .undated_amounts import check_undated

CHECKS = (
    checks.check_rows_above,
    checks.check_balances,
    checks.check_one_list,
    checks.check_blanks,
    check_undated,
    checks.check_repeated_months,
)
MAX_ACCOUNTS = 50  # a column with more different texts holds the other party's accounts


@dataclass(frozen=True, eq=False)
class DatedAmounts:
    """The records of one table that count, each with its date and its money in and out."""

    mapping: Mapping
    calendar: Calendar
    flows: Flows
    notes: list[str]

    @cached_property
    def accounts(self) -> Series | None:
        """The column that says which of one's own accounts each record belongs to."""
        named = (series for series in self.mapping.having(Role.TEXT) if has(series.name, "account"))
        return next((series for series in named if series.has_at_most(MAX_ACCOUNTS)), None)

    @cached_property
    def descriptions(self) -> list[Series]:
        """The other columns of text."""
        return [series for series in self.mapping.having(Role.TEXT) if series != self.accounts]


def apply_mapping(mapping: Mapping) -> DatedAmounts:
    """Read a table as its mapping says. Raises the mapping's open question, or what a check finds."""
    if mapping.question:
        raise mapping.question
    frame = mapping.kept
    calendar = calendar_of(frame, mapping.date_format)
    flows = flows_of(mapping, calendar)
    findings = [note for check in CHECKS for note in check(mapping, calendar, flows)]
    if mapping.ignored:
        counts = np.array([place not in mapping.ignored for place in frame.places])
        mapping = mapping.leaving_out(mapping.ignored, LeftOut.ASKED)
        calendar = calendar.only(counts)
        flows = Flows(flows.money_in[counts], flows.money_out[counts])
    return DatedAmounts(mapping, calendar, flows, [*describe(mapping), *frame.notes, *findings])
