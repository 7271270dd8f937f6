"""Which pages of a scan are read, and in what order.

A long document is skimmed first, and only the pages that may hold the printout are read in full. Pages are skimmed and
straightened side by side, but their type is read one page after another, since each teaches the typeface to the next.
So the text is the same on any number of cores.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, TypeVar

from ..pool import cores
from .memory import is_shortage, release_memory, shortage_refused
from .pages import Damaged, Page, PageImage, Progress, Resembles

if TYPE_CHECKING:
    from .reading.typeface import Typeface

Opener = Callable[[], Page | PageImage]
Result = TypeVar("Result")

_SKIMMED_AT_ONCE, _STRAIGHTENED_AT_ONCE = 4, 2  # pages; two keep the reader busy
_TELLING_ROWS = 3


def _in_threads(jobs: Sequence[Callable[[], Result]], most: int) -> Iterator[Result]:
    """Run jobs in threads, and give their results in order. Unlike processes, threads ask nothing of the caller."""
    from concurrent.futures import ThreadPoolExecutor

    workers = min(cores(), most)
    waiting = iter(jobs)
    done = 0
    try:
        with ThreadPoolExecutor(workers) as pool:
            running = deque(pool.submit(job) for job in islice(waiting, workers if len(jobs) > 1 else 0))
            while running:
                result = running.popleft().result()
                running.extend(pool.submit(job) for job in islice(waiting, 1))
                done += 1
                yield result
    except Exception as problem:
        if not is_shortage(problem):
            raise
        running = deque()  # a failed page's traceback holds its pictures
    yield from (job() for job in jobs[done:])  # there may be memory enough for one page at a time


def _one_thread_for_matrices() -> AbstractContextManager[object]:
    """Limit numpy to one thread. More would spin between its small products, and change the rounding."""
    import numpy as np  # noqa: F401  only a library that is loaded can be limited
    from threadpoolctl import threadpool_limits  # type: ignore[import-untyped, unused-ignore]

    limited: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limited


class _Reader:
    """Reads the pictures of one scan."""

    def __init__(self) -> None:
        self._typeface: Typeface | None = None
        self._one_at_a_time = threading.Lock()

    def prepare(self, opener: Opener) -> Callable[[], Page]:
        page = opener()
        if isinstance(page, Page):
            return lambda: page
        if page.layer and page.layer_is_whole:
            return partial(self.as_it_stands, page)
        read = self._picture(page)
        return lambda: page.layer if (found := read()).problem and page.layer and page.is_illustration else found

    def _picture(self, page: PageImage) -> Callable[[], Page]:
        try:
            image = page.picture()
        except Damaged as problem:
            return partial(Page, page.file, page.number, 1, [], how="OCR", problem=str(problem))
        from .reading import ocr  # only now: a large picture and these libraries need not fit in memory together

        return partial(self._read, ocr.prepared(image, page.picture, page.file, page.number))

    def _read(self, read: "Callable[[Typeface], Page]") -> Page:
        from .reading.typeface import Typeface

        with self._one_at_a_time:
            release_memory()
            self._typeface = self._typeface or Typeface()
            return read(self._typeface)

    def _by_ocr(self, page: PageImage) -> Page:
        with shortage_refused(page.file), _one_thread_for_matrices():
            return self._picture(page)()

    def as_it_stands(self, page: Page | PageImage) -> Page:
        """The page without reading its picture, which the caller may yet ask for."""
        if isinstance(page, Page):
            return page
        passed_over = Page(page.file, page.number, 1, [], how="OCR", passed_over=True)
        return (page.layer if page.layer and page.layer_is_whole else passed_over)._replace(
            by_ocr=partial(self._by_ocr, page)
        )

    def read(self, openers: Sequence[Opener], progress: Progress) -> list[Page]:
        prepared = _in_threads([partial(self.prepare, opener) for opener in openers], _STRAIGHTENED_AT_ONCE)
        return list(progress((read() for read in prepared), len(openers)))


def _opener_of(page: Page | PageImage) -> Opener:
    return lambda: page


def _is_printout(page: Page, resembles: Resembles | None) -> bool:
    """Whether several rows of a page resemble the report's. One may do so by chance."""
    rows = [line for line in page.lines if line.strip()]
    enough = max(1, min(_TELLING_ROWS, len(rows) // 2))
    return bool(resembles and len(list(islice((row for row in rows if resembles([row])), enough))) == enough)


def _skimmed(opener: Opener, resembles: Resembles | None) -> tuple[Page | PageImage, bool]:
    """The page, and whether its picture is worth reading."""
    page = opener()
    if isinstance(page, Page) or page.layer_is_whole:
        return page, False
    if page.layer and _is_printout(page.layer, resembles):
        return page, True
    try:
        image = page.coarse_picture()
    except Damaged:
        return page, True  # reading it will say so
    from .reading.skim import may_hold_printout

    return page, may_hold_printout(image, resembles)


def _read_after_skimming(openers: Sequence[Opener], resembles: Resembles | None, progress: Progress) -> list[Page]:
    reader = _Reader()
    opened: list[Opener] = []
    wanted: set[int] = set()

    def skim() -> Iterable[Page]:
        for at, (page, is_wanted) in enumerate(
            _in_threads([partial(_skimmed, each, resembles) for each in openers], _SKIMMED_AT_ONCE)
        ):
            opened.append(_opener_of(page))
            if is_wanted:
                wanted.add(at)
            yield reader.as_it_stands(page)

    pages = list(progress(skim(), len(openers)))
    printout = {at for at, page in enumerate(pages) if _is_printout(page, resembles)}
    while True:
        # A printout often begins or ends with a few lines on a page of something else, which a skim can miss.
        wanted.update(at + step for at in printout for step in (-1, 1))
        unread = [at for at, page in enumerate(pages) if at in wanted and page.passed_over and page.by_ocr]
        if not unread:
            break
        for at, page in zip(unread, reader.read([opened[at] for at in unread], progress), strict=True):
            pages[at], opened[at] = page, _opener_of(page)
        printout.update(at for at in unread if _is_printout(pages[at], resembles))
    if resembles and not any(resembles(page.lines) for page in pages):
        return _read_after_skimming(opened, None, progress)  # a wrong report is then told from a printout overlooked
    return pages


def read_pages(
    openers: Sequence[Opener], resembles: Resembles | None, progress: Progress, *, may_skim: bool
) -> list[Page]:
    """Read the pages of a scan that has PDFs or pictures among its files."""
    with _one_thread_for_matrices():
        return _read_after_skimming(openers, resembles, progress) if may_skim else _Reader().read(openers, progress)
