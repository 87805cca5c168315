"""The Share menu: a link, and files to keep."""

import re
from collections.abc import Callable
from functools import partial
from ipaddress import ip_address
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

import streamlit as st

from planning_core import to_json
from planning_core.exports import compiled_archive, csv_text
from planning_core.files import MAX_LINK
from planning_core.methods import ORDERS

from ..markup import Html
from ..messages import notes
from ..session import solves
from ..session.placing import MEMORY_LIMIT, wherever
from ..session.workspace import Workspace
from ..widgets import download, is_open, menu
from .chart import chart
from .choice import Choice
from .deck import deck
from .panel import status
from .pictures import as_png, standalone
from .report import report
from .scenarios import name_field
from .solving import Solution
from .tables import front_rows

Download = tuple[str, str, Callable[[Any, Choice], str | bytes]]  # a label, a file's ending, its maker


class Exports(NamedTuple):
    """A domain's part in the files. Each is given the scenario and the choice."""

    rows: Callable[[Any, Choice], list[list[Any]]]  # the chosen plan, under a row of headings
    picture: Callable[[Any, Choice], Html]  # one `svg.drawing` of the plans shown
    summary: Callable[[Any, Choice], str]  # the chosen plan in a paragraph
    more: tuple[Download, ...] = ()


def share_menu(work: Workspace[Any], solution: Solution, exports: Exports) -> None:
    choice = solution.choice

    def offer(label: str, ending: str, make: Callable[[Any, Any], str | bytes]) -> None:
        # The scenario is looked up on the press, since a title may have been typed just before it.
        download(
            label, f"{file_name(work)}{ending}", lambda: make(work.scenario, choice), key=f"share{ending}"
        )

    with menu("Share", "share"):
        if not is_open("Share"):
            return
        with st.container(width=440, gap="xsmall"):
            name_field(work, "Title")
            _link(work)
            with st.grid(2, gap="xsmall", min_column_width=170):
                for label, ending, make in _files(exports) if choice else ():
                    offer(label, ending, make)
                offer("Scenario (JSON)", ".json", lambda scenario, _: to_json(scenario))
            _compiled(work, file_name(work))


def _files(exports: Exports) -> list[Download]:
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


def file_name(work: Workspace[Any]) -> str:
    return "-".join(re.findall(r"[^\W_]+", work.scenario.title.lower()))[:60] or work.kind


def plan_csv(scenario: Any, choice: Choice, exports: Exports) -> str:
    head, *rows = exports.rows(scenario, choice)
    return csv_text(
        [[*head, "Plan", "Scenario"], *([*row, choice.chosen.name, scenario.title] for row in rows)]
    )


def _link(work: Workspace[Any]) -> None:
    link = f"{st.context.url}?{urlencode(work.to_query())}"
    if len(link) > MAX_LINK:
        notes(["This scenario is too large for a link. Send its file, Scenario (JSON), instead."])
        return
    local = "This link opens only on this machine. To others, send the one-page report or the slides."
    notes([local if is_local(link) else "A link to this scenario and plan:"])
    st.code(link, language=None)


def is_local(link: str) -> bool:
    """Whether a link opens only on this machine.

    >>> is_local("http://127.0.0.1:8501/savings"), is_local("https://example.org/savings")
    (True, False)
    """
    host = urlsplit(link).hostname or ""
    try:
        return (address := ip_address(host)).is_loopback or address.is_unspecified
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


def _compiled(work: Workspace[Any], name: str) -> None:
    order = st.pills("The paper's compiled task (PDDL)", ORDERS, format_func=lambda o: f"{o.title()} first")
    if order is None:
        return
    scenario, metric, seconds, ignore = work.scenario, work.metric, work.time_limit, work.ignore_zero_cost

    archive = partial(compiled_archive, scenario, metric, order, seconds, MEMORY_LIMIT, ignore)
    key = work.fingerprint, metric, order, seconds, ignore
    outcome = solves.run("compile", key, partial(wherever, archive, seconds=seconds))
    status(outcome)
    if made := outcome.result:
        download("Compiled task (ZIP)", f"{name}-{metric}-{order}.zip", lambda: made)
