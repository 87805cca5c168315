import json
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from benchmarks.hard_tasks import hard_task
from planning_core import Navigation, Savings, to_json
from tests.support import children, eventually, preset, preset_path

PAPER = preset_path("navigation", "paper")


def written(folder, scenario):
    path = folder / "scenario.json"
    path.write_text(scenario if isinstance(scenario, str) else to_json(scenario))
    return path


def test_the_json_answer(cli):
    code, out, _ = cli("front", PAPER, "--json", "--engine", "graph")
    answer = json.loads(out)
    assert (
        code == 0
        and {"status": "optimal", "metric": "range", "engine": "graph", "notes": []}.items() <= answer.items()
    )
    assert [(plan["cost"], plan["dispersion"], plan["proven"]) for plan in answer["plans"]] == [
        (9, 1, True),
        (11, 0, True),
    ]
    assert answer["plans"][1]["steps"][0] == {"action": "move 1_0 2_0", "cost": 1, "level": 1}


def test_solve_lists_the_steps(cli):
    code, out, _ = cli("solve", PAPER, "--order", "uniformity", "--method", "weighted", "--metric", "count")
    assert code == 0 and out.count("move ") == 11


@pytest.mark.parametrize(
    ("scenario", "expected", "cause"),
    [
        (Navigation([[1, None, 1]], (0, 0), (0, 2)), 3, "Walls cut the goal off"),
        (Savings(1000, 100, [300, 300]), 3, "out of reach by $400"),
        ('{"version": 1, "kind": "savings", "target": 5}', 2, 'no "step" and no "spare"'),
        ('{"version": 1,', 2, "line 1, column 15"),
    ],
)
def test_trouble_has_its_exit_code_and_cause(scenario, expected, cause, cli, tmp_path):
    code, _, errors = cli("front", written(tmp_path, scenario))
    assert code == expected and cause in errors


@pytest.mark.parametrize(
    "arguments",
    [
        ["front", "nowhere.json"],
        ["front", PAPER, "--metric", "mean"],
        ["front", PAPER, "--time-limit", "0"],
        ["front", PAPER, "--target", "5"],
        ["app", "--port", "0"],
        ["bench", "--out", "nowhere.jsonl"],
        [],
    ],
)
def test_bad_usage_is_one_line(arguments, cli):
    code, _, errors = cli(*arguments)
    assert code == 2 and errors.startswith("evenplan: ") and errors.count("\n") == 1


def test_a_limit_and_a_failed_planner_have_their_exit_codes(cli, fake_planner):
    for script, expected in ("exit 23", 4), ("exit 32", 5):
        fake_planner(script)
        assert cli("front", PAPER)[0] == expected


def test_pddl_files_go_in_either_order(cli, tmp_path):
    task = preset("pddl", "workshop")
    (tmp_path / "a").write_text(task.problem)
    (tmp_path / "b").write_text(task.domain)
    answer = json.loads(cli("front", tmp_path / "a", tmp_path / "b", "--steady", "action", "--json")[1])
    assert [(plan["cost"], plan["dispersion"]) for plan in answer["plans"]] == [(26, 4), (29, 3), (32, 2)]


def test_plans_are_written_as_competition_files(cli, tmp_path):
    plan = tmp_path / "plans/route"
    answer = json.loads(cli("front", PAPER, "--json", "--plan-file", plan)[1])
    assert answer["files"] == [f"{plan}.1", f"{plan}.2"]
    for name, found in zip(answer["files"], answer["plans"], strict=True):
        steps = [f"({step['action']})" for step in found["steps"]]
        assert Path(name).read_text().splitlines() == [*steps, f"; cost = {found['cost']} (general cost)"]
    assert f"Wrote {plan}" in cli("solve", PAPER, "--order", "uniformity", "--plan-file", plan)[1]
    assert plan.read_text().endswith("; cost = 11 (general cost)\n")


def test_a_plan_file_replaces_no_input_and_an_old_one_is_pointed_out(cli, tmp_path):
    source = written(tmp_path, Navigation([[1, None, 1]], (0, 0), (0, 2)))
    assert "would overwrite the input" in cli("solve", source, "--plan-file", source)[2]
    assert "is a folder" in cli("solve", source, "--plan-file", tmp_path)[2]
    (tmp_path / "plan.1").write_text("(old)")
    assert "plan.1 is left from before" in cli("front", source, "--plan-file", tmp_path / "plan")[2]
    assert (tmp_path / "plan.1").read_text() == "(old)"


def test_help_imports_neither_scipy_nor_streamlit():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "planning_core", "--help"], capture_output=True, text=True
    )
    assert "front" in done.stdout and "scipy" not in done.stderr and "streamlit" not in done.stderr


@pytest.mark.slow
@pytest.mark.downward
@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_interrupting_ends_the_planner(ending, tmp_path, scratch):
    command = [sys.executable, "-m", "planning_core", "front", written(tmp_path, hard_task())]
    # A suite that runs in the background ignores SIGINT. A child inherits that, but no handler.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True)
    signal.signal(signal.SIGINT, before)
    with process:
        planner, *_ = eventually(lambda: children(process.pid, ["astar"]))
        process.send_signal(ending)
        errors = process.communicate()[1]
    assert process.returncode == 130 and "Interrupted" in errors and "Traceback" not in errors
    assert not psutil.pid_exists(planner.pid) and not list(scratch.iterdir())
