"""Write minimal .xls and .ods workbooks, including ones that no spreadsheet would save."""

import io
import struct
import zipfile
from collections.abc import Sequence

SECTOR = 512
END_OF_CHAIN, UNUSED = 0xFFFFFFFE, 0xFFFFFFFF
ODS_NAMESPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"'
    for prefix in ("office", "table", "text", "style", "calcext")
)


def ods(tables: str, settings: str = "", manifest: str = "") -> bytes:
    """Return an .ods file with these `table:table` elements. A table whose style is "hidden" is hidden."""
    content = (
        f"<office:document-content {ODS_NAMESPACES}><office:automatic-styles>"
        '<style:style style:name="hidden" style:family="table">'
        '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest>{manifest}</manifest>")
        archive.writestr("settings.xml", f"<settings>{settings}</settings>")
        archive.writestr("content.xml", content)
    return packed.getvalue()


def record(kind: int, content: bytes = b"") -> bytes:
    """Return one record of an .xls workbook."""
    return struct.pack("<HH", kind, len(content)) + content


def xls_cell(row: int, column: int, value: str | float, style: int = 0) -> bytes:
    """Return the record for a text or a number. Rows and columns count from 0."""
    place = struct.pack("<3H", row, column, style)
    if isinstance(value, str):
        return record(0x204, place + _unicode(value, "H"))
    return record(0x203, place + struct.pack("<d", value))


def xls(
    sheets: dict[str, bytes], formats: Sequence[str] = (), hidden: Sequence[str] = (), more: bytes = b""
) -> bytes:
    """Return an .xls file, given each sheet's records and `more` for the workbook as a whole.

    Style 0 has no number format, and styles 1, 2… have the `formats`.
    """
    head = _begin(0x05) + more + record(0xE0, bytes(20))
    for number, text in enumerate(formats, 164):
        head += record(0x41E, struct.pack("<H", number) + _unicode(text, "H"))
        head += record(0xE0, struct.pack("<HH16x", 0, number))

    def listing(name: str, start: int) -> bytes:
        return record(0x85, struct.pack("<IBB", start, name in hidden, 0) + _unicode(name, "B"))

    first_start = len(head) + sum(len(listing(name, 0)) for name in sheets) + len(record(0x0A))
    body = b""
    for name, records in sheets.items():
        head += listing(name, first_start + len(body))
        body += _begin(0x10) + records + record(0x0A)
    return compound_file("Workbook", head + record(0x0A) + body)


def compound_file(name: str, stream: bytes) -> bytes:
    """Return a compound file with one stream, of up to 60 KB."""
    count = max(8, len(stream) // SECTOR + 1)  # a shorter stream would belong in mini sectors
    header = struct.pack(
        "<8s16x5H10x8I", bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 3, 0xFFFE, 9, 6,
        1, 1, 0, 4096, END_OF_CHAIN, 0, END_OF_CHAIN, 0,
    )  # fmt: skip
    # Sector 0 is the allocation table, sector 1 the directory, and the rest the stream.
    successors = [0xFFFFFFFD, END_OF_CHAIN, *range(3, count + 2), END_OF_CHAIN]
    directory = _entry("Root Entry", 5, 1, END_OF_CHAIN, 0) + _entry(name, 2, UNUSED, 2, count * SECTOR)
    return (
        (header + bytes(4)).ljust(SECTOR, b"\xff")
        + struct.pack(f"<{len(successors)}I", *successors).ljust(SECTOR, b"\xff")
        + directory.ljust(SECTOR, b"\0")
        + stream.ljust(count * SECTOR, b"\0")
    )


def _entry(name: str, kind: int, child: int, start: int, size: int) -> bytes:
    encoded = f"{name}\0".encode("utf-16-le")
    return struct.pack("<64sHBB3I36xIQ", encoded, len(encoded), kind, 1, UNUSED, UNUSED, child, start, size)


def _begin(part: int) -> bytes:
    return record(0x809, struct.pack("<HH12x", 0x600, part))


def _unicode(text: str, length_format: str) -> bytes:
    return struct.pack(f"<{length_format}B", len(text), 1) + text.encode("utf-16-le")
