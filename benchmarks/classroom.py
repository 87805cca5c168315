"""Twenty people paint at the same moment, beside a PDDL task without end and a 512×512 grid.

One has a real browser. The others are light clients, which leave the cores to the server.
"""

import json
import re
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from statistics import median
from time import perf_counter, sleep
from typing import Any, NamedTuple

import psutil
from playwright.sync_api import Page

from planning_core import Navigation, pareto_front, random_city
from planning_core.runtime.core_slots import quick, slow

from . import browser_timing
from .app_driver import WINDOW, address, browsing, painted, plotted, positions, serving, settle
from .hard_tasks import hard_task
from .result_rows import Row, duration, within
from .simulated_client import Pupil

PEOPLE, ROUNDS, LONE_ROUNDS = 20, 5, 5
ROWS = range(2, 8)  # of a stroke
BETWEEN_MOVES = 0.1  # seconds: ten cells a second
PRESET = "preset=ring-road"

Points = list[tuple[float, float]]


class Stroke(NamedTuple):
    moves: list[float]  # the seconds until each had its route
    record: float
    answers: list[tuple[Navigation, Points]]  # each map, and the front that was shown for it
    engine: str


@dataclass
class Peaks:
    megabytes: float = 0
    planners: int = 0


def measure() -> Iterator[Row]:
    with serving() as server, browsing() as browser, _watching(server.process.pid) as peaks:
        page, pid = browser.new_page(viewport=WINDOW), server.process.pid
        page.goto(f"{server.url}/navigation?{PRESET}")
        settle(page)
        browser_timing.watch_moves(page)
        seats = [_Seat(Pupil(server.url, "navigation", PRESET), seat) for seat in range(1, PEOPLE)]
        lone = [_in_browser(page, turn) for turn in range(LONE_ROUNDS)]
        before = _cpu_seconds(pid)
        light = [seats[0].paint(turn) for turn in range(LONE_ROUNDS)]
        lone_cpu = (_cpu_seconds(pid) - before) / LONE_ROUNDS

        large, real, others, used = _Large(server.url), [], [], 0.0
        with ThreadPoolExecutor(PEOPLE) as pool:
            for turn in range(LONE_ROUNDS, LONE_ROUNDS + ROUNDS):
                endless = Pupil(server.url, "pddl", address("pddl", hard_task(40 + turn)).partition("?")[2])
                large.paint(turn)
                before = _cpu_seconds(pid)
                strokes = [pool.submit(seat.paint, turn) for seat in seats]
                real.append(_in_browser(page, turn))
                others += [stroke.result() for stroke in strokes]
                used += _cpu_seconds(pid) - before
                endless.close()
        for pupil in large.pupil, *(seat.pupil for seat in seats):
            pupil.close()
        complaints = server.complaints()

    answers = [answer for stroke in (*real, *others) for answer in stroke.answers]
    right = sum(front == _front(city) for city, front in answers)
    yield Row(
        "answers that were their own map's front",
        f"{right} of {len(answers)}",
        "all",
        right == len(answers) and not complaints,
    )
    for work, times, most in ("a move", _moves, 20), ("the proven page", _records, 10):
        alone = median(times(lone))
        drawing = max(0, alone - median(times(light)))  # what a light client does not do
        everyone = [*times(real), *(seconds + drawing for seconds in times(others))]
        yield Row(
            f"{work}, median", f"{duration(median(everyone))}; in the browser {duration(median(times(real)))}"
        )
        yield within(f"{work}, slowest", max(everyone), alone, "a lone person's", most)
    by_graph = sum(stroke.engine == "the graph engine" for stroke in (*real, *others))
    yield Row("strokes that `auto` gave to the graph engine", f"{by_graph} of {PEOPLE * ROUNDS}")
    cpu = f"{duration(used / (PEOPLE * ROUNDS))}; alone {duration(lone_cpu)}"
    yield Row(f"the server's own CPU time for a stroke with its {len(ROWS)} live answers", cpu)
    most = quick.size + slow.size
    yield Row(
        "planners and heavy solves at once", str(peaks.planners), f"at most {most}", peaks.planners <= most
    )
    yield Row("peak memory of the server and its planners", f"{peaks.megabytes:.0f} MB")


def _moves(strokes: list[Stroke]) -> list[float]:
    return [seconds for stroke in strokes for seconds in stroke.moves]


def _records(strokes: list[Stroke]) -> list[float]:
    return [stroke.record for stroke in strokes]


def _brush(seat: int, turn: int) -> tuple[int, int]:
    """A column and a level, so that no two people's maps are alike."""
    return 2 + (seat + 3 * turn) % 10, 1 + (seat // 10 + 2 * turn) % 5


class _Seat:
    def __init__(self, pupil: Pupil, seat: int) -> None:
        self.pupil, self._seat = pupil, seat
        self._state: dict[str, Any] = json.loads(pupil.parts["grid"]["state"])

    def paint(self, turn: int) -> Stroke:
        pupil, state, (column, level) = self.pupil, self._state, _brush(self._seat, turn)
        moves, shown = [], []
        pupil.pick_up_brush()
        for row in ROWS:
            state["grid"][row][column] = level
            began = perf_counter()
            shown.append((json.dumps(state), pupil.ask_live(state).get("html", "")))
            moves.append(perf_counter() - began)
            sleep(max(0, BETWEEN_MOVES - moves[-1]))
        began = perf_counter()
        pupil.let_go(state)
        record, html = pupil.await_record() - began, pupil.parts["choice"]["html"]
        shown.append((json.dumps(state), html))
        return Stroke(
            moves, record, [(Navigation(**json.loads(s)), _dots(h)) for s, h in shown], _engine(html)
        )


class _Large:
    """Someone who paints a 512×512 grid and asks for its fewest changes, which takes seconds."""

    def __init__(self, url: str) -> None:
        self.pupil, city = Pupil(url, "navigation", "metric=changes"), random_city(512, 512, levels=9)
        self._state: dict[str, Any] = {
            "grid": list(map(list, city.grid)),
            "start": city.start,
            "goal": city.goal,
        }

    def paint(self, turn: int) -> None:
        self._state["grid"][256][turn] = 9 + turn
        self.pupil.let_go(self._state)
        assert not self.pupil.parts["choice"]["final"]


def _in_browser(page: Page, turn: int) -> Stroke:
    column, level = _brush(0, turn)
    page.locator(".painter").evaluate("(root, level) => void (root.painter.tool = String(level))", level)
    first, *rest = positions(page, [(row, column) for row in ROWS])
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        sleep(BETWEEN_MOVES)
        page.mouse.move(*point)
    sleep(BETWEEN_MOVES)
    record = browser_timing.let_go(page)
    answers = [(painted(page), plotted(page))]
    return Stroke(browser_timing.lags(page), record, answers, _engine(page.locator(".choice").inner_text()))


def _dots(html: str) -> Points:
    found = re.findall(r'data-cost="([^"]+)" data-dispersion="([^"]+)"', html)
    return sorted({(float(cost), float(dispersion)) for cost, dispersion in found})


def _engine(text: str) -> str:
    return text.partition("proven by ")[2].partition(" in ")[0]


def _front(city: Navigation) -> Points:
    return [(plan.cost, plan.dispersion) for plan in pareto_front(city, engine="graph").plans]


def _cpu_seconds(pid: int) -> float:
    times = psutil.Process(pid).cpu_times()
    return times.user + times.system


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
