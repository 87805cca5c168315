"""Compressed street files, opened no further than the size limit."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Iterator

from ...model.errors import InputError

MAX_STREET_BYTES = 200 * 2**20  # as it comes, and unpacked
CUT_SHORT = "The file is cut short: it ends in the middle of its data. Download or export it again."
OPENERS = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
DAMAGE = (OSError, zlib.error, lzma.LZMAError)


def peek(head: bytes) -> bytes:
    """The first bytes inside, as far as the start of a file shows them."""
    opener = next(opener for mark, opener in OPENERS.items() if head.startswith(mark))
    try:
        with opener(io.BytesIO(head)) as stream:  # type: ignore[operator]
            return stream.read(1024)
    except (EOFError, *DAMAGE):
        return b""


def unpack(data: bytes) -> bytes:
    """A PBF file stays as it is, since it is packed block by block."""
    opener = next((opener for mark, opener in OPENERS.items() if data.startswith(mark)), None)
    if opener:
        try:
            with opener(io.BytesIO(data)) as stream:  # type: ignore[operator]
                data = stream.read(MAX_STREET_BYTES + 1)
        except EOFError:
            raise InputError(CUT_SHORT) from None
        except DAMAGE as error:
            raise InputError(f"The file is damaged and cannot be unpacked: {error}.") from None
    if (_pbf_size(data) if is_pbf(data) else len(data)) > MAX_STREET_BYTES:
        raise InputError(
            f"Unpacked, the file is larger than the limit of {MAX_STREET_BYTES // 2**20} MB. "
            "Export a smaller area, or keep only its roads: "
            "osmium tags-filter FILE w/highway r/type=restriction -o roads.osm.pbf"
        )
    return data


def is_pbf(data: bytes) -> bool:
    return b"OSMHeader" in data[4:64] and data[:2] == b"\0\0"


def _pbf_size(data: bytes) -> int:
    """Add up what the blocks say that they unpack to, which osmium holds them to."""
    view, at, total = memoryview(data), 0, 0
    try:
        while at < len(data):
            body = at + 4 + int.from_bytes(view[at : at + 4], "big")
            size = dict(_numbers(view[at + 4 : body]))[3]
            at = body + size
            if at > len(data):
                raise InputError(CUT_SHORT)
            total += max(dict(_numbers(view[body:at])).get(2, size), size)
    except (IndexError, KeyError):
        raise InputError(CUT_SHORT) from None
    return total


def _numbers(message: memoryview) -> Iterator[tuple[int, int]]:
    """The first numeric fields of a protocol buffer, by their tags."""
    at = 0
    for _ in range(8):
        if at >= len(message):
            return
        key, at = _varint(message, at)
        value, at = _varint(message, at)
        if key & 7 == 0:
            yield key >> 3, value
        else:
            at += value


def _varint(message: memoryview, at: int) -> tuple[int, int]:
    value = 0
    for place in range(10):
        value |= (message[at + place] & 127) << 7 * place
        if message[at + place] < 128:
            return value, at + place + 1
    raise IndexError
