"""A digest inside a picture, by which we know later that we drew it and that nobody has edited it since."""

import re
import zlib

from ..files import digest

_LABEL = b"compare-digest"
_SEAL = re.compile(rb"(?s)<!-- %b \w{32} -->\n|%%%b \w{32}\n|.{4}tEXt%b\0\w{32}.{4}" % (_LABEL, _LABEL, _LABEL))
_PNG_END_CHUNK = 12  # bytes


def sealed(picture: bytes) -> bytes:
    """A PNG, a PDF or an SVG, with its digest where that format allows a remark."""
    value = digest(picture).encode()
    if picture.startswith(b"\x89PNG"):
        text = b"%b\0%b" % (_LABEL, value)
        at = len(picture) - _PNG_END_CHUNK
        seal = len(text).to_bytes(4) + b"tEXt" + text + zlib.crc32(b"tEXt" + text).to_bytes(4)
    elif picture.startswith(b"%PDF-"):
        at = picture.rfind(b"startxref")
        seal = b"%%%b %b\n" % (_LABEL, value)
    else:
        at = len(picture)
        seal = b"<!-- %b %b -->\n" % (_LABEL, value)
    return picture[:at] + seal + picture[at:]


def is_sealed(content: bytes) -> bool:
    return _LABEL in content and sealed(_SEAL.sub(b"", content)) == content
