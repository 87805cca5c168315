"""XML as it comes: in any encoding, and never with entities to expand."""

import re
from collections.abc import Callable
from xml.parsers import expat

from ...model.errors import InputError
from ..raw.text import File, decode, is_guessed
from .compression import CUT_SHORT

DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")
ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")
ENDS_EARLY = ("no element found", "unclosed token", "partial character", "unclosed CDATA section")
GUESSED = "The file is not UTF-8. It was read as Windows-1252, so some street names may look wrong."


class _Found(Exception):
    pass


def as_utf8(file: File) -> tuple[bytes, tuple[str, ...]]:
    """Editors save in another encoding and leave the declaration as it was, so the bytes decide."""
    data, declared = file.data, ENCODING.search(file.data[:200])
    encoding = declared[1].decode().lower() if declared else "utf-8"
    is_utf8 = b"\0" not in data[:400] and (data.isascii() or _decoded(data, "utf-8") is not None)
    if is_utf8 and encoding == "utf-8" and data[:1] == b"<" and data[-9:].rstrip().endswith(b">"):
        return data, ()
    text = None if is_utf8 or encoding.startswith("utf") else _decoded(data, encoding)
    notes = (GUESSED,) if text is None and is_guessed(file) else ()
    text = decode(file) if text is None else text
    if match := DECLARATION.match(text):
        text = "\n" * match[0].count("\n") + text[match.end() :]
    return text.encode(), notes


def root_of(data: bytes) -> str:
    """`osm` or `graphml`."""

    def stop(name: str, attributes: dict[str, str]) -> None:
        raise _Found(name.rpartition(":")[2])

    if data.lstrip()[:1] != b"<":
        said = " ".join(data[:80].decode("utf-8", "replace").split())
        raise InputError(f"The file is not OpenStreetMap data or GraphML. It begins: {said!r}.")
    try:
        parse(data, stop)
    except _Found as found:
        root = found.args[0]
    if root not in ("osm", "graphml"):
        hint = " It may be a server's error page: export a smaller area." * (root.lower() == "html")
        raise InputError(f"The file is <{root[:40]}>, not OpenStreetMap data or GraphML.{hint}")
    return root


def parse(
    data: bytes,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = _refuse_entity
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise damaged(str(error)) from None


def damaged(complaint: str) -> InputError:
    if any(sign in complaint for sign in ENDS_EARLY):
        return InputError(CUT_SHORT)
    return InputError(f"The file is damaged: {complaint[:200].rstrip('.')}.")


def _refuse_entity(*declaration: object) -> None:
    raise InputError(
        "The file declares XML entities, which are never expanded. Export it again without them."
    )


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        return None
