"""From a file to a case: decode, split into jobs, tell the program, read, apply settings."""

import unicodedata
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

from .. import files, limits
from ..archive import containers, job_stream
from ..archive.card import Card, with_marks
from ..archive.decode import TextFile, decode
from ..archive.evidence import Evidence
from ..archive.job_stream import Deck
from ..archive.sequence_numbers import MAY_BE_NUMBERED, NUMBERS_NOT_READ, numbering, unnumbered
from ..cards.case import Case
from ..cards.doubt_marks import report_marks
from ..cards.feed import Feed
from ..messages import DeckError, Log, Message, Place, refuse
from ..program.model import Model
from ..program.registration import Program
from . import registry, settings, toml_case, undetermined
from .common_cause import common_cause, trial_reading
from .settings import Setting


class Options(NamedTuple):
    """What applies wherever a deck is read."""

    program: str | None = None
    arithmetic: str = "original"
    settings: tuple[Setting, ...] = ()
    encoding: str | None = None


class Loaded(NamedTuple):
    name: str
    program: Program
    model: Model[Any, Any]
    case: Case
    log: Log  # may hold errors, so that later checks can add theirs
    cards: Sequence[Card] = ()  # as the reader saw them; none for a TOML case
    cards_read: int = 0


class Unreadable(DeckError):
    """Raised where reading stopped short. `partly` is what had been read."""

    partly: Loaded | None = None


def text_of(data: bytes, name: str, encoding: str | None, *, listing: bool = False) -> TextFile:
    return decode(containers.one_file(data, name), name, encoding, listing=listing)


def read_text(path: str, encoding: str | None) -> TextFile:
    return text_of(files.read_bytes(path, limits.DECK_BYTES, "deck"), files.display_name(path), encoding)


def read_listing(path: str, encoding: str | None) -> TextFile:
    data = files.read_bytes(path, limits.DECK_BYTES, "listing")
    return text_of(data, files.display_name(path), encoding, listing=True)


def only_deck(decks: Sequence[Deck], file: str) -> Deck:
    if len(decks) > 1:
        refuse(f"this stream holds {len(decks)} jobs, and only `run` and `check` take more than one", file)
    return decks[0]


def is_claimed(cards: Sequence[Card]) -> bool:
    """Whether the cards are a TOML case, or may be a deck of an installed program."""
    return toml_case.is_toml(cards) or bool(registry.candidates(unnumbered(cards)))


def load(deck: Deck, options: Options) -> Loaded:
    if any(message.severity == "error" for message in deck.messages):
        raise DeckError(deck.messages)
    log = Log(deck.messages)
    try:
        if toml_case.is_toml(deck.cards):
            lines = [_as_written(card) if card.doubts else card for card in deck.cards]
            return _with_settings(
                _load_named(toml_case.TomlCase(lines, lines[0].file), deck.name, options, log), options
            )
        return _with_settings(_load_unless_mangled(deck, options, log), options)
    except registry.NotADeck:
        raise
    except DeckError as problem:
        problem.messages = tuple(dict.fromkeys([*deck.messages, *problem.messages]))
        raise


def _as_written(card: Card) -> Card:
    """Put a card's dots below back, for a TOML case. That is no transcript, so they are part of its text."""
    return card._replace(text=unicodedata.normalize("NFC", with_marks(card.text, card.doubts)), doubts=())


def load_text(file: TextFile, options: Options) -> Loaded:
    """The one job in a file."""
    return load(only_deck(job_stream.split_jobs(file), file.name), options)


def load_mapping(case: Mapping[str, Any], options: Options) -> Loaded:
    """A dictionary in the shape of a TOML case."""
    name = "<dict>"
    document = toml_case.TomlCase({"program": options.program, **case}, name)
    return _with_settings(_load_named(document, name, options, Log()), options)


def _with_settings(loaded: Loaded, options: Options) -> Loaded:
    case = settings.apply(loaded.model, loaded.case, options.settings)
    undetermined.note(case, loaded.log)
    return loaded._replace(case=case)


def _load_named(document: toml_case.TomlCase, name: str, options: Options, log: Log) -> Loaded:
    try:
        program = registry.find(document.program)
    except DeckError as problem:
        refuse(problem.messages[0].text, name)
    if options.program and registry.find(options.program) is not program:
        refuse(f"this is a case for {program.name}, not for {options.program}", name)
    model = registry.model_of(program)
    case = Case(model.by_name, name)
    document.read(model, case, log)
    return Loaded(name, program, model, case, log)


def _load_unless_mangled(deck: Deck, options: Options, log: Log) -> Loaded:
    """Where something has happened to the whole deck, that is said in place of each card's error."""
    try:
        loaded = _load_cards(deck, options, log)
    except DeckError as problem:
        _refuse_if_mangled(deck, options)
        if isinstance(problem, Unreadable) and problem.partly:
            problem.messages += _marks_of_doubt(problem.partly)
        raise
    ranges = Log()
    if loaded.cards_read < len(loaded.cards):  # a sign that the cards are out of step
        loaded.case.check_ranges(ranges)
    if log.errors or ranges.errors:
        _refuse_if_mangled(deck, options)
    _marks_of_doubt(loaded)
    return loaded


def _marks_of_doubt(loaded: Loaded) -> tuple[Message, ...]:
    """Adds a message to the log for each value on the cards read that still has a mark, and gives those messages."""
    said = len(loaded.log.messages)
    if any(card.doubts for card in loaded.cards):
        case = loaded.case
        values = (
            (case.at(name, *index), "" if case.fields[name].kind is str else 0)
            for name, entries in case.entries.items()
            for index in entries
        )
        report_marks(loaded.cards[: loaded.cards_read], values, loaded.log)
    return tuple(loaded.log.messages[said:])


def _refuse_if_mangled(deck: Deck, options: Options) -> None:
    from . import mangling

    def first_deck(lines: Sequence[str]) -> Deck:
        return job_stream.split_jobs(TextFile(deck.name, list(lines)))[0]

    def without_errors(lines: Sequence[str]) -> Loaded | None:
        try:
            restored = first_deck(lines)
            loaded = _load_cards(restored, options, Log(), diagnosed=False) if restored.cards else None
        except DeckError:
            return None
        return loaded if loaded and not loaded.log.errors else None

    def reads(lines: Sequence[str]) -> bool:
        return without_errors(lines) is not None

    def reads_whole(lines: Sequence[str]) -> bool:
        loaded = without_errors(lines)
        return loaded is not None and all(card.is_blank for card in loaded.cards[loaded.cards_read :])

    def is_ours(lines: Sequence[str]) -> bool:
        cards = first_deck(lines).cards
        return bool(options.program or (cards and registry.candidates(cards)))

    if len(deck.cards) <= limits.JOB_CARDS and (message := mangling.cause(deck.cards, reads, reads_whole, is_ours)):
        raise DeckError([message]) from None


def _feed(deck: Deck, model: Model[Any, Any], numbered: Evidence, log: Log) -> Feed:
    """The feed of a deck. Free-form input would take sequence numbers for values, so there they are cut off."""
    cards, fixed = deck.cards, model.deck.fixed_columns
    if numbered is Evidence.PROVED and not fixed:
        log.note(NUMBERS_NOT_READ, Place(deck.name))
        cards = unnumbered(cards)
    elif numbered is Evidence.LIKELY and fixed:
        log.warning(f"{MAY_BE_NUMBERED}, and are data wherever a FORMAT reaches them", Place(deck.name))
    elif numbered is Evidence.LIKELY and _faults(model, unnumbered(cards)) < _faults(model, cards):
        log.note(f"{NUMBERS_NOT_READ}; the deck reads better without them", Place(deck.name))
        cards = unnumbered(cards)
    elif numbered is Evidence.LIKELY and _faults(model, cards):
        log.warning(f"{MAY_BE_NUMBERED}, but are read as data; if they are not data, blank them", Place(deck.name))
    feed = Feed(cards, log)
    feed.numbered = numbered is Evidence.PROVED
    return feed


def _faults(model: Model[Any, Any], cards: Sequence[Card]) -> float:
    warnings = trial_reading(model, cards, whole=True)
    return inf if warnings is None else warnings


def _load_cards(deck: Deck, options: Options, log: Log, *, diagnosed: bool = True) -> Loaded:
    numbered = numbering(deck.cards)
    bare = unnumbered(deck.cards) if numbered else deck.cards
    if all(card.is_blank for card in bare):
        refuse("the deck holds nothing but sequence numbers", deck.name)
    if len(bare) == 1:  # no program could be told from it
        job_stream.refuse_long_cards(bare)
    program = registry.find(options.program) if options.program else registry.recognise(bare, deck.name)
    job_stream.refuse_long_cards(bare)
    if len(deck.cards) > limits.JOB_CARDS or sum(len(card.text) for card in deck.cards) > limits.JOB_CHARACTERS:
        refuse(
            f"past the limit for one job, {limits.JOB_CARDS:,} cards or {limits.JOB_CHARACTERS:,} characters", deck.name
        )
    model = registry.model_of(program)
    feed = _feed(deck, model, numbered, log)
    case = Case(model.by_name, deck.name)
    try:
        model.deck.read(feed, case)
        finished = True
    except DeckError:
        case.check_ranges(log, complete=False)
        finished = False
    case.count_items()
    loaded = Loaded(deck.name, program, model, case, log, feed.cards, feed.position)
    diagnosis = common_cause(model, feed, case) if log.errors and diagnosed else []
    if diagnosis or not finished:
        problem = Unreadable(diagnosis or log.in_order())
        problem.partly = loaded
        raise problem
    feed.warn_of_cut()
    feed.warn_of_unread()
    return loaded
