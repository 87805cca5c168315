"""The downloads that every page offers, and `Exports`, through which a domain fills them."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .chart import chart
from .choice import Choice
from .html_report import report
from .image_files import as_png, standalone
from .markup import Html
from .plan_tables import csv_text, front_rows
from .slides import deck

# A button's label, the end of the file's name, and a function from scenario and choice to its content.
Download = tuple[str, str, Callable[[Any, Choice], str | bytes]]


class Exports(NamedTuple):
    """What a domain supplies for the downloads. Each function is given the scenario and the choice."""

    rows: Callable[[Any, Choice], list[list[Any]]]  # the chosen plan, under a row of headings
    picture: Callable[[Any, Choice], Html]  # one `svg.drawing` of the plans shown
    summary: Callable[[Any, Choice], str]  # the chosen plan in a paragraph
    more: tuple[Download, ...] = ()  # downloads that only this domain has


def downloads(exports: Exports) -> list[Download]:
    """List a domain's downloads. No file is made until its function is called."""

    def html_report(scenario: Any, choice: Choice) -> str:
        return report(scenario, choice, exports.picture(scenario, choice), exports.summary(scenario, choice))

    def slides(scenario: Any, choice: Choice) -> bytes:
        return deck(scenario, choice, exports.picture(scenario, choice), exports.summary(scenario, choice))

    def picture_svg(scenario: Any, choice: Choice) -> str:
        return standalone(exports.picture(scenario, choice), choice.shown)

    def chart_svg(scenario: Any, choice: Choice) -> str:
        return standalone(chart(choice))

    def plan_csv(scenario: Any, choice: Choice) -> str:
        headings, *rows = exports.rows(scenario, choice)
        labelled_rows = [[*row, choice.chosen.name, scenario.title] for row in rows]
        return csv_text([[*headings, "Plan", "Scenario"], *labelled_rows])

    def front_csv(scenario: Any, choice: Choice) -> str:
        return csv_text(front_rows(choice))

    return [
        ("One-page report (HTML)", ".html", html_report),
        ("Slides (PowerPoint)", ".pptx", slides),
        ("Picture (PNG)", "-picture.png", lambda scenario, choice: as_png(picture_svg(scenario, choice))),
        ("Picture (SVG)", "-picture.svg", picture_svg),
        ("Chart (PNG)", "-chart.png", lambda scenario, choice: as_png(chart_svg(scenario, choice))),
        ("Chart (SVG)", "-chart.svg", chart_svg),
        ("This plan (CSV)", ".csv", plan_csv),
        ("All plans (CSV)", "-plans.csv", front_csv),
        *exports.more,
    ]
