"""An explanation as the user gets it: the inputs by name and card, each with the value to try."""

from collections.abc import Iterator

from ...cards.case import Key
from ...diffing.findings import Diagnosis, Finding, Suspect
from ...diffing.views.text import shown
from ...messages import Place
from ..method.trial import Trial, name_of
from .candidates import Candidate, candidate, is_no_accident
from .card_slips import CardSlip
from .cause import Conclusion, place_of
from .evidence import explained
from .search import Explanation, Search


def conclude_on_inputs(search: Search, explanation: Explanation) -> Conclusion:
    deck = search.deck
    (first, second) = _better_first(search, explanation)
    every = explained(search.judged, search.printout.judged(explanation.trial))
    by_first = {place_of(finding) for finding in _explained_by(search, first[0].trial)}
    count = sum(place_of(finding) in by_first for finding in every) if second else len(every)
    suspects = [suspect for each in first for suspect in _suspects(deck, each, count)]
    seconds = [suspect for each in second for suspect in _suspects(deck, each, len(every) - count, second=True)]

    def evidence(finding: Finding) -> str:
        suspect = seconds[0] if seconds and place_of(finding) not in by_first else suspects[0]
        return f"mended by {suspect.name}={shown(suspect.suggested)}"

    names = tuple(suspect.name for suspect in suspects + seconds)
    is_lone = len(every) == 1 and not first[0].is_echo
    is_lone_echo = len(every) == 1 and first[0].is_echo
    if second:
        equally = f" For the second, {len(second)} explain the scan equally well." if len(second) > 1 else ""
        diagnosis = Diagnosis("two_inputs", f"Two inputs seem to be wrong.{equally}", inputs=names)
    elif is_lone and not any(is_no_accident(each, search.targets) for each in first):
        diagnosis = _of_one_number(names)
    elif len(first) > 1:
        text = f"An input seems to be wrong. These {len(first)} explain the scan equally well, so check each."
        diagnosis = Diagnosis("several_inputs", text, inputs=names)
    elif is_lone_echo and every[0].ours and every[0].scan and every[0] not in search.judged.words:
        diagnosis = to_check(every[0], first[0].key)._replace(next_step="If the scan is right:")
    else:
        diagnosis = Diagnosis("input", "An input seems to be wrong.", inputs=names)
    if is_lone and not diagnosis.next_step:
        advice = "This rests on one number, which an OCR error or another version of the program could also change."
        diagnosis = diagnosis._replace(next_step=advice)
    return Conclusion(diagnosis, (*suspects, *seconds), {place_of(f): evidence(f) for f in every}, explanation.trial)


def conclude_on_card_slip(search: Search, slip: CardSlip | None) -> Conclusion | None:
    """Conclude on a slip of the cards. No input is a suspect: the cards are to be put right, and not their values."""
    if slip is None:
        return None
    evidence = {place_of(finding): f"mended by {slip.cure}" for finding in _explained_by(search, slip.mended)}
    return Conclusion(slip.diagnosis, (), evidence, slip.mended)


def _of_one_number(names: tuple[str, ...]) -> Diagnosis:
    """The diagnosis for one number, which nearly any input could give. Only a very round value would be evidence."""
    text = "One number alone cannot tell a wrong input from an OCR error or from another version of the program."
    which = f"these {len(names)} inputs explain it equally well" if len(names) > 1 else "this input would explain it"
    return Diagnosis("one_number", text, f"Check it on the page. If the scan is right, {which}:", names)


def to_check(finding: Finding, key: Key) -> Diagnosis:
    text = (
        f"Only the echo of {name_of(key)} differs: ours is {finding.ours} and the scan has {finding.scan}. "
        f"Check that digit on the page (scan page {finding.scan_page}, line {finding.scan_line})."
    )
    return Diagnosis("check_digit", text, inputs=(name_of(key),))


def _explained_by(search: Search, trial: Trial) -> list[Finding]:
    return explained(search.judged, search.printout.judged(trial)) if trial.evaluation else []


def _better_first(search: Search, explanation: Explanation) -> Explanation:
    """Put first the one of two wrong inputs that explains more on its own."""
    if len(explanation.second) != 1:
        return explanation
    (one,), (two,) = explanation
    alone = candidate(search.deck, two.changes, search.targets, is_echo=two.is_echo)
    if len(_explained_by(search, alone.trial)) <= len(_explained_by(search, one.trial)):
        return explanation
    return Explanation([alone], [candidate(alone.trial, one.changes, search.targets)])


def _suspects(deck: Trial, found: Candidate, explains: int, *, second: bool = False) -> Iterator[Suspect]:
    """The suspects of a candidate. There is one wherever one --set can say it, with a whole array as a list."""
    field = deck.field(found.key)
    original = field.original or field.name
    if len(found.changes) > 1 and len(field.dimensions) == 1 and field.kind is not str:
        keys = [key for key in deck.inputs() if key[0] == field.name]
        arrays = ([trial.value(key) for key in keys] for trial in (deck, found.trial))
        old, new = (each[0] if len(set(each)) == 1 else f"[{','.join(map(shown, each))}]" for each in arrays)
        yield Suspect(field.name, old, new, explains, original, Place(""), second)
        return
    for at, (key, value) in enumerate(found.changes.items()):
        name = name_of(key)
        place = deck.case.at(key[0], *key[1])
        yield Suspect(
            name=name,
            value=deck.value(key),
            suggested=found.trial.value(key),
            mends=0 if at else explains,
            original=original + name.removeprefix(field.name),
            place=place,
            second=second or at > 0,
            left_out=value is None,
            _code_names=field.choices or field.names or {},
        )
