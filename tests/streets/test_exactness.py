"""Fronts on random street maps, against a search over the raw ways that shares no code with the product."""

import heapq
import math
import random
from dataclasses import replace
from itertools import count, pairwise

import pytest

from planning_core import pareto_front, solve
from planning_core.reports.compiled_task import compiled_files
from planning_core.runtime.watch import Watch

from .maps import opened, osm, turn

METRICS = "range", "delta", "count", "changes"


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
        cuts = [0, *(i for i in range(1, side - 1) if dice.random() < 0.6), side - 1]
        for first, last in pairwise(cuts):
            tags = {"highway": "road", "maxspeed": dice.choice(["20", "30", "30", "50", "70"])}
            tags |= dice.choice([{}] * 6 + [{"oneway": "yes"}, {"oneway": "-1"}, {"maxspeed:backward": "40"}])
            if dice.random() < 0.85:
                ways[len(ways) + 1] = line[first : last + 1], tags
    used = sorted({node for refs, _ in ways.values() for node in refs})
    rules = []
    for via in dice.sample(used, dice.choice([0, 3, 6])):
        there = [way for way, (refs, _) in ways.items() if via in refs]
        if len(there) > 1:
            rules.append(
                (dice.choice(["no_left_turn"] * 3 + ["only_straight_on"]), via, *dice.sample(there, 2))
            )
    return nodes, ways, rules, dice.sample(used, dice.choice([0, 1])), dice.sample(used, 2)


def trip_on(nodes, ways, rules, bollards, ends):
    relations = [turn(before, via, after, restriction=rule) for rule, via, before, after in rules]
    text = osm(nodes, ways, relations, {node: {"barrier": "bollard"} for node in bollards})
    return opened(text, start=ends[0], goal=ends[1])


def hundredths(a, b, kmh):
    (lat1, lon1), (lat2, lon2) = ((math.radians(lat), math.radians(lon)) for lat, lon in (a, b))
    half = (
        math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return round(2 * 6_371_009 * math.asin(math.sqrt(half)) * 360 / kmh)


def true_front(metric, nodes, ways, rules, bollards, ends, jams=None):
    segments = []
    for way, (refs, tags) in ways.items():
        for a, b in pairwise(refs):
            back = int(tags.get("maxspeed:backward", tags["maxspeed"]))
            for u, v, kmh, against in (a, b, int(tags["maxspeed"]), "-1"), (b, a, back, "yes"):
                kmh = min(kmh, (jams or {}).get((a, b), kmh))
                if kmh and tags.get("oneway") != against:
                    segments.append((u, v, way, kmh))

    def may_follow(last, onward):
        if last is None:
            return onward[0] == ends[0]
        banned = any(
            (via, before) == last[1:3] and (onward[2] == after) == rule.startswith("no_")
            for rule, via, before, after in rules
        )
        return onward[0] == last[1] and onward[1] != last[0] and last[1] not in bollards and not banned

    best, seen, order = {}, set(), count()
    queue = [(0, next(order), None, frozenset(), 0)]
    while queue:
        cost, _, last, levels, spread = heapq.heappop(queue)
        if (
            (last, levels, spread) in seen
            or spread >= min(best, default=math.inf)
            or (metric == "changes" and spread > 20)
        ):
            continue
        seen.add((last, levels, spread))
        if last and last[1] == ends[1]:
            best[spread] = cost
        for onward in filter(lambda onward: may_follow(last, onward), segments):
            kmh, used = onward[3], levels | {onward[3]}
            jump = abs(kmh - last[3]) if last else 0
            after = {"range": max(used) - min(used), "count": len(used), "delta": max(spread, jump)}
            step = hundredths(nodes[onward[0]], nodes[onward[1]], kmh)
            kept = used if metric in ("range", "count") else frozenset()
            heapq.heappush(
                queue, (cost + step, next(order), onward, kept, after.get(metric, spread + bool(jump)))
            )
    return sorted({cost / 100: spread for spread, cost in best.items()}.items())


def found(answer):
    return [(plan.cost, plan.dispersion) for plan in answer.plans]


@pytest.mark.parametrize("metric", METRICS)
def test_fronts_equal_those_of_exhaustive_search(metric):
    sizes = set()
    for seed in range(40):
        town = random_map(seed)
        trip, wanted = trip_on(*town), true_front(metric, *town)
        answer = pareto_front(trip, metric, engine="graph")
        assert (answer.status, found(answer)) == ("optimal" if wanted else "unsolvable", wanted), seed
        assert [trip.route(plan).seconds for plan in answer.plans] == [cost for cost, _ in wanted]
        sizes.add(len(wanted))
    assert sizes >= {0, 1, 2}


def test_jams_slow_and_close_segments_in_both_directions():
    for seed in range(40, 60):
        town, dice = random_map(seed), random.Random(seed)
        trip = trip_on(*town)
        network = trip.network
        jams = {segment: dice.choice([0, 10, 30]) for segment in dice.sample(range(len(network.tail)), 5)}
        by_nodes = {
            (network.ids[network.tail[i]], network.ids[network.head[i]]): kmh for i, kmh in jams.items()
        }
        for metric in "changes", "delta":
            answer = pareto_front(replace(trip, jams=jams), metric, engine="graph")
            assert found(answer) == true_front(metric, *town, by_nodes), seed


@pytest.mark.slow
@pytest.mark.parametrize("engine", [pytest.param("fast-downward", marks=pytest.mark.downward), "pyperplan"])
@pytest.mark.parametrize("metric", METRICS)
def test_the_engines_and_methods_agree(engine, metric):
    towns = [town for town in map(random_map, range(12)) if len(true_front(metric, *town)) > 1]
    assert towns
    for town in towns[:2]:
        trip, wanted = trip_on(*town), true_front(metric, *town)
        assert found(pareto_front(trip, metric, engine=engine)) == wanted
        for order, end in ("cost", wanted[:1]), ("uniformity", wanted[-1:]):
            assert found(solve(trip, metric, order=order, method="weighted", engine=engine)) == end


def test_a_small_network_compiles_with_street_names_as_plain_words():
    trip = opened(osm().replace("Main Road", "Main) (:action Road"))
    files, _ = compiled_files(trip, "changes", "cost", Watch())
    assert "drive-2-3-along-main-action-road" in files["domain.pddl"] and "drive 2 3" in files["task.sas"]
