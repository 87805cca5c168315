"""Workbooks other than .xlsx: .xls, .ods, and the HTML that banks send in their place."""

import datetime
import struct

import pandas as pd
import pytest

from benchmarks.workbook_writers import compound_file, ods, record, xls, xls_cell
from planning_core import InputError
from planning_core.files import File
from planning_core.files.tables.table import Block, Percentage
from planning_core.files.tables.workbooks import read_sheets
from tests.support import opened

BUDGET = [["Month", "Income", "Expenses"], ["Jan", 3000, 2200], ["Feb", 3200, 2800]]
GRID = [[1, 2, 3], [4, None, 0.1]]


def xls_cells(rows):
    cells = ((r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row))
    return b"".join(xls_cell(*cell) for cell in cells if cell[2] is not None)


def xls_formula(row, column, result):
    return record(0x06, struct.pack("<3H8s6xH", row, column, 0, result, 3) + b"\x1e\x01\x00")


def ods_cell(value):
    """A dict gives the cell's attributes, and under "" its text."""
    if isinstance(value, str):
        value = {"office:value-type": "string", "": value}
    elif not isinstance(value, dict):
        value = {} if value is None else number(value)
    attributes = " ".join(f'{name}="{text}"' for name, text in value.items() if name)
    paragraph = f"<text:p>{value['']}</text:p>" if "" in value else ""
    return f"<table:table-cell {attributes}>{paragraph}</table:table-cell>"


def number(value, kind="float"):
    return {"office:value-type": kind, "office:value": value}


def ods_table(rows, name="Main", style="", repeat=1):
    start = f'<table:table-row table:number-rows-repeated="{repeat}">'
    body = "".join(f"{start}{''.join(map(ods_cell, row))}</table:table-row>" for row in rows)
    # Spreadsheets fill the rest of the sheet with empty cells.
    rest = ods_cell({"table:number-columns-repeated": 1024})
    body += f'<table:table-row table:number-rows-repeated="1000000">{rest}</table:table-row>'
    return f'<table:table table:name="{name}" table:style-name="{style}">{body}</table:table>'


def html(rows):
    cells = ("".join(f"<TD>{'' if cell is None else cell}" for cell in row) for row in rows)
    return f"<html><style>td {{}}</style><TABLE><TR>{'<TR>'.join(cells)}</TABLE></html>".encode()


def sheets(content):
    return read_sheets(File("book", content))


WRITERS = {
    "xls": lambda rows: xls({"Main": xls_cells(rows)}),
    "ods": lambda rows: ods(ods_table(rows)),
    "html": html,
}


@pytest.mark.parametrize("kind", WRITERS)
def test_budgets_grids_and_edge_tables_are_read(kind):
    write = WRITERS[kind]
    assert opened(write(BUDGET), "a.xls", target=1).spare == (800, 400)
    assert opened(write(GRID)).grid == ((1, 2, 3), (4, None, 0.1))
    edges = [["from", "to", "cost"], ["a", "b", 2], ["b", "c", 3]]
    assert opened(write(edges), "roads.csv") == opened("from,to,cost\na,b,2\nb,c,3", "roads.csv")


def check_details(tables, currency):
    assert [table.sheet for table in tables] == ["Open", "First"]
    table = tables[0]
    ((row_number, cells),) = table.rows
    assert (row_number, list(map(str, cells))) == (2, ["", "2026-01-31", "0.25", "12.5", "#DIV/0!"])
    assert [type(cell) is Percentage for cell in cells[2:4]] == [True, False]
    assert (table.currency, table.merged) == (currency, (Block(range(2, 4), range(1, 2)),))


def test_an_xls_gives_its_dates_formats_merges_errors_and_open_sheet():
    day = (datetime.date(2026, 1, 31) - datetime.date(1899, 12, 30)).days
    cells = xls_cell(1, 1, day, 1) + xls_cell(1, 2, 0.25, 2) + xls_cell(1, 3, 12.5, 3)
    cells += xls_formula(1, 4, b"\x02\0\x07\0\0\0\xff\xff") + record(0xE5, struct.pack("<5H", 1, 1, 2, 1, 1))
    content = xls(
        {"First": xls_cells(GRID), "Hidden": xls_cells(GRID), "Open": cells},
        formats=["dd/mm/yyyy", "0.0%", "0.00 [$€-407]"],
        hidden=["Hidden"],
        more=record(0x3D, struct.pack("<10xH6x", 2)),
    )
    check_details(sheets(content), "€")


def test_an_ods_gives_its_dates_formats_merges_errors_and_open_sheet():
    row = [
        None,
        {"office:value-type": "date", "office:date-value": "2026-01-31", "table:number-rows-spanned": 2},
        number(0.25, "percentage"),
        {**number(12.5, "currency"), "office:currency": "EUR"},
        {
            "office:value-type": "string",
            "office:string-value": "",
            "calcext:value-type": "error",
            "": "#DIV/0!",
        },
    ]
    tables = ods_table(GRID, "First") + ods_table(GRID, "Hidden", "hidden") + ods_table([[None], row], "Open")
    check_details(sheets(ods(tables, settings='<item name="ActiveTable" type="string">Open</item>')), "EUR")


def test_repeated_cells_of_an_ods_are_all_there():
    row = [{**number(2), "table:number-columns-repeated": 3}]
    assert opened(ods(ods_table([row], repeat=2))).grid == ((2, 2, 2), (2, 2, 2))


def test_a_formula_without_a_result_is_no_wall():
    in_xls = xls({"Main": xls_cells([[1, 2], [3]]) + xls_formula(1, 1, b"\x03\0\0\0\0\0\xff\xff")})
    in_ods = ods(ods_table([[1, 2], [3, {"table:formula": "of:=[.A1]"}]]))
    for content in in_xls, in_ods:
        with pytest.raises(InputError, match=r"formula \(B2\)"):
            opened(content)


REFUSED = [
    ("limit", xls({"Main": xls_cell(0, 0, 1) + xls_cell(65535, 255, 1)})),
    ("limit", xls({name: xls_cell(0, 0, 1) + xls_cell(65535, 50, 1) for name in "ab"}, hidden="b")),
    ("limit", ods(ods_table([[1]], repeat=10**6))),
    ("limit", ods(ods_table([[{**number(1), "table:number-columns-repeated": 1000}]], repeat=1000))),
    ("limit", ods(ods_table([[{**number(1), "table:number-rows-spanned": 10**9}]]))),
    ("limit", b"<table><tr>" + b"<td colspan=1000 rowspan=1000>1</table>"),
    ("password", xls({"Main": xls_cells(GRID)}, more=record(0x2F, bytes(6)))),
    ("password", compound_file("EncryptionInfo", b"")),
    ("password", ods("", manifest="<manifest:encryption-data/>")),
    ("no workbook", compound_file("WordDocument", b"")),
    ("damaged", xls({"Main": xls_cells(GRID) + record(0x200, b"\0")})),  # only the library reads this record
    ("cut short|not a readable", xls({"Main": xls_cells(GRID * 50)})[:3000]),
    ("not a readable", ods("<table:table>")),
    ("cut short", html(BUDGET)[:-20]),
    ("without a table", b"<!DOCTYPE html><p>Please log in"),
]


@pytest.mark.parametrize(("cause", "content"), REFUSED, ids=[cause for cause, _ in REFUSED])
def test_a_refusal_names_its_cause(cause, content):
    with pytest.raises(InputError, match=cause):
        opened(content)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_bank_s_html_inside_a_table_for_layout(encoding):
    page = """<!-- export --><html><table><tr><td><b>Café Bank</b><td><table>
        <tr><th>Date<th>Description<th>Amount
        <tr><td rowspan=2>2026-01-01<td>Pay<td>2&nbsp;000,00 &euro;
        <tr><td>Smith<br>&amp; Sons<td><span>-</span>900,50 &euro;
        <tr><td>2026-01-31<td>Rent<td>-99,50 &euro;</table></table>"""
    assert opened(page.encode(encoding), "statement.xls", target=1).spare == (1000,)


def test_an_amount_over_two_columns_of_html_is_not_counted_twice():
    page = "<table><tr><td><td>Jan<td>Feb<tr><td>Income<td>900<td>900<tr><td>Rent<td colspan=2>500</table>"
    with pytest.raises(InputError, match="merged with B3"):
        opened(page, target=1)


def test_a_data_frame_as_html():
    assert opened(pd.DataFrame([[5, 2, 7], [1, 9, 4]]).to_html()).grid == ((5, 2, 7), (1, 9, 4))
