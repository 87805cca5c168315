"""Side streets sprout from the roads that exist, and run until they meet something."""

import cmath
from collections import deque
from typing import NamedTuple

from .builder import STEP, Sketch, Way, turned
from .layout import Layout, Quarter


class Style(NamedTuple):
    gap: tuple[float, float]  # steps between side streets
    length: tuple[float, float]  # steps
    room: float  # metres kept from other streets
    curl: float  # radians a step
    wobble: float
    joins: float  # how likely a street is to join the one that it meets
    one_way: float
    speeds: tuple[int | None, ...]  # None for a street without a sign


STYLES = {
    "old": Style((1.6, 3.2), (4, 9), 40, 0.1, 0.3, 1, 0.35, (20,)),
    "terraces": Style((2.4, 4.2), (8, 20), 52, 0, 0, 1, 0.06, (30, 30, None)),
    "estate": Style((2.4, 4.6), (8, 22), 52, 0.13, 0.03, 0.7, 0, (30, None)),
}


class Shoot(NamedTuple):
    node: int
    heading: complex
    depth: int


def grow(sketch: Sketch, layout: Layout) -> None:
    shoots = [shoot for way in sketch.ways for shoot in _shoots(sketch, layout, way, 0)]
    waiting = deque(sorted(shoots, key=lambda _: sketch.chance()))
    while waiting:
        shoot = waiting.popleft()
        if _street(sketch, layout, shoot):
            sprouted = _shoots(sketch, layout, sketch.ways[-1], shoot.depth + 1)
            # An estate's first road is lined with closes before a rival can take their room.
            is_spine = shoot.depth == 0 and layout.quarter(sketch.points[shoot.node]).style == "estate"
            (waiting.extendleft if is_spine else waiting.extend)(sprouted)


def _shoots(sketch: Sketch, layout: Layout, way: Way, depth: int) -> list[Shoot]:
    shoots, index = [], 2
    while index < len(way.nodes) - 1:
        before, point, after = (sketch.points[node] for node in way.nodes[index - 1 : index + 2])
        style = layout.quarter(point).style
        if way.nodes[index] not in sketch.no_access and layout.is_built_up(point):
            left = (after - before) / abs(after - before) * 1j
            sides = (1, -1) if style == "terraces" or sketch.chance() < 0.6 else (sketch.one_of((1, -1)),)
            shoots += [Shoot(way.nodes[index], left * side, depth) for side in sides]
        index += round(sketch.between(*STYLES[style].gap)) + (depth == 0 and style == "estate")
    return shoots


def _street(sketch: Sketch, layout: Layout, shoot: Shoot) -> bool:
    """Add a street if there is room for one."""
    here = sketch.points[shoot.node]
    quarter = layout.quarter(here + 2 * STEP * shoot.heading)
    style, heading = STYLES[quarter.style], _aligned(shoot.heading, quarter)
    is_close = quarter.style == "estate" and shoot.depth > 0 and sketch.chance() < 0.6
    steps = round(sketch.between(*((3, 6) if is_close else style.length)))
    curl = sketch.between(-style.curl, style.curl)
    joins = not is_close and sketch.chance() < style.joins
    points: list[complex] = []
    end = None
    for step in range(steps):
        here += STEP * heading
        others = list(sketch.near(here, style.room if step else 0.85 * STEP))
        if others:
            spot, node = min(others, key=lambda other: abs(other[0] - here - 0.5 * STEP * heading))
            is_ahead = abs(cmath.phase((spot - here + STEP * heading) / heading)) < 0.6
            if step and joins and is_ahead and node not in sketch.no_access and node != shoot.node:
                end = node
                points += [(points[-1] + spot) / 2] * (abs(spot - points[-1]) > 1.4 * STEP)
            break
        if not layout.is_built_up(here):
            break
        points.append(here)
        heading *= turned(curl + sketch.between(-style.wobble, style.wobble))
    if len(points) < (1 if end is not None else 2 if is_close or quarter.style == "old" else 3):
        return False
    nodes = [shoot.node, *map(sketch.add_node, points)]
    if end is not None:
        oneway = "yes" * (sketch.chance() < style.one_way)
        name, kmh = sketch.names.next(quarter.style), sketch.one_of(style.speeds)
        sketch.add_way([*nodes, end], "residential", name, kmh, oneway=oneway)
    elif quarter.style == "old":
        sketch.add_way(nodes, "living_street", sketch.names.next("yard"), None)
    elif quarter.style == "estate" and len(points) < 7:
        sketch.add_way(nodes, "residential", sketch.names.next("close"), 20)
    else:
        sketch.add_way(nodes, "residential", sketch.names.next(quarter.style), sketch.one_of(style.speeds))
    return True


def _aligned(heading: complex, quarter: Quarter) -> complex:
    """Terraces keep to their quarter's grid."""
    if quarter.style != "terraces":
        return heading
    return min((quarter.grain * turn for turn in (1, 1j, -1, -1j)), key=lambda axis: abs(axis - heading))
