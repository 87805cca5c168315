"""The option `--plan-file`. As in the competitions, several plans go to FILE.1, FILE.2 and so on."""

from collections.abc import Sequence
from itertools import count, takewhile
from pathlib import Path

from ..model.answer import Plan
from ..model.errors import InputError
from ..reports.plan_files import plan_file


def prepare(path: Path, inputs: Sequence[str]) -> None:
    """Refuse a bad name before the search has cost any time."""
    if path.is_dir():
        raise InputError(f"--plan-file needs a file's name, and {path} is a folder. Try {path / 'plan'}.")
    for name in inputs:
        given = Path(name).resolve()
        if path.resolve() in (given, given.with_suffix("") if given.suffix[1:].isdigit() else given):
            raise InputError(f"--plan-file {path} would overwrite the input {name}.")
    path.parent.mkdir(parents=True, exist_ok=True)


def write(path: Path, plans: Sequence[Plan], numbered: bool) -> tuple[list[str], tuple[str, ...]]:
    """The files written, and a note on any that an earlier run left and that could be taken for ours."""
    names = (path.with_name(f"{path.name}.{n}") for n in count(1)) if numbered else iter([path])
    written = []
    for plan, name in zip(plans, names, strict=False):
        name.write_text(plan_file(plan), "utf-8", newline="\n")
        written.append(str(name))
    if stale := list(takewhile(Path.exists, names)):
        which = f"{stale[0]} to {stale[-1]} are" if stale[1:] else f"{stale[0]} is"
        return written, (f"{which} left from before, and no part of this answer.",)
    return written, ()
