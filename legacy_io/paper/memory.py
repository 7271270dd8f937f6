"""Memory: giving it back, and a shortage of it, in whatever form a library reports that, as a plain refusal."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..messages import DeckError, refuse

# As OpenCV, onnxruntime, Python's threads and the loader of shared libraries put it.
_SHORTAGE = re.compile(
    r"(?i)insufficient memory|bad.alloc|failed to allocate|cannot allocate|can't start new thread|failed to map segment"
)


def is_shortage(problem: Exception) -> bool:
    said = not isinstance(problem, DeckError) and _SHORTAGE.search(str(problem))
    return isinstance(problem, MemoryError) or bool(said)


@contextmanager
def shortage_refused(path: str) -> Iterator[None]:
    try:
        yield
    except Exception as problem:
        if not is_shortage(problem):
            raise
        refuse("there is not enough memory to read this scan; allow more, or scan the pages at 300 dpi", path)


def release_memory() -> None:
    """Return freed memory to the system. glibc keeps each thread's, which doubles the need over a long document."""
    if sys.platform == "linux":
        import ctypes

        if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
            trim(0)
