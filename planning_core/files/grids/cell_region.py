"""Find a grid's cells among the titles, headers, row labels and totals that surround them.

`find_region` starts from the whole table and runs the steps below in order. Each step trims the `Region`
in place, and adds a note for the user on whatever it leaves out.
"""

from dataclasses import dataclass, field

from ...model.errors import InputError
from ..tables.table import SPACES, Row, Table
from . import labels, pivot_axes
from .cell_kinds import is_total_label, is_word
from .pivot_axes import Corner


@dataclass
class Region:
    """The part of a table that is still taken for the grid's cells, and what was found around it."""

    table: Table
    rows: list[Row]
    columns: range = range(0)  # counted from 0; set by `find_columns`
    header: Row | None = None  # the row that heads the columns, once it is out of `rows`
    has_index_name: bool = False  # a printed data frame named its index on a line of its own
    is_pivot: bool = False  # the top row and the left column are coordinates
    has_row_labels: bool = False  # a column of labels was dropped on the left
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, table: Table) -> "Region":
        """Return the region of all the table's rows that are not empty."""
        return cls(table, [row for row in table.rows if row.filled])

    def take_header(self, reason: str) -> None:
        """Move the top row to `header`. `reason` continues the note "Row 1 …"."""
        self.header = self.rows.pop(0)
        self.notes.append(f"Row {self.header.number} {reason}.")

    def drop_last_column(self, reason: str) -> None:
        """Leave out the rightmost column. `reason` continues the note "Column 5 …"."""
        self.notes.append(f"Column {self.columns.stop} {reason}, so it is not part of the grid.")
        self.columns = self.columns[:-1]


def find_region(table: Table) -> Region:
    """Return the rows and columns that hold the grid's cells, with notes on what was left out.

    Raises `Question` if an edge of the table could be either labels or costs.
    """
    region = Region.of(table)
    strip_captions(region)
    strip_index_name(region)
    if not region.rows:
        raise InputError("There is no grid of numbers in the file.")
    note_skipped_rows(region)
    find_columns(region)
    find_header(region)
    find_row_labels(region)
    strip_labelled_last_column(region)
    check_row_lengths(region)
    strip_totals(region)  # after the labels are gone, since numeric ones would spoil the sums
    pivot_axes.refuse_lone_axis(region.rows, region.columns, region.header is not None, region.has_row_labels)
    return region


def strip_captions(region: Region) -> None:
    """Drop rows of words from the top and the bottom, and rows labelled as totals from the bottom.

    The last row dropped from the top becomes the header if it is about as wide as the grid.
    """
    rows = region.rows
    if not rows:
        return
    width = len(rows[len(rows) // 2].cells)  # the middle row is the least likely to be a caption

    while rows and labels.is_caption(rows[0], width):
        row = rows.pop(0)
        is_header = len(row.filled) >= max(2, width - 1)  # its corner may be empty
        region.header = row if is_header else None
        role = "header" if is_header else "title"
        region.notes.append(f"Row {row.number} ({row.text!r}) was read as a {role}.")

    while rows and (labels.is_caption(rows[-1], width) or is_total_label(rows[-1].filled[0])):
        row = rows.pop()
        region.notes.append(f"Row {row.number} ({row.text!r}) is not part of the grid.")

    if region.header and _runs_past(region.header, rows):
        region.header = None  # it was a title, split into words


def _runs_past(header: Row, rows: list[Row]) -> bool:
    """Return whether the header has text to the right of the longest row."""
    return bool(rows) and max(_filled_columns(header)) >= max(len(row.cells) for row in rows)


def _filled_columns(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if cell != ""]


def strip_index_name(region: Region) -> None:
    """Drop the line under the header on which a printed data frame names its index."""
    if labels.has_index_name_row(region.rows):
        del region.rows[1]
        region.has_index_name = True


def note_skipped_rows(region: Region) -> None:
    """Add a note if empty rows were skipped inside the grid, since they may have been meant as walls."""
    rows, table = region.rows, region.table
    top, bottom = rows[0].number, rows[-1].number
    skipped = bottom - top + 1 - len(rows)
    has_empty_cells = any(not row.filled and top < row.number < bottom for row in table.rows)
    is_workbook = table.separator is None  # whose empty rows are not in the table at all
    is_double_spaced = skipped >= len(rows) - 1
    if has_empty_cells or (is_workbook and skipped > 0):
        region.notes.append(
            "Empty rows inside the grid were skipped; write # in the cells of a row of walls."
        )
    elif skipped > 0 and not is_double_spaced and not region.has_index_name:
        region.notes.append(
            "Blank lines inside the grid were skipped, so the rows around them are neighbours."
        )


def find_columns(region: Region) -> None:
    """Set the columns to run from the first to the last that holds anything, in a row or in the header."""
    rows = [*region.rows, region.header] if region.header else region.rows
    used = [column for row in rows for column in _filled_columns(row)]
    region.columns = range(min(used), max(used) + 1)


def find_header(region: Region) -> None:
    """Take the top row as the header if its numbers are labels: column numbers, or a pivot table's axis.

    A header of words was already taken by `strip_captions`.
    """
    rows, columns = region.rows, region.columns
    corner = _classify_corner(region)  # before an empty corner is inserted below
    # Splitting at spaces loses an empty corner, which shifts the top row one column to the left.
    is_printed = region.table.separator == SPACES
    if is_printed and len(rows) > 2 and labels.lacks_corner(rows):
        rows[0] = _with_empty_corner(rows[0])

    if region.header is None and labels.is_numbered_header(rows, columns):
        region.take_header("numbers the columns, so it was read as a header")
    elif len(rows) > 2 and pivot_axes.has_axes(rows, columns, corner):
        region.is_pivot = True
        region.take_header("is the table's axis, so it was read as a header")
    elif _is_marked_header(region):
        region.take_header("is the table's header")
    elif columns.start > 0:
        region.notes.append(f"{columns.start} empty column(s) on the left were skipped.")

    if is_printed and region.header and len(region.header.cells) == len(rows[0].cells) - 1:
        region.header = _with_empty_corner(region.header)


def _classify_corner(region: Region) -> Corner:
    if region.has_index_name:
        return Corner.AXIS_NAME
    cell = region.rows[0].at(region.columns.start)
    if not is_word(cell):
        return Corner.OTHER
    return Corner.AXIS_NAME if labels.INDEX_NAME.fullmatch(str(cell)) else Corner.WORD


def _is_marked_header(region: Region) -> bool:
    """Return whether the format marks the top row as a header, and its numbers look like labels too.

    Markdown requires a header, so a table that has none puts its first row of costs there.
    """
    top = region.rows[0]
    if top.number != region.table.header_row or len(region.rows) < 2:
        return False
    return pivot_axes.is_evenly_spaced(pivot_axes.as_numbers(top.cells))


def _with_empty_corner(row: Row) -> Row:
    return Row(row.number, ["", *row.cells])


def find_row_labels(region: Region) -> None:
    """Drop the left column if it labels the rows."""
    if len(region.columns) < 2:
        return
    left = region.columns.start
    if region.is_pivot or region.has_index_name or labels.is_index(region.rows, left, region.header):
        region.has_row_labels = True
        region.notes.append(f"Column {left + 1} labels the rows, so it is not part of the grid.")
        region.columns = region.columns[1:]


def strip_labelled_last_column(region: Region) -> None:
    """Drop the right column if its heading calls it a total, or if it holds remarks."""
    if len(region.columns) < 2:
        return
    last = region.columns[-1]
    if region.header and is_total_label(region.header.at(last)):
        region.drop_last_column("is a total")
    elif labels.is_remarks(region.rows, last, region.header):
        region.drop_last_column("holds text")


def check_row_lengths(region: Region) -> None:
    """Note empty columns on the right of a text table, and raise `InputError` if a row is too short."""
    if region.table.separator is None:  # a workbook's rows end at their last filled cell
        return
    rows, stop = region.rows, region.columns.stop
    if all(len(row.cells) > stop and not any(row.cells[stop:]) for row in rows):
        region.notes.append(
            "The empty column(s) on the right were skipped; write # in the cells of a column of walls."
        )
    for row in rows:
        if len(row.cells) < stop:
            longest = max(rows, key=lambda other: len(other.cells))
            raise InputError(
                f"Row {row.number} has {len(row.cells)} cells, but row {longest.number} has "
                f"{len(longest.cells)}. Give every row the same number, with # for a wall."
            )


def strip_totals(region: Region) -> None:
    """Drop the right column and the bottom row if they have no label but add up the others."""
    rows = region.rows
    start, stop = region.columns.start, region.columns.stop
    if pivot_axes.ends_in_sums([row.cells[start:stop] for row in rows if len(row.cells) >= stop]):
        region.drop_last_column("adds up the others")
    if pivot_axes.ends_in_sums([[row.at(column) for row in rows] for column in region.columns]):
        totals = rows.pop()
        region.notes.append(f"Row {totals.number} adds up the others, so it is not part of the grid.")
