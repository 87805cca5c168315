"""The entry points that read paths or uploads into a scenario."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import several_files
from .dispatch import Reading
from .raw import text
from .raw.text import File, read_file
from .stored.scenario import AnyScenario
from .streets import is_street_file, with_options
from .streets.compression import MAX_STREET_BYTES

if TYPE_CHECKING:
    from ..domains.streets import Streets

Names = str | int | Sequence[str | int]  # one or more rows or columns of a table


def load(
    *paths: str | Path,
    start: Any = None,
    goal: Any = None,
    levels: int | None = None,
    target: int | None = None,
    step: int | None = None,
    saved: int | None = None,
    steady: str | None = None,
    interest: float | None = None,
    effort: str | Sequence[int] | None = None,
    bills: Sequence[Any] | None = None,
    cushion: float | None = None,
    skip: Sequence[int | str] | None = None,
    traffic: str | Path | None = None,
    junctions: bool | None = None,
    sheet: Names | None = None,
    income: Names | None = None,
    expenses: Names | None = None,
    spare: Names | None = None,
    ignore: Names | None = None,
    as_bill: Names | None = None,
    date: Names | None = None,
    dates: Names | None = None,
    decimal: Names | None = None,
    layout: str | None = None,
    repeat: int | None = None,
    since: str | None = None,
) -> AnyScenario:
    """Read a scenario file, a grid, one or more budgets, a street file, or a PDDL domain and problem.

    `target` marks a table as a budget, and `levels` bands a grid's values. Options override what a
    scenario file says. Those from `sheet` on settle what a file leaves open, as the command line's do.
    What had to be assumed is in the scenario's `notes`.
    """
    # This must come first, while the arguments are the only locals.
    options = {name: value for name, value in locals().items() if name != "paths"}
    return read(read_paths(paths), **with_traffic(options))


def read_paths(paths: Sequence[str | Path]) -> list[File]:
    """Read the files into memory, each within the size limit for its kind."""
    several_files.check_count(len(paths))
    files = []
    for path in paths:
        files.append(read_file(path, _size_limit))
        if len(paths) > 2:  # two may be streets and their traffic, which have larger limits
            several_files.check_total_bytes(files)
    return files


def with_traffic(options: dict[str, Any]) -> dict[str, Any]:
    """Return the options with the path in `traffic`, if there is one, replaced by that `File`."""
    path = options.get("traffic")
    traffic = None if path is None else read_file(path, lambda head: MAX_STREET_BYTES)
    return options | {"traffic": traffic}


def checked(name: str, data: bytes) -> File:
    """Return an upload as a `File`. Raises `InputError` if it is past the size limit for its kind."""
    return text.checked(name, data, _size_limit(File(name, data)))


def _size_limit(file: File) -> int:
    return MAX_STREET_BYTES if is_street_file(*file) else text.MAX_FILE_BYTES


def read(files: Sequence[File], **options: Any) -> AnyScenario:
    """Read like `load`, but from files that are in memory. `traffic` is a `File` too."""
    return Reading(given_options(options)).read(files)


def trip_with_traffic(trip: "Streets", traffic: File) -> "Streets":
    """Return the trip with the speeds from a traffic file."""
    return with_options(trip, traffic=traffic)


def given_options(options: dict[str, Any]) -> dict[str, Any]:
    """Return the options that are set: those that are neither None nor an empty list or tuple."""
    return {
        name: value for name, value in options.items() if value is not None and value != [] and value != ()
    }
