"""Detect what kind of input a file is from its content, and hand it to the reader for that kind."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from ..domains.navigation import Navigation, banded
from ..domains.pddl import Pddl
from ..domains.pddl.parser import kind_of as pddl_kind
from ..model.errors import InputError
from . import detection, streets
from .budgets.ofx import is_ofx, read_ofx
from .grids import array_formats, character_maps
from .grids.reader import read_cells, read_grid
from .option_checks import BUDGET_OPTIONS, OVERRIDES, check_options_apply, grid_choices, parse_position
from .raw.text import File, NotText, decode, is_guessed
from .raw.unsupported_formats import refuse_by_bytes, refuse_by_text
from .stored.scenario import AnyScenario, from_json, kind_of
from .tables import select_sheet
from .tables.delimited import split_text, tidy
from .tables.json_records import is_records, read_records
from .tables.questions import Question, Reply, with_location
from .tables.table import Table
from .tables.workbooks import is_workbook, read_sheets

# The other budget readers are imported only where they are used, so that reading a grid does not load them.
if TYPE_CHECKING:
    from .budgets.reader import Budget

JSON_OBJECT = re.compile(r"\s*+(?://[^\n]*+\s*+)*+\{")  # perhaps after comments
GUESSED = "The file is not UTF-8. It was read as Windows-1252, so its title or currency may look wrong."
NO_TARGET = "This looks like a budget, not a grid. Give it a --target, the amount that you want to save."


class _Success(NamedTuple):
    """A sheet that could be read."""

    table: Table
    budget: "Budget | None"
    scenario: AnyScenario


class _Failure(NamedTuple):
    """A sheet that could not be read."""

    table: Table
    budget: "Budget | None"
    error: InputError


@dataclass
class Reading:
    """One attempt to read some files. After an error it still holds what was found, for a preview to show."""

    options: dict[str, Any]  # those of `load` that were given
    if_budget: Mapping[str, Any] = field(default_factory=dict)  # fields of `Savings`, should it be a budget
    expects_budget: bool = False  # whether to read a table as a budget even if it does not look like one
    kind: str = ""  # of the file: "scenario", "grid", "budget", "streets" or "pddl"
    sheets: list[str] = field(default_factory=list)  # the names of a workbook's sheets
    table: Table | None = None  # the one that was read
    budget: "Budget | None" = None

    def read(self, files: Sequence[File]) -> AnyScenario:
        """Return the scenario in one file, a street file and its traffic, or a PDDL domain and problem."""
        files = self._separate_traffic(files)
        scenario: AnyScenario
        if len(files) == 1:
            scenario = self._read_naming_errors(files[0])
        elif len(files) == 2:
            self.kind = "pddl"
            scenario = Pddl(*map(decode, files), names=(files[0].name, files[1].name))
        else:
            raise InputError(f"Give one file, or a PDDL domain and a problem, not {len(files)} files.")

        check_options_apply(self.options, self.kind, kind_of(scenario))
        if self.kind in ("scenario", "pddl"):  # the other readers have applied the options themselves
            scenario = self._with_overrides(scenario)
        levels = self.options.get("levels")
        if isinstance(scenario, Navigation) and levels is not None:
            scenario = banded(scenario, levels)
        return scenario

    def _separate_traffic(self, files: Sequence[File]) -> Sequence[File]:
        """If one of two files holds streets, return only that, and make the other the option `traffic`."""
        if len(files) != 2 or "traffic" in self.options:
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
        for name in "start", "goal":
            if name in overrides:
                overrides[name] = parse_position(name, overrides[name])
        return replace(scenario, **overrides)

    def _given(self, *names: str) -> dict[str, Any]:
        """Return those of the named options that were given."""
        return {name: value for name, value in self.options.items() if name in names}

    def _read_naming_errors(self, file: File) -> AnyScenario:
        try:
            return self._read_file(file)
        except NotText:  # names the file already
            raise
        except InputError as error:
            raise with_location(file.name, error) from None

    def _read_file(self, file: File) -> AnyScenario:
        if streets.is_street_file(*file):  # first, because it may be XML or compressed, which are refused
            self.kind = "streets"
            return streets.read_streets(file, **self._given(*OVERRIDES["streets"]))
        refuse_by_bytes(file)
        if is_workbook(file):
            tables = read_sheets(file)
            self.sheets = [table.sheet for table in tables]
            return self._read_tables(select_sheet(tables, self.options.get("sheet")))
        if "sheet" in self.options:
            raise InputError("The option --sheet applies only to a workbook.")
        if file.data.startswith(array_formats.NPY_MAGIC):
            return self._read_cells(array_formats.read_npy(file.data))
        return self._read_text(file, decode(file))

    def _read_text(self, file: File, text: str) -> AnyScenario:
        """Try the formats that have a signature. Almost any text can be split as a table, so that is last."""
        if is_ofx(text):  # first, because it may be XML, which is refused
            self.expects_budget = True
            return self._read_tables([read_ofx(text)])
        refuse_by_text(text)
        tidied = tidy(text)
        if is_records(tidied):
            return self._read_tables([read_records(tidied)])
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
        return self._read_plain_text(text, tidied)

    def _read_scenario(self, file: File, text: str) -> AnyScenario:
        scenario = from_json(text)
        self.kind = "scenario"
        if is_guessed(file):
            return replace(scenario, notes=(*scenario.notes, GUESSED))
        return scenario

    def _read_plain_text(self, text: str, tidied: str) -> AnyScenario:
        """Read delimited text, or a grid that is drawn in characters."""
        if "target" in self.options or self.expects_budget:
            return self._read_tables([_split_budget(text)])
        if "layout" not in self.options and (drawing := character_maps.read_drawing(tidied)):
            return self._read_cells(drawing)
        table = split_text(text)
        if self.if_budget and detection.is_budget(table):
            table = _split_budget(text)
        return self._read_tables([table])

    def _read_cells(self, table: Table) -> Navigation:
        self.kind = "grid"
        return read_cells(table, grid_choices(self.options))

    def _read_tables(self, tables: list[Table]) -> AnyScenario:
        """Read a text's one table, or a workbook's sheets, as streets, a grid or a budget."""
        self.table = tables[0]
        if "target" not in self.options and (edges := next(filter(detection.lists_edges, tables), None)):
            self.kind, self.table = "streets", edges
            return streets.read_edges(edges, **self._given(*OVERRIDES["streets"]))
        if not self._should_read_as_budget(tables):
            self.kind = "grid"
            return self._read_best_sheet(tables, self._read_grid, stop_at_first=True)
        self.kind = "budget"
        if "target" not in self.options and not self.if_budget:
            raise InputError(NO_TARGET)
        return self._read_best_sheet(tables, self._read_budget, stop_at_first=False)

    def _should_read_as_budget(self, tables: list[Table]) -> bool:
        if self.expects_budget or self._given("target", *BUDGET_OPTIONS):
            return True
        if "layout" in self.options:
            return False
        data_sheets = list(filter(detection.has_numbers, tables)) or tables
        return all(map(detection.is_budget, data_sheets))

    def _read_grid(self, table: Table) -> AnyScenario:
        if "layout" not in self.options and detection.is_budget(table):
            raise InputError(NO_TARGET)
        return read_grid(table, grid_choices(self.options))

    def _read_budget(self, table: Table) -> AnyScenario:
        from .budgets.choices import Choices
        from .budgets.reader import Budget

        self.budget = Budget(table)
        choices = self._given(*BUDGET_OPTIONS, "ignore", "decimal")
        choices.pop("repeat", None)  # it shapes the scenario, and not how the table is read
        self.budget.read(Choices(**choices))
        settings = self._given(*OVERRIDES["savings"], "repeat")
        return self.budget.scenario(**{**self.if_budget, **settings})

    def _read_best_sheet(
        self, tables: list[Table], reader: Callable[[Table], AnyScenario], stop_at_first: bool
    ) -> AnyScenario:
        """Return the scenario of the first sheet that can be read; others are often a cover or notes.

        Unless `stop_at_first`, every sheet is tried, and those that can be read must agree.
        """
        if len(tables) == 1:
            return reader(tables[0])
        successes: list[_Success] = []
        failures: list[_Failure] = []
        for table in tables:
            try:
                scenario = reader(table)
            except InputError as error:
                failures.append(_Failure(table, self.budget, with_location(f"Sheet {table.sheet!r}", error)))
                continue
            successes.append(_Success(table, self.budget, scenario))
            if stop_at_first:
                break
        if not successes:
            raise self._report_failures(failures)

        self.table, self.budget, scenario = successes[0]
        _check_sheets_agree(successes)
        # A sheet with numbers that could not be read may be the one that the user meant.
        doubts = [str(failure.error) for failure in failures if detection.has_numbers(failure.table)]
        choice = f"Of {len(tables)} sheets, {self.table.sheet!r} was read."
        return replace(scenario, notes=(*doubts, choice, *scenario.notes))

    def _report_failures(self, failures: list[_Failure]) -> InputError:
        """Keep the most promising sheet for a preview, and return the error. Questions can be answered."""
        questions = [failure for failure in failures if isinstance(failure.error, Question)]
        reported = questions or failures
        self.table, self.budget, error = reported[0]
        if len(questions) == 1:
            return error
        return InputError(" ".join(str(failure.error) for failure in reported[:3]))


def _check_sheets_agree(successes: list[_Success]) -> None:
    if any(success.scenario != successes[0].scenario for success in successes):
        names = [success.table.sheet for success in successes[:6]]
        raise Question(
            "Several sheets hold a budget, with different figures.",
            *(Reply("sheet", name, f"to read {name!r}") for name in names),
        )


def _split_budget(text: str) -> Table:
    from .budgets.splitting import split_budget

    return split_budget(text)
