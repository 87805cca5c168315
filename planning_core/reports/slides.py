"""The choice as four PowerPoint slides, whose text can be edited."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..files import AnyScenario
from .chart import chart
from .choice import Choice
from .choice_html import certainty
from .html_report import title_of
from .image_files import CONTROL, INK, as_png, standalone
from .markup import Html

INCH, POINT = 914_400, 12_700
WIDTH, HEIGHT, MARGIN, TOP = 13.333, 7.5, 0.6, 1.5  # inches
TITLE_ONLY = 5  # the layout
LONGEST_SUMMARY = 1100  # characters that fit on a slide


class Line(NamedTuple):
    text: str
    points: int
    bold: bool = False
    colour: str = INK


def deck(scenario: AnyScenario, choice: Choice, picture: Html, summary: str) -> bytes:
    from pptx import Presentation

    slides: Any = Presentation()
    slides.slide_width, slides.slide_height = _box(WIDTH, HEIGHT)
    about = slides.core_properties
    about.title, about.author, about.last_modified_by = _clean(title_of(scenario))[:255], "", "Evenplan"
    about.comments = ""
    words, half = choice.words, WIDTH / 2 + 0.6

    slide = _slide(slides, title_of(scenario))
    _picture(slide, standalone(picture, choice.shown), half, choice.sentence)
    _text(slide, half + 0.9, [Line(choice.sentence, 22, True), Line(scenario.description, 16)])

    slide, featured = _slide(slides, f"The {words.plan}s to choose from"), choice.featured
    width = (WIDTH - 2 * MARGIN + 0.3) / len(featured)
    points = 20 if len(featured) < 4 else 16
    for column, option in enumerate(featured):
        card = [
            Line(option.name, points + 8, True, option.colour),
            Line(words.total(option.plan), points + 2, True),
            Line(words.about(choice.metric, option.plan), points),
            Line(f"The catch: {words.catch(choice.metric, option, choice.front)}", points),
        ]
        border = _text(slide, MARGIN + column * width, card, width - 0.3, 5).line
        border.color.rgb, border.width = _rgb(option.colour), (4 if option is choice.chosen else 1) * POINT

    slide = _slide(slides, "What steadiness costs")
    _picture(slide, standalone(chart(choice)), half + 1, "The trade-off of cost against steadiness")
    reading = f"Each dot is a {words.plan}. Lower is {words.cheaper}, and further left is steadier."
    _text(slide, half + 1.9, [Line(reading, 20), Line(certainty(choice), 20)])

    slide = _slide(slides, f"The chosen {words.plan}: {choice.chosen.name}")
    _text(slide, MARGIN, [Line(textwrap.shorten(summary, LONGEST_SUMMARY, placeholder=" …"), 20)])
    slides.save(file := io.BytesIO())
    return file.getvalue()


def _slide(slides: Any, title: str) -> Any:
    slide = slides.slides.add_slide(slides.slide_layouts[TITLE_ONLY])
    heading = slide.shapes.title
    heading.left, heading.top, heading.width, heading.height = _box(MARGIN, 0.35, WIDTH - 2 * MARGIN, 1)
    _write(
        heading.text_frame,
        [Line(textwrap.shorten(title, 140, placeholder=" …"), 32 if len(title) < 60 else 24, True)],
    )
    return slide


def _text(
    slide: Any, left: float, lines: Sequence[Line], width: float = 0, height: float = HEIGHT - 2
) -> Any:
    shape = slide.shapes.add_textbox(*_box(left, TOP, width or WIDTH - MARGIN - left, height))
    shape.text_frame.margin_left = shape.text_frame.margin_right = shape.text_frame.margin_top = INCH // 6
    _write(shape.text_frame, [line for line in lines if line.text])
    return shape


def _write(frame: Any, lines: Sequence[Line]) -> None:
    from pptx.enum.text import MSO_AUTO_SIZE, PP_ALIGN

    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
    for index, line in enumerate(lines):
        paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
        paragraph.alignment, paragraph.space_after = PP_ALIGN.LEFT, 12 * POINT
        run = paragraph.add_run()
        run.text, run.font.size, run.font.bold = _clean(line.text), line.points * POINT, line.bold
        run.font.color.rgb = _rgb(line.colour)


def _picture(slide: Any, svg: str, width: float, description: str) -> None:
    shape = slide.shapes.add_picture(io.BytesIO(as_png(svg)), *_box(MARGIN, TOP, width))
    shrink = min(1, (HEIGHT - TOP - 0.3) * INCH / shape.height)
    shape.width, shape.height = int(shape.width * shrink), int(shape.height * shrink)
    shape.element.nvPicPr.cNvPr.set("descr", _clean(description))


def _box(*inches: float) -> list[int]:
    return [round(length * INCH) for length in inches]


def _rgb(colour: str) -> Any:
    from pptx.dml.color import RGBColor

    return RGBColor.from_string(colour.removeprefix("#").upper())


def _clean(text: str) -> str:
    return CONTROL.sub("", text)
