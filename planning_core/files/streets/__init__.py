"""Street files: OpenStreetMap, GraphML, edge tables and traffic.

Every command asks here whether a file holds streets, so the readers are imported only once it does.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..raw.text import File
from ..tables.table import Table

if TYPE_CHECKING:
    from ...domains.streets import Streets

ENDINGS = tuple(f".{kind}{packed}" for kind in ("osm", "graphml") for packed in ("", ".gz", ".bz2", ".xz"))


def is_street_file(name: str, head: bytes) -> bool:
    """By its name, or by how it begins."""
    if name.lower().endswith((*ENDINGS, ".pbf")) or head[4:15] == b"\n\tOSMHeader":
        return True
    if head.startswith((b"\x1f\x8b", b"BZh", b"\xfd7zXZ")):
        from .compression import peek

        if (head := peek(head)) == b"":  # bzip2 gives nothing until it has a whole block
            return ".osm" in name.lower()
    text = head[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if text.startswith(b"{"):
        return b'"generator"' in text and re.search(rb'"elements"\s*:\s*\[', text) is not None
    return text.startswith(b"<") and re.search(rb"<(osm|(\w+:)?graphml)[\s>]", text) is not None


def is_edge_table(rows: Iterable[Sequence[object]]) -> bool:
    """Whether one of a table's first rows is the header of a list of edges."""
    from .edge_headings import is_edge_header

    return any(map(is_edge_header, rows))


def read_streets(file: File, start: Any = None, goal: Any = None, traffic: File | None = None) -> "Streets":
    from . import compression, graphml, osm

    data = compression.unpack(file.data)
    if compression.is_pbf(data):
        network, notes = osm.read_osm(data, "pbf")
    else:
        from .xml_parsing import as_utf8, root_of

        data, assumed = as_utf8(File(file.name, data))
        if data[:100].lstrip().startswith(b"{"):
            from .osm_json import as_xml

            data = as_xml(data.decode())
        is_graphml = root_of(data) == "graphml"
        network, notes = graphml.read_graphml(data) if is_graphml else osm.read_osm(data, "osm")
        notes += assumed
    return _trip(network, notes, start, goal, traffic)


def read_edges(table: Table, start: Any = None, goal: Any = None, traffic: File | None = None) -> "Streets":
    from .edge_table import read_edge_table

    return _trip(*read_edge_table(table), start, goal, traffic)


def with_options(
    streets: "Streets", start: Any = None, goal: Any = None, traffic: File | None = None
) -> "Streets":
    """A stored trip, with what the options change."""
    network, notes = _with_traffic(streets.network, streets.notes, traffic)
    start, goal = streets.start if start is None else start, streets.goal if goal is None else goal
    return replace(streets, network=network, notes=notes, start=start, goal=goal)


def _trip(network: Any, notes: tuple[str, ...], start: Any, goal: Any, traffic: File | None) -> "Streets":
    from ...domains.streets import Streets

    network, notes = _with_traffic(network, notes, traffic)
    return Streets(network, start, goal, notes=notes)


def _with_traffic(network: Any, notes: tuple[str, ...], traffic: File | None) -> tuple[Any, tuple[str, ...]]:
    if traffic is None:
        return network, notes
    from .traffic_file import apply_traffic

    network, more = apply_traffic(network, traffic)
    return network, (*notes, *more)
