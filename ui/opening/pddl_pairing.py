"""Pair a PDDL domain with its problem, which may be uploaded together or one after the other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from planning_core import InputError, Pddl
from planning_core.domains import domain_name, pddl_part
from planning_core.files import File, decode

from ..session.workspace import Notice, Workspace, get_workspace

UNPAIRED_KEY = "unpaired-pddl"  # in the session state: a file that waits for the other part
SNIFF_BYTES = 200_000  # from the start of a file, by which it is recognised as PDDL


def pair_pddl(workspace: Workspace[Any], files: Sequence[File]) -> Sequence[File]:
    """Return the files to open: a lone domain or problem with its other part, and others as they are.

    The other part is the one uploaded just before, or else the PDDL page's, and must name the same
    domain. If there is none, the file is kept for the next upload and nothing is returned.
    """
    if len(files) != 1:
        return files
    file = files[0]
    part = _part_of(file)
    if not part:
        return files
    other_part = "problem" if part == "domain" else "domain"
    text_on_page = getattr(get_workspace("pddl").scenario, other_part)
    candidates = [
        st.session_state.pop(UNPAIRED_KEY, None),
        File(f"the {other_part} on this page", text_on_page.encode()),
    ]
    for candidate in candidates:
        if candidate and _part_of(candidate) == other_part and _domain_of(candidate) == _domain_of(file):
            return [candidate, file]
    st.session_state[UNPAIRED_KEY] = file
    workspace.notice = Notice("info", f"{file.name} is a {part}", (f"Now open its {other_part}.",))
    return []


def with_domain_first(task: Pddl) -> Pddl:
    """Return the task with its two texts swapped, if the problem was given as the domain."""
    if pddl_part(task.domain) != "problem":
        return task
    return replace(task, domain=task.problem, problem=task.domain, names=task.names[::-1])


def _part_of(file: File) -> str | None:
    """Return "domain" or "problem", or None for a file that is not PDDL."""
    try:
        text = decode(File(file.name, file.data[:SNIFF_BYTES]))
    except InputError:
        return None
    if text.lstrip().startswith("{"):  # a scenario file, which may have PDDL inside it
        return None
    return pddl_part(text)


def _domain_of(file: File) -> str | None:
    return domain_name(decode(file))
