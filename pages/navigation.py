"""Paint congestion, and watch the route and the trade-off follow."""

import streamlit as st

from planning_core.reports.navigation.exports import EXPORTS
from planning_core.reports.navigation.wording import WORDS
from ui.navigation.menus import band_offer, grid_menu
from ui.navigation.surface import GRID, caption
from ui.opening import open_menu
from ui.page_frame import page, presenting
from ui.painting.canvas import painter, stamp, take_strokes
from ui.session.browser_sync import kept
from ui.tradeoff.details import details
from ui.tradeoff.panel import trade_off
from ui.tradeoff.sharing import share_menu
from ui.tradeoff.solving import solution
from ui.tradeoff.toolbar import advanced, notice, toolbar

with page("navigation"), kept("navigation") as work:
    take_strokes(work, GRID)
    solved = solution(work, WORDS)

    with toolbar(work):
        if not presenting():
            grid_menu(work)
            open_menu(work)
            share_menu(work, solved, EXPORTS)
            advanced(work)
    notice(work, offer=band_offer)

    picture, chart = st.columns([11, 9], gap="medium")
    with picture:
        painter(work, solved, GRID)
        caption(work.scenario)
    with chart:
        trade_off(work, solved, stamp(work))
    details(work, solved)
