"""The Share menu: a link, and files to keep."""

import io
import re
import zipfile
from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from planning_core import to_json
from planning_core.domains import MAX_TEXT
from planning_core.exports import compiled_files, csv_text
from planning_core.files import MAX_LINK
from planning_core.methods import ORDERS
from planning_core.runtime import Listener, Watch

from ..markup import Html
from ..messages import notes
from ..session import solves
from ..session.workspace import Workspace
from ..widgets import download, is_open, menu, showing
from .choice import Choice
from .panel import status
from .report import report
from .solving import MEMORY_LIMIT, Solution


class Exports(NamedTuple):
    """A domain's part in the files."""

    rows: Callable[[Any, Choice], list[list[Any]]]  # the chosen plan, under a row of headings
    picture: Callable[[Any, Choice], Html]  # for the report
    summary: Callable[[Any, Choice], str]  # the chosen plan in a paragraph


def share_menu(work: Workspace[Any], solution: Solution, exports: Exports) -> None:
    scenario, choice, name = work.scenario, solution.choice, file_name(work)
    with menu("Share", "share"):
        if not is_open("Share"):
            return
        with st.container(width=400, gap="xsmall"):
            st.text_input(
                "Title", max_chars=MAX_TEXT, **showing("title", scenario.title, lambda t: work.edit(title=t))
            )
            _link(work)
            download("Scenario, to open here later (JSON)", f"{name}.json", lambda: to_json(scenario))
            if choice:
                download(
                    "One-page report (HTML)",
                    f"{name}.html",
                    lambda: report(
                        scenario, choice, exports.picture(scenario, choice), exports.summary(scenario, choice)
                    ),
                )
                download("This plan (CSV)", f"{name}.csv", lambda: plan_csv(scenario, choice, exports))
            _compiled(work, name)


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
        notes(["This scenario is too large for a link. Send its file instead."])
    else:
        notes(["A link to this scenario and plan:"])
        st.code(link, language=None)


def _compiled(work: Workspace[Any], name: str) -> None:
    order = st.pills("The paper's compiled task (PDDL)", ORDERS, format_func=lambda o: f"{o.title()} first")
    if order is None:
        return
    scenario, metric, seconds, ignore = work.scenario, work.metric, work.time_limit, work.ignore_zero_cost

    def archive(tell: Listener) -> bytes:
        files, _ = compiled_files(scenario, metric, order, Watch(seconds, MEMORY_LIMIT, tell), ignore)
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
            for file, text in files.items():
                target.writestr(file, text)
        return packed.getvalue()

    outcome = solves.run("compile", (work.fingerprint, metric, order, seconds, ignore), archive)
    status(outcome)
    if made := outcome.result:
        download("Compiled task (ZIP)", f"{name}-{metric}-{order}.zip", lambda: made)
