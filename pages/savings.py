"""Set a savings goal, and see what the same deposit each month costs."""

from functools import partial

import streamlit as st

from planning_core.reports.savings.exports import EXPORTS
from ui.opening import open_menu
from ui.page_frame import page, presenting
from ui.savings.goal_form import goal_form
from ui.savings.plan_view import deposits_chart, schedule
from ui.savings.solving import savings_solution
from ui.session.browser_sync import kept
from ui.tradeoff.details import details
from ui.tradeoff.panel import trade_off
from ui.tradeoff.sharing import share_menu
from ui.tradeoff.toolbar import advanced, notice, toolbar

with page("savings"), kept("savings") as work:
    solved = savings_solution(work)

    with toolbar(work):
        if not presenting():
            open_menu(work)
            share_menu(work, solved, EXPORTS)
            advanced(work)
    goal_form(work)
    notice(work)

    picture, chart = st.columns([11, 9], gap="medium")
    with picture:
        deposits_chart(work, solved.choice)
    with chart:
        trade_off(work, solved)
    details(work, solved, steps=partial(schedule, work.scenario))
