"""The app's widgets and session state: the code that needs Streamlit or a server."""

from planning_core.import_aliases import register_aliases

# Release 7ba5e29 told authors of new pages to import these two, which have since moved into the core.
register_aliases(
    {"ui.markup": "planning_core.reports.markup", "ui.tradeoff.words": "planning_core.reports.wording"}
)
