"""Plans as rows, for the page and the report."""

from collections.abc import Sequence

from planning_core.methods import METRICS
from planning_core.model import number

from ..markup import Html, swatch, table
from .choice import Choice, Option


def plans_table(choice: Choice, options: Sequence[Option]) -> Html:
    """Every metric of every plan, whichever one the front is for."""
    words, metrics = choice.words, METRICS.values()
    rows: list[list[object]] = [
        ["Plan", words.cost, *(metric.label for metric in metrics), "Standard deviation", "Steps", "Proven"]
    ]
    for option in options:
        plan, levels = option.plan, option.plan.levels
        rows.append(
            [
                swatch(option.colour, option.name),
                number(plan.cost),
                *(words.dispersion(metric, metric.of(levels)) for metric in metrics),
                words.amount(round(plan.standard_deviation, 2)),
                len(plan.steps),
                ("cost only" if option.id == "mark-plain" else "yes") if plan.proven else "no",
            ]
        )
    return table(rows, [i for i, option in enumerate(options) if option is choice.chosen], "All plans")
