"""The files that can be made of a choice, and each domain's part in them."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from .chart import chart
from .choice import Choice
from .html_report import report
from .image_files import as_png, standalone
from .markup import Html
from .plan_tables import csv_text, front_rows
from .slides import deck

Download = tuple[str, str, Callable[[Any, Choice], str | bytes]]  # a label, a file's ending, its maker


class Exports(NamedTuple):
    """A domain's part in the files. Each is given the scenario and the choice."""

    rows: Callable[[Any, Choice], list[list[Any]]]  # the chosen plan, under a row of headings
    picture: Callable[[Any, Choice], Html]  # one `svg.drawing` of the plans shown
    summary: Callable[[Any, Choice], str]  # the chosen plan in a paragraph
    more: tuple[Download, ...] = ()


def downloads(exports: Exports) -> list[Download]:
    def picture(scenario: Any, choice: Choice) -> str:
        return standalone(exports.picture(scenario, choice), choice.shown)

    def parts(scenario: Any, choice: Choice) -> tuple[Any, Choice, Html, str]:
        return scenario, choice, exports.picture(scenario, choice), exports.summary(scenario, choice)

    return [
        ("One-page report (HTML)", ".html", lambda *given: report(*parts(*given))),
        ("Slides (PowerPoint)", ".pptx", lambda *given: deck(*parts(*given))),
        ("Picture (PNG)", "-picture.png", lambda *given: as_png(picture(*given))),
        ("Picture (SVG)", "-picture.svg", picture),
        ("Chart (PNG)", "-chart.png", lambda _, choice: as_png(standalone(chart(choice)))),
        ("Chart (SVG)", "-chart.svg", lambda _, choice: standalone(chart(choice))),
        ("This plan (CSV)", ".csv", partial(plan_csv, exports=exports)),
        ("All plans (CSV)", "-plans.csv", lambda _, choice: csv_text(front_rows(choice))),
        *exports.more,
    ]


def plan_csv(scenario: Any, choice: Choice, exports: Exports) -> str:
    head, *rows = exports.rows(scenario, choice)
    return csv_text(
        [[*head, "Plan", "Scenario"], *([*row, choice.chosen.name, scenario.title] for row in rows)]
    )
