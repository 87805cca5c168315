"""Checks on the values that scenarios are made of."""

import math
import reprlib
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np

from .errors import InputError

MAX_TEXT = 300


def shown(value: object) -> str:
    """A value as it can appear in a message: briefly, and in JSON's words."""
    return "null" if value is None else str(value).lower() if isinstance(value, bool) else reprlib.repr(value)


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def whole(what: str, value: Any, least: int = 0, most: int = 10**12) -> int:
    if not is_number(value) or not -math.inf < value < math.inf or value != int(value):
        raise InputError(f"{what} must be a whole number, not {shown(value)}.")
    if value < 0 <= least:
        raise InputError(f"{what} cannot be negative, and is {shown(value)}.")
    if not least <= value <= most:
        raise InputError(f"{what} must be from {least:,} to {most:,}, not {shown(value)}.")
    return int(value)


def listed(what: str, value: Any) -> Sequence[Any]:
    if isinstance(value, np.ndarray) and value.ndim:
        return value.tolist()
    if not isinstance(value, list | tuple | range):
        raise InputError(f"{what} must be a list, not {shown(value)}.")
    return value


def text(what: str, value: Any, longest: int = MAX_TEXT) -> str:
    if not isinstance(value, str):
        raise InputError(f"{what} must be text, not {shown(value)}.")
    if len(value) > longest:
        raise InputError(f"{what} can have at most {longest} characters, and has {len(value):,}.")
    return value.encode("utf-8", "replace").decode()  # JSON can spell half a character


def set_fields(scenario: object, **checked: object) -> None:
    """Store checked values on a frozen dataclass, from its `__post_init__`."""
    for name, value in checked.items():
        object.__setattr__(scenario, name, value)
