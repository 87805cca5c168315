"""Dated rows that are not money in or out: balances, failed payments, subtotals and own transfers."""

import re
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question, Reply
from .columns import is_currency, symbol
from .months import Calendar
from .sheet import COUNTED, Series, Sheet, capital, listing
from .words import fold, has, is_general, is_only, pattern

HINTS = {  # to pass quickly over the many rows that are none of these
    "opening": ("balance", "forward", "open", "initial", "saldo", "solde", "stand", "guthaben"),
    "total": ("tot", "sum", "gesamt", "somme"),
    "net": ("net", "spare", "left", "surplus", "rest"),
    "transfer": (
        "transf",
        "xfer",
        "tfr",
        "umbuch",
        "bertrag",
        "berweis",
        "vir",
        "traspaso",
        "payment",
        "to ",
        "from ",
    ),
}
AS_OF = re.compile(r"(?: (?:as of|as at|on|at|am|vom|per|au|al|a|del?))?(?: [0-9]+(?: [a-z]+)?)*$")
TRANSFER_DAYS = 5  # that money may take between two accounts


def _matching(sheet: Sheet, hint: str, test: Callable[[str], bool], longest: int = 60) -> np.ndarray:
    """Which records have a text that passes the test."""
    found = np.zeros(len(sheet.labels), bool)
    for series in sheet.having("text"):
        whole = series.searchable
        if hints := [word for word in HINTS[hint] if word.encode() in whole]:
            search = re.compile("|".join(hints)).search
            short = {text for text in series.distinct if len(text) <= longest and search(text.lower())}
            shapes = {text: re.sub(r"[0-9]+", "0", text) for text in short}
            passing = set(filter(test, set(shapes.values())))
            if texts := {text for text in short if shapes[text] in passing}:
                found |= np.fromiter(map(texts.__contains__, series.cells), bool, len(found))
    return found


def _states_balance(text: str) -> bool:
    """New Balance is a shop, and a balance transfer is a transaction."""
    whole = pattern("opening", "stated").fullmatch(AS_OF.sub("", fold(text)))
    return bool(whole) or (has(text, "stated") and not has(text, "spent", "two-faced"))


def drop_non_transactions(sheet: Sheet) -> None:
    stated = _matching(sheet, "opening", _states_balance)
    if stated.any():
        rows = listing([sheet.key(sheet.places[index]) for index in np.flatnonzero(stated).tolist()])
        sheet.notes.append(f"A balance is neither income nor spending, so it was left out: {rows}.")
        sheet.keep(~stated)
    for series in sheet.having("text"):
        if has(series.name, "status") and len(series.distinct) < 20:
            void = np.isin(
                np.array(series.cells, object), [text for text in series.distinct if has(text, "void")]
            )
            sheet.asides = [
                aside for aside in sheet.asides if not has(aside.cells.get(series.place, ""), "void")
            ]
            if void.any():
                sheet.notes.append(f"{void.sum():,} declined or cancelled transaction(s) were left out.")
                sheet.keep(~void)
            if any(has(text, "pending") for text in series.distinct):
                sheet.notes.append("Pending transactions were counted.")


def currency_column(sheet: Sheet) -> str:
    """The currency that a column states for every amount."""
    columns = [
        series
        for series in sheet.having("text")
        if not has(series.name, "foreign")
        and len(set(series.cells[:200])) < 20
        and 0 < len("".join(series.distinct[:1])) <= 3
        if all(map(is_currency, series.distinct))
    ]
    for series in columns:
        if len(series.distinct) == 1 and 2 * series.cells[:500].count("") < len(series.cells[:500]):
            return symbol(series.distinct[0])
    for series in columns:
        if len(series.distinct) > 1:
            raise Question(
                f"{capital(str(series))} has several currencies ({listing(series.distinct)}).",
                Reply("ignore", ",".join(series.distinct[1:]), f"to count only {series.distinct[0]}"),
                series.reply("ignore", "if the amounts are all converted"),
            )
    return ""


def subtotals(sheet: Sheet, calendar: Calendar, money_in: Floats, money_out: Floats) -> np.ndarray:
    """The dated rows that add up others. A shop may be called Total, so only arithmetic decides."""
    found = np.zeros(len(sheet.labels), bool)
    if not calendar.repeats:
        return found
    named = _matching(sheet, "total", lambda text: has(text, "total"), 40)
    if not sheet.is_ledger:
        named |= _matching(sheet, "net", lambda text: is_only(text, "net", "spare"))
    coming, going = (np.where(named, 0, money) for money in (money_in, money_out))
    offset = calendar.months - calendar.months.min()
    by_month = [np.bincount(offset, money) for money in (coming, going)]
    so_far = [np.concatenate([[0], np.cumsum(money)]) for money in (coming, going)]
    marks = [-1, *np.flatnonzero(named).tolist(), len(named)]
    for before, index, after in zip(marks, marks[1:], marks[2:], strict=False):
        spans = [(0, len(named))] + [
            (a + 1, b) for a, b in ((before, index), (index, after)) if b - a > 2 or not calendar.days.all()
        ]
        pairs = [(by_month[0][offset[index]], by_month[1][offset[index]])]
        pairs += [(so_far[0][b] - so_far[0][a], so_far[1][b] - so_far[1][a]) for a, b in spans]
        if index == len(named) - 1:  # of all rows, also any shop of that name
            pairs.append((money_in[:-1].sum(), money_out[:-1].sum()))
        size = abs(money_in[index] - money_out[index])
        found[index] = any(abs(size - abs(x)) < 0.02 for a, b in pairs for x in (a, b, a - b))
        plain = any(
            is_general(str(s.cells[index])) and has(s.cells[index], "total") for s in sheet.having("text")
        )
        if not found[index] and (not calendar.days.all() or plain or (money_in[index] and money_out[index])):
            key = sheet.key(sheet.places[index])
            raise Question(
                f"{capital(key)} is called a total, but is not the sum of other rows.",
                Reply("ignore", key, "to leave it out"),
            )
    if found.any():
        rows = listing([sheet.key(sheet.places[index]) for index in np.flatnonzero(found).tolist()])
        sheet.notes.append(f"Totals of other rows were not counted again: {rows}.")
    return found


def own_transfers(sheet: Sheet, calendar: Calendar, flow: Floats) -> np.ndarray:
    """Pairs that move money between two of the file's accounts, perhaps over the end of a month."""
    found = np.zeros(len(flow), bool)
    accounts = next(
        (s for s in sheet.having("text") if has(s.name, "account") and 1 < len(s.distinct) < 50), None
    )
    if accounts is None or not calendar.days.all():
        return found
    day = (calendar.months * 30.44 + calendar.days).tolist()
    named = np.flatnonzero(
        _matching(sheet, "transfer", lambda text: has(text, "transfer"), 200) & (flow != 0)
    )
    waiting: dict[float, list[int]] = defaultdict(list)
    for index in sorted(named.tolist(), key=day.__getitem__):
        cents = round(flow[index] * 100)
        near = waiting[-cents] = [
            other for other in waiting[-cents][-20:] if day[index] - day[other] <= TRANSFER_DAYS + 1
        ]
        if (other := next((o for o in near if accounts.cells[o] != accounts.cells[index]), None)) is None:
            waiting[cents].append(index)
        else:
            near.remove(other)
            found[[index, other]] = True
    if found.any():
        sheet.notes.append(f"{found.sum() // 2:,} transfer(s) between the file's own accounts cancel out.")
    if not found[named].all():
        sheet.notes.append("A transfer whose other half is not in the file counts as money in or out.")
    return found


def refuse_repeated_months(sheet: Sheet, calendar: Calendar) -> None:
    """Rows of one month add up if a day or a text tells them apart. Otherwise one may be a mistake."""
    if not calendar.repeats or sheet.having("amount") or len(sheet.labels) > 2000:
        return
    texts = [] if sheet.across else [series.cells for series in sheet.having("text")]
    ledger = (
        calendar.days.all() and (calendar.days > 1).any() and not sheet.across and not sheet.having("spare")
    )
    counted = sheet.having(*COUNTED)
    seen: dict[tuple[object, ...], int] = {}
    for index, place in enumerate(() if ledger else sheet.places):
        filled = [bool(series.blank[index]) for series in counted]
        first = seen.setdefault(
            (calendar.months[index], calendar.days[index], *filled, *(t[index] for t in texts)), place
        )
        if first != place:
            raise Question(
                f"{capital(calendar.name(calendar.months[index]))} is given twice, "
                f"in {sheet.key(first)} and {sheet.key(place)}.",
                *(
                    Reply("ignore", sheet.key(one), f"to leave out {sheet.key(one)}")
                    for one in (first, place)
                ),
            )


def refuse_side_by_side(sheet: Sheet) -> None:
    """Two lists beside each other each have their own dates."""
    counted = [series.place for series in sheet.having(*COUNTED)]
    dates: list[Series] = [s for s in sheet.series if s.role == "date" or s.why == "other dates"]
    for series in dates[1:] if not sheet.across else ():
        between = any(dates[0].place < place < series.place for place in counted)
        if between and max(counted) > series.place and list(series.cells) != list(dates[0].cells):
            raise Question(
                f"{capital(str(series))} starts a second list with its own dates. "
                "Put the two lists under each other.",
                series.reply("ignore", "if the first dates hold for both"),
            )
