import csv
import io
from random import Random

import openpyxl
import pandas as pd
import pytest

from planning_core import InputError
from planning_core.files.raw.text import MAX_FILE_BYTES, checked
from planning_core.files.tables.delimited import split_text
from tests.support import opened

GRID = ((1, 2.5, None), (1, 4, 1))
CLEAN = "1,2.5,#\n1,4,1\n"


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows": CLEAN.replace("\n", "\r\n"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "decimal commas": "1;2,5;X\n1;4;1\n",
    "Excel's hint": "sep=;\n1;2,5;x\n1;4;1\n",
    "spaces": " 1  2.5  #\n 1    4  1\n",
    "quoted": '"1","2.5",""\n"1","4","1"\n',
    "title": f"Traffic at eight\n\n{CLEAN}\n\n",
    "headers": f"A,B,C\n{CLEAN}",
    "data frame": pd.DataFrame(GRID).to_csv(),
    "remarks": "A,B,C,Remarks\n1,2.5,#,roadworks\n1,4,1,\n",
    "trailing commas": "1,2.5,#,\n1,4,1,\n",
    "full width": "１，２．５，＃\n１，４，１\n",
    "NaN": "1,2.5,NaN\n1,4,1",
    "workbook": workbook(GRID),
    "cover sheet": workbook([["Read me"]], GRID),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=list(FORMS))
def test_the_same_grid_however_it_was_saved(content):
    city = opened(content)
    assert (city.grid, city.start, city.goal) == (GRID, (0, 0), (1, 2))


def test_marks_cost_the_least_and_options_override_them():
    assert (city := opened("3,G\ns,2")).grid == ((3, 2), (2, 2))
    assert (city.start, city.goal) == ((1, 0), (0, 1))
    assert opened("3,G\nS,2", start=(0, 0)).start == (0, 0)


def test_a_moving_ai_map():
    city = opened("type octile\nheight 2\nwidth 3\nmap\n@.T\nGSW\n", "a.map")
    assert (city.grid, city.start) == (((None, 1, None), (1, 1, None)), (0, 1))


def test_levels_band_the_values():
    city = opened("1,3\n10,20", levels=2)
    assert city.grid == ((2, 2), (15, 15)) and "banded" in city.notes[-1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("1,2\n3,jam\n4,5", "'jam'"),
        ("1,2,jam\n3,4,\n5,6,", "'jam'"),
        ("1,2\n3,-4", "negative"),
        ("S,1\nS,G", "second start"),
        ("#,#\n#,#", "wall"),
        ("month,spare\nJan,5", "budget"),
        ("type octile\nheight 3\nwidth 1\nmap\n.\n", "says 3 rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "PNG image"),
        (workbook(GRID)[:300], "file.csv"),
        ("1," * 600 + "1", "512"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_refusal_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        opened(content)


def test_the_size_of_a_file_is_limited():
    with pytest.raises(InputError, match="20 MB"):
        checked("big.csv", bytes(MAX_FILE_BYTES + 1))


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("seed", range(6))
def test_a_long_text_splits_as_the_csv_module_splits_it(seed, separator):
    random = Random(seed)
    cells = ["1", "-2.5", "a b", "", *[["x,y;z"], ['5" x', " 7 "], ["é€", "two\nlines"]][seed % 3]]
    rows = [[str(n), *random.choices(cells, k=random.randint(1, 4))] for n in range(1100)]
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\n", quoting=seed // 3).writerows(
        rows
    )
    found = split_text(text.getvalue(), separator).rows
    assert [row.cells for row in found] == [[cell.strip() for cell in row] for row in rows]
