"""The Python side of the painter. See painter/board.js for who owns the grid."""

import numpy as np
import streamlit as st

from planning_core import Navigation
from planning_core.domains import cell_values, distinct_values

from .. import colours
from ..components import mount
from ..frame import presenting
from ..messages import notes
from ..session.workspace import Workspace
from ..tradeoff.solving import Solution
from .grids import route

FILES = tuple(
    f"navigation/painter/{name}"
    for name in (
        "painter.html",
        "painter.css",
        "board.js",
        "shades.js",
        "map.js",
        "race.js",
        "input.js",
        "painter.js",
    )
)
SNAPSHOT = ("grid", "start", "goal", "title", "description")
MOST_SWATCHES = 9
HOW_TO = "Drag on the map to paint traffic, and drag S and G to move the start and the goal."


def palette(scenario: Navigation) -> list[float]:
    """The levels to paint with. Many values get quantiles, so that skewed counts use the whole ramp."""
    values = distinct_values(scenario)
    if len(values) > MOST_SWATCHES:
        return np.unique(
            np.nanquantile(cell_values(scenario), np.linspace(0, 1, 7), method="nearest")
        ).tolist()
    if all(value in range(MOST_SWATCHES + 1) for value in values):
        return list(range(min(1, int(values[0])), max(4, int(values[-1])) + 1))
    return values if len(values) > 1 else [round(values[0] * times, 3) for times in (1, 2, 3, 4)]


def take_strokes(work: Workspace[Navigation]) -> None:
    snapshot = st.session_state.get("painter", {}).get("snapshot")
    if not snapshot or snapshot["epoch"] != work.epoch or snapshot["seq"] <= _acknowledged(work):
        return
    before = work.scenario
    work.edit(**{name: snapshot[name] for name in SNAPSHOT})
    st.session_state["painted"] = work.epoch, snapshot["seq"]
    if work.scenario is before:  # it was refused, so the canvas must go back
        work.renew()


def painter(work: Workspace[Navigation], solution: Solution, still: bool = False) -> None:
    scenario = work.scenario
    routes = [
        {
            "name": option.name,
            "colour": option.colour,
            "cells": route(scenario, option.plan),
            "costs": [step.cost for step in option.plan.steps],
        }
        for option in (solution.choice.shown if solution.choice else ())
    ]
    data = {
        **{name: getattr(scenario, name) for name in SNAPSHOT},
        "epoch": work.epoch,
        "ack": _acknowledged(work),
        "levels": palette(scenario),
        "routes": routes,
        "solving": solution.front.running is not None,
        "ramp": colours.CONGESTION,
        "wall": colours.WALL,
        "still": still,
        "large": presenting(),
    }
    mount("painter", FILES, "picture" if still else "painter", data, state="snapshot")
    if not (still or presenting()):
        notes([f"{scenario.description} {HOW_TO}"])


def _acknowledged(work: Workspace[Navigation]) -> int:
    epoch, seq = st.session_state.get("painted", ("", 0))
    return seq if epoch == work.epoch else 0
