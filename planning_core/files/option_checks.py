"""Which options of `load` apply to which input."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..model.errors import InputError
from .grids.reader import GridChoices
from .tables.questions import chosen_mark

OVERRIDES = {  # of a scenario's own values, by its kind
    "navigation": ("start", "goal"),
    "savings": ("target", "step", "saved", "interest", "steady"),
    "pddl": ("steady",),
    "streets": ("start", "goal", "traffic"),
}
BUDGET = ("income", "expenses", "spare", "date", "dates", "repeat")
OF_FILES = {
    "budget": (*BUDGET, "sheet", "ignore", "decimal"),
    "grid": ("layout", "sheet", "ignore", "decimal"),
    "streets": ("sheet",),
}


def refuse_strays(options: Mapping[str, Any], file_kind: str, kind: str) -> None:
    allowed = {*OVERRIDES.get(kind, ()), *OF_FILES.get(file_kind, ()), *["levels"] * (kind == "navigation")}
    if stray := sorted(set(options) - allowed):
        what = (
            "a scenario file"
            if file_kind == "scenario" and stray[0] in OF_FILES["budget"]
            else f"a {kind} task"
        )
        raise InputError(f"The option --{stray[0]} does not apply to {what}.")


def position(name: str, given: Any) -> Any:
    """A grid's cell, from the text of a command line. The scenario checks any other value."""
    if not isinstance(given, str):
        return given
    try:
        row, column = map(int, given.strip("[]() ").split(","))
    except ValueError:
        raise InputError(f"--{name} {given!r} is not a row and a column such as 0,4.") from None
    return row, column


def grid_choices(options: Mapping[str, Any]) -> GridChoices:
    ignored: Sequence[object] = (
        [given] if isinstance(given := options.get("ignore", ()), str | int) else given
    )
    return GridChoices(
        position("start", options.get("start")),
        position("goal", options.get("goal")),
        options.get("layout"),
        tuple(part for name in ignored for part in str(name).split(",")),
        chosen_mark(options.get("decimal")),
    )
