"""The instructions of turn-by-turn directions: where each leg of a route begins, and what it says."""

import math
from typing import NamedTuple

from ...model.task import Ints
from .maps.features import Sign, Street
from .maps.geometry import Floats, metres_east_north
from .maps.headings import HEADING_DISTANCE
from .maps.network import StreetMap
from .slow_downs import REASON_WORDS, TURN_ANGLE, Reason, SlowDown

ROUNDABOUT = "the roundabout"
UNNAMED = {  # what directions call a street without a name, by its kind
    "motorway": "the motorway",
    "service": "a service road",
    "residential": "an unnamed street",
    "living_street": "an unnamed street",
    "track": "a track",
    "ferry": "the ferry",
    "shuttle_train": "the car train",
}
COMPASS = ("east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east")
BEAR_ANGLE = 25  # degrees from which directions say "bear"
SHARP_ANGLE = 50  # and "turn", without junctions; with them, a turn is what the driver slows down for
SIGN_NAMES = {
    Sign.LIGHTS: "light",
    Sign.MINI_ROUNDABOUT: "mini-roundabout",
    Sign.STOP: "stop sign",
    Sign.GIVE_WAY: "give-way",
}


class Course(NamedTuple):
    """What directions need to know of a route."""

    network: StreetMap
    arcs: Ints
    lat: Floats  # of the points of its track, in degrees
    lon: Floats
    node_points: Ints  # where each node comes in the track
    slow_downs: list[SlowDown]
    junctions: bool


def instructions(course: Course) -> dict[int, str]:
    """Return the instruction of each leg, by the position in the route of the leg's first arc."""
    network = course.network
    streets = [network.streets[index] for index in network.street[course.arcs // 2].tolist()]
    slow_downs = {each.arcs_before: each for each in course.slow_downs}
    if network.frame != "earth":
        destinations = [network.node_id(node) for node in network.target[course.arcs].tolist()]
        return _node_by_node(destinations, streets, slow_downs)

    names = list(map(_street_name, streets))
    firsts = [
        index
        for index, name in enumerate(names)
        if index == 0 or name != names[index - 1] or _is_turn(slow_downs.get(index))
    ]
    found = {}
    for first, end in zip(firsts, [*firsts[1:], len(names)], strict=False):
        passed = [each for each in course.slow_downs if first < each.arcs_before < end]
        found[first] = _manoeuvre(course, streets, first, slow_downs.get(first)) + _signs_passed(passed)
    return found


def _node_by_node(
    destinations: list[str], streets: list[Street], slow_downs: dict[int, SlowDown]
) -> dict[int, str]:
    """Return an instruction for each node, for a network that has no compass directions."""
    arcs = list(zip(destinations, (street.name for street in streets), strict=True))
    found = {}
    for index, (destination, name) in enumerate(arcs):
        way = f"to {destination} along {name}" if name else f"to {destination}"
        if slow_down := slow_downs.get(index):
            found[index] = f"Slow down for {REASON_WORDS[slow_down.reason]}, then drive {way}"
        elif index == 0 or arcs[index] != arcs[index - 1]:
            found[index] = f"Drive {way}"
    return found


def _street_name(street: Street) -> str:
    """Return what directions call a street, which is never empty."""
    if street.kind == "roundabout":
        return ROUNDABOUT
    if street.name:
        return street.name
    if street.kind.endswith("_link"):
        return "the slip road"
    return UNNAMED.get(street.kind, "an unnamed road")


def _is_turn(slow_down: SlowDown | None) -> bool:
    """Return whether the driver must be told to turn here, even if the street keeps its name."""
    if slow_down is None:
        return False
    if slow_down.sign == Sign.MINI_ROUNDABOUT:
        return abs(slow_down.angle) > TURN_ANGLE
    return slow_down.reason == Reason.TURN


def _manoeuvre(course: Course, streets: list[Street], index: int, slow_down: SlowDown | None) -> str:
    """Word how the driver gets onto the route's arc at `index`."""
    name = _street_name(streets[index])
    point = int(course.node_points[index])
    ahead = _heading(course, point, step=1)
    if index == 0:
        return f"Head {COMPASS[round(ahead / 45) % 8]} on {name}"

    previous = _street_name(streets[index - 1])
    at_sign = _at_sign(slow_down)
    if course.junctions and course.arcs[index] == course.arcs[index - 1] ^ 1:
        return f"Turn back{at_sign or ' at the turning circle'} along {name}"
    if name == ROUNDABOUT:
        return f"Enter {name}{at_sign}"
    if previous == ROUNDABOUT:
        return f"Leave it{at_sign} by {name}"

    behind = _heading(course, point, step=-1)
    angle = (ahead - behind) % 360 - 180  # 0 is straight on, and positive is to the left
    if slow_down and _is_turn(slow_down):
        verb, angle = "Turn", slow_down.angle
    elif abs(angle) < BEAR_ANGLE:
        return f"Continue{at_sign} onto {name}"
    else:
        verb = "Bear" if course.junctions or abs(angle) < SHARP_ANGLE else "Turn"
    side = "left" if angle > 0 else "right"
    onto = "to stay on" if streets[index].name == previous else "onto"
    return f"{verb} {side}{at_sign} {onto} {name}"


def _at_sign(slow_down: SlowDown | None) -> str:
    """Return " at the lights" or the like, or "" where there is no sign."""
    if slow_down is None or slow_down.sign is None:
        return ""
    return " at the lights" if slow_down.has_lights else f" at the {SIGN_NAMES[slow_down.sign]}"


def _signs_passed(slow_downs: list[SlowDown]) -> str:
    """Return ", through 2 lights" or the like for the slow-downs within a leg, or "" if it has none."""
    signs = [each.sign for each in slow_downs]
    counts = {name: signs.count(sign) for sign, name in SIGN_NAMES.items() if sign in signs}
    phrases = [f"{count} {name}{'' if count == 1 else 's'}" for name, count in counts.items()]
    return f", through {' and '.join(phrases)}" if phrases else ""


def _heading(course: Course, point: int, step: int) -> float:
    """Return the degrees anticlockwise from east to the track a little ahead (1) or behind (-1)."""
    lat, lon = course.lat, course.lon
    east = north = 0.0
    other = point + step
    while 0 <= other < len(lat) and math.hypot(east, north) < HEADING_DISTANCE:
        east, north = map(float, metres_east_north(lat[other], lon[other], (lat[point], lon[point])))
        other += step
    return math.degrees(math.atan2(north, east))
