"""An upload that is being checked in the dialog, with the user's corrections and goal."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from cachetools import LRUCache

from planning_core.domains import SHARE
from planning_core.files import File, Part, Preview, TablePreview, preview

from .corrections import NAMING_OPTIONS, POSITION, REPEATED_OPTIONS, ROLE_OPTIONS, Correction, Corrections
from .goal_entries import DEFAULT_MONTHS_AHEAD, GoalEntries, parse_goal
from .remembered import FORMATS, CorrectionMemory
from .unusual_choices import Choice, UnusualChoices

PENDING_KEY = "opening"  # in the session state, only while the dialog is open
READINGS_KEPT = 8

Options = dict[str, Any]  # keyword arguments of `load`


@dataclass
class PendingUpload:
    """Uploaded files, and all that the user has said about them."""

    files: Sequence[File]
    currency: str = "$"  # of a budget that names none
    expects_budget: bool = False
    overall: Corrections = field(default_factory=Corrections)  # such as "since", and all of a grid's
    by_file: defaultdict[str, Corrections] = field(default_factory=lambda: defaultdict(Corrections))
    choices: UnusualChoices = field(default_factory=UnusualChoices)
    goal_texts: dict[str, str] = field(default_factory=lambda: {"months": str(DEFAULT_MONTHS_AHEAD)})
    steady: str = "deposit"
    wants_forecast: bool | None = None  # None leaves it to the files
    shares_corrections: bool = True  # between the files that have the same headings
    shown_table: int = 0  # its index
    asked_about: tuple[int, str] | None = None  # the table and the problem that `shown_table` last followed
    recalled: set[str] = field(default_factory=set)  # the files that got remembered corrections
    _readings: LRUCache[str, Preview] = field(default_factory=lambda: LRUCache(READINGS_KEPT))

    @property
    def name(self) -> str:
        """The name of the first file."""
        return self.files[0].name

    @property
    def plain(self) -> Preview:
        """The files as read without corrections, other than the choice of a sheet."""
        if not any(corrections.value("sheet") for corrections in self.by_file.values()):
            return self._first_reading
        return self._read_with({}, {"sheet": self._options()["sheet"]})

    @property
    def corrected(self) -> Preview:
        """The files as read with the corrections but not the choices, so it lists every unusual amount."""
        return self._read_with({}, self._options())

    @property
    def preview(self) -> Preview:
        """The files as they would be opened: with the corrections, the choices and the goal."""
        corrected = self.corrected
        if corrected.kind != "budget" or corrected.error:
            return corrected
        options, goal = self._options(), self.goal
        for choice in Choice.LEFT_OUT, Choice.BILL:
            names = [name for amount in self.choices.among(corrected, choice) for name in amount.names]
            options[choice.value] = [*options.get(choice.value, ()), *names]
        options["repeat"] = self.repeat
        return self._read_with({**goal.fields, "steady": self.steady, "effort": SHARE}, options)

    @property
    def repeat(self) -> int | None:
        """The number of months to forecast, or None for the files' own."""
        return self.goal.months if self.is_forecast else None

    @property
    def goal(self) -> GoalEntries:
        """The goal as typed."""
        scenario = self.corrected.scenario
        return parse_goal(self.goal_texts, getattr(scenario, "currency", self.currency))

    @property
    def is_forecast(self) -> bool:
        """Whether the plan is for the coming months, and not for the files' own."""
        if self.wants_forecast is not None:
            return self.wants_forecast
        return self.corrected.is_history or self.corrected.is_typical_month

    @property
    def is_corrected(self) -> bool:
        """Whether anything about the reading was changed."""
        return any(corrections.items for corrections in (self.overall, *self.by_file.values()))

    def corrections_of(self, table: TablePreview) -> Corrections:
        """Return the corrections to a table's file. Only a budget can be one of several."""
        return self.by_file[table.file] if self._is_budget else self.overall

    def files_like(self, table: TablePreview) -> list[str]:
        """Return the names of the files that have a table's headings, its own included."""
        headings = self._headings()
        if table.file not in headings:
            return [table.file]
        return [file for file, digest in headings.items() if digest == headings[table.file]]

    def correct(self, table: TablePreview | None, option: str, value: str) -> None:
        """Set an option for a table and those like it, or for the whole upload if `table` is None."""
        if table is None or not self._is_budget:
            if option == "sheet":
                self.clear_corrections()
            self.overall.add(option, value)
            return
        is_one_record = option in REPEATED_OPTIONS and _names_a_record(table, value)
        files = [table.file] if is_one_record else self._files_to_correct(table)
        if option == "sheet":
            having_it = {each.file for each in self.plain.tables if value in each.sheets}
            files = [file for file in files if file in having_it]
        for file in files:
            if option == "sheet":  # another sheet has other columns
                self.by_file.pop(file, None)
                self.recalled.discard(file)
            self.by_file[file].add(option, value)

    def answer(self, table: TablePreview | None, option: str, value: str) -> None:
        """Take a reply to a table's question, or to one about the whole upload if `table` is None."""
        if table is None or option not in ("income", "expenses", "spare"):
            self.correct(table, option, value)
            return
        # An account and its card may have the same headings, and "all spending" is true only of the card.
        settled = {
            each.file
            for each in self.corrected.tables
            if not each.has_error and any(part.role == "amount" for part in each.parts)
        }
        for file in self._files_to_correct(table):
            if file == table.file or file not in settled:
                self.by_file[file].add(option, value)

    def take_back(self, table: TablePreview, names: Collection[str]) -> None:
        """Remove the corrections that give these names a role, from every file that `correct` gave them."""
        self.corrections_of(table).remove_names(names)
        for file in self._files_to_correct(table):
            self.by_file[file].remove_names([name for name in names if not _names_a_record(table, name)])

    def set_role(self, table: TablePreview, part: Part, role: str) -> None:
        """Give a column, row or cell a role. One that is no option leaves it to the reader again."""
        self.take_back(table, [part.key, part.heading])
        if role in NAMING_OPTIONS:
            # A position would mean every sheet of a workbook, whatever that sheet has there.
            by_heading = part.heading and self._has_unlike_sheets(table.file)
            self.correct(table, role, part.heading if by_heading else part.key)

    def clear_corrections(self) -> None:
        """Go back to the reader's own reading."""
        self.overall = Corrections()
        self.by_file.clear()

    def recall(self, memory: CorrectionMemory) -> None:
        """Apply the remembered corrections once to each file, under any that the user has just made."""
        for file, headings in self._headings().items():
            if file not in self.recalled and (remembered := memory.recall(headings)):
                self.recalled.add(file)
                own = self.by_file.pop(file, Corrections())
                self.by_file[file].extend([*remembered, *own.items])

    def applied_from(self, memory: CorrectionMemory) -> list[Correction]:
        """Return the remembered corrections that are in force."""
        applied = [
            correction
            for file, headings in self._headings().items()
            for correction in memory.recall(headings)
            if correction in self.by_file[file].items
        ]
        return list(dict.fromkeys(applied))

    def forget(self, memory: CorrectionMemory) -> None:
        """Take back the remembered corrections, and delete them from the memory."""
        headings_by_file = self._headings()
        for file, headings in headings_by_file.items():
            remembered = memory.recall(headings)
            self.by_file[file].items = [item for item in self.by_file[file].items if item not in remembered]
        for headings in headings_by_file.values():
            memory.remember(headings, [])

    def remember(self, memory: CorrectionMemory) -> None:
        """Store the corrections to parts and formats that all files with the same headings agree on."""
        headings = self._headings()
        by_headings = defaultdict(list)
        for table in self.corrected.tables:
            if table.file in headings:
                by_headings[headings[table.file]].append(_by_position(table, self.by_file[table.file]))
        for digest, (first, *others) in by_headings.items():
            memory.remember(digest, [item for item in first if all(item in other for other in others)])

    def _files_to_correct(self, table: TablePreview) -> list[str]:
        return self.files_like(table) if self.shares_corrections else [table.file]

    @property
    def _is_budget(self) -> bool:
        return self._first_reading.kind == "budget"

    def _headings(self) -> dict[str, str]:
        """Return the digest of each file's headings, if it has one, as it is before any correction."""
        tables = self.plain.tables
        headings = {table.file: table.headings for table in tables}
        unlike = {table.file for table in tables if table.headings != headings[table.file]}
        return {file: digest for file, digest in headings.items() if digest and file not in unlike}

    def _has_unlike_sheets(self, file: str) -> bool:
        return len({table.headings for table in self.plain.tables if table.file == file}) > 1

    def _options(self) -> Options:
        """Return the corrections as the options that the command would take."""
        options: Options = {}
        is_one_of_several = len({table.file for table in self._first_reading.tables}) > 1
        for option, value in self.overall.items:
            options[option] = [*options.get(option, ()), value] if option in ROLE_OPTIONS else value
        for file, table in {table.file: table for table in self._first_reading.tables}.items():
            for option, value in self.by_file[file].items:
                options.setdefault(option, []).append(
                    table.for_this_file(value) if is_one_of_several else value
                )
        return options

    @cached_property
    def _first_reading(self) -> Preview:
        return self._read_with({}, {})

    def _read_with(self, goal: Mapping[str, Any], options: Options) -> Preview:
        """Read the files, or return the result of doing so before: the dialog asks on every rerun."""
        key = repr((goal, options))
        if key not in self._readings:
            if_budget = {"target": 0, "currency": self.currency, **goal}
            # A budget must stay one, even if the sheet that is chosen next does not look like one.
            is_budget = self.expects_budget or (bool(options) and self._is_budget)
            self._readings[key] = preview(self.files, if_budget, is_budget, **options)
        return self._readings[key]


def _names_a_record(table: TablePreview, name: str) -> bool:
    """Tell whether a name is the position of a month or transaction, which is another in another file."""
    first = name.split(",")[0].strip()
    return bool(POSITION.fullmatch(first)) and first.lower() not in {part.key.lower() for part in table.parts}


def _by_position(table: TablePreview, corrections: Corrections) -> list[Correction]:
    """Return the corrections to a table's formats and parts, with each part named by its position."""
    found = [item for item in corrections.items if item.option in FORMATS]
    named = {value.lower(): option for option, value in corrections.items if option in NAMING_OPTIONS}
    for part in table.parts:
        if option := named.get(part.key.lower()) or named.get(part.heading.lower()):
            found.append(Correction(option, part.key))
        elif part.is_corrected and part.role in ROLE_OPTIONS:  # by a word that several headings have
            found.append(Correction(str(part.role), part.key))
    return found
