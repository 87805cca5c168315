"""Extract the objects of an OpenStreetMap file that matter to a drive, as lines of text.

Handing each node of each way to Python costs more than all the rest of opening a file. So osmium
filters and locates them in C++ and writes them in its line format, OPL, which is read in bulk:

    n3 Tbarrier=bollard x8.533 y47.31
    w2 Thighway=primary,name=Main%20%Road Nn2x8.523y47.31,n3x8.533y47.31,n98xy
    r1 Ttype=restriction,restriction=no_left_turn Mw1@from,n2@via,w2@to

Each field begins with a letter that says what it is. Spaces, commas and the like in a tag are escaped as
`%hex%`, so lines can be split at them. A bare `xy` marks a node that osmium could not locate.
"""

import ctypes
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import osmium
from osmium.filter import KeyFilter, TagFilter
from osmium.io import FileBuffer

from ...domains.streets.maps.geometry import to_fixed_point
from ...domains.streets.maps.osm_tags import NODE_KEYS, RELATION_KEYS, WAY_TAGS
from ...model.task import Flags, Ints
from .xml_parsing import damage_error

SCENERY = {("waterway", "river"): "river", ("natural", "coastline"): "coast"}  # its kind, by a way's tag
FORMAT = "opl,add_metadata=false,locations_on_ways=true"
ESCAPE = re.compile("%([0-9a-f]+)%")
MAX_CODE_POINT = 0x10FFFF
FIELD_COUNTS = {"n": 4, "w": 3, "r": 3}
NOWHERE = 999  # degrees; marks a node without a position
NODE_TO_NUMBERS = str.maketrans("xy", "  ", "nN")  # turns "n2x8.5y47.3" into "2 8.5 47.3"

Lines = dict[str, tuple[str, ...]]  # each line's fields, by its first field


class WayNodes(NamedTuple):
    """The nodes that some ways list, way after way, as columns."""

    ids: Ints
    lat: Ints  # fixed-point degrees
    lon: Ints
    known: Flags  # False where the file does not give the node's position

    def part(self, start: int, stop: int) -> "WayNodes":
        """Return the same slice of every column."""
        rows = slice(start, stop)
        return WayNodes(self.ids[rows], self.lat[rows], self.lon[rows], self.known[rows])


class Extract:
    """A file's roads, rivers, coasts, tagged nodes and turn restrictions, as split OPL lines."""

    def __init__(self, data: bytes, file_format: str) -> None:
        self._data = data
        self._format = file_format
        self._index = osmium.index.create_map("flex_mem")
        self._locator = osmium.NodeLocationsForWays(self._index)
        self._locator.ignore_errors()  # a way may leave the extract
        self.nodes: Lines = {}
        self.ways: Lines = {}
        self.relations: Lines = {}
        self._lines_by_letter = {"n": self.nodes, "w": self.ways, "r": self.relations}
        for line in self._to_opl().split("\n")[:-1]:
            fields = tuple(line.split(" "))
            if len(fields) != FIELD_COUNTS.get(line[:1]):
                raise damage_error("a tag holds bytes that are not text")
            self._lines_by_letter[line[0]][fields[0]] = fields  # Overpass may send an object twice

    def discard(self, element: str, element_id: str) -> None:
        """Remove a "node", a "way" or a "relation", if it was extracted."""
        letter = element[0]
        self._lines_by_letter[letter].pop(f"{letter}{element_id}", None)

    def locate(self, node_fields: list[str]) -> WayNodes:
        """Parse the `N` fields of some ways, none of them empty, into ids and positions."""
        text = ",".join(node_fields).replace("xy", f"x{NOWHERE}y{NOWHERE}").translate(NODE_TO_NUMBERS)
        row_type = np.dtype([("id", np.int64), ("lon", float), ("lat", float)])
        rows = np.loadtxt(text.split(","), row_type, ndmin=1) if text else np.zeros(0, row_type)
        missing = np.flatnonzero(rows["lat"] == NOWHERE)
        if len(missing):
            missing_ids = rows["id"][missing].tolist()
            found = self._find_positions(set(missing_ids))
            positions = [found.get(node, (NOWHERE, NOWHERE)) for node in missing_ids]
            rows["lat"][missing], rows["lon"][missing] = np.array(positions).T
        lat, lon = to_fixed_point(rows["lat"]), to_fixed_point(rows["lon"])
        return WayNodes(rows["id"].copy(), lat, lon, known=rows["lat"] != NOWHERE)

    def _to_opl(self) -> str:
        """Run osmium over the file. It keeps only the objects that `osm_tags.py` lists, and those to show."""
        ways = TagFilter(*WAY_TAGS, *SCENERY)
        ways.enable_for(osmium.osm.WAY)
        nodes = KeyFilter(*NODE_KEYS, "name")
        nodes.enable_for(osmium.osm.NODE)
        relations = KeyFilter(*RELATION_KEYS)
        relations.enable_for(osmium.osm.RELATION)
        handlers = ways, self._locator, nodes, relations  # the locator sees every node, but only these ways
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "streets.opl")
            try:
                with _opl_writer(path) as writer:
                    osmium.apply(FileBuffer(self._data, self._format), *handlers, writer)
            except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
                raise damage_error(str(error)) from None
            return path.read_text("utf-8", "replace")

    def _find_positions(self, ids: set[int]) -> dict[int, tuple[float, float]]:
        """Return the latitude and longitude of those nodes that the first pass missed but the file gives."""
        locations = self._indexed_locations(ids)
        if min(ids) < 0:
            locations |= self._negative_id_locations()
        if self._format == "osm" and re.search(rb"<nd\s[^>]*\blat=", self._data):
            locations |= self._inline_locations()
        return {node: (each.lat, each.lon) for node, each in locations.items() if each.valid()}

    def _indexed_locations(self, ids: set[int]) -> dict[int, Any]:
        """Find the nodes that came after their ways in the file."""
        osmium.apply(FileBuffer(b"w1 Nn1\n", "opl"), self._locator)  # meeting a way makes it sort its index
        locations = {}
        for node in ids:
            if node < 0:
                continue
            try:
                locations[node] = self._index.get(node)
            except KeyError:
                continue
        return locations

    def _negative_id_locations(self) -> dict[int, Any]:
        """Find the nodes with negative ids, which editors give to new nodes and the index cannot hold."""
        return {node.id: node.location for node in self._objects(osmium.osm.NODE) if node.id < 0}

    def _inline_locations(self) -> dict[int, Any]:
        """Find the positions that are written inside the ways, as by Overpass's `out geom`."""
        ways = self._objects(osmium.osm.WAY)
        return {node.ref: node.location for way in ways for node in way.nodes if node.location.valid()}

    def _objects(self, kind: Any) -> Iterator[Any]:
        return iter(osmium.FileProcessor(FileBuffer(self._data, self._format), kind))


@contextmanager
def _opl_writer(path: Path) -> Iterator[osmium.SimpleWriter]:
    writer = osmium.SimpleWriter(osmium.io.File(str(path), FORMAT))
    try:
        yield writer
    finally:
        try:
            writer.close()
        except Exception:
            # Freeing a writer that has failed, as on a name that is not UTF-8, aborts the whole process.
            # An extra reference leaks it instead.
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(writer))
            raise


def parse_tags(field: str) -> dict[str, str]:
    """Parse a line's `T` field.

    >>> parse_tags("Tname=High%20%Street,oneway=yes")
    {'name': 'High Street', 'oneway': 'yes'}
    """
    parts = (tag.partition("=") for tag in field[1:].split(","))
    return {key: unescape(value) for key, _, value in parts}


def unescape(value: str) -> str:
    """Replace OPL's `%hex%` escapes with their characters."""
    if "%" not in value:
        return value
    return ESCAPE.sub(lambda code: chr(min(int(code[1], 16), MAX_CODE_POINT)), value)
