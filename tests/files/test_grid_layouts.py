"""Grids as programs, pivot tables and people write them down."""

import gzip
import io
import json
import pickle
import zipfile

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from planning_core import InputError
from tests.support import opened

GRID = ((2, 5, 5, 3), (5, None, 1, 5), (1, 4, 3, 2))
ARRAY = np.array(GRID, float)
FRAME = pd.DataFrame(ARRAY)
LONG = FRAME.stack().dropna().rename_axis(["row", "col"]).rename("cost").reset_index()
PIVOT = pd.DataFrame(ARRAY, pd.Index([50, 100, 150], name="y"), pd.Index([10, 20, 30, 40], name="x"))
PLACES = LONG.assign(row=51.53 - LONG["row"] / 100, col=-0.14 + LONG["col"] / 100).round(4)


def written(write):
    write(data := io.BytesIO())
    return data.getvalue()


def npy(array):
    return written(lambda data: np.save(data, array))


def archive(name):
    def write(data):
        with zipfile.ZipFile(data, "w") as packed:
            packed.writestr(name, "1,2")

    return written(write)


LAYOUTS = {
    "digits": "2553\n5#15\n1432",
    "digits under a title": "Rush hour\n\n2553\n5X15\n1432\n",
    "printed": str(ARRAY),
    "repr": repr(ARRAY.astype(np.float32)),
    "wrapped": np.array2string(ARRAY, max_line_width=14),
    "exponents": np.array2string(ARRAY, formatter={"float": "{:.3e}".format}),
    "masked": str(np.ma.masked_invalid(ARRAY)),
    "savetxt": written(lambda data: np.savetxt(data, ARRAY, header="3 rows of 4")),
    "Python": f"grid = {[list(row) for row in GRID]}",
    "a list a line": "\n".join(str(list(row)) for row in GRID),
    "JSON": json.dumps(GRID, indent=2),
    "npy": npy(ARRAY),
    "npy by columns": npy(np.asfortranarray(ARRAY.astype(">f4"))),
    "Markdown": "| | a | b | c | d |\n|:-|-:|-:|-:|-:|\n| 0 |2|5|5|3|\n| 1 |5| |1|5|\n| 2 |1|4|3|2|",
    "Markdown, numbered": "| 1 | 2 | 3 | 4 |\n|---|---|---|---|\n|2|5|5|3|\n|5|#|1|5|\n|1|4|3|2|",
    "Markdown without a header": "2|5|5|3\n-|-|-|-\n5|#|1|5\n1|4|3|2",
    "raster": "NCOLS 4\nNROWS 3\nXLLCENTER 5,5\nYLLCENTER 1\nCELLSIZE 9\n2 5 5 3 5 -9999.0\n1 5 1 4 3 2",
    "raster of floats": "ncols 4\nnrows 3\nNODATA_value -3.4028234663852886e+38\n"
    "2 5 5 3\n5 -3.402823e+38 1 5\n1 4 3 2",
    "long": LONG.to_csv(index=False),
    "long, with an index": LONG.to_csv(),
    "long, shuffled": LONG.sample(frac=1, random_state=1).to_csv(index=False),
    "long, from 1": (LONG + np.array([1, 1, 0])).to_csv(index=False, sep=";"),
    "long, x before y": LONG[["col", "row", "cost"]].to_csv(index=False, header=["x", "y", "z"]),
    "long, value first": LONG[["cost", "row", "col"]].to_csv(index=False),
    "long, without a header": LONG.to_csv(index=False, header=False, sep=" "),
    "long, with other names": LONG.to_csv(index=False, header=["street", "avenue", "delay"]),
    "long, in metres": (LONG * [250, 250, 1] + [4000, 9000, 0]).to_csv(index=False, header=["y", "x", "v"]),
    "long, in degrees": PLACES.to_csv(index=False, header=["lat", "lon", "minutes"]),
    "long, as JSON": LONG.to_json(orient="records"),
    "pivot": PIVOT.to_csv(),
    "pivot, printed": PIVOT.to_string(),
    "pivot, printed without names": PIVOT.rename_axis(index=None, columns=None).to_string(),
    "pivot, with an empty corner": PIVOT.rename_axis(index=None).to_csv(),
    "pivot, uneven": ",10,20,50,90\n100,2,5,5,3\n150,5,,1,5\n400,1,4,3,2",
    "pivot, small axes": ",2,4,6,8\n2,2,5,5,3\n4,5,,1,5\n6,1,4,3,2",
    "pivot, with margins": "y,10,20,30,40,All\n50,2,5,5,3,3.75\n100,5,,1,5,3.7\n150,1,4,3,2,2.5\n"
    "All,2.7,4.5,3,3.3,3.3",
    "pivot, from Excel": "Sum of cost,Column Labels,,,,\nRow Labels,10,20,30,40,Grand Total\n"
    "5,2,5,5,3,15\n6,5,,1,5,11\n"
    "7,1,4,3,2,10\nGrand Total,8,9,9,10,36",
    "pivot, in degrees": ";-0,14;-0,13;-0,12;-0,11\n51,53;2;5;5;3\n51,52;5;;1;5\n51,51;1;4;3;2",
    "pivot, in a workbook": written(PIVOT.to_excel),
    "named rows": ",8,9,10,11\nNorth,2,5,5,3\nMiddle,5,,1,5\nSouth,1,4,3,2",
    "hours": "y,08:00,09:00,10:00,11:00\n10,2,5,5,3\n20,5,,1,5\n30,1,4,3,2",
    "sums without labels": "2,5,5,3,15\n5,,1,5,11\n1,4,3,2,10\n8,9,9,10,36",
    "months as columns": "Jan,Feb,Mar,Apr\n2,5,5,3\n5,,1,5\n1,4,3,2",
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=list(LAYOUTS))
def test_the_same_grid_from_every_layout(content):
    assert opened(content).grid == GRID


@pytest.mark.parametrize(
    "grid",
    [
        [[1, 2, 3], [2, 3, 4], [3, 4, 5]],
        [[None, 2, 3], [2, 1, 1], [3, 1, 2]],
        [[1, 2, 3, 4], [4, 1, 1, 2], [2, 2, 9, 1]],
        [[1, 1, 2], [1, 2, 3], [2, 1, 3]],
        [[10, 20, 30, 40], [20, 30, 40, 50], [30, 40, 50, 60], [40, 50, 60, 70]],
        [[1, 1, 1], [1, 1, 1], [1, 1, 1], [1, 1, 1]],
        [[7], [12], [3]],
    ],
)
def test_costs_that_happen_to_be_regular_stay_costs(grid):
    text = "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in grid)
    assert opened(text).grid == tuple(map(tuple, grid))


@pytest.mark.parametrize("content", ["S..#\n.#.G", "S . . #\n. # . G", "S,.,.,#\n.,#,.,G"])
def test_a_maze(content):
    city = opened(content)
    assert (city.grid, city.start, city.goal) == (((1, 1, 1, None), (1, None, 1, 1)), (0, 0), (1, 3))


def test_a_walled_maze_may_have_spaces():
    assert opened("####\n#S #\n# G#").grid[1:] == ((None, 1, 1, None),) * 2


@pytest.mark.parametrize(
    ("content", "asked", "reply"),
    [
        (
            "0,100,200,300,400\n50,2,5,5,3\n100,5,,1,5\n150,1,4,3,2",
            "--layout labelled",
            {"layout": "labelled"},
        ),
        ("100,200,300,400\n2,5,5,3\n5,,1,5\n1,4,3,2", "--ignore 'row 1'", {"ignore": "row 1"}),
        ("100,2,5,5,3\n200,5,,1,5\n300,1,4,3,2", "--ignore 'column 1'", {"ignore": "column 1"}),
        (LONG.assign(speed=30).to_csv(index=False), "--ignore speed", {"ignore": "speed"}),
    ],
    ids=["axes", "top", "side", "values"],
)
def test_a_question_and_the_option_that_settles_it(content, asked, reply):
    with pytest.raises(InputError, match=asked):
        opened(content)
    assert opened(content, **reply).grid == GRID


def test_every_number_can_be_declared_a_cell():
    assert opened("100,200,300\n2,5,5\n5,1,1", layout="cells").grid[0] == (100, 200, 300)


def test_a_row_that_a_long_table_lacks_is_walls():
    assert opened("row,col,v\n0,0,1\n0,1,2\n2,0,3\n2,1,4").grid == ((1, 2), (None, None), (3, 4))


def test_an_octile_map_says_that_we_move_in_four_directions():
    assert "four directions" in opened("type octile\nheight 1\nwidth 2\nmap\n..\n").notes[0]


class Planted:
    def __reduce__(self):
        return pytest.fail, ("a pickle was loaded",)


REFUSED = {
    **{
        name: written(lambda data, n=name: Image.new("L", (4, 3)).save(data, n))
        for name in ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WebP")
    },
    "Netpbm image": "P2\n# scan\n2 2\n255\n1 2\n3 4",
    "SVG": '<?xml version="1.0"?>\n<svg width="3"/>',
    "PDF": b"%PDF-1.7\n1 0 obj",
    "HTML": "<html><p>No table here</p></html>",
    "OpenDocument": archive("content.xml"),
    "ZIP": archive("grid.csv"),
    "npz": written(lambda data: np.savez(data, ARRAY)),
    "compressed": gzip.compress(b"1,2\n3,4"),
    "pickle": pickle.dumps(Planted()),
    "never unpickled": npy(np.array([[Planted()]], object)),
    "two dimensions": npy(np.ones((2, 2, 2))),
    "cut short": npy(ARRAY)[:-3],
    "limit is 512": npy(ARRAY).replace(b"(3, 4), }" + b" " * 8, b"(99999, 99999), }"),
    "QIF": "!Type:Bank\nD01/11/2025\nT-5.00\n^",
    "MT940": ":20:STARTUMS\n:25:123/456\n:60F:C251101EUR500,00",
    "CAMT": '<?xml version="1.0"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02">',
    "Matrix Market": "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5",
    "GeoJSON": '{"type": "FeatureCollection", "features": []}',
    "scen": "version 1\n0\tarena.map\t49\t49\t1\t11\t1\t12\t1",
    "in place of most cells": str(np.ones((50, 50))),
    "Row 2 has 3 cells": "2553\n571\n1432",
    "Row 2 of the array": "[[1, 2], [3]]",
    "says 2×2 cells": "ncols 2\nnrows 2\n1 2 3",
    "different values": "row,col,v\n0,0,1\n0,1,2\n0,0,3",
    "and the limit is": "row,col,v\n0,0,1\n0,1,1\n1,0,1\n90000,90000,2",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_format_or_the_fault(cause):
    with pytest.raises(InputError, match=cause):
        opened(REFUSED[cause])


def test_a_named_row_or_a_mistyped_corner_is_no_axis():
    assert opened("North,2,5,7\nMiddle,5,1,1\nSouth,1,4,3").grid[0] == (2, 5, 7)
    with pytest.raises(InputError, match="'jam'"):
        opened("jam,5,2\n2,1,1\n4,4,4\n1,2,3")
