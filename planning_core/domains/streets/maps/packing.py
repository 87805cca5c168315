"""The format that packs columns of whole numbers, and some JSON metadata, into one short string.

The string is `1.` and then base64 of a zlib stream. The stream holds a line of JSON,
`[column sizes, metadata]`, and then each column, encoded in three steps that help zlib:

1. Each number is replaced by its difference from the one before, which is usually small.
2. Differences are zigzag-coded (0, -1, 1, -2... become 0, 1, 2, 3...), so that their high bytes are zero.
3. The 64-bit numbers are written byte plane by byte plane, so that those zeros are next to each other.

Users' links and files hold such strings, so a change to the format needs a new `VERSION`.
"""

import base64
import json
import zlib
from typing import Any

import numpy as np

from ....model.task import Ints

VERSION = "1"
MAX_UNPACKED = 200 * 2**20  # bytes; a short link could otherwise inflate to fill the memory


def pack_columns(columns: dict[str, Ints], metadata: dict[str, Any]) -> str:
    """Return the columns and the metadata as one string without spaces."""
    sizes = {name: len(column) for name, column in columns.items()}
    header = json.dumps([sizes, metadata], separators=(",", ":"), ensure_ascii=False)
    data = b"".join([header.encode(), b"\n", *map(_encode_column, columns.values())])
    return f"{VERSION}.{base64.b64encode(zlib.compress(data)).decode()}"


def unpack_columns(packed: str) -> tuple[dict[str, Ints], dict[str, Any]]:
    """Return the columns and the metadata. Raise ValueError, TypeError or `zlib.error` if it is damaged."""
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.b64decode(packed.partition(".")[2]), MAX_UNPACKED)
    if not inflater.eof:
        raise ValueError("cut short, or too large")
    offset = data.index(b"\n") + 1
    sizes, metadata = json.loads(data[:offset])
    columns = {}
    for name, size in dict(sizes).items():
        columns[name] = _decode_column(data, offset, size)
        offset += 8 * size
    return columns, dict(metadata)


def _encode_column(column: Ints) -> bytes:
    differences = np.diff(column, prepend=0).astype(np.int64)
    zigzag = (differences << 1) ^ (differences >> 63)
    planes = zigzag.astype("<i8").view(np.uint8).reshape(-1, 8).T
    return planes.tobytes()


def _decode_column(data: bytes, offset: int, size: int) -> Ints:
    planes = np.frombuffer(data, np.uint8, 8 * size, offset).reshape(8, size)
    zigzag = np.ascontiguousarray(planes.T).view("<u8").ravel()
    differences = (zigzag >> 1).astype(np.int64) ^ -(zigzag & 1).astype(np.int64)
    return np.cumsum(differences)
