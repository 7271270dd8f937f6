"""`legacy_io.transcribe`."""

from ..paper import transcript
from ..paper.transcript import Transcript
from .arguments import File, scan_files


def transcribe(*scans: File, pages: str | None = None, ocr: bool = False) -> Transcript:
    """Read a deck or a printout from paper, column for column. This needs the `ocr` extra.

    Args:
        *scans: PDFs, pictures or folders of them. Each is a path, bytes or an open file.
        pages: The pages to read, as in "12-15" or "3,7-9".
        ocr: Read a PDF's pictures even where it has a text layer.

    Returns:
        A `Transcript`, with a mark on each doubted character.

    Raises:
        DeckError: No page can be read.

    Example:
        >>> transcript = legacy_io.transcribe("figure.pdf")  # a picture of COMPARE's sample deck
        >>> transcript.text.splitlines()[2]
        'SECOND ALTERNATIVE - INSTALL NEW WOOD AND OIL FIRED SYSTEM'
    """
    if not scans:
        raise ValueError("name at least one scan")
    return transcript.transcribe(scan_files(scans), pages, ocr)
