"""What a user of release 9c2f36c could have written. Add to it, and never change what is here.

`python tests/release/program.py`, with that commit on PYTHONPATH, printed 9c2f36c.json.
"""

import inspect
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from planning_core.task import Moves, Task, Variable

import planning_core
from planning_core import (
    Answer,
    EvenplanError,
    InputError,
    Navigation,
    Pddl,
    Plan,
    PlannerError,
    Progress,
    Savings,
    Step,
    load,
    pareto_front,
    random_city,
    random_savings,
    solve,
    to_json,
)

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
TASK = json.loads((FIXTURES / "v1-pddl.json").read_text("utf-8"))
FILES = {
    "grid.csv": "0,5,1,7\n3,3,#,2\n3,4,3,1\n",
    "budget.csv": "Month,Income,Expenses\nJan 2027,3000,2500\nFeb 2027,3000,2000\nMar 2027,3000,2750\n",
    "suite/walk/domain.pddl": TASK["domain"],
    "suite/walk/p01.pddl": TASK["problem"],
}
PDDL = "suite/walk/domain.pddl suite/walk/p01.pddl"
COMMANDS = [
    "front grid.csv --json --metric delta --start 0,0 --goal 0,2 --engine graph --time-limit 30",
    "front grid.csv --json --levels 2 --ignore-zero-cost --memory-limit 2000 --engine fast-downward",
    "front budget.csv --json --target 1000 --step 250 --saved 250 --steady deposit --metric count",
    "solve budget.csv --json --target 750 --step 250 --steady effort --order uniformity --method bounded",
    "solve grid.csv --json --goal 0,2 --order cost --method weighted --engine pyperplan --metric range",
    f"front {PDDL} --json --steady action",
    f"solve {PDDL} --json --steady cost",
    "front budget.csv --json --target 9000",
    "front missing.csv",
    "compile grid.csv --out compiled --order uniformity --metric count",
    "bench suite --out runs.jsonl --configs plain bounded-range-* --time-limit 20 --memory-limit 2000 "
    "--skip-unsolved --jobs 1 --report report.html",
]
OTHER_FLAGS = {"app": ["--port", "--host", "--no-browser"], "bench": ["--generated", "--scheduler"]}


@dataclass(frozen=True)
class Stairs:
    """A domain of the user's own, written as that release documented it."""

    steps: int

    def _task(self, metric, watch):
        source, stride = np.array([(at, by) for by in (1, 2) for at in range(self.steps - by + 1)]).T
        moves = Moves(source, source + stride, lambda index: f"climb {stride[index]}")
        height = Variable("height", list(map(str, range(self.steps + 1))))
        return Task([height], (0,), ((0, self.steps),), moves, stride + 1, stride + 1)


def signatures():
    def parameters(thing):
        given = inspect.signature(thing).parameters.values()
        return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in given]

    named = {name: getattr(planning_core, name) for name in planning_core.__all__}
    return {name: [] if name.endswith("Error") else parameters(thing) for name, thing in named.items()}


def told(answer):
    return [answer.status, answer.metric, [[p.cost, p.dispersion, p.proven] for p in answer.plans]]


def raised(call):
    try:
        call()
    except EvenplanError as error:
        return [isinstance(error, kind) for kind in (InputError, ValueError, PlannerError)]


def calls(folder):
    city = Navigation(
        grid=np.array([[1, 5, 1], [3, 3, 3]]), start=(0, 0), goal=(0, 2), title="T", description="D"
    )
    goal = Savings(
        1000, 125, [625, 375, 500, 250], saved=0, steady="deposit", currency="€", first_month="2027-01"
    )
    paper = Savings(
        target=4, step=1, spare=[3, 3], effort=[0, 2, 3, 7], steady="effort", title="T", description="D"
    )
    task, heard = Pddl(domain=TASK["domain"], problem=TASK["problem"], steady="cost"), []
    limits = {"time_limit": 30, "memory_limit": 2000, "ignore_zero_cost": True, "on_progress": heard.append}
    answer = solve(
        scenario=city, metric="delta", order="uniformity", method="weighted", engine="auto", **limits
    )
    (plan,), step = answer.plans, answer.plans[0].steps[0]
    grid = load(folder / "grid.csv", start=(2, 0), goal=(0, 3), levels=3)
    budget = load(str(folder / "budget.csv"), target=500, step=50, saved=100, steady="effort")
    made = random_city(4, 5, levels=3, walls=0.2, seed=7), random_savings(6, step=25, most_steps=8, seed=7)
    return {
        "fronts": [
            told(pareto_front(scenario, metric, engine=engine, **limits))
            for scenario, engine in [
                (city, "graph"),
                (goal, "fast-downward"),
                (paper, "pyperplan"),
                (task, "auto"),
            ]
            for metric in ("range", "delta", "count")
        ],
        "own domain": told(pareto_front(Stairs(5))),
        "classes": [
            isinstance(*pair) for pair in [(answer, Answer), (plan, Plan), (step, Step), (heard[0], Progress)]
        ],
        "answer": [answer.engine, answer.seconds > 0, list(answer.notes), answer.expanded > 0],
        "plan": [plan.cost, plan.dispersion, plan.levels, round(plan.standard_deviation, 6)],
        "step": [step.action, step.cost, step.level],
        "progress": [heard[0].seconds >= 0, bool(heard[0].message), isinstance(heard[0].plans, tuple)],
        "json": answer.to_dict()["plans"],
        "files": [json.loads(to_json(scenario)) for scenario in (city, goal, paper, grid, budget, *made)],
        "two files": told(solve(load(*(folder / name for name in reversed(PDDL.split()))))),
        "stored": [
            told(pareto_front(load(FIXTURES / f"v1-{kind}.json"), "count")) for kind in ("navigation", "pddl")
        ],
        "errors": [
            raised(lambda: Navigation([[1]], (0, 0), (5, 5))),
            raised(lambda: solve(task, engine="graph")),
        ],
    }


def evenplan(folder, *arguments):
    command = [sys.executable, "-m", "planning_core", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def command(folder, line):
    ended = evenplan(folder, *line.split())
    if "--json" in line:
        answer = json.loads(ended.stdout)
        keys = [key for key in ("status", "metric", "engine", "seconds", "notes", "plans") if key in answer]
        plans = [[plan["cost"], plan["dispersion"], plan["proven"]] for plan in answer["plans"]]
        return [ended.returncode, keys, answer["status"], answer["metric"], plans]
    if line.startswith("bench"):
        records = map(json.loads, (folder / "runs.jsonl").read_text().splitlines()[1:])
        runs = sorted([record["config"], record["outcome"], record["cost"]] for record in records)
        return [ended.returncode, runs, (folder / "report.html").exists()]
    return [
        ended.returncode,
        sorted(path.name for path in folder.glob("compiled/*") if line.startswith("compile")),
    ]


def other_flags(folder):
    helps = {name: evenplan(folder, name, "--help").stdout for name in OTHER_FLAGS}
    version = evenplan(folder, "--version").stdout.split()[0]
    return [version, *(flag for name, flags in OTHER_FLAGS.items() for flag in flags if flag in helps[name])]


def furnish(folder):
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        here = furnish(Path(name))
        commands = {line: command(here, line) for line in COMMANDS}
        seen = {
            "signatures": signatures(),
            "calls": calls(here),
            "commands": commands,
            "flags": other_flags(here),
        }
    print(
        "{\n" + ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in seen.items()) + "\n}"
    )
