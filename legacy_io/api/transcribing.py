"""`legacy_io.transcribe`."""

from ..paper import transcript
from ..paper.transcript import Transcript
from .arguments import File, scan_files


def transcribe(*scans: File, pages: str | None = None, ocr: bool = False) -> Transcript:
    """Read a deck or a printout from paper, column for column.

    Each scan is a PDF, a picture or a folder of them, given as a path, bytes or an open file. `pages` chooses some, as
    in "12-15", and `ocr` has a PDF's pictures read even where it has a text layer.

    The result has the `text`, the places of its `doubts`, and `messages`. DeckError is raised if no page can be read.
    """
    if not scans:
        raise ValueError("name at least one scan")
    return transcript.transcribe(scan_files(scans), pages, ocr)
