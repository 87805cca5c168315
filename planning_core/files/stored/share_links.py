"""A scenario packed into a word that can stand in a URL: a version, a dot, and its compressed JSON."""

import base64
import zlib

from ...model.errors import InputError
from ..raw.text import MAX_FILE_BYTES
from .scenario import AnyScenario, from_json, to_json

VERSION = "1"
MAX_LINK = 8000  # characters; servers and mail programs cut longer ones


def pack(scenario: AnyScenario) -> str:
    packed = base64.urlsafe_b64encode(zlib.compress(to_json(scenario).encode()))
    return f"{VERSION}.{packed.decode().rstrip('=')}"


def unpack(word: str) -> AnyScenario:
    version, _, packed = word.partition(".")
    if version.isdecimal() and version != VERSION:
        raise InputError("This link was made by a newer Evenplan, or is damaged.")
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), 3 * MAX_FILE_BYTES).decode()
    except (ValueError, zlib.error):
        text = ""
    if not (text and inflater.eof):
        raise InputError(
            "This link is damaged, perhaps cut short on its way. Ask for it again, or for the file."
        )
    return from_json(text)
