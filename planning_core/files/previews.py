"""What was made of some files, laid open: for `evenplan read` and the app's Open dialog."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.errors import InputError
from .dispatch import Reading
from .loading import given
from .raw.text import File
from .stored.scenario import AnyScenario
from .tables.questions import Question, Reply

if TYPE_CHECKING:
    from .budgets.reader import Month

ROWS, COLUMNS = 200, 60  # of a file that are shown


class Part(NamedTuple):
    """A budget's column, or its row where the months run across."""

    key: str  # such as "column C", which the options accept
    place: int  # a column from 0, or a row's number
    heading: str
    role: str  # income, expenses, spare, amount, date, text, derived or ignore; empty while it is open
    why: str


@dataclass(frozen=True)
class Preview:
    scenario: AnyScenario | None
    error: InputError | None
    kind: str  # of the file: "scenario", "grid", "budget", "streets" or "pddl"; empty if that is unknown
    sheets: Sequence[str] = ()
    sheet: str = ""
    rows: Sequence[tuple[int, list[str]]] = ()  # the first of the table, with their numbers
    row_count: int = 0
    parts: Sequence[Part] = ()
    across: bool = False
    records: Collection[int] = ()  # the rows that count, or the columns where the months run across
    months: "Sequence[Month]" = ()  # as the file has them, before any repeating
    is_history: bool = False

    @property
    def problem(self) -> str:
        """The error, without the options that `replies` offers."""
        return self.error.problem if isinstance(self.error, Question) else str(self.error or "")

    @property
    def replies(self) -> Sequence[Reply]:
        return self.error.replies if isinstance(self.error, Question) else ()


def preview(
    files: Sequence[File],
    if_budget: Mapping[str, Any] | None = None,
    expects_budget: bool = False,
    **options: Any,
) -> Preview:
    """As `read`, but an error is returned with all that was found before it.

    `if_budget` has the target and any other fields of `Savings`, for a file that turns out to be a budget.
    """
    reading = Reading(given(options), if_budget or {}, expects_budget)
    scenario, error = None, None
    try:
        scenario = reading.read(files)
    except InputError as caught:
        error = caught
    table, budget = reading.table, reading.budget
    sheet = budget and budget.sheet
    return Preview(
        scenario,
        error,
        reading.kind,
        reading.sheets,
        table.sheet if table else "",
        [(row.number, list(map(str, row.cells[:COLUMNS]))) for row in table.rows[:ROWS]] if table else (),
        len(table.rows) if table else 0,
        [Part(s.key, s.place, s.name, s.role or s.likely, s.why) for s in sheet.series] if sheet else (),
        bool(sheet and sheet.across),
        frozenset(sheet.places[:ROWS]) if sheet else (),
        budget.months if budget else (),
        bool(budget and budget.is_history),
    )
