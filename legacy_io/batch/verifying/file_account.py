"""The account of an archive: each of its files stands in exactly one place, and is unchecked until shown otherwise."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress

from ... import files, limits
from ...archive.file_names import PRINTED, Kind
from ...archive.selection import Selection, how_to_settle
from ...messages import DeckError, Message, Place
from ...wording import plural
from .. import journal
from .archive_files import ArchiveFile
from .contents import UNPACK, is_ours, why_unchecked
from .pairing import PairedFiles, job_name, name_of_pages
from .results import FileAccount, FilePlace, PairResult

_MOST_NAMED = 5
_NAMED_AS_RESULTS = (Kind.DECK, Kind.LISTING, Kind.SCAN, Kind.PDF, Kind.PICTURE)


class FileLedger:
    """Gives each file its place, before any pair is compared."""

    def __init__(self, pairing: PairedFiles, selection: Selection, encoding: str | None) -> None:
        self._pairing = pairing
        self._selection = selection
        self._encoding = encoding
        self._places: dict[str, FilePlace] = {}  # by the file's name
        self._lone_decks: list[str] = []
        self._lone_printouts: list[ArchiveFile] = []
        self._passed_over: list[str] = []
        self.unchecked: list[PairResult] = []  # other than what lacks only a partner, or cannot be read
        self.unreadable: list[tuple[ArchiveFile, DeckError]] = []
        self._enter_all()

    def _enter_all(self) -> None:
        pairing = self._pairing
        paired = {file.name: file for pair in pairing.pairs for file in pair.files()}
        self._places |= dict.fromkeys(paired, "checked")
        for deck, jobs in {deck.found.place: (deck, jobs) for deck, jobs in pairing.jobs_alone.items()}.values():
            if deck.name in paired and deck.is_taken(self._selection):
                self._lone_decks += [job_name(deck, job) for job in jobs]
                self._places[deck.name] = "unchecked"

        others = [file for file in pairing.files if file.name not in paired]
        place_of = {_identity(file): self._places[file.name] for file in paired.values()} if others else {}
        left_out = {file.name for pair in pairing.left_out for file in pair.files()}
        ours = _written_by_batches(others)
        stems = Counter(file.key for file in pairing.files)
        for file in sorted(others, key=lambda file: file.found.is_linked):
            identity = _identity(file)
            # A further name of a file that is checked, or warned of, adds nothing.
            if place_of.get(identity) not in ("checked", "unchecked"):
                is_left_out = file.name in left_out or self._is_left_out(file)
                place_of[identity] = "left_out" if is_left_out else self._enter(file, ours, stems[file.key] > 1)
            if self._places.get(file.name) != "unchecked":  # a zip may have one name twice
                self._places[file.name] = place_of[identity]

    def _is_left_out(self, file: ArchiveFile) -> bool:
        """What may hold further files could hold some that `--include` names, so only `--exclude` leaves it out."""
        is_closed = file.found.is_folder or file.kind is Kind.ARCHIVE
        return file.is_excluded(self._selection) if is_closed else not file.is_taken(self._selection)

    def _enter(self, file: ArchiveFile, ours: set[str], has_namesake: bool) -> FilePlace:
        """Enters a file that is in no pair, and that the user has not left out."""
        try:
            if file.found.cover == "hidden":
                why = f"this name is hidden, so it is not checked; {how_to_settle(file.found.relative)}"
            elif is_ours(file, ours):
                return "neither"
            else:
                why = why_unchecked(file, self._encoding, has_namesake=has_namesake)
        except DeckError as problem:
            self.unreadable.append((file, problem))
            return "unchecked"
        if not why and (file.found.cover or file.kind not in _NAMED_AS_RESULTS):
            if not file.found.cover:
                self._passed_over.append(file.name)
            return "neither"
        if why != UNPACK and file in self._pairing.jobs_alone:
            self._lone_decks.append(file.name)
        elif why != UNPACK and file.name in self._pairing.on_shelf and file.kind in self._printed_kinds():
            self._lone_printouts.append(file)
        else:
            self.unchecked.append(PairResult("", file.name, "unchecked", why or "this file is in no pair"))
        return "unchecked"

    def _printed_kinds(self) -> tuple[Kind, ...]:
        return (*PRINTED, Kind.UNKNOWN) if self._pairing.is_apart else PRINTED

    def unpaired(self) -> list[PairResult]:
        """A row for each deck, job and printout that has no partner."""
        names = [*((deck, "") for deck in self._lone_decks), *(("", name) for name in _grouped(self._lone_printouts))]
        return [PairResult(deck, printout, "unpaired", "it has no partner") for deck, printout in names]

    def inputs(self) -> list[str]:
        """The paths of all that is or may be a deck or a printout, which no output may take."""
        return [
            file.found.zip or file.found.path
            for file in self._pairing.files
            if self._places[file.name] == "checked"
            or (self._places[file.name] == "unchecked" and file.kind is not Kind.OTHER)
        ]

    def messages(self, noun: str) -> Iterator[Message]:
        """A warning for all that is unchecked, and a note of what is passed over. `noun` is "deck" or "listing"."""
        for row in self.unpaired():
            one, other = (noun, "printout") if row.deck else ("printout", noun)
            yield Message("warning", f"this {one} has no {other} of its name", Place(row.deck or row.printout))
        for row in self.unchecked:
            yield Message("warning", row.message, Place(row.printout))
        if self._passed_over:
            names = ", ".join(self._passed_over[:_MOST_NAMED])
            if len(self._passed_over) > _MOST_NAMED:
                names += " and others"
            yield Message("note", f"passed over {plural(len(self._passed_over), 'other file')}: {names}", Place(""))

    def account(self, judged: Iterable[ArchiveFile]) -> FileAccount:
        """The account, once the pairs have been compared. A file of a pair is checked only if it is among `judged`."""
        names = {file.name for file in judged}
        paired = (file for pair in self._pairing.pairs for file in pair.files())
        failed = {_identity(file) for file in paired if file.name not in names}
        places = self._places.copy()
        for file in self._pairing.files if failed else ():
            if places[file.name] == "checked" and file.name not in names and _identity(file) in failed:
                places[file.name] = "unchecked"
        return FileAccount(*(tuple(name for name in places if places[name] == place) for place in FileAccount._fields))


def _identity(file: ArchiveFile) -> Hashable:
    """What all the names of one file share."""
    found = file.found
    return found.place if found.entry else files.identity(found.path) or found.path


def _written_by_batches(found: Sequence[ArchiveFile]) -> set[str]:
    """The digests in the journals of any output folders that lie in the archive."""
    digests: set[str] = set()
    for file in found:
        if file.relative.rpartition("/")[2] == journal.NAME:
            with suppress(DeckError):  # it is reported in its turn
                digests |= journal.digests_in(file.found.read(limits.DOCUMENT_BYTES, "journal"))
    return digests


def _grouped(printouts: Iterable[ArchiveFile]) -> Iterator[str]:
    """The names of printouts. Pictures that differ only in their numbers are the pages of one."""
    groups = defaultdict(list)
    for file in printouts:
        group = re.sub(r"[0-9]+(?=[^/]*$)", "", file.name) if file.kind is Kind.PICTURE else file.name
        groups[group].append(file)
    return (name_of_pages(pages) for pages in groups.values())
