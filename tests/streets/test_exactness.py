"""Fronts on random street maps, against a search over the raw ways that shares no code with the product."""

import cmath
import math
import random
from collections import namedtuple
from dataclasses import replace
from itertools import pairwise

import pytest

from planning_core import Streets, pareto_front, solve
from planning_core.domains.streets import usable_nodes
from planning_core.reports.compiled_task import compiled_files
from planning_core.runtime.watch import Watch
from tests.core import brute_force

from .maps import opened, osm, plans

METRICS = "range", "delta", "count", "changes"
Town = namedtuple("Town", "nodes ways rules node_tags ends")


def random_map(seed, side=4):
    dice = random.Random(seed)
    nodes = {
        1 + row * side + column: (round(50 + row / 500 + dice.random() / 900, 7), round(8 + column / 300, 7))
        for row in range(side)
        for column in range(side)
    }
    lines = [list(range(1 + i * side, 1 + (i + 1) * side)) for i in range(side)]
    ways = {}
    for line in lines + [list(column) for column in zip(*lines, strict=True)]:
        cuts = [0, *(i for i in range(1, side - 1) if dice.random() < 0.7), side - 1]
        for first, last in pairwise(cuts):
            tags = {"highway": "road", "maxspeed": dice.choice(["10", "30", "30", "50", "70"])}
            tags |= dice.choice([{}] * 6 + [{"oneway": "yes"}, {"oneway": "-1"}, {"maxspeed:backward": "40"}])
            if seed % 2 and dice.random() < 0.2:
                tags["access"] = "destination"
            if dice.random() < 0.85:
                ways[len(ways) + 1] = line[first : last + 1], tags
    used = sorted({node for refs, _ in ways.values() for node in refs})
    rules = list(filter(None, (random_rule(dice, ways) for _ in range(dice.choice([0, 4, 12])))))
    kinds = [{"highway": kind} for kind in ("traffic_signals", "stop", "turning_circle", "mini_roundabout")]
    node_tags = dict(
        zip(dice.sample(used, 5), dice.choices([{"barrier": "bollard"}, *kinds], k=5), strict=True)
    )
    return Town(nodes, ways, rules, node_tags, dice.sample(used, 2))


def random_rule(dice, ways):
    """Walk along two to four ways, end to end. Return a restriction on that, and the nodes passed."""
    chain = [dice.choice(list(ways))]
    walk = ways[chain[0]][0][:: dice.choice([1, -1])][-2:]
    length = dice.choice([2, 2, 3, 3, 4])
    for _ in range(length - 1):
        onward = [
            way for way, (refs, _) in ways.items() if walk[-1] in (refs[0], refs[-1]) and way not in chain
        ]
        if not onward:
            return None
        chain.append(dice.choice(onward))
        refs = ways[chain[-1]][0]
        walk += (refs if refs[0] == walk[-1] else refs[::-1])[1 : 2 if len(chain) == length else None]
    # If either outer way touched the walk twice, the restriction could be read the other way round too.
    if len(set(walk)) < len(walk) or any(
        len(set(ways[way][0]) & set(walk[1:-1])) > 1 for way in chain[:: length - 1]
    ):
        return None
    return dice.choice(["no_left_turn"] * 3 + ["only_straight_on"]), chain, tuple(walk)


def trip_on(town, junctions=False):
    relations = []
    for rule, (before, *via, after), walk in town.rules:
        middle = [("way", way, "via") for way in via] or [("node", walk[1], "via")]
        relations.append(([("way", before, "from"), *middle, ("way", after, "to")], {"restriction": rule}))
    text = osm(town.nodes, town.ways, relations, town.node_tags)
    return replace(opened(text, start=town.ends[0], goal=town.ends[1]), junctions=junctions)


def hundredths(a, b, kmh):
    (lat1, lon1), (lat2, lon2) = ((math.radians(lat), math.radians(lon)) for lat, lon in (a, b))
    half = (
        math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return round(2 * 6_371_009 * math.asin(math.sqrt(half)) * 360 / kmh)


def open_segments(town, jams):
    """Return the km/h from node to node, wherever a car may drive."""
    speeds = {}
    for refs, tags in town.ways.values():
        for a, b in pairwise(refs):
            back = int(tags.get("maxspeed:backward", tags["maxspeed"]))
            for u, v, kmh, against in (a, b, int(tags["maxspeed"]), "-1"), (b, a, back, "yes"):
                kmh = min(kmh, jams.get((a, b), kmh))
                if kmh and tags.get("oneway") != against:
                    speeds[u, v] = kmh
    return speeds


def may_go_on(town, passed, onward):
    """Tell whether a car that has just passed these nodes may drive on to another."""
    here = town.node_tags.get(passed[-1], {})
    if "barrier" in here or (
        onward == passed[-2] and here.get("highway") not in ("turning_circle", "mini_roundabout")
    ):
        return False
    for length in range(2, len(passed) + 1):
        begun = [(rule, walk) for rule, _, walk in town.rules if walk[:length] == passed[-length:] != walk]
        choices = [walk[length] for rule, walk in begun if rule.startswith("only")]
        is_banned = any(rule.startswith("no") and walk[length:] == (onward,) for rule, walk in begun)
        if is_banned or (choices and onward not in choices):
            return False
    return True


def delay(town, before, here, onward):
    """Return the hundredths of a second lost at a node."""
    neighbours = {
        pair for refs, _ in town.ways.values() for pair in map(frozenset, pairwise(refs)) if here in pair
    }
    stretch = math.cos(math.radians(town.nodes[here][0]))
    a, b, c = (complex(town.nodes[node][1] * stretch, town.nodes[node][0]) for node in (before, here, onward))
    is_turn = before == onward or (len(neighbours) > 2 and abs(cmath.phase((c - b) / (b - a))) > math.pi / 4)
    sign = town.node_tags.get(here, {}).get("highway")
    return 500 if is_turn or sign in ("stop", "mini_roundabout") else 200 * (sign == "traffic_signals")


def true_front(metric, town, junctions=False, jams=None):
    speeds, (start, goal) = open_segments(town, jams or {}), town.ends
    network = trip_on(town).network  # only to learn which streets those for access enclose
    for_access = {tuple(network.ids[[network.source[arc], network.target[arc]]]) for arc in network.ends_only}
    beginnings = {walk[:length] for _, _, walk in town.rules for length in range(3, len(walk))}

    def successors(state):
        """The phase is 0 while leaving the start, 1 on through streets, and 2 while reaching the goal."""
        passed, phase, has_slowed_for = state
        for (here, onward), kmh in speeds.items():
            if here != passed[-1] or here == goal or has_slowed_for not in (None, onward):
                continue
            if len(passed) > 1 and not has_slowed_for:
                if not may_go_on(town, passed, onward):
                    continue
                if junctions and (lost := delay(town, passed[-2], here, onward)):
                    yield (passed, phase, onward), lost, 10
                    continue
            if phase < 2 or (here, onward) in for_access:
                walk = (*passed, onward)
                remembered = next((walk[i:] for i in range(len(walk)) if walk[i:] in beginnings), walk[-2:])
                new_phase = (2 if phase else 0) if (here, onward) in for_access else 1
                yield (
                    (remembered, new_phase, None),
                    hundredths(town.nodes[here], town.nodes[onward], kmh),
                    kmh,
                )

    front = brute_force.front(((start,), 0, None), successors, lambda state: state[0][-1] == goal, metric)
    return [(cost / 100, dispersion) for cost, dispersion in front]


def found(answer):
    return [(plan.cost, plan.dispersion) for plan in answer.plans]


@pytest.mark.parametrize("junctions", [False, True])
@pytest.mark.parametrize("metric", METRICS)
def test_fronts_equal_those_of_exhaustive_search(metric, junctions):
    sizes = set()
    for seed in range(40):
        town = random_map(seed)
        trip, wanted = trip_on(town, junctions), true_front(metric, town, junctions)
        answer = pareto_front(trip, metric, engine="graph")
        assert (answer.status, found(answer)) == ("optimal" if wanted else "unsolvable", wanted), seed
        assert [trip.route(plan).seconds for plan in answer.plans] == [cost for cost, _ in wanted]
        sizes.add(len(wanted))
    assert sizes >= {0, 1, 2}


@pytest.mark.parametrize("junctions", [False, True])
def test_jams_slow_and_close_segments_in_both_directions(junctions):
    for seed in range(40, 60):
        town, dice = random_map(seed), random.Random(seed)
        trip = trip_on(town, junctions)
        network = trip.network
        jams = {segment: dice.choice([0, 10, 30]) for segment in dice.sample(range(len(network.tail)), 5)}
        by_nodes = {
            (network.ids[network.tail[i]], network.ids[network.head[i]]): kmh for i, kmh in jams.items()
        }
        for metric in "changes", "delta":
            answer = pareto_front(replace(trip, jams=jams), metric, engine="graph")
            assert found(answer) == true_front(metric, town, junctions, by_nodes), seed


def test_all_the_nodes_that_a_position_can_snap_to_reach_each_other():
    for seed in range(20):
        town = random_map(seed)
        network = trip_on(town).network
        usable = network.ids[usable_nodes(network)].tolist()
        for ends in pairwise([*usable, usable[0]]):
            assert plans(Streets(network, *ends)), (seed, ends)


@pytest.mark.slow
@pytest.mark.parametrize("engine", [pytest.param("fast-downward", marks=pytest.mark.downward), "pyperplan"])
@pytest.mark.parametrize("metric", METRICS)
def test_the_engines_and_methods_agree(engine, metric):
    for junctions in False, True:
        town = next(
            town for town in map(random_map, range(40)) if len(true_front(metric, town, junctions)) > 1
        )
        trip, wanted = trip_on(town, junctions), true_front(metric, town, junctions)
        assert found(pareto_front(trip, metric, engine=engine)) == wanted
        for order, end in ("cost", wanted[:1]), ("uniformity", wanted[-1:]):
            assert found(solve(trip, metric, order=order, method="weighted", engine=engine)) == end


def test_a_small_network_compiles_with_street_names_as_plain_words():
    trip = opened(osm().replace("Main Road", "Main) (:action Road"))
    files, _ = compiled_files(trip, "changes", "cost", Watch())
    assert "drive-2-3-along-main-action-road" in files["domain.pddl"] and "drive 2 3" in files["task.sas"]
