"""The Open menu: the uploader, and templates of the files that it takes."""

from functools import partial
from typing import Any

import streamlit as st
from streamlit.typing import UploadedFile

from planning_core import Pddl
from planning_core.domains import MONTH_NAMES
from planning_core.files import checked

from ..messages import notes
from ..presets import first_preset, presets
from ..session.workspace import Workspace
from ..streamlit_internals import release_uploads
from ..widgets import close_menu, download, is_open, menu
from .dialog import preview_dialog
from .pending_upload import PENDING_KEY
from .remembered import correction_memory
from .uploads import open_uploads

LABELS = {
    "navigation": "A grid (CSV, Excel, text, NumPy, raster, Moving AI map) or a scenario (JSON)",
    "savings": "One or more budgets or bank statements (CSV, Excel, OFX), or a scenario (JSON)",
    "pddl": "A domain and a problem (PDDL), together or in turn, or a scenario (JSON)",
    "streets": "Streets (OpenStreetMap, GraphML, an edge table), traffic speeds (CSV) or a scenario (JSON)",
}
HINTS = {
    "savings": "You see what was read before anything changes. "
    "No transaction is kept, unless you make it a bill.",
    "streets": "For your own town: on openstreetmap.org, zoom to it and choose Export. If the area is too "
    "large, use the Overpass API link there. Traffic is from_node,to_node,km/h on each line.",
}

# The templates.
GRID = "S,1,2,4,2,1\n1,#,3,4,#,1\n1,#,2,2,#,1\n2,2,2,2,2,G\n"
BUDGET = "Month,Income,Rent,Groceries,Other expenses\n" + "".join(
    f"{month} 2027,3000,1200,600,{900 if month == 'Dec' else 600}\n" for month in MONTH_NAMES
)
EDGES = "from,to,length (m),speed (km/h)\nMill,Church,400,30\nChurch,Farm,900,70\nMill,Farm,1100,50\n"


def open_menu(workspace: Workspace[Any]) -> None:
    """Draw the Open menu, and the preview dialog if an upload needs it."""
    with menu("Open", "folder_open"):
        if is_open("Open"):
            with st.container(width=380, gap="xsmall"):
                _uploader(workspace)
                if workspace.kind in HINTS:
                    notes([HINTS[workspace.kind]])
                for name, text in _templates(workspace.kind).items():
                    download(f"Template: {name}", name, partial(str, text))
    correction_memory().sync(is_needed=is_open("Open") or PENDING_KEY in st.session_state)
    preview_dialog(workspace)


def _uploader(workspace: Workspace[Any]) -> None:
    # The key changes after each upload, which empties the uploader.
    key = f"upload-{st.session_state.get('uploads', 0)}"
    # No file types are listed, because files are told apart by their content.
    on_upload = partial(_on_upload, workspace, key)
    st.file_uploader(LABELS[workspace.kind], accept_multiple_files=True, key=key, on_change=on_upload)


def _templates(kind: str) -> dict[str, str]:
    """Return the text of a page's example files, by file name."""
    if kind == "navigation":
        return {"grid.csv": GRID}
    if kind == "savings":
        return {"budget.csv": BUDGET}
    if kind == "pddl":
        example = presets(kind)[first_preset(kind)]
        assert isinstance(example, Pddl)
        return {"domain.pddl": example.domain, "problem.pddl": example.problem}
    return {"edges.csv": EDGES}


def _on_upload(workspace: Workspace[Any], key: str) -> None:
    # A rerun may interrupt this callback and call it again. So the files are released last, and those
    # that have been released already are skipped.
    uploads = [upload for upload in st.session_state[key] if isinstance(upload, UploadedFile)]
    if not uploads:
        return
    with workspace.reporting_errors("The file could not be opened, and your work is unchanged"):
        open_uploads(workspace, [checked(upload.name, upload.getvalue()) for upload in uploads])
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
    close_menu("Open")
    release_uploads(uploads)
