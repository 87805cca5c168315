"""Read users' files into scenarios, and write scenario files and share links.

`loading.py` has the entry points, and `dispatch.py` picks the reader: `stored/`, `grids/`, `budgets/` or
`streets/`. Those build on `raw/` for bytes and text, and on `tables/` for rows and numbers.
"""

from .budgets.bill_lists import BillCells, in_date_order, is_ambiguous_date, read_bill_list
from .budgets.goal_text import read_bill, read_money, read_month, read_repeat
from .loading import checked, load, read, trip_with_traffic
from .previews import Part, Preview, TablePreview, UnusualAmount, preview
from .raw.text import File, decode, read_file
from .stored.scenario import AnyScenario, from_json, kind_of, to_json
from .stored.share_links import MAX_LINK, pack, unpack
from .tables.amounts import read_amounts
from .tables.questions import Reply
from .tables.table import column_letters

__all__ = [
    "MAX_LINK",
    "AnyScenario",
    "BillCells",
    "File",
    "Part",
    "Preview",
    "Reply",
    "TablePreview",
    "UnusualAmount",
    "checked",
    "column_letters",
    "decode",
    "from_json",
    "in_date_order",
    "is_ambiguous_date",
    "kind_of",
    "load",
    "pack",
    "preview",
    "read",
    "read_amounts",
    "read_bill",
    "read_bill_list",
    "read_file",
    "read_money",
    "read_month",
    "read_repeat",
    "to_json",
    "trip_with_traffic",
    "unpack",
]
