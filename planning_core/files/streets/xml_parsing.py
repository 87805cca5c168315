"""Parse untrusted XML as a stream: in any encoding, and without ever expanding an entity."""

import re
from collections.abc import Callable
from xml.parsers import expat

from ...model.errors import InputError
from ..raw.text import File, decode, is_guessed
from .compression import CUT_SHORT

DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")
DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")
# Expat's errors for input that ends early. Osmium passes them on as text, without their codes.
TRUNCATION_ERRORS = (
    expat.errors.XML_ERROR_NO_ELEMENTS,
    expat.errors.XML_ERROR_UNCLOSED_TOKEN,
    expat.errors.XML_ERROR_PARTIAL_CHAR,
    expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)
GUESSED_ENCODING = "The file is not UTF-8. It was read as Windows-1252, so some street names may look wrong."


class _RootFound(Exception):
    """Stops the parser at the first element, whose name it carries."""


def as_utf8(file: File) -> tuple[bytes, tuple[str, ...]]:
    """Return the file's text in UTF-8, and a note if its encoding had to be guessed.

    Editors save in another encoding and leave the declaration as it was, so the bytes have the last word.
    """
    data = file.data
    declaration = DECLARED_ENCODING.search(data[:200])
    declared = declaration[1].decode().lower() if declaration else "utf-8"
    is_utf8 = _is_utf8(data)
    has_nothing_to_strip = data.startswith(b"<") and data[-9:].rstrip().endswith(b">")
    if is_utf8 and declared == "utf-8" and has_nothing_to_strip:
        return data, ()  # the usual case, which spares a large file being copied

    text = None
    if not is_utf8 and not declared.startswith("utf"):
        text = _try_decoding(data, declared)
    notes: tuple[str, ...] = ()
    if text is None:
        if is_guessed(file):
            notes = (GUESSED_ENCODING,)
        text = decode(file)
    return _without_declaration(text).encode(), notes


def root_element(data: bytes) -> str:
    """Return "osm" or "graphml". Raise InputError for any other root, or if entities are declared."""

    def stop(name: str, attributes: dict[str, str]) -> None:
        raise _RootFound(name.rpartition(":")[2])

    if not data.lstrip().startswith(b"<"):
        beginning = " ".join(data[:80].decode("utf-8", "replace").split())
        raise InputError(f"The file is not OpenStreetMap data or GraphML. It begins: {beginning!r}.")
    try:
        parse_xml(data, stop)
    except _RootFound as found:
        root = found.args[0]
    if root in ("osm", "graphml"):
        return root
    message = f"The file is <{root[:40]}>, not OpenStreetMap data or GraphML."
    if root.lower() == "html":
        message += " It may be a server's error page: export a smaller area."
    raise InputError(message)


def parse_xml(
    data: bytes,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Call the handlers for each opening tag, closing tag and run of text in a UTF-8 document."""
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = _refuse_entity  # nested entities can expand a small file to fill the memory
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise damage_error(str(error)) from None


def damage_error(complaint: str) -> InputError:
    """Return the error to show for a complaint from expat or osmium."""
    if any(error in complaint for error in TRUNCATION_ERRORS):
        return InputError(CUT_SHORT)
    return InputError(f"The file is damaged: {complaint[:200].rstrip('.')}.")


def _refuse_entity(*declaration: object) -> None:
    raise InputError(
        "The file declares XML entities, which are never expanded. Export it again without them."
    )


def _is_utf8(data: bytes) -> bool:
    if b"\0" in data[:400]:  # markup in UTF-16 would pass for ASCII
        return False
    return data.isascii() or _try_decoding(data, "utf-8") is not None


def _try_decoding(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        return None


def _without_declaration(text: str) -> str:
    """Remove the declaration, which may name another encoding, but keep the line numbers for errors."""
    match = DECLARATION.match(text)
    if not match:
        return text
    return "\n" * match[0].count("\n") + text[match.end() :]
