"""Everything on a network that has a name: nodes, districts, streets and other places."""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.features import Place
from .maps.geometry import DEGREE, Position, great_circle, metres_east_north
from .maps.network import StreetMap
from .reachability import usable_nodes

MAX_DISTRICT_METRES = 5000  # from a district's point to a place that is said to lie in it
MAX_STREET_GAP = 150  # metres; pieces this close, as on either side of a roundabout, are one street
GAP_NEIGHBOURS = 32  # the most nodes that are looked at from one end of a piece
NODE, DISTRICT, STREET, OTHER = range(4)  # the order in which namesakes are offered
LETTERS_WITH_STROKES = str.maketrans("øłđħı", "oldhi")  # Unicode does not treat these as accents
PUNCTUATION = re.compile(r"[-‐–—'.,;:/()\"«»·]")


class Entry(NamedTuple):
    """One thing that a user can choose as a start or a goal."""

    name: str
    kind: str  # such as "street" or "supermarket"
    district: str  # "" if there is none nearby
    position: Position
    node: int = -1  # its own node, if it has one; otherwise a trip goes to the nearest
    street_nodes: frozenset[int] = frozenset()  # all its nodes, if it is a street


class PlaceIndex:
    """A network's names, by `search_key`. A city has many, so a name's entries are made only on demand."""

    def __init__(self, network: StreetMap) -> None:
        self._network = network
        self._things: dict[str, list[tuple[int, int]]] = defaultdict(list)  # each one's category and index
        named = [(label, NODE, node) for node, label in enumerate(network.labels) if is_name(network, label)]
        named += [(street.name, STREET, index) for index, street in enumerate(network.streets)]
        for index, place in enumerate(network.places):
            named.append((place.name, DISTRICT if place.is_district else OTHER, index))
        self.first_category: dict[str, int] = {}  # by key, the category of its first entry
        for name, category, index in sorted(named, key=lambda thing: thing[1]):
            if key := search_key(name):
                self._things[key].append((category, index))
                self.first_category.setdefault(key, category)

        self._segments_by_street = np.argsort(network.street)
        self._street_starts = np.append(
            0, np.bincount(network.street, minlength=len(network.streets))
        ).cumsum()

    def entries(self, key: str) -> list[Entry]:
        """Return all that has this key: nodes, districts, streets and then other places."""
        network, things = self._network, self._things.get(key, [])
        nodes, districts, streets, others = (
            [index for category, index in things if category == wanted]
            for wanted in (NODE, DISTRICT, STREET, OTHER)
        )
        return [
            *(self.node_entry(node) for node in nodes),
            *(self.place_entry(network.places[index]) for index in districts),
            *self._street_entries(streets),
            *(self.place_entry(network.places[index]) for index in others),
        ]

    def node_entry(self, node: int) -> Entry:
        """Return the entry for a node, under its id or label."""
        position = self._network.position(node)
        return Entry(
            self._network.node_id(node), "node", district_at(self._network, position), position, node
        )

    def place_entry(self, place: Place) -> Entry:
        """Return the entry for a place. One that was stored without a kind gets a general one."""
        position = place.lat / DEGREE, place.lon / DEGREE
        if place.is_district:
            return Entry(place.name, place.kind or "district", "", position, place.node)
        return Entry(
            place.name, place.kind or "place", district_at(self._network, position), position, place.node
        )

    def _street_entries(self, streets: list[int]) -> list[Entry]:
        """Return an entry for each separate street among some of one name, the one with most nodes first."""
        network, starts = self._network, self._street_starts
        by_street = [self._segments_by_street[starts[index] : starts[index + 1]] for index in streets]
        if not any(map(len, by_street)):
            return []
        # Pieces in one district are taken for one street with gaps. Without a district, each stands alone.
        groups: dict[str | int, list[Ints]] = defaultdict(list)
        for number, piece in enumerate(_separate_pieces(network, np.concatenate(by_street))):
            district = district_at(network, network.position(middle_node(network, piece)))
            groups[district or number].append(piece)
        entries = []
        for group, pieces in groups.items():
            nodes = np.concatenate(pieces)
            middle = middle_node(network, np.sort(nodes))
            is_on_earth = network.frame == "earth"
            entry = Entry(
                name=network.streets[streets[0]].name,
                kind="street",
                district=group if isinstance(group, str) else "",
                position=network.position(middle),
                node=middle if not is_on_earth or len(_usable(network, np.array([middle]))) else -1,
                street_nodes=frozenset(nodes.tolist()),
            )
            entries.append(entry)
        return sorted(entries, key=lambda entry: -len(entry.street_nodes))


@lru_cache(maxsize=4)
def place_index(network: StreetMap) -> PlaceIndex:
    """Return a network's index, which is made when it is first needed."""
    return PlaceIndex(network)


def district_at(network: StreetMap, position: Position) -> str:
    """Return the name of the nearest district, or "". Districts are points, so this is approximate."""
    names, district_lat, district_lon = _districts(network)
    if not names:
        return ""
    lat, lon = position
    metres = great_circle(lat * DEGREE, lon * DEGREE, district_lat, district_lon)
    return names[metres.argmin()] if metres.min() <= MAX_DISTRICT_METRES else ""


@lru_cache(maxsize=4)
def _districts(network: StreetMap) -> tuple[list[str], Ints, Ints]:
    """Return the names, latitudes and longitudes of a network's districts."""
    districts = [place for place in network.places if place.is_district]
    lat, lon = np.array([(place.lat, place.lon) for place in districts], np.int64).reshape(-1, 2).T
    return [place.name for place in districts], lat, lon


def is_name(network: StreetMap, label: str) -> bool:
    """Return whether a node's label means something to a person. A number on a real map does not."""
    is_real_map = network.frame == "earth" or bool(network.credit)
    return not (is_real_map and label.lstrip("-").isdigit())


def normalised(name: str) -> str:
    """Return the name without case, accents or curly apostrophes."""
    if name.isascii():
        return name.lower()
    letters = unicodedata.normalize("NFKD", name.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def search_key(name: str) -> str:
    """Return the words of a name, normalised and without punctuation.

    >>> search_key("L’Hôtel de Monte-Carlo"), search_key("Łódź")
    ('l hotel de monte carlo', 'lodz')
    """
    return " ".join(PUNCTUATION.sub(" ", normalised(name).translate(LETTERS_WITH_STROKES)).split())


def nearest_node(network: StreetMap, position: Position, nodes: Ints) -> tuple[int, float]:
    """Return the one of `nodes` that is nearest to a position, and its distance in metres."""
    lat, lon = position
    metres = great_circle(lat * DEGREE, lon * DEGREE, network.lat[nodes], network.lon[nodes])
    return int(nodes[metres.argmin()]), float(metres.min())


def middle_node(network: StreetMap, nodes: Ints) -> int:
    """Return the node nearest to the middle of a street's nodes. It is a usable one if there is any."""
    usable = _usable(network, nodes)
    if len(usable):
        nodes = usable
    middle = float(np.median(network.lat[nodes])) / DEGREE, float(np.median(network.lon[nodes])) / DEGREE
    return nearest_node(network, middle, nodes)[0]


def _usable(network: StreetMap, nodes: Ints) -> Ints:
    """Return those of the nodes where a car can come and go."""
    usable = usable_nodes(network)  # ascending, so a large network need not be scanned
    return nodes[usable.take(usable.searchsorted(nodes), mode="clip") == nodes]


def _separate_pieces(network: StreetMap, segments: Ints) -> list[Ints]:
    """Group the nodes of some segments into pieces that neither touch nor come close to each other."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    nodes, ends = np.unique(np.append(network.tail[segments], network.head[segments]), return_inverse=True)
    pairs = ends.reshape(2, -1).T
    if network.frame == "earth":
        lat, lon = network.lat[nodes] / DEGREE, network.lon[nodes] / DEGREE
        points = np.column_stack(metres_east_north(lat, lon, network.position(nodes[0])))
        # A gap begins where the street ends, so only its loose ends look for neighbours.
        loose_ends = np.flatnonzero(np.bincount(ends) == 1)
        metres, neighbours = KDTree(points).query(
            points[loose_ends], k=GAP_NEIGHBOURS, distance_upper_bound=MAX_STREET_GAP
        )
        rows, columns = np.nonzero(np.isfinite(metres))
        pairs = np.vstack((pairs, np.column_stack((loose_ends[rows], neighbours[rows, columns]))))
    source, target = pairs.T.astype(np.int32)
    graph = coo_array((np.ones(len(pairs)), (source, target)), shape=(len(nodes), len(nodes)))
    _, piece = connected_components(graph, directed=False)
    return np.split(nodes[np.argsort(piece, kind="stable")], np.bincount(piece).cumsum()[:-1])
