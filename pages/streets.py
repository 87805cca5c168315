"""Drive through a town: drag the start and the goal, paint jams, and race the routes."""

import streamlit as st

from planning_core.reports.streets.exports import exports
from ui.opening import open_menu
from ui.page_frame import page, presenting
from ui.painting.canvas import painter, stamp, take_strokes
from ui.session.browser_sync import kept
from ui.streets.directions import caption, directions
from ui.streets.menus import trip_menu
from ui.streets.surface import STREETS
from ui.tradeoff.details import details
from ui.tradeoff.panel import trade_off
from ui.tradeoff.sharing import share_menu
from ui.tradeoff.solving import solution
from ui.tradeoff.toolbar import advanced, notice, toolbar

with page("streets"), kept("streets") as work:
    take_strokes(work, STREETS)
    solved = solution(work, STREETS.words(work.scenario))

    with toolbar(work):
        if not presenting():
            trip_menu(work)
            open_menu(work)
            share_menu(work, solved, exports(work.scenario))
            advanced(work)
    notice(work)

    picture, chart = st.columns([11, 9], gap="medium")
    with picture:
        painter(work, solved, STREETS)
        caption(work.scenario)
    with chart:
        trade_off(work, solved, stamp(work))
    directions(work.scenario, solved.choice)
    details(work, solved)
