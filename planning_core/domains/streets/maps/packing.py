"""Columns of whole numbers, and some JSON beside them, as one short word.

The word is `1.` and then base64 of a zlib stream. That holds a line of JSON, and each column's
differences as 64-bit numbers, zigzagged and sorted by byte so that the zeros stand together.
"""

import base64
import json
import zlib
from typing import Any

import numpy as np

from ....model.task import Ints

VERSION = "1"
MAX_UNPACKED = 200 * 2**20


def packed(columns: dict[str, Ints], rest: dict[str, Any]) -> str:
    sizes = {name: len(column) for name, column in columns.items()}
    parts = [json.dumps([sizes, rest], separators=(",", ":"), ensure_ascii=False).encode(), b"\n"]
    for column in columns.values():
        steps = np.diff(column, prepend=0).astype(np.int64)
        parts.append((steps << 1 ^ steps >> 63).astype("<i8").view(np.uint8).reshape(-1, 8).T.tobytes())
    return f"{VERSION}.{base64.b64encode(zlib.compress(b''.join(parts))).decode()}"


def unpacked(word: str) -> tuple[dict[str, Ints], dict[str, Any]]:
    """Raises ValueError, TypeError or `zlib.error` for a word that is damaged."""
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.b64decode(word.partition(".")[2]), MAX_UNPACKED)
    if not inflater.eof:
        raise ValueError("cut short, or too large")
    offset = data.index(b"\n") + 1
    sizes, rest = json.loads(data[:offset])
    columns = {}
    for name, size in dict(sizes).items():
        planes = np.frombuffer(data, np.uint8, 8 * size, offset).reshape(8, size)
        zigzag = np.ascontiguousarray(planes.T).view("<u8").ravel()
        columns[name] = np.cumsum((zigzag >> 1).astype(np.int64) ^ -(zigzag & 1).astype(np.int64))
        offset += 8 * size
    return columns, dict(rest)
