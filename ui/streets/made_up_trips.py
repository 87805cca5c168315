"""Find a trip through a made-up town that is worth showing."""

import random
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from planning_core import Streets, pareto_front, random_town
from planning_core.domains.streets import drawing_of, usable_nodes
from planning_core.reports.streets.drive_wording import is_worth_suggesting

MAX_TRIPS = 40  # tried in one town
MIN_SHARE_OF_TOWN = 0.4  # the distance between a trip's ends, as a share of the default trip's
ENOUGH_SAVED = 2  # slow-downs; the search stops at the first trip that saves this many


def town_with_trade_off(seed: int) -> Streets:
    """Return `random_town(seed)` with junctions, and a trip on which a little more time saves slow-downs.

    A seed always gives the same trip. If none of those tried saves enough, it is the one that saves most.
    """
    town = replace(random_town(seed), junctions=True)
    best, most_saved = town, 0
    for trip in _long_trips(town, random.Random(seed)):
        saved = _slow_downs_saved(trip)
        if saved > most_saved:
            best, most_saved = trip, saved
        if saved >= ENOUGH_SAVED:
            break
    return best


def _long_trips(town: Streets, chance: random.Random) -> Iterator[Streets]:
    """Yield up to `MAX_TRIPS` random trips whose ends are far apart."""
    network = town.network
    nodes = usable_nodes(network)
    points = drawing_of(network).points
    default_start, default_goal = points[list(town.ends)]
    min_metres = MIN_SHARE_OF_TOWN * np.linalg.norm(default_goal - default_start)
    for _ in range(MAX_TRIPS):
        start = chance.choice(nodes.tolist())
        far_nodes = nodes[np.linalg.norm(points[nodes] - points[start], axis=1) >= min_metres]
        if len(far_nodes):
            goal = chance.choice(far_nodes.tolist())
            yield replace(town, start=network.node_id(start), goal=network.node_id(goal))


def _slow_downs_saved(trip: Streets) -> int:
    """Return how many fewer slow-downs the route that the page opens on has than the fastest."""
    plans = pareto_front(trip, "changes", engine="graph").plans
    if not plans:
        return 0
    suggested = [plan for plan in plans if is_worth_suggesting(plan, plans[0])][-1]
    return len(trip.route(plans[0]).slow_downs) - len(trip.route(suggested).slow_downs)
