"""What a user of release 7ba5e29 could have written. Add to it, and never change what is here.

Run against that commit, `python -m tests.release.program_7ba5e29` printed 7ba5e29/program.json. The
scenario files and results beside it were written by that commit too.
"""

import hashlib
import json
import tempfile
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import numpy as np
import openpyxl

from planning_core import Navigation, Pddl, Savings, Streets, load, pareto_front, random_town, solve, to_json
from planning_core.domains.streets import to_geojson, to_gpx
from planning_core.engines.protocol import Engine, Result
from planning_core.methods.catalog import METRICS, Metric
from planning_core.methods.search.sweep import sweep
from planning_core.model import Task, Variable
from planning_core.model.compiled import Compiled, Family, without_level
from planning_core.model.errors import Refused
from planning_core.model.task import window
from planning_core.runtime.watch import Watch
from tests.release import program
from tests.release.program import TASK, evenplan, told

STORED = Path(__file__).with_name("7ba5e29")
ALL_METRICS = ("range", "delta", "count", "changes")

# Every module that the release's docs name, or that the example of extending which they cite imports.
DOCUMENTED_IMPORTS = {
    "planning_core.domains.streets": ["to_geojson", "to_gpx"],
    "planning_core.engines": ["ENGINES", "Engine"],
    "planning_core.engines.protocol": ["Engine", "Question", "Result"],
    "planning_core.files.stored.scenario": ["KINDS"],
    "planning_core.methods.catalog": ["Compilation", "METRICS", "Metric", "Search"],
    "planning_core.methods.search.ledger": ["Ledger"],
    "planning_core.methods.search.sweep": ["sweep"],
    "planning_core.model": [
        *("NO_LEVEL", "Action", "Compiled", "Effect", "LimitReached", "MetricTraits"),
        *("Moves", "OnDemand", "Task", "Variable", "number"),
    ],
    "planning_core.model.compiled": ["Compiled", "Family", "without_level"],
    "planning_core.model.errors": ["Refused"],
    "planning_core.model.task": ["Moves", "Task", "Variable", "window"],
    "planning_core.runtime.watch": ["Watch"],
    "ui.markup": ["Html", "tag"],
    "ui.navigation.surface": ["GRID"],
    "ui.painting.surface": ["Surface"],
    "ui.tradeoff.sharing": ["Exports"],
    "ui.tradeoff.words": ["Option", "Words"],
}

VILLAGE = """<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="1" lat="47.31" lon="8.52"/><node id="2" lat="47.31" lon="8.523"/>
<node id="3" lat="47.31" lon="8.533"/><node id="4" lat="47.31" lon="8.536"/>
<node id="5" lat="47.314" lon="8.522"/><node id="6" lat="47.314" lon="8.534"/>
<node id="7" lat="47.312" lon="8.523"><tag k="barrier" v="bollard"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Mill Lane"/></way>
<way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="name" v="Main Road"/></way>
<way id="3"><nd ref="3"/><nd ref="4"/><tag k="highway" v="residential"/><tag k="name" v="School Lane"/></way>
<way id="4"><nd ref="1"/><nd ref="5"/><nd ref="6"/><nd ref="4"/><tag k="highway" v="tertiary"/>
<tag k="name" v="Hill Road"/><tag k="maxspeed" v="40"/></way>
<way id="5"><nd ref="2"/><nd ref="7"/><nd ref="5"/><tag k="highway" v="primary"/></way>
<way id="6"><nd ref="3"/><nd ref="6"/><tag k="highway" v="secondary"/><tag k="oneway" v="yes"/></way>
<relation id="1"><member type="way" ref="2" role="from"/><member type="node" ref="3" role="via"/>
<member type="way" ref="6" role="to"/><tag k="type" v="restriction"/>
<tag k="restriction" v="no_left_turn"/></relation>
</osm>
"""
FILES = {
    "village.osm": VILLAGE,
    "traffic.csv": "2,3,20\n",
    "links.csv": "from,to,length (m),speed (km/h)\n"
    "Mill,Church,400,30\nChurch,Farm,900,70\nMill,Farm,1500,50\n",
    "odd.csv": "When,Foo,Bar,Baz\nJan 2027,3000,2500,7\nFeb 2027,3100,2000,9\nMar 2027,3000,2750,4\n",
    "statement.csv": "Booked;Value;Text;Amount\n"
    "01/02/2026;03/02/2026;Pay;2.000\n02/02/2026;04/03/2026;Rent;-900\n",
    "unsigned.csv": "Date,Text,Amount\n2026-01-01,Acme pay,2000\n2026-01-31,Rent,900\n"
    "2026-02-01,Acme pay,2000\n2026-02-28,Rent,1200\n",
    "cells.csv": "0,0,1\n0,1,2\n1,0,3\n1,1,4\n",
    "labelled.csv": "9,1,2\n1,5,6\n2,7,8\n",
}
READINGS = [
    ("odd.csv", {"target": 900, "income": "Foo", "expenses": ["Bar"], "ignore": "column D", "date": "When"}),
    ("odd.csv", {"target": 9, "spare": "Baz", "interest": 4.25}),
    (
        "statement.csv",
        {"target": 900, "step": 50, "date": "Booked", "dates": "day-first", "decimal": "comma"},
    ),
    ("unsigned.csv", {"target": 900, "step": 50, "income": "Acme"}),
    ("two.xlsx", {"target": 300, "sheet": "Other"}),
    ("cells.csv", {"layout": "long"}),
    ("cells.csv", {"layout": "cells"}),
    ("labelled.csv", {"layout": "labelled"}),
]
COMMANDS = [
    "front village.osm --json --start 47.31,8.52 --goal 4 --metric changes",
    "front village.osm --json --start 1 --goal 4 --traffic traffic.csv --engine fast-downward",
    "front links.csv --json --start Mill --goal Farm --metric changes --engine pyperplan",
    "front budget.csv --json --target 1200 --step 50 --interest 4 --metric changes",
    "front unsigned.csv --json --target 3000 --step 100 --income Acme --repeat 12 --metric count",
    "front odd.csv --json --target 900 --step 100 --income Foo --expenses Bar --ignore Baz --date When",
    "front statement.csv --json --target 900 --step 100 --date Booked --dates day-first --decimal comma",
    "front two.xlsx --json --target 300 --step 100 --sheet Other --spare Spare",
    "solve cells.csv --json --layout long --metric changes --method weighted --order uniformity",
]


def furnish(folder):
    """Write the files that the calls and commands read."""
    program.furnish(folder)
    for name, text in FILES.items():
        (folder / name).write_text(text, "utf-8")
    book = openpyxl.Workbook()
    for sheet, amount in (book.active, 100), (book.create_sheet("Other"), 200):
        for row in ["Month", "Spare"], ["Jan 2027", amount], ["Feb 2027", 2 * amount]:
            sheet.append(row)
    book.save(folder / "two.xlsx")
    return folder


def missing_imports(documented):
    return [
        f"{module}.{name}"
        for module, names in documented.items()
        for name in names
        if not hasattr(import_module(module), name)
    ]


def fronts(scenario):
    return [told(pareto_front(scenario, metric, engine="graph")) for metric in ALL_METRICS]


def savings():
    goal = Savings(2000, 100, [900, 900, 900, 400, 400], saved=100, interest=4)
    return {
        "fronts": fronts(goal),
        "file": json.loads(to_json(goal)),
        "plain": fronts(replace(goal, interest=0)),
    }


def streets(folder):
    graph = nx.Graph()
    graph.add_edge("Mill", "Bridge", length=400, speed_kph=30, name="Mill Lane")
    graph.add_edge("Bridge", "School", length=1500, speed_kph=70, name="Main Road")
    graph.add_edge("Mill", "School", length=2000, speed_kph=40, name="Hill Road")
    drawn = Streets(network=graph, start="Mill", goal="School", jams=[(0, 10)], unit="mph", title="T")
    trip = load(folder / "village.osm", start=(47.31, 8.52), goal="4")
    route = trip.route(pareto_front(trip, "changes", engine="graph").plans[0])
    return {
        "graph": fronts(drawn),
        "village": fronts(trip),
        "back": fronts(replace(trip, start="4", goal="1")),
        "on its network": fronts(Streets(trip.network, "Main Road", "5")),
        "traffic": fronts(load(folder / "village.osm", start="1", goal="4", traffic=folder / "traffic.csv")),
        "route": [route.nodes, round(route.metres), route.seconds, route.guessed_share],
        "legs": [[leg.instruction, round(leg.metres), leg.seconds, leg.speeds] for leg in route.directions],
        "track": [route.track.lat.tolist(), route.track.lon.tolist()],
        "gpx": to_gpx({"Fastest": route}).count("<trkpt"),
        "geojson": json.loads(to_geojson({"Fastest": route}))["features"][0]["geometry"],
    }


def route_digest(trip):
    """Pins the streets that a trip drives, which its times alone would not."""
    route = trip.route(pareto_front(trip, "changes", engine="graph").plans[0])
    driven = [route.nodes, route.track.lat.round(6).tolist(), route.track.lon.round(6).tolist()]
    return hashlib.sha256(json.dumps(driven).encode()).hexdigest()[:16]


def made_up_towns():
    towns = [random_town(seed) for seed in (0, 1, 2, 3, 7)]
    return [[json.loads(to_json(town)), fronts(town), route_digest(town)] for town in towns]


def readings(folder):
    return [json.loads(to_json(load(folder / name, **options))) for name, options in READINGS]


def stored_files():
    """Each file opens with its figures, and is written back as it was."""
    seen = {}
    for path in sorted(STORED.glob("scenario-*.json")):
        scenario = load(path)
        is_unchanged = json.loads(to_json(scenario)) == json.loads(path.read_text("utf-8"))
        route = route_digest(scenario) if isinstance(scenario, Streets) else None
        seen[path.name] = [fronts(scenario), is_unchanged, route]
    return seen


class PeakSearch:
    """The bounded method's part of a user's own metric, the highest level."""

    def everything(self, oracle):
        return self

    def examine(self, oracle, limit, ceiling):
        top = int(np.searchsorted(oracle.task.levels, limit, side="right")) - 1
        return oracle.ask(window(0, top), ceiling=ceiling).floor, [self]

    def steadiest(self, oracle):
        sweep(oracle, self)

    def planner_runs(self, task):
        return len(task.levels)


class PeakCompilation:
    """The weighted method's part of that metric."""

    def ranks(self, task):
        return len(task.levels)

    def size(self, task):
        return len(task.cost) * len(task.levels)

    def build(self, task, weights):
        peak, ranks = len(task.variables), range(len(task.levels))
        families = [without_level(task)]
        for old in ranks:
            for rank in ranks:
                new = max(old, rank)
                penalty = (new - old) * weights.omega
                families.append(Family("rise", task.by_rank[rank], ((peak, old),), ((peak, new),), penalty))
        return Compiled(
            task, [Variable("peak", list(map(str, ranks)))], (0,), task.goal, families, weights.scale
        )


class GivesUp(Engine):
    """A user's own engine."""

    name = "gives-up"

    def solve(self, compiled, ceiling=float("inf")):
        if not isinstance(compiled.task, Task):
            raise Refused("It takes only tasks.")
        self.watch.check()
        return Result(None)


def extensions():
    city = Navigation([[1, 5, 1], [3, 3, 3]], (0, 0), (0, 2))
    peak = Metric("peak", "Peak", "P", "the highest level", max, PeakSearch(), PeakCompilation())
    with patch.dict(METRICS, peak=peak):
        front = pareto_front(city, "peak", engine="graph")
        end = solve(city, "peak", order="uniformity", method="weighted", engine="pyperplan")
    task = city.make_task(peak, Watch())
    engine = GivesUp(task, Watch())
    question = import_module("planning_core.engines.protocol").Question(task.all_levels)
    words = vars(import_module("ui.tradeoff.words").Words)
    return {
        "metric": [told(front), told(end)],
        "engine": [engine.ask(question).actions, engine.trace("range")],
        "words to override": [name for name in WORDS_TO_OVERRIDE if name in words],
    }


WORDS_TO_OVERRIDE = [
    *("plan", "cheapest", "cheaper", "cost_title", "level_title", "time_title", "level", "height"),
    *("height_tick", "time", "level_height", "breadth", "breadth_tick", "breadth_title", "total", "like"),
    *("about", "price", "span", "trade", "catch", "suggest", "pair", "alone"),
]


def pddl():
    task = Pddl(TASK["domain"], TASK["problem"], unit="minutes")
    return [json.loads(to_json(task))["unit"], told(pareto_front(task, "changes", engine="pyperplan"))]


def other_commands(folder):
    """`read`, `--plan-file`, and the new flags of `bench`."""
    read = evenplan(folder, "read", "budget.csv", "--target", "900", "--json")
    evenplan(folder, "front", "grid.csv", "--goal", "0,2", "--plan-file", "plans/plan")
    report = evenplan(folder, "bench", "--out", str(STORED / "results.jsonl"))
    bench_help = evenplan(folder, "bench", "--help").stdout
    return {
        "read": json.loads(read.stdout),
        "plan files": {path.name: path.read_text() for path in sorted(folder.glob("plans/*"))},
        "results": [report.returncode, report.stdout.splitlines()[0].rpartition(": ")[2]],
        "flags": [flag in bench_help for flag in ("--metrics", "--skip-repeats")],
        "symk": "symk" in evenplan(folder, "front", "--help").stdout,
    }


CALLS = {
    "savings": lambda folder: savings(),
    "streets": streets,
    "made-up towns": lambda folder: made_up_towns(),
    "readings": readings,
    "stored files": lambda folder: stored_files(),
    "extensions": lambda folder: extensions(),
    "pddl": lambda folder: pddl(),
    "other commands": other_commands,
}

if __name__ == "__main__":
    assert not missing_imports(DOCUMENTED_IMPORTS)
    with tempfile.TemporaryDirectory() as name:
        here = furnish(Path(name))
        seen = {key: call(here) for key, call in CALLS.items()}
        seen["commands"] = {line: program.command(here, line) for line in COMMANDS}
        seen["signatures"] = program.signatures()
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in seen.items())
    print("{\n" + ",\n".join(lines) + "\n}")
