"""Data as the short text of one hidden cell. Any change to that text is noticed."""

import json
import zlib
from base64 import b64decode, b64encode
from typing import Any

_BASE64_SIGNS = b"-."  # Neither an address nor a cell escapes these.
_MOST_BYTES = 4_000_000


def packed(content: bytes, strategy: int = zlib.Z_DEFAULT_STRATEGY) -> str:
    packer = zlib.compressobj(strategy=strategy)
    return b64encode(packer.compress(content) + packer.flush(), _BASE64_SIGNS).decode()


def unpacked(text: str) -> bytes:
    """Raises `ValueError` if the text is damaged."""
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(b64decode(text, _BASE64_SIGNS), _MOST_BYTES)
    except zlib.error as error:
        raise ValueError(text) from error
    if not unpacker.eof:
        raise ValueError(text)
    return content


def packed_json(data: object) -> str:
    return packed(json.dumps(data, separators=(",", ":")).encode())


def unpacked_json(text: str) -> Any:
    return json.loads(unpacked(text))
