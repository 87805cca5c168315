"""A network from the edges of a graph: NetworkX's, GraphML's, or the rows of a table."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ....model.answer import MAX_DECIMALS
from ....model.errors import InputError
from ....model.task import MAX_COST
from ....model.validation import shown
from .coordinates import edge_line, in_degrees, is_on_earth, node_points
from .edge_attributes import Arc, Attributes, Point, arc_of, kind_of, name_of, values
from .features import Place, Street, plain_name
from .from_osm import NO_STREETS
from .geometry import fixed
from .network import OPENSTREETMAP, StreetMap, check_size
from .osm_tags import unit_of
from .speeds import SECOND, thousandths


class Edge(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    both_ways: bool


def from_networkx(graph: Any) -> tuple[StreetMap, tuple[str, ...]]:
    nodes = {str(node): data for node, data in graph.nodes(data=True)}
    if len(nodes) < len(graph):
        raise InputError("Two nodes of the graph are written alike, as 1 and '1' are. Rename one.")
    check_size(graph.number_of_edges())
    edges = [Edge(str(u), str(v), data, not graph.is_directed()) for u, v, data in graph.edges(data=True)]
    return from_edges(edges, nodes, graph.graph)


def from_edges(
    edges: Sequence[Edge], nodes: Mapping[str, Attributes], about: Attributes
) -> tuple[StreetMap, tuple[str, ...]]:
    """The network, and notes on what was assumed. `about` holds the graph's own attributes."""
    check_size(len(edges))
    edges = list(map(_directed, edges))
    weight = _weight_key(edges)
    segments = _Segments(nodes, node_points((edge[:3] for edge in edges), nodes), about, weight)
    skipped = sum(not segments.add(edge) for edge in edges)
    if not any(arc.kmh for arc in segments.arcs):
        raise InputError(NO_STREETS if edges else "The graph has no edges, so there are no streets to drive.")
    signs = Counter(unit_of(sign) for edge in edges for sign in values(edge.attributes, "maxspeed"))
    is_osm = "osmnx" in str(about.get("created_with")).lower() or "osmid" in edges[0].attributes
    network = StreetMap(
        **segments.shapes(),
        **segments.speeds(),
        unit="mph" if signs["mph"] > signs["km/h"] else about.get("speed unit", "km/h"),
        credit=OPENSTREETMAP if is_osm else "",
    )
    notes = [f"Edges that are not for cars were left out: {skipped:,}."] if skipped else []
    if weight:
        notes.append(f"There are no speeds, so each edge's {weight} is both its cost and its level.")
    return network, tuple(notes)


class _Segments:
    """Gathers edges. One that retraces another becomes that segment's way back."""

    def __init__(
        self, nodes: Mapping[str, Attributes], points: dict[str, Point], about: Attributes, weight: str | None
    ) -> None:
        self._nodes, self._points, self._weight = nodes, points, weight
        self._on_earth = is_on_earth(points, nodes, about)
        self._index: dict[str, int] = {}
        self._streets: dict[Street, int] = {}
        self._rows: list[tuple[int, int, int]] = []  # tail, head and street
        self._bends: list[list[Point]] = []
        self._unpaired: dict[object, list[int]] = defaultdict(list)
        self.arcs: list[Arc] = []

    def add(self, edge: Edge) -> bool:
        """False for an edge that is not for cars."""
        source, target, data, both_ways = edge
        try:
            line = edge_line(data, self._points[source], self._points[target]) if self._points else []
            there = arc_of(data, self._weight, line if self._on_earth else [], backward=False)
            back = both_ways and arc_of(data, self._weight, line if self._on_earth else [], backward=True)
        except InputError as error:
            raise InputError(f"The edge from {shown(source)} to {shown(target)} {error}.") from None
        if there is None:
            return False
        tail, head = (self._index.setdefault(label, len(self._index)) for label in (source, target))
        street = self._streets.setdefault(Street(name_of(data), kind_of(data)), len(self._streets))
        if not both_ways:
            size = round(there.metres, 2)
            if waiting := self._unpaired.get((head, tail, size, *line[::-1])):
                self.arcs[2 * waiting.pop() + 1] = there
                return True
            self._unpaired[(tail, head, size, *line)].append(len(self._rows))
        self._rows.append((tail, head, street))
        self._bends.append(line[1:-1])
        self.arcs += there, back or Arc(0, 0, 0, False)
        return True

    def shapes(self) -> dict[str, Any]:
        labels, count = tuple(map(plain_name, self._index)), len(self._index)
        if len(set(labels)) < count:
            raise InputError(
                f"Two nodes have nearly the same id, {shown(Counter(labels).most_common()[0][0])}."
            )
        spots = [*(self._points.get(label, (0, 0)) for label in self._index), *chain(*self._bends)]
        lon, lat = fixed(in_degrees(np.array(spots, float), self._on_earth)).T.copy()
        tail, head, street = np.array(self._rows, np.int64).T.copy()
        names = [name_of(self._nodes.get(label, {})) for label in self._index]
        return {
            "labels": labels,
            "lat": lat[:count],
            "lon": lon[:count],
            "frame": "earth" if self._on_earth else "plane" if self._points else "none",
            "tail": tail,
            "head": head,
            "street": street,
            "bends": np.array(list(map(len, self._bends)) if any(self._bends) else [], np.int64),
            "bend_lat": lat[count:],
            "bend_lon": lon[count:],
            "streets": tuple(self._streets),
            "places": tuple(
                Place(name, lat.item(i), lon.item(i), False, i) for i, name in enumerate(names) if name
            ),
        }

    def speeds(self) -> dict[str, Any]:
        metres, kmh, cost, guessed = np.array(self.arcs, float).T
        timed, unit = not self._weight, _cost_unit(cost) if self._weight else SECOND
        return {
            "length": np.rint(metres[::2] * 1000).astype(np.int64),
            "speed": thousandths(kmh),
            "guessed": guessed.astype(np.int64),
            "time": np.maximum(np.rint(cost * unit), (kmh > 0) & timed).astype(np.int64),
            "timed": timed,
            "cost_unit": unit,
        }


def _directed(edge: Edge) -> Edge:
    """An undirected graph from OSMnx says of a one-way street where it starts."""
    source, target, data, both_ways = edge
    if not both_ways or "oneway" not in data or str(data["oneway"]).lower() not in ("true", "yes", "1", "-1"):
        return edge
    if str(data.get("from")) not in (source, target):
        raise InputError(
            f"The edge between {shown(source)} and {shown(target)} is one-way, but an undirected graph "
            "does not say which way. Use a directed graph."
        )
    against = str(data.get("from")) == target
    return Edge(target, source, data, False) if against else Edge(source, target, data, False)


def _weight_key(edges: Sequence[Edge]) -> str | None:
    """The attribute that is both cost and level, in a graph that says nothing of speeds."""
    keys = {key for edge in edges for key in edge.attributes}
    if keys & {"speed_kph", "maxspeed", "highway"} or keys >= {"length", "travel_time"}:
        return None
    return next((key for key in ("cost", "weight", "travel_time") if key in keys), None)


def _cost_unit(costs: np.ndarray) -> int:
    """The power of ten that makes every cost whole."""
    for unit in (10**decimals for decimals in range(MAX_DECIMALS + 1)):
        inexact = np.abs(costs * unit - np.rint(costs * unit)) > 1e-6
        if costs.max() * unit > MAX_COST:
            raise InputError(f"The cost {costs.max():,.0f} is too large beside costs with decimals.")
        if not inexact.any():
            return unit
    raise InputError(f"The cost {costs[inexact][0]} has more than {MAX_DECIMALS} decimals; round the costs.")
