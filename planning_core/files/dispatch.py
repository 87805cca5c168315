"""Detect what kind of input a file is from its content, and hand it to the reader for that kind."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TYPE_CHECKING, Any

from ..domains.navigation import Navigation, banded
from ..domains.pddl import Pddl
from ..domains.pddl.parser import kind_of as pddl_kind
from ..domains.savings import Savings
from ..model.errors import InputError
from . import detection, several_files, streets
from .budgets.goal_text import with_goal_options
from .budgets.ofx import is_ofx, read_ofx
from .grids import array_formats, character_maps
from .grids.reader import read_cells, read_grid
from .option_checks import (
    BUDGET_OPTIONS,
    OVERRIDES,
    check_options_apply,
    grid_choices,
    last_value,
    parse_position,
)
from .raw.text import File, NotText, decode, is_guessed
from .raw.unsupported_formats import refuse_by_bytes, refuse_by_text
from .stored.scenario import AnyScenario, from_json, kind_of
from .tables import select_sheet
from .tables.delimited import split_text, tidy
from .tables.json_records import is_records, read_records
from .tables.questions import with_location
from .tables.sheet_errors import most_promising
from .tables.table import Table
from .tables.workbooks import is_workbook, read_sheets

# The other budget readers are imported only where they are used, so that reading a grid does not load them.
if TYPE_CHECKING:
    from .budgets.history.forecast import PlanMonth
    from .budgets.reader import Budget

JSON_OBJECT = re.compile(r"\s*+(?://[^\n]*+\s*+)*+\{")  # perhaps after comments
GUESSED = "The file is not UTF-8. It was read as Windows-1252, so its title or currency may look wrong."
NO_TARGET = "This looks like a budget, not a grid. Give it a --target, the amount that you want to save."


@dataclass
class Reading:
    """One attempt to read some files. After an error it still holds what was found, for a preview to show."""

    options: dict[str, Any]  # those of `load` that were given
    if_budget: Mapping[str, Any] = field(default_factory=dict)  # fields of `Savings`, should it be a budget
    expects_budget: bool = False  # whether to read a table as a budget even if it does not look like one
    kind: str = ""  # of the file: "scenario", "grid", "budget", "streets" or "pddl"
    sheets: dict[str, list[str]] = field(default_factory=dict)  # the names of each workbook's, by its name
    table: tuple[str, Table] | None = None  # the one that was read, after its file's name
    budget: "Budget | None" = None
    plan_months: "Sequence[PlanMonth]" = ()

    def read(self, files: Sequence[File]) -> AnyScenario:
        """Return the scenario in one file, several budgets, streets and their traffic, or a PDDL pair."""
        files = self._separate_traffic(files)
        scenario: AnyScenario
        if len(files) == 1:
            with _naming_errors(files[0]):
                scenario = self._read_file(files[0])
        elif files and self._are_budgets(files):
            scenario = self._read_budget(self._tables_by_file(files))
        elif len(files) == 2:
            self.kind = "pddl"
            scenario = Pddl(*map(decode, files), names=(files[0].name, files[1].name))
        else:
            raise InputError(
                f"Give one file, several budgets or statements, or a PDDL domain and a problem. "
                f"These {len(files)} files are none of those."
            )

        check_options_apply(self.options, self.kind, kind_of(scenario))
        if self.kind in ("scenario", "pddl"):  # the other readers have applied the options themselves
            scenario = self._with_overrides(scenario)
        levels = self.options.get("levels")
        if isinstance(scenario, Navigation) and levels is not None:
            scenario = banded(scenario, levels)
        return scenario

    def _separate_traffic(self, files: Sequence[File]) -> Sequence[File]:
        """If one of two files holds streets, return only that, and make the other the option `traffic`."""
        if len(files) != 2 or self._given("traffic", "target"):
            return files
        first, second = files
        first_has_streets, second_has_streets = map(detection.holds_streets, files)
        if not first_has_streets and not second_has_streets:
            return files
        # A traffic table can pass for an edge table, so a real street file wins even in second place.
        if first_has_streets and not streets.is_street_file(*second):
            self.options["traffic"] = second
            return [first]
        self.options["traffic"] = first
        return [second]

    def _with_overrides(self, scenario: Any) -> AnyScenario:
        """Return the scenario with the options in place of its own values."""
        kind = kind_of(scenario)
        overrides = self._given(*OVERRIDES.get(kind, ()))
        if not overrides:
            return scenario
        if kind == "streets":
            return streets.with_options(scenario, **overrides)
        if kind == "savings":
            return with_goal_options(scenario, overrides)
        for name in "start", "goal":
            if name in overrides:
                overrides[name] = parse_position(name, overrides[name])
        return replace(scenario, **overrides)

    def _given(self, *names: str) -> dict[str, Any]:
        """Return those of the named options that were given."""
        return {name: value for name, value in self.options.items() if name in names}

    def _read_file(self, file: File) -> AnyScenario:
        if streets.is_street_file(*file):  # first, because it may be XML or compressed, which are refused
            self.kind = "streets"
            return streets.read_streets(file, **self._given(*OVERRIDES["streets"]))
        if file.data.startswith(array_formats.NPY_MAGIC):
            return self._read_cells(array_formats.read_npy(file.data))
        content = self._sheets_or_text(file)
        if isinstance(content, list):
            return self._read_tables(file.name, content)
        if "sheet" in self.options:
            raise InputError("The option --sheet applies only to a workbook.")
        return self._read_text(file, content)

    def _sheets_or_text(self, file: File) -> list[Table] | str:
        refuse_by_bytes(file)
        if not is_workbook(file):
            return decode(file)
        tables = read_sheets(file)
        self.sheets[file.name] = [table.sheet for table in tables]
        return tables

    def _read_text(self, file: File, text: str) -> AnyScenario:
        """Try the formats that have a signature. Almost any text can be split as a table, so that is last."""
        if is_ofx(text):  # first, because it may be XML, which is refused
            return self._read_budget({file.name: [read_ofx(text)]})
        refuse_by_text(text)
        tidied = tidy(text)
        if is_records(tidied):
            return self._read_tables(file.name, [read_records(tidied)])
        if array_formats.is_printed_array(tidied):
            return self._read_cells(array_formats.read_printed_array(tidied))
        if file.name.lower().endswith(".json") or JSON_OBJECT.match(tidied[:2000]):
            # Tidying could alter a title, so it is kept for text that does not start as JSON does.
            return self._read_scenario(file, text if text.lstrip().startswith("{") else tidied)
        if character_maps.is_map(text):
            return self._read_cells(character_maps.read_map(text))
        if array_formats.is_raster(tidied):
            return self._read_cells(array_formats.read_raster(tidied))
        if file.name.lower().endswith(".pddl") or pddl_kind(text[:100_000]):
            raise InputError("A PDDL task needs two files, the domain and the problem.")
        return self._read_plain_text(file.name, text, tidied)

    def _read_scenario(self, file: File, text: str) -> AnyScenario:
        scenario = from_json(text)
        self.kind = "scenario"
        if is_guessed(file):
            return replace(scenario, notes=(*scenario.notes, GUESSED))
        return scenario

    def _read_plain_text(self, name: str, text: str, tidied: str) -> AnyScenario:
        """Read delimited text, or a grid that is drawn in characters."""
        if "target" in self.options or self.expects_budget:
            return self._read_tables(name, [_split_budget(text)])
        if "layout" not in self.options and (drawing := character_maps.read_drawing(tidied)):
            return self._read_cells(drawing)
        table = split_text(text)
        if self.if_budget and detection.is_budget(table):
            table = _split_budget(text)
        return self._read_tables(name, [table])

    def _read_cells(self, table: Table) -> Navigation:
        self.kind = "grid"
        return read_cells(table, grid_choices(self.options))

    def _read_tables(self, name: str, tables: list[Table]) -> AnyScenario:
        """Read a text's one table, or a workbook's sheets, as streets, a grid or a budget."""
        if "target" in self.options:
            return self._read_budget({name: tables})
        chosen = select_sheet(tables, last_value(self.options.get("sheet")))
        self.table = name, chosen[0]
        if edges := next(filter(detection.lists_edges, chosen), None):
            self.kind, self.table = "streets", (name, edges)
            return streets.read_edges(edges, **self._given(*OVERRIDES["streets"]))
        if self._is_said_to_be_budget or ("layout" not in self.options and detection.are_budgets(chosen)):
            return self._read_budget({name: tables})
        self.kind = "grid"
        return self._read_grid(chosen[0]) if len(chosen) == 1 else self._read_first_grid(name, chosen)

    def _read_grid(self, table: Table) -> Navigation:
        if "layout" not in self.options and detection.is_budget(table):
            raise InputError(NO_TARGET)
        return read_grid(table, grid_choices(self.options))

    def _read_first_grid(self, name: str, tables: list[Table]) -> Navigation:
        """Return the grid on the first sheet that holds one; others are often a cover or notes."""
        failures = []
        for table in tables:
            try:
                grid = self._read_grid(table)
            except InputError as error:
                failures.append((table, with_location(f"Sheet {table.sheet!r}", error)))
                continue
            self.table = name, table
            # A sheet with numbers that could not be read may be the one that the user meant.
            doubts = [str(error) for other, error in failures if detection.has_numbers(other)]
            return replace(
                grid, notes=(*doubts, f"Of {len(tables)} sheets, {table.sheet!r} was read.", *grid.notes)
            )
        table, reported = most_promising(failures)
        self.table = name, table
        raise reported

    @property
    def _is_said_to_be_budget(self) -> bool:
        return self.expects_budget or bool(self._given("target", *BUDGET_OPTIONS))

    def _are_budgets(self, files: Sequence[File]) -> bool:
        if any(map(detection.is_pddl, files)):
            return False
        return self._is_said_to_be_budget or any(map(detection.may_hold_budget, files))

    def _tables_by_file(self, files: Sequence[File]) -> dict[str, list[Table]]:
        """Split several budgets into cells. OFX files become one table, since one may correct another."""
        several_files.check_count(len(files))
        several_files.check_total_bytes(files)
        tables: dict[str, list[Table]] = {}
        ofx: dict[str, str] = {}
        for file in several_files.with_distinct_names(files):
            with _naming_errors(file):
                content = self._sheets_or_text(file)
                if isinstance(content, list):
                    tables[file.name] = content
                elif is_ofx(content):
                    read_ofx(content)  # so that an error names its file
                    ofx[file.name] = content
                else:
                    tables[file.name] = [_budget_table(content)]
            several_files.check_total_rows(chain.from_iterable(tables.values()))
        if ofx:
            tables[" + ".join(ofx)] = [read_ofx(*ofx.values())]
        return tables

    def _read_budget(self, files: Mapping[str, list[Table]]) -> Savings:
        from .budgets.goal import savings_goal
        from .budgets.reader import read_budget

        self.kind = "budget"
        if "target" not in self.options and not self.if_budget:
            raise InputError(NO_TARGET)
        budget = self.budget = read_budget(files, self.options)
        if budget.history is None:
            raise budget.error or AssertionError
        fields = {**self.if_budget, **self._given(*OVERRIDES["savings"], "repeat")}
        if budget.currency:
            fields["currency"] = budget.currency
        goal, self.plan_months = savings_goal(budget.history, **fields)
        return replace(goal, notes=(*budget.notes, *goal.notes, *budget.hints))


@contextmanager
def _naming_errors(file: File) -> Iterator[None]:
    """Put the file's name before the message of an `InputError` in the block."""
    try:
        yield
    except NotText:  # names the file already
        raise
    except InputError as error:
        raise with_location(file.name, error) from None


def _budget_table(text: str) -> Table:
    refuse_by_text(text)
    if JSON_OBJECT.match(text[:2000]):
        raise InputError("This is a scenario file, which cannot be added to other files.")
    return read_records(tidy(text)) if is_records(tidy(text)) else _split_budget(text)


def _split_budget(text: str) -> Table:
    from .budgets.splitting import split_budget

    return split_budget(text)
