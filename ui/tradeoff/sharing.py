"""The Share menu: a link, and files to keep."""

import re
from collections.abc import Callable
from functools import partial
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlencode, urlsplit

import streamlit as st

from planning_core import to_json
from planning_core.files import MAX_LINK
from planning_core.methods import ORDERS
from planning_core.reports.compiled_task import compiled_archive
from planning_core.reports.exports import Exports, downloads

from ..messages import notes
from ..session import session_jobs
from ..session.dispatch import MEMORY_LIMIT, wherever
from ..session.workspace import Workspace
from ..widgets import download, is_open, menu
from .panel import status
from .scenario_list import name_field
from .solving import Solution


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
                for label, ending, make in downloads(exports) if choice else ():
                    offer(label, ending, make)
                offer("Scenario (JSON)", ".json", lambda scenario, _: to_json(scenario))
            _compiled(work, file_name(work))


def file_name(work: Workspace[Any]) -> str:
    return "-".join(re.findall(r"[^\W_]+", work.scenario.title.lower()))[:60] or work.kind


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
    outcome = session_jobs.run("compile", key, partial(wherever, archive, seconds=seconds))
    status(outcome)
    if made := outcome.result:
        download("Compiled task (ZIP)", f"{name}-{metric}-{order}.zip", lambda: made)
