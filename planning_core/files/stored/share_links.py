"""Encode a scenario for a URL: a version, a dot, and its compressed JSON in Base64."""

import base64
import zlib

from ...model.errors import InputError
from ..raw.text import MAX_FILE_BYTES
from .scenario import AnyScenario, from_json, to_json

VERSION = "1"
MAX_LINK = 8000  # characters; servers and mail programs cut longer ones
MAX_UNPACKED_BYTES = 3 * MAX_FILE_BYTES  # so that a short link cannot inflate to fill the memory


def pack(scenario: AnyScenario) -> str:
    """Return the scenario as text that needs no escaping in a URL. It may be longer than `MAX_LINK`."""
    packed = base64.urlsafe_b64encode(zlib.compress(to_json(scenario).encode()))
    return f"{VERSION}.{packed.decode().rstrip('=')}"


def unpack(word: str) -> AnyScenario:
    """Return the scenario that `pack` encoded. Raises `InputError` if the text is damaged."""
    version, _, packed = word.partition(".")
    if version.isdecimal() and version != VERSION:
        raise InputError("This link was made by a newer Evenplan, or is damaged.")
    inflater = zlib.decompressobj()
    try:
        compressed = base64.urlsafe_b64decode(packed + "==")  # `pack` dropped the padding; too much is fine
        text = inflater.decompress(compressed, MAX_UNPACKED_BYTES).decode()
    except (ValueError, zlib.error):
        text = ""
    if not (text and inflater.eof):
        raise InputError(
            "This link is damaged, perhaps cut short on its way. Ask for it again, or for the file."
        )
    return from_json(text)
