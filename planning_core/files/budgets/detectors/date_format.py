"""Detect how a table's dates are written, and whether its records are months or transactions."""

from dataclasses import replace

from ....model.errors import InputError
from ..language.cells import is_date
from ..language.date_order import choose_order, read_dates
from ..language.words import has, is_only
from ..mapping.calendar import DateFormat
from ..mapping.fields import COUNTED, Mapping, Role
from ..mapping.flows import blanks_of
from ..mapping.frame import SAMPLE, Frame, Series
from .corrections import Corrections


def detect_transactions(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Records are transactions if they have days, and share months or stand under a statement's headings."""
    frame = mapping.frame
    labels = frame.labels[:SAMPLE]
    distinct = list(dict.fromkeys(labels))
    if not frame.runs_down or not all(map(is_date, distinct)):
        return mapping
    try:
        order, _ = choose_order(distinct, corrections.dates, is_monthly=True)
    except InputError:  # only days can leave the order in doubt
        return replace(mapping, has_transactions=True)
    dates = read_dates(distinct, order) or []
    share_months = len({(date.year, date.month) for date in dates}) < len(labels)
    has_days = all(date.day for date in dates)
    return replace(mapping, has_transactions=has_days and (share_months or _has_statement_headings(frame)))


def _has_statement_headings(frame: Frame) -> bool:
    names = [series.name for series in frame.series]
    return any(is_only(name, "amount") for name in names) and any(has(name, "balance") for name in names)


def detect_date_format(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Decide the order of day, month and year from all the labels."""
    frame = mapping.kept
    # In a list of items, such as a month, a category and an amount a row, months repeat.
    lists_items = any(map(_has_items, mapping.having(Role.OPEN, *COUNTED)))
    texts = [series for series in mapping.having(Role.TEXT) if "" not in series.cells[:SAMPLE]]
    within_one_year = lists_items and any(_recurs_once_a_month(frame, series) for series in texts)
    labels, _ = frame.distinct_labels
    order, note = None, ""
    if all(map(is_date, labels)):
        order, note = choose_order(labels, corrections.dates, is_monthly=not (lists_items and texts))
    return replace(mapping, date_format=DateFormat(order, within_one_year)).with_note(note)


def _has_items(series: Series) -> bool:
    return not series.name or has(series.name, "amount") or bool(blanks_of(series).any())


def _recurs_once_a_month(frame: Frame, series: Series) -> bool:
    """Tell whether its texts repeat, but never under one label. A second January would repeat them there."""
    texts = series.cells[:SAMPLE]
    pairs = set(zip(frame.labels[:SAMPLE], texts, strict=True))
    return len(set(texts)) < len(texts) == len(pairs)
