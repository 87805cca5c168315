"""Find the node that a user means by a position, an id or a name, and describe a node to the user."""

import difflib
import re
import unicodedata
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.task import Ints
from ...model.validation import format_value, is_number
from .maps.features import Place, plain_name
from .maps.geometry import DEGREE, Position, distance_text, great_circle
from .maps.network import StreetMap
from .reachability import usable_nodes

MAX_SNAP = 2000  # metres from a position to the node that is taken for it
MAX_COORDINATE = 1e9  # as many digits as `COORDINATE` takes
COORDINATE = r"([-+]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))\s*°?\s*"
POSITION = re.compile(  # such as "47.31,8.52", "(47.31, 8.52)" or "47.31°N 8.52°E"
    rf"[\[(@]?\s*{COORDINATE}([NS]?)\s*[,;/ ]\s*{COORDINATE}([EW]?)\s*[\])]?", re.IGNORECASE
)
MAX_NAMES_RANKED = 5000  # without a cutoff, difflib compares every name in full


def locate(network: StreetMap, end: str, given: Any) -> tuple[int, str]:
    """Return the node that `given` stands for, and words on how it was found, or "" for an id.

    `end` is "start" or "goal", for messages. Raise InputError if there is no such node.
    """
    if isinstance(given, np.ndarray):
        given = given.tolist()
    is_huge = isinstance(given, int) and abs(given) > 10**100  # `str` refuses very long integers
    if isinstance(given, bool | dict) or is_huge:
        raise InputError(f"The {end} must be a position, or a node's id or name, not {format_value(given)}.")
    if isinstance(given, float) and given.is_integer():
        given = int(given)
    text = plain_name(str(given))
    if (node := network.node_index(text)) is not None:
        return node, ""
    if (position := _parse_position(given, text)) is not None:
        return _locate_position(network, end, position)
    return _locate_name(network, end, text)


def describe(network: StreetMap, node: int) -> str:
    """Return a node's id with its streets and position, such as `node 2 on Main Road (47.3…,8.5…)`."""
    segments = np.flatnonzero((network.tail == node) | (network.head == node))
    streets = [network.streets[index] for index in network.street[segments]]
    names = list(dict.fromkeys(street.name for street in streets if street.name))
    description = f"node {network.node_id(node)}"
    if len(names) == 1:
        description += f" on {names[0]}"
    elif names:
        description += f" at {names[0]} and {names[1]}"
    if network.frame == "earth":
        lat, lon = network.position(node)
        description += f" ({lat:.6f},{lon:.6f})"
    return description


def _parse_position(given: Any, text: str) -> Position | None:
    if isinstance(given, list | tuple) and len(given) == 2 and all(map(is_number, given)):
        lat, lon = given
        return (float(lat), float(lon)) if abs(lat) < MAX_COORDINATE and abs(lon) < MAX_COORDINATE else None
    if match := POSITION.fullmatch(text.replace("−", "-")):
        return _signed(match[1], match[2]), _signed(match[3], match[4])
    return None


def _signed(degrees: str, hemisphere: str) -> float:
    return -float(degrees) if hemisphere.upper() in ("S", "W") else float(degrees)


def _locate_position(network: StreetMap, end: str, position: Position) -> tuple[int, str]:
    if network.frame != "earth":
        raise InputError(
            f"This network has no latitudes and longitudes, so give the {end} as a node's name, "
            f"such as {format_value(network.node_id(0))}."
        )
    lat, lon = position
    node, metres = _nearest(network, position, usable_nodes(network))
    if abs(lat) > 90:
        fault = "is not on Earth"
    elif metres <= MAX_SNAP:
        return node, f"{distance_text(metres, network.unit)} from the position given"
    else:
        fault = f"is {distance_text(metres)} outside the connected streets"
    raise InputError(f"The {end} at {lat},{lon} {fault}. {_position_hint(network, lat, lon)}")


def _position_hint(network: StreetMap, lat: float, lon: float) -> str:
    """Suggest swapping the coordinates if that would work, or else give the map's bounds."""
    _, metres_if_swapped = _nearest(network, (lon, lat), usable_nodes(network))
    if metres_if_swapped <= MAX_SNAP:
        return f"Latitude comes first: swap the numbers, to {lon},{lat}."
    south, north = network.lat.min() / DEGREE, network.lat.max() / DEGREE
    west, east = network.lon.min() / DEGREE, network.lon.max() / DEGREE
    return f"The map runs from {south:.4f},{west:.4f} to {north:.4f},{east:.4f}."


def _nearest(network: StreetMap, position: Position, nodes: Ints) -> tuple[int, float]:
    """Return the one of `nodes` that is nearest to a position, and its distance in metres."""
    lat, lon = position
    metres = great_circle(lat * DEGREE, lon * DEGREE, network.lat[nodes], network.lon[nodes])
    return int(nodes[metres.argmin()]), float(metres.min())


def _locate_name(network: StreetMap, end: str, name: str) -> tuple[int, str]:
    """Look for a node's label, a district, a street and any other place, in that order."""
    wanted = _normalised(name)
    labelled = [node for node, label in enumerate(network.labels) if _normalised(label) == wanted]
    if len(labelled) == 1:
        return labelled[0], ""
    places = [place for place in network.places if _normalised(place.name) == wanted]
    districts = [place for place in places if place.is_district]
    if districts:
        return _locate_place(network, end, districts[0], len(places))
    if found := _locate_street(network, wanted):
        return found
    if places:
        return _locate_place(network, end, places[0], len(places))
    raise InputError(_unknown_name_message(network, end, name))


def _locate_street(network: StreetMap, wanted: str) -> tuple[int, str] | None:
    """Find the node nearest to the middle of the streets with this normalised name."""
    if not wanted:
        return None
    streets = [index for index, street in enumerate(network.streets) if _normalised(street.name) == wanted]
    arcs_on_street = np.repeat(np.isin(network.street, streets), 2)
    nodes = np.unique(network.source[arcs_on_street])
    if not len(nodes):
        return None
    connected = np.intersect1d(nodes, usable_nodes(network))
    if len(connected):
        nodes = connected
    middle = float(np.median(network.lat[nodes])) / DEGREE, float(np.median(network.lon[nodes])) / DEGREE
    node, _ = _nearest(network, middle, nodes)
    return node, f"near the middle of {network.streets[streets[0]].name}"


def _locate_place(network: StreetMap, end: str, place: Place, namesakes: int) -> tuple[int, str]:
    """Find a place's node, or the one nearest to it. `namesakes` counts the places of its name."""
    which = f", the first of {namesakes} places of that name" if namesakes > 1 else ""
    if place.node >= 0:
        return place.node, f"named {place.name}{which}"
    node, metres = _nearest(network, (place.lat / DEGREE, place.lon / DEGREE), usable_nodes(network))
    distance = distance_text(metres)
    if metres > MAX_SNAP:
        raise InputError(f"The {end}, {place.name}, is {distance} outside the connected streets.")
    return node, f"{distance} from {place.name}{which}"


def _unknown_name_message(network: StreetMap, end: str, name: str) -> str:
    if re.fullmatch("-?[0-9]+", name) and not network.labels:
        return f"The {end}, node {name}, is not on a street that a car may drive. Give another, or LAT,LON."
    similar = _similar_names(network, name)
    hint = f"The nearest names are {', '.join(map(repr, similar))}." if similar else "Give LAT,LON."
    return f"The {end} {format_value(name)} is no node, place or street of this network. {hint}"


def _similar_names(network: StreetMap, name: str) -> list[str]:
    """Return up to four names: close spellings, then names that contain it, or else the least unlike."""
    names = [*network.labels]
    names += [place.name for place in network.places]
    names += [street.name for street in network.streets]
    spellings = {_normalised(each): each for each in names if each}
    wanted = _normalised(name)
    similar = difflib.get_close_matches(wanted, spellings, n=3, cutoff=0.7)
    if len(wanted) > 2:
        similar += [each for each in spellings if wanted in each and each not in similar][:3]
    if not similar:
        similar = difflib.get_close_matches(wanted, list(spellings)[:MAX_NAMES_RANKED], n=3, cutoff=0)
    return [spellings[each] for each in similar[:4]]


def _normalised(name: str) -> str:
    """Return the name without case, accents or curly apostrophes."""
    letters = unicodedata.normalize("NFKD", name.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
