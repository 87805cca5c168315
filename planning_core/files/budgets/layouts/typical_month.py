"""One typical month: a list of categories and their amounts, with no dates."""

from ...tables.row_storage import Rows
from ..mapping.frame import Frame


def detect_typical_month(rows: Rows) -> Frame | None:
    """Return a frame with one record, and a series for each amount."""
    return None
