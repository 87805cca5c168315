"""Slowing down for turns, roundabouts, signs and lights."""

import json
from dataclasses import replace

import networkx as nx
import pytest

from planning_core import InputError, Streets, load, to_json
from planning_core.cli import main
from planning_core.domains.streets import Reason

from .maps import opened, osm, plans, points

ROAD = {"highway": "road", "maxspeed": "50"}
METRE = 1 / 111_195  # in degrees, at the equator
LIGHTS = {"highway": "traffic_signals"}


def trip_on(points_in_metres, ways, start, goal, node_tags=None):
    nodes = {node: (round(y * METRE, 7), round(x * METRE, 7)) for node, (x, y) in points_in_metres.items()}
    ways = {way: entry if isinstance(entry, tuple) else (entry, ROAD) for way, entry in enumerate(ways, 1)}
    return replace(opened(osm(nodes, ways, node_tags=node_tags), start=start, goal=goal), junctions=True)


def slow_downs(trip):
    found = trip.route(plans(trip)[0]).slow_downs
    return [
        (each.reason.name.lower() + "+lights" * (each.has_lights and each.reason != Reason.LIGHTS))
        for each in found
    ]


# A crossing at 2, with a node 10 m and one 100 m before it on the way from 1.
CROSSING = {1: (-300, 0), 6: (-100, 0), 7: (-10, 0), 2: (0, 0), 3: (300, 0), 4: (0, 300), 5: (300, -200)}
ARMS = [[1, 6, 7, 2, 3], [2, 4], [2, 5]]


@pytest.mark.parametrize(
    ("start", "goal", "node_tags", "expected"),
    [
        (1, 3, {}, []),
        (1, 5, {}, []),  # 34°
        (1, 4, {}, ["turn"]),
        (1, 3, {2: LIGHTS}, ["lights"]),
        (1, 4, {2: LIGHTS}, ["turn+lights"]),
        (2, 3, {2: LIGHTS}, []),
        (1, 2, {2: LIGHTS}, []),
        (1, 3, {2: {"highway": "mini_roundabout"}}, ["roundabout"]),
        (3, 1, {6: LIGHTS}, ["lights"]),
        (1, 4, {6: {"highway": "stop"}}, ["stop", "turn"]),
        (1, 3, {6: {"highway": "give_way", "direction": "forward"}}, ["give_way"]),
        (3, 1, {6: {"highway": "give_way", "direction": "forward"}}, []),
        # A sign just before a junction is for those who head there, and they slow down once.
        (1, 4, {7: LIGHTS}, ["turn+lights"]),
        (1, 3, {7: {"highway": "stop"}}, ["stop"]),
        (3, 1, {7: {"highway": "stop"}}, []),
        (1, 3, {7: LIGHTS, 2: LIGHTS}, ["lights"]),
    ],
)
def test_a_crossing(start, goal, node_tags, expected):
    assert slow_downs(trip_on(CROSSING, ARMS, start, goal, node_tags)) == expected


def test_a_slow_down_is_a_step_with_its_own_seconds_and_level():
    trip = trip_on(CROSSING, ARMS, 1, 4, {6: LIGHTS})
    (plan,) = plans(trip)
    assert [(step.cost, step.level) for step in plan.steps] == [
        (14.4, 50),
        (2, 10),
        (7.2, 50),
        (5, 10),
        (21.6, 50),
    ]
    assert plan.steps[3].action == "slow down at 2 for a turn towards 4" and plan.dispersion == 4
    route = trip.route(plan)
    assert route.speeds == [(step.cost, step.level) for step in plan.steps]
    assert [each.after_seconds for each in route.slow_downs] == [14.4, 23.6]
    assert route.seconds == plan.cost == pytest.approx(route.track.seconds[-1])
    assert sum(leg.seconds for leg in route.directions) == pytest.approx(plan.cost)
    assert points(replace(trip, junctions=False)) == [(43.2, 0)]


def test_a_bend_without_a_junction_is_no_turn():
    assert slow_downs(trip_on(CROSSING, [[1, 2], [2, 4]], 1, 4)) == []


def test_a_kink_of_a_few_metres_is_no_turn():
    nodes = CROSSING | {8: (1, 3), 9: (30, 3)}
    assert slow_downs(trip_on(nodes, [[1, 2], [2, 8, 9, 3], [2, 5]], 1, 3)) == []


def test_the_lights_of_two_carriageways_are_one():
    nodes = CROSSING | {8: (-10, 300)}
    assert slow_downs(trip_on(nodes, [*ARMS, [7, 8]], 1, 3, {7: LIGHTS, 2: LIGHTS})) == ["lights"]


def test_only_entering_a_roundabout_slows_down():
    nodes = {1: (-300, 0), 2: (-20, 0), 3: (0, -20), 4: (20, 0), 5: (0, 20), 6: (0, 300), 7: (0, -300)}
    ways = [[1, 2], ([2, 3, 4, 5, 2], ROAD | {"junction": "roundabout"}), [5, 6], [3, 7]]
    assert slow_downs(trip_on(nodes, ways, 1, 6)) == ["roundabout"]


def test_a_graph_has_the_turns_that_its_positions_show_and_its_nodes_lights():
    graph = nx.Graph(crs="epsg:32632")
    graph.add_nodes_from((node, {"x": x, "y": y}) for node, (x, y) in CROSSING.items())
    graph.add_edges_from([(1, 2), (2, 3), (2, 4)], length=300, speed_kph=50)
    assert slow_downs(Streets(graph, 1, 4, junctions=True)) == ["turn"]
    graph.edges[2, 3]["geometry"] = "LINESTRING (0 0, 0 -50, 300 0)"
    assert slow_downs(Streets(graph, 1, 3, junctions=True)) == ["turn"]
    without_positions = nx.Graph(graph.edges)
    nx.set_edge_attributes(without_positions, {edge: {"length": 300} for edge in graph.edges})
    assert slow_downs(Streets(without_positions, 1, 4, junctions=True)) == []
    without_positions.nodes[2].update(LIGHTS)
    assert slow_downs(Streets(without_positions, 1, 4, junctions=True)) == ["lights"]


def test_junctions_need_speeds_and_a_truth_value():
    graph = nx.Graph([(1, 2, {"weight": 3})])
    with pytest.raises(InputError, match="costs and no speeds"):
        Streets(graph, 1, 2, junctions=True)
    with pytest.raises(InputError, match="true or false"):
        Streets(graph, 1, 2, junctions="yes")


def test_the_option_is_off_unless_given_and_the_command_mentions_it(tmp_path, capsys):
    path = tmp_path / "town.osm"
    path.write_text(osm())
    assert not load(path).junctions and "junctions" not in to_json(load(path))
    stored = tmp_path / "trip.json"
    stored.write_text(to_json(load(path, junctions=True)))
    assert load(stored).junctions and not load(stored, junctions=False).junctions

    def mentions(*arguments):
        assert main(["front", *map(str, arguments), "--json", "--engine", "graph"]) == 0
        return "--junctions" in " ".join(json.loads(capsys.readouterr().out)["notes"])

    assert mentions(path)
    assert not any([mentions(path, "--junctions"), mentions(path, "--no-junctions"), mentions(stored)])
