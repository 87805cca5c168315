"""Long bank statements, against what pandas takes to load them and parse their dates."""

import datetime
import io
from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any

import pandas as pd

from planning_core.files import File, read
from planning_core.files.budgets.language.dates import split_date

from .result_rows import Row, medians, within

LINES = 100_000
SHOPS = ("Grocer", "Fuel", "Pharmacy", "Café", "Bookshop", "Transfer to J Smith", "Online order")
CONTINENTAL = str.maketrans(",.", ".,")

Line = Callable[[datetime.date, str, float, float], str]  # of a day, a text, an amount and the balance
LAYOUTS: dict[str, tuple[str, Line, str, dict[str, Any]]] = {  # and the dates' format, and pandas' options
    "signed amounts and a balance": (
        "Date,Description,Amount,Balance",
        lambda day, text, amount, held: f"{day},{text},{amount:.2f},{held:.2f}",
        "%Y-%m-%d",
        {},
    ),
    "in and out columns in dollars": (
        "Date,Description,Debit,Credit",
        lambda day, text, x, _: f"{day:%m/%d/%Y},{text}," + (f',"${x:,.2f}"' if x > 0 else f'"${-x:,.2f}",'),
        "%m/%d/%Y",
        {},
    ),
    "German, with a flag": (
        "Date;Verwendungszweck;Umsatz;S/H;Währung",
        lambda day, text, x, _: (
            f"{day:%d.%m.%y};{text};{f'{abs(x):,.2f}'.translate(CONTINENTAL)};{'H' if x > 0 else 'S'};EUR"
        ),
        "%d.%m.%y",
        {"sep": ";", "decimal": ",", "thousands": ".", "dtype": {"Date": str}},
    ),
}


def measure() -> Iterator[Row]:
    """Yield a row for each layout, and one for how the time grows with the length."""
    for name, (header, line, dates, options) in LAYOUTS.items():
        data = _statement(header, line, LINES)
        ours, theirs = medians([partial(_read, data), partial(_with_pandas, data, dates, options)], 5)
        yield within(f"{LINES:,} transactions: {name}", ours, theirs, "pandas", 10)
    header, line, *_ = next(iter(LAYOUTS.values()))
    long, short = medians(
        [partial(_read, _statement(header, line, size)) for size in (2 * LINES, LINES // 2)], 3
    )
    yield within(f"{2 * LINES:,} transactions", long, short, "a quarter as many", 5)


def _read(data: bytes) -> object:
    split_date.cache_clear()  # as if these dates were new
    return read([File("statement.csv", data)], target=1000, step=10_000)


def _with_pandas(data: bytes, dates: str, options: dict[str, Any]) -> object:
    return pd.to_datetime(pd.read_csv(io.BytesIO(data), **options)["Date"], format=dates)


def _statement(header: str, line: Line, size: int) -> bytes:
    """Five years, in which nearly every amount and every text is different."""
    random, held, lines = Random(0), 0, [header]
    for index in range(size):
        day = datetime.date(2021, 1, 1) + datetime.timedelta(index * 1826 // size)
        cents = random.randint(50_000, 250_000) if index % 10 == 0 else -random.randint(1, 30_000)
        held += cents
        text = f"{'Salary' if cents > 0 else random.choice(SHOPS)} {random.randrange(10**6)}"
        lines.append(line(day, text, cents / 100, held / 100))
    return "\n".join(lines).encode()
