"""Which printout belongs to which deck. Names decide that; the content decides which file of a name is the deck."""

import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

from ...archive.file_names import PRINTED, Kind, file_name
from ...archive.walk import Found, pages_among
from ...messages import Message, Place
from .archive_files import ArchiveFile

_NUMBERED = re.compile(r"(.+?)[-_#. ](?:p|page|job)?([0-9]{1,6})")


class PrintoutFiles(NamedTuple):
    name: str
    files: tuple[ArchiveFile, ...]  # several if each is a page


class Pair(NamedTuple):
    deck: ArchiveFile
    printout: PrintoutFiles
    jobs: tuple[int, ...] = (0,)  # those of a stream that the printout holds, from 1; 0 for a deck by itself
    known: tuple[tuple[int, ArchiveFile], ...] = ()  # each with the job that it is for, or 0 for all
    sample_of: str = ""  # the program that brings this pair with it

    @classmethod
    def without_printout(cls, deck: ArchiveFile) -> "Pair":
        return cls(deck, PrintoutFiles("", ()))

    def files(self) -> Iterator[ArchiveFile]:
        """The deck, the printout's pages and the known departures."""
        yield from (self.deck, *self.printout.files, *(file for _, file in self.known))


class PairedFiles(NamedTuple):
    """The pairs of an archive, and what the account of its files needs besides."""

    pairs: Sequence[Pair]
    files: Sequence[ArchiveFile]  # all that the archive has
    left_out: Sequence[Pair] = ()  # by `--include` or `--exclude`
    jobs_alone: Mapping[ArchiveFile, Sequence[int]] = MappingProxyType({})  # for a deck, those without a printout
    on_shelf: Collection[str] = ()  # the names of the files among which printouts were looked for
    is_apart: bool = False  # the printouts have a folder of their own


def name_of_pages(pages: Sequence[ArchiveFile]) -> str:
    """What a printout is called whose pages have no folder of their own."""
    return f"{pages[0].name} and {len(pages) - 1} more" if len(pages) > 1 else pages[0].name


def job_name(deck: ArchiveFile, job: int) -> str:
    return f"{deck.name}#{job}" if job else deck.name


def _by_stem(files: Iterable[ArchiveFile]) -> dict[str, list[ArchiveFile]]:
    groups = defaultdict(list)
    for file in files:
        groups[file.key].append(file)
    return dict(groups)


def _first_of(files: Sequence[ArchiveFile], *choices: Collection[Kind]) -> list[ArchiveFile]:
    """The files of the first choice of kinds that has any."""
    return next(filter(None, ([file for file in files if file.kind in kinds] for kinds in choices)), [])


def choose_decks(
    files: Sequence[ArchiveFile], claimed: Collection[str], apart: Sequence[ArchiveFile] | None, *, program: bool
) -> list[ArchiveFile]:
    """Pick the decks. `claimed` names the files that read as decks, and `apart` has printouts that are kept elsewhere.

    A damaged deck is claimed by no program, but must fail rather than vanish. So a name that has a printout gets the
    likeliest file as its deck.
    """
    printed = _by_stem(file for file in (files if apart is None else apart) if file.kind in PRINTED)
    decks = []
    for stem, group in _by_stem(files).items():
        sure = [file for file in group if file.name in claimed or file.kind is Kind.DECK]
        partners = printed.get(stem, [])
        if not sure and partners:
            text_may_be = apart is not None or (program and any(file.kind is not Kind.TEXT for file in partners))
            sure = _first_of(group, [Kind.UNKNOWN], [Kind.TEXT] if text_may_be else [])
        decks += sure
    return decks


def choose_listings(files: Sequence[ArchiveFile], apart: Sequence[ArchiveFile] | None) -> list[ArchiveFile]:
    """Pick the new listings for `--listing`. The program's input may lie beside its output."""
    choices = [[Kind.LISTING], [Kind.TEXT], [Kind.UNKNOWN], [] if apart is None else [Kind.DECK, Kind.SCAN, Kind.PDF]]
    return [file for group in _by_stem(files).values() for file in _first_of(group, *choices)]


class _Shelf:
    """The files that may be printouts, under the names by which a deck can ask for them."""

    def __init__(self, files: Sequence[ArchiveFile], decks: Sequence[ArchiveFile], *, apart: bool) -> None:
        self._choices = [PRINTED, [Kind.UNKNOWN], [Kind.DECK] if apart else []]
        self._by_stem = _by_stem(files)
        self._numbered: dict[str, dict[int, list[ArchiveFile]]] = defaultdict(lambda: defaultdict(list))
        self._in_folder: dict[str, list[ArchiveFile]] = defaultdict(list)
        spoken_for = {key for deck in decks for key in (deck.key, deck.whole_key)}
        with_decks = {deck.key.rpartition("/")[0] for deck in decks}
        for file in files:
            if file.key in spoken_for:
                continue
            if numbered := _NUMBERED.fullmatch(file.key):
                self._numbered[numbered[1]][int(numbered[2])].append(file)
            if (folder := file.key.rpartition("/")[0]) not in with_decks:
                self._in_folder[folder].append(file)

    def _printouts(self, files: Sequence[ArchiveFile]) -> list[PrintoutFiles]:
        return [PrintoutFiles(file.name, (file,)) for file in _first_of(files, *self._choices)]

    def _folders_of_pages(self, key: str) -> Iterator[PrintoutFiles]:
        for files in _by_folder(self._in_folder.get(key, ())):
            if pages := pages_among(files):
                base = pages[0].relative.rpartition("/")[2]
                yield PrintoutFiles(pages[0].name[: -len(base) - 1], tuple(files[page] for page in pages))

    def whole(self, deck: ArchiveFile, *, stream: bool) -> list[PrintoutFiles]:
        """The printouts of a whole deck: mill.lst, mill.dat.out, the folder mill, or mill-1.png and mill-2.png."""
        files = [file for key in dict.fromkeys((deck.whole_key, deck.key)) for file in self._by_stem.get(key, [])]
        found = [*self._printouts(files), *self._folders_of_pages(deck.key)]
        numbered = {} if stream else self._numbered.get(deck.key, {})
        pictures = (file for group in numbered.values() for file in group if file.kind is Kind.PICTURE)
        for group in _by_folder(pictures):
            pages = tuple(group[page] for page in pages_among(group))
            found.append(PrintoutFiles(name_of_pages(pages), pages))
        return found

    def of_job(self, deck: ArchiveFile, job: int) -> list[PrintoutFiles]:
        """The printouts of one job: stream-2.lst, as `run` names its reports, or stream#2.lst and the like."""
        files = self._numbered.get(deck.key, {}).get(job, [])
        return [*self._printouts(files), *self._folders_of_pages(f"{deck.key}-{job}")]


def _by_folder(files: Iterable[ArchiveFile]) -> Iterable[dict[Found, ArchiveFile]]:
    """A zip and its unpacked copy answer to one name, but their pages must not be mixed."""
    groups: dict[str, dict[Found, ArchiveFile]] = defaultdict(dict)
    for file in files:
        groups[os.path.dirname(file.name)][file.found] = file
    return groups.values()


def _closeness(deck: ArchiveFile, other: ArchiveFile) -> tuple[bool, ...]:
    """A rank among namesakes: whether two files lie alike in zips, and have the same spelling and version."""
    ours, theirs = file_name(deck.relative), file_name(other.relative)
    return (
        deck.found.zip == other.found.zip,
        bool(deck.found.zip) == bool(other.found.zip),
        theirs.stem in (ours.stem, ours.plain),
        ours.version == theirs.version,
    )


def _closest(pairs: Sequence[Pair]) -> list[Pair]:
    """The pairs, without those whose deck and printout each have a closer partner."""
    ranked = [(pair, _closeness(pair.deck, pair.printout.files[0])) for pair in pairs]
    best: dict[tuple[ArchiveFile, tuple[int, ...]], tuple[bool, ...]] = {}
    for pair, closeness in ranked:
        for file in (pair.deck, pair.printout.files[0]):
            best[file, pair.jobs] = max(closeness, best.get((file, pair.jobs), ()))
    return [
        pair
        for pair, closeness in ranked
        if closeness in (best[pair.deck, pair.jobs], best[pair.printout.files[0], pair.jobs])
    ]


def _with_known(pair: Pair, known: Mapping[str, list[ArchiveFile]]) -> Pair:
    """The pair with its known departures: mill.known.toml for all of mill, and mill-2.known.toml for its second job."""
    deck = pair.deck
    (first, *pages) = pair.printout.files
    jobs = pair.jobs
    keys = [(job, f"{deck.key}-{job}") for job in jobs if job]
    if len(jobs) > 1 or jobs == (0,):
        keys.append((0, deck.key))
    if not pages:
        keys.append((0, first.key))
    found = {max(known[key], key=partial(_closeness, first)): job for job, key in keys if key in known}
    return pair._replace(known=tuple((job, file) for file, job in found.items()))


def pair_up(
    decks: Sequence[ArchiveFile],
    jobs: Mapping[str, int],
    beside: Sequence[ArchiveFile],
    apart: Sequence[ArchiveFile] | None,
) -> tuple[list[Pair], dict[ArchiveFile, list[int]]]:
    """The pairs, and for each deck its jobs that have no printout.

    `jobs` counts those of each stream. `beside` holds the other files among the decks.
    """
    shelf = _Shelf(beside if apart is None else apart, decks, apart=apart is not None)
    # That by the printout comes first.
    known = _by_stem(file for file in (*(apart or ()), *beside) if file.kind is Kind.KNOWN)
    pairs = []
    jobs_alone = {}
    for deck in decks:
        count = jobs.get(deck.name, 1)
        numbers = tuple(range(1, count + 1)) if count > 1 else (0,)
        found = [(printout, numbers) for printout in shelf.whole(deck, stream=count > 1)]
        found += [(printout, (job,)) for job in numbers if job for printout in shelf.of_job(deck, job)]
        pairs += [_with_known(Pair(deck, printout, held), known) for printout, held in found]
        covered = {job for _, held in found for job in held}
        if lacking := [job for job in numbers if job not in covered]:
            jobs_alone[deck] = lacking
    return _closest(pairs), jobs_alone


def warnings_of_rivals(pairs: Iterable[Pair], noun: str) -> Iterator[Message]:
    """A warning for each file that has several partners. `noun` is "deck" or "listing"."""
    printouts: dict[str, dict[str, None]] = defaultdict(dict)
    decks: dict[str, dict[str, None]] = defaultdict(dict)
    for pair in pairs:
        decks[pair.printout.name][pair.deck.name] = None
        for job in pair.jobs:
            printouts[job_name(pair.deck, job)][pair.printout.name] = None
    for partners, one, other in ((printouts, noun, "printouts"), (decks, "printout", f"{noun}s")):
        for name, names in partners.items():
            if len(names) > 1:
                text = f"this {one} has {len(names)} {other}, and each is checked: {', '.join(names)}"
                yield Message("warning", f"{text}; --exclude leaves one out", Place(name))
