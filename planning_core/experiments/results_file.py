"""A results file: a line of settings, then one line of JSON for each run, written as the run ends."""

import json
import math
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from ..files.raw.text import File, decode, read_file
from ..model.errors import InputError
from ..model.validation import is_number
from .configs import CONFIGS, PAPER_METRICS

FORMAT, VERSION = "evenplan-results", 1
OUTCOMES = ("solved", "unsolvable", "timeout", "memout", "refused", "crashed")
STDEV = "stdev"


@dataclass(frozen=True)
class Settings:
    time_limit: float
    memory_limit: float
    machine: str = field(default="", compare=False)


@dataclass(frozen=True)
class Record:
    suite: str
    domain: str
    task: str
    config: str
    outcome: str
    seconds: float
    message: str = ""  # why, unless it was solved
    proven: bool = False
    cost: float | None = None
    # Each metric and the standard deviation; for `enumerate`, the least of each over all optimal plans.
    dispersion: dict[str, float] = field(default_factory=dict)
    action_costs: list[float] = field(default_factory=list)  # the task's different costs, from `plain`
    longest_question: float | None = None  # seconds, where searches could be switched
    copied: bool | None = None  # True if this is the record of the same run without SymK

    @property
    def key(self) -> tuple[str, str, str]:
        return self.domain, self.task, self.config

    @property
    def solved(self) -> bool:
        return self.outcome == "solved"


@dataclass
class Results:
    settings: Settings
    records: dict[tuple[str, str, str], Record]

    def by_task(self, suite: str | None = None) -> dict[tuple[str, str], dict[str, Record]]:
        tasks: dict[tuple[str, str], dict[str, Record]] = {}
        for record in self.records.values():
            if suite in (None, record.suite):
                tasks.setdefault((record.domain, record.task), {})[record.config] = record
        return tasks


def parse_results(file: File) -> Results:
    """A last line that was cut off by an interruption is left out."""
    text = decode(file)
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    head = _json(lines[0][1])
    if head.get("format") != FORMAT:
        raise InputError(f"{file.name} is not a results file of `evenplan bench`.")
    if head.get("version") != VERSION:
        raise InputError(
            f"{file.name} has version {head.get('version')!r}; this Evenplan reads version {VERSION}."
        )
    if not all(_is_amount(head.get(limit)) for limit in ("time_limit", "memory_limit")):
        raise InputError(f"{file.name}, line {lines[0][0]}: the limits are missing or not numbers.")
    results = Results(Settings(head["time_limit"], head["memory_limit"], str(head.get("machine", ""))), {})
    for number, line in lines[1:]:
        if record := _record(_json(line)):
            results.records[record.key] = record
        elif number != lines[-1][0] or text.endswith("\n"):
            raise InputError(f"{file.name}, line {number}: this is not a whole record of a run.")
    return results


class ResultsFile:
    """Results on disk, taken up where an earlier run left off."""

    def __init__(self, path: Path, settings: Settings) -> None:
        self._path, self.results = path, Results(settings, {})
        if path.exists() and path.stat().st_size:
            self.results = parse_results(read_file(path))
            if (old := self.results.settings) != settings:
                raise InputError(
                    f"{path} was recorded at {old.time_limit:g} s and {old.memory_limit:g} MB. "
                    "Resume it with those limits, or choose another --out."
                )
        # Writing it afresh drops a cut-off line; the swap is atomic, so an interruption loses nothing.
        head = json.dumps({"format": FORMAT, "version": VERSION, **asdict(self.results.settings)})
        path.parent.mkdir(parents=True, exist_ok=True)
        fresh = path.with_name(f"{path.name}.new")
        fresh.write_text(head + "\n" + "".join(map(_line, self.results.records.values())), "utf-8")
        fresh.replace(path)

    def add(self, record: Record) -> None:
        self.results.records[record.key] = record
        with self._path.open("a", encoding="utf-8") as stream:
            stream.write(_line(record))


def _line(record: Record) -> str:
    said = {name: value for name, value in asdict(record).items() if value not in (None, "", {}, [])}
    return json.dumps(said, separators=(",", ":")) + "\n"


def _json(line: str) -> dict[str, Any]:
    try:
        value = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return value if isinstance(value, dict) else {}


def _is_amount(value: Any) -> bool:
    return is_number(value) and 0 <= value < math.inf and value < 1e300


def _record(stored: dict[str, Any]) -> Record | None:
    try:
        record = Record(**{f.name: stored[f.name] for f in fields(Record) if f.name in stored})
        amounts = [record.seconds, *record.action_costs, *record.dispersion.values()]
        amounts.append(record.longest_question or 0)
        measures = (*PAPER_METRICS, STDEV, CONFIGS[record.config].metric or STDEV)
        if record.solved:
            amounts += [record.cost, *(record.dispersion[name] for name in measures)]  # type: ignore[list-item]
        texts = record.suite, record.domain, record.task, record.message
        known = record.outcome in OUTCOMES
    except (TypeError, KeyError, AttributeError):
        return None
    return (
        record if known and all(map(_is_amount, amounts)) and all(isinstance(t, str) for t in texts) else None
    )
