"""Ways to change a trip other than on the map."""

from dataclasses import replace
from functools import partial

import streamlit as st

from planning_core import Streets, random_town
from planning_core.domains.streets import UNITS

from ..session.workspace import Notice, Workspace
from ..widgets import is_open, menu, offering


def trip_menu(work: Workspace[Streets]) -> None:
    trip = work.scenario
    with menu("Trip", "route"):
        if not is_open("Trip"):
            return
        with st.container(width=330, gap="xsmall"):
            hint = "A street, a place, or LAT,LON" if trip.network.frame == "earth" else "A node's name"
            for end in "start", "goal":
                st.text_input(
                    f"Move the {end} to",
                    placeholder=hint,
                    key=f"trip-{end}",
                    on_change=_move,
                    args=(work, end),
                )
            st.button(
                "Swap them", icon=":material/swap_horiz:", width="stretch", on_click=_swap, args=(work,)
            )
            if trip.network.timed:
                units = offering("unit", UNITS, trip.unit, partial(_set_unit, work))
                st.segmented_control("Show speeds in", required=True, **units)
            st.button(
                "Another made-up town",
                icon=":material/casino:",
                width="stretch",
                on_click=_random,
                args=(work,),
            )


def _move(work: Workspace[Streets], end: str) -> None:
    """What was typed stays in its field if it is refused."""
    if not (typed := st.session_state[f"trip-{end}"].strip()):
        return
    work.catch_up()
    with work.guard(f"The {end} was not moved"):
        moved = replace(work.scenario, notes=(), **{end: typed})
        work.set(moved)
        work.renew()
        work.notice = Notice("info", f"Moved the {end}", moved.notes) if moved.notes else None
        st.session_state[f"trip-{end}"] = ""


def _swap(work: Workspace[Streets]) -> None:
    work.catch_up()
    work.edit(start=work.scenario.goal, goal=work.scenario.start)
    work.renew()


def _set_unit(work: Workspace[Streets], unit: str) -> None:
    work.catch_up()
    work.edit(unit=unit)


def _random(work: Workspace[Streets]) -> None:
    seed = st.session_state["town-seed"] = st.session_state.get("town-seed", 5) + 1
    work.open(replace(random_town(seed), title=f"Made-up town {seed}", unit=work.scenario.unit))
