"""A street network, which never changes and is shared by every trip on it.

A network is a set of NumPy columns, indexed by one of these:

- A *node* is a junction, or any other point that OpenStreetMap lists along a street.
- A *segment* joins two neighbouring nodes, its *tail* and its *head*.
- An *arc* is one direction of a segment. Arc `2 * segment` runs forward, from tail to head, and arc
  `2 * segment + 1` runs backward. So `arc // 2` is its segment, and `arc ^ 1` is the opposite arc.
- A *point* is a node or a *bend*: a corner inside a segment, which only a graph's edge geometry gives.

The rules of the road are columns too. An arc that a car may not drive has `speed` 0, a node that it may not
pass is in `barriers`, and a turn that it may not take is a pair in `ban_from` and `ban_to`. The rarer rules
are listed with their fields.
"""

import hashlib
import json
import re
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from .features import Place, Scenery, Street
from .geometry import DEGREE, Floats, Position, concatenated_ranges, great_circle
from .packing import pack_columns
from .speeds import SECOND, speed_level, travel_time

MAX_SEGMENTS = 1_000_000  # a bend in an edge's geometry counts as one
MAX_PATH_ARCS = 500  # in one banned path
RARE = {"rare": True}  # marks a column that is left out of `digest` and `stored` while it is empty
TILES = 64  # along each side of the map, for `sort_key`
OPENSTREETMAP = "© OpenStreetMap contributors"
NO_STREETS = (
    "The file has no streets that a car may drive. Footpaths, tracks and private roads do not count. "
    "Export an area with public roads."
)


def _empty() -> Ints:
    return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class StreetMap:
    """An immutable street network, which caches what is derived from it. An empty column means "not given".

    The names and the order of the fields are part of `digest` and of `stored`, which users' links hold.
    """

    # By node. Nodes have either `ids`, ascending, or `labels`.
    ids: Ints = field(default_factory=_empty)
    labels: tuple[str, ...] = ()
    lat: Ints  # fixed-point degrees
    lon: Ints

    frame: str = "earth"  # or "plane" if positions are only fit to draw, or "none" if there are none
    barriers: Ints = field(default_factory=_empty)  # the nodes that a car cannot pass

    # By segment.
    tail: Ints
    head: Ints
    street: Ints  # an index into `streets`
    length: Ints = field(default_factory=_empty)  # millimetres; without it, the great-circle distance
    bends: Ints = field(default_factory=_empty)  # how many bends lie between tail and head

    # By bend, segment after segment, each from tail to head.
    bend_lat: Ints = field(default_factory=_empty)
    bend_lon: Ints = field(default_factory=_empty)

    # By arc.
    speed: Ints  # thousandths of a km/h; 0 where a car may not drive
    guessed: Ints  # 1 where the speed comes from the kind of street
    time: Ints = field(default_factory=_empty)  # see `cost_unit`; without it, length over speed

    # By banned turn: the arc `ban_to[i]` may not follow the arc `ban_from[i]`.
    ban_from: Ints = field(default_factory=_empty)
    ban_to: Ints = field(default_factory=_empty)

    # The rarer rules: the arcs of each banned path, one path after another, and how many each has.
    path_arcs: Ints = field(default_factory=_empty, metadata=RARE)
    path_sizes: Ints = field(default_factory=_empty, metadata=RARE)
    # The arcs that may be used only to leave the start or to reach the goal.
    ends_only: Ints = field(default_factory=_empty, metadata=RARE)
    # The nodes at which a car may turn back.
    turning_places: Ints = field(default_factory=_empty, metadata=RARE)
    # The arcs that end at a sign, and the `Sign` of each.
    sign_arcs: Ints = field(default_factory=_empty, metadata=RARE)
    sign_kinds: Ints = field(default_factory=_empty, metadata=RARE)

    timed: bool = True  # False for a plain weighted graph, whose `time` is both cost and level
    cost_unit: int = SECOND  # the stored cost that stands for one second, or for a weight of 1
    unit: str = "km/h"  # of its speed signs
    credit: str = ""  # the attribution that its data needs
    streets: tuple[Street, ...]
    places: tuple[Place, ...] = ()
    scenery: tuple[Scenery, ...] = ()
    # `town-1.SEED` for a made-up town. It is no argument, so that a copy made by `replace` loses it.
    recipe: str = field(default="", init=False)

    def __post_init__(self) -> None:
        check_size(len(self.tail) + len(self.bend_lat))
        columns, _ = self._columns_and_metadata()
        for column in columns.values():
            column.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, StreetMap) and self.digest == other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<StreetMap {self.digest} of {len(self.tail):,} segments>"

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the cached properties, which are quicker to recompute than to send to another process."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __deepcopy__(self, memo: object) -> "StreetMap":
        return self

    @cached_property
    def digest(self) -> str:
        """A hash of the content, by which networks are compared."""
        columns, metadata = self._columns_and_metadata()
        sizes = [len(column) for column in columns.values()]
        digest = hashlib.sha256(json.dumps([metadata, sizes]).encode())
        for column in columns.values():
            digest.update(column.astype("<i8").tobytes())
        return digest.hexdigest()[:32]

    @cached_property
    def stored(self) -> str:
        """The network as one string for a scenario file: its recipe, or else its packed columns."""
        return self.recipe or pack_columns(*self._columns_and_metadata())

    def _columns_and_metadata(self) -> tuple[dict[str, Ints], dict[str, Any]]:
        values = {
            each.name: getattr(self, each.name)
            for each in fields(self)
            if each.init and not (each.metadata == RARE and not len(getattr(self, each.name)))
        }
        columns = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
        metadata = {name: value for name, value in values.items() if name not in columns}
        return columns, metadata

    # Nodes and points.

    def node_id(self, node: int) -> str:
        """Return the id or label by which users know the node with this index."""
        return self.labels[node] if self.labels else str(self.ids.item(node))

    def node_index(self, node_id: str) -> int | None:
        """Return the index of the node with this id or label, or None if there is none."""
        if self.labels:
            return self._index_by_label.get(node_id)
        if not re.fullmatch("-?[0-9]{1,18}", node_id):  # 18 digits always fit in 64 bits
            return None
        number = int(node_id)
        index = int(self.ids.searchsorted(number))
        return index if index < len(self.ids) and self.ids[index] == number else None

    def position(self, node: int) -> Position:
        """Return a node's latitude and longitude in degrees."""
        return self.lat.item(node) / DEGREE, self.lon.item(node) / DEGREE

    def points_along(self, arcs: Ints) -> tuple[Ints, Ints]:
        """Return the points on these arcs (each one's bends, then its target), and how many each arc has."""
        if not len(self.bends):
            return self.target[arcs], np.ones_like(arcs)
        segments, is_backward = arcs // 2, arcs % 2 == 1
        counts = self.bends[segments]
        first = self._first_bend[segments] + np.where(is_backward, counts - 1, 0)
        bends = concatenated_ranges(first, counts, np.where(is_backward, -1, 1))
        return np.insert(bends, np.cumsum(counts), self.target[arcs]), counts + 1

    @cached_property
    def point_positions(self) -> tuple[Ints, Ints]:
        """The latitudes and longitudes of the points: the nodes, and then the bends."""
        return np.append(self.lat, self.bend_lat), np.append(self.lon, self.bend_lon)

    @cached_property
    def sort_key(self) -> Ints:
        """A key by node that sorts the map tile by tile. Neighbours close in memory make a search quicker."""
        row, column = ((axis - axis.min()) * TILES // (np.ptp(axis) + 1) for axis in (self.lat, self.lon))
        return (row * TILES + column) * len(self.lat) + np.arange(len(self.lat))

    @cached_property
    def _index_by_label(self) -> dict[str, int]:
        return {label: index for index, label in enumerate(self.labels)}

    @cached_property
    def _first_bend(self) -> Ints:
        """The index of each segment's first bend among the points."""
        return len(self.lat) + np.cumsum(self.bends) - self.bends

    # Segments and arcs.

    @cached_property
    def source(self) -> Ints:
        """The node at which each arc begins."""
        return np.column_stack((self.tail, self.head)).ravel()

    @cached_property
    def target(self) -> Ints:
        """The node at which each arc ends."""
        return np.column_stack((self.head, self.tail)).ravel()

    @cached_property
    def degree(self) -> Ints:
        """How many ends of segments each node has."""
        return np.bincount(self.source, minlength=len(self.lat))

    @cached_property
    def onward_arc(self) -> Ints:
        """For each arc that ends where only two segments meet, the arc that goes on; otherwise -1."""
        arcs = np.arange(len(self.speed))
        sum_of_exits = np.bincount(self.source, arcs, len(self.lat)).astype(np.int64)
        return np.where(self.degree[self.target] == 2, sum_of_exits[self.target] - (arcs ^ 1), -1)

    @cached_property
    def metres(self) -> Floats:
        """The length of each segment."""
        if len(self.length):
            return self.length / 1000
        tail, head = self.tail, self.head
        return great_circle(self.lat[tail], self.lon[tail], self.lat[head], self.lon[head])

    @cached_property
    def cost(self) -> Ints:
        """The cost of each arc without jams: hundredths of a second, or its weight times `cost_unit`."""
        return self.time if len(self.time) else travel_time(np.repeat(self.metres, 2), self.speed)

    @cached_property
    def level(self) -> Ints:
        """The level of each arc without jams: its rounded km/h, or its cost in a network without speeds."""
        return speed_level(self.speed) if self.timed else self.time

    # The rules of the road, as lookups.

    @cached_property
    def is_barrier(self) -> Flags:
        """Whether each node stops cars. A route may begin or end at such a node, but not pass it."""
        return np.bincount(self.barriers, minlength=len(self.lat)) > 0

    @cached_property
    def is_turning_place(self) -> Flags:
        """Whether a car may turn back at each node."""
        return np.bincount(self.turning_places, minlength=len(self.lat)) > 0

    @cached_property
    def is_ends_only(self) -> Flags:
        """Whether each arc is only for leaving the start or reaching the goal."""
        return np.bincount(self.ends_only, minlength=len(self.speed)) > 0

    @cached_property
    def sign(self) -> Ints:
        """The `Sign` at the end of each arc, or 0."""
        return np.bincount(self.sign_arcs, self.sign_kinds, len(self.speed)).astype(np.int64)

    @cached_property
    def banned_paths(self) -> list[tuple[int, ...]]:
        """The runs of three or more arcs that a car may not drive in succession."""
        arcs = iter(self.path_arcs.tolist())
        return [tuple(islice(arcs, size)) for size in self.path_sizes.tolist()]

    @cached_property
    def has_ban(self) -> Flags:
        """Whether some turn is banned at each node, or a banned path has its first or last turn there."""
        path_turns = np.array([(path[0], path[-2]) for path in self.banned_paths], np.int64).ravel()
        return np.bincount(self.target[np.append(self.ban_from, path_turns)], minlength=len(self.lat)) > 0

    def turn_key(self, arrival: Ints, departure: Ints) -> Ints:
        """Encode each pair of arcs as one number, so that turns can be sorted and searched."""
        return arrival * len(self.speed) + departure

    @cached_property
    def banned_turn_keys(self) -> Ints:
        """The `turn_key` of every banned turn, ascending."""
        return np.sort(self.turn_key(self.ban_from, self.ban_to))

    @cached_property
    def joins_next(self) -> Flags:
        """Whether each segment but the last runs into the next with no junction, rule or new street between.

        It never does in a network without speeds, where each edge is a step with its own level.
        """
        is_plain_node = (self.degree == 2) & ~self.is_barrier & ~self.has_ban & ~self.is_turning_place
        touches = self.head[:-1] == self.tail[1:]
        doubles_back = self.tail[:-1] == self.head[1:]
        same_street = self.street[:-1] == self.street[1:]
        same_access = self.is_ends_only[:-2] == self.is_ends_only[2:]
        is_alike = same_street & same_access[0::2] & same_access[1::2]
        return touches & ~doubles_back & is_plain_node[self.head[:-1]] & is_alike & self.timed

    def unblocked_arcs(self) -> Ints:
        """Return the arcs that a car may drive and that have no barrier at either end."""
        touches_barrier = self.is_barrier[self.source] | self.is_barrier[self.target]
        return np.flatnonzero((self.speed > 0) & ~touches_barrier)

    @cached_property
    def main_part(self) -> Ints:
        """The nodes of the largest strongly connected component, ignoring banned turns and jams."""
        arcs = self.unblocked_arcs()
        return self.largest_part(arcs if len(arcs) else np.arange(len(self.speed)))

    def largest_part(self, arcs: Ints) -> Ints:
        """Return the nodes of the largest strongly connected component of these arcs, or else the weakly."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        ends = self.source[arcs].astype(np.int32), self.target[arcs].astype(np.int32)
        graph = coo_array((np.ones(len(arcs)), ends), shape=(len(self.lat), len(self.lat))).tocsr()
        count, component = connected_components(graph, connection="strong")
        if count == len(self.lat):
            _, component = connected_components(graph, connection="weak")
        return np.flatnonzero(component == np.bincount(component).argmax())


def check_size(segments: int) -> None:
    """Raise InputError if a network of this many segments is past the limit."""
    if segments > MAX_SEGMENTS:
        raise InputError(
            f"The network has more than the limit of {MAX_SEGMENTS:,} street segments. Export a smaller area."
        )
