"""Opening and solving generated towns, against references measured in the same run."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import cast

import numpy as np
import osmium
from osmium.osm import mutable

from planning_core import Streets, load, pareto_front, random_city, random_town
from planning_core.domains.streets.link_graph import links_of
from planning_core.domains.streets.maps.geometry import DEGREE
from planning_core.domains.streets.town import generate_town
from planning_core.domains.streets.town.builder import on_earth
from planning_core.domains.streets.town.lights import traffic_lights
from planning_core.domains.streets.traffic import conditions

from .panning import measure_panning
from .result_rows import Row, duration, medians, within
from .solving import networkx_route

TOWN_RINGS = 10  # of main roads, for about 40,000 links
CITY_RINGS = 32  # for ten times as many
TRIPS = 7
MAX_RATIOS = {"range": 1, "changes": 2}  # of a town's front to the NetworkX route
# Run in a process of its own. It prints its peak memory in megabytes.
PEAK_MEMORY = """
import re, resource, sys
from pathlib import Path
from planning_core import load, pareto_front
city = load(sys.argv[1], junctions=True)
for metric in "range", "changes":
    pareto_front(city, metric)
if Path("/proc/self/status").exists():  # there, getrusage counts the parent's memory as well
    print(int(re.search(r"VmHWM:\\s*(\\d+)", Path("/proc/self/status").read_text())[1]) / 2**10)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
"""


def measure() -> Iterator[Row]:
    """Yield the rows of the Streets table."""
    with tempfile.TemporaryDirectory() as folder:
        town, xml, city = (Path(folder, name) for name in ("town.osm.pbf", "town.osm", "city.osm.pbf"))
        write_town(TOWN_RINGS, town, xml)
        write_town(CITY_RINGS, city)
        yield from opening(town, xml, city)
        yield from fronts(trips(town), trips(city))
        megabytes = float(subprocess.check_output([sys.executable, "-c", PEAK_MEMORY, city]))
        yield measure_panning(town)
    yield Row(
        "the city, peak memory to open and solve", f"{megabytes:.0f} MB", "under 1 GB", megabytes < 1000
    )
    yield after_new_jam()


def opening(town: Path, xml: Path, city: Path) -> Iterator[Row]:
    """Yield the time to open the town in both formats, and how it grows for the city."""
    for path in town, xml:
        ours, reference_seconds = medians([partial(load, path), partial(bare_pass, path)])
        yield within(f"opening {path.name}", ours, reference_seconds, "a bare pyosmium pass", 3)
    city_seconds, town_seconds = medians([partial(load, city), partial(load, town)], rounds=3)
    yield within("opening the city", city_seconds, town_seconds, "the town", 15)


def fronts(town: list[Streets], city: list[Streets]) -> Iterator[Row]:
    """Yield the mean time of the trips across each, from the network as it was read to the replayed plans."""
    reference = partial(networkx_route, random_city(100, 100, levels=9))
    for metric, max_ratio in MAX_RATIOS.items():
        ours, reference_seconds = medians([partial(_solve_all, town, metric), reference])
        yield within(
            f"a town of {_link_count(town[0]):,} links, {metric}",
            ours / len(town),
            reference_seconds,
            "NetworkX",
            max_ratio,
        )
    for metric in MAX_RATIOS:
        city_seconds, town_seconds = medians(
            [partial(_solve_all, each, metric) for each in (city, town)], rounds=1
        )
        work = f"a city of {_link_count(city[0]):,} links, {metric}"
        yield within(work, city_seconds / len(city), town_seconds / len(town), "the town", 15)


def after_new_jam() -> Row:
    """Return the time from a new jam on the made-up town to its whole front."""
    town = replace(random_town(2), junctions=True)
    jams = [(segment, 10) for segment in range(100, 300)]
    (seconds,) = medians([lambda: _solve_all([replace(town, jams=tuple(jams))], "changes")], rounds=21)
    return Row("the made-up town, a new jam to its whole front", duration(seconds))


def bare_pass(path: Path) -> int:
    """Have pyosmium locate the streets, and count their nodes without reading one. This is the reference."""
    ways = osmium.FileProcessor(path).with_locations().with_filter(osmium.filter.EntityFilter(osmium.osm.WAY))
    streets = ways.with_filter(osmium.filter.KeyFilter("highway"))
    return sum(len(way.nodes) for way in streets)  # type: ignore[union-attr, misc]


def trips(path: Path) -> list[Streets]:
    """Return trips between districts on opposite sides of a town.

    They are on several bearings, because one trip's time depends much on its front.
    """
    town = load(path)
    assert isinstance(town, Streets)
    districts = np.array([(place.lat, place.lon) for place in town.network.places]) / DEGREE
    found = []
    for bearing in np.linspace(0, 2 * np.pi, TRIPS, endpoint=False):
        along = districts @ (np.sin(bearing), np.cos(bearing))
        found.append(
            Streets(town.network, districts[along.argmin()], districts[along.argmax()], junctions=True)
        )
    return found


def write_town(rings: int, *paths: Path) -> None:
    """Generate a town, and write it to each path in the OpenStreetMap format that its suffix names."""
    town = generate_town(0, rings)
    lat, lon = (column / DEGREE for column in on_earth(town.points))
    lights = set(traffic_lights(town))
    with osmium.SimpleWriter(paths[0]) as writer:
        for number, location in enumerate(zip(lon.tolist(), lat.tolist(), strict=True), 1):
            tags = {"highway": "traffic_signals"} if number - 1 in lights else {}
            writer.add_node(mutable.Node(id=number, location=location, tags=tags))
        for number, place in enumerate(town.places, len(lat) + 1):
            location = place.lon / DEGREE, place.lat / DEGREE
            tags = {"name": place.name, "place": "suburb"}
            writer.add_node(mutable.Node(id=number, location=location, tags=tags))
        for number, way in enumerate(town.ways, 1):
            writer.add_way(mutable.Way(id=number, nodes=[node + 1 for node in way.nodes], tags=way.tags))
        for number, (rule, (before,), via, (after,)) in enumerate(town.restrictions, 1):
            members = [("w", before, "from"), ("n", cast(int, via), "via"), ("w", after, "to")]
            tags = {"type": "restriction", "restriction": rule}
            writer.add_relation(mutable.Relation(id=number, members=members, tags=tags))
    for path in paths[1:]:
        with osmium.SimpleWriter(path) as writer:
            osmium.apply(paths[0], writer)


def _link_count(trip: Streets) -> int:
    """Count the links from junction to junction, each direction separately."""
    return len(links_of(trip.network, conditions(trip.network, ()), (), prunings=0).cost)


def _solve_all(scenarios: list[Streets], metric: str) -> None:
    for trip in scenarios:
        fresh = replace(trip)  # a copy has no links yet, so building them is timed too
        assert pareto_front(fresh, metric, engine="graph").status == "optimal"
