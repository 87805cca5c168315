"""The dialog's HTML tables: the file with the role of each part, and the months that were read from it."""

import re

from planning_core.files import Part, Preview, column_letters
from planning_core.reports.markup import Html, table, tag

ROLE_LABELS = {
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
MAX_CELL_TEXT = 60  # characters


def file_table(preview: Preview) -> Html:
    """Return the file's first rows like a spreadsheet, with a badge on each part and its cells coloured."""
    parts = {part.place: part for part in preview.parts}
    # The parts are rows where the months run across, and otherwise columns.
    row_parts = parts if preview.across else {}
    column_parts = {} if preview.across else parts
    columns = range(max((len(cells) for _, cells in preview.rows), default=0))

    headings = [
        tag("th", column_letters(column), _badge(column_parts.get(column)), scope="col") for column in columns
    ]
    rows = []
    for number, texts in preview.rows:
        cells = []
        for column in columns:
            text = texts[column][:MAX_CELL_TEXT] if column < len(texts) else ""
            cells.append(tag("td", text, data_role=_cell_role(preview, parts, number, column)))
        rows.append(tag("tr", tag("th", number, _badge(row_parts.get(number)), scope="row"), *cells))
    head = tag("thead", tag("tr", tag("th"), *headings))
    content = tag("table", head, tag("tbody", *rows), aria_label="The file")
    return tag("div", content, class_="file-view", tabindex=0)


def _cell_role(preview: Preview, parts: dict[int, Part], row_number: int, column: int) -> str | None:
    """Return the role of a cell's part, or None if the cell does not count, as in a heading or a total."""
    if preview.across:
        part, record = parts.get(row_number), column
    else:
        part, record = parts.get(column), row_number
    return part.role if part and record in preview.records else None


def _badge(part: Part | None) -> Html:
    if part is None:
        return Html()
    return tag("span", ROLE_LABELS[part.role], data_role=part.role, title=part.why or None)


def months_table(preview: Preview) -> Html:
    """Return each month's money in, out and to spare. Only the last, if the file gives that itself."""
    rows = [("Month", "In", "Out", "Spare")]
    for month in preview.months:
        rows.append((month.name, f"{month.money_in:,.2f}", f"{month.money_out:,.2f}", f"{month.spare:,}"))
    if any(part.role == "spare" for part in preview.parts):
        return table([(name, spare) for name, _, _, spare in rows], name="Months")
    return table(rows, name="Months")


def button_label(meaning: str) -> str:
    """Return a reply's meaning as the label of a button, which is Markdown and so is escaped.

    >>> button_label("if it is money in"), button_label("to read '*x*'")
    ('It is money in', "Read '\\\\*x\\\\*'")
    """
    words = re.sub("^(if|to) ", "", meaning)
    return re.sub(r"[^\w\s',]|_", _escape_markdown, words[:1].upper() + words[1:])


def _escape_markdown(match: re.Match[str]) -> str:
    sign = match[0]
    return f"\\{sign}" if sign.isascii() else sign  # Markdown would show a backslash before any other
