"""The Open menu: uploads, and templates for them."""

from functools import partial
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from planning_core import Pddl
from planning_core.domains import MONTH_NAMES
from planning_core.files import checked

from ..messages import notes
from ..presets import presets
from ..session.workspace import Workspace
from ..widgets import close_menu, download, is_open, menu
from .dialog import review
from .uploads import take

LABELS = {
    "navigation": "A grid (CSV, Excel, text, NumPy, raster, Moving AI map) or a scenario (JSON)",
    "savings": "A budget or a bank statement (CSV, Excel, OFX), or a scenario (JSON)",
    "pddl": "A domain and a problem (PDDL), together or in turn, or a scenario (JSON)",
    "streets": "Streets (OpenStreetMap, GraphML, an edge table), traffic speeds (CSV) or a scenario (JSON)",
}
HINTS = {
    "savings": "You see what was read before anything changes. Only the monthly figures are kept.",
    "streets": "For your own town: on openstreetmap.org, zoom to it and choose Export. If the area is too "
    "large, use the Overpass API link there. Traffic is from_node,to_node,km/h on each line.",
}
GRID = "S,1,2,4,2,1\n1,#,3,4,#,1\n1,#,2,2,#,1\n2,2,2,2,2,G\n"
BUDGET = "Month,Income,Rent,Groceries,Other expenses\n" + "".join(
    f"{month} 2027,3000,1200,600,{900 if month == 'Dec' else 600}\n" for month in MONTH_NAMES
)
EDGES = "from,to,length (m),speed (km/h)\nMill,Church,400,30\nChurch,Farm,900,70\nMill,Farm,1100,50\n"


def open_menu(work: Workspace[Any]) -> None:
    """Files are told apart by their content, so any name is let through."""
    key = f"upload-{st.session_state.get('uploads', 0)}"
    with menu("Open", "folder_open"):
        if is_open("Open"):
            with st.container(width=380, gap="xsmall"):
                on_upload = partial(_on_upload, work, key)
                st.file_uploader(LABELS[work.kind], accept_multiple_files=True, key=key, on_change=on_upload)
                if work.kind in HINTS:
                    notes([HINTS[work.kind]])
                for name, text in _templates(work.kind).items():
                    download(f"Template: {name}", name, text.__str__)
    review(work)


def _templates(kind: str) -> dict[str, str]:
    if kind == "pddl":
        example = next(iter(presets(kind).values()))
        assert isinstance(example, Pddl)
        return {"domain.pddl": example.domain, "problem.pddl": example.problem}
    return {"navigation": {"grid.csv": GRID}, "savings": {"budget.csv": BUDGET}}.get(
        kind, {"edges.csv": EDGES}
    )


def _on_upload(work: Workspace[Any], key: str) -> None:
    """A rerun may interrupt this and call it again, so the files go last, and may be gone already."""
    if not (uploads := [each for each in st.session_state[key] if isinstance(each, UploadedFile)]):
        return
    with work.guard("The file could not be opened, and your work is unchanged"):
        take(work, [checked(upload.name, upload.getvalue()) for upload in uploads])
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1  # empties the uploader
    close_menu("Open")
    _forget(uploads)


def _forget(uploads: list[UploadedFile]) -> None:
    """Streamlit would hold them until the session ends."""
    context = get_script_run_ctx()
    if context and (remove := getattr(context.uploaded_file_mgr, "remove_file", None)):
        for upload in uploads:
            remove(context.session_id, upload.file_id)
