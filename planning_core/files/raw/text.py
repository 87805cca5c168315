"""The one place where a file's bytes are read and turned into text."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ...model.errors import InputError

MAX_FILE_BYTES = 20 * 2**20
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
STRAY = re.compile(r"[\udc80-\udcff]")  # a byte that is no part of UTF-8


class File(NamedTuple):
    name: str
    data: bytes


def read_file(path: str | Path, limit: Callable[[File], int] = lambda head: MAX_FILE_BYTES) -> File:
    """`limit` may allow more than the usual size, once it has seen that much of the file."""
    name = Path(path).name
    try:
        with Path(path).open("rb") as stream:
            data, most = stream.read(MAX_FILE_BYTES + 1), MAX_FILE_BYTES
            if len(data) > most:
                most = limit(File(name, data))
                data += stream.read(most + 1 - len(data))
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    return checked(name, data, most)


def checked(name: str, data: bytes, most: int = MAX_FILE_BYTES) -> File:
    if len(data) > most:
        raise InputError(f"{name} is larger than the limit of {most // 2**20} MB.")
    return File(name, data)


def decode(file: File) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark; else Windows-1252. Lines end in a line feed."""
    data = file.data
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-be" if data[0:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{file.name} is not a text file, or is damaged {encoding.upper()}.") from None
        text = _mixed(data)
    text = text.rstrip("\x1a\0").replace("\ufeff", "")
    if "\0" in text:
        raise InputError(f"{file.name} is not a text file.")
    if not text or text.isspace():
        raise InputError(f"{file.name} is empty.")
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def is_guessed(file: File) -> bool:
    """Whether some of the file's letters had to be taken as Windows-1252."""
    return b"\0" not in file.data[:400] and bool(STRAY.search(file.data.decode("utf-8", "surrogateescape")))


def _mixed(data: bytes) -> str:
    """What is valid UTF-8 stays so: one stray byte must not garble every other accent."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(STRAY.findall(text))
    if strays > len(re.findall("[^\\x00-\\x7f]", text)) - strays:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    return STRAY.sub(
        lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    )
