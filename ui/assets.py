"""The app's own HTML, CSS and JavaScript files."""

from pathlib import Path

from planning_core.reports.markup import stylesheet

HERE = Path(__file__).parent
CONTENT_CSS = "content.css"  # shared with the reports, and therefore kept beside them


def asset(*names: str) -> str:
    """Return the joined text of files, each named by its path under ui/ or as `CONTENT_CSS`."""
    return "\n".join(
        stylesheet(name) if name == CONTENT_CSS else (HERE / name).read_text("utf-8") for name in names
    )
