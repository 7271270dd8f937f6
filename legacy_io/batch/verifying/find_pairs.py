"""From the folders that the user names to the pairs that are to be checked."""

import os
from functools import partial

from ... import files
from ...archive.selection import Selection, Warn
from ...job.load import Options
from ...pool import ordered_map
from .archive_files import ArchiveFile, Kind, count_jobs, files_in
from .pairing import Pair, Pairing, choose_decks, choose_listings, pair_up, warnings_of

_MAY_BE_DECKS = (Kind.DECK, Kind.TEXT, Kind.UNKNOWN)


def find_pairs(
    decks: str,
    printouts: str | None,
    selection: Selection,
    options: Options,
    warn: Warn,
    *,
    listing: bool,
    workers: int,
) -> Pairing:
    first, apart = _both_sides(decks, printouts, selection, warn)
    broken = [file for file in (*first, *(apart or ())) if file.problem and not selection.excludes(file.relative)]
    first, apart = [file for file in first if not file.problem], apart and [file for file in apart if not file.problem]

    jobs: dict[str, int] = {}
    if listing:
        # Left out first, so that --exclude can settle which file of a name is the listing.
        wanted = [file for file in first if not selection.excludes(file.relative, decks)]
        subjects = choose_listings(wanted, apart)
        stems = {file.stem for file in subjects}
        subjects += choose_listings([file for file in first if file.stem not in stems], apart)
    else:
        unread = [file for file in first if file.kind in _MAY_BE_DECKS]
        read = ordered_map(partial(count_jobs, encoding=options.encoding), unread, workers, lambda _: (1, False))
        claimed = set()
        for file, (count, is_claimed) in zip(unread, read, strict=True):
            jobs[file.name] = count
            claimed |= {file.name} if is_claimed else set()
        subjects = choose_decks(first, claimed, apart, program=bool(options.program))

    chosen = {file.name for file in subjects}
    beside = [file for file in first if file.name not in chosen and not selection.excludes(file.relative, decks)]
    apart = apart and [file for file in apart if not selection.excludes(file.relative, printouts or "")]
    pairing = _selected(pair_up(subjects, jobs, beside, apart), selection, decks, printouts or decks)
    warn(warnings_of(pairing, "listing" if listing else "deck"))
    return pairing._replace(unopened=broken)


def _both_sides(
    decks: str, printouts: str | None, selection: Selection, warn: Warn
) -> tuple[list[ArchiveFile], list[ArchiveFile] | None]:
    first = files_in(decks, selection, warn)
    if printouts is None or files.identity(printouts) == files.identity(decks):
        return first, None
    second = files_in(printouts, selection, warn)
    first, second = _outside(first, decks, printouts), _outside(second, printouts, decks)

    def shared_names(sides: tuple[list[ArchiveFile], list[ArchiveFile]]) -> int:
        ours, theirs = ({file.stem.casefold() for file in side} for side in sides)
        return len(ours & theirs)

    return max(((one, other) for one in _readings(first) for other in _readings(second)), key=shared_names)


def _outside(found: list[ArchiveFile], top: str, other: str) -> list[ArchiveFile]:
    """One of the two may lie within the other."""
    top, other = os.path.join(os.path.realpath(top), ""), os.path.realpath(other)
    if not other.startswith(top):
        return found
    inner = other.removeprefix(top).replace(os.sep, "/")
    return [
        f for f in found if not f.relative.startswith(f"{inner}/") and not (f.zip and os.path.realpath(f.zip) == other)
    ]


def _readings(found: list[ArchiveFile]) -> list[list[ArchiveFile]]:
    """A zip that was made of a folder has that folder at its top."""
    tops = {file.relative.partition("/")[0] if file.entry and "/" in file.relative else "" for file in found}
    return [found, [file.without_top_folder() for file in found]] if len(tops) == 1 and all(tops) else [found]


def _selected(pairing: Pairing, selection: Selection, decks: str, printouts: str) -> Pairing:
    """`--include` may name a pair by either of its files, or choose among the printouts of one deck."""

    def is_named(pair: Pair) -> tuple[bool, bool]:
        by_printout = any(selection.takes(file.relative, printouts) for file in pair.printout.files)
        return selection.takes(pair.deck.relative, decks), by_printout

    named = [(pair, *is_named(pair)) for pair in pairing.pairs if not selection.excludes(pair.deck.relative, decks)]
    with_printout = {pair.deck.name for pair, _, by_printout in named if by_printout}
    with_deck = {pair.printout.name for pair, by_deck, _ in named if by_deck}
    return Pairing(
        [
            pair
            for pair, by_deck, by_printout in named
            if (by_deck and by_printout)
            or (by_deck and pair.deck.name not in with_printout)
            or (by_printout and pair.printout.name not in with_deck)
        ],
        [
            alone
            for alone in pairing.unpaired
            if selection.takes(alone.file.relative, decks if alone.deck else printouts)
        ],
        [file for file in pairing.unused if selection.takes(file.relative)],
    )
