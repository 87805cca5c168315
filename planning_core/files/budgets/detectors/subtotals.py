"""Detect the dated records that add up others. A shop may be called Total, so arithmetic decides."""

from itertools import permutations

import numpy as np

from ....model.task import Flags
from ...tables.questions import Question, Reply
from ..language.phrases import capital
from ..language.words import has, is_general, is_only
from ..mapping.arithmetic import SAME_TOTAL
from ..mapping.calendar import Calendar, calendar_of
from ..mapping.fields import COUNTED, LeftOut, Mapping, Role
from ..mapping.flows import Flows, flows_of, values_of
from ..mapping.text_search import records_saying
from .corrections import Corrections

TOTAL_HINTS = ("tot", "sum", "gesamt", "somme", "turnover", "ums", "omzet", "obr", "apy", "ive", "apg")
NET_HINTS = ("net", "spare", "left", "surplus", "rest")
LONGEST_TEXT = 40  # characters
MAX_FOOTER = 4  # rows: money in, money out, and an opening and a closing balance


def detect_subtotals(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Leave out the records that are called totals and are the sums of others."""
    is_named = _called_totals(mapping)
    if not is_named.any():
        return mapping
    frame = mapping.kept
    calendar = calendar_of(frame, mapping.date_format)
    if not calendar.repeats_months:
        return mapping
    flows = flows_of(mapping, calendar)
    sums = _Sums(calendar, flows, is_named)
    places = []
    marks = [-1, *np.flatnonzero(is_named).tolist(), len(is_named)]
    for before, index, after in zip(marks, marks[1:], marks[2:], strict=False):
        if sums.explain(before, index, after):
            places.append(frame.places[index])
        elif _must_be_total(mapping, calendar, flows, index):
            key = frame.record_key(frame.places[index])
            problem = f"{capital(key)} is called a total, but is not the sum of other rows."
            raise Question(problem, Reply("ignore", key, "to leave it out"))
    return mapping.leaving_out(places, LeftOut.SUBTOTAL)


def _called_totals(mapping: Mapping) -> Flags:
    texts, count = mapping.having(Role.TEXT), len(mapping.kept.labels)
    found = records_saying(
        texts, count, TOTAL_HINTS, lambda text: has(text, "total", "turnover"), LONGEST_TEXT
    )
    if not mapping.has_transactions:
        found |= records_saying(
            texts, count, NET_HINTS, lambda text: is_only(text, "net", "spare"), LONGEST_TEXT
        )
    return found


def _must_be_total(mapping: Mapping, calendar: Calendar, flows: Flows, index: int) -> bool:
    """Tell whether a record that is called a total could not be a payment to a shop of that name."""
    texts = [str(series.cells[index]) for series in mapping.having(Role.TEXT)]
    is_plain_total = any(is_general(text) and has(text, "total") for text in texts)
    has_both_sides = bool(flows.money_in[index] and flows.money_out[index])
    return is_plain_total or has_both_sides or not calendar.has_days


class _Sums:
    """The money in and out of the runs of records that a total could stand for."""

    def __init__(self, calendar: Calendar, flows: Flows, is_named: Flags) -> None:
        self._flows = flows
        self._month = calendar.months - calendar.months.min()
        self._shortest_run = 2 if calendar.has_days else 0  # two payments in a row are often equal
        plain = np.where(is_named, 0, np.array(flows))  # a row for money in, and one for money out
        self._by_month = np.array([np.bincount(self._month, side) for side in plain])
        self._so_far = np.pad(np.cumsum(plain, axis=1), ((0, 0), (1, 0)))

    def explain(self, before: int, index: int, after: int) -> bool:
        """Tell whether a record sums up its month, the table, or the run to the total before or after."""
        count = len(self._month)
        runs = [(0, count), (before + 1, index), (index + 1, after)]
        sums = [
            self._so_far[:, stop] - self._so_far[:, start]
            for start, stop in runs
            if stop - start >= self._shortest_run
        ]
        sums.append(self._by_month[:, self._month[index]])
        if index == count - 1:  # a last line includes any shop that is called Total
            sums.append(np.array(self._flows)[:, :-1].sum(axis=1))
        size = abs(self._flows.money_in[index] - self._flows.money_out[index])
        figures = [
            figure for money_in, money_out in sums for figure in (money_in, money_out, money_in - money_out)
        ]
        return any(abs(size - abs(figure)) < SAME_TOTAL for figure in figures)


def detect_unnamed_turnover(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Leave out a statement's last rows if they are its money in and out, and balances, in unknown words."""
    frame, texts = mapping.kept, mapping.having(Role.TEXT)
    count = len(frame.labels)
    sizes = [
        size for size in range(2, MAX_FOOTER + 1) if size + 3 <= count and len(set(frame.labels[-size:])) == 1
    ]
    if not (mapping.has_transactions and texts and sizes and _ends_in_largest_amount(mapping)):
        return mapping
    net = flows_of(mapping, calendar_of(frame, mapping.date_format)).net
    for size in sizes:
        for start in 0, 1:  # the first row may be the opening balance
            if _is_footer(net, start, size) and not _reuses_texts(mapping, size):
                mapping = mapping.leaving_out(frame.places[:start], LeftOut.BALANCE)
                return mapping.leaving_out(frame.places[-size:], LeftOut.SUBTOTAL)
    return mapping


def _ends_in_largest_amount(mapping: Mapping) -> bool:
    """A turnover is at least as large as any payment. This rules out most statements before adding up."""
    columns = [np.abs(values_of(mapping, series))[1:] for series in mapping.having(*COUNTED)]
    return any(column[-MAX_FOOTER:].max() == column.max() for column in columns)


def _is_footer(net: np.ndarray, start: int, size: int) -> bool:
    body = net[start:-size]
    money_in, money_out = body[body > 0].sum(), -body[body < 0].sum()
    if not money_in or np.count_nonzero(body < 0) < 2:
        return False
    closing = body.sum() + net[:start].sum()
    wanted = [money_in, money_out, abs(closing), abs(body.sum())][:size]
    if start and size < 3:  # only a closing balance shows that the first row is an opening one
        return False
    footer = np.abs(net[-size:])
    return any(np.abs(footer - order).max() < SAME_TOTAL for order in permutations(wanted))


def _reuses_texts(mapping: Mapping, size: int) -> bool:
    """Tell whether a last row reads like an earlier one, as the next month's pay and bills do."""
    records = list(zip(*(series.cells for series in mapping.having(Role.TEXT)), strict=True))
    return not set(records[-size:]).isdisjoint(records[:-size])


def detect_unlabelled_total(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Where no row has a month's name, leave out the last if it is the sum of the others."""
    frame = mapping.kept
    if len(frame.labels) <= 3 or any(frame.labels):
        return mapping
    net = flows_of(mapping, calendar_of(frame, mapping.date_format)).net
    columns = [values_of(mapping, series) for series in mapping.having(*COUNTED)]
    adds_up = all(abs(values[:-1].sum() - values[-1]) < SAME_TOTAL for values in columns)
    if adds_up and net[-1] and np.ptp(net[:-1]):
        return mapping.leaving_out(frame.places[-1:], LeftOut.SUBTOTAL)
    return mapping
