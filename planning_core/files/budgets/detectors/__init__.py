"""Propose the `Mapping` for a table, from its cells and the user's corrections.

Each detector takes the mapping so far and the corrections, and returns a mapping with more filled in.
One that cannot decide raises `Question`, which becomes the mapping's open question.
"""

from collections.abc import Callable
from dataclasses import replace

from ....model.errors import InputError
from ..mapping.fields import Mapping
from ..mapping.frame import Frame
from . import amount_format, date_format, left_out, planned_actual, roles, series_types, subtotals
from .corrections import Corrections, apply_corrections

DETECTORS: list[Callable[[Mapping, Corrections], Mapping]] = [
    date_format.detect_transactions,
    series_types.detect_series_without_amounts,
    apply_corrections,  # before anything can ask, since an option may be the reply
    left_out.detect_balance_rows,
    left_out.detect_void_rows,
    amount_format.detect_currency_column,
    amount_format.detect_amounts,
    left_out.detect_unfilled_months,
    date_format.detect_date_format,
    planned_actual.detect_versions_of_records,
    roles.detect_roles,
    subtotals.detect_subtotals,  # these need the money in and out
    subtotals.detect_unnamed_turnover,
    subtotals.detect_unlabelled_total,
    amount_format.detect_currency_in_headings,
]


def propose_mapping(frame: Frame, corrections: Corrections) -> Mapping:
    """Run the detectors in order, as far as the first question."""
    mapping = Mapping(frame)
    for detect in DETECTORS:
        try:
            mapping = detect(mapping, corrections)
        except InputError as question:
            mapping = replace(mapping, question=question)
        if mapping.question:
            break
    return mapping
