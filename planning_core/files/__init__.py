"""What users bring, grouped by what is read."""

from .loading import load, read
from .raw.text import File, checked, decode, read_file
from .stored.links import MAX_LINK, pack, unpack
from .stored.scenario import AnyScenario, kind_of, to_json

__all__ = [
    "MAX_LINK",
    "AnyScenario",
    "File",
    "checked",
    "decode",
    "kind_of",
    "load",
    "pack",
    "read",
    "read_file",
    "to_json",
    "unpack",
]
