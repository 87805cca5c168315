"""Tell what kind of input some files are, by their content, and read them into a scenario."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from ..domains.navigation import Cell, Navigation, banded
from ..domains.pddl import Pddl
from ..domains.pddl.syntax import kind_of as pddl_kind
from ..domains.savings import Savings
from ..model.errors import InputError
from .budgets.reader import read_budget
from .grids.reader import is_map, read_grid, read_map
from .raw.text import File, decode, is_guessed, read_file
from .stored.scenario import AnyScenario, from_json, kind_of
from .tables.delimited import UNSPLIT, split_text
from .tables.rows import Table
from .tables.workbooks import is_workbook, read_sheets

OPTIONS = {
    Navigation: {"start", "goal", "levels"},
    Savings: {"target", "step", "saved", "steady"},
    Pddl: {"steady"},
}
GUESSED = "The file is not UTF-8. It was read as Windows-1252, so its title or currency may look wrong."

S = TypeVar("S", Navigation, Savings)


def load(
    *paths: str | Path,
    start: Cell | None = None,
    goal: Cell | None = None,
    levels: int | None = None,
    target: int | None = None,
    step: int | None = None,
    saved: int | None = None,
    steady: str | None = None,
) -> AnyScenario:
    """Read a scenario file, a grid, a budget, or a PDDL domain and problem in either order.

    `target` marks a table as a budget, and `levels` bands a grid's values. Options override what
    a scenario file says. What had to be assumed is in the scenario's `notes`.
    """
    files = [read_file(path) for path in paths]
    return read(
        files, start=start, goal=goal, levels=levels, target=target, step=step, saved=saved, steady=steady
    )


def read(files: Sequence[File], **options: Any) -> AnyScenario:
    options = {name: value for name, value in options.items() if value is not None}
    if len(files) == 2:
        scenario: AnyScenario = Pddl(decode(files[0]), decode(files[1]), names=(files[0].name, files[1].name))
    elif len(files) == 1:
        try:
            scenario = _read_one(files[0], options)
        except InputError as error:
            named = str(error).startswith(files[0].name)
            raise (error if named else InputError(f"{files[0].name}: {error}")) from None
    else:
        raise InputError(f"Give one file, or a PDDL domain and a problem, not {len(files)} files.")

    if stray := sorted(set(options) - OPTIONS.get(type(scenario), set())):
        raise InputError(f"The option --{stray[0]} does not apply to a {kind_of(scenario)} task.")
    levels = options.pop("levels", None)
    scenario = replace(scenario, **options) if options else scenario
    return banded(scenario, levels) if isinstance(scenario, Navigation) and levels is not None else scenario


def _read_one(file: File, options: dict[str, Any]) -> AnyScenario:
    start, goal = options.get("start"), options.get("goal")
    if is_workbook(file):
        tables = read_sheets(file)
    else:
        text = decode(file)
        if file.name.lower().endswith(".json") or text.lstrip().startswith("{"):
            stored = from_json(text)
            return replace(stored, notes=(*stored.notes, GUESSED)) if is_guessed(file) else stored
        if is_map(text):
            return read_map(text, start, goal)
        if file.name.lower().endswith(".pddl") or pddl_kind(text[:100_000]):
            raise InputError("A PDDL task needs two files, the domain and the problem.")
        tables = [split_text(text)]
        if "target" in options and _is_one_column(tables[0]):  # its commas and spaces belong to the amounts
            tables = [split_text(text, UNSPLIT)]
    if "target" in options:
        return _first_readable(
            tables,
            lambda table: read_budget(
                table, target=options["target"], step=options.get("step"), saved=options.get("saved", 0)
            ),
        )
    return _first_readable(tables, lambda table: read_grid(table, start, goal))


def _is_one_column(table: Table) -> bool:
    headers = [row for row in table.rows if "spare" in row.text.lower()]
    return bool(headers) and len(headers[-1].cells) == 1 and any(row.cells[1:] for row in table.rows)


def _first_readable(tables: list[Table], reader: Callable[[Table], S]) -> S:
    """A workbook often has a cover sheet or notes beside the data."""
    errors: list[str] = []
    for table in tables:
        try:
            scenario: S = reader(table)
        except InputError as error:
            errors.append(f"Sheet {table.sheet!r}: {error}" if len(tables) > 1 else str(error))
            continue
        if len(tables) == 1:
            return scenario
        which = f"Of {len(tables)} sheets, {table.sheet!r} was read."
        return replace(scenario, notes=(*errors, which, *scenario.notes))
    raise InputError(" ".join(errors[:3]))
