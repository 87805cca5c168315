"""What the Streets page says and draws of turns and lights, checked against the routes."""

import random
import re
from collections import Counter
from dataclasses import replace
from itertools import accumulate, combinations
from xml.etree import ElementTree

import pytest

from planning_core import random_town
from planning_core.domains.streets import Reason, usable_nodes
from planning_core.methods import METRICS
from planning_core.reports.choice import choose
from planning_core.reports.streets.exports import exports
from planning_core.reports.streets.wording import words_for
from tests.streets.maps import WAYS, main_road, opened, osm, plans
from tests.streets.test_junctions import ARMS, CROSSING, LIGHTS, ROAD, trip_on
from ui.presets import presets
from ui.streets.made_up_trips import town_with_trade_off
from ui.streets.map_data import ground_json
from ui.streets.surface import STREETS

COUNT = r"(\d+|no) (turn|light|roundabout)s?"


def choice_on(trip, metric="changes", wanted=("", "")):
    return choose(METRICS[metric], words_for(trip), plans(trip, metric), True, wanted)


def random_trips(seed, count=6):
    town = replace(random_town(seed), junctions=True)
    chance = random.Random(seed)
    nodes = [town.network.node_id(node) for node in usable_nodes(town.network).tolist()]
    return [replace(town, start=chance.choice(nodes), goal=chance.choice(nodes)) for _ in range(count)]


def true_counts(route):
    reasons = Counter(each.reason for each in route.slow_downs)
    lights = sum(each.has_lights for each in route.slow_downs)
    return +Counter(turn=reasons[Reason.TURN], light=lights, roundabout=reasons[Reason.ROUNDABOUT])


def told_counts(text):
    return {kind: 0 if count == "no" else int(count) for count, kind in re.findall(COUNT, text)}


def street_speeds(route):
    return set(route.traffic.level[route.arcs].tolist())


def check_headline(text, new, old):
    """Check each claim of a headline, given the steadier route and the faster one."""
    new_counts, old_counts = true_counts(new), true_counts(old)
    told = told_counts(text)
    assert all(new_counts[kind] == count for kind, count in told.items())
    assert all(kind in told for kind in new_counts | old_counts if new_counts[kind] != old_counts[kind])
    if match := re.search(
        rf"((?:{COUNT}(?:, | and )?)+) instead of (?P<old>(?:\d+|none)(?:(?:, | and )\d+)*)", text
    ):
        old_told = [int(count) for count in re.findall(r"\d+", match["old"].replace("none", "0"))]
        assert old_told == [old_counts[kind] for kind in told_counts(match[1])]
    extra = len(new.slow_downs) - len(old.slow_downs)
    assert ("more slow-downs" in text) == (extra > 0)
    assert ("as many slow-downs" in text) == (extra == 0 and bool(new.slow_downs))
    if match := re.search(r"(\d+) slow-downs against (\d+)", text):
        assert list(map(int, match.groups())) == [len(new.slow_downs), len(old.slow_downs)]
    claims = {"top speed is": max, "slowest street is at": min, "streets have": len}
    for phrase, measure in claims.items():
        if match := re.search(rf"{phrase} (\d+) \S+ instead of (\d+)", text):
            assert list(map(int, match.groups())) == [measure(street_speeds(route)) for route in (new, old)]


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("seed", [1, 2, 7])
def test_every_sentence_is_true_of_its_routes(seed, metric):
    headlines = 0
    for trip in random_trips(seed):
        choice = choice_on(trip, metric)
        words = choice.words
        routes = {option.id: trip.route(option.plan) for option in choice.front}
        for option in choice.front:
            route = routes[option.id]
            card, label = words.about(choice.metric, option.plan), words.like(choice.metric, option.plan)
            assert +Counter(told_counts(card)) == true_counts(route)
            assert +Counter(told_counts(label)) in (true_counts(route), Counter())
            speeds = re.findall(r"(\d+)(?= km/h| to \d)", f"{card} {label}")
            assert set(map(int, speeds)) <= street_speeds(route)
        for faster, steadier in combinations(choice.front, 2):
            text = words.pair(choice.metric, steadier, faster)
            check_headline(text, routes[steadier.id], routes[faster.id])
            headlines += 1
    assert headlines


@pytest.mark.parametrize("seed", [1, 2])
def test_the_directions_and_the_race_have_every_slow_down(seed):
    for trip in random_trips(seed):
        for plan in plans(trip):
            route = trip.route(plan)
            way = " ".join(leg.instruction for leg in route.directions)
            lights = way.count("at the lights") + sum(map(int, re.findall(r"through (\d+) light", way)))
            told = Counter(turn=way.count("Turn "), light=lights, roundabout=way.count("Enter the round"))
            assert +told == true_counts(route)

            race = STREETS.route(trip, plan)
            times = list(accumulate(race["costs"], initial=0))
            assert times[-1] == pytest.approx(plan.cost) and min(race["costs"]) >= 0
            for drawn, slow_down in zip(race["slowDowns"], route.slow_downs, strict=True):
                step = drawn["step"]
                assert race["places"][step] == race["places"][step + 1]
                assert times[step] == pytest.approx(slow_down.after_seconds, abs=0.01)
                assert race["costs"][step] == pytest.approx(slow_down.seconds, abs=0.01)


def instructions(trip):
    return [leg.instruction for leg in trip.route(plans(trip)[0]).directions]


@pytest.mark.parametrize(
    ("goal", "node_tags", "expected"),
    [
        (3, {6: LIGHTS, 2: LIGHTS}, ["Head east on Main Road, through 2 lights"]),
        (4, {2: LIGHTS}, ["Head east on Main Road", "Turn left at the lights to stay on Main Road"]),
        (3, {2: {"highway": "stop"}}, ["Head east on Main Road, through 1 stop sign"]),
    ],
)
def test_directions_name_signs_and_turns_that_stay_on_a_street(goal, node_tags, expected):
    trip = trip_on(CROSSING, [(arm, ROAD | {"name": "Main Road"}) for arm in ARMS], 1, goal, node_tags)
    assert instructions(trip) == expected
    assert instructions(replace(trip, junctions=False)) == ["Head east on Main Road"]


def test_directions_say_where_to_turn_back():
    no_left_turn = (
        [("way", 1, "from"), ("node", 2, "via"), ("way", 3, "to")],
        {"restriction": "no_left_turn"},
    )
    nodes = {1: (0, 0), 2: (0, 0.002), 3: (0, 0.004), 4: (0.002, 0.002)}
    ways = {1: ([1, 2], ROAD), 2: ([2, 3], ROAD | {"name": "The Close"}), 3: ([2, 4], ROAD)}
    trip = opened(osm(nodes, ways, [no_left_turn], {3: {"highway": "turning_circle"}}))
    assert "Turn back at the turning circle along The Close" in instructions(replace(trip, junctions=True))


def test_the_page_opens_on_the_steadiest_route_within_a_quarter_more_time():
    for trip in random_trips(2):
        choice = choice_on(trip)
        limit = 1.25 * choice.front[0].plan.cost
        assert choice.chosen is [option for option in choice.front if option.plan.cost <= limit][-1]


def test_without_such_a_route_the_fastest_is_the_one_to_take():
    trip = opened(osm(ways=WAYS | {4: (WAYS[4][0], WAYS[4][1] | {"maxspeed": "20"})}))
    choice = choice_on(trip)
    assert choice.chosen.name == "Fastest" and "Fastest is the one to take" in choice.sentence
    assert choice_on(trip, wanted=("steadiest", "")).chosen.name == "Steadiest"


@pytest.mark.parametrize("name", presets("streets"))
def test_a_preset_opens_on_a_route_with_fewer_turns_and_lights(name):
    trip = presets("streets")[name]
    choice = choice_on(trip)
    steadiest, fastest = (true_counts(trip.route(option.plan)) for option in choice.shown)
    assert choice.chosen.name == "Steadiest"
    assert steadiest["turn"] < fastest["turn"] and steadiest["light"] < fastest["light"]
    assert {"turn", "lights"} <= set(ElementTree.fromstring(exports(trip).picture(trip, choice)).itertext())


@pytest.mark.parametrize("seed", range(6, 10))
def test_another_made_up_town_has_a_trade_off(seed):
    trip = town_with_trade_off(seed)
    chosen, fastest = (trip.route(option.plan) for option in choice_on(trip).shown)
    assert len(chosen.slow_downs) + 2 <= len(fastest.slow_downs)
    assert trip == town_with_trade_off(seed) and trip.network == random_town(seed).network


def test_a_track_is_dashed():
    for tags, is_dashed in ({}, False), ({"highway": "track", "motorcar": "yes"}, True):
        trip = opened(osm(ways=main_road(tags)))
        assert ("stroke-dasharray" in exports(trip).picture(trip, choice_on(trip))) == is_dashed
        assert ('"dash":[3,3]' in ground_json(trip.network)) == is_dashed
