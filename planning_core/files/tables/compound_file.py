"""Take a stream out of a compound file, the container of .xls workbooks. Microsoft's [MS-CFB] defines it."""

import struct
from collections.abc import Sequence
from typing import NamedTuple

LAST_SECTOR = 0xFFFFFFFA  # higher numbers mark the end of a chain, or an unused sector
ENTRY = struct.Struct("<64sH50xII4x")  # of the directory: a name, its length, the first sector and the size
MINI_SECTOR_BYTES = 64
MINI_STREAM_LIMIT = 4096  # bytes; shorter streams are stored in mini sectors


class _Sectors(NamedTuple):
    """Data that is cut into sectors of one size, which form chains."""

    data: bytes
    size: int
    successors: Sequence[int] = ()

    def at(self, number: int) -> bytes:
        return self.data[number * self.size : (number + 1) * self.size]

    def chain(self, number: int) -> bytes:
        """Return the bytes of the chain that starts at this sector."""
        parts: dict[int, bytes] = {}
        while number <= LAST_SECTOR:
            if number in parts:
                raise ValueError("a chain of sectors runs in a circle")
            parts[number] = self.at(number)
            number = self.successors[number]
        return b"".join(parts.values())


def read_stream(data: bytes, *names: str) -> bytes | None:
    """Return the first of these streams that the file has, or None. The names are in lower case.

    A damaged file raises `ValueError`, `LookupError` or `struct.error`.
    """
    (shift,) = struct.unpack_from("<H", data, 30)
    directory_start, mini_table_start = struct.unpack_from("<I8xI", data, 48)
    size = {9: 512, 12: 4096}[shift]
    sectors = _Sectors(data[size:], size)  # the header takes the place of one sector
    sectors = sectors._replace(successors=_allocation_table(data, sectors))

    entries = list(ENTRY.iter_unpack(sectors.chain(directory_start)))
    streams: dict[str, tuple[int, int]] = {}
    for name, name_bytes, start, length in entries:
        streams.setdefault(name[: name_bytes - 2].decode("utf-16-le", "replace").lower(), (start, length))
    found = next((streams[name] for name in names if name in streams), None)
    if found is None:
        return None
    start, length = found
    if length < MINI_STREAM_LIMIT:
        root_start = entries[0][2]
        successors = _numbers(sectors.chain(mini_table_start))
        sectors = _Sectors(sectors.chain(root_start), MINI_SECTOR_BYTES, successors)
    return sectors.chain(start)[:length]


def _allocation_table(header: bytes, sectors: _Sectors) -> Sequence[int]:
    """Return each sector's successor. The header lists the table's first sectors, and a chain the rest."""
    needed = len(sectors.data) // sectors.size // (sectors.size // 4) + 1
    listed = list(_numbers(header[76:512]))
    (more,) = struct.unpack_from("<I", header, 68)
    while more <= LAST_SECTOR and len(listed) < needed:
        *numbers, more = _numbers(sectors.at(more))
        listed += numbers
    return _numbers(b"".join(map(sectors.at, listed[:needed])))


def _numbers(data: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
