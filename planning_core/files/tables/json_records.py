"""Read a JSON list of objects, as a data frame saves its rows, into a table."""

import json
import re
from decimal import Decimal

from ...model.errors import InputError
from .table import Cell, Row, Table, check_size

MAX_EXPONENT = 30  # a number this far from 1, in powers of ten, stays text


def is_records(text: str) -> bool:
    """Return whether the text starts like a JSON list of objects."""
    return bool(re.match(r"\s*\[\s*\{", text[:200]))


def read_records(text: str) -> Table:
    """Return a table with the keys as its header, and a row for each object."""
    check_size(text.count("{"), 0, text.count(":"))  # an estimate, before anything is parsed
    try:
        records = json.loads(text, parse_float=Decimal, parse_int=Decimal, parse_constant=str)
        # Asking for `keys` fails on a record that is no object, where iterating over it might not.
        names = list(dict.fromkeys(name for record in records for name in record.keys()))  # noqa: SIM118
    except (ValueError, RecursionError, AttributeError, ArithmeticError):
        raise InputError("This is not valid JSON, or not a list of objects.") from None
    check_size(len(records), len(names), len(records) * len(names))

    rows = [Row(1, list(names))]
    for number, record in enumerate(records, 2):
        rows.append(Row(number, [_cell(record.get(name)) for name in names]))
    return Table(rows, None)


def _cell(value: object) -> Cell:
    if isinstance(value, Decimal) and abs(value.adjusted()) < MAX_EXPONENT:
        return value
    return "" if value is None else str(value).strip()
