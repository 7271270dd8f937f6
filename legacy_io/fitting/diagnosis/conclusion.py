"""What the evidence shows about a printout that differs from a deck's report."""

from collections.abc import Sequence
from functools import cache

from ...archive.card import Card
from ...diffing import known
from ...diffing.findings import Diagnosis, Finding, Verdict
from ...diffing.judge.judge import Judged
from ...wording import plural, some_of
from ..method.pairing import numbers_of
from ..method.printout import Printout
from ..method.structure import differing_echoes
from ..method.trial import DIAGNOSIS_RUNS, Trial, name_of
from .card_slips import card_slip
from .cause import Conclusion
from .evidence import is_reprint
from .search import Explanation, Search
from .suspects import conclude_on_card_slip, conclude_on_inputs, to_check

_MOST_WRONG = 2  # inputs; if the printout shows other values for more, it is of another case
_MOST_FOLLOWING = 10  # inputs
_SAME_CASE = 0.1  # the share of the shown inputs that may differ, in items that are only out of order
_LAST_DIGITS = 10  # last places, by which a small difference of large numbers may be off on another machine
_MOST_NAMED = 4
_WORK_LIMIT = Diagnosis(
    "work_limit",
    f"The search for a wrong input stopped at its limit of {DIAGNOSIS_RUNS:,} runs, so nothing is concluded.",
    "Compare a few pages at a time, with --pages.",
)


def conclusion(
    printout: Printout, deck: Trial, judged: Judged, departures: known.Known, cards: Sequence[Card] = ()
) -> Conclusion:
    """What explains the differences, the simplest explanation first. `cards` are the deck's, if it came from cards."""
    search = Search(printout, deck, judged, departures)
    unexplained = search.unexplained(judged)
    outline = printout.outline
    if unexplained and (found := _of_arithmetic(search)):
        return Conclusion(found)
    of_cards = cache(lambda: conclude_on_card_slip(search, card_slip(search, cards)))
    lacks_items = outline and outline.items > deck.case.items
    if unexplained and (lacks_items or len(differing_echoes(deck, search.targets)) > _MOST_FOLLOWING):
        found = _of_structure(search)
        if found and not _may_follow(found):
            return of_cards() or Conclusion(found)
    if explanation := search.one_input():
        return _of_one_input(search, explanation, cards)
    if deck.work.spent:
        return Conclusion(_WORK_LIMIT)
    if not (unexplained or search.explains_part or judged.too_many_errors):
        return Conclusion(_of_one_echo(search, unexplained) or _of_ocr_errors(search))
    if found := _of_last_digits(search, unexplained):
        return Conclusion(found)
    if slip := of_cards():
        return slip
    found = _of_structure(search)
    if (not found or _may_follow(found)) and (explanation := search.two_inputs()):
        return conclude_on_inputs(search, explanation)
    found = found or _of_one_echo(search, unexplained)
    return Conclusion(found or (_WORK_LIMIT if deck.work.spent else _of_the_rest(search, unexplained)))


def _of_one_input(search: Search, explanation: Explanation, cards: Sequence[Card]) -> Conclusion:
    """Conclude on one input. A slip of the cards is the better explanation of several values, and possible for one."""
    found = conclude_on_inputs(search, explanation)
    changed = [key for each in (explanation.first[0], *explanation.second[:1]) for key in each.changes]
    slip = card_slip(search, cards, about=changed)
    if not slip or not found.diagnosis:
        return found
    if len(changed) > 1:
        return conclude_on_card_slip(search, slip) or found
    next_step = f"The deck would also fit after {slip.cure}. {found.diagnosis.next_step}".rstrip()
    return found._replace(diagnosis=found.diagnosis._replace(next_step=next_step))


def _may_follow(diagnosis: Diagnosis) -> bool:
    """Whether so few echoes differ that they may follow one wrong input, as a site's coal follows the site."""
    return diagnosis.kind == "another_case" and len(diagnosis.inputs) <= _MOST_FOLLOWING


def _of_structure(search: Search) -> Diagnosis | None:
    deck = search.deck
    alike = search.likeness
    outline = search.printout.outline
    item = search.deck.model.item
    if not alike:
        return None
    # A scan that stops short may only have lost the last items.
    is_whole = max(cell.finding.line for cell in search.judged.cells) - 1 <= max(search.judged.covered, default=0)
    names = tuple(map(name_of, alike.differing))
    printed = outline.items if outline else 0
    is_same = len(names) <= max(_MOST_WRONG, _SAME_CASE * alike.shown)
    in_order = list(alike.items.values()) == sorted(alike.items.values()) or bool(outline and outline.ranking)
    # Another case's report, before or after ours, explains no difference within ours.
    among_ours = search.own_lines.outline
    is_lacking = among_ours is not None and among_ours.items > deck.case.items
    if is_same and (is_lacking or (printed < deck.case.items and is_whole)):
        lacking = [str(number) for number in range(1, printed + 1) if number not in alike.items]
        surplus = [str(number) for number in range(1, deck.case.items + 1) if number not in alike.items.values()]
        counts = f"The printout has {plural(printed, item)} and the deck has {deck.case.items}"
        if lacking:
            text = f"{counts}: the printout's {item} {some_of(lacking, _MOST_NAMED)} is missing from the deck."
            return Diagnosis("missing_item", text, "`compare recover SCAN --from DECK` adds what is missing.")
        text = f"{counts}: the deck's {item} {some_of(surplus, _MOST_NAMED)} is missing from the printout."
        return Diagnosis("missing_item", text, "Take it out of the deck, or look for pages that the scan lacks.")
    if is_same and not in_order:
        order = ", ".join(map(str, alike.items.values()))
        text = f"The {item}s are out of order: the printout has the deck's in the order {order}."
        return Diagnosis("out_of_order", text, "Put their cards in that order.")
    if len({name for name, _ in alike.differing}) > _MOST_WRONG:
        text = f"The printout is of another case: it shows other values for {some_of(names, _MOST_NAMED)}."
        return Diagnosis("another_case", text, "Look for its deck, or let `compare recover SCAN` find one.", names)
    return None


def _of_arithmetic(search: Search) -> Diagnosis | None:
    deck, targets = search.deck, search.targets
    other = Trial(deck.model, deck.case, "double" if deck.arithmetic == "original" else "original", deck.work)
    if not other.evaluation or targets.far(other).any() or not is_reprint(search.printout.judged(other)):
        return None
    is_slight = 2 * targets.far(deck).sum() <= targets.missed(deck).sum()  # a last digit can also tip a choice
    what = "Only last digits differ, as" if is_slight else "The printout differs as"
    text = f"{what} on another machine: the deck fits in {other.arithmetic} arithmetic."
    return Diagnosis("last_digits", text, f"Add --arithmetic {other.arithmetic}.")


def _of_last_digits(search: Search, unexplained: Sequence[Finding]) -> Diagnosis | None:
    deck, targets = search.deck, search.targets
    missed, far = targets.missed(deck).sum(), targets.far(deck).sum()
    are_numbers = all(f.ours and f.scan and not f.lost_sign and f not in search.judged.words for f in unexplained)
    is_near = (abs(targets.offsets(deck)) < _LAST_DIGITS + targets.drift).all()
    is_pattern = missed > 1 or targets.are_halves(deck).any()
    if not (unexplained and are_numbers and is_near and is_pattern and far <= missed / 10):
        return None
    text = "Only last digits differ, as on another machine."
    return Diagnosis("last_digits", text, "No input is at fault; --rtol and --atol allow for it.")


def _of_one_echo(search: Search, unexplained: Sequence[Finding]) -> Diagnosis | None:
    judged = search.judged
    alone = unexplained or [cell.finding for cell in judged.cells if cell.finding.verdict is Verdict.DIFFERS]
    if len(alone) != 1 or not alone[0].scan:
        return None
    echoes = {cell.finding: each.source.echo for each, cell in numbers_of(search.printout.traced(search.deck), judged)}
    return to_check(alone[0], key) if (key := echoes.get(alone[0])) else None


def _of_the_rest(search: Search, unexplained: Sequence[Finding]) -> Diagnosis:
    """The diagnosis where no change of the inputs makes the deck fit."""
    deck, targets = search.deck, search.targets
    what = plural(len(unexplained), "difference") if unexplained else "so many differences"
    text = f"Unexplained: neither OCR errors nor a change of one or two inputs would give {what}."
    if differing_echoes(deck, targets) or not targets.far(deck).any():
        return Diagnosis("unexplained", text, "Check the page.")
    possible = "several of the others may be wrong, or another version of the program may have printed it"
    return Diagnosis("unexplained", text, f"The echoed inputs agree: {possible}.")


def _of_ocr_errors(search: Search) -> Diagnosis:
    """An echo that no other number bears out may be an OCR error or a wrong input, and only the page can tell."""
    deck, targets = search.deck, search.targets
    agreeing = ~targets.missed(deck)
    names = []
    for key, value in differing_echoes(deck, targets).items():
        missed = targets.missed(deck.changed({key: value}))
        if not (missed & agreeing).any() and missed.sum() < (~agreeing).sum():
            names.append(name_of(key))
    text = "The deck fits: what differs looks like OCR errors."
    if not names:
        return Diagnosis("ocr_errors", text)
    advice = (
        f"Check the echo of {some_of(names, _MOST_NAMED)} on the page: it differs, and no other number bears ours out."
    )
    return Diagnosis("ocr_errors", text, advice, tuple(names))
