"""`verify` from end to end, for the command and for Python."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ... import files
from ...archive.selection import Selection, Warn
from ...archive.walk import close_zips
from ...diffing.ignoring import idle_warnings
from ...job import registry
from ...messages import DeckError, Message, refuse
from ...pool import ordered_map
from .. import summary
from ..folder import OutputFolder
from ..tasks import JobRecord
from . import overview
from .check_pair import Checked, Checking, check_pair, failure
from .file_account import FileLedger
from .find_pairs import find_pairs
from .pairing import Pair, PairedFiles, warnings_of_rivals
from .results import PairResult, Verification

_KIND = "verify"  # in the journal, so that a summary of `run` is never taken for ours
_PAGE_SUFFIX = ".diff.html"


class Watcher(NamedTuple):
    """The callbacks that are told of the work as it goes."""

    warn: Warn = lambda messages: None
    show: Callable[[PairResult], None] = lambda result: None
    progress: Callable[[Iterable[list[Checked]], int], Iterable[list[Checked]]] = lambda checked, total: checked
    guard: Callable[[Iterable[str]], None] = lambda inputs: None


def verify_archive(
    folders: Sequence[str], selection: Selection, checking: Checking, out: str | None, workers: int, watcher: Watcher
) -> Verification:
    """Check an archive: the folder of the decks and perhaps that of the printouts, or with none the samples."""
    if out == files.STDIN:
        refuse("this must name a folder; for standard output, leave it out and choose a --format", "--out")
    messages: list[Message] = []

    def warn(more: Iterable[Message]) -> None:
        watcher.warn(said := list(more))
        messages.extend(said)

    if folders:
        find = partial(find_pairs, listing=checking.rules.listing, workers=workers)
        pairing = find(folders[0], folders[1] if folders[1:] else None, selection, checking.options)
    else:
        pairing = _samples(selection, checking)
    ledger = FileLedger(pairing, selection, checking.options.encoding)
    noun = "listing" if checking.rules.listing else "deck"
    warn([*warnings_of_rivals(pairing.pairs, noun), *ledger.messages(noun)])
    inputs = ledger.inputs()
    watcher.guard(inputs)

    with OutputFolder(out, inputs, warn) if out else nullcontext() as folder:
        if folder:
            folder.reserve(summary.NAME)
            folder.reserve(overview.INDEX)
        results, judged = [], []
        matched: set[str] = set()
        for pair, jobs in _check_all(pairing, ledger, checking._replace(pages=bool(folder)), workers, watcher):
            for checked in jobs:
                results.append(_with_page(checked, folder) if folder else checked.result)
                watcher.show(results[-1])
                matched |= checked.matched
            if all(checked.result.status in ("match", "differs") for checked in jobs):
                judged.append(pair)
        warn(idle_warnings(checking.rules.ignore, matched))
        verification = Verification(
            tuple(results),
            tuple(ledger.unpaired()),
            tuple(messages),
            unchecked=tuple(ledger.unchecked),
            files=ledger.account(file for pair in judged for file in pair.files()),
        )
        if folder:
            folder.store_overview(summary.NAME, overview.summary(verification), _KIND)
            folder.store_overview(overview.INDEX, [overview.index(verification, folders or ["the samples"])], _KIND)
    close_zips()
    return replace(verification, messages=tuple(messages), all_written=not (folder and folder.incomplete))


def _samples(selection: Selection, checking: Checking) -> PairedFiles:
    """Pair each program's sample decks with their scans. A sample need not have one."""
    pairs = []
    for program in registry.programs().values():
        if program.decks and program.expected and program.decks.is_dir() and program.expected.is_dir():
            scans = Selection(["*.scan.txt"], ["*.lst"])
            found = find_pairs(
                str(program.decks), str(program.expected), scans, checking.options, listing=False, workers=1
            )
            for pair in sorted(found.pairs, key=lambda pair: pair.deck.stem != program.sample):
                deck = pair.deck._replace(stem=f"{program.name}/{pair.deck.stem}")
                if selection.takes(deck.stem):
                    pairs.append(pair._replace(deck=deck, sample_of=program.name))
    return PairedFiles(pairs, [file for pair in pairs for file in pair.files()])


def _check_all(
    pairing: PairedFiles, ledger: FileLedger, checking: Checking, workers: int, watcher: Watcher
) -> Iterator[tuple[Pair, list[Checked]]]:
    """Each pair with its jobs' results. A file that cannot be read fails as a pair does."""

    def died(pair: Pair) -> list[Checked]:
        return failure(pair, checking, "the worker process died while checking this pair")

    for file, problem in ledger.unreadable:
        pair = Pair.without_printout(file)
        yield pair, failure(pair, checking, problem)
    with closing(ordered_map(partial(check_pair, checking=checking), pairing.pairs, workers, died)) as checked:
        yield from zip(pairing.pairs, watcher.progress(checked, len(pairing.pairs)), strict=True)


def _with_page(checked: Checked, folder: OutputFolder) -> PairResult:
    """The page of a pair that now matches is removed, unless it has been edited."""
    source = folder.source_of(checked.file)
    output = folder.name_for(checked.stem.replace("/", os.sep), _PAGE_SUFFIX, source)
    if not checked.page:
        if folder.made_by(output, source):
            folder.remove(output)
        return checked.result
    try:
        folder.store(JobRecord(checked.result.deck, (), summary={}, output=output, deck_path=source), checked.page)
    except DeckError as problem:
        folder.incomplete = True
        folder.warn(problem.messages)
        return checked.result
    return replace(checked.result, page=output)
