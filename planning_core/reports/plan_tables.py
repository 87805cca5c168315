"""Plans as rows, for the page and the report."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..methods import METRICS
from ..model import number
from .choice import Choice
from .markup import Html, swatch, table
from .wording import Option


def plans_table(choice: Choice, options: Sequence[Option]) -> Html:
    """Every metric of every plan, whichever one the front is for."""
    words, metrics = choice.words, METRICS.values()
    labels = [metric.label for metric in metrics]
    rows: list[list[str]] = [["Plan", words.cost_title, *labels, "Standard deviation", "Steps", "Proven"]]
    for option in options:
        plan, levels = option.plan, option.plan.levels
        rows.append(
            [
                swatch(option.colour, option.name),
                words.height_tick(words.height(plan)),
                *(
                    (words.level if metric.in_level_units else number)(metric.of(levels))
                    for metric in metrics
                ),
                words.level(round(float(np.std(levels or [0])), 2)),
                str(len(plan.steps)),
                ("cost only" if option.id == "mark-plain" else "yes") if plan.proven else "no",
            ]
        )
    return table(rows, [i for i, option in enumerate(options) if option is choice.chosen], "All plans")


def front_rows(choice: Choice) -> list[list[Any]]:
    """The whole front in plain numbers, for a spreadsheet."""
    metrics = METRICS.values()
    return [
        ["Plan", "Cost", *(metric.label for metric in metrics), "Proven"],
        *(
            [o.name, o.plan.cost, *(m.of(o.plan.levels) for m in metrics), "yes" if o.plan.proven else "no"]
            for o in choice.front
        ),
    ]


FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [
            f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(FORMULA_STARTS) else cell
            for cell in row
        ]
        for row in rows
    )
    return out.getvalue()
