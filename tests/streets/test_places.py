"""Finding a start or a goal by name: the list of matches, namesakes, and the kinds in stored networks."""

import pickle
import re
from dataclasses import replace

import networkx as nx
import pytest

from planning_core import InputError, Streets, random_town
from planning_core.domains.streets import usable_nodes
from planning_core.domains.streets.maps.packing import pack_columns, unpack_columns
from planning_core.domains.streets.place_search import MAX_MATCHES, move_end, search_places
from planning_core.domains.streets.scenario import notes_without_ids
from tests.streets.maps import NODES, WAYS, opened, osm

# The village has a Church Lane at each end, and its Hill Road is called Place du Casino.
PLACES = {
    11: ((47.311, 8.519), {"name": "Westend", "place": "suburb"}),
    12: ((47.311, 8.537), {"name": "Côte-Est", "place": "suburb"}),
    13: ((47.3099, 8.52), {"name": "Casino", "shop": "supermarket"}),
    14: ((47.3141, 8.534), {"name": "Casino", "amenity": "casino"}),
    15: ((47.3101, 8.523), {"name": "Occasion", "shop": "second_hand"}),
    16: ((47.41, 8.52), {"name": "Far Peak", "natural": "peak"}),
}
NAMES = {1: "Church Lane", 2: "Main Road", 3: "Church Lane", 4: "Place du Casino"}


def village_with(places):
    ways = {way: (refs, tags | {"name": NAMES[way]}) for way, (refs, tags) in WAYS.items()}
    nodes = NODES | {node: position for node, (position, _) in places.items()}
    return opened(osm(nodes, ways, node_tags={node: tags for node, (_, tags) in places.items()}))


VILLAGE = village_with(PLACES)


def listed(typed, trip=VILLAGE):
    return [" · ".join([entry.name, *details]) for entry, details in search_places(trip.network, typed)]


@pytest.mark.parametrize(
    ("typed", "lines"),
    [
        (
            "CASÍNO",
            [
                "Casino · supermarket · Westend",
                "Casino · casino · Côte-Est",
                "Place du Casino · street · Westend",
            ],
        ),
        ("church", ["Church Lane · street · Westend", "Church Lane · street · Côte-Est"]),
        ("cote est", ["Côte-Est · suburb"]),
        ("casino, cote", ["Casino · casino · Côte-Est"]),
        ("casino superm", ["Casino · supermarket · Westend"]),
        ("road mai", ["Main Road · street · Westend"]),
        ("casion", ["Occasion · second hand shop · Westend"]),
        ("6", ["6 · node · Côte-Est"]),
        ("47.31,8.52", []),
        (" - ", []),
        ("nowhere", []),
    ],
)
def test_the_matches(typed, lines):
    assert listed(typed) == lines


def test_the_beginning_of_a_word_comes_before_its_middle():
    assert [line.split(" · ")[0] for line in listed("cas")][-2:] == ["Place du Casino", "Occasion"]


def test_namesakes_in_one_district_are_told_apart():
    stops = {
        20 + i: ((47.3101, 8.52 + i / 10**4), {"name": "Mill", "highway": "bus_stop"}) for i in range(30)
    }
    lines = listed("mill", village_with(stops))
    assert len(set(lines)) == len(lines) == MAX_MATCHES


@pytest.mark.parametrize(
    ("typed", "choice", "node", "sentence"),
    [
        ("casino", 0, "1", "at Church Lane and Place du Casino in Westend, 11 m from Casino"),
        ("casino", 1, "6", "on Place du Casino in Côte-Est, 11 m from Casino"),
        ("47.314,8.522", 0, "5", "on Place du Casino in Westend, 0 m from the position given"),
        ("casino", 2, "5", "near the middle of Place du Casino in Westend"),
        ("5", 0, "5", "on Place du Casino in Westend"),
    ],
)
def test_picking_a_match_names_streets_and_no_node(typed, choice, node, sentence):
    moved, said = move_end(VILLAGE, "goal", typed, choice)
    assert (moved.goal, said) == (node, f"The goal is {sentence}.")


def test_each_street_of_a_name_can_be_picked():
    west, east = (move_end(VILLAGE, "goal", "church lane", choice)[0].goal for choice in (0, 1))
    assert west in ("1", "2") and east in ("3", "4")


def test_a_street_that_no_car_can_reach_goes_to_a_usable_node():
    nodes = NODES | {7: (47.3145, 8.522), 8: (47.3146, 8.522)}
    trip = opened(osm(nodes, WAYS | {5: ([7, 8], {"highway": "residential", "name": "Island"})}))
    moved, _ = move_end(trip, "goal", "island")
    assert moved.goal == "5" and moved.ends[1] in usable_nodes(trip.network)


@pytest.mark.parametrize(("typed", "words"), [("far peak", "10.7 km outside"), ("zzz", "no node")])
def test_what_cannot_be_picked(typed, words):
    with pytest.raises(InputError, match=words):
        move_end(VILLAGE, "goal", typed)


def test_a_graph_is_searched_by_its_nodes_and_streets():
    graph = nx.Graph([("Mill", "Farm", {"weight": 1, "name": "Mill Lane"}), ("Farm", "7", {"weight": 2})])
    trip = Streets(graph, "7", "Farm")
    assert listed("mil", trip) == ["Mill · node", "Mill Lane · street"]
    assert move_end(trip, "start", "mil") == (replace(trip, start="Mill"), "The start is at Mill.")


def test_the_note_lists_namesakes_and_has_an_id_except_on_the_page():
    trip = replace(VILLAGE, goal="casino", notes=())
    (note,), (on_page,) = trip.notes, notes_without_ids(trip.notes)
    assert trip.goal == "1" and note.startswith("The goal is node 1 ") and "node" not in on_page
    assert note.endswith("Also of that name: casino in Côte-Est (47.314100,8.534000).")
    assert len(re.findall("street in", replace(VILLAGE, goal="Church Lane").notes[-1])) == 1
    assert "Also" not in replace(VILLAGE, goal="Main Road").notes[-1]


def with_place_items(change):
    """Return the village's stored string, with `change` applied to the list of each place's items."""
    columns, metadata = unpack_columns(VILLAGE.network.stored)
    return pack_columns(columns, metadata | {"places": list(map(change, metadata["places"]))})


def test_kinds_are_stored():
    for network in Streets(VILLAGE.network.stored).network, pickle.loads(pickle.dumps(VILLAGE.network)):
        assert network == VILLAGE.network and "supermarket" in [place.kind for place in network.places]


def test_places_without_kinds_are_stored_as_released():
    stored = with_place_items(lambda items: items[:5])
    trip = Streets(stored)
    assert trip.network.stored == stored and listed("casino", trip)[0] == "Casino · place · Westend"
    assert {len(place) for place in random_town(2).network.places} == {5}


@pytest.mark.parametrize("forged", [[7], [None], [["a"]], [{"a": 1}], ["a", "b"]])
def test_a_kind_that_is_not_one_text_is_refused(forged):
    with pytest.raises(InputError, match="damaged"):
        Streets(with_place_items(lambda items: items[:5] + forged))


def test_a_forged_kind_is_cut_to_one_plain_line():
    trip = Streets(with_place_items(lambda items: [*items[:5], "\x1b[2J\n" + "x" * 999]))
    assert all(place.kind.isprintable() and len(place.kind) <= 200 for place in trip.network.places)
