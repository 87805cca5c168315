"""The app's widgets and session state: the code that needs Streamlit or a server."""

from planning_core.import_aliases import register_aliases

# From release 7ba5e29's instructions for adding a page.
register_aliases(
    {"ui.markup": "planning_core.reports.markup", "ui.tradeoff.words": "planning_core.reports.wording"}
)
