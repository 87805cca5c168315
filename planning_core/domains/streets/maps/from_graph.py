"""Build a network from the edges of a graph: NetworkX's, GraphML's, or the rows of a table."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ....model.answer import MAX_DECIMALS
from ....model.errors import InputError
from ....model.task import MAX_COST
from ....model.validation import format_value
from .coordinates import edge_line, in_degrees, is_on_earth, node_points
from .edge_attributes import (
    Arc,
    Attributes,
    Point,
    has_merged_limits,
    kind_of,
    name_of,
    rules_of_node,
    tag_values,
    timed_arc,
    weighted_arc,
)
from .features import Place, Street, plain_name
from .geometry import to_fixed_point
from .network import NO_STREETS, OPENSTREETMAP, StreetMap, check_size
from .node_rules import with_node_rules
from .osm_rules import NodeRules
from .osm_tags import NODE_KEYS
from .speed_limits import sign_unit
from .speeds import SECOND, to_stored_speed

CLOSED_ARC = Arc(metres=0, kmh=0, cost=0, guessed=False)
FLOAT_TOLERANCE = 1e-6  # a scaled cost this near to a whole number counts as whole


class Edge(NamedTuple):
    """An edge between two nodes, which are given by their labels."""

    source: str
    target: str
    attributes: Attributes
    both_ways: bool


def network_from_networkx(graph: Any) -> tuple[StreetMap, tuple[str, ...]]:
    """Return the network of a NetworkX graph of any class, and notes on what was assumed."""
    nodes = {str(node): data for node, data in graph.nodes(data=True)}
    if len(nodes) < len(graph):
        raise InputError("Two nodes of the graph are written alike, as 1 and '1' are. Rename one.")
    check_size(graph.number_of_edges())
    edges = [Edge(str(u), str(v), data, not graph.is_directed()) for u, v, data in graph.edges(data=True)]
    return network_from_edges(edges, nodes, graph.graph)


def network_from_edges(
    edges: Sequence[Edge], nodes: Mapping[str, Attributes], graph: Attributes
) -> tuple[StreetMap, tuple[str, ...]]:
    """Return the network, and notes on what was assumed. `graph` holds the graph's own attributes."""
    check_size(len(edges))
    edges = [_apply_oneway(edge) for edge in edges]
    weight_key = _weight_key(edges)
    points = node_points(((edge.source, edge.target, edge.attributes) for edge in edges), nodes)
    builder = _SegmentBuilder(nodes, points, graph, weight_key)
    for edge in edges:
        builder.add(edge)
    if not any(arc.kmh for arc in builder.arcs):
        raise InputError(NO_STREETS if edges else "The graph has no edges, so there are no streets to drive.")

    is_osm = "osmnx" in str(graph.get("created_with")).lower() or "osmid" in edges[0].attributes
    network = StreetMap(
        **builder.shape_fields(),
        **builder.speed_fields(),
        unit=_speed_unit(edges, graph),
        credit=OPENSTREETMAP if is_osm else "",
    )
    if network.timed:
        ends_only = np.flatnonzero([arc.ends_only for arc in builder.arcs])
        network = with_node_rules(network, builder.node_rules(), ends_only)
    notes = []
    if merged := sum(has_merged_limits(edge.attributes) for edge in edges):
        notes.append(
            f"Edges that were merged from ways with several speed limits: {merged:,}. Each is driven at one "
            "speed, so a change within it is not counted. In OSMnx, simplify=False keeps them apart."
        )
    if builder.skipped:
        notes.append(f"Edges that are not for cars were left out: {builder.skipped:,}.")
    if weight_key:
        notes.append(f"There are no speeds, so each edge's {weight_key} is both its cost and its level.")
    return network, tuple(notes)


class _SegmentBuilder:
    """Turns edges into segments. A directed edge that retraces another becomes its backward arc."""

    def __init__(
        self,
        nodes: Mapping[str, Attributes],
        points: dict[str, Point],
        graph: Attributes,
        weight_key: str | None,
    ) -> None:
        self._nodes = nodes
        self._points = points
        self._weight_key = weight_key
        self._on_earth = is_on_earth(points, nodes, graph)
        self._node_indices: dict[str, int] = {}
        self._street_indices: dict[Street, int] = {}
        self._segments: list[tuple[int, int, int]] = []  # tail, head and street
        self._bends: list[list[Point]] = []  # by segment
        # The segments that have no backward arc yet, by their ends, length and course.
        self._unpaired: dict[object, list[int]] = defaultdict(list)
        self.arcs: list[Arc] = []
        self.skipped = 0  # edges that are not for cars

    def add(self, edge: Edge) -> None:
        """Add an edge as a new segment or as the way back along an earlier one, unless it is not for cars."""
        source, target, attributes, both_ways = edge
        try:
            line = edge_line(attributes, self._points[source], self._points[target]) if self._points else []
            forward = self._arc(attributes, line, backward=False)
            backward = self._arc(attributes, line, backward=True) if both_ways else None
        except InputError as error:
            raise InputError(
                f"The edge from {format_value(source)} to {format_value(target)} {error}."
            ) from None
        if forward is None and backward is None:
            self.skipped += 1
            return
        forward = forward or CLOSED_ARC._replace(metres=(backward or CLOSED_ARC).metres)
        tail = self._node_indices.setdefault(source, len(self._node_indices))
        head = self._node_indices.setdefault(target, len(self._node_indices))
        street = Street(name_of(attributes), kind_of(attributes))
        street_index = self._street_indices.setdefault(street, len(self._street_indices))
        if not both_ways:
            length = round(forward.metres, 2)
            if opposites := self._unpaired.get((head, tail, length, *line[::-1])):
                self.arcs[2 * opposites.pop() + 1] = forward
                return
            self._unpaired[(tail, head, length, *line)].append(len(self._segments))
        self._segments.append((tail, head, street_index))
        self._bends.append(line[1:-1])
        self.arcs += [forward, backward or CLOSED_ARC]

    def shape_fields(self) -> dict[str, Any]:
        """Return the fields of `StreetMap` that say where nodes and segments lie and what they are called."""
        labels = self._labels()
        node_count = len(labels)
        points = [self._points.get(label, (0, 0)) for label in self._node_indices]
        points += chain(*self._bends)
        lon, lat = to_fixed_point(in_degrees(np.array(points, float), self._on_earth)).T.copy()
        tail, head, street = np.array(self._segments, np.int64).T.copy()
        bend_counts = list(map(len, self._bends)) if any(self._bends) else []
        names = [name_of(self._nodes.get(label, {})) for label in self._node_indices]
        places = tuple(
            Place(name, lat.item(node), lon.item(node), is_district=False, node=node)
            for node, name in enumerate(names)
            if name
        )
        return {
            "labels": labels,
            "lat": lat[:node_count],
            "lon": lon[:node_count],
            "frame": self._frame(),
            "tail": tail,
            "head": head,
            "street": street,
            "bends": np.array(bend_counts, np.int64),
            "bend_lat": lat[node_count:],
            "bend_lon": lon[node_count:],
            "streets": tuple(self._street_indices),
            "places": places,
        }

    def speed_fields(self) -> dict[str, Any]:
        """Return the fields of `StreetMap` that hold lengths, speeds and costs."""
        metres, kmh, cost, guessed, _ = np.array(self.arcs, float).T
        timed = not self._weight_key
        cost_unit = SECOND if timed else _cost_unit(cost)
        time = np.rint(cost * cost_unit)
        if timed:
            time = np.maximum(time, kmh > 0)  # an open street takes some time, as in `travel_time`
        return {
            "length": np.rint(metres[::2] * 1000).astype(np.int64),
            "speed": to_stored_speed(kmh),
            "guessed": guessed.astype(np.int64),
            "time": time.astype(np.int64),
            "timed": timed,
            "cost_unit": cost_unit,
        }

    def node_rules(self) -> dict[int, NodeRules]:
        """Return the rules of the nodes that have tags, by index."""
        tagged = ((node, self._nodes.get(label, {})) for label, node in self._node_indices.items())
        return {node: rules_of_node(tags) for node, tags in tagged if not tags.keys().isdisjoint(NODE_KEYS)}

    def _arc(self, attributes: Attributes, line: list[Point], backward: bool) -> Arc | None:
        if self._weight_key:
            return weighted_arc(attributes, self._weight_key)
        return timed_arc(attributes, line if self._on_earth else [], backward)

    def _labels(self) -> tuple[str, ...]:
        """Return the nodes' cleaned labels, which must still differ from each other."""
        labels = tuple(map(plain_name, self._node_indices))
        if len(set(labels)) < len(labels):
            repeated, _ = Counter(labels).most_common()[0]
            raise InputError(f"Two nodes have nearly the same id, {format_value(repeated)}.")
        return labels

    def _frame(self) -> str:
        if self._on_earth:
            return "earth"
        return "plane" if self._points else "none"


def _apply_oneway(edge: Edge) -> Edge:
    """Direct an undirected edge that is tagged one-way. OSMnx keeps its start in the attribute `from`."""
    source, target, attributes, both_ways = edge
    if not both_ways or str(attributes.get("oneway")).lower() not in ("true", "yes", "1", "-1"):
        return edge
    start = str(attributes.get("from"))
    if start not in (source, target):
        raise InputError(
            f"The edge between {format_value(source)} and {format_value(target)} is one-way, "
            "but an undirected graph does not say which way. Use a directed graph."
        )
    end = source if start == target else target
    if str(attributes["oneway"]) == "-1":
        start, end = end, start
    return Edge(start, end, attributes, both_ways=False)


def _weight_key(edges: Sequence[Edge]) -> str | None:
    """Return the attribute that is both cost and level, or None if the graph gives or implies speeds."""
    keys = {key for edge in edges for key in edge.attributes}
    if keys & {"speed_kph", "maxspeed", "highway"} or keys >= {"length", "travel_time"}:
        return None
    return next((key for key in ("cost", "weight", "travel_time") if key in keys), None)


def _speed_unit(edges: Sequence[Edge], graph: Attributes) -> str:
    """Return "mph" if most signs are in it, or else the unit that the graph names, or else "km/h"."""
    units = Counter(sign_unit(sign) for edge in edges for sign in tag_values(edge.attributes, "maxspeed"))
    return "mph" if units["mph"] > units["km/h"] else graph.get("speed unit", "km/h")


def _cost_unit(costs: np.ndarray) -> int:
    """Return the smallest power of ten that makes every cost whole."""
    for decimals in range(MAX_DECIMALS + 1):
        unit = 10**decimals
        inexact = np.abs(costs * unit - np.rint(costs * unit)) > FLOAT_TOLERANCE
        if costs.max() * unit > MAX_COST:
            raise InputError(f"The cost {costs.max():,.0f} is too large beside costs with decimals.")
        if not inexact.any():
            return unit
    raise InputError(f"The cost {costs[inexact][0]} has more than {MAX_DECIMALS} decimals; round the costs.")
