"""Check which options of `load` apply to which input, and parse those that are given as text."""

from collections.abc import Mapping
from typing import Any

from ..model.errors import InputError
from .grids.reader import GridChoices
from .tables.questions import chosen_mark

OVERRIDES = {  # the options that replace a scenario's own values, by the scenario's kind
    "navigation": ("start", "goal"),
    "savings": ("target", "step", "saved", "interest", "steady", "effort", "bills", "cushion", "skip"),
    "pddl": ("steady",),
    "streets": ("start", "goal", "traffic", "junctions"),
}
# Each of these marks a table as a budget.
BUDGET_OPTIONS = ("income", "expenses", "spare", "as_bill", "date", "dates", "repeat", "since")
READING_OPTIONS = {  # the options that say how to read a file, by the file's kind
    "budget": (*BUDGET_OPTIONS, "sheet", "ignore", "decimal"),
    "grid": ("layout", "sheet", "ignore", "decimal"),
    "streets": ("sheet",),
}


def check_options_apply(options: Mapping[str, Any], file_kind: str, scenario_kind: str) -> None:
    """Raise `InputError` for an option that means nothing for this kind of file and of scenario."""
    allowed = {*OVERRIDES.get(scenario_kind, ()), *READING_OPTIONS.get(file_kind, ())}
    if scenario_kind == "navigation":
        allowed.add("levels")
    unused = set(options) - allowed
    if not unused:
        return
    option = min(unused)
    flag = option.replace("_", "-")
    if file_kind == "scenario" and option in READING_OPTIONS["budget"]:
        raise InputError(f"The option --{flag} does not apply to a scenario file.")
    raise InputError(f"The option --{flag} does not apply to a {scenario_kind} task.")


def last_value(given: Any) -> Any:
    """Return the value of an option that takes one, and is repeated only for several budgets."""
    return given[-1] if isinstance(given, list | tuple) else given


def parse_position(option: str, value: Any) -> Any:
    """Return a text such as "0,4" as a row and a column. Any other value is for the scenario to check."""
    if not isinstance(value, str):
        return value
    try:
        row, column = map(int, value.strip("[]() ").split(","))
    except ValueError:
        raise InputError(f"--{option} {value!r} is not a row and a column such as 0,4.") from None
    return row, column


def grid_choices(options: Mapping[str, Any]) -> GridChoices:
    """Return the options that the grid reader takes, parsed."""
    ignored = options.get("ignore", ())
    if isinstance(ignored, str | int):
        ignored = [ignored]
    return GridChoices(
        start=parse_position("start", options.get("start")),
        goal=parse_position("goal", options.get("goal")),
        layout=options.get("layout"),
        ignore=tuple(name for names in ignored for name in str(names).split(",")),
        decimal_mark=chosen_mark(last_value(options.get("decimal"))),
    )
