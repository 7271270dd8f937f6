"""The format that a file's suffix asks for."""

import os

# Nearly anything may be kept under these, so they choose a format where they can, and promise none.
_GENERAL = {".txt": "text", ".lst": "text", ".dat": "deck"}
_OTHER_SPELLINGS = {".jsonl": "json", ".htm": "html"}
_OURS = ("asa", "csv", "html", "json", "pdf", "toml", "xlsx")
_FOREIGN = (
    "bz2", "doc", "docx", "gif", "gz", "jpeg", "jpg", "ods", "odt", "parquet", "png", "pptx", "ps", "rtf", "svg", "tif",
    "tiff", "tsv", "xls", "xlsm", "xml", "xz", "yaml", "yml", "zip",
)  # fmt: skip


def suffix_of(path: str | None) -> str:
    return os.path.splitext(path or "")[1].lower()


def promised_format(path: str | None) -> str | None:
    """The format that any program which opens a file of this name will expect."""
    suffix = suffix_of(path)
    return suffix[1:] if suffix[1:] in (*_OURS, *_FOREIGN) else _OTHER_SPELLINGS.get(suffix)


def asked_format(path: str | None) -> str | None:
    return promised_format(path) or _GENERAL.get(suffix_of(path))
