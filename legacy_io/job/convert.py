"""A case as TOML, or as cards that the original program would read."""

from collections.abc import Sequence

from ..archive import job_stream
from ..archive.card import SEQUENCE_START, Card
from ..archive.decode import TextFile
from ..files import utf8
from ..messages import DeckError, Log, Place, refuse
from ..program.declaration import faults_of_reading
from . import registry, toml_case
from .evaluate import build_inputs, run_loaded
from .load import Loaded, Options, load


def to_toml(loaded: Loaded) -> bytes:
    for fault in faults_of_reading(loaded.case):
        registry.refuse_declaration(loaded.program, fault)
    inputs = build_inputs(loaded.model, loaded.case, loaded.log)
    text = toml_case.write(loaded.program, loaded.model, loaded.model.deck.as_named(loaded.case))
    _check_reads_back(loaded, inputs, TextFile(loaded.name, text.split("\n")), "written as TOML")
    return utf8(text)


def to_deck(loaded: Loaded, source: TextFile) -> bytes:
    """Punch a case. From a deck, all but the changed fields stays: remarks, job cards, encoding and line ends."""
    model = loaded.model
    build_inputs(model, loaded.case, loaded.log)
    if loaded.case.undetermined:
        loaded.log.warning("cards cannot record which values are only assumed; keep the TOML case", Place(loaded.name))
    case = model.deck.as_punched(loaded.case, loaded.log)
    loaded = loaded._replace(case=case)
    inputs = build_inputs(model, case, Log())
    if model.deck.punch is None:
        refuse(f"{loaded.program.name} cannot punch decks", loaded.name)
    for field in model.fields:
        if not field.punched and any(case.value(field.name, *index) != field.blank for index in case.indexes(field)):
            refuse("no card holds this: keep the case as TOML, or use --set on each run", case.at(field.name))

    old = loaded.cards[: loaded.cards_read]
    try:
        punched = model.deck.punch(case, old)
    except DeckError as problem:
        if problem.place.card and old:
            refuse("with these settings the deck's later answers no longer fit; convert it to TOML first", loaded.name)
        raise
    if old:
        lines = _spliced(source.lines, old, punched)
    else:
        source = TextFile(source.name, [])
        lines = [card.text for card in punched]
    _check_reads_back(loaded, inputs, source._replace(lines=lines), "put on cards")
    return source.encode(lines)


def _spliced(lines: Sequence[str], old: Sequence[Card], punched: Sequence[Card]) -> list[str]:
    numbered = old[0].text != lines[old[0].number - 1]  # the reader saw the cards without their sequence numbers
    unchanged = set(old)
    label = lines[old[0].number - 1][SEQUENCE_START:]
    # Job cards may stand inside the deck too, between the parts of a concatenation.
    inside = sorted(set(range(old[0].number, old[-1].number)) - {card.number for card in old}, reverse=True)
    new = []
    for card in punched:
        while inside and inside[-1] < card.number:
            new.append(lines[inside.pop() - 1])
        if card.number:
            label = lines[card.number - 1][SEQUENCE_START:] or label
        if card in unchanged:
            new.append(lines[card.number - 1])
        else:
            new.append(card.text.ljust(SEQUENCE_START) + label if numbered else card.text)
    return [*lines[: old[0].number - 1], *new, *(lines[at - 1] for at in reversed(inside)), *lines[old[-1].number :]]


def _check_reads_back(loaded: Loaded, inputs: object, written: TextFile, how: str) -> None:
    try:
        again = load(job_stream.split_jobs(written)[0], Options(loaded.program.name))
        if build_inputs(again.model, again.case, again.log) == inputs:
            return
        # A dialogue can reach the same case by another road.
        if run_loaded(again, "double").results == run_loaded(loaded._replace(log=Log()), "double").results:
            return
        reason = "they would not read back as the same case"
    except DeckError as problem:
        reason = next(message.text for message in problem.messages if message.severity == "error")
    refuse(f"these values cannot be {how}: {reason}", loaded.name)
