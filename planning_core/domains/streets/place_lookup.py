"""Find the node that a user means by a position, an id or a name, and describe a node to the user."""

import difflib
import re
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.validation import format_value, is_number
from .maps.features import plain_name
from .maps.geometry import DEGREE, Position, distance_text
from .maps.network import StreetMap
from .place_index import (
    Entry,
    district_at,
    is_name,
    middle_node,
    nearest_node,
    normalised,
    place_index,
    search_key,
)
from .reachability import usable_nodes

MAX_SNAP = 2000  # metres from a position to the node that is taken for it
MAX_COORDINATE = 1e9  # as many digits as `COORDINATE` takes
COORDINATE = r"([-+]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))\s*°?\s*"
POSITION = re.compile(  # such as "47.31,8.52", "(47.31, 8.52)" or "47.31°N 8.52°E"
    rf"[\[(@]?\s*{COORDINATE}([NS]?)\s*[,;/ ]\s*{COORDINATE}([EW]?)\s*[\])]?", re.IGNORECASE
)
MAX_NAMESAKES_LISTED = 8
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
    if (position := _as_position(given, text)) is not None:
        return _locate_position(network, end, position)
    return _locate_name(network, end, text)


def locate_entry(network: StreetMap, end: str, entry: Entry) -> tuple[int, str]:
    """Return an entry's node, or the nearest usable one, and words on how it was found."""
    if entry.node >= 0:
        if entry.street_nodes:
            return entry.node, f"near the middle of {entry.name}"
        return entry.node, "" if entry.name == network.node_id(entry.node) else f"named {entry.name}"
    node, metres = nearest_node(network, entry.position, usable_nodes(network))
    distance = distance_text(metres)
    if metres > MAX_SNAP:
        raise InputError(f"The {end}, {entry.name}, is {distance} outside the connected streets.")
    return node, f"{distance} from {entry.name}"


def describe(network: StreetMap, node: int) -> str:
    """Return a node's id with its streets and position, such as `node 2 on Main Road (47.3…,8.5…)`."""
    position = f"({position_text(network.position(node))})" if network.frame == "earth" else ""
    return " ".join(filter(None, [f"node {network.node_id(node)}", _on_streets(network, node), position]))


def whereabouts(network: StreetMap, node: int) -> str:
    """Say where a node is without its id, such as `on Main Road in Old Town`, for the page."""
    label = network.node_id(node)
    if network.labels and is_name(network, label):
        return f"at {label}"
    streets = _on_streets(network, node) or "on an unnamed road"
    district = district_at(network, network.position(node))
    return f"{streets} in {district}" if district else streets


def street_names_at(network: StreetMap, node: int) -> list[str]:
    """Return the names of the streets that meet at a node."""
    segments = np.flatnonzero((network.tail == node) | (network.head == node))
    streets = [network.streets[index] for index in network.street[segments]]
    return list(dict.fromkeys(street.name for street in streets if street.name))


def position_text(position: Position) -> str:
    """Format a position as LAT,LON."""
    lat, lon = position
    return f"{lat:.6f},{lon:.6f}"


def parse_position(text: str) -> Position | None:
    """Return the position that the text gives, or None if it is not one."""
    if match := POSITION.fullmatch(text.replace("−", "-")):
        return _signed(match[1], match[2]), _signed(match[3], match[4])
    return None


def _on_streets(network: StreetMap, node: int) -> str:
    names = street_names_at(network, node)
    if len(names) > 1:
        return f"at {names[0]} and {names[1]}"
    return f"on {names[0]}" if names else ""


def _as_position(given: Any, text: str) -> Position | None:
    if isinstance(given, list | tuple) and len(given) == 2 and all(map(is_number, given)):
        lat, lon = given
        return (float(lat), float(lon)) if abs(lat) < MAX_COORDINATE and abs(lon) < MAX_COORDINATE else None
    return parse_position(text)


def _signed(degrees: str, hemisphere: str) -> float:
    return -float(degrees) if hemisphere.upper() in ("S", "W") else float(degrees)


def _locate_position(network: StreetMap, end: str, position: Position) -> tuple[int, str]:
    if network.frame != "earth":
        raise InputError(
            f"This network has no latitudes and longitudes, so give the {end} as a node's name, "
            f"such as {format_value(network.node_id(0))}."
        )
    lat, lon = position
    node, metres = nearest_node(network, position, usable_nodes(network))
    if abs(lat) > 90:
        fault = "is not on Earth"
    elif metres <= MAX_SNAP:
        return node, f"{distance_text(metres, network.unit)} from the position given"
    else:
        fault = f"is {distance_text(metres)} outside the connected streets"
    raise InputError(f"The {end} at {lat},{lon} {fault}. {_position_hint(network, lat, lon)}")


def _position_hint(network: StreetMap, lat: float, lon: float) -> str:
    """Suggest swapping the coordinates if that would work, or else give the map's bounds."""
    _, metres_if_swapped = nearest_node(network, (lon, lat), usable_nodes(network))
    if metres_if_swapped <= MAX_SNAP:
        return f"Latitude comes first: swap the numbers, to {lon},{lat}."
    south, north = network.lat.min() / DEGREE, network.lat.max() / DEGREE
    west, east = network.lon.min() / DEGREE, network.lon.max() / DEGREE
    return f"The map runs from {south:.4f},{west:.4f} to {north:.4f},{east:.4f}."


def _locate_name(network: StreetMap, end: str, name: str) -> tuple[int, str]:
    """Look for a node's label, a district, a street and any other place, in that order."""
    wanted = normalised(name)
    labelled = [node for node, label in enumerate(network.labels) if normalised(label) == wanted]
    if len(labelled) == 1:
        return labelled[0], ""
    index = place_index(network)
    others = index.entries(search_key(name))
    places = [place for place in network.places if normalised(place.name) == wanted]
    districts = [place for place in places if place.is_district]
    if not districts and (found := _locate_street(network, wanted)):
        node, how = found
        others = [entry for entry in others if node not in entry.street_nodes]
    elif places:
        chosen = index.place_entry((districts or places)[0])
        node, how = locate_entry(network, end, chosen)
        if len(places) > 1:
            how += f", the first of {len(places)} places of that name"
        others = [entry for entry in others if entry != chosen]
    else:
        raise InputError(_unknown_name_message(network, end, name))
    return node, f"{how}. Also of that name: {_listed(network, others)}" if others else how


def _locate_street(network: StreetMap, wanted: str) -> tuple[int, str] | None:
    """Find the node nearest to the middle of the streets with this normalised name."""
    if not wanted:
        return None
    streets = [index for index, street in enumerate(network.streets) if normalised(street.name) == wanted]
    arcs_on_street = np.repeat(np.isin(network.street, streets), 2)
    nodes = np.unique(network.source[arcs_on_street])
    if not len(nodes):
        return None
    return middle_node(network, nodes), f"near the middle of {network.streets[streets[0]].name}"


def _listed(network: StreetMap, namesakes: list[Entry]) -> str:
    """List each one's kind and district, with what to give in order to go there."""
    parts = []
    for entry in namesakes[:MAX_NAMESAKES_LISTED]:
        part = f"{entry.kind} in {entry.district}" if entry.district else entry.kind
        if network.frame == "earth":
            part += f" ({position_text(entry.position)})"
        elif entry.node >= 0:
            part += f" (node {network.node_id(entry.node)})"
        parts.append(part)
    if len(namesakes) > len(parts):
        parts.append(f"and {len(namesakes) - len(parts):,} more")
    return "; ".join(parts)


def _unknown_name_message(network: StreetMap, end: str, name: str) -> str:
    if re.fullmatch("-?[0-9]+", name) and not network.labels:
        return f"The {end}, node {name}, is not on a street that a car may drive. Give another, or LAT,LON."
    similar = _similar_names(network, name)
    otherwise = "Give LAT,LON." if network.frame == "earth" else "Give a node's id."
    hint = f"The nearest names are {', '.join(map(repr, similar))}." if similar else otherwise
    return f"The {end} {format_value(name)} is no node, place or street of this network. {hint}"


def _similar_names(network: StreetMap, name: str) -> list[str]:
    """Return up to four names: close spellings, then names that contain it, or else the least unlike."""
    names = [label for label in network.labels if is_name(network, label)]
    names += [place.name for place in network.places]
    names += [street.name for street in network.streets]
    spellings = {normalised(each): each for each in names if each}
    wanted = normalised(name)
    similar = difflib.get_close_matches(wanted, spellings, n=3, cutoff=0.7)
    if len(wanted) > 2:
        similar += [each for each in spellings if wanted in each and each not in similar][:3]
    if not similar:
        similar = difflib.get_close_matches(wanted, list(spellings)[:MAX_NAMES_RANKED], n=3, cutoff=0)
    return [spellings[each] for each in similar[:4]]
