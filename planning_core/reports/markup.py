"""HTML in which users' text stays text. Markdown cannot promise that, so it never gets any."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

HERE = Path(__file__).parent
NUMBERS = (int, float)  # most of a chart's attributes, and safe as they are


class Html(str):
    """Markup that is already safe."""


def safe(content: object) -> Html:
    return content if isinstance(content, Html) else Html(escape(str(content)))


def tag(name: str, *children: object, **attributes: object) -> Html:
    """An element. In attributes' names `_` stands for `-`, and a final one is dropped.

    >>> tag("p", "1 < 2", class_="note")
    '<p class="note">1 &lt; 2</p>'
    """
    listed = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{value if type(value) in NUMBERS else escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Html(f"<{name}{listed}>{''.join(map(safe, children))}</{name}>")


def swatch(colour: str, label: str) -> Html:
    return tag("span", tag("i", style=f"background:{colour}"), label, class_="swatch")


def table(rows: Sequence[Sequence[object]], marked: Iterable[int] = (), name: str = "") -> Html:
    """The first row holds the headings. `marked` rows count from the one after it."""
    stressed = set(marked)
    head = tag("thead", tag("tr", *(tag("th", cell, scope="col") for cell in rows[0])))
    body = (
        tag("tr", *(tag("td", cell) for cell in row), class_="marked" if index in stressed else None)
        for index, row in enumerate(rows[1:])
    )
    return tag("div", tag("table", head, tag("tbody", *body), aria_label=name), class_="sheet", tabindex=0)


def document(title: str, *body: object) -> str:
    """A page that stands alone, for printing and sending."""
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'),
        Html('<link rel="icon" href="data:,">'),
        tag("title", title),
        tag("style", Html(stylesheet("content.css", "document.css"))),
    )
    return "<!doctype html>\n" + tag("html", head, tag("body", *body), lang="en")


def stylesheet(*names: str) -> str:
    """Return the joined text of CSS files in this folder."""
    return "\n".join((HERE / name).read_text("utf-8") for name in names)
