"""Twenty tabs paint at the same moment on one server, while one more runs a PDDL task without end."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from statistics import median

import psutil
from playwright.sync_api import Page

from planning_core import pareto_front
from planning_core.runtime.slots import WAITING, quick, slow

from .driver import WINDOW, address, browsing, painted, plotted, serving, settle
from .rows import Row, duration
from .tasks import hard_task

TABS, ROUNDS = 20, 3
# The strokes go to the board by script: one mouse cannot be in twenty tabs at once.
PAINT_AT = """([moment, from, to, level, waiting]) => {
  const root = document.querySelector("[data-testid=stApp]"), {painter} = window
  window.answered = new Promise(done => setTimeout(() => {
    let told = false
    painter.board.line(from, to, 1, level)
    painter.commit()
    const poll = setInterval(() => {
      told ||= root.textContent.includes(waiting)
      if (!painter.settled || painter.data.solving) return
      clearInterval(poll)
      done([(Date.now() - moment) / 1000, told])
    }, 100)
  }, moment - Date.now()))
}"""


@dataclass
class Peaks:
    megabytes: float = 0
    planners: int = 0


def measure() -> Iterator[Row]:
    with serving() as server, browsing() as browser, _watching(server.process.pid) as peaks:
        context = browser.new_context(viewport=WINDOW)
        context.set_default_timeout(300_000)
        tabs, hard = [context.new_page() for _ in range(TABS)], context.new_page()
        for tab in tabs:
            tab.goto(f"{server.url}/navigation?preset=ring-road")
            settle(tab)
            tab.locator(".painter").evaluate("root => void (window.painter = root.painter)")
        answers, right, before = [], 0, _cpu_seconds(server.process.pid)
        for round_ in range(ROUNDS):
            hard.goto(f"{server.url}/{address('pddl', hard_task(40 + round_))}")
            hard.wait_for_selector("[class*=st-key-running-]")
            moment = (time.time() + 3) * 1000
            for seat, tab in enumerate(tabs):
                column = 2 + (seat + 3 * round_) % 10
                stroke = [2, column], [8, column], 1 + (seat // 10 + 2 * round_) % 5
                tab.evaluate(PAINT_AT, [moment, *stroke, WAITING])
            answers += [tab.evaluate("answered") for tab in tabs]
            right += sum(map(_is_right, tabs))
        complaints, used = server.complaints(), _cpu_seconds(server.process.pid) - before

    seconds, told = zip(*answers, strict=True)
    all_right = right == len(answers) and not complaints
    yield Row("strokes that got their own right front", f"{right} of {len(answers)}", "all", all_right)
    yield Row("time to the answer", f"median {duration(median(seconds))}, slowest {duration(max(seconds))}")
    yield Row("the server's own CPU time, without planners", f"{duration(used / len(answers))} a stroke")
    yield Row("strokes whose page said that it was waiting", str(sum(told)))
    most = quick.size + slow.size
    yield Row("planners running at once", str(peaks.planners), f"at most {most}", peaks.planners <= most)
    yield Row("peak memory of the server and its planners", f"{peaks.megabytes:.0f} MB")


def _cpu_seconds(pid: int) -> float:
    times = psutil.Process(pid).cpu_times()
    return times.user + times.system


def _is_right(tab: Page) -> bool:
    settle(tab)
    front = pareto_front(painted(tab), engine="graph").plans
    return plotted(tab) == [(plan.cost, plan.dispersion) for plan in front]


@contextmanager
def _watching(pid: int) -> Iterator[Peaks]:
    server, peaks, over = psutil.Process(pid), Peaks(), threading.Event()

    def sample() -> None:
        while not over.wait(0.1):
            with suppress(psutil.Error):  # a planner ended meanwhile
                planners = server.children(recursive=True)
                memory = sum(process.memory_info().rss for process in (server, *planners))
                active = sum(planner.status() == psutil.STATUS_RUNNING for planner in planners)
                peaks.megabytes, peaks.planners = (
                    max(peaks.megabytes, memory / 2**20),
                    max(peaks.planners, active),
                )

    threading.Thread(target=sample, daemon=True).start()
    try:
        yield peaks
    finally:
        over.set()
