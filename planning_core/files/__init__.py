"""What users bring, grouped by what is read."""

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
