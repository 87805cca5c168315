"""Where a car may drive: access, barriers, directions, turn restrictions, and where a position goes."""

from dataclasses import replace
from xml.etree.ElementTree import fromstring

import networkx as nx
import numpy as np
import pytest

from planning_core import InputError, Streets, pareto_front, to_json
from planning_core.domains.streets import to_gpx
from planning_core.domains.streets.replay import broken_rule
from planning_core.domains.streets.traffic import conditions
from planning_core.files import from_json

from .maps import DIRECT, NODES, ROUND, WAYS, fastest, main_road, opened, osm, plans, points, turn

ROAD = {"highway": "road"}


def driven(trip):
    return " ".join(trip.route(plans(trip)[0]).nodes)


def through(before, via, after, rule):
    members = [("way", before, "from"), *(("way", way, "via") for way in via), ("way", after, "to")]
    return members, {"restriction": rule}


@pytest.mark.parametrize(
    "tags",
    [
        {"oneway": "-1"},
        {"oneway": "reversible"},
        {"oneway": "no", "oneway:motor_vehicle": "-1"},
        {"access": "private"},
        {"access": "psv"},
        {"access": "agricultural;forestry"},
        {"access": "yes", "vehicle": "yes", "motor_vehicle": "agricultural"},
        {"motorcar": "yes", "motorcar:forward": "no"},
        {"access": "destination"},
        {"access": "customers"},
        {"service": "parking_aisle"},
        {"service": "emergency_access"},
        {"area": "yes"},
        {"highway": "track"},
        {"highway": "track", "access": "yes", "maxspeed": "60"},
        {"highway": "", "route": "ferry", "duration": "0:01"},
        {"smoothness": "impassable"},
        {"maxheight": "5'6\""},
        {"width": "1,5 m"},
        {"maxweight": "1000 kg"},
        {"maxweight": "1,200 kg"},
        {"maxwidth": "1.8"},
        {"est_width": "1.2"},
        {"construction": "yes"},
    ],
)
def test_ways_that_are_no_way_through(tags):
    assert fastest(opened(osm(ways=main_road(tags)))) == ROUND


@pytest.mark.parametrize(
    "tags",
    [
        {"oneway": "-1", "oneway:motorcar": "no"},
        {"oneway": "alternating"},
        {"access": "no", "motor_vehicle:forward": "designated"},
        {"motorcar:backward": "no"},
        {"access": "delivery;permissive"},
        {"highway": "track", "motor_vehicle": "yes", "maxspeed": "60"},
        {"maxheight": "default", "width": "narrow", "maxweight": "3.5"},
        {"maxweight": "3.500 kg"},
        {"maxweight": "10,000 lbs"},
        {"construction": "minor"},
    ],
)
def test_ways_that_are_open(tags):
    assert fastest(opened(osm(ways=main_road(tags)))) == DIRECT


@pytest.mark.parametrize("tags", [{"oneway": "true"}, {"highway": "motorway"}, {"junction": "circular"}])
def test_one_way_streets_are_not_driven_backwards(tags):
    text = osm(ways=main_road(tags))
    assert len(fastest(opened(text))) == 3 and fastest(opened(text, start="4", goal="1")) == ROUND


@pytest.mark.parametrize(("limit", "level"), [("none", 10), ("walk", 5), ("none;20", 20)])
def test_limits_in_words_on_a_minor_street(limit, level):
    ways = {1: ([1, 2], {"highway": "living_street", "maxspeed": limit})}
    assert fastest(opened(osm(ways=ways), goal="2")) == [level]


@pytest.mark.parametrize("tags", [{"route": "ferry", "motorcar": "yes"}, {"route": "shuttle_train"}])
def test_a_crossing_takes_its_duration(tags):
    ways = {1: ([1, 2, 3], tags | {"duration": "00:06"})}
    assert points(opened(osm(ways=ways), goal="3")) == [(pytest.approx(360, abs=0.1), 0)]


@pytest.mark.parametrize(
    ("tags", "levels"),
    [
        ({"barrier": "bollard"}, ROUND),
        ({"barrier": "jersey_barrier"}, ROUND),
        ({"barrier": "kerb"}, ROUND),
        ({"barrier": "kerb", "kerb": "lowered"}, DIRECT),
        ({"barrier": "bollard", "motorcar": "yes"}, DIRECT),
        ({"barrier": "gate"}, DIRECT),
        ({"barrier": "toll_booth"}, DIRECT),
        ({"barrier": "gate", "access": "private"}, ROUND),
        ({"barrier": "gate", "access": "destination"}, ROUND),
        ({"barrier": "height_restrictor", "maxheight": "1.5"}, ROUND),
        ({"barrier": "gate", "width": "1.2"}, ROUND),
        ({"highway": "crossing", "width": "1.2"}, DIRECT),
        ({"barrier": "kerb", "kerb": "flush", "width": "1.2"}, DIRECT),
        ({"highway": "crossing", "construction": "yes"}, DIRECT),
        ({"smoothness": "impassable"}, ROUND),
        ({"motor_vehicle": "no"}, ROUND),
        ({"motor_vehicle:forward": "no"}, ROUND),
        ({"motor_vehicle:backward": "no"}, DIRECT),
    ],
)
def test_nodes(tags, levels):
    ways = WAYS | {2: ([2, 7, 3], WAYS[2][1])}
    assert fastest(opened(osm(NODES | {7: (47.31, 8.528)}, ways, node_tags={7: tags}))) == levels


def test_a_street_for_access_serves_either_end_of_a_trip():
    text = osm(ways=main_road({"access": "destination"}))
    assert driven(opened(text, start="1", goal="3")) == "1 2 3"
    assert driven(opened(text, start="3", goal="1")) == "3 2 1"
    assert driven(opened(text, start="2", goal="3")) == "2 3"


def test_a_public_street_behind_one_for_access_can_be_reached():
    nodes = NODES | {7: (47.309, 8.536), 8: (47.308, 8.536)}
    text = osm(nodes, WAYS | {5: ([4, 7], ROAD | {"access": "destination"}), 6: ([7, 8], ROAD)})
    assert driven(opened(text, goal="8")) == "1 2 3 4 7 8"
    assert driven(opened(text, start="47.308,8.536", goal="1")) == "8 7 4 3 2 1"


@pytest.mark.parametrize(
    ("relation", "levels", "note"),
    [
        (turn(1, 2, 2, restriction="no_straight_on"), ROUND, ""),
        (turn(2, 2, 1, restriction="no_straight_on"), DIRECT, ""),
        (turn(1, 2, 2, restriction="only_straight_on"), DIRECT, ""),
        (turn(1, 2, 99, restriction="only_left_turn"), ROUND, ""),
        (turn(1, 2, 2, **{"restriction": "no_straight_on", "except": "psv;motorcar"}), DIRECT, ""),
        (turn(1, 2, 2, **{"restriction:motorcar": "no_straight_on"}), ROUND, ""),
        (turn(1, 2, 2, **{"restriction:hgv": "no_straight_on"}), DIRECT, ""),
        (turn(1, 2, 2, **{"restriction:conditional": "no_straight_on @ (Mo-Fr)"}), DIRECT, "conditions"),
        (turn(1, 2, 2, restriction="no_right_turn_on_red"), DIRECT, "conditions"),
        (turn(1, 2, 3, restriction="only_straight_on"), DIRECT, "do not meet"),
        (through(1, [2], 3, "no_straight_on"), ROUND, ""),
        (through(1, [2, 2], 3, "no_straight_on"), ROUND, ""),
        (through(3, [2], 1, "no_straight_on"), DIRECT, ""),
        (through(1, [2], 3, "only_straight_on"), DIRECT, ""),
        (through(1, [3], 2, "no_straight_on"), DIRECT, "do not meet"),
    ],
)
def test_turn_restrictions(relation, levels, note):
    trip = opened(osm(relations=[relation]))
    assert fastest(trip) == levels and note in " ".join(trip.notes) and bool(note) == bool(trip.notes)


def test_a_restriction_through_ways_holds_only_for_those_who_come_that_way():
    text = osm(relations=[through(4, [2, 1], 3, "no_u_turn")])  # listed out of order
    assert driven(opened(text, start="5", goal="4")) == "5 6 4"
    assert driven(opened(text, start="1", goal="4")) == "1 2 3 4"
    assert driven(opened(text, start="5", goal="3")) == "5 1 2 3"


@pytest.mark.parametrize(("oneway", "is_ignored"), [("no", True), ("yes", False)])
def test_a_way_that_runs_through_the_junction_must_show_its_arm(oneway, is_ignored):
    ways = {1: ([1, 2, 3], ROAD | {"oneway": oneway}), 2: ([2, 5], ROAD)}
    trip = opened(osm(ways=ways, relations=[turn(1, 2, 2, restriction="no_left_turn")]), goal="5")
    assert bool(plans(trip)) == is_ignored == ("which arm" in " ".join(trip.notes))


@pytest.mark.parametrize(
    ("rule", "is_ignored"), [("no_straight_on", False), ("no_left_turn", True), ("only_u_turn", True)]
)
def test_an_unclear_turn_from_a_way_to_itself_does_not_cut_the_way(rule, is_ignored):
    ways = {1: ([1, 2, 3], ROAD), 2: ([2, 5], ROAD)}
    trip = opened(osm(ways=ways, relations=[turn(1, 2, 1, restriction=rule)]), goal="3")
    assert bool(plans(trip)) == is_ignored == ("which arm" in " ".join(trip.notes))


@pytest.mark.parametrize(("rule", "role"), [("no_entry", "from"), ("no_exit", "to")])
def test_a_stray_member_does_not_lift_the_ban_on_the_others(rule, role):
    members, tags = turn(1, 2, 2, restriction=rule)
    trip = opened(osm(relations=[([("way", 3, role), *members], tags)]))
    assert fastest(trip) == ROUND and "do not meet were ignored: 1." in " ".join(trip.notes)


@pytest.mark.parametrize("route", ["ferry", "shuttle_train"])
def test_a_position_does_not_snap_to_the_middle_of_a_crossing(route):
    ways = WAYS | {2: ([2, 7, 3], {"route": route, "motorcar": "yes"})}
    assert opened(osm(NODES | {7: (47.31, 8.525)}, ways), start="47.31,8.525").start == "2"


SPUR = NODES | {7: (47.3099, 8.523)}, WAYS | {5: ([2, 7], ROAD)}
NOT_AHEAD = turn(1, 2, 2, restriction="no_straight_on")


def test_a_banned_turn_is_not_dodged_by_turning_back_or_by_a_way_drawn_twice():
    nodes, ways = SPUR
    assert fastest(opened(osm(nodes, ways | {6: ([7, 2], ROAD)}, [NOT_AHEAD]))) == ROUND


def test_a_car_turns_back_at_a_turning_circle_unless_a_sign_forbids_it():
    circle = {7: {"highway": "turning_circle"}}
    assert driven(opened(osm(*SPUR, [NOT_AHEAD], circle))) == "1 2 7 2 3 4"
    assert fastest(opened(osm(*SPUR, [NOT_AHEAD, turn(5, 7, 5, restriction="no_u_turn")], circle))) == ROUND


@pytest.mark.parametrize("has_circuit", [True, False])
def test_a_position_does_not_snap_behind_a_banned_turn(has_circuit):
    nodes = NODES | {7: (47.309, 8.53), 8: (47.3085, 8.523)}
    ways = {way: WAYS[way] for way in ([1, 2, 3, 4] if has_circuit else [1, 2])}
    ways[5] = [3, 7, 8, 2], ROAD | {"oneway": "yes"}
    bans = [turn(way, 3, 5, restriction="no_right_turn") for way in (2, 3)]
    trip = opened(osm(nodes, ways, bans), goal="47.309,8.53")
    assert trip.goal == "3" and plans(trip)


def test_the_replay_knows_the_rules_by_itself():
    def fault(text):
        network = opened(text).network
        return broken_rule(network, conditions(network, ()), 0, 3, np.array([0, 2, 4]))

    assert fault(osm()) is None
    assert "only for access" in fault(osm(ways=main_road({"access": "destination"})))
    assert "through a street" in fault(osm(relations=[through(1, [2], 3, "no_straight_on")]))


def test_the_rules_are_stored_with_the_network_and_checked_when_it_is_opened():
    tags = {5: {"highway": "mini_roundabout"}, 6: {"highway": "traffic_signals"}}
    text = osm(
        ways=main_road({"access": "destination"}), relations=[through(4, [1], 2, "no_u_turn")], node_tags=tags
    )
    trip = replace(opened(text), junctions=True)
    assert from_json(to_json(trip)) == trip and points(from_json(to_json(trip))) == points(trip)
    for column in "path_arcs", "path_sizes", "ends_only", "turning_places", "sign_arcs", "sign_kinds":
        forged = replace(trip.network, **{column: getattr(trip.network, column) + 100})
        with pytest.raises(InputError, match="damaged"):
            Streets(forged.stored)


def line_graph(**middle):
    graph = nx.Graph()
    nx.add_path(graph, "abcd", length=100, speed_kph=50)
    graph.add_edge("a", "d", length=900, speed_kph=30)
    graph.edges["b", "c"].update(middle)
    return graph


@pytest.mark.parametrize(
    "tags",
    [
        {"access": "psv"},
        {"access": ["yes", "destination"]},
        {"maxheight": 1.5},
        {"oneway": "-1", "from": "b"},
    ],
)
def test_a_graphs_tags_follow_the_same_rules(tags):
    assert fastest(Streets(line_graph(), "a", "d")) == [50]
    assert fastest(Streets(line_graph(**tags), "a", "d")) == [30]


@pytest.mark.parametrize(
    ("tags", "levels"),
    [({"barrier": "kerb", "kerb": "lowered"}, [50]), ({"barrier": "gate", "locked": "yes"}, [30])],
)
def test_a_graphs_nodes_follow_the_same_rules(tags, levels):
    graph = line_graph()
    graph.nodes["b"].update(tags)
    assert fastest(Streets(graph, "a", "d")) == levels


def test_a_drawing_width_closes_no_edge():
    assert fastest(Streets(line_graph(width=1.0), "a", "d")) == [50]
    assert fastest(Streets(line_graph(width=1.0, highway="road"), "a", "d")) == [30]


def test_an_edge_with_several_limits_is_noted():
    assert "several speed limits: 1." in Streets(line_graph(maxspeed="['30', '50']"), "a", "d").notes[0]
    assert not Streets(line_graph(maxspeed=["50", "DE:urban"]), "a", "d").notes


def test_gpx_has_no_longitude_of_180():
    trip = opened(osm({1: (-16.8, 179.999), 2: (-16.8, 180)}, {1: ([1, 2], ROAD)}), goal="2")
    gpx = fromstring(to_gpx({"Drive": trip.route(pareto_front(trip, engine="graph").plans[0])}))
    assert [float(point.get("lon")) for point in gpx.findall(".//{*}trkpt")] == [179.999, -180]
