"""The chart, the pictures and the slides."""

import io
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import Image
from pptx import Presentation

from planning_core import pareto_front, random_city
from planning_core.methods import METRICS
from planning_core.reports.chart import chart
from planning_core.reports.choice import choose
from planning_core.reports.image_files import as_png, standalone
from planning_core.reports.navigation.exports import EXPORTS
from planning_core.reports.navigation.wording import WORDS
from planning_core.reports.slides import deck
from tests.support import preset

RING = preset("navigation", "ring-road")


def choice_in(city, metric="range", wanted=("", "")):
    return choose(METRICS[metric], WORDS, pareto_front(city, metric, engine="graph").plans, True, wanted)


def test_a_long_front_stays_readable_and_names_the_chosen_plan():
    city = random_city(70, 70, levels=9)
    inner = choice_in(city, "changes").front[7]
    choice = choice_in(city, "changes", (inner.id, ""))
    drawn = ElementTree.fromstring(chart(choice))
    text = list(drawn.itertext())
    assert len(choice.front) > 30 and f"{inner.name} (chosen)" in text
    assert {"Fastest", "Balanced", "Steadiest", "↙ Nearer this corner is better"} <= set(text)
    dots = [group[1].attrib for group in drawn if "data-cost" in group.attrib and group[1].get("r") == "9.0"]
    assert all(
        abs(complex(float(a["cx"]) - float(b["cx"]), float(a["cy"]) - float(b["cy"]))) >= 9
        for a, b in combinations(dots, 2)
    )
    assert inner.id in {option.id for option in choice.sample(10)} and len(choice.sample(10)) <= 11


@pytest.mark.slow
def test_a_png_shows_both_routes_on_white():
    choice = choice_in(RING)
    image = Image.open(io.BytesIO(as_png(standalone(EXPORTS.picture(RING, choice), choice.shown)))).convert(
        "RGB"
    )
    colours = {"#{:02x}{:02x}{:02x}".format(*colour) for _, colour in image.getcolors(1 << 24)}
    assert {option.colour for option in choice.shown} <= colours and image.getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.slow
def test_the_slides_hold_editable_text_as_it_was_typed():
    title, choice = '<b>R&D</b> "$5" =1+1', choice_in(RING)
    made = deck(
        replace(RING, title=title), choice, EXPORTS.picture(RING, choice), EXPORTS.summary(RING, choice)
    )
    slides = Presentation(io.BytesIO(made)).slides
    texts = [[shape.text for shape in slide.shapes if shape.has_text_frame] for slide in slides]
    assert texts[0][0] == title and texts[0][1].startswith(choice.sentence)
    assert [card.splitlines()[:2] for card in texts[1][1:]] == [
        ["Fastest", "38 minutes"],
        ["Balanced", "42 minutes"],
        ["Steadiest", "48 minutes"],
    ]
    assert "10 minutes longer than Fastest" in texts[1][3]
