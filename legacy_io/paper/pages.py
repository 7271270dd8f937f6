"""A scan as lines of text, each of which knows its file and page, and perhaps its place on a picture."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from .. import files
from ..archive.card import with_marks
from ..messages import refuse

if TYPE_CHECKING:
    from PIL.Image import Image

UNREAD = "?"  # for ink that gave no character; it is always doubted

# How saved text keeps what the reader knew.
NOT_READ, PASSED_OVER = "[page not read] ", "[page passed over]"
SAVED_FORMAT = 2  # the first had no headings

# Takes a line of the page, from 0, and a span of its characters. Gives a PNG of that spot.
CutOut = Callable[[int, int, int], bytes | None]
Picture = Callable[[], "Image"]  # makes it afresh, in grey, since a report's pages would not all fit in memory


class Damaged(Exception):
    """A picture or a PDF, or one page of it, cannot be decoded."""


class Document(NamedTuple):
    """A scan that is in memory, such as a member of a zip file."""

    name: str
    data: bytes


ScanFile = str | Document  # a string is a path


def name_of(file: ScanFile) -> str:
    return file.name if isinstance(file, Document) else file


def in_memory(file: ScanFile, limit: int, what: str) -> Document:
    if isinstance(file, str):
        return Document(files.display_name(file), files.read_bytes(file, limit, what))
    if len(file.data) > limit:
        refuse(files.too_large(limit, what), file.name)
    return file


class PrintedBlock(NamedTuple):
    """Where the lines of one printed page lie on its sheet, which may hold two. Lengths are in columns."""

    lines: range  # among those of the sheet
    levels: Sequence[float]  # of each line, from the top
    left: float | None  # of column 1, from the middle of the sheet; None if that cannot be told
    strip: Callable[[int, int, int], bytes]  # a PNG of a line, from one column to before another


class Page(NamedTuple):
    file: str
    number: int  # counted through all the files
    first_line: int  # in its file
    lines: Sequence[str]
    cut_out: CutOut | None = None
    how: str = "text"  # or "text layer", or "OCR"
    problem: str = ""  # why the page could not be read; its lines are then empty, or not to be trusted
    passed_over: bool = False  # a skim showed that it holds no printout, so it was not read in full
    doubts: frozenset[tuple[int, int]] = frozenset()  # line and column, from 0, where the reader is unsure
    by_ocr: "Callable[[], Page] | None" = None  # reads the picture, of a text layer or of a page that was passed over
    blocks: Sequence[PrintedBlock] = ()  # none for text


class PageImage(NamedTuple):
    """A page whose picture has not been read."""

    file: str
    number: int
    picture: Picture
    coarse_picture: Picture  # quicker to make, and enough for a skim
    layer: Page | None = None  # the text that a PDF has for it
    layer_is_whole: bool = False
    is_illustration: bool = False  # so the layer stands, if the picture proves to hold no text


PageReader = Callable[[int], Page | PageImage]  # given the page's number
Progress = Callable[[Iterable[Page], int], Iterable[Page]]
# Whether some rows of a page, roughly read, look like rows of the report. It picks pages, and never digits.
Resembles = Callable[[Sequence[str]], bool]


def _marked(page: Page) -> str:
    lines = list(page.lines)
    for line, column in sorted(page.doubts, reverse=True):
        lines[line] = with_marks(lines[line], [column])
    if page.problem or page.passed_over:
        lines.insert(0, NOT_READ + " ".join(page.problem.split()) if page.problem else PASSED_OVER)
    return "".join(line + "\n" for line in lines or [""])  # a blank page keeps its number


def _heading(page: Page) -> str:
    return "" if page.how == "text" else f"[scan saved by compare, format {SAVED_FORMAT}: {page.how}]\n"


def no_progress(pages: Iterable[Page], total: int) -> Iterable[Page]:
    return pages


class Scan:
    def __init__(self, pages: Sequence[Page]) -> None:
        self.pages = pages
        self.lines = [line for page in pages for line in page.lines]
        self.origins = [(page, at) for page in pages for at in range(len(page.lines))]

    def where(self, line: int) -> tuple[str, int, int]:
        """The file, the page and the line in the file, for an index into `lines`."""
        page, at = self.origins[line]
        return page.file, page.number, page.first_line + at

    @cached_property
    def index(self) -> dict[tuple[str, int, int], int]:
        """The inverse of `where`."""
        return {self.where(line): line for line in range(len(self.lines))}

    @property
    def text(self) -> str:
        """The pages, with marks for their doubts and problems."""
        return "\f".join(map(_marked, self.pages))

    @property
    def saved_text(self) -> str:
        """The same, with a heading on each page that was no text. Read as a scan, this gives the same pages."""
        return "\f".join(_heading(page) + _marked(page) for page in self.pages)
