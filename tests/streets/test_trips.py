"""The scenario: its start and goal, its routes, and how it is stored."""

import json
import pickle
import random
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from planning_core import InputError, PlannerError, Streets, load, pareto_front, random_town, to_json
from planning_core.domains.streets import link_graph, to_geojson, to_gpx
from planning_core.domains.streets.maps.packing import pack_columns, unpack_columns
from planning_core.files import pack, unpack
from tests.support import ROOT

from .maps import NODES, WAYS, main_road, opened, osm, plans, points, turn

ISLAND = NODES | {7: (47.3098, 8.52), 8: (47.3098, 8.5197)}, WAYS | {5: ([7, 8], {"highway": "road"})}


@pytest.fixture(scope="module")
def village():
    return opened(osm(*ISLAND, node_tags={6: {"name": "Café Höhe"}}))


@pytest.mark.parametrize(
    ("given", "node"),
    [
        ("47.3098,8.52", "1"),
        ("(47.314, 8.522)", "5"),
        ("47.314°N 8.522°E", "5"),
        (np.array([47.31, 8.523]), "2"),
        (7, "7"),
        ("cafe hohe", "6"),
        ("Hill Road", "5"),
    ],
)
def test_ways_to_give_a_place(village, given, node):
    assert replace(village, start=given).start == node


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("8.52,47.31", "swap the numbers, to 47.31,8.52"),
        ("47.36,8.52", "5.1 km outside.*The map runs from 47.3098"),
        ("132.69,188.52", "not on Earth"),
        ("Mil Lane", "nearest names are 'Mill Lane'"),
        ("99", "node 99, is not on a street"),
        ((float("nan"), 1), "no node"),
    ],
)
def test_places_that_are_refused(village, given, words):
    with pytest.raises(InputError, match=words):
        replace(village, goal=given)


def test_the_note_on_a_place_lasts_until_it_moves(village):
    trip = replace(village, start="47.3098,8.52")
    assert "22 m from the position given" in replace(trip, title="Home").notes[-1]
    assert replace(trip, start="2").notes == ()


def test_without_ends_two_far_apart_nodes_are_picked(village):
    trip = Streets(village.network)
    assert {trip.start, trip.goal} == {"1", "4"} and "picked" in trip.notes[0]


def test_a_goal_out_of_reach_and_one_already_reached(village):
    answer = pareto_front(replace(village, goal="7"), engine="graph")
    assert answer.status == "unsolvable" and "cannot be reached" in answer.notes[-1]
    assert "Reopen" in pareto_front(replace(village, jams={0: 0, 3: 0}), engine="graph").notes[-1]
    for metric in "range", "delta", "count", "changes":
        assert points(replace(village, goal="1"), metric) == [(0, 0)]


@pytest.mark.parametrize("jams", [[(99, 10)], [(0, -1)], [(0.5, 1)], [(0, float("nan"))], [0], "all"])
def test_faulty_jams(village, jams):
    with pytest.raises(InputError, match="jam"):
        replace(village, jams=jams)


def test_a_route_that_breaks_a_rule_is_discarded(monkeypatch):
    trip = opened(osm(relations=[turn(1, 2, 2, restriction="no_straight_on")]))
    monkeypatch.setattr(link_graph, "is_banned", lambda network, arrival, departure: arrival < 0)
    with pytest.raises(PlannerError, match="banned turn"):
        plans(trip)


def test_directions(village):
    quick, steady = map(village.route, plans(village))
    assert [(leg.instruction, round(leg.metres), leg.speeds) for leg in quick.directions] == [
        ("Head east on Mill Lane", 226, (30,)),
        ("Continue onto Main Road", 754, (60,)),
        ("Continue onto School Lane", 226, (30,)),
    ]
    assert steady.nodes == ["1", "5", "6", "4"] and steady.speeds == [(165.96, 40)]
    trip = replace(village, start="5", goal="2")
    assert trip.route(plans(trip)[0]).directions[1].instruction == "Turn left onto Mill Lane"
    with pytest.raises(InputError, match="another trip"):
        trip.route(plans(village)[0])


def test_street_names_stay_text_in_gpx_and_geojson():
    name = '</desc><script>"&\u202e\x7f'
    trip = opened(osm(ways=main_road({"name": name})))
    routes = dict(zip(("Fast <1>", "Steady"), map(trip.route, plans(trip)), strict=True))
    gpx, geo = ElementTree.fromstring(to_gpx(routes)), json.loads(to_geojson(routes))
    assert gpx.findtext("{*}trk/{*}name") == "Fast <1>" and f"{name[:-2]}." in gpx.findtext("{*}trk/{*}desc")
    assert gpx.find(".//{*}trkpt").attrib == {"lat": "47.3100000", "lon": "8.5200000"}
    assert gpx.find(".//{*}copyright").get("author") == "OpenStreetMap contributors"
    assert geo["features"][1]["geometry"]["coordinates"][1] == [8.522, 47.314]
    assert geo["features"][0]["properties"]["directions"][1].endswith(name[:-2])


def test_a_trip_is_stored_whole(village, tmp_path):
    trip = replace(village, jams={1: 12.5}, unit="mph", title="Home")
    (tmp_path / "trip.json").write_text(to_json(trip), "utf-8")
    for copy in load(tmp_path / "trip.json"), unpack(pack(trip)), pickle.loads(pickle.dumps(trip)):
        assert copy == trip and hash(copy) == hash(trip) and points(copy) == points(trip)
    assert load(tmp_path / "trip.json", goal="Main Road").goal in ("2", "3")


def test_a_stored_network_opens_for_ever():
    trip = load(ROOT / "tests/streets/village.json")
    assert points(trip) == [(99.52, 2), (165.96, 0)] and trip.network.streets[0].name == "Mill Lane"


def test_a_damaged_network_is_refused_or_still_a_network(village):
    dice, refused = random.Random(0), 0
    for _ in range(150):
        columns, rest = unpack_columns(village.network.stored)
        part = dice.choice([*columns, *rest])
        if part in rest:
            rest[part] = dice.choice([None, 5, "x", [[1]], []])
        else:
            columns[part] = dice.choice([columns[part][1:], columns[part] + 5, -columns[part], np.array([3])])
        try:
            pareto_front(Streets(pack_columns(columns, rest)), "delta", engine="graph")
        except InputError:
            refused += 1
    assert refused > 90
    with pytest.raises(InputError, match="damaged"):
        Streets(village.network.stored[:-30])


def test_a_seed_gives_the_same_town_for_ever_and_a_short_link():
    towns = [random_town(seed).network for seed in (2, 3)]
    no_signs = {"sign_arcs": np.zeros(0, int), "sign_kinds": np.zeros(0, int)}  # as 7ba5e29 had them
    assert [town.digest for town in towns] == [
        "54ad0816596a55add3c98623194225f0",
        "11603fc91da983201bf6e3ca428b152f",
    ]
    assert [replace(town, **no_signs).digest for town in towns] == [
        "007cb7a5b0c24d317b67a164ab3c1436",
        "128bdcba34ae4bf5ec417d8e354189f3",
    ]
    edited = replace(random_town(2), jams=dict.fromkeys(range(100, 200), 10))
    assert len(pack(edited)) < 600 and unpack(pack(edited)).network is edited.network


@pytest.mark.parametrize("seed", range(4))
def test_made_up_towns_are_connected_and_have_a_trade_off(seed):
    town = random_town(seed)
    assert len(town.network.main_part) == len(town.network.lat) and len(points(town)) > 1


@pytest.mark.slow
def test_other_commands_do_not_load_streets():
    script = (
        "import sys; from planning_core.cli import main;"
        "main(['front', sys.argv[1], '--engine', 'pyperplan']);"
        "assert not {'osmium', 'networkx', 'planning_core.domains.streets'} & set(sys.modules)"
    )
    subprocess.run(
        [sys.executable, "-c", script, ROOT / "scenarios/navigation/3-paper.json"], check=True, cwd=ROOT
    )
