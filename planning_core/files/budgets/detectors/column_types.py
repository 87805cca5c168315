"""Tell a sheet's amounts from its text, dates and ids, and read them."""

import re
from decimal import Decimal
from functools import cache, lru_cache
from itertools import islice

import numpy as np

from ..tables.amounts import Amounts, mark_of_money, parse
from ..tables.merged_cells import SPANNING
from ..tables.numbers import SIGNS
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Percentage
from .cells import is_amount, is_date, is_nothing
from .sheet import COUNTED, Series, Sheet
from .words import fold, has, is_label, is_money, is_only, side

ALMOST = re.compile(r"\D{0,7}\d[\d.,' +*/-]*\D{0,7}")  # such as "ca. 1200" or "1.2k"
LONG_ID = re.compile(r"0[0-9]{2,}|[0-9]{11,}|[0-9](?:\.[0-9]+)?E\+[0-9]{2}")
MAY_BE_MONEY = re.compile(r"(?:card|check|cheque|due|account|[a-z]*konto|compte|cuenta|mileage)(?: [0-9]+)?")
NOT_MONEY = "is not an amount of money; write 0 for none"


def sort_out(sheet: Sheet) -> None:
    """Give a role to every series that does not hold amounts."""
    for series in sheet.having(""):
        name, cells = series.name, _some(series)
        amounts = sum(is_amount(cell) or is_nothing(cell) or str(cell).startswith(SPANNING) for cell in cells)
        if not cells:
            if not is_money(name) or has(name, "text"):
                series.settle("ignore", "empty")
        elif 2 * sum(map(is_date, cells)) > len(cells) and not amounts:
            series.settle("text" if has(name, "text") else "ignore", "other dates")
        elif _is_share(name, cells, sheet.is_ledger):
            series.settle("ignore", "a rate")
        elif _is_text(name, cells, amounts, sheet.is_ledger):
            series.settle("text")
        elif _is_id(series, list(map(str, cells)), sheet.is_ledger):
            series.settle("text" if has(name, "account") else "ignore", "no amount")


def _some(series: Series) -> list[Cell]:
    cells = [cell for cell in series.cells[:: len(series.cells) // 150 + 1] if cell != ""]
    return (
        cells
        if len(cells) > 20 or len(series.cells) < 150
        else list(islice((c for c in series.cells if c != ""), 150))
    )


def _is_error(cell: Cell) -> bool:
    return bool(re.fullmatch(r"#[A-Z/0]+[!?]?", str(cell)))


def _is_share(name: str, cells: list[Cell], ledger: bool) -> bool:
    stated = [cell for cell in cells if not _is_error(cell) and not is_nothing(cell)]
    if stated and all(isinstance(cell, Percentage) or str(cell).endswith("%") for cell in stated):
        return True
    if not has(name, "share") or (side(name) and not re.search("(?i)%|percent|pct|ratio|rate|quote", name)):
        return False
    return ledger or not (np.abs(parse(stated).with_point) > 200).any()


def _is_text(name: str, cells: list[Cell], amounts: int, ledger: bool) -> bool:
    """A category with a word in some months is not text, but a category with a mistake."""
    if all(cell in ("-", "+", "*") for cell in cells):
        return not is_money(name) or "+" in cells
    if is_only(name, "text") or (has(name, "text") and (not amounts or (ledger and not is_money(name)))):
        return not has(name, "amount") or not amounts
    if is_label(name) or not name or (ledger and not is_money(name)):
        return 2 * amounts <= len(cells)
    almost = sum(bool(ALMOST.fullmatch(str(cell))) or _is_error(cell) for cell in cells)
    if not is_money(name):
        return not any(map(is_amount, cells)) and 2 * almost <= len(cells)
    flags = ledger or (has(name, "in") and has(name, "out"))
    return (
        not amounts
        and 2 * almost <= len(cells)
        and (flags or not is_only(name, "in", "out", "spare", "amount"))
    )


def _is_id(series: Series, texts: list[str], ledger: bool) -> bool:
    name = series.name
    whole = not any(re.search(rf"[{SIGNS}]|[.,][0-9]{{2}}$|^-", text) for text in texts)
    if whole and ledger and has(name, "label") and not is_money(name):
        return True
    if whole and is_label(name) and not (MAY_BE_MONEY.fullmatch(fold(name)) and min(map(len, texts)) < 6):
        return True
    if is_money(name):
        return whole and is_only(name, "countable") and max(map(len, texts)) == 1
    first = [
        int(text) if (text := str(cell)).isdecimal() and len(text) < 19 else -9 for cell in series.cells[:150]
    ]
    counts = set(np.diff(first)) in ({1}, {-1}) and (min(first) in (0, 1) or (ledger and len(first) > 3))
    return counts or all(map(LONG_ID.fullmatch, texts))


def read_amounts(sheet: Sheet, mark: str | None, separator: str | None) -> None:
    """Fill in the values of every series that may hold money, with one decimal mark and one currency."""
    read = {
        series: parse(series.cells)
        for series in sheet.series
        if series.role in ("", *COUNTED) or series.chosen
    }
    for series, amounts in list(read.items()):
        if amounts.faults and series.role == "ignore":
            del read[series]
        elif amounts.faults and _is_dispensable(series):
            series.settle("ignore", "not all of it is amounts")
            del read[series]
        elif amounts.faults:
            raise sheet.error(series, amounts.faults[0], NOT_MONEY)
    if separator == ",":
        _refuse_split_into_text(sheet)
    sheet.mark = mark or _mark(sheet, read, separator)
    for series, amounts in read.items():
        own = next(iter(amounts.marks)) if len(amounts.marks) == 1 and not mark else sheet.mark
        series.blank, series.values = np.isnan(amounts.values(own)), np.nan_to_num(amounts.values(own))
        if series.role != "ignore" and not has(series.name, "foreign"):
            for sign, record in amounts.currencies.items():
                sheet.currency = sheet.currency or sign
                if sign != sheet.currency and symbol(sign) != symbol(sheet.currency):
                    raise sheet.error(
                        series, record, f"is not in {sheet.currency} like the amounts before it"
                    )


def _is_dispensable(series: Series) -> bool:
    return not series.chosen and has(series.name, "balance", "running", "foreign")


def _refuse_split_into_text(sheet: Sheet) -> None:
    """1,200 without quotes is two cells, and the second may land under "Notes"."""
    for before, series in zip(sheet.series, sheet.series[1:], strict=False):
        if series.role in ("text", "ignore") and has(series.name, "text") and before.role in ("", *COUNTED):
            for record, cell in enumerate(series.cells[:200]):
                if re.fullmatch(r"\d{3}(\.\d\d)?", str(cell)) and re.fullmatch(
                    r"\D?\D?\d{1,3}", str(before.cells[record])
                ):
                    raise sheet.error(
                        series, record, "looks like the end of an amount; put the amount in quotes"
                    )


def _mark(sheet: Sheet, read: dict[Series, Amounts], separator: str | None) -> str:
    marks = {mark for amounts in read.values() for mark in amounts.marks}
    unclear = [(series, record) for series, amounts in read.items() for record in amounts.unclear[:1000]]
    if len(marks) == 1 or not unclear:
        return min(marks, default=".")
    series, record = unclear[0]
    cell = str(series.cells[record])
    mark = mark_of_money(cell, marks)
    ungrouped = mark == "," == separator and any(
        re.search(r"\d{4}", str(c)) for s in read for c in s.cells[:200]
    )
    if ungrouped or any(mark in str(other.cells[at]) for other, at in unclear):
        raise Question(
            f"{cell!r} could have decimals or thousands, and the other amounts do not agree.",
            Reply("decimal", "point", "if a point marks decimals"),
            Reply("decimal", "comma", "if a comma does"),
        )
    value = Decimal(f"{read[series].values(mark)[record]:.15g}")
    sheet.notes.append(f"{cell!r} in {sheet.key(sheet.places[record])} was read as {value:f}.")
    return mark


@cache
def symbol(currency: str) -> str:
    """€ for EUR; a code that has no sign of its own stays."""
    if not currency.isalpha():
        return currency
    from babel.numbers import get_currency_symbol

    code = "EUR" if currency.lower().startswith("euro") else currency.upper()
    return get_currency_symbol(code, "en") if len(code) == 3 else currency


def is_currency(text: str) -> bool:
    from babel import Locale

    return bool(re.fullmatch(f"[{SIGNS}]", text)) or (len(text) == 3 and text in Locale("en").currencies)


@lru_cache(maxsize=2048)
def currency_in(heading: str) -> str:
    """The one that a heading such as "Betrag (€)" or "Amount in EUR" names."""
    found = re.findall(rf"[A-Z]{{0,2}}[{SIGNS}]|(?<=[ (\[_])[A-Z]{{3}}\b|(?i:\beuros?\b)", heading)
    return next(
        (symbol(sign) for sign in found if len(sign) != 3 or not sign.isalpha() or is_currency(sign)), ""
    )
