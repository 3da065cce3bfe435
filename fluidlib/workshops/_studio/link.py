"""The end of a report's link, which holds what the controls do not: the student's words, and their own data."""

import base64
import json
import re
import zlib
from typing import Any

from ..._core.errors import InputError

FORMAT = "1"
MOST_BYTES = 200_000


def packed(contents: dict[str, Any]) -> str:
    data = json.dumps(contents, separators=(",", ":"), allow_nan=False).encode()
    return f"{FORMAT}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def unpacked(end: str) -> dict[str, Any]:
    """Spaces and line breaks, which copying from a printed report leaves in it, do no harm."""
    version, _, letters = re.sub(r"\s|%20|%0[AD]", "", end).partition(".")
    if version.isdecimal() and version != FORMAT:
        raise InputError("This link was made by a newer version of the course, so only its choices are shown.")
    try:
        stream = zlib.decompressobj()
        contents = json.loads(stream.decompress(base64.urlsafe_b64decode(letters + "=="), MOST_BYTES))
        if stream.eof and isinstance(contents, dict):
            return contents
    except (ValueError, zlib.error, RecursionError):
        pass
    raise InputError("The end of this link is cut short or damaged, so its words and any data of its own are missing.")


def text(value: Any) -> str:
    """What a link gave for some words, without any half of a character, which no message can carry."""
    return value.encode(errors="replace").decode() if isinstance(value, str) else ""
