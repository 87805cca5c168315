"""Read users' files into scenarios, and write scenario files and share links.

`loading.py` has the entry points, and `dispatch.py` picks the reader: `stored/`, `grids/`, `budgets/` or
`streets/`. Those build on `raw/` for bytes and text, and on `tables/` for rows and numbers.
"""

from .loading import checked, load, read, under_traffic
from .previews import Part, Preview, preview
from .raw.text import File, decode, read_file
from .stored.scenario import AnyScenario, from_json, kind_of, to_json
from .stored.share_links import MAX_LINK, pack, unpack
from .tables.amounts import read_amounts
from .tables.questions import Reply
from .tables.table import letters

__all__ = [
    "MAX_LINK",
    "AnyScenario",
    "File",
    "Part",
    "Preview",
    "Reply",
    "checked",
    "decode",
    "from_json",
    "kind_of",
    "letters",
    "load",
    "pack",
    "preview",
    "read",
    "read_amounts",
    "read_file",
    "to_json",
    "under_traffic",
    "unpack",
]
