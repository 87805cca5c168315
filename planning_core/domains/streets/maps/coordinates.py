"""Where a graph's nodes lie, if it says, and whether that is on the Earth or just on a plane."""

import math
import re
from collections.abc import Iterable, Mapping

import numpy as np

from ....model.errors import InputError
from .edge_attributes import Attributes, Point, line_of
from .geometry import Floats

PLANE_SPAN = 0.05  # degrees; a drawing in unknown units is kept as if it were a town at the equator


def node_points(
    edges: Iterable[tuple[str, str, Attributes]], nodes: Mapping[str, Attributes]
) -> dict[str, Point]:
    """The position of every node that has an edge, or nothing if one of them has none."""
    points = {label: point for label, data in nodes.items() if (point := _point(data))}
    ends: set[str] = set()
    for source, target, data in edges:
        ends.update((source, target))
        if not (source in points and target in points) and len(line := line_of(data)) > 1:
            points.setdefault(source, line[0])
            points.setdefault(target, line[-1])
    return points if ends <= points.keys() else {}


def is_on_earth(points: Mapping[str, Point], nodes: Mapping[str, Attributes], about: Attributes) -> bool:
    """Small numbers may be degrees or a drawing's units, so something must say that they are degrees."""
    if not points or not all(abs(x) <= 180 and abs(y) <= 90 for x, y in points.values()):
        return False
    if about.get("crs"):
        return bool(re.search("4326|longlat|crs84|^wgs ?84$", str(about["crs"]).lower()))
    if any("lat" in data or "latitude" in data for data in nodes.values()):
        return True
    spots = np.array(list(points.values()))  # a town spans a fraction of a degree, far from 0, 0
    return bool(np.ptp(spots, axis=0).max() < 1 and np.abs(spots).max() > 1)


def edge_line(data: Attributes, source: Point, target: Point) -> list[Point]:
    """From source to target, by way of the edge's geometry if that fits them."""
    line = line_of(data)
    if len(line) < 3:
        return [source, target]
    if not math.isfinite(sum(x + y for x, y in line)):
        raise InputError("has a geometry with a number that is too large")
    if math.dist(line[0], source) > math.dist(line[-1], source):
        line.reverse()
    span = sum(map(math.dist, line, line[1:]))
    return [source, *line[1:-1], target] if math.dist(line[0], source) <= span else [source, target]


def in_degrees(points: Floats, on_earth: bool) -> Floats:
    if on_earth:
        return np.clip(points, (-180, -90), (180, 90))
    return (points - points.min(axis=0)) * (PLANE_SPAN / (np.ptp(points, axis=0).max() or 1))


def _point(node: Attributes) -> Point | None:
    pairs = [(node.get(x), node.get(y)) for x, y in (("lon", "lat"), ("longitude", "latitude"), ("x", "y"))]
    for pair in *pairs, node.get("pos"):
        try:
            x, y = map(float, pair)  # type: ignore[arg-type]
        except (TypeError, ValueError, OverflowError):
            continue
        if abs(x) + abs(y) < 1e15:
            return x, y
    return None
