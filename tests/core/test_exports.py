import csv
import io
import re
import subprocess
import sys

import pytest

from planning_core import Navigation, load, solve, to_json
from planning_core.engines.fast_downward import find_binary
from planning_core.reports.compiled_task import compiled_files
from planning_core.reports.plan_files import plan_file
from planning_core.reports.plan_tables import csv_text
from planning_core.runtime import Watch
from tests.pddl.test_pddl import task
from tests.support import METRICS, preset

SCENARIOS = {
    "grid": preset("navigation", "paper"),
    "savings": preset("savings", "paper"),
    "conditional": preset("pddl", "lift"),
    "axioms": task(goal="(or (b) (c))"),
}
CASES = [
    (name, metric, order)
    for name in ("grid", "savings")
    for metric in METRICS
    for order in ("cost", "uniformity")
]


def downward(sas, folder):
    """The cost of Fast Downward's own optimal plan, and its actions."""
    with sas.open() as stream:
        subprocess.run(
            [find_binary(), "--search", "astar(blind())"],
            stdin=stream,
            cwd=folder,
            check=True,
            capture_output=True,
        )
    return int(re.search(r"cost = (\d+)", (folder / "sas_plan").read_text())[1])


@pytest.mark.slow
@pytest.mark.downward
@pytest.mark.parametrize(
    ("name", "metric", "order"), [*CASES, ("conditional", "count", "cost"), ("axioms", "range", "cost")]
)
def test_compiled_pddl_has_the_same_optimum_through_the_translator(name, metric, order, cli, tmp_path):
    (source := tmp_path / "task.json").write_text(to_json(SCENARIOS[name]), "utf-8")
    code, out, _ = cli("compile", source, "--metric", metric, "--order", order, "--out", tmp_path)
    assert code == 0
    translate = [sys.executable, "-m", "fast_downward.translate", "domain.pddl", "problem.pddl"]
    subprocess.run(translate, cwd=tmp_path, check=True, capture_output=True)
    optimum = downward(tmp_path / "output.sas", tmp_path)
    assert optimum == downward(tmp_path / "task.sas", tmp_path)

    scale, omega = (int(x.replace(",", "")) for x in re.search(r"costs (\S+) × .* \+ (\S+) ×", out).groups())
    rank, rest = divmod(optimum - scale * solve(load(source), metric, order=order).plans[0].cost, omega)
    assert rest == 0 and 0 <= rank < (scale if order == "cost" else 10)


def test_a_compiled_task_that_could_overflow_says_so():
    def notes(cost):
        return " ".join(
            compiled_files(Navigation([[1, cost, 2]], (0, 0), (0, 2)), "count", "cost", Watch())[1]
        )

    assert "overflow" in notes(200_000_000) and "overflow" not in notes(200)


def test_a_plan_file_has_the_competitions_format():
    lines = plan_file(solve(preset("savings", "paper"), order="uniformity").plans[0]).splitlines()
    assert lines == [*(f"(save {month} 250)" for month in (1, 2, 3, 4)), "; cost = 186 (general cost)"]


def test_a_spreadsheet_gets_no_formula():
    (row,) = csv.reader(io.StringIO(csv_text([["=1+1", " @x", "a,b", -3]])))
    assert row == ["'=1+1", "' @x", "a,b", "-3"]
