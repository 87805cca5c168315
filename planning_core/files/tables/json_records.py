"""A JSON list of objects, as a data frame saves its rows."""

import json
import re
from decimal import Decimal

from ...model.errors import InputError
from .table import Cell, Row, Table, check_size


def is_records(text: str) -> bool:
    return bool(re.match(r"\s*\[\s*\{", text[:200]))


def read_records(text: str) -> Table:
    check_size(text.count("{"), 0, text.count(":"))
    try:
        records = json.loads(text, parse_float=Decimal, parse_int=Decimal, parse_constant=str)
        names = list(dict.fromkeys(name for record in records for name in record.keys()))  # noqa: SIM118
    except (ValueError, RecursionError, AttributeError, ArithmeticError):
        raise InputError("This is not valid JSON, or not a list of objects.") from None
    check_size(len(records), len(names), len(records) * len(names))

    def cell(value: object) -> Cell:
        if isinstance(value, Decimal) and abs(value.adjusted()) < 30:
            return value
        return "" if value is None else str(value).strip()

    rows = [Row(n, [cell(record.get(name)) for name in names]) for n, record in enumerate(records, 2)]
    return Table([Row(1, list(names)), *rows], None)
