"""Reading the app's own HTML, CSS and JavaScript files."""

from pathlib import Path

from planning_core.reports.markup import stylesheet

from .streamlit_internals import expand_selectors

HERE = Path(__file__).parent
CONTENT_CSS = "content.css"  # shared with the reports, and therefore kept beside them


def asset(*names: str) -> str:
    """Return the joined text of files, each named by its path under ui/ or as `CONTENT_CSS`."""
    return "\n".join(
        stylesheet(name) if name == CONTENT_CSS else (HERE / name).read_text("utf-8") for name in names
    )


def style_element(*names: str, extra_css: str = "") -> str:
    """Return a <style> element of CSS files, with their `:--name` selectors expanded."""
    return f"<style>{expand_selectors(asset(*names))}{extra_css}</style>"
