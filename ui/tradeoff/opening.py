"""The Open menu: uploads, and templates for them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from planning_core.domains import MAX_TEXT
from planning_core.files import AnyScenario, File, checked, kind_of

from ..frame import go_to
from ..session.workspace import Notice, Workspace, workspace
from ..widgets import close_menu, download, is_open, menu


def open_menu(
    work: Workspace[Any],
    label: str,
    take: Callable[[Sequence[File]], None],
    templates: Mapping[str, str],
    several: bool = False,
) -> None:
    """Files are told apart by their content, so any name is let through."""
    key = f"upload-{st.session_state.get('uploads', 0)}"

    def on_upload() -> None:
        given = st.session_state[key]
        if uploads := given if several else [given] * bool(given):
            st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1  # empties the uploader
            close_menu("Open")
            with work.guard("The file could not be opened, and your work is unchanged"):
                take([checked(upload.name, upload.getvalue()) for upload in uploads])

    with menu("Open", "folder_open"):
        if is_open("Open"):
            with st.container(width=380, gap="xsmall"):
                st.file_uploader(label, accept_multiple_files=several, key=key, on_change=on_upload)
                for name, text in templates.items():
                    download(f"Template: {name}", name, text.__str__)


def adopt(work: Workspace[Any], scenario: AnyScenario, name: str, summary: str = "") -> None:
    """Show what was read and what was assumed. A scenario of another kind opens on its own page."""
    target = workspace(kind_of(scenario))
    target.open(scenario if scenario.title else replace(scenario, title=PurePath(name).stem[:MAX_TEXT]))
    target.notice = Notice("info", f"Opened {name}", (" ".join([summary, *scenario.notes]).strip(),))
    if target is not work:
        go_to(target.kind)
