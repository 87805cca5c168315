"""What a heading says about its column, and what a cell says about itself."""

import re
from enum import Enum, auto

from ....tables.merged_cells import SPANNING
from ....tables.table import Cell, Percentage
from ...language.cells import is_amount, is_dash, is_date
from ...language.periods import is_period, period_in
from ...language.words import fold, has, is_label, is_only, side

DAY_OF_MONTH = re.compile(r"(?:the |le |am )?[0-9]{1,2} ?(?:st|nd|rd|th|er)")


class Column(Enum):
    """What a column holds."""

    CONTENT = auto()  # labels or amounts
    CATEGORY = auto()
    FREQUENCY = auto()
    ASIDE = auto()  # due days, notes, shares, differences and what is still owed


def column_headed(heading: str) -> Column:
    """Return what a heading says that its column holds."""
    if has(heading, "frequency"):
        return Column.FREQUENCY
    if is_only(heading, "category"):
        return Column.ASIDE if has(heading, "account") else Column.CATEGORY
    if "%" in heading or "#" in heading or has(heading, "share", "variance", "remark", "running"):
        return Column.ASIDE
    if has(heading, "amount", "planned", "actual", "in", "out") or period_in(heading):
        is_day = is_only(heading, "due", "day") and not has(heading, "amount")
        return Column.ASIDE if is_day or has(heading, "balance", "owed") else Column.CONTENT
    is_aside = has(heading, "due", "balance", "owed", "status") or is_only(heading, "date", "net", "spare")
    return Column.ASIDE if is_aside or is_label(heading) else Column.CONTENT


def is_figure(cell: Cell) -> bool:
    """Tell whether a cell is an amount, or was merged with one. A percentage is not."""
    is_share = isinstance(cell, Percentage) or str(cell).endswith("%")
    return not is_share and (is_amount(cell) or str(cell).startswith(SPANNING))


def is_wording(cell: Cell) -> bool:
    """Tell whether a cell could name something. A day, a frequency or a tick could not."""
    if not isinstance(cell, str) or is_figure(cell) or is_dash(cell) or not any(map(str.isalpha, cell)):
        return False
    is_day = DAY_OF_MONTH.fullmatch(fold(cell)) or (is_date(cell) and not side(cell))
    return not (is_day or is_period(cell) or is_only(cell, "tick"))
