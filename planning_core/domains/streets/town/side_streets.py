"""The second stage of a made-up town: side streets branch off the roads, and run until they meet something.

Each new street offers further branches, so the town fills up until there is no room left.
"""

import cmath
from collections import deque
from typing import NamedTuple

from .builder import STEP, TownBuilder, Way, direction
from .layout import Layout, Quarter


class Style(NamedTuple):
    """How the side streets of a quarter look. A pair is a range to draw from, counted in `STEP`s."""

    gap: tuple[float, float]  # between the branches along a street
    length: tuple[float, float]
    clearance: float  # metres kept from other streets
    curl: float  # the most radians by which a street bends steadily at each step
    wobble: float  # the most radians by which it also bends at random
    join_chance: float  # that it joins the street that it meets
    one_way_chance: float
    speeds: tuple[int | None, ...]  # km/h to draw from; None for a street without a sign


STYLES = {
    "old": Style(
        gap=(1.6, 3.2),
        length=(4, 9),
        clearance=40,
        curl=0.1,
        wobble=0.3,
        join_chance=1,
        one_way_chance=0.35,
        speeds=(20,),
    ),
    "terraces": Style(
        gap=(2.4, 4.2),
        length=(8, 20),
        clearance=52,
        curl=0,
        wobble=0,
        join_chance=1,
        one_way_chance=0.06,
        speeds=(30, 30, None),
    ),
    "estate": Style(
        gap=(2.4, 4.6),
        length=(8, 22),
        clearance=52,
        curl=0.13,
        wobble=0.03,
        join_chance=0.7,
        one_way_chance=0,
        speeds=(30, None),
    ),
}
CUL_DE_SAC_LENGTH = (3, 6)  # steps
FIRST_STEP_CLEARANCE = 0.85 * STEP  # less than a step, so that a street's own first node is not in its way
MAX_JOIN_ANGLE = 0.6  # radians between a street's heading and a node that it joins


class Branch(NamedTuple):
    """A place where a side street may begin."""

    node: int
    heading: complex
    depth: int  # 0 on a main road, 1 on a street off one, and so on


def grow_side_streets(town: TownBuilder, layout: Layout) -> None:
    """Fill the town with side streets, breadth first from the main roads."""
    branches = [branch for way in town.ways for branch in _branches(town, layout, way, depth=0)]
    queue = deque(sorted(branches, key=lambda _: town.random()))
    while queue:
        branch = queue.popleft()
        if not _try_street(town, layout, branch):
            continue
        new_branches = _branches(town, layout, town.ways[-1], branch.depth + 1)
        if branch.depth == 0 and layout.quarter_at(town.points[branch.node]).style == "estate":
            # An estate's first road is lined with cul-de-sacs before another road can take their room.
            queue.extendleft(new_branches)
        else:
            queue.extend(new_branches)


def _branches(town: TownBuilder, layout: Layout, way: Way, depth: int) -> list[Branch]:
    """Pick nodes along a way at which streets may leave it at right angles, on one side or on both."""
    branches = []
    index = 2
    while index < len(way.nodes) - 1:
        before, point, after = (town.points[node] for node in way.nodes[index - 1 : index + 2])
        style = layout.quarter_at(point).style
        if way.nodes[index] not in town.no_access and layout.is_built_up(point):
            left = (after - before) / abs(after - before) * 1j
            is_crossroads = style == "terraces" or town.random() < 0.6
            sides = (1, -1) if is_crossroads else (town.choice((1, -1)),)
            branches += [Branch(way.nodes[index], left * side, depth) for side in sides]
        index += round(town.uniform(*STYLES[style].gap))
        if depth == 0 and style == "estate":
            index += 1
    return branches


def _try_street(town: TownBuilder, layout: Layout, branch: Branch) -> bool:
    """Add a street at a branch if there is room for one, and return whether there was."""
    quarter = layout.quarter_at(town.points[branch.node] + 2 * STEP * branch.heading)
    is_cul_de_sac = quarter.style == "estate" and branch.depth > 0 and town.random() < 0.6
    points, joined_node = _trace(town, layout, branch, quarter, is_cul_de_sac)
    if joined_node is not None:
        fewest_points = 1
    elif is_cul_de_sac or quarter.style == "old":
        fewest_points = 2
    else:
        fewest_points = 3
    if len(points) < fewest_points:
        return False

    nodes = [branch.node, *map(town.add_node, points)]
    style = STYLES[quarter.style]
    if joined_node is not None:
        oneway = "yes" if town.random() < style.one_way_chance else ""
        name = town.names.next(quarter.style)
        town.add_way([*nodes, joined_node], "residential", name, town.choice(style.speeds), oneway=oneway)
    elif quarter.style == "old":
        town.add_way(nodes, "living_street", town.names.next("yard"), None)
    elif quarter.style == "estate" and len(points) <= max(CUL_DE_SAC_LENGTH):
        town.add_way(nodes, "residential", town.names.next("close"), 20)
    else:
        town.add_way(nodes, "residential", town.names.next(quarter.style), town.choice(style.speeds))
    return True


def _trace(
    town: TownBuilder, layout: Layout, branch: Branch, quarter: Quarter, is_cul_de_sac: bool
) -> tuple[list[complex], int | None]:
    """Step away from a branch until the street is long enough, leaves the town or meets something.

    Return the new points, and the existing node that the street joins, or None for a dead end.
    """
    style = STYLES[quarter.style]
    length = CUL_DE_SAC_LENGTH if is_cul_de_sac else style.length
    steps = round(town.uniform(*length))
    curl = town.uniform(-style.curl, style.curl)
    may_join = not is_cul_de_sac and town.random() < style.join_chance

    here = town.points[branch.node]
    heading = _aligned(branch.heading, quarter)
    points: list[complex] = []
    for _ in range(steps):
        here += STEP * heading
        obstacles = list(town.near(here, style.clearance if points else FIRST_STEP_CLEARANCE))
        if obstacles:
            point, node, is_ahead = _next_obstacle(obstacles, here, heading)
            is_joinable = node not in town.no_access and node != branch.node
            if not (points and may_join and is_ahead and is_joinable):
                break
            if abs(point - points[-1]) > 1.4 * STEP:  # split a long last segment
                points.append((points[-1] + point) / 2)
            return points, node
        if not layout.is_built_up(here):
            break
        points.append(here)
        heading *= direction(curl + town.uniform(-style.wobble, style.wobble))
    return points, None


def _next_obstacle(
    obstacles: list[tuple[complex, int]], here: complex, heading: complex
) -> tuple[complex, int, bool]:
    """Return the point and node nearest to half a step past `here`, and whether it lies straight ahead."""
    point, node = min(obstacles, key=lambda obstacle: abs(obstacle[0] - here - 0.5 * STEP * heading))
    from_last_point = point - here + STEP * heading
    return point, node, abs(cmath.phase(from_last_point / heading)) < MAX_JOIN_ANGLE


def _aligned(heading: complex, quarter: Quarter) -> complex:
    """Snap a heading to the quarter's grid if it has terraces."""
    if quarter.style != "terraces":
        return heading
    axes = [quarter.grid_direction * turn for turn in (1, 1j, -1, -1j)]
    return min(axes, key=lambda axis: abs(axis - heading))
