"""Show how files were understood, even after an error, for `evenplan read` and the app's Open dialog."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.errors import InputError
from .dispatch import Reading
from .loading import given_options
from .raw.text import File
from .stored.scenario import AnyScenario
from .tables.questions import Question, Reply
from .tables.table import Table

if TYPE_CHECKING:
    from .budgets.reader import Budget, Month

SHOWN_ROWS = 200
SHOWN_COLUMNS = 60


class Part(NamedTuple):
    """A budget's column, or its row where the months run across."""

    key: str  # such as "column C", which the options accept
    place: int  # a column from 0, or a row's number
    heading: str
    role: str  # income, expenses, spare, amount, date, text, derived or ignore; empty while undecided
    why: str  # the reason for the role, in words for the user


@dataclass(frozen=True)
class Preview:
    """The scenario or the error that reading gave, and what was found on the way."""

    scenario: AnyScenario | None
    error: InputError | None
    kind: str  # of the file: "scenario", "grid", "budget", "streets" or "pddl"; empty if that is unknown
    sheets: Sequence[str] = ()  # the names of a workbook's sheets
    sheet: str = ""  # the one that was read
    rows: Sequence[tuple[int, list[str]]] = ()  # the table's first rows, with their numbers
    row_count: int = 0  # of the whole table
    # The rest is only for budgets.
    parts: Sequence[Part] = ()
    across: bool = False  # whether the months run across the columns
    records: Collection[int] = ()  # the rows that count, or the columns where the months run across
    months: "Sequence[Month]" = ()  # as the file has them, before any repeating
    is_history: bool = False  # whether the file's last month has begun

    @property
    def problem(self) -> str:
        """The error's message, without the options that `replies` offers."""
        return self.error.problem if isinstance(self.error, Question) else str(self.error or "")

    @property
    def replies(self) -> Sequence[Reply]:
        """The options that would settle the error, if it is a `Question`."""
        return self.error.replies if isinstance(self.error, Question) else ()


def preview(
    files: Sequence[File],
    if_budget: Mapping[str, Any] | None = None,
    expects_budget: bool = False,
    **options: Any,
) -> Preview:
    """Read like `read`, but return an error along with all that was found before it.

    `if_budget` has the target and any other fields of `Savings`, for a file that turns out to be a budget.
    `expects_budget` reads a table as a budget even if it does not look like one.
    """
    reading = Reading(given_options(options), if_budget or {}, expects_budget)
    scenario, error = None, None
    try:
        scenario = reading.read(files)
    except InputError as caught:
        error = caught
    result = Preview(scenario, error, reading.kind, reading.sheets)
    if reading.table:
        result = _with_table(result, reading.table)
    if reading.budget:
        result = _with_budget(result, reading.budget)
    return result


def _with_table(result: Preview, table: Table) -> Preview:
    rows = [(row.number, list(map(str, row.cells[:SHOWN_COLUMNS]))) for row in table.rows[:SHOWN_ROWS]]
    return replace(result, sheet=table.sheet, rows=rows, row_count=len(table.rows))


def _with_budget(result: Preview, budget: "Budget") -> Preview:
    result = replace(result, months=budget.months, is_history=bool(budget.is_history))
    sheet = budget.sheet
    if not sheet:  # reading failed before the layout was known
        return result
    parts = [
        Part(series.key, series.place, series.name, series.role or series.likely, series.why)
        for series in sheet.series
    ]
    records = frozenset(sheet.places[:SHOWN_ROWS])
    return replace(result, parts=parts, across=bool(sheet.across), records=records)
