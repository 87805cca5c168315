"""The file with each part's role, and the months that follow from it."""

import re

from planning_core.files import Part, Preview, letters
from planning_core.reports.markup import Html, table, tag

ROLES = {
    "income": "Money in",
    "expenses": "Money out",
    "spare": "Spare",
    "amount": "In and out",
    "date": "Date",
    "text": "Text",
    "derived": "Calculated",
    "ignore": "Left out",
    "": "Unclear",
}


def file_view(found: Preview) -> Html:
    parts = {part.place: part for part in found.parts}
    width = max((len(cells) for _, cells in found.rows), default=0)
    heads = [
        tag("th", letters(c), _badge(None if found.across else parts.get(c)), scope="col")
        for c in range(width)
    ]
    body = []
    for number, cells in found.rows:
        own = parts.get(number) if found.across else None
        counted = found.across or not found.parts or number in found.records
        shown = []
        for column in range(width):
            part = (own if column in found.records else None) if found.across else parts.get(column)
            role = part.role if part and counted else None
            shown.append(tag("td", cells[column][:60] if column < len(cells) else "", data_role=role))
        body.append(tag("tr", tag("th", number, _badge(own), scope="row"), *shown))
    content = tag(
        "table", tag("thead", tag("tr", tag("th"), *heads)), tag("tbody", *body), aria_label="The file"
    )
    return tag("div", content, class_="file-view", tabindex=0)


def _badge(part: Part | None) -> Html:
    return tag("span", ROLES[part.role], data_role=part.role, title=part.why or None) if part else Html()


def months_view(found: Preview) -> Html:
    rows = [(m.name, f"{m.money_in:,.2f}", f"{m.money_out:,.2f}", f"{m.spare:,}") for m in found.months]
    step = 3 if any(part.role == "spare" for part in found.parts) else 1
    return table([row[::step] for row in [("Month", "In", "Out", "Spare"), *rows]], name="Months")


def as_label(meaning: str) -> str:
    """A reply's meaning on a button, whose label is Markdown.

    >>> as_label("if it is money in"), as_label("to read '*x*'")
    ('It is money in', "Read '\\\\*x\\\\*'")
    """
    words = re.sub("^(if|to) ", "", meaning)
    return re.sub(
        r"([^\w\s',]|_)", lambda mark: "\\" * mark[0].isascii() + mark[0], words[:1].upper() + words[1:]
    )
