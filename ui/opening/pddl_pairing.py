"""A PDDL task's two files, which may be opened together or in turn."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from planning_core import InputError, Pddl
from planning_core.domains import domain_name, pddl_part
from planning_core.files import File, decode

from ..session.workspace import Notice, Workspace, workspace


def with_partner(work: Workspace[Any], files: Sequence[File]) -> Sequence[File]:
    """Half a task gets its other half: one uploaded just before, or the PDDL page's if it is for this domain.

    Without one it waits, and there is nothing to open yet. Other files come back as they are.
    """
    if len(files) != 1 or not (part := _part(file := files[0])):
        return files
    other = "problem" if part == "domain" else "domain"
    on_page = File(f"the {other} on this page", getattr(workspace("pddl").scenario, other).encode())
    for partner in st.session_state.pop("half-task", None), on_page:
        if partner and _part(partner) == other and domain_name(decode(partner)) == domain_name(decode(file)):
            return [partner, file]
    st.session_state["half-task"] = file
    work.notice = Notice("info", f"{file.name} is a {part}", (f"Now open its {other}.",))
    return []


def _part(file: File) -> str | None:
    try:
        text = decode(File(file.name, file.data[:200_000]))
    except InputError:
        return None
    return None if text.lstrip().startswith("{") else pddl_part(text)  # a scenario file has PDDL inside it


def in_order(task: Pddl) -> Pddl:
    if pddl_part(task.domain) != "problem":
        return task
    return replace(task, domain=task.problem, problem=task.domain, names=task.names[::-1])
