"""The money that each record brings in and takes out, according to a mapping."""

from typing import NamedTuple

import numpy as np

from ....model.task import Flags
from ...tables.amounts import Floats
from ..language.words import IN, OUT
from .calendar import Calendar
from .fields import Mapping, Role, SignRule
from .frame import Series


class Flows(NamedTuple):
    """By record. A refund is negative money out."""

    money_in: Floats
    money_out: Floats

    @property
    def net(self) -> Floats:
        """What each record leaves over."""
        return self.money_in - self.money_out


def values_of(mapping: Mapping, series: Series) -> Floats:
    """Return a series' amounts, with 0 for an empty cell."""
    return np.nan_to_num(series.amounts.values(mapping.decimal_marks[series])) * series.per_month


def blanks_of(series: Series) -> Flags:
    """Return which of a series' cells hold no amount."""
    return np.isnan(series.amounts.with_point)


def flows_of(mapping: Mapping, calendar: Calendar) -> Flows:
    """Add up the counted series of each record."""
    income, expenses, spare = (_total(mapping, role) for role in (Role.INCOME, Role.EXPENSES, Role.SPARE))
    amounts = mapping.having(Role.AMOUNT)
    if amounts:
        return _split(signed_amounts(mapping, amounts[0], calendar) + expenses)  # less any fees
    if mapping.having(Role.SPARE):
        return _split(spare)
    return Flows(income, 0 - expenses)  # unlike negating, this leaves no -0.0


def signed_amounts(mapping: Mapping, amount: Series, calendar: Calendar) -> Floats:
    """Return a statement's amounts, positive for money in and negative for money out."""
    signs, frame = mapping.signs, mapping.kept
    values = values_of(mapping, amount)
    if signs.rule is SignRule.AS_WRITTEN:
        signed = values.copy()
    elif signs.rule is SignRule.REVERSED:
        signed = -values
    else:
        (source,) = (series for series in frame.series if series == signs.series)
        if signs.rule is SignRule.BY_TEXT:
            sides = sides_by_text(source, signs.side_of_text)
        else:
            sides = _sides_by_balance(values_of(mapping, source), signs.first_side, calendar)
        signed = sides * (np.abs(values) if signs.ignores_minus else values)
    if signs.side_of_record:
        named_sides = np.array([signs.side_of_record.get(place, 0) for place in frame.places])
        for side in IN, OUT:
            named = named_sides == side
            # Whichever sign most of them have, one with the other sign is a refund.
            signed[named] = side * values[named] * (-1 if values[named].sum() < 0 else 1)
    return signed


def sides_by_text(series: Series, side_of_text: dict[str, int]) -> np.ndarray:
    """Look up the side of each cell. One that is not listed, such as an empty one, has side 0."""
    side_of = {cell: side_of_text.get(str(cell), 0) for cell in set(series.cells)}
    return np.fromiter(map(side_of.__getitem__, series.cells), np.int64, len(series.cells))


def _sides_by_balance(balance: Floats, first_side: int, calendar: Calendar) -> np.ndarray:
    order = calendar.oldest_first
    sides = np.empty(len(balance))
    sides[order] = np.append(first_side, np.sign(np.diff(balance[order])))
    return sides


def signed_values(mapping: Mapping, series: Series) -> Floats:
    """Return a counted series' amounts, positive for money in and negative for money out."""
    role, *_, is_negated = mapping.roles[series]
    values = values_of(mapping, series)
    return -values if is_negated != (role is Role.EXPENSES) else values


def _total(mapping: Mapping, role: Role) -> Floats:
    total = np.zeros(len(mapping.kept.labels))
    for series in mapping.having(role):
        total += signed_values(mapping, series)
    return total


def _split(net: Floats) -> Flows:
    return Flows(np.maximum(net, 0), np.maximum(-net, 0))
