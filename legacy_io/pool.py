"""Work on several cores, with results in order, bounded memory, and no loss when a worker dies."""

import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Output = TypeVar("Output")

_LARGEST_CHUNK = 32
_MOST_WORKERS_ON_WINDOWS = 61

# A worker holds this while it may be sending a result. The parent would wait for ever for the rest of half of one.
_between_chunks = threading.Lock()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def ordered_map(
    work: Callable[[Item], Output], items: Iterable[Item], jobs: int, died: Callable[[Item], Output]
) -> Generator[Output, None, None]:
    """Map over worker processes, in order.

    `work` must be picklable. `died` gives the output for an item that kills its worker. Closing it ends the work.
    """
    remaining = iter(items)
    first = list(islice(remaining, min(jobs, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs))
    if len(first) < 2:
        # Even on one core, it is quicker to do one kind of thing many times than to take turns with the files.
        for chunk in _chunks(chain(first, remaining), 1):
            yield from _work_through(work, chunk)
    else:
        yield from _in_processes(work, _chunks(chain(first, remaining), len(first)), len(first), died)


def _chunks(items: Iterator[Item], jobs: int) -> Iterator[list[Item]]:
    """Cut the items into chunks, small at first, so that a short batch still reaches every worker."""
    count = 0
    while chunk := list(islice(items, min(_LARGEST_CHUNK, 1 + count // jobs))):
        count += 1
        yield chunk


def _work_through(work: Callable[[Item], Output], chunk: list[Item]) -> list[Output]:
    return [work(item) for item in chunk]


def _work_in_worker(work: Callable[[Item], Output], chunk: list[Item]) -> list[Output]:
    _between_chunks.release()
    try:
        return _work_through(work, chunk)
    finally:
        _between_chunks.acquire()


def _start_worker(stop: "Connection") -> None:
    """Set a worker to ignore Ctrl-C, and to leave when `stop` has something to read or the parent is gone."""
    import multiprocessing

    def leave_when_told() -> None:
        stop.poll(None)
        _between_chunks.acquire()
        os._exit(1)

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    _between_chunks.acquire(blocking=False)
    for watch in (leave_when_told, leave_with_parent):
        threading.Thread(target=watch, daemon=True).start()


def _workers_start() -> bool:
    """Where workers are spawned, each imports the user's script again, and dies if that starts workers of its own."""
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(1) as pool:
        return pool.submit(int).exception() is None


def _in_processes(
    work: Callable[[Item], Output], chunks: Iterator[list[Item]], jobs: int, died: Callable[[Item], Output]
) -> Iterator[Output]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from multiprocessing import Pipe

    def in_pool(source: Iterator[list[Item]], workers: int, ahead: int, owed: deque[list[Item]]) -> Iterator[Output]:
        """Run chunks in one pool. If a worker dies it ends early, and leaves in `owed` those that were under way."""
        futures: deque[Future[list[Output]]] = deque()
        stop, stopper = Pipe(duplex=False)
        pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(stop,))
        try:
            while True:
                for chunk in islice(source, ahead - len(owed)):
                    owed.append(chunk)
                    futures.append(pool.submit(_work_in_worker, work, chunk))
                if not futures:
                    return
                outputs = futures.popleft().result()
                owed.popleft()
                yield from outputs
        except BrokenExecutor:
            return
        finally:
            if owed:  # nobody wants these any more, and a scan can take minutes
                stopper.send_bytes(b"stop")
            pool.shutdown(cancel_futures=True)

    while True:
        owed: deque[list[Item]] = deque()
        yield from in_pool(chunks, jobs, 3 * jobs, owed)
        if not owed:
            return
        if not _workers_start():
            text = "worker processes cannot start, so one process does the work; a script that asks for several "
            warnings.warn(text + 'must do so under `if __name__ == "__main__":`', RuntimeWarning, stacklevel=1)
            yield from map(work, chain.from_iterable(chain(owed, chunks)))
            return
        # One at a time, a death can be laid to the item that caused it.
        singles = iter([[item] for chunk in owed for item in chunk])
        while owed:
            owed = deque()
            yield from in_pool(singles, 1, 1, owed)
            yield from (died(chunk[0]) for chunk in owed)
