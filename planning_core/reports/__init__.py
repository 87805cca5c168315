"""An answer in words and pictures: sentences, SVG, HTML, slides and plan files.

Nothing here needs Streamlit. Each kind of scenario has a folder with its own wording and pictures.
This file imports nothing, so that a command that writes only a plan file starts quickly.
"""
