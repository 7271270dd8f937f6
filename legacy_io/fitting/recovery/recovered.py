"""A recovery from end to end: tell the program, fit its inputs, and write the case with how well it fits."""

import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, NamedTuple

from ...archive.decode import TextFile
from ...cards.case import Key
from ...cards.fields import Field, Index, Value
from ...diffing import listings
from ...diffing.glyphs import Glyphs
from ...diffing.views.text import in_words
from ...job import registry, toml_case
from ...job.convert import to_deck
from ...job.evaluate import answer_in_double
from ...job.load import Loaded, Options, Unreadable, load_text, text_of
from ...messages import DeckError, Log, Message, Place, refuse, visible
from ...paper.pages import ScanFile, name_of
from ...paper.scan_files import ScanOptions, read_scan
from ...printer.column_one import ColumnOne
from ...program.registration import Program
from ...wording import plural
from ..method.printout import Printout
from ..method.rounding import digits_of
from ..method.structure import first_trial, renumbered, trial_of, with_texts_read
from ..method.trial import RECOVERY_RUNS, Trial, Work, is_quantity, is_text
from ..method.trial import name_of as input_name
from .agreement import fit_of
from .all_inputs import fit_all_inputs
from .given_deck import Start, fitted_around, with_deck
from .lengths import measured_outline
from .marks import Mark, marks
from .neutral import neutral
from .which_printout import first_printout, program_of, warn_of_other_figures

_LEAST_KNOWN = 0.2  # of the numbers that a case gives


class RecoveredInput(NamedTuple):
    """One input of a recovered case.

    Attributes:
        name: Its name, as `--set` takes it.
        value: Its value, or None if it is left blank.
        mark: What that rests on, as a `Mark`.
    """

    name: str
    value: Value | None
    mark: Mark


@dataclass(frozen=True, eq=False, repr=False)
class Recovery:
    """A case that was recovered from a printout. As a string it is its `toml`.

    Attributes:
        program: The program's name.
        inputs: A `RecoveredInput` for each input.
        toml: The case, with each mark in a comment.
        numbers, confirmed: How many numbers the case prints on the scan's pages, and how many the scan confirms.
        fits: Nothing differs, or only what looks like OCR errors or like another machine's last digits.
        summary: The same in words.
        messages: The warnings and notes.
    """

    program: str
    inputs: tuple[RecoveredInput, ...]
    toml: str
    confirmed: int
    numbers: int
    fits: bool
    summary: str
    messages: tuple[Message, ...]
    _printout: Printout = field(repr=False)
    _trial: Trial = field(repr=False)

    @property
    def case(self) -> dict[str, Any]:
        """The case as a dictionary, which `run`, `diff` and `sweep` take."""
        return tomllib.loads(self.toml)

    def cards(self) -> str:
        """The case punched as a deck. A value that is too long for its columns loses digits."""
        return punch_recovery(self)[0].decode()

    def __str__(self) -> str:
        return self.toml

    def __repr__(self) -> str:
        return f"<Recovery of a {self.program} case: {self.confirmed} of {self.numbers} numbers confirmed>"


def partly_legible(source: TextFile, options: Options) -> Loaded:
    try:
        return load_text(source, options)
    except Unreadable as problem:
        if problem.partly is None:
            raise
        return problem.partly


def recover(
    files: Sequence[ScanFile],
    options: Options,
    reading: ScanOptions,
    deck: Loaded | None = None,
    column_1: ColumnOne | None = None,
    progress: Callable[[int], None] = lambda runs: None,
) -> Recovery:
    """The case of a printout. `progress` is told how many runs of the program the fit has made."""
    name = name_of(files[0])
    scan, messages = listings.without_carriage_control(read_scan(files, reading), column_1)
    if unread := [page for page in scan.pages if page.problem]:
        messages += tuple(
            Message("warning", f"page {p.number} could not be read: {p.problem}", Place(p.file)) for p in unread
        )
    program = deck.program if deck else registry.find(options.program) if options.program else program_of(scan, name)
    model = registry.model_of(program)
    printout = Printout(model, model.template, scan, Glyphs())
    work = Work(RECOVERY_RUNS, progress)
    outline = printout.outline or measured_outline(printout, options.arithmetic, work)
    if model.item and not outline.items:
        refuse(f"no {model.item} of a {program.name} printout was found; its first pages are needed", name)
    trial = first_trial(model, outline, options.arithmetic, work)
    if trial is None:
        refuse(f"no case of this form was found that {program.name} will run; give a deck with --from", name)
    whole = printout
    printout = first_printout(printout, trial)
    start = with_deck(printout, outline, trial, deck) if deck else Start(trial, outline, {}, {})
    trial = fitted_around(printout, start) if deck else fit_all_inputs(printout, outline, trial)
    trial = with_texts_read(printout, trial, start.given)
    if work.spent:
        messages += (Message("warning", f"the fit stopped at its limit of {RECOVERY_RUNS:,} runs", Place(name)),)
    overruled = list(_overruled(trial, start, name))
    kept = [key for key, value in start.given.items() if trial.given(key) == value]
    found = marks(printout, start.outline, trial, printout.paired(trial).targets, kept)
    _refuse_too_little(printout, trial, found, name)
    messages += tuple(warn_of_other_figures(whole.scan, printout.judged(trial)))
    trial = neutral(printout, trial, [key for key, mark in found.items() if mark is Mark.OPEN])
    if sorted(start.order.values()) == list(range(1, outline.items + 1)):  # back to the deck's own order
        values = renumbered({key: trial.given(key) for key in found}, model, start.order)
        found = renumbered(found, model, start.order)
        trial = trial_of(model, outline.items, values, options.arithmetic, work)
    return _recovery(program, printout, trial, found, (*messages, *overruled), name)


def _refuse_too_little(printout: Printout, trial: Trial, found: dict[Key, Mark], name: str) -> None:
    """Refuses a scan that lacks most of the report, and so determines hardly any input."""
    judged = printout.judged(trial)
    numbers = [mark for key, mark in found.items() if is_quantity(trial.field(key)) and trial.given(key)]
    known = sum(mark is not Mark.OPEN for mark in numbers)
    if known < _LEAST_KNOWN * len(numbers) and len(judged.uncovered) > len(judged.covered):
        text = f"the scan determines only {known} of the case's {plural(len(numbers), 'number')}"
        refuse(f"no case could be recovered: {text}; more of the printout is needed, or a deck with --from", name)


def _overruled(trial: Trial, start: Start, name: str) -> Iterator[Message]:
    pairs = {key: (value, trial.value(key)) for key, value in start.given.items()}
    for key, (value, now) in renumbered(pairs, trial.model, start.order).items():
        if value is not None and now != value:
            names = trial.field(key).choices or trial.field(key).names or {}
            old, new = (in_words(each, names) for each in (value, now))
            text = f"the deck has {input_name(key)} = {old}, but the printout fits {new}"
            yield Message("warning", text, Place(name))


def _recovery(
    program: Program, printout: Printout, trial: Trial, found: dict[Key, Mark], messages: tuple[Message, ...], name: str
) -> Recovery:
    by_line: dict[tuple[str, Index], dict[Mark, list[int]]] = defaultdict(lambda: defaultdict(list))
    for (field_name, index), mark in found.items():
        item = index[:1] if trial.model.by_name[field_name].item else ()
        by_line[field_name, item][mark] += index[len(item) :]

    def comment(field: Field, item: Index) -> str:
        """An input's mark. An array gets that of most elements, and then the others by their numbers."""
        most, *others = sorted(by_line[field.name, item].items(), key=lambda each: -len(each[1])) or [(Mark.OPEN, [])]
        return ", but ".join([most[0], *(f"{field.per} {', '.join(map(str, at))} {mark}" for mark, at in others)])

    fit = fit_of(printout, trial, name)
    heading = [
        f"# Recovered from {visible(name)}. {fit.summary}",
        f'# Where an input is "{Mark.OPEN}", its value is only assumed. Give it its true value when you have it.',
    ]
    case = trial.case.changed(())
    case.undetermined = tuple(key for key, mark in found.items() if mark is Mark.OPEN and not is_text(trial.field(key)))
    if fit.confirmed == fit.numbers and fit.fits and not printout.judged(trial).uncovered:
        answer = answer_in_double(trial.model, case)
        if answer and all(isinstance(result, float) and isfinite(result) for result in answer.first_results):
            case.confirmed_results = tuple(answer.first_results)
    text = "\n".join([*heading, toml_case.write(program, trial.model, case, comment)])
    if not fit.fits:
        messages += (Message("warning", "the case fits only in part; `compare diff` lists what differs", Place(name)),)
    inputs = tuple(RecoveredInput(input_name(key), trial.given(key), mark) for key, mark in found.items())
    return Recovery(program.name, inputs, text, *fit, messages, printout, trial)


def punch_recovery(recovery: Recovery) -> tuple[bytes, str, tuple[Message, ...]]:
    """The cards, how well they fit, and warnings. A value that is too long for its columns loses digits."""
    trial, name = recovery._trial, recovery._printout.scan.pages[0].file
    unpunched = [key for key in trial.inputs() if not trial.field(key).punched and trial.given(key) is not None]
    settings = tuple((input_name(key), trial.given(key)) for key in unpunched)
    log = Log(
        Message("warning", f"no card holds {key}; run the deck with --set {key}={value}", Place(name))
        for key, value in settings
    )
    data = _cards(trial.changed(dict.fromkeys(unpunched)), registry.find(recovery.program), name)
    again = load_text(text_of(data, name, None), Options(recovery.program, trial.arithmetic, settings))
    fit = fit_of(recovery._printout, Trial(trial.model, again.case, trial.arithmetic, trial.work), name)
    if fit.confirmed < recovery.confirmed:
        log.warning("the cards cannot hold every digit of the fitted values, so the TOML case fits better", Place(name))
    return data, fit.summary, tuple(log.messages)


def _cards(trial: Trial, program: Program, name: str) -> bytes:
    labels = {trial.field(key).label(key[1]): key for key in trial.inputs()}
    while True:
        try:
            return to_deck(Loaded(name, program, trial.model, trial.case, Log()), TextFile(name, []))
        except DeckError as problem:
            key = labels.get(problem.place.field)
            if not key or not isinstance(value := trial.given(key), float) or digits_of(value) < 2:
                reason = next(message.text for message in problem.messages if message.severity == "error")
                place = Place(name, field=problem.place.field)
                refuse(f"the recovered case cannot be put on cards ({reason}); write it as TOML", place)
            trial = trial.changed({key: float(f"{value:.{digits_of(value) - 1}g}")})
