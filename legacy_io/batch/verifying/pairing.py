"""Which printout belongs to which deck. Names decide that; the content decides which file of a name is the deck."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...messages import Message, Place, plural
from .archive_files import ArchiveFile, Kind

_PRINTED = (Kind.PICTURE, Kind.SCAN, Kind.LISTING, Kind.TEXT)
_MOST_NAMED = 5
_NUMBERED = re.compile(r"(.+?)[-_#. ](?:p|page|job)?([0-9]{1,6})")


class Printout(NamedTuple):
    name: str
    files: tuple[ArchiveFile, ...]  # several if each is a page


class Pair(NamedTuple):
    deck: ArchiveFile
    printout: Printout
    jobs: tuple[int, ...] = (0,)  # those of a stream that the printout holds, from 1; 0 for a deck by itself
    known: tuple[tuple[int, ArchiveFile], ...] = ()  # each with the job that it is for, or 0 for all
    sample_of: str = ""  # the program that brings this pair with it

    @classmethod
    def without_printout(cls, deck: ArchiveFile) -> "Pair":
        return cls(deck, Printout("", ()))


class Unpaired(NamedTuple):
    deck: str
    printout: str
    file: ArchiveFile


class Pairing(NamedTuple):
    pairs: list[Pair]
    unpaired: list[Unpaired]
    unused: list[ArchiveFile]  # neither a deck nor a printout
    unopened: Sequence[ArchiveFile] = ()  # folders and zips that could hold pairs

    def files(self) -> Iterator[ArchiveFile]:
        """All but the unused."""
        for pair in self.pairs:
            yield from (pair.deck, *pair.printout.files, *(file for _, file in pair.known))
        yield from (*(alone.file for alone in self.unpaired), *self.unopened)

    def passed_over(self, is_ours: Callable[[str], bool]) -> list[Message]:
        """`is_ours` knows the pages and the summary of an earlier `verify`."""
        if not (unused := [file.name for file in self.unused if file.kind is not Kind.OTHER or not is_ours(file.name)]):
            return []
        names = ", ".join(unused[:_MOST_NAMED]) + " and others" * (len(unused) > _MOST_NAMED)
        return [Message("note", f"passed over {plural(len(unused), 'other file')}: {names}", Place(""))]


def job_name(deck: ArchiveFile, job: int) -> str:
    return f"{deck.name}#{job}" if job else deck.name


def _by_stem(files: Iterable[ArchiveFile]) -> dict[str, list[ArchiveFile]]:
    groups = defaultdict(list)
    for file in files:
        groups[file.stem.casefold()].append(file)
    return dict(groups)


def _first_of(files: Sequence[ArchiveFile], *choices: Collection[Kind]) -> list[ArchiveFile]:
    """The files of the first choice of kinds that has any."""
    return next(filter(None, ([file for file in files if file.kind in kinds] for kinds in choices)), [])


def choose_decks(
    files: Sequence[ArchiveFile], claimed: Collection[str], apart: Sequence[ArchiveFile] | None, *, program: bool
) -> list[ArchiveFile]:
    """`claimed` names the files that read as decks. `apart` holds the printouts, if they are kept elsewhere.

    A damaged deck is claimed by no program, but must fail rather than vanish. So a name that has a printout gets the
    likeliest file as its deck.
    """
    printed = _by_stem(file for file in (files if apart is None else apart) if file.kind in _PRINTED)
    decks = []
    for stem, group in _by_stem(files).items():
        sure = [file for file in group if file.name in claimed or file.kind is Kind.DECK]
        partners = printed.get(stem, [])
        if not sure and partners:
            text_may_be = apart is not None or (program and any(file.kind is not Kind.TEXT for file in partners))
            sure = _first_of(group, [Kind.UNKNOWN], [Kind.TEXT] * text_may_be)
        decks += sure
    return decks


def choose_listings(files: Sequence[ArchiveFile], apart: Sequence[ArchiveFile] | None) -> list[ArchiveFile]:
    """For `--listing`. The program's input may lie beside its output."""
    choices = [[Kind.LISTING], [Kind.TEXT], [Kind.UNKNOWN], *[[Kind.DECK, Kind.SCAN]] * (apart is not None)]
    return [file for group in _by_stem(files).values() for file in _first_of(group, *choices)]


def _in_page_order(files: Iterable[ArchiveFile]) -> tuple[ArchiveFile, ...]:
    return tuple(sorted(files, key=lambda f: re.sub("[0-9]+", lambda n: n[0].zfill(20), f.relative.casefold())))


class _Shelf:
    """The files that may be printouts, under the names by which a deck can ask for them."""

    def __init__(self, files: Sequence[ArchiveFile], decks: Sequence[ArchiveFile], *, apart: bool) -> None:
        self._choices = [_PRINTED, [Kind.UNKNOWN], *[[Kind.DECK]] * apart]
        self._by_stem = _by_stem(files)
        self._numbered: dict[str, dict[int, list[ArchiveFile]]] = defaultdict(lambda: defaultdict(list))
        self._in_folder: dict[str, list[ArchiveFile]] = defaultdict(list)
        spoken_for = {name.casefold() for deck in decks for name in (deck.stem, deck.relative)}
        with_decks = {deck.stem.rpartition("/")[0].casefold() for deck in decks}
        for file in files:
            if (stem := file.stem.casefold()) in spoken_for:
                continue
            if numbered := _NUMBERED.fullmatch(stem):
                self._numbered[numbered[1]][int(numbered[2])].append(file)
            if (folder := stem.rpartition("/")[0]) not in with_decks:
                self._in_folder[folder].append(file)

    def _printouts(self, files: Sequence[ArchiveFile]) -> list[Printout]:
        return [Printout(file.name, (file,)) for file in _first_of(files, *self._choices)]

    def _folder_of_pages(self, stem: str) -> list[Printout]:
        files = self._in_folder.get(stem.casefold(), [])
        pdfs = [file for file in files if file.kind is Kind.PICTURE or file.name.lower().endswith(".pdf")]
        if not (pages := _in_page_order(pdfs or _first_of(files, _PRINTED))):
            return []
        return [Printout(pages[0].name[: -len(pages[0].relative.rpartition("/")[2]) - 1], pages)]

    def whole(self, deck: ArchiveFile, *, stream: bool) -> list[Printout]:
        """mill.lst, mill.dat.out, the folder mill, or the pictures mill-1.png and mill-2.png."""
        names = dict.fromkeys((deck.relative.casefold(), deck.stem.casefold()))
        files = [file for name in names for file in self._by_stem.get(name, [])]
        same_case = [file for file in files if file.stem in (deck.stem, deck.relative)]
        found = (self._printouts(same_case) or self._printouts(files)) + self._folder_of_pages(deck.stem)
        numbered = {} if stream else self._numbered.get(deck.stem.casefold(), {})
        if pages := _in_page_order(file for group in numbered.values() for file in group if file.kind is Kind.PICTURE):
            found.append(Printout(pages[0].name + f" and {len(pages) - 1} more" * (len(pages) > 1), pages))
        return found

    def of_job(self, deck: ArchiveFile, job: int) -> list[Printout]:
        """stream-2.lst, as `run` names its reports, or stream#2.lst and the like."""
        files = self._numbered.get(deck.stem.casefold(), {}).get(job, [])
        return self._printouts(files) + self._folder_of_pages(f"{deck.stem}-{job}")


def _with_known(pair: Pair, known: Mapping[str, list[ArchiveFile]]) -> Pair:
    """mill.known.toml is for all of mill's printout, and mill-2.known.toml for its second job."""
    deck, (first, *pages), jobs = pair.deck, pair.printout.files, pair.jobs
    stems = [(job, f"{deck.stem}-{job}") for job in jobs if job]
    stems += [(0, deck.stem)] * (len(jobs) > 1 or jobs == (0,)) + [(0, first.stem)] * (not pages)
    found = {
        known[stem.casefold()][0].name: (job, known[stem.casefold()][0])
        for job, stem in stems
        if stem.casefold() in known
    }
    return pair._replace(known=tuple(found.values()))


def pair_up(
    decks: Sequence[ArchiveFile],
    jobs: Mapping[str, int],
    beside: Sequence[ArchiveFile],
    apart: Sequence[ArchiveFile] | None,
) -> Pairing:
    """`jobs` counts those of each stream. `beside` holds the other files among the decks."""
    candidates = beside if apart is None else apart
    every = [*(apart or ()), *beside]
    shelf = _Shelf(candidates, decks, apart=apart is not None)
    known = _by_stem(file for file in every if file.kind is Kind.KNOWN)  # that by the printout comes first
    pairs, unpaired = [], []
    for deck in decks:
        count = jobs.get(deck.name, 1)
        numbers = tuple(range(1, count + 1)) if count > 1 else (0,)
        found = [(printout, numbers) for printout in shelf.whole(deck, stream=count > 1)]
        found += [(printout, (job,)) for job in numbers if job for printout in shelf.of_job(deck, job)]
        pairs += [_with_known(Pair(deck, printout, held), known) for printout, held in found]
        covered = {job for _, held in found for job in held}
        lacking = [job for job in numbers if job not in covered] if found else [0]
        unpaired += [Unpaired(job_name(deck, job), "", deck) for job in lacking]

    used = {file.name for pair in pairs for file in (*pair.printout.files, *(file for _, file in pair.known))}
    alone = {
        f.name: f
        for f in candidates
        if f.name not in used and f.kind in (*_PRINTED, *[Kind.UNKNOWN] * (apart is not None))
    }
    unpaired += _printouts_alone(alone.values())
    return Pairing(pairs, unpaired, [file for file in every if file.name not in used and file.name not in alone])


def _printouts_alone(files: Iterable[ArchiveFile]) -> Iterator[Unpaired]:
    """Pictures that differ only in their numbers are the pages of one."""
    groups = defaultdict(list)
    for file in files:
        groups[re.sub(r"[0-9]+(?=[^/]*$)", "", file.relative) if file.kind is Kind.PICTURE else file.relative].append(
            file
        )
    for first, *others in groups.values():
        yield Unpaired("", first.name + f" and {len(others)} more" * bool(others), first)


def warnings_of(pairing: Pairing, noun: str) -> Iterator[Message]:
    """Of each file without a partner, and each with several. `noun` is "deck" or "listing"."""
    for alone in pairing.unpaired:
        text = f"this {noun} has no printout of its name" if alone.deck else f"this printout has no {noun} of its name"
        yield Message("warning", text, Place(alone.deck or alone.printout))
    printouts: dict[str, dict[str, None]] = defaultdict(dict)
    decks: dict[str, dict[str, None]] = defaultdict(dict)
    for pair in pairing.pairs:
        decks[pair.printout.name][pair.deck.name] = None
        for job in pair.jobs:
            printouts[job_name(pair.deck, job)][pair.printout.name] = None
    for partners, one, other in ((printouts, noun, "printouts"), (decks, "printout", f"{noun}s")):
        for name, names in partners.items():
            if len(names) > 1:
                text = f"this {one} has {len(names)} {other}, and each is checked: {', '.join(names)}"
                yield Message("warning", f"{text}; --exclude leaves one out", Place(name))
