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
    from ...domains.streets import StreetMap, Streets

ENDINGS = tuple(f".{kind}{packed}" for kind in ("osm", "graphml") for packed in ("", ".gz", ".bz2", ".xz"))
COMPRESSED = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ")  # how gzip, bzip2 and xz begin
PBF_HEADER = b"\n\tOSMHeader"  # follows the four bytes that give the size of a PBF file's first header
BYTE_ORDER_MARKS = b"\xef\xbb\xbf\xff\xfe"


def is_street_file(name: str, head: bytes) -> bool:
    """Return whether a file is OpenStreetMap data or GraphML, judging by its name or its first bytes."""
    if name.lower().endswith((*ENDINGS, ".pbf")) or head.startswith(PBF_HEADER, 4):
        return True
    if head.startswith(COMPRESSED):
        from .compression import peek

        head = peek(head)
        if not head:  # bzip2 gives nothing until it has a whole block
            return ".osm" in name.lower()
    # Without its zero bytes, markup in UTF-16 reads as ASCII.
    text = head[:4096].replace(b"\0", b"").lstrip(BYTE_ORDER_MARKS + b" \t\r\n")
    if text.startswith(b"{"):
        return b'"generator"' in text and re.search(rb'"elements"\s*:\s*\[', text) is not None
    return text.startswith(b"<") and re.search(rb"<(osm|(\w+:)?graphml)[\s>]", text) is not None


def is_edge_table(rows: Iterable[Sequence[object]]) -> bool:
    """Return whether one of these rows, the first of a table, is the header of a list of edges."""
    from .edge_headings import is_edge_header

    return any(map(is_edge_header, rows))


def read_streets(file: File, **options: Any) -> "Streets":
    """Read an OpenStreetMap or GraphML file, compressed or not, and return a trip on its network.

    The options are those of `with_options`.
    """
    return _trip(*_read_network(file), **options)


def read_edges(table: Table, **options: Any) -> "Streets":
    """Read a table of edges, and return a trip on its network."""
    from .edge_table import read_edge_table

    return _trip(*read_edge_table(table), **options)


def with_options(streets: "Streets", traffic: File | None = None, **fields: Any) -> "Streets":
    """Return a copy of a trip with any traffic, and with the given `start`, `goal` or `junctions`."""
    network, notes = _with_traffic(streets.network, streets.notes, traffic)
    return replace(streets, network=network, notes=notes, **fields)


def _read_network(file: File) -> tuple["StreetMap", tuple[str, ...]]:
    from . import compression, graphml, osm
    from .xml_parsing import as_utf8, root_element

    data = compression.decompress(file.data)
    if compression.is_pbf(data):
        return osm.read_osm(data, "pbf")
    data, encoding_notes = as_utf8(File(file.name, data))
    if data[:100].lstrip().startswith(b"{"):
        from .osm_json import json_to_xml

        data = json_to_xml(data.decode())
    if root_element(data) == "graphml":
        network, notes = graphml.read_graphml(data)
    else:
        network, notes = osm.read_osm(data, "osm")
    return network, (*notes, *encoding_notes)


def _trip(
    network: "StreetMap", notes: tuple[str, ...], traffic: File | None = None, **fields: Any
) -> "Streets":
    from ...domains.streets import Streets

    network, notes = _with_traffic(network, notes, traffic)
    return Streets(network, notes=notes, **fields)


def _with_traffic(
    network: "StreetMap", notes: tuple[str, ...], traffic: File | None
) -> tuple["StreetMap", tuple[str, ...]]:
    if traffic is None:
        return network, notes
    from .traffic_file import apply_traffic

    network, traffic_notes = apply_traffic(network, traffic)
    return network, (*notes, *traffic_notes)
