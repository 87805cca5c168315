"""A street network, which never changes and is shared by every trip on it.

A *segment* joins two neighbouring nodes. Its two directions are the *arcs* `2 * segment`, from
tail to head, and `2 * segment + 1`. All that is worked out from a network is cached on it.
"""

import hashlib
import json
import re
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from .features import Place, Scenery, Street
from .geometry import DEGREE, Floats, Position, great_circle, runs
from .packing import packed
from .speeds import SECOND, speed_level, time_taken

MAX_SEGMENTS = 1_000_000  # a bend in an edge's geometry counts as one
OPENSTREETMAP = "© OpenStreetMap contributors"


def _empty() -> Ints:
    return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class StreetMap:
    # By node. Nodes have numbers, ascending, or else labels.
    ids: Ints = field(default_factory=_empty)
    labels: tuple[str, ...] = ()
    lat: Ints
    lon: Ints
    frame: str = "earth"  # or "plane" if positions are only fit to draw, or "none" if there are none
    barriers: Ints = field(default_factory=_empty)  # the nodes that a car cannot pass
    # By segment.
    tail: Ints
    head: Ints
    street: Ints  # its place in `streets`
    length: Ints = field(default_factory=_empty)  # millimetres; else as the crow flies
    bends: Ints = field(default_factory=_empty)  # how many points lie between tail and head
    bend_lat: Ints = field(default_factory=_empty)
    bend_lon: Ints = field(default_factory=_empty)
    # By arc.
    speed: Ints  # 0 where a car may not drive
    guessed: Ints  # 1 where the speed comes from the kind of street
    time: Ints = field(default_factory=_empty)  # without it, length over speed
    ban_from: Ints = field(default_factory=_empty)  # with `ban_to`, arcs that may not follow each other
    ban_to: Ints = field(default_factory=_empty)

    timed: bool = True  # False for a plain weighted graph, whose `time` is both cost and level
    cost_unit: int = SECOND
    unit: str = "km/h"  # of its signs
    credit: str = ""
    streets: tuple[Street, ...]
    places: tuple[Place, ...] = ()
    scenery: tuple[Scenery, ...] = ()
    recipe: str = field(default="", init=False)  # makes a generated town again; a changed copy has none

    def __post_init__(self) -> None:
        check_size(len(self.tail) + len(self.bend_lat))
        for column in self._parts()[0].values():
            column.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, StreetMap) and self.digest == other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<StreetMap {self.digest} of {len(self.tail):,} segments>"

    def __getstate__(self) -> dict[str, Any]:
        """Without what is quicker to work out again than to send to another process."""
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def __deepcopy__(self, memo: object) -> "StreetMap":
        return self

    @cached_property
    def digest(self) -> str:
        columns, rest = self._parts()
        digest = hashlib.sha256(json.dumps([rest, list(map(len, columns.values()))]).encode())
        for column in columns.values():
            digest.update(column.astype("<i8").tobytes())
        return digest.hexdigest()[:32]

    @cached_property
    def stored(self) -> str:
        """The network as one word, for a scenario file."""
        return self.recipe or packed(*self._parts())

    def _parts(self) -> tuple[dict[str, Ints], dict[str, Any]]:
        parts = {part.name: getattr(self, part.name) for part in fields(self) if part.init}
        columns = {name: part for name, part in parts.items() if isinstance(part, np.ndarray)}
        return columns, {name: part for name, part in parts.items() if name not in columns}

    def node_id(self, node: int) -> str:
        return self.labels[node] if self.labels else str(self.ids.item(node))

    def node(self, name: str) -> int | None:
        """The index of the node with this id."""
        if self.labels:
            return self._by_label.get(name)
        if not re.fullmatch("-?[0-9]{1,18}", name):
            return None
        index = int(self.ids.searchsorted(int(name)))
        return index if index < len(self.ids) and self.ids[index] == int(name) else None

    def position(self, node: int) -> Position:
        return self.lat.item(node) / DEGREE, self.lon.item(node) / DEGREE

    def points(self, arcs: Ints) -> tuple[Ints, Ints]:
        """The points that some arcs pass after their sources, and how many each arc has."""
        if not len(self.bends):
            return self.target[arcs], np.ones_like(arcs)
        count, backward = self.bends[arcs // 2], arcs % 2
        bends = runs(self._first_bend[arcs // 2] + backward * (count - 1), count, 1 - 2 * backward)
        return np.insert(bends, np.cumsum(count), self.target[arcs]), count + 1

    @cached_property
    def point_positions(self) -> tuple[Ints, Ints]:
        """The latitudes and longitudes of the points: the nodes, and then the bends."""
        return np.append(self.lat, self.bend_lat), np.append(self.lon, self.bend_lon)

    @cached_property
    def source(self) -> Ints:
        return np.column_stack((self.tail, self.head)).ravel()

    @cached_property
    def target(self) -> Ints:
        return np.column_stack((self.head, self.tail)).ravel()

    @cached_property
    def metres(self) -> Floats:
        """By segment."""
        if len(self.length):
            return self.length / 1000
        return great_circle(
            self.lat[self.tail], self.lon[self.tail], self.lat[self.head], self.lon[self.head]
        )

    @cached_property
    def cost(self) -> Ints:
        return self.time if len(self.time) else time_taken(np.repeat(self.metres, 2), self.speed)

    @cached_property
    def level(self) -> Ints:
        return speed_level(self.speed) if self.timed else self.time

    @cached_property
    def sort_key(self) -> Ints:
        """By node, tile after tile of the map. A search is quicker with neighbours close in memory."""
        row, column = ((axis - axis.min()) * 64 // (np.ptp(axis) + 1) for axis in (self.lat, self.lon))
        return (row * 64 + column) * len(self.lat) + np.arange(len(self.lat))

    @cached_property
    def is_barrier(self) -> Flags:
        return np.bincount(self.barriers, minlength=len(self.lat)) > 0

    @cached_property
    def has_ban(self) -> Flags:
        """By node."""
        return np.bincount(self.target[self.ban_from], minlength=len(self.lat)) > 0

    @cached_property
    def bans(self) -> Ints:
        """Each banned pair of arcs as one number, ascending."""
        return np.sort(self.ban_from * len(self.speed) + self.ban_to)

    @cached_property
    def continued(self) -> Flags:
        """Whether each segment leads straight into the next, with nothing to decide between them."""
        plain = (np.bincount(self.source, minlength=len(self.lat)) == 2) & ~self.is_barrier & ~self.has_ban
        follows = (self.head[:-1] == self.tail[1:]) & (self.tail[:-1] != self.head[1:])
        return follows & plain[self.head[:-1]] & (self.street[:-1] == self.street[1:]) & self.timed

    @cached_property
    def main_part(self) -> Ints:
        """The nodes of the largest strongly connected part; if no street leads back, of the largest piece."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        arcs = np.flatnonzero(
            (self.speed > 0) & ~self.is_barrier[self.source] & ~self.is_barrier[self.target]
        )
        arcs = arcs if len(arcs) else np.arange(len(self.speed))
        ends = self.source[arcs].astype(np.int32), self.target[arcs].astype(np.int32)
        graph = coo_array((np.ones(len(arcs)), ends), shape=(len(self.lat),) * 2).tocsr()
        count, part = connected_components(graph, connection="strong")
        if count == len(self.lat):
            _, part = connected_components(graph, connection="weak")
        return np.flatnonzero(part == np.bincount(part).argmax())

    @cached_property
    def _by_label(self) -> dict[str, int]:
        return {label: index for index, label in enumerate(self.labels)}

    @cached_property
    def _first_bend(self) -> Ints:
        return len(self.lat) + np.cumsum(self.bends) - self.bends


def check_size(segments: int) -> None:
    if segments > MAX_SEGMENTS:
        raise InputError(
            f"The network has more than the limit of {MAX_SEGMENTS:,} street segments. Export a smaller area."
        )
