"""Formats that we know and do not read, so that they are refused by name and never taken for a table."""

import io
import re
import zipfile

from ...model.errors import InputError
from .text import File

# What to do instead, for each family of formats.
PICTURE = "A picture's pixels are not read as costs. Save the values as CSV, or paint the grid in the app."
STATEMENT = "Download the statement as CSV, .xlsx or OFX."
TABLE = "Save the table as CSV or .xlsx."
UNPACK = "Unpack it, and give the file inside."
ARRAY = "Save one array with numpy.save, or as CSV."

ODS_MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"

# Each entry is a pattern, the format's name and the advice. The first that matches is reported.
# The patterns match the start of the bytes, the start of the text, or the name of a ZIP archive's entry.
BY_BYTES = (
    (rb"\x89PNG", "a PNG image", PICTURE),
    (rb"\xff\xd8\xff", "a JPEG image", PICTURE),
    (rb"GIF8[79]a", "a GIF image", PICTURE),
    (rb"BM.{4}\0\0\0\0", "a BMP image", PICTURE),
    (
        rb"II[*+]\0[^\0]|MM\0[*+]\0",
        "a TIFF or GeoTIFF image",
        f"{PICTURE} A GIS can export an ESRI .asc raster.",
    ),
    (rb"RIFF.{4}WEBP", "a WebP image", PICTURE),
    (rb".{4}ftyp", "a HEIC or AVIF image, or a video", PICTURE),
    (
        rb"P[1-6]\s+(#[^\n]*\n\s*)*\d+\s+\d+[ \t]*[\r\n]|P[1-6] \d+ \d+ \d+\s|P7\s+WIDTH",
        "a Netpbm image",
        PICTURE,
    ),
    (rb"%PDF-", "a PDF document", f"{STATEMENT} {TABLE}"),
    (rb"\{\\rtf", "an RTF document", "Save it as plain text."),
    (rb"PAR1.*\0", "a Parquet file", TABLE),
    (rb"ARROW1", "an Arrow or Feather file", TABLE),
    (rb"SQLite format 3", "an SQLite database", TABLE),
    (rb"\x89HDF|CDF[\x01\x02\x05]", "an HDF5 or NetCDF file", ARRAY),
    (rb"MATLAB \d", "a MATLAB file", ARRAY),
    (rb"\x80[\x02-\x05]", "a Python pickle, which could run code", ARRAY),
    (rb"\0\0\x27\x0a\0{8}", "a shapefile", "Export an ESRI .asc raster, or an edge table."),
    (rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "a compressed archive", UNPACK),
)
BY_TEXT = (
    (r"<.*<svg\b|<svg\b", "an SVG image", PICTURE),
    (r"<.*camt\.05", "a CAMT statement", STATEMENT),
    (r"<.*urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML workbook", TABLE),
    (r"(<.*)?<(!doctype html|html|table)\b", "an HTML page", f"Open it in a spreadsheet. {TABLE}"),
    (r"(<.*)?<(gpx|kml)\b", "a GPX or KML file", "Give streets as OpenStreetMap or GraphML."),
    (r"<\?xml", "an XML document", TABLE),
    (r"!(type:|account|option:)", "a QIF statement", STATEMENT),
    (r"(.*\n)?:20:.*\n:(25|60[FM]):", "an MT940 statement", STATEMENT),
    (r"%%MatrixMarket", "a Matrix Market file", ARRAY),
    (r"version 1(\.0)?\s*\n\d+\s+\S+\.map\s", "a Moving AI list of trips (.scen)", "Give the .map file."),
    (
        r'\{.*"type"\s*:\s*"(Feature|FeatureCollection)"',
        "GeoJSON",
        "Give streets as OpenStreetMap or GraphML.",
    ),
    (r"begin_version\s", "a SAS task", "Give the PDDL domain and problem."),
    (
        r"(c .*\n)?p (sp|edge) \d+ \d+",
        "a DIMACS graph",
        "Give an edge table with the headings from, to and cost.",
    ),
    (r"DSAA\s", "a Surfer grid", "Export an ESRI .asc raster."),
)
BY_ENTRY = (
    (r"content\.xml", "an OpenDocument file other than a spreadsheet", TABLE),
    (r"xl/workbook\.bin", "a binary .xlsb workbook", TABLE),
    (r"word/.*|ppt/.*", "a Word or PowerPoint document", TABLE),
    (r"Index/.*\.iwa", "an Apple Numbers document", TABLE),
    (r".*\.npy", "a NumPy .npz archive", ARRAY),
)


def refuse_by_bytes(file: File) -> None:
    """Raise `InputError` if the file is in a known binary format that is not read."""
    head = file.data[:300]
    for signature, name, advice in BY_BYTES:
        if re.match(signature, head, re.DOTALL):
            raise _refusal(name, advice)
    if head.startswith(b"PK\x03\x04"):
        _refuse_zip(file.data)


def _refuse_zip(data: bytes) -> None:
    """Refuse a ZIP archive unless it may be an .xlsx or .ods workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.namelist()
            media_type = archive.open("mimetype").read(100) if "mimetype" in entries else b""
    except Exception:  # the workbook reader says that it is damaged
        return
    if "xl/workbook.xml" in entries or media_type.startswith(ODS_MEDIA_TYPE):
        return
    for pattern, name, advice in BY_ENTRY:
        if any(re.fullmatch(pattern, entry) for entry in entries[:1000]):
            raise _refusal(name, advice)
    if not any(entry.startswith("xl/") or entry == "[Content_Types].xml" for entry in entries):
        raise _refusal("a ZIP archive", UNPACK)


def refuse_by_text(text: str) -> None:
    """Raise `InputError` if the text is in a known format that is not read."""
    head = text[:2000].lstrip()
    if '"kind"' in head:  # a scenario file, whatever else it holds
        return
    for signature, name, advice in BY_TEXT:
        if re.match(signature, head, re.DOTALL | re.IGNORECASE):
            raise _refusal(name, advice)


def _refusal(name: str, advice: str) -> InputError:
    return InputError(f"This is {name}, which Evenplan does not read. {advice}")
