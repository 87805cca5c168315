"""What users bring, grouped by what is read."""

from .loading import load, read
from .raw.text import File, checked, decode, read_file
from .stored.links import MAX_LINK, pack, unpack
from .stored.scenario import AnyScenario, from_json, kind_of, to_json
from .tables.amounts import read_amounts

__all__ = [
    "MAX_LINK",
    "AnyScenario",
    "File",
    "checked",
    "decode",
    "from_json",
    "kind_of",
    "load",
    "pack",
    "read",
    "read_amounts",
    "read_file",
    "to_json",
    "unpack",
]
