"""A planner ends as soon as nobody waits for its answer."""

import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.app_driver import address, painted, serving, settle, stroke
from benchmarks.hard_tasks import hard_task
from tests.browser.user_actions import pick, shows_front_of
from tests.support import children, eventually

pytestmark = pytest.mark.downward


def start_hard_task(page, server):
    """Open a task without end, and return its planner processes."""
    page.goto(f"{server.url}/{address('pddl', hard_task())}")
    page.wait_for_selector("[class*=st-key-running-]")
    return running_planners(server)


def running_planners(server):
    """Wait until the server has a planner searching, and return those processes."""
    return eventually(lambda: children(server.process.pid, ["--search"]))


def all_end(planners):
    """Return whether the processes all end within ten seconds."""
    _, alive = psutil.wait_procs(planners, timeout=10)  # well inside the page's own time limit
    return not alive


def test_stop_another_input_and_a_closed_tab_each_end_the_planner(visit, server):
    page = visit("pddl")
    planners = start_hard_task(page, server)
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_role("alert")).to_contain_text("Stopped")
    assert all_end(planners)
    page.get_by_role("button", name="Try again").click()
    planners = running_planners(server)
    pick(page, "Scenario", "workshop")
    assert all_end(planners)
    planners = start_hard_task(page, server)
    page.close()
    assert all_end(planners)


def test_a_hard_task_does_not_block_painting_and_ends_with_the_server(visit, shared_context):
    with serving() as own_server:
        painter = visit("navigation", on=own_server)
        hard = shared_context.new_page()  # not watched for errors, as it will lose its server
        planners = start_hard_task(hard, own_server)
        stroke(painter, (0, 3), (9, 6))
        settle(painter)
        shows_front_of(painter, painted(painter))
        assert all(planner.is_running() for planner in planners)
        painter.close()
        own_server.process.terminate()
        assert all_end(planners)
        hard.close()
