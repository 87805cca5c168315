import pytest

from planning_core import teaching
from planning_core.methods.catalog import METRICS
from planning_core.methods.weighted import compile_task
from ui.teaching import omega
from ui.teaching.example import TASK


def test_the_books_of_delta_change_step_by_step():
    task = compile_task(TASK, METRICS["delta"], "cost")[0].as_task()
    books = [teaching.describe(task, moment.state) for moment in teaching.search(task).moments]
    assert [entry["prev_cost"] for entry in books] == ["none", "4", "4", "2", "2", "2"]
    assert [entry["max_delta"] for entry in books] == ["0", "0", "0", "0", "2", "2"]


@pytest.mark.parametrize("metric", METRICS.values(), ids=list(METRICS))
def test_compiling_multiplies_the_states(metric):
    compiled = compile_task(TASK, metric, "cost")[0]
    assert len(teaching.state_space(TASK)) == 6 < len(teaching.state_space(compiled.as_task()))
    assert sum(count for count, _ in teaching.action_kinds(compiled).values()) == len(compiled.origin)


@pytest.mark.parametrize("metric", METRICS.values(), ids=list(METRICS))
def test_omega_flips_the_answer_twice(metric):
    assert [teaching.with_omega(omega.TASK, metric, weight).cost for weight in (0.5, 1.5, 2.5)] == [
        14,
        16,
        18,
    ]


def test_only_the_bounded_question_keeps_the_tasks_size():
    assert teaching.sizes(3) == {
        "bounded": 360,
        "changes": 723,
        "count": 720,
        "delta": 360 * 4 + 12,
        "range": 360 * 9 + 9,
    }
