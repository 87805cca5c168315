"""The objects of an OpenStreetMap file that matter to a drive, as lines of text.

Handing each node of each way to Python costs more than all the rest of opening a file. So osmium
filters and locates them in C++ and writes them in its line format, OPL, which is read in bulk.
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

from ...domains.streets.maps.geometry import DEGREE
from ...domains.streets.maps.osm_tags import TURN_KEYS, USUAL_SPEED
from ...model.task import Flags, Ints
from .xml_parsing import damaged

SCENERY = {("waterway", "river"): "river", ("natural", "coastline"): "coast"}
FORMAT = "opl,add_metadata=false,locations_on_ways=true"
ESCAPE = re.compile("%([0-9a-f]+)%")
WORDS = {"n": 4, "w": 3, "r": 3}
NOWHERE = 999  # degrees
AS_SPACES = str.maketrans("xy", "  ", "nN")


class Located(NamedTuple):
    """By node of each way in turn."""

    nodes: Ints
    lat: Ints
    lon: Ints
    known: Flags


class Extract:
    """Each line is split into its words: the id, the tags, and the position, nodes or members."""

    def __init__(self, data: bytes, kind: str) -> None:
        self._data, self._kind = data, kind
        self._index = osmium.index.create_map("flex_mem")
        self._locator = osmium.NodeLocationsForWays(self._index)
        self._locator.ignore_errors()
        self.lines: dict[str, dict[str, tuple[str, ...]]] = {"n": {}, "w": {}, "r": {}}
        for line in self._as_text().split("\n")[:-1]:
            words = tuple(line.split(" "))
            if len(words) != WORDS.get(line[:1]):
                raise damaged("a tag holds bytes that are not text")
            self.lines[line[0]][words[0]] = words  # Overpass may send an object twice

    def locate(self, lists: list[str]) -> Located:
        """The nodes of some ways, whose lists are not empty."""
        text = ",".join(lists).replace("xy", f"x{NOWHERE}y{NOWHERE}").translate(AS_SPACES)
        row = np.dtype([("id", np.int64), ("lon", float), ("lat", float)])
        rows = np.loadtxt(text.split(","), row, ndmin=1) if text else np.zeros(0, row)
        missing = np.flatnonzero(rows["lat"] == NOWHERE)
        if len(missing):
            found = self._find(set(rows["id"][missing].tolist()))
            spots = [found.get(node, (NOWHERE, NOWHERE)) for node in rows["id"][missing].tolist()]
            rows["lat"][missing], rows["lon"][missing] = np.array(spots).T
        lat, lon = (np.rint(rows[axis] * DEGREE).astype(np.int64) for axis in ("lat", "lon"))
        return Located(rows["id"].copy(), lat, lon, rows["lat"] != NOWHERE)

    def _as_text(self) -> str:
        ways = TagFilter(*(("highway", kind) for kind in USUAL_SPEED), *SCENERY)
        relations = KeyFilter(*TURN_KEYS, *(f"{key}:conditional" for key in TURN_KEYS))
        nodes = KeyFilter("barrier", "name")
        ways.enable_for(osmium.osm.WAY)
        nodes.enable_for(osmium.osm.NODE)
        relations.enable_for(osmium.osm.RELATION)
        filters = ways, self._locator, nodes, relations  # the locator sees every node, and only these ways
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "streets.opl")
            try:
                with _writing(path) as writer:
                    osmium.apply(FileBuffer(self._data, self._kind), *filters, writer)
            except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
                raise damaged(str(error)) from None
            return path.read_text("utf-8", "replace")

    def _find(self, nodes: set[int]) -> dict[int, tuple[float, float]]:
        """Nodes that came after their ways, have negative ids, or are given only inside the ways."""
        osmium.apply(FileBuffer(b"w1 Nn1\n", "opl"), self._locator)  # meeting a way makes it sort its index
        found: dict[int, Any] = {}
        for node in nodes:
            try:
                found[node] = self._index.get(node) if node >= 0 else None
            except KeyError:
                continue
        if min(nodes) < 0:
            for item in osmium.FileProcessor(FileBuffer(self._data, self._kind), osmium.osm.NODE):
                if item.id < 0:
                    found[item.id] = item.location  # type: ignore[union-attr]
        if self._kind == "osm" and re.search(rb"<nd\s[^>]*\blat=", self._data):
            for item in osmium.FileProcessor(FileBuffer(self._data, self._kind), osmium.osm.WAY):
                found.update((n.ref, n.location) for n in item.nodes if n.location.valid())  # type: ignore[union-attr]
        return {node: (spot.lat, spot.lon) for node, spot in found.items() if spot and spot.valid()}


@contextmanager
def _writing(path: Path) -> Iterator[osmium.SimpleWriter]:
    writer = osmium.SimpleWriter(osmium.io.File(str(path), FORMAT))
    try:
        yield writer
    finally:
        try:
            writer.close()
        except Exception:
            # Freeing a writer that has failed, as on a name that is not UTF-8, aborts the whole process.
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(writer))
            raise


def tags_of(word: str) -> dict[str, str]:
    """A line's word for its tags.

    >>> tags_of("Tname=High%20%Street,oneway=yes")
    {'name': 'High Street', 'oneway': 'yes'}
    """
    return {key: unescaped(value) for key, _, value in (tag.partition("=") for tag in word[1:].split(","))}


def unescaped(value: str) -> str:
    return ESCAPE.sub(lambda code: chr(min(int(code[1], 16), 0x10FFFF)), value) if "%" in value else value
