"""Why a scan differs: a wrong input, its own misreading, or neither."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from math import comb
from typing import NamedTuple

from ..diffing.damage import Damage, silent, value_of
from ..diffing.findings import CONFIRMING, Finding, Suspect, Verdict
from ..diffing.glyphs import Glyphs
from ..diffing.judge.judge import Cell, Judged, judge
from ..diffing.judge.misreading import MOST_SILENT_FOR_EACH_VISIBLE
from ..diffing.report import Report
from ..diffing.views.text import shown
from ..messages import Place, plural
from ..paper.pages import Scan
from . import candidates
from .probing import Bench, Input, Trials, as_number, last_place
from .rivals import Rival, Search, is_amiss

_MOST_SUSPECTS = 5
_CLOSE_RIVAL = 0.5  # the share of the best rival's gain that another needs to be named beside it
_CHANCE_OF_A_CLUSTER = 1e-5  # below this, the differences around one input are no accident
_MOST_VOUCHED_FOR = 300
MENDED = "mended by "


class Explanation(NamedTuple):
    numbers: list[Finding]
    words: list[Finding]
    suspects: Sequence[Suspect] = ()
    unconfirmed_inputs: Callable[[], Iterable[str]] = tuple
    objection: str = ""  # why the differences together are not what misreading would give, if that is so


def explain(report: Report, scan: Scan, glyphs: Glyphs, judged: Judged, trials: Trials) -> Explanation:
    bench = Bench(trials, (), report.lines, judged.cells)
    chain, others = (
        _rivals(bench, judged, scan, glyphs) if judged.words or any(map(is_amiss, judged.cells)) else ([], [])
    )
    suspects = [_suspect(rival, second=bool(at)) for at, rival in enumerate(chain)]
    suspects += [_suspect(rival, second=False) for rival in others]
    mended = {
        _place(finding): f"{MENDED}{suspect.name}={shown(suspect.suggested)}"
        for rival, suspect in zip(chain, suspects, strict=False)
        for finding in rival.mended
    }

    def explained(finding: Finding) -> Finding:
        """What a wrong input explains, the scan's damage no longer excuses."""
        if (evidence := mended.get(_place(finding))) is None:
            return finding
        return replace(finding, verdict=Verdict.DIFFERS, likely_misreading=False, evidence=evidence)

    numbers = [explained(cell.finding) for cell in judged.cells] if mended else [cell.finding for cell in judged.cells]
    differing = [at for at, f in enumerate(numbers) if f.verdict is Verdict.DIFFERS and not f.evidence]
    for at in differing[:_MOST_VOUCHED_FOR]:
        numbers[at] = replace(numbers[at], evidence=_evidence(bench, at, glyphs, vouching=not chain))
    unconfirmed = partial(_unconfirmed, chain[-1].after if chain and chain[-1].after.lines else bench, judged)
    objection = _objection(bench, judged) if differing and not chain else ""
    if trials.exhausted:
        objection = objection or "this report is too long to try every input"
    return Explanation(numbers, list(map(explained, judged.words)), suspects[:_MOST_SUSPECTS], unconfirmed, objection)


def _place(finding: Finding) -> tuple[object, ...]:
    in_scan = (finding.scan_file, finding.scan_page, finding.scan_line, finding.scan_column)
    return in_scan if finding.scan else (finding.line, finding.column)


def _rivals(bench: Bench, judged: Judged, scan: Scan, glyphs: Glyphs) -> tuple[list[Rival], list[Rival]]:
    """The best rival with a second on top of it, and those that might stand in for the first."""
    # Elsewhere in a long document, a rival might find another case's printout.
    printout = _only(scan, range(judged.printout[0], judged.printout[-1] + 1))
    search = Search(judged.misreading, glyphs, printout.lines, lambda report: judge(report, printout, glyphs))
    found = search.rivals(bench, judged.words)
    if not found:
        return [], []
    best = found[0]
    second = (
        search.rivals(best.after, best.words)[:1]
        if best.after.lines and (best.words or any(map(is_amiss, best.after.cells)))
        else []
    )
    named = {rival.changes[0][0].field for rival in (best, *second) if len(rival.changes) > 1}
    named_inputs = {each for rival in (best, *second) for each, _ in rival.changes}
    others = [
        rival
        for rival in found[1:]
        if rival.gain >= _CLOSE_RIVAL * best.gain
        and rival.changes[0][0] not in named_inputs
        and rival.changes[0][0].field not in named
    ]
    return [best, *second], others


def _only(scan: Scan, kept: range) -> Scan:
    """With all other lines emptied."""
    lines = (line if at in kept else "" for at, line in enumerate(scan.lines))
    return Scan([page._replace(lines=list(islice(lines, len(page.lines)))) for page in scan.pages])


def _suspect(rival: Rival, *, second: bool) -> Suspect:
    each, value = rival.changes[0]
    subscripts = each.subscripts if len(rival.changes) == 1 else ""
    place = each.place if len(rival.changes) == 1 else Place("")
    original = (each.field.original or each.field.name) + subscripts
    return Suspect(each.field.name + subscripts, each.value, value, len(rival.mended), original, place, second)


def _unconfirmed(bench: Bench, judged: Judged) -> Iterator[str]:
    """The quantities on which no confirmed number depends, and the codes of which another would do as well."""
    for each in bench.trials.inputs:
        if bench.confirmed(bench.slopes.get(each, {})):
            continue
        if each.is_code and any(_shows(bench, judged, each, value) for value in candidates.alternatives(each)):
            continue
        given = bench.trials.loaded.case.given(each.field.name, *each.index_) is not None
        if each.field.choices or (each.field.kind is not str and (given or bench.slopes.get(each))):
            yield each.name


def _shows(bench: Bench, judged: Judged, each: Input, value: object) -> bool:
    if not isinstance(value, float | int | str) or (lines := bench.run((each, value))) is None:
        return False
    moved = bench.moved(lines)
    first = next((at for at, (old, new) in enumerate(zip(bench.lines, lines, strict=False)) if old != new), -1)
    # If no number has moved, a word has changed or a line has come or gone.
    return bool(bench.confirmed(moved)) if moved else first in judged.covered


def _evidence(bench: Bench, at: int, glyphs: Glyphs, *, vouching: bool) -> str:
    finding, text, reading = bench.cells[at]
    if not finding.ours:
        return "the scan gives this twice" if finding.likely_misreading else "only the scan has this"
    if not text:
        return "the scan lacks this number, though it is otherwise whole"
    if not finding.likely_misreading:
        kinds = ", and ".join(dict.fromkeys(kind.value for kind in silent(reading) or reading))
        return f"beyond this scan's misreading: {'another number' if len(silent(reading)) > 2 else kinds}"
    return _vouched(bench, at, glyphs) if vouching else ""


def _vouched(bench: Bench, at: int, glyphs: Glyphs) -> str:
    """What it would cost to make the deck print the scan's value here."""
    finding, text, reading = bench.cells[at]
    ours, theirs = as_number(finding.ours), value_of(text, glyphs)
    off = last_place(finding.ours) if theirs is None else (-theirs if Damage.MINUS_LOST in reading else theirs) - ours
    off = off or -2 * ours

    def breaks(each: Input) -> float:
        slopes = bench.slopes[each]
        moves = (
            abs(off * slopes[other] / slopes[at]) / last_place(bench.cells[other].finding.ours)
            for other in bench.confirmed(slopes)
        )
        return sum(min(1.0, move) for move in moves)

    bearing = [each for each, slopes in bench.slopes.items() if at in slopes and not each.is_code]
    goal = "change its last digit" if theirs is None else "print the scan's value"
    for each in sorted(bearing, key=breaks):
        lines = bench.run((each, type(each.value)(each.value + off / bench.slopes[each][at])))
        moved = lines and bench.moved(lines)
        if not moved or at not in moved:
            continue
        if not (broken := [bench.cells[other].finding for other in bench.confirmed(moved)]):
            return f"nothing vouches for ours: a change of {each.name} could {goal} and break no confirmed number"
        nearest = min(broken, key=lambda other: abs(other.line - finding.line))
        return (
            f"to {goal}, the least harmful change is to {each.name}, and it breaks "
            f"{plural(len(broken), 'confirmed number')}, such as {nearest.ours} on line {nearest.line}"
        )
    return "no change of one input prints the scan's value here" if bearing else "no input changes this number"


def _objection(bench: Bench, judged: Judged) -> str:
    misreading = judged.misreading
    damage = sum(len(silent(cell.reading)) for cell in bench.cells)
    if damage > max(1, MOST_SILENT_FOR_EACH_VISIBLE * misreading.noise * (misreading.digits + misreading.letters)):
        return "more digits differ than this scan's visible damage would give"
    legible = {at for at, cell in enumerate(bench.cells) if _is_legible(cell)}
    differing = {at for at in legible if bench.cells[at].finding.verdict is Verdict.DIFFERS}
    for each, slopes in bench.slopes.items():
        count, wrong = len(legible & slopes.keys()), len(differing & slopes.keys())
        elsewhere = (len(differing) - wrong + 1) / (len(legible) - count + 2)
        if wrong > 2 and _tail(count, wrong, elsewhere) < _CHANCE_OF_A_CLUSTER:
            return f"{wrong} of the {count} legible numbers that follow {each.name} differ, which is no accident"
    return ""


def _is_legible(cell: Cell) -> bool:
    return bool(cell.text) and cell.finding.verdict in (*CONFIRMING, Verdict.DIFFERS)


def _tail(count: int, least: int, chance: float) -> float:
    """The binomial chance of at least so many."""
    if count > 1000:  # past what a float holds; the share decides as well
        count, least = 1000, round(least * 1000 / count)
    return sum(comb(count, k) * chance**k * (1 - chance) ** (count - k) for k in range(least, count + 1))
