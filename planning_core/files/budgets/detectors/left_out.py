"""Detect the dated records that are no money in or out: balances, failed payments and unfilled months."""

import re

import numpy as np

from ..language.words import fold, has, pattern
from ..mapping.fields import COUNTED, LeftOut, Mapping, Role
from ..mapping.flows import blanks_of, values_of
from ..mapping.text_search import records_saying
from .corrections import Corrections

BALANCE_HINTS = ("balance", "forward", "open", "initial", "saldo", "solde", "stand", "guthaben")
LONGEST_BALANCE_TEXT = 60  # characters
AS_OF = re.compile(r"(?: (?:as of|as at|on|at|am|vom|per|au|al|a|del?))?(?: [0-9]+(?: [a-z]+)?)*$")
MAX_STATUSES = 20


def detect_balance_rows(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Leave out the rows that state a balance where a transaction would stand."""
    frame = mapping.kept
    texts = mapping.having(Role.TEXT)
    found = records_saying(texts, len(frame.labels), BALANCE_HINTS, _states_balance, LONGEST_BALANCE_TEXT)
    return mapping.leaving_out(frame.places_where(found), LeftOut.BALANCE)


def _states_balance(text: str) -> bool:
    """New Balance is a shop, and a balance transfer is a transaction."""
    if pattern("opening", "stated").fullmatch(AS_OF.sub("", fold(text))):
        return True
    return has(text, "stated") and not has(text, "spent", "two-faced")


def detect_void_rows(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Leave out the payments whose status says that they failed. Pending ones count."""
    frame = mapping.kept
    for series in mapping.having(Role.TEXT):
        if not has(series.name, "status") or not series.has_at_most(MAX_STATUSES):
            continue
        void = {text for text in series.distinct if has(text, "void")}
        places = [place for place, cell in zip(frame.places, series.cells, strict=True) if cell in void]
        places += [
            record.place for record in frame.undated if has(record.cells.get(series.place, ""), "void")
        ]
        mapping = mapping.leaving_out(places, LeftOut.VOID)
        if any(has(text, "pending") for text in series.distinct):
            mapping = mapping.with_note("Pending transactions were counted.")
    return mapping


def detect_unfilled_months(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Leave out a template's first and last months if they are not filled in, though their totals say 0."""
    if mapping.has_transactions:
        return mapping
    amounts = mapping.having(Role.OPEN, *COUNTED)
    flows = [series for series in amounts if not has(series.name, "balance", "running")]
    typed = [blanks_of(one) for one in flows if not has(one.name, "total") and blanks_of(one).any()]
    if not typed:
        return mapping
    is_used = ~np.all([*typed, *(values_of(mapping, series) == 0 for series in flows)], axis=0)
    is_after_end = ~np.maximum.accumulate(is_used[::-1])[::-1]
    # With a single series, an empty first month is more likely a slip, which a check reports.
    is_before_start = ~np.maximum.accumulate(is_used) & (len(amounts) > 1)
    if not is_used.any():
        return mapping
    return mapping.leaving_out(mapping.kept.places_where(is_before_start | is_after_end), LeftOut.UNFILLED)
