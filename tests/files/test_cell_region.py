"""Each step by which a grid's cells are found among titles, labels and totals."""

import pytest

from planning_core import InputError
from planning_core.files.grids import cell_region as steps
from planning_core.files.grids.cell_region import Region
from planning_core.files.tables.delimited import split_text
from planning_core.files.tables.questions import Question


def region_after(text, *run):
    region = Region.of(split_text(text))
    for step in run:
        step(region)
    return region


def cells(region):
    """The region's cells, with commas between them and a slash between rows."""
    return "/".join(",".join(row.at(column) for column in region.columns) for row in region.rows)


def test_strip_captions_drops_a_title_a_header_and_labelled_totals():
    text = "Rush hour\nA,B,C\n2,5,5\n5,1,1\n1,4,3\nTotal,10,9"
    region = region_after(text, steps.strip_captions, steps.find_columns)
    assert cells(region) == "2,5,5/5,1,1/1,4,3"
    assert region.header.number == 2
    assert len(region.notes) == 3


def test_strip_captions_takes_words_that_run_past_the_grid_for_a_title():
    region = region_after("Traffic in town today\n2 5\n5 1\n1 4", steps.strip_captions)
    assert region.header is None
    assert [row.number for row in region.rows] == [2, 3, 4]


def test_strip_index_name_drops_the_line_under_a_printed_header():
    region = region_after("x 10 20\ny\n50 2 5\n100 5 1", steps.strip_index_name)
    assert region.has_index_name
    assert [row.number for row in region.rows] == [1, 3, 4]


@pytest.mark.parametrize(
    ("text", "note"),
    [("2,5\n,\n5,1\n1,4", "Empty rows"), ("2,5\n\n5,1\n1,4", "Blank lines")],
)
def test_note_skipped_rows_reports_a_gap(text, note):
    (found,) = region_after(text, steps.note_skipped_rows).notes
    assert found.startswith(note)


def test_note_skipped_rows_accepts_double_spacing():
    assert not region_after("2,5\n\n5,1\n\n1,4", steps.note_skipped_rows).notes


def test_find_columns_skips_empty_margins():
    assert region_after(",2,5,\n,5,1,", steps.find_columns).columns == range(1, 3)


@pytest.mark.parametrize(
    ("text", "is_pivot"),
    [
        (",0,1,2\n0,2,5,5\n1,5,1,1", False),
        ("y,10,20,30\n50,2,5,5\n100,5,1,1", True),
        ("10 20 30\n50 2 5 5\n100 5 1 1", True),
        ("|1|2|3|\n|-|-|-|\n|2|5|5|\n|5|1|1|", False),
    ],
    ids=["data frame", "pivot", "printed pivot", "Markdown"],
)
def test_find_header_takes_numbers_that_label_the_columns(text, is_pivot):
    region = region_after(text, steps.find_columns, steps.find_header)
    assert (region.header.number, len(region.rows), region.is_pivot) == (1, 2, is_pivot)


def test_find_header_leaves_a_row_of_costs():
    assert region_after("1,2,3\n2,3,4\n3,4,5", steps.find_columns, steps.find_header).header is None


def test_find_header_asks_about_axes_without_a_corner():
    with pytest.raises(Question):
        region_after("0,100,200,300\n50,2,5,5\n100,5,1,1\n150,1,4,3", steps.find_columns, steps.find_header)


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("North,2,5\nSouth,5,1", "2,5/5,1"),
        ("0,2\n1,5\n2,1\n3,4", "2/5/1/4"),
        ("0,2\n1,0\n2,1\n3,4", "0,2/1,0/2,1/3,4"),
    ],
    ids=["names", "an index", "costs, since another is 0"],
)
def test_find_row_labels(text, left):
    assert cells(region_after(text, steps.find_columns, steps.find_row_labels)) == left


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("A,B,Mean\n2,5,3.5\n5,1,3", "2,5/5,1"),
        ("A,B,Remarks\n2,5,roadworks\n5,1,", "2,5/5,1"),
        ("2,5,jam\n5,1,", "2,5,jam/5,1,"),
    ],
    ids=["a total", "remarks", "one word, which may be a mistyped cost"],
)
def test_strip_labelled_last_column(text, left):
    region = region_after(text, steps.strip_captions, steps.find_columns, steps.strip_labelled_last_column)
    assert cells(region) == left


def test_check_row_lengths_refuses_a_short_row():
    with pytest.raises(InputError, match="Row 2 has 2 cells"):
        region_after("2,5,5\n5,1\n1,4,3", steps.find_columns, steps.check_row_lengths)


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("2,5,5,12\n5,1,1,7\n1,4,3,8\n8,10,9,27", "2,5,5/5,1,1/1,4,3"),
        ("1,2,3\n2,3,5", "1,2,3/2,3,5"),
    ],
    ids=["both edges", "too few cells to rule out chance"],
)
def test_strip_totals(text, left):
    assert cells(region_after(text, steps.find_columns, steps.strip_totals)) == left
