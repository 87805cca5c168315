"""The start page: the idea in one picture, and a link to each page."""

import streamlit as st

from ui.page_frame import page
from ui.start import page_cards, route_demo

with page("start"):
    with st.container(key="hero", gap=None):
        st.title("Plans that are steady as well as cheap")
        st.markdown(
            "The cheapest plan often lurches between easy and hard, and people give up on plans that lurch. "
            "Evenplan shows exactly what a steadier one costs."
        )
    route_demo()
    page_cards()
