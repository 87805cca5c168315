"""Ways to get a grid other than painting it."""

from functools import partial
from itertools import count

import streamlit as st

from planning_core import Navigation, random_city
from planning_core.domains import MAX_SIDE, banded, distinct_values

from ..session.workspace import Notice, Workspace
from ..widgets import is_open, menu, showing
from .resizing import resized, uncropped

MANY_VALUES = 12


def grid_menu(work: Workspace[Navigation]) -> None:
    rows, columns = len(work.scenario.grid), len(work.scenario.grid[0])
    with menu("Grid", "grid_on"):
        if not is_open("Grid"):
            return
        with st.container(width=330, gap="xsmall"):
            with st.container(horizontal=True):
                for side, label in enumerate(("Rows", "Columns")):
                    size = showing(label, (rows, columns)[side], partial(_resize, work, side))
                    st.number_input(label, 1, MAX_SIDE, **size)
            st.caption("Resizing keeps what you painted, also when you shrink the grid and grow it again.")
            with st.container(horizontal=True):
                st.number_input("Levels", 1, 1000, 4, key="city-levels", persist_state="session")
                seed = _next_seed(work)
                st.number_input("Seed", 0, 10**9, **showing("seed", seed, _set_seed))
            st.button(
                "Random city", icon=":material/casino:", width="stretch", on_click=_random, args=(work,)
            )
            band_offer(work, "menu")


def band_offer(work: Workspace[Navigation], place: str = "notice") -> None:
    if (values := len(distinct_values(work.scenario))) > MANY_VALUES:
        key = f"bands-{place}"
        with st.container(horizontal=True, vertical_alignment="bottom", width=330):
            st.number_input(f"Band {values:,} values into", 1, 1000, 6, key=key)
            st.button("Band", key=f"band-{place}", on_click=lambda: _band(work, st.session_state[key]))


def _resize(work: Workspace[Navigation], side: int, cells: int) -> None:
    shape = [len(work.scenario.grid), len(work.scenario.grid[0])]
    shape[side] = cells
    work.catch_up()
    whole = work.memo["uncropped"] = uncropped(work.scenario, work.memo.get("uncropped"))
    work.set(resized(whole, *shape))
    work.renew()


def _next_seed(work: Workspace[Navigation]) -> int:
    """A new session starts past the cities that are in the list."""
    titles = {entry.title for entry in work.shelf.entries.values()}
    unused = next(seed for seed in count(1) if f"Random city {seed}" not in titles)
    return st.session_state.get("next-seed", unused)


def _set_seed(seed: int) -> None:
    st.session_state["next-seed"] = seed


def _random(work: Workspace[Navigation]) -> None:
    """The seed moves on, so that the next press gives another city."""
    grid, seed = work.scenario.grid, _next_seed(work)
    city = random_city(len(grid), len(grid[0]), levels=st.session_state.get("city-levels", 4), seed=seed)
    work.open(city)
    _set_seed((seed + 1) % 10**9)


def _band(work: Workspace[Navigation], levels: int) -> None:
    scenario = banded(work.scenario, levels)
    work.set(scenario)
    work.renew()
    work.notice = (
        Notice("info", "Banded", (*scenario.notes, "Undo brings them back.")) if scenario.notes else None
    )
