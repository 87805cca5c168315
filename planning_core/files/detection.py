"""Quick tests of what a file or a table holds, from its first rows. `dispatch.py` picks a reader by them."""

from collections.abc import Iterator

from ..model.errors import InputError
from . import streets
from .budgets.ofx import is_ofx
from .raw.text import File, decode
from .tables.delimited import split_text
from .tables.table import Cell, Table
from .tables.workbooks import is_workbook, read_sheets

SAMPLE_SIDE = 40  # rows and columns that are looked at
HEAD = 5000  # characters that are looked at
HEADER_ROWS = 30  # searched for the header of an edge table


def lists_edges(table: Table) -> bool:
    """Return whether the table has the header of a list of streets."""
    return streets.is_edge_table(row.cells for row in table.rows[:HEADER_ROWS])


def holds_streets(file: File) -> bool:
    """Return whether the file is a street file, an edge table or a stored scenario of streets."""
    if streets.is_street_file(*file):
        return True
    try:
        if is_workbook(file):
            return any(map(lists_edges, read_sheets(file)))
        head = decode(file)[:HEAD]
        if head.lstrip().startswith("{"):
            return '"streets"' in head[:200]
        return not is_pddl(file) and lists_edges(split_text(head))
    except InputError:  # the reader that gets the file will report it
        return False


def has_numbers(table: Table) -> bool:
    """Return whether a sheet has more numbers than the few that a cover or a page of notes may have."""
    return sum(str(cell)[-1:].isdigit() for cell in _sample(table)) > 3


def is_budget(table: Table) -> bool:
    """Return whether the table looks like a budget or a bank statement, rather than a grid."""
    # The budgets' vocabulary is loaded only for a table that has words or dates.
    texts = {cell for cell in _sample(table) if isinstance(cell, str)}
    if all(len(text) < 3 or _is_plain_number(text) for text in texts):
        return False
    from .budgets import recognition

    return recognition.is_budget(table)


def are_budgets(sheets: list[Table]) -> bool:
    """Return whether all the sheets that hold numbers look like budgets."""
    return all(map(is_budget, list(filter(has_numbers, sheets)) or sheets))


def may_hold_budget(file: File) -> bool:
    """Return whether a file is a workbook or OFX, or starts like a budget or a bank statement."""
    try:
        if is_workbook(file):
            return True
        head = decode(file)[:HEAD]
        return is_ofx(head) or is_budget(split_text(head.rpartition("\n")[0] or head))
    except InputError:  # the reader that gets the file will report it
        return False


def is_pddl(file: File) -> bool:
    """Return whether a file is named or starts like a PDDL domain or problem."""
    head = file.data[:100_000].replace(b"\0", b"").decode("utf-8", "replace")  # UTF-16 has zeros
    return file.name.lower().endswith(".pddl") or "(define" in head.lower()


def _is_plain_number(text: str) -> bool:
    return text.replace(".", "", 1).replace(",", "", 1).isdecimal()


def _sample(table: Table) -> Iterator[Cell]:
    for row in table.rows[:SAMPLE_SIDE]:
        yield from row.cells[:SAMPLE_SIDE]
