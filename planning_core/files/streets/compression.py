"""Decompress street files, without ever unpacking more than the size limit."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable
from typing import Any

from ...model.errors import InputError

MAX_STREET_BYTES = 200 * 2**20  # both as it comes and unpacked
CUT_SHORT = "The file is cut short: it ends in the middle of its data. Download or export it again."
OPENERS: dict[bytes, Callable[..., Any]] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
DAMAGE_ERRORS = (OSError, zlib.error, lzma.LZMAError)

# A PBF file is a series of blocks, each with four bytes of size, a BlobHeader and a Blob.
# The last two are protocol buffers, and these are the numbers of their fields.
BLOB_HEADER_DATASIZE = 3
BLOB_RAW_SIZE = 2
MAX_FIELDS = 8  # more than either message has
MAX_VARINT_BYTES = 10


def peek(head: bytes) -> bytes:
    """Return the first bytes inside a compressed file, given its start, or nothing if that is too little."""
    try:
        return _read_decompressed(head, 1024)
    except (EOFError, *DAMAGE_ERRORS):
        return b""


def decompress(data: bytes) -> bytes:
    """Undo gzip, bzip2 or xz, and raise InputError if the result is too large.

    A PBF file is only measured, since osmium unpacks it block by block.
    """
    if data.startswith(tuple(OPENERS)):
        try:
            data = _read_decompressed(data, MAX_STREET_BYTES + 1)
        except EOFError:
            raise InputError(CUT_SHORT) from None
        except DAMAGE_ERRORS as error:
            raise InputError(f"The file is damaged and cannot be unpacked: {error}.") from None
    size = _pbf_unpacked_size(data) if is_pbf(data) else len(data)
    if size > MAX_STREET_BYTES:
        raise InputError(
            f"Unpacked, the file is larger than the limit of {MAX_STREET_BYTES // 2**20} MB. "
            "Export a smaller area, or keep only its roads: "
            "osmium tags-filter FILE w/highway r/type=restriction -o roads.osm.pbf"
        )
    return data


def is_pbf(data: bytes) -> bool:
    """Return whether the data begins as OpenStreetMap's PBF does: with a small header named OSMHeader."""
    return data.startswith(b"\0\0") and b"OSMHeader" in data[4:64]


def _read_decompressed(data: bytes, most_bytes: int) -> bytes:
    opener = next(opener for signature, opener in OPENERS.items() if data.startswith(signature))
    with opener(io.BytesIO(data)) as stream:
        return stream.read(most_bytes)


def _pbf_unpacked_size(data: bytes) -> int:
    """Add up the sizes that the blocks declare. Osmium refuses a block that unpacks to more."""
    view = memoryview(data)
    offset = total = 0
    try:
        while offset < len(data):
            header_start = offset + 4
            blob_start = header_start + int.from_bytes(view[offset:header_start], "big")
            blob_size = _integer_fields(view[header_start:blob_start])[BLOB_HEADER_DATASIZE]
            offset = blob_start + blob_size
            if offset > len(data):
                raise InputError(CUT_SHORT)
            raw_size = _integer_fields(view[blob_start:offset]).get(BLOB_RAW_SIZE, 0)
            total += max(raw_size, blob_size)
    except (IndexError, KeyError):
        raise InputError(CUT_SHORT) from None
    return total


def _integer_fields(message: memoryview) -> dict[int, int]:
    """Return the integers among the first fields of a protocol buffer, by field number."""
    fields = {}
    offset = 0
    for _ in range(MAX_FIELDS):
        if offset >= len(message):
            break
        key, offset = _read_varint(message, offset)
        value, offset = _read_varint(message, offset)
        number, wire_type = divmod(key, 8)
        if wire_type == 0:
            fields[number] = value
        else:  # the other fields of these messages are strings or bytes, and `value` is their length
            offset += value
    return fields


def _read_varint(message: memoryview, offset: int) -> tuple[int, int]:
    """Return a base-128 integer and the offset after it. Raise IndexError if it does not end."""
    value = 0
    for index in range(MAX_VARINT_BYTES):
        byte = message[offset + index]
        value |= (byte & 0x7F) << (7 * index)
        if byte < 0x80:
            return value, offset + index + 1
    raise IndexError
