"""Pasting and uploading PDDL."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from planning_core import Pddl
from planning_core.domains import PDDL_STEADY, check_syntax, domain_name, pddl_part
from planning_core.files import File, decode, read

from ..messages import notes
from ..presets import presets
from ..session.workspace import Notice, Workspace
from ..tradeoff.opening import adopt, open_menu
from ..widgets import listing, showing

MAX_EDITABLE = 300_000  # characters that a browser's text area still handles well
STEADY_NAMES = {"cost": "Steady costs", "action": "Fewest kinds of action"}


def editor(work: Workspace[Pddl], part: str) -> None:
    text = getattr(work.scenario, part)
    if len(text) > MAX_EDITABLE:
        notes([f"The {part} is too long to edit here: {len(text):,} characters."])
        return
    names = "The domain", "The problem"
    pasted = showing(part, text, lambda new: work.edit(**{part: new, "names": names}))
    st.text_area(part.title(), height=470, label_visibility="collapsed", **pasted)
    notes([f"Paste or edit the {part}. It is solved when you click outside, or press Ctrl+Enter."])


def steady_picker(work: Workspace[Pddl]) -> None:
    st.selectbox(
        "Keep steady",
        format_func=STEADY_NAMES.__getitem__,
        label_visibility="collapsed",
        width=200,
        **listing("steady-pddl", PDDL_STEADY, work.scenario.steady, lambda steady: work.edit(steady=steady)),
    )


def settle_metric(work: Workspace[Pddl]) -> bool:
    """Names can be told apart but not subtracted. Returns whether that leaves only one metric."""
    if by_name := work.scenario.steady == "action":
        work.metric = "count"
    return by_name


def open_pddl(work: Workspace[Pddl]) -> None:
    def take(files: Sequence[File]) -> None:
        if len(files) == 1 and (part := pddl_part(decode(files[0]))):
            files = _with_partner(work, files[0], part)
        if files:
            scenario = read(files)
            if isinstance(scenario, Pddl):
                scenario = _in_order(scenario)
                check_syntax(scenario)
            adopt(work, scenario, files[-1].name, f"With {files[0].name}." if files[1:] else "")

    example = next(iter(presets("pddl").values()))
    assert isinstance(example, Pddl)
    label = "A domain and a problem (PDDL), together or in turn, or a scenario (JSON)"
    open_menu(
        work, label, take, {"domain.pddl": example.domain, "problem.pddl": example.problem}, several=True
    )


def _with_partner(work: Workspace[Pddl], file: File, part: str) -> list[File]:
    """The file's other half: one uploaded just before, or the one on the page if it is for this domain."""
    other = "problem" if part == "domain" else "domain"
    on_page = File(f"the {other} on this page", getattr(work.scenario, other).encode())
    for partner in st.session_state.pop("half-task", None), on_page:
        text = decode(partner) if partner and partner.data.strip() else ""
        if pddl_part(text) == other and domain_name(text) == domain_name(decode(file)):
            return [partner, file]
    st.session_state["half-task"] = file
    work.notice = Notice("info", f"{file.name} is a {part}", (f"Now open its {other}.",))
    return []


def _in_order(task: Pddl) -> Pddl:
    if pddl_part(task.domain) != "problem":
        return task
    return replace(task, domain=task.problem, problem=task.domain, names=task.names[::-1])
