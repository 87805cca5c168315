"""Any classical planning task, pasted or uploaded as PDDL."""

from functools import partial

import streamlit as st

from planning_core.reports.pddl.exports import EXPORTS
from planning_core.reports.pddl.wording import words
from ui.opening import open_menu
from ui.page_frame import page, presenting
from ui.pddl.inputs import editor, settle_metric, steady_picker
from ui.pddl.plan_view import plan_download, plan_view, step_list
from ui.session.browser_sync import kept
from ui.tradeoff.details import details
from ui.tradeoff.panel import trade_off
from ui.tradeoff.sharing import share_menu
from ui.tradeoff.solving import solution
from ui.tradeoff.toolbar import advanced, notice, toolbar

with page("pddl"), kept("pddl") as work:
    one_metric = settle_metric(work)
    solved = solution(work, words(work.scenario))

    with toolbar(work, one_metric):
        if not presenting():
            open_menu(work)
            share_menu(work, solved, EXPORTS)
            advanced(work)
    notice(work)

    picture, chart = st.columns([11, 9], gap="medium")
    if presenting():
        with picture:
            plan_view(work.scenario, solved.choice)
    else:
        plan, domain, problem = picture.tabs(["Steps", "Rules (PDDL domain)", "Job (PDDL problem)"])
        with plan:
            plan_view(work.scenario, solved.choice)
            with st.container(horizontal=True, vertical_alignment="bottom"):
                steady_picker(work)
                plan_download(work.scenario, solved.choice)
        with domain:
            editor(work, "domain", solved.front.error)
        with problem:
            editor(work, "problem", solved.front.error)
    with chart:
        trade_off(work, solved)
    details(work, solved, steps=partial(step_list, work.scenario))
