"""What the commands print, and how they exit."""

import shutil
import sys
import textwrap
from collections.abc import Sequence
from enum import IntEnum
from itertools import groupby

from ..model.answer import Answer, number


class Exit(IntEnum):
    OK = 0
    DISAGREEMENT = 1
    BAD_INPUT = 2
    UNSOLVABLE = 3
    LIMIT = 4
    PLANNER = 5
    INTERRUPTED = 130


STATUS_EXIT = {"optimal": Exit.OK, "unsolvable": Exit.UNSOLVABLE, "timeout": Exit.LIMIT, "memout": Exit.LIMIT}


def complain(message: object, code: Exit) -> Exit:
    print(f"evenplan: {message}", file=sys.stderr)
    return code


def status_line(text: str = "") -> None:
    """Rewrite one line of progress, on a terminal only. Without text, clear it."""
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{text[:width]:{width}}\r", end="", file=sys.stderr, flush=True)


def table(rows: Sequence[Sequence[str]], left: Sequence[int] = ()) -> str:
    """Columns aligned to the right, but for those in `left`."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(widths[i]) if i in left else cell.rjust(widths[i]) for i, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


def _listed(levels: Sequence[float], width: int = 60) -> str:
    """Where they do not fit one by one, as runs.

    >>> _listed([5, 5, 5, 3]), _listed([5, 5, 5, 3], width=6)
    ('5 5 5 3', '5x3 3')
    """
    text = " ".join(map(number, levels))
    if len(text) > width:
        runs = ((number(level), len(list(run))) for level, run in groupby(levels))
        text = " ".join(f"{level}x{count}" if count > 1 else level for level, count in runs)
    return textwrap.shorten(text, width, placeholder=" ...")


def describe(answer: Answer, every_step: bool) -> str:
    parts = [f"{answer.status}: {len(answer.plans)} plan(s) from {answer.engine} in {answer.seconds:.2f} s"]
    if answer.plans:
        rows = [("cost", answer.metric, "proven", "steps", "levels")]
        for plan in answer.plans:
            levels = _listed(plan.levels)
            proven = "yes" if plan.proven else "no"
            rows.append((number(plan.cost), number(plan.dispersion), proven, str(len(plan.steps)), levels))
        parts.append(table(rows, left=[4]))
    if every_step and answer.plans and answer.plans[0].steps:
        steps = [
            (s.action, number(s.cost), "-" if s.level is None else number(s.level))
            for s in answer.plans[0].steps
        ]
        parts.append(table([("action", "cost", "level"), *steps], left=[0]))
    return "\n\n".join(parts)
