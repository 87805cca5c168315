"""Sizes, weights and durations as OpenStreetMap writes them."""

import re

from .geometry import METRES_PER_FOOT

NUMBER = r"([0-9]{1,6}(?:[.,][0-9]{1,6})?)"
FEET_AND_INCHES = re.compile(rf"{NUMBER} ?(?:'|ft|feet)(?: ?{NUMBER} ?(?:\"|''|in)?)?")
WITH_UNIT = re.compile(rf"{NUMBER} ?([a-z]*)")
THOUSANDS = re.compile(r"[., ](?=[0-9]{3} ?(?:kg|lbs)$)")  # the separator in "3,500 kg"
IN_METRES_OR_TONNES = {"": 1, "m": 1, "cm": 0.01, "t": 1, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
CLOCK = re.compile(r"(?:([0-9]{1,3}):)?([0-9]{1,4})(?::([0-9]{1,2}))?")  # minutes, H:MM or H:MM:SS
ISO_DURATION = re.compile(r"P(?:([0-9]{1,2})D)?T?(?:([0-9]{1,3})H)?(?:([0-9]{1,4})M)?(?:([0-9]{1,6})S)?")


def size(text: str) -> float | None:
    """Return a width, height or length in metres, or a weight in tonnes. Words such as "default" give None.

    >>> [size(text) for text in ("2.2", "1,5 m", "6'", "1500 kg", "none")]
    [2.2, 1.5, 1.8288, 1.5, None]
    """
    text = THOUSANDS.sub("", text.strip().lower())
    if match := FEET_AND_INCHES.fullmatch(text):
        return round((_number(match[1]) + _number(match[2]) / 12) * METRES_PER_FOOT, 4)
    match = WITH_UNIT.fullmatch(text)
    if not match or match[2] not in IN_METRES_OR_TONNES:
        return None
    return _number(match[1]) * IN_METRES_OR_TONNES[match[2]]


def duration(text: str) -> int:
    """Return a `duration` in seconds, or 0 if it is not one.

    >>> [duration(text) for text in ("20", "00:06", "1:02:03", "PT1H30M", "soon")]
    [1200, 360, 3723, 5400, 0]
    """
    if match := CLOCK.fullmatch(text.strip()):
        units: tuple[int, ...] = 3600, 60, 1
    elif match := ISO_DURATION.fullmatch(text.strip()):
        units = 86400, 3600, 60, 1
    else:
        return 0
    return sum(int(part or 0) * unit for part, unit in zip(match.groups(), units, strict=True))


def _number(text: str | None) -> float:
    return float(text.replace(",", ".")) if text else 0
