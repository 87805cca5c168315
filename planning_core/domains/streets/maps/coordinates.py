"""The positions of a graph's nodes, if it has any, and whether they are on the Earth or just on a plane."""

import math
import re
from collections.abc import Iterable, Mapping

import numpy as np

from ....model.errors import InputError
from .edge_attributes import Attributes, Point, geometry_of
from .geometry import Floats

PLANE_SPAN = 0.05  # degrees; a drawing in unknown units is stored as if it were a town at the equator
MAX_COORDINATE = 1e15
COORDINATE_KEYS = (("lon", "lat"), ("longitude", "latitude"), ("x", "y"))
CRS_IN_DEGREES = re.compile("4326|longlat|crs84|^wgs ?84$")


def node_points(
    edges: Iterable[tuple[str, str, Attributes]], nodes: Mapping[str, Attributes]
) -> dict[str, Point]:
    """Return the nodes' positions by label, or an empty dictionary if an end of some edge has none.

    A node without coordinates of its own takes them from the geometry of one of its edges.
    """
    points = {label: point for label, attributes in nodes.items() if (point := _node_point(attributes))}
    ends: set[str] = set()
    for source, target, attributes in edges:
        ends.update((source, target))
        if source in points and target in points:
            continue
        line = geometry_of(attributes)
        if len(line) > 1:
            points.setdefault(source, line[0])
            points.setdefault(target, line[-1])
    return points if ends <= points.keys() else {}


def is_on_earth(points: Mapping[str, Point], nodes: Mapping[str, Attributes], graph: Attributes) -> bool:
    """Return whether the points are longitudes and latitudes. `graph` holds the graph's own attributes.

    Small numbers may just as well be a drawing's units, so being in range is not enough.
    """
    if not points or not all(abs(x) <= 180 and abs(y) <= 90 for x, y in points.values()):
        return False
    if graph.get("crs"):
        return bool(CRS_IN_DEGREES.search(str(graph["crs"]).lower()))
    if any("lat" in attributes or "latitude" in attributes for attributes in nodes.values()):
        return True
    # A town spans a fraction of a degree, far from (0, 0).
    coordinates = np.array(list(points.values()))
    return bool(np.ptp(coordinates, axis=0).max() < 1 and np.abs(coordinates).max() > 1)


def edge_line(edge: Attributes, source: Point, target: Point) -> list[Point]:
    """Return the points from `source` to `target`, with the bends of the edge's geometry if that fits."""
    line = geometry_of(edge)
    if len(line) < 3:
        return [source, target]
    if not math.isfinite(sum(x + y for x, y in line)):
        raise InputError("has a geometry with a number that is too large")
    if math.dist(line[0], source) > math.dist(line[-1], source):
        line.reverse()
    length = sum(map(math.dist, line, line[1:]))
    starts_nearby = math.dist(line[0], source) <= length
    return [source, *line[1:-1], target] if starts_nearby else [source, target]


def in_degrees(points: Floats, on_earth: bool) -> Floats:
    """Return rows of x and y as valid longitudes and latitudes. A plane is scaled to `PLANE_SPAN`."""
    if on_earth:
        return np.clip(points, (-180, -90), (180, 90))
    span = np.ptp(points, axis=0).max() or 1
    return (points - points.min(axis=0)) * (PLANE_SPAN / span)


def _node_point(node: Attributes) -> Point | None:
    """Return the first usable pair of coordinates among a node's attributes."""
    pairs = [(node.get(x_key), node.get(y_key)) for x_key, y_key in COORDINATE_KEYS]
    for pair in *pairs, node.get("pos"):
        try:
            x, y = map(float, pair)  # type: ignore[arg-type]
        except (TypeError, ValueError, OverflowError):
            continue
        if abs(x) + abs(y) < MAX_COORDINATE:  # false for NaN too
            return x, y
    return None
