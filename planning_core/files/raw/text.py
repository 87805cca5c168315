"""The one place where a file's bytes are read and turned into text."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ...model.errors import InputError

MAX_FILE_BYTES = 20 * 2**20
BYTE_ORDER_MARKS = (  # UTF-32 comes first, because its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
INVALID_BYTE = re.compile(r"[\udc80-\udcff]")  # one that is not UTF-8, as "surrogateescape" decodes it
HEAD = 400  # bytes searched for the zeros of UTF-16


class NotText(InputError):
    """A file is empty or cannot be decoded. The message starts with the file's name."""


class File(NamedTuple):
    """A file in memory. Its name has no folder."""

    name: str
    data: bytes


def read_file(path: str | Path, limit: Callable[[File], int] = lambda head: MAX_FILE_BYTES) -> File:
    """Read a file into memory, without ever reading far past its size limit.

    For a file larger than `MAX_FILE_BYTES`, `limit` gets that much of it and returns the bytes allowed.
    """
    name = Path(path).name
    try:
        with Path(path).open("rb") as stream:
            max_bytes = MAX_FILE_BYTES
            data = stream.read(max_bytes + 1)  # one more byte shows whether the file is too large
            if len(data) > max_bytes:
                max_bytes = limit(File(name, data))
                data += stream.read(max_bytes + 1 - len(data))
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    return checked(name, data, max_bytes)


def checked(name: str, data: bytes, max_bytes: int = MAX_FILE_BYTES) -> File:
    """Return the data as a `File`. Raises `InputError` if it is too large."""
    if len(data) > max_bytes:
        raise InputError(f"{name} is larger than the limit of {max_bytes // 2**20} MB.")
    return File(name, data)


def decode(file: File) -> str:
    """Return the file's text, with every line ending in a line feed.

    It is read as UTF-8 or UTF-16, with or without a byte order mark, as UTF-32 with one, or as Windows-1252.
    """
    encoding = _wide_encoding(file.data)
    try:
        text = file.data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise NotText(f"{file.name} is not a text file, or is damaged {encoding.upper()}.") from None
        text = _decode_mixed(file.data)
    text = text.rstrip("\x1a\0")  # the end-of-file character of DOS, and padding
    text = text.replace("\ufeff", "")
    if "\0" in text:
        raise NotText(f"{file.name} is not a text file.")
    if not text or text.isspace():
        raise NotText(f"{file.name} is empty.")
    if "\r" not in text:
        return text
    # "\r\r\n" is a Windows line end that was translated twice.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    """Return the codec if the data is UTF-16 or UTF-32, else None."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, one byte of each ASCII character is zero: the first, if it is big-endian.
    head = data[:HEAD]
    if head.count(0) <= len(head) / 4:
        return None
    return "utf-16-be" if head[0::2].count(0) > head[1::2].count(0) else "utf-16-le"


def is_guessed(file: File) -> bool:
    """Return whether `decode` has to take some of the file's letters as Windows-1252."""
    if b"\0" in file.data[:HEAD]:  # UTF-16 or UTF-32
        return False
    return bool(INVALID_BYTE.search(file.data.decode("utf-8", "surrogateescape")))


def _decode_mixed(data: bytes) -> str:
    """Decode data that is not all UTF-8.

    If most of its accents are valid, only the other bytes are taken as Windows-1252, so that one stray byte
    does not garble the rest.
    """
    text = data.decode("utf-8", "surrogateescape")
    invalid = len(INVALID_BYTE.findall(text))
    valid = len(re.findall(r"[^\x00-\x7f]", text)) - invalid
    if invalid > valid:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    return INVALID_BYTE.sub(_as_windows_1252, text)


def _as_windows_1252(invalid: re.Match[str]) -> str:
    return invalid[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")
