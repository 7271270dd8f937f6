"""The search for inputs with which the deck fits: what the printout echoes, then one input, then two."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...diffing import known
from ...diffing.findings import Finding, Verdict
from ...diffing.judge.judge import Judged
from ..method.likeness import Likeness, likeness
from ..method.one_input import other_codes
from ..method.printout import Printout
from ..method.rounding import digits_of
from ..method.structure import echoes, renumbered
from ..method.targets import Targets
from ..method.trial import Trial, is_text
from . import candidates, evidence
from .candidates import Candidate

_EQUAL = 0.5  # in misfit
_ODDER = 2  # digits; a value that needs more than the best one does is not its equal
_MOST_JUDGED = 3  # of the candidates that are not equal
_FIRST_STEPS = 2  # of the echoed and of the fitted candidates, on top of which a second is looked for
_MANY_ITEMS = 10  # with more, the inputs of the whole case are tried first
_NEAR = 8  # lines from a word that differs, within which an item is printed that may be the cause


class Explanation(NamedTuple):
    """One or two wrong inputs. Each list holds candidates that do equally well, the likeliest first."""

    first: Sequence[Candidate]
    second: Sequence[Candidate] = ()  # on top of the first

    @property
    def trial(self) -> Trial:
        return (self.second or self.first)[0].trial


class Search:
    def __init__(self, printout: Printout, deck: Trial, judged: Judged, departures: known.Known) -> None:
        self.printout = printout
        self.deck = deck
        self.judged = judged
        self._departures = departures
        self._items = {number: number for number in range(1, deck.case.items + 1)}  # the deck's, by the printout's
        if printout.outline and printout.outline.ranking and self.likeness:
            self._items = self.likeness.items
        self.targets = self._targets(deck)
        self.explains_part = False  # some change explains more than chance would, but the deck still does not fit
        self._first_steps: list[Candidate] = []

    @cached_property
    def likeness(self) -> Likeness | None:
        """The deck beside the printout's own inputs. Reports of other cases in the same file are left out."""
        whole, own = self.printout.outline, self.own_lines.outline
        has_others = whole and own and self.deck.case.items <= own.items < whole.items
        return likeness(self.own_lines if has_others else self.printout, self.deck)

    @cached_property
    def own_lines(self) -> Printout:
        """The scan from the first line to the last that the diff has taken for the deck's printout."""
        return self.printout.within(range(self.judged.printout[0], self.judged.printout[-1] + 1))

    def unexplained(self, judged: Judged) -> list[Finding]:
        return evidence.unexplained(judged, self._departures, self.printout.scan)

    def one_input(self) -> Explanation | None:
        deck, targets = self.deck, self.targets
        for found in self._candidates(deck, targets):
            self._first_steps += found[:_FIRST_STEPS]
            for best in _worth_judging(deck, found, targets):
                if not self._is_telling(self.judged, best):
                    continue
                if self.fits(best.trial) and (equals := self._equals(deck, best, found, targets)):
                    # In a noisy scan, a second wrong input can hide among the OCR errors.
                    return (self._with_second(equals[0]) if targets.noisy else None) or Explanation(equals)
                self.explains_part = True
        return None

    def two_inputs(self) -> Explanation | None:
        steps = {tuple(each.changes): each for each in self._first_steps}
        return next(filter(None, map(self._with_second, steps.values())), None) or self._as_shown()

    def _targets(self, trial: Trial) -> Targets:
        return self.printout.paired(trial, list(self._items.values())).targets

    def fits(self, trial: Trial) -> bool:
        """Whether all that differs with this trial looks like OCR errors."""
        return evidence.fits(self.judged, self.printout.judged(trial), self._departures, self.printout.scan)

    def _is_telling(self, before: Judged, candidate: Candidate) -> bool:
        return evidence.is_telling(before, self.printout.judged(candidate.trial), is_echo=candidate.is_echo)

    def _candidates(self, trial: Trial, targets: Targets) -> Iterator[list[Candidate]]:
        """The cheap ones, and then the others if they are still wanted."""
        yield [*self._in_words(trial, targets), *candidates.echoed(trial, targets)]
        if targets.missed(trial).any():
            if trial.case.items > _MANY_ITEMS:
                yield candidates.fitted(trial, targets, of_items=False)
            yield candidates.fitted(trial, targets)

    def _in_words(self, trial: Trial, targets: Targets) -> Iterator[Candidate]:
        """Other names and codes that the printout shows in words.

        They may move no number, so only the diff can tell.
        """
        printout, words = self.printout, self.printout.judged(trial).words
        lines = {finding.line for finding in words if finding.verdict is Verdict.DIFFERS}
        if not lines:
            return
        outline, printed = printout.outline, printout.traced(trial).printed
        texts = renumbered(outline.settled, trial.model, self._items) if outline else printout.paired(trial).texts()
        items = {
            each.source.item for each in printed if not lines.isdisjoint(range(each.line - _NEAR, each.line + _NEAR))
        }
        for key in trial.inputs():
            field = trial.field(key)
            is_name = is_text(field) and not field.is_title and texts.get(key, trial.value(key)) != trial.value(key)
            values = [texts[key]] if is_name else other_codes(trial, key) if field.choices else []
            most_left = len(words) - 1 - (is_name and targets.noisy)  # OCR can make one name of any other
            if trial.item_of(key) not in {0, *items} or trial.work.spent:
                continue
            for value in values:
                other = candidates.candidate(trial, {key: value}, targets, is_echo=True)
                if other.misfit <= targets.misfit(trial) and len(printout.judged(other.trial).words) <= most_left:
                    yield other

    def _equals(self, trial: Trial, best: Candidate, found: Sequence[Candidate], targets: Targets) -> list[Candidate]:
        """The candidates that do as well as the best, if any of them is believable."""
        if best.is_echo:
            return [best]
        equals = [each for each in found if each.misfit <= best.misfit + _EQUAL and self.fits(each.trial)]
        equals = [each for at, each in enumerate(equals) if all(each.key != other.key for other in equals[:at])]
        # Where only last digits differ, a long value could be round by chance.
        if targets.far(trial).any():
            believable = [each for each in equals if candidates.is_believable(trial, each, each.trial, targets)]
        else:
            believable = [each for each in equals if candidates.is_slip(trial, each)]
        most = max((digits_of(each.changes[each.key]) + _ODDER for each in believable), default=-1)
        others = [each for each in equals if each not in believable and candidates.oddness(trial, each) <= most]
        return believable + others

    def _with_second(self, first: Candidate) -> Explanation | None:
        targets = self._targets(first.trial)
        for found in self._candidates(first.trial, targets):
            others = [each for each in found if each.changes.keys().isdisjoint(first.changes)]
            for second in others[:_MOST_JUDGED]:
                one, two = candidates.fit_together(self.deck, first, second, targets)
                if (
                    _worth_judging(one.trial, [two], targets)
                    and all(candidates.is_believable(self.deck, step, two.trial, targets) for step in (one, two))
                    and self._are_both_needed(one, two)
                    and self.fits(two.trial)
                ):
                    equals = self._equals(first.trial, second, others, targets) if two is second else []
                    return Explanation([one], equals or [two])
        return None

    def _as_shown(self) -> Explanation | None:
        """Try the values that the printout gives when it is read without the deck, if they are of two inputs."""
        if not self.likeness:
            return None
        shown = {
            key: value for key, value in self.likeness.differing_at_all.items() if not is_text(self.deck.field(key))
        }
        if len({name for name, _ in shown}) > 2:
            # A small difference counts in an array that plainly differs, and on a page that the deck fails to print.
            plain = self.likeness.differing
            echoed = echoes(self.targets)
            arrays = {name for name, _ in plain if self.deck.case.fields[name].size}
            shown = {key: shown[key] for key in shown if key in plain or key not in echoed or key[0] in arrays}
        names = dict.fromkeys(name for name, _ in shown)
        inputs = [{key: value for key, value in shown.items() if key[0] == name} for name in names]
        if not 1 <= len(inputs) <= 2:
            return None
        first = candidates.candidate(self.deck, inputs[0], self.targets, is_echo=True)
        last = candidates.candidate(first.trial, inputs[-1], self.targets, is_echo=True)
        if not (first.trial.evaluation and last.trial.evaluation and self.fits(last.trial)):
            return None
        if len(inputs) == 1:
            return Explanation([first]) if self._is_telling(self.judged, first) else None
        return Explanation([first], [last]) if self._are_both_needed(first, last) else None

    def _are_both_needed(self, first: Candidate, second: Candidate) -> bool:
        """Whether each change explains something that the other does not."""
        alone = self.deck.changed(second.changes)
        without_first = self.printout.judged(alone) if alone.evaluation else self.judged
        both = self.printout.judged(second.trial)
        return self._is_telling(self.printout.judged(first.trial), second) and evidence.is_telling(
            without_first, both, is_echo=first.is_echo
        )


def _worth_judging(trial: Trial, found: Sequence[Candidate], targets: Targets) -> list[Candidate]:
    """The best few of those that are echoed, or with which more numbers or digits agree."""

    def is_better(each: Candidate) -> bool:
        return each.misfit < targets.misfit(trial) - 1 or targets.missed(each.trial).sum() < targets.missed(trial).sum()

    return [each for each in found if each.is_echo or is_better(each)][:_MOST_JUDGED]
