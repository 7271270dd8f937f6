"""Looking for a change of one input that explains the scan better than misreading does.

A wrong input moves many numbers together, and a misreading moves one. Each rival is weighed in the bits of the model
of misreading, and must gain more of them than its own unlikeliness costs.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ..diffing.damage import MAYBE_MINUS, damage, silent, value_of
from ..diffing.findings import CONFIRMING, Finding, Verdict
from ..diffing.glyphs import Glyphs
from ..diffing.judge.judge import Cell, Judged
from ..diffing.judge.misreading import Misreading
from ..diffing.report import Report
from . import candidates
from .candidates import Target
from .probing import Bench, Changes, Input, Moved, as_number, last_place

_MOST_SOLVED, _MOST_SLIPPED, _MOST_WEIGHED, _MOST_REALIGNED = 16, 4, 8, 2
_ROUNDS = 4  # of solving for one input
_MOST_EDITS = 4  # a number that needs more is another number, however many it needs
_LOOSE_END_BITS = 16.0  # for a gap, an added row or a changed word


class Rival(NamedTuple):
    changes: Changes  # of one input, or of the same input in every item
    gain: float  # in bits, less its unlikeliness
    mended: list[Finding]
    after: Bench
    words: Sequence[Finding]  # that still differ


class _Trial(NamedTuple):
    changes: Changes
    lines: list[str]
    moved: Moved
    edits_saved: int  # in place
    words_found: int  # anywhere in the scan, less those not found; this also serves where rows have moved


def is_amiss(cell: Cell) -> bool:
    """It differs, or would if the scan's damage did not excuse it."""
    return cell.finding.verdict is Verdict.DIFFERS or bool(silent(cell.reading))


class Search:
    def __init__(
        self, misreading: Misreading, glyphs: Glyphs, printout: Iterable[str], rejudge: Callable[[Report], Judged]
    ) -> None:
        self._misreading, self._glyphs, self._rejudge = misreading, glyphs, rejudge
        in_scan = {self._key(word) for line in printout for word in line.split()}
        self._found_on = cache(
            lambda line: sum(1 if self._key(word) in in_scan else -1 for word in line.split() if len(word) > 2)
        )

    def _key(self, text: str) -> str:
        return self._glyphs.fold(text.replace(MAYBE_MINUS, "-"))

    def rivals(self, bench: Bench, words: Sequence[Finding]) -> list[Rival]:
        """Those that beat the deck, the best first."""
        self._bench, self._words = bench, words
        self._trials: dict[Changes, _Trial | None] = {}
        self._found = sum(map(self._found_on, set(bench.lines)))
        self._scan_keys = {at: self._key(cell.text) for at, cell in enumerate(bench.cells) if cell.text}
        self._edits_now = {at: self._edits(at, bench.cells[at].finding.ours) for at in self._scan_keys}
        self._shown = {
            at: shown
            for at, cell in enumerate(bench.cells)
            if silent(cell.reading) and (shown := value_of(cell.text, self._glyphs)) is not None
        }
        slopes = bench.slopes
        changed = {each for each, _ in bench.changes}
        self._try_quantities({each: cells for each, cells in slopes.items() if each not in changed})
        self._try_codes_and_names([each for each in bench.trials.inputs if each not in changed], slopes)
        for change in bench.trials.retyped if not bench.changes else ():
            self._try(change)
        self._try_for_every_item()
        return sorted((rival for rival in self._weighed() if rival.gain > 0 and rival.mended), key=lambda r: -r.gain)

    def _edits(self, at: int, ours: str) -> int:
        return Levenshtein.distance(self._key(ours), self._scan_keys[at], score_cutoff=_MOST_EDITS - 1)

    def _try(self, *changes: tuple[Input, Any]) -> _Trial | None:
        if changes not in self._trials:
            self._trials[changes] = None
            if all(each.value != value for each, value in changes) and (lines := self._bench.run(*changes)):
                moved = self._bench.moved(lines)
                now = self._edits_now
                saved = sum(now[at] - self._edits(at, new) for at, new in moved.items() if at in now)
                found = sum(map(self._found_on, set(lines))) - self._found
                self._trials[changes] = _Trial(changes, lines, moved, saved, found)
        return self._trials[changes]

    def _targets(self, moved: Moved) -> dict[int, Target]:
        printed = {at: moved.get(at, self._bench.cells[at].finding.ours) for at in self._shown}
        return {at: Target(self._shown[at] - as_number(text), last_place(text)) for at, text in printed.items() if text}

    def _try_quantities(self, slopes: dict[Input, dict[int, float]]) -> None:
        cells, targets = self._bench.cells, self._targets({})
        confirmed = {at: last_place(c.finding.ours) for at, c in enumerate(cells) if c.finding.verdict in CONFIRMING}
        amiss = {at for at, cell in enumerate(cells) if is_amiss(cell)}
        # A small slip mends some cells and breaks none; a large one has spoiled nearly all that follow the input.
        voted = {each: candidates.best_supported(follow, targets, confirmed) for each, follow in slopes.items()}
        spoiled = {
            each: len(amiss & follow.keys()) - len(confirmed.keys() & follow.keys()) for each, follow in slopes.items()
        }
        for each in _best(slopes, lambda each: max(voted[each][0], spoiled[each]), _MOST_SOLVED):
            self._solve(each, slopes[each], voted[each][1], targets)
        # Where a slip has moved its whole row, the scan has no number to solve from.
        gaps = {at: as_number(cells[at].finding.ours) for at in amiss if not cells[at].text and cells[at].finding.ours}
        slipped = _best(slopes, lambda each: sum(gaps.get(at) == each.value for at in slopes[each]), _MOST_WEIGHED)
        mended = (len(amiss & trial.moved.keys()) for trial in self._tried() if self._mends_all(trial))
        if 2 * max(mended, default=0) < len(amiss):
            slipped += _best(slopes, lambda each: spoiled[each] - 1, _MOST_SLIPPED)
        for each in slipped:
            for value in candidates.slips(each.value):
                self._try((each, value))

    def _mends_all(self, trial: _Trial) -> bool:
        """Nearly every cell that it moves is then within a misreading of the scan."""
        moved = {at: new for at, new in trial.moved.items() if at in self._scan_keys}
        return trial.edits_saved > 0 and 2 * sum(not self._edits(at, new) for at, new in moved.items()) > len(moved)

    def _solve(self, each: Input, slopes: dict[int, float], step: float, targets: dict[int, Target]) -> None:
        """By the secant method, on the cells that agree with the step first."""
        agreeing = {
            at: slope
            for at, slope in slopes.items()
            if at in targets and abs(targets[at].off / slope - step) <= abs(step) / 2
        }
        value = each.value
        moved: Moved = {}
        cells, slopes = set(agreeing), agreeing
        for _ in range(_ROUNDS):
            if not (found := candidates.estimate(value, slopes, targets)):
                return
            guess, within = found
            rounded = candidates.round_values(each, guess, within + abs(guess - value) / 20)
            tried = [trial for near in rounded if (trial := self._try((each, near))) and trial.moved]
            if not tried or any(map(self._mends_all, tried)):
                return
            nearest = min(tried, key=lambda trial: abs(float(trial.changes[0][1]) - guess))
            if (latest := nearest.changes[0][1]) == value:
                return
            before, moved = self._targets(moved), nearest.moved
            targets = self._targets(moved)
            slopes = {
                at: (before[at].off - targets[at].off) / (latest - value)
                for at in cells & before.keys() & targets.keys()
            }
            value = latest

    def _try_codes_and_names(self, inputs: Sequence[Input], slopes: dict[Input, dict[int, float]]) -> None:
        for each in inputs:
            follow = slopes.get(each, {})
            vouched = len(self._bench.confirmed(follow)) > max(2, len(follow) / 2)
            values = candidates.alternatives(each) if each.is_code and not vouched else []
            if each.field.kind is str and not each.field.choices:
                values = [each.value.replace(word.ours, word.scan) for word in self._words if word.ours and word.scan]
            for value in values:
                self._try((each, value))

    def _try_for_every_item(self) -> None:
        """One wrong idea may have gone into every alternative."""
        for trial in _best(self._tried(), lambda trial: trial.edits_saved, _MOST_SLIPPED):
            ((first, value),) = trial.changes
            alike = [each for each in self._bench.trials.inputs if each.field is first.field]
            if len(alike) > 1 and all(each.value == first.value for each in alike):
                self._try(*[(each, value) for each in alike])

    def _tried(self) -> list[_Trial]:
        return [trial for trial in self._trials.values() if trial]

    def _weighed(self) -> Iterator[Rival]:
        """The best value of each promising input."""
        size, tried = len(self._bench.lines), self._tried()
        promising = _best(tried, lambda trial: trial.edits_saved, 4 * _MOST_WEIGHED)
        rivals = sorted(map(self._in_place, promising), key=lambda rival: -rival.gain)
        leader = self._trials[rivals[0].changes] if rivals and rivals[0].gain > 0 else None
        # Aligning again is slow. It is for rivals that move rows or change words, which no cell in place can show.
        again = [leader] if leader and (len(leader.lines) != size or self._words) else []
        lead = leader.words_found if leader else 0
        again += _best(
            tried, lambda t: t.words_found - lead - (len(t.lines) == size and not self._words), _MOST_REALIGNED
        )
        for trial in {trial.changes: trial for trial in again}.values():
            rivals = [self._realigned(trial), *(rival for rival in rivals if rival.changes != trial.changes)]
        best: dict[tuple[Input, ...], Rival] = {}
        for rival in sorted(rivals, key=lambda rival: -rival.gain):
            best.setdefault(tuple(each for each, _ in rival.changes), rival)
        yield from list(best.values())[:_MOST_WEIGHED]

    def _support(self, cells: Iterable[Cell], words: Sequence[Finding] = ()) -> float:
        """How much likelier the scan is as a reading of these numbers than as some other text."""
        bits = -_LOOSE_END_BITS * len(words)
        for cell in cells:
            if cell.text:
                bits += self._misreading.unrelated_bits(len(cell.text)) - self._misreading.bits(
                    cell.reading, len(cell.text)
                )
            elif cell.finding.verdict is Verdict.DIFFERS:
                bits -= _LOOSE_END_BITS
        return bits

    def _cost(self, trial: _Trial) -> float:
        """An input that nothing confirms is under suspicion already, and need not be picked out from the others."""
        each, value = trial.changes[0]
        unconfirmed = (
            each in self._bench.slopes and not self._bench.confirmed(self._bench.slopes[each]) and not each.is_code
        )
        return candidates.unlikeliness(each, value, 1 if unconfirmed else len(self._bench.trials.inputs))

    def _in_place(self, trial: _Trial) -> Rival:
        bench, moved = self._bench, trial.moved
        cells = list(bench.cells)
        for at, new in moved.items():
            finding, text, _ = cells[at]
            reading = damage(new, text, self._glyphs) if text and new else ()
            verdict = (
                Verdict.DIFFERS if not new else self._misreading.verdict(new, reading) if text else finding.verdict
            )
            cells[at] = Cell(replace(finding, ours=new or finding.ours, verdict=verdict), text * bool(new), reading)
        gain = self._support(cells[at] for at in moved) - self._support(bench.cells[at] for at in moved)
        mended = [
            bench.cells[at].finding
            for at in moved
            if is_amiss(bench.cells[at]) and _is_mended(bench.cells[at], cells[at])
        ]
        lines = trial.lines if len(trial.lines) == len(bench.lines) else ()  # or the cells would not fit them
        after = Bench(bench.trials, bench.changes + trial.changes, lines, cells, like=bench)
        return Rival(trial.changes, gain - self._cost(trial), mended, after, self._words)

    def _realigned(self, trial: _Trial) -> Rival:
        bench, changes = self._bench, self._bench.changes + trial.changes
        judged = self._rejudge(bench.trials.report(changes))
        gain = self._support(judged.cells, judged.words) - self._support(bench.cells, self._words)
        now = {_scan_place(cell.finding): cell for cell in judged.cells}
        loose = {(f.ours, f.scan) for f in [*judged.words, *(c.finding for c in judged.cells if is_amiss(c))]}
        mended = [word for word in self._words if (word.ours, word.scan) not in loose]
        for cell in filter(is_amiss, bench.cells):
            other = now.get(_scan_place(cell.finding)) if cell.text else None
            if _is_mended(cell, other) if other else (cell.finding.ours, cell.finding.scan) not in loose:
                mended.append(cell.finding)
        after = Bench(bench.trials, changes, trial.lines, judged.cells)
        return Rival(trial.changes, gain - self._cost(trial), mended, after, judged.words)


def _scan_place(finding: Finding) -> tuple[str, int, int, int]:
    return finding.scan_file, finding.scan_page, finding.scan_line, finding.scan_column + len(finding.scan)


def _is_mended(before: Cell, after: Cell) -> bool:
    fewer = len(silent(after.reading)) < len(silent(before.reading))
    return bool(after.text) and fewer and after.finding.verdict is not Verdict.DIFFERS


def _best(items: Iterable[Any], merit: Callable[[Any], float], most: int) -> list[Any]:
    """Those whose merit is above 0."""
    return [item for item in sorted(items, key=merit, reverse=True)[:most] if merit(item) > 0]
