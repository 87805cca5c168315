"""Find where a budget's table is, and which way it runs.

A detector is a function from rows of cells to a `Frame`, or to None if the rows are not in its
layout. To read a new layout, write one and add it to `DETECTORS`.
"""

from collections.abc import Callable
from dataclasses import replace

from ....model.errors import InputError
from ...tables.merged_cells import spread_labels
from ...tables.row_storage import Rows
from ...tables.table import Table, check_size
from ..language.cells import IN_THOUSANDS
from ..mapping.frame import Frame, Layout
from .dates_down import detect_dates_down
from .months_across import detect_months_across
from .typical_month import detect_typical_month, under_sheet_name

# The first that fits is taken. The last also takes rows that have no dates but are months in order,
# so it must follow the typical month, whose rows have none either.
DETECTORS: list[Callable[[Rows], Frame | None]] = [
    detect_months_across,
    detect_typical_month,
    detect_dates_down,
]
NO_MONTHS = (
    "No months or dates were found. A budget has a row or a column for each month, dated transactions, or "
    "a list of one typical month's amounts, under headings such as 'spare', or 'income' and 'expenses'."
)


def find_frame(table: Table, date_column: str | None = None) -> Frame:
    """Return a table's series and records. `date_column` is the user's name for the column of dates."""
    rows = table.rows if isinstance(table.rows, Rows) else Rows.of(spread_labels(table).rows)
    if not rows:
        raise InputError(NO_MONTHS)
    check_size(0, 0, len(rows) * rows.width // 2)  # short rows are about to be filled up
    if date_column is None:
        frame = next(filter(None, (detect(rows) for detect in DETECTORS)), None)
    else:
        frame = detect_dates_down(rows, date_column)
    if frame is None or not frame.labels:
        raise InputError(NO_MONTHS)
    if frame.layout is Layout.TYPICAL_MONTH:
        frame = under_sheet_name(frame, table.sheet)
    for text in [row.text for row in frame.above] + [series.title for series in frame.series]:
        if IN_THOUSANDS.search(text):
            raise InputError(
                f"{text!r} says that the amounts are in thousands or millions. Write them in full."
            )
    return replace(
        frame, notes=(*frame.notes, *table.notes), separator=table.separator, currency=table.currency
    )
