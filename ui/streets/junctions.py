"""The switch for slowing down at junctions."""

from functools import partial

import streamlit as st

from planning_core import Streets

from ..messages import notes
from ..page_frame import is_presenting
from ..session.workspace import Workspace
from ..widgets import bind_value

HELP = "A turn, a roundabout or a sign takes 5 s, and lights 2 s. Each means slowing down and speeding up."
WHAT_IT_ADDS = "Off, they take no time. Switch on for truer times, and steady routes that avoid them."


def junction_switch(workspace: Workspace[Streets]) -> None:
    """Draw the switch, and while it is off a line on what it adds. A network without speeds has none."""
    trip = workspace.scenario
    if is_presenting() or not trip.network.timed:
        return
    binding = bind_value("junctions", trip.junctions, partial(_set_junctions, workspace))
    with st.container(gap=None):
        st.toggle("Slow down for turns and lights", help=HELP, **binding)
        if not trip.junctions:
            notes([WHAT_IT_ADDS])


def _set_junctions(workspace: Workspace[Streets], is_on: bool) -> None:
    workspace.apply_pending_edits()
    workspace.edit(junctions=is_on)
