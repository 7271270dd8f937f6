"""From the folders that the user names to the pairs that are to be checked."""

import os
from collections.abc import Hashable, Iterable
from functools import partial

from ... import files
from ...archive.file_names import Kind
from ...archive.selection import Selection
from ...job.load import Options
from ...pool import ordered_map
from .archive_files import ArchiveFile, archive_files, count_jobs
from .pairing import Pair, PairedFiles, choose_decks, choose_listings, pair_up

_MAY_BE_DECKS = (Kind.DECK, Kind.TEXT, Kind.UNKNOWN)


def find_pairs(
    decks: str, printouts: str | None, selection: Selection, options: Options, *, listing: bool, workers: int
) -> PairedFiles:
    """The pairs in the folder or the zip `decks`, or between that and `printouts`."""
    first, apart = _both_sides(decks, printouts, selection)
    every = [*first, *(apart or ())]
    first = _usable(first)
    apart = apart and _usable(apart)

    jobs: dict[str, int] = {}
    if listing:
        # Left out first, so that --exclude can settle which file of a name is the listing.
        subjects = choose_listings([file for file in first if not file.is_excluded(selection)], apart)
        keys = {file.key for file in subjects}
        subjects += choose_listings([file for file in first if file.key not in keys], apart)
    else:
        unread = [file for file in first if file.kind in _MAY_BE_DECKS]
        read = ordered_map(partial(count_jobs, encoding=options.encoding), unread, workers, lambda _: (1, False))
        claimed = set()
        for file, (count, is_claimed) in zip(unread, read, strict=True):
            jobs[file.name] = count
            if is_claimed:
                claimed.add(file.name)
        subjects = choose_decks(first, claimed, apart, program=bool(options.program))

    chosen = {file.name for file in subjects}
    beside = [file for file in first if file.name not in chosen and not file.is_excluded(selection)]
    apart = apart and [file for file in apart if not file.is_excluded(selection)]
    pairs, jobs_alone = pair_up(subjects, jobs, beside, apart)
    taken, left_out = _selected(pairs, selection)
    on_shelf = {file.name for file in (beside if apart is None else apart)}
    return PairedFiles(_each_once(taken), every, left_out, jobs_alone, on_shelf, is_apart=apart is not None)


def _usable(side: Iterable[ArchiveFile]) -> list[ArchiveFile]:
    return [file for file in side if not (file.found.problem or file.found.cover)]


def _both_sides(
    decks: str, printouts: str | None, selection: Selection
) -> tuple[list[ArchiveFile], list[ArchiveFile] | None]:
    first = archive_files(decks, selection)
    if printouts is None or files.identity(printouts) == files.identity(decks):
        return first, None
    second = archive_files(printouts, selection)
    first, second = _outside(first, decks, printouts), _outside(second, printouts, decks)

    def shared_names(sides: tuple[list[ArchiveFile], list[ArchiveFile]]) -> int:
        ours, theirs = ({file.key for file in side} for side in sides)
        return len(ours & theirs)

    return max(((one, other) for one in _readings(first) for other in _readings(second)), key=shared_names)


def _outside(side: list[ArchiveFile], top: str, other: str) -> list[ArchiveFile]:
    """The files of `top` that are not those of `other`, which may lie within it."""
    top = os.path.join(os.path.realpath(top), "")
    other = os.path.realpath(other)
    if not other.startswith(top):
        return side
    inner = other.removeprefix(top).replace(os.sep, "/")
    return [file for file in side if not f"{file.found.relative}/".startswith(f"{inner}/")]


def _readings(side: list[ArchiveFile]) -> list[list[ArchiveFile]]:
    """The files as they are, and without the folder at the top of a zip that was made of one."""
    tops = {
        file.relative.partition("/")[0] if file.found.entry and "/" in file.relative else "" for file in _usable(side)
    }
    if len(tops) != 1 or not all(tops):
        return [side]
    return [side, [file if file.found.cover else file.without_top_folder() for file in side]]


def _selected(pairs: Iterable[Pair], selection: Selection) -> tuple[list[Pair], list[Pair]]:
    """The pairs that are taken, and the others.

    `--include` may name a pair by either of its files, or choose among the printouts of one deck.
    """
    taken: list[Pair] = []
    left_out: list[Pair] = []
    named = []
    for pair in pairs:
        if pair.deck.is_excluded(selection):
            left_out.append(pair)
        else:
            by_printout = any(file.is_taken(selection) for file in pair.printout.files)
            named.append((pair, pair.deck.is_taken(selection), by_printout))
    with_printout = {pair.deck.name for pair, _, by_printout in named if by_printout}
    with_deck = {pair.printout.name for pair, by_deck, _ in named if by_deck}
    for pair, by_deck, by_printout in named:
        is_taken = (by_deck and (by_printout or pair.deck.name not in with_printout)) or (
            by_printout and pair.printout.name not in with_deck
        )
        (taken if is_taken else left_out).append(pair)
    return taken, left_out


def _each_once(pairs: Iterable[Pair]) -> list[Pair]:
    """A pair that links give several names is called by its own. Its page keeps the first, as journals have it."""
    once: dict[Hashable, Pair] = {}
    for pair in pairs:
        key = pair.jobs, *(file.found.place for file in pair.files())
        first = once.setdefault(key, pair)
        if first.deck.found.is_linked and not pair.deck.found.is_linked:
            once[key] = pair._replace(deck=pair.deck._replace(stem=first.deck.stem))
    return list(once.values())
