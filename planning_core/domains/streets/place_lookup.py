"""The node that a person means by a position, an id or a name, and a trip for those who give none."""

import difflib
import re
import unicodedata
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.task import Ints
from ...model.validation import is_number, shown
from .link_graph import links_of
from .maps.features import plain_name
from .maps.geometry import DEGREE, Floats, Position, distance_text, great_circle
from .maps.network import StreetMap
from .traffic import conditions

MAX_SNAP = 2000  # metres
NUMBER = r"([-+]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))\s*°?\s*"
POSITION = re.compile(rf"[\[(@]?\s*{NUMBER}([NS]?)\s*[,;/ ]\s*{NUMBER}([EW]?)\s*[\])]?", re.IGNORECASE)


def locate(network: StreetMap, what: str, given: Any) -> tuple[int, str]:
    """The node for the start or the goal, and what to add about how it was found."""
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, bool | dict) or (isinstance(given, int) and abs(given) > 10**100):
        raise InputError(f"The {what} must be a position, or a node's id or name, not {shown(given)}.")
    words = plain_name(str(int(given) if isinstance(given, float) and given.is_integer() else given))
    if (node := network.node(words)) is not None:
        return node, ""
    if (position := _position(given, words)) is None:
        return _named(network, what, words)
    if network.frame != "earth":
        raise InputError(
            f"This network has no latitudes and longitudes, so give the {what} as a node's name, "
            f"such as {shown(network.node_id(0))}."
        )
    node, metres = _nearest(network, position, network.main_part)
    if not (metres <= MAX_SNAP and abs(position[0]) <= 90):
        raise InputError(_too_far(network, what, position, metres))
    return node, f"{distance_text(metres, network.unit)} from the position given"


def far_apart(network: StreetMap, start: int | None, goal: int | None) -> tuple[int, int]:
    """Fill in the ends that are missing."""
    nodes = _through_nodes(network) if network.frame != "none" else np.zeros(0, np.int64)
    if start is None and goal is None and (len(nodes) or network.speed.all()):  # either way round will do
        one = _farthest(network, int((nodes if len(nodes) else network.main_part)[0]), nodes, backward=True)
        other = _farthest(network, one, nodes, backward=False)
        return (one, other) if (network.lon[one], one) < (network.lon[other], other) else (other, one)
    if start is None:
        anchor = goal if goal is not None else int((nodes if len(nodes) else network.main_part)[0])
        start = _farthest(network, anchor, nodes, backward=True)
    return start, _farthest(network, start, nodes, backward=False) if goal is None else goal


def describe(network: StreetMap, node: int) -> str:
    """A node as people know it."""
    segments = np.flatnonzero((network.tail == node) | (network.head == node))
    names = list(dict.fromkeys(filter(None, (network.streets[i].name for i in network.street[segments]))))
    on = f" on {names[0]}" if len(names) == 1 else f" at {names[0]} and {names[1]}" if names else ""
    position = " ({:.6f},{:.6f})".format(*network.position(node)) if network.frame == "earth" else ""
    return f"node {network.node_id(node)}{on}{position}"


def _position(given: Any, words: str) -> Position | None:
    if isinstance(given, list | tuple) and len(given) == 2 and all(map(is_number, given)):
        return (float(given[0]), float(given[1])) if all(abs(part) < 1e9 for part in given) else None
    if match := POSITION.fullmatch(words.replace("−", "-")):
        lat, lon = (float(match[i]) * (-1 if match[i + 1].upper() in ("S", "W") else 1) for i in (1, 3))
        return lat, lon
    return None


def _nearest(network: StreetMap, position: Position, nodes: Ints) -> tuple[int, float]:
    metres = great_circle(position[0] * DEGREE, position[1] * DEGREE, network.lat[nodes], network.lon[nodes])
    return int(nodes[metres.argmin()]), float(metres.min())


def _too_far(network: StreetMap, what: str, position: Position, metres: float) -> str:
    lat, lon = position
    fault = (
        f"is {distance_text(metres)} outside the connected streets" if abs(lat) <= 90 else "is not on Earth"
    )
    if _nearest(network, (lon, lat), network.main_part)[1] <= MAX_SNAP:
        hint = f"Latitude comes first: swap the numbers, to {lon},{lat}."
    else:
        (south, north), (west, east) = (
            (c.min() / DEGREE, c.max() / DEGREE) for c in (network.lat, network.lon)
        )
        hint = f"The map runs from {south:.4f},{west:.4f} to {north:.4f},{east:.4f}."
    return f"The {what} at {lat},{lon} {fault}. {hint}"


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _named(network: StreetMap, what: str, name: str) -> tuple[int, str]:
    """Case and accents do not matter. A label comes before a district, a street, and any other place."""
    wanted = _folded(name)
    labels = [node for node, label in enumerate(network.labels) if _folded(label) == wanted]
    if len(labels) == 1:
        return labels[0], ""
    places = sorted((p for p in network.places if _folded(p.name) == wanted), key=lambda p: not p.is_district)
    streets = [
        index for index, street in enumerate(network.streets) if wanted and _folded(street.name) == wanted
    ]
    on_street = np.unique(network.source[np.repeat(np.isin(network.street, streets), 2)])
    if len(on_street) and not (places and places[0].is_district):
        connected = np.intersect1d(on_street, network.main_part)
        nodes = connected if len(connected) else on_street
        middle = float(np.median(network.lat[nodes])) / DEGREE, float(np.median(network.lon[nodes])) / DEGREE
        return _nearest(network, middle, nodes)[0], f"near the middle of {network.streets[streets[0]].name}"
    if places:
        place = places[0]
        several = f", the first of {len(places)} places of that name" * (len(places) > 1)
        if place.node >= 0:
            return place.node, f"named {place.name}{several}"
        node, metres = _nearest(network, (place.lat / DEGREE, place.lon / DEGREE), network.main_part)
        if metres > MAX_SNAP:
            raise InputError(
                f"The {what}, {place.name}, is {distance_text(metres)} outside the connected streets."
            )
        return node, f"{distance_text(metres)} from {place.name}{several}"
    raise InputError(_unknown(network, what, name))


def _unknown(network: StreetMap, what: str, name: str) -> str:
    if re.fullmatch("-?[0-9]+", name) and not network.labels:
        return f"The {what}, node {name}, is not on a street that a car may drive. Give another, or LAT,LON."
    known = [*network.labels, *(p.name for p in network.places), *(s.name for s in network.streets)]
    names, wanted = {_folded(each): each for each in known if each}, _folded(name)
    near = difflib.get_close_matches(wanted, names, 3, 0.7)
    near += [each for each in names if len(wanted) > 2 and wanted in each and each not in near][:3]
    near = near or difflib.get_close_matches(wanted, list(names)[:5000], 3, 0)
    hint = (
        f"The nearest names are {', '.join(repr(names[n]) for n in near[:4])}." if near else "Give LAT,LON."
    )
    return f"The {what} {shown(name)} is no node, place or street of this network. {hint}"


def _through_nodes(network: StreetMap) -> Ints:
    """Junctions between which a car can drive both ways, whatever turns are banned. A tree has none."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    links = links_of(network, conditions(network, ()), ())
    before, after = links.turns()
    if not len(before):
        return before
    rows = np.searchsorted(before, np.arange(len(links.cost) + 1)).astype(np.int32)
    graph = csr_array((np.ones(len(after)), after.astype(np.int32), rows), shape=(len(links.cost),) * 2)
    _, part = connected_components(graph, connection="strong")
    nodes = np.flatnonzero(np.bincount(links.target[part == np.bincount(part).argmax()]))
    return nodes if len(nodes) > 10 else nodes[:0]  # in a hamlet, the far ends are not junctions


def _farthest(network: StreetMap, node: int, nodes: Ints, backward: bool) -> int:
    """Among `nodes`, or else among all that can be reached. As the crow flies, if there is a map."""
    if not len(nodes):
        by_road = _by_road(network, node, backward)
        nodes = np.flatnonzero(np.isfinite(by_road))
        if network.frame == "none":
            return int(nodes[by_road[nodes].argmax()])
    away = great_circle(network.lat[node], network.lon[node], network.lat[nodes], network.lon[nodes])
    return int(nodes[away.argmax()])


def _by_road(network: StreetMap, node: int, backward: bool) -> Floats:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    blocked = network.is_barrier[network.source] | network.is_barrier[network.target]
    arcs = np.flatnonzero((network.speed > 0) & ~blocked)
    ends = network.source[arcs].astype(np.int32), network.target[arcs].astype(np.int32)
    graph = coo_array((network.cost[arcs] + 1.0, ends[::-1] if backward else ends), (len(network.lat),) * 2)
    return dijkstra(graph.tocsr(), indices=node)
