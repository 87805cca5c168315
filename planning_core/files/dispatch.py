"""Tell what kind of input a file is, by its content, and hand it to its reader."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ..domains.navigation import Navigation, banded
from ..domains.pddl import Pddl
from ..domains.pddl.parser import kind_of as pddl_kind
from ..model.errors import InputError
from . import streets
from .grids import array_formats, character_maps
from .grids.reader import read_cells, read_grid
from .option_checks import BUDGET, OVERRIDES, grid_choices, position, refuse_strays
from .raw.text import File, decode, is_guessed
from .raw.unsupported_formats import refuse_by_bytes, refuse_by_text
from .stored.scenario import AnyScenario, from_json, kind_of
from .tables import chosen
from .tables.delimited import split_text, tidy
from .tables.json_records import is_records, read_records
from .tables.questions import Question, Reply, about
from .tables.table import Table
from .tables.workbooks import is_workbook, read_sheets

if TYPE_CHECKING:
    from .budgets.reader import Budget

OBJECT = re.compile(r"\s*+(?://[^\n]*+\s*+)*+\{")
GUESSED = "The file is not UTF-8. It was read as Windows-1252, so its title or currency may look wrong."
NO_TARGET = "This looks like a budget, not a grid. Give it a --target, the amount that you want to save."


@dataclass
class Reading:
    """One attempt to read some files. After an error it still holds what was found until then."""

    options: dict[str, Any]
    goal: Mapping[str, Any] = field(default_factory=dict)  # the target and settings, should it be a budget
    expects_budget: bool = False
    kind: str = ""  # of the file: "scenario", "grid", "budget", "streets" or "pddl"
    sheets: list[str] = field(default_factory=list)
    table: Table | None = None
    budget: "Budget | None" = None

    def read(self, files: Sequence[File]) -> AnyScenario:
        if (
            len(files) == 2
            and "traffic" not in self.options
            and any(roads := list(map(_holds_streets, files)))
        ):
            at = roads.index(True) if not streets.is_street_file(*files[1]) else 1
            files, self.options["traffic"] = [files[at]], files[1 - at]
        if len(files) == 2:
            self.kind = "pddl"
            scenario: AnyScenario = Pddl(*map(decode, files), names=(files[0].name, files[1].name))
        elif len(files) == 1:
            try:
                scenario = self._file(files[0])
            except InputError as error:
                raise (
                    error if str(error).startswith(files[0].name) else about(files[0].name, error)
                ) from None
        else:
            raise InputError(f"Give one file, or a PDDL domain and a problem, not {len(files)} files.")
        refuse_strays(self.options, self.kind, kind_of(scenario))
        if self.kind in ("scenario", "pddl"):
            scenario = self._overridden(scenario)
        levels = self.options.get("levels")
        return (
            banded(scenario, levels) if isinstance(scenario, Navigation) and levels is not None else scenario
        )

    def _overridden(self, scenario: Any) -> AnyScenario:
        given = {
            name: self.options[name] for name in OVERRIDES.get(kind_of(scenario), ()) if name in self.options
        }
        if kind_of(scenario) == "streets":
            return streets.with_options(scenario, **given) if given else scenario
        given |= {name: position(name, given[name]) for name in ("start", "goal") if name in given}
        return replace(scenario, **given) if given else scenario

    @property
    def _trip(self) -> dict[str, Any]:
        return {name: self.options.get(name) for name in OVERRIDES["streets"]}

    def _file(self, file: File) -> AnyScenario:
        if streets.is_street_file(*file):
            self.kind = "streets"
            return streets.read_streets(file, **self._trip)
        refuse_by_bytes(file)
        if is_workbook(file):
            tables = read_sheets(file)
            self.sheets = [table.sheet for table in tables]
            return self._tables(chosen(tables, self.options.get("sheet")))
        if "sheet" in self.options:
            raise InputError("The option --sheet applies only to a workbook.")
        if file.data.startswith(array_formats.NPY):
            return self._cells(array_formats.read_npy(file.data))
        return self._text(file, decode(file))

    def _text(self, file: File, text: str) -> AnyScenario:
        if "<ofx" in text[:2000].lower():
            from .budgets.ofx import read_ofx

            self.expects_budget = True
            return self._tables([read_ofx(text)])
        refuse_by_text(text)
        plain = tidy(text)
        if is_records(plain):
            return self._tables([read_records(plain)])
        if array_formats.is_printed(plain):
            return self._cells(array_formats.read_printed(plain))
        if file.name.lower().endswith(".json") or OBJECT.match(plain[:2000]):
            self.kind, stored = "scenario", from_json(text if text.lstrip()[:1] == "{" else plain)
            return replace(stored, notes=(*stored.notes, GUESSED)) if is_guessed(file) else stored
        if character_maps.is_map(text):
            return self._cells(character_maps.read_map(text))
        if array_formats.is_raster(plain):
            return self._cells(array_formats.read_raster(plain))
        if file.name.lower().endswith(".pddl") or pddl_kind(text[:100_000]):
            raise InputError("A PDDL task needs two files, the domain and the problem.")
        if "target" in self.options or self.expects_budget:
            return self._tables([_as_budget(text)])
        if "layout" not in self.options and (drawn := character_maps.read_drawing(plain)):
            return self._cells(drawn)
        table = split_text(text)
        return self._tables([_as_budget(text) if self.goal and _is_budget(table) else table])

    def _cells(self, table: Table) -> Navigation:
        self.kind = "grid"
        return read_cells(table, grid_choices(self.options))

    def _tables(self, tables: list[Table]) -> AnyScenario:
        self.table = tables[0]
        if "target" not in self.options and (edges := next(filter(_lists_edges, tables), None)):
            self.kind, self.table = "streets", edges
            return streets.read_edges(edges, **self._trip)
        asked = self.expects_budget or bool({"target", *BUDGET} & set(self.options))
        if not asked and ("layout" in self.options or not all(map(_is_budget, _with_numbers(tables)))):
            self.kind = "grid"
            return self._first_readable(tables, self._grid, len(tables))
        self.kind = "budget"
        if "target" not in self.options and not self.goal:
            raise InputError(NO_TARGET)
        return self._first_readable(tables, self._budget, 0)

    def _grid(self, table: Table) -> AnyScenario:
        if "layout" not in self.options and _is_budget(table):
            raise InputError(NO_TARGET)
        return read_grid(table, grid_choices(self.options))

    def _budget(self, table: Table) -> AnyScenario:
        from .budgets.choices import Choices
        from .budgets.reader import Budget

        self.budget = Budget(table)
        choices = (*BUDGET, "ignore", "decimal")
        self.budget.read(Choices(**{n: v for n, v in self.options.items() if n in choices and n != "repeat"}))
        settings = {n: v for n, v in self.options.items() if n in (*OVERRIDES["savings"], "repeat")}
        return self.budget.scenario(**{**self.goal, **settings})

    def _first_readable(
        self, tables: list[Table], reader: Callable[[Table], AnyScenario], enough: int
    ) -> AnyScenario:
        """A workbook often has a cover sheet or notes beside the data. Two budgets in it must agree."""
        if len(tables) == 1:
            return reader(tables[0])
        found: list[tuple[Table, Any, Any]] = []
        failed: list[tuple[Table, InputError, Any]] = []
        for table in tables:
            try:
                found.append((table, reader(table), self.budget))
            except InputError as error:
                failed.append((table, about(f"Sheet {table.sheet!r}", error), self.budget))
            if found and enough:
                break
        if not found:
            asked = [attempt for attempt in failed if isinstance(attempt[1], Question)]
            self.table, error_, self.budget = (asked or failed)[0]
            raise (
                error_
                if len(asked) == 1
                else InputError(" ".join(str(e) for _, e, _ in (asked or failed)[:3]))
            )
        self.table, scenario, self.budget = found[0]
        if any(other != scenario for _, other, _ in found):
            raise Question(
                "Several sheets hold a budget, with different figures.",
                *(Reply("sheet", table.sheet, f"to read {table.sheet!r}") for table, _, _ in found[:6]),
            )
        which = f"Of {len(tables)} sheets, {found[0][0].sheet!r} was read."
        doubts = [str(error) for table, error, _ in failed if table in _with_numbers([table], False)]
        return replace(scenario, notes=(*doubts, which, *scenario.notes))


def _lists_edges(table: Table) -> bool:
    return streets.is_edge_table(row.cells for row in table.rows[:30])


def _holds_streets(file: File) -> bool:
    if streets.is_street_file(*file):
        return True
    try:
        if is_workbook(file):
            return any(map(_lists_edges, read_sheets(file)))
        head = decode(file)[:5000]
        if head.lstrip().startswith("{"):
            return '"streets"' in head[:200]
        return not pddl_kind(head) and "(define" not in head.lower() and _lists_edges(split_text(head))
    except InputError:
        return False


def _with_numbers(tables: list[Table], or_all: bool = True) -> list[Table]:
    def count(table: Table) -> int:
        return sum(str(cell)[-1:].isdigit() for row in table.rows[:40] for cell in row.cells[:40])

    return [table for table in tables if count(table) > 3] or tables * or_all


def _is_budget(table: Table) -> bool:
    """The words of budgets are loaded only for a table that has words or dates."""
    cells = {cell for row in table.rows[:40] for cell in row.cells[:40] if isinstance(cell, str)}
    if all(len(cell) < 3 or cell.replace(".", "", 1).replace(",", "", 1).isdecimal() for cell in cells):
        return False
    from .budgets.layout import is_budget

    return is_budget(table)


def _as_budget(text: str) -> Table:
    from .budgets.splitting import split_budget

    return split_budget(text)
