"""Which program's printout a scan holds, and where the first one ends if it holds several."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from ...diffing.judge.additions import has_figures
from ...diffing.judge.judge import Judged
from ...job import registry
from ...messages import DeckError, Message, Place, refuse
from ...paper.pages import Scan
from ...program.registration import Program
from ...wording import plural
from ..method.printout import Printout
from ..method.trial import Trial

_WORD = re.compile(r"[A-Z]{4,}")
_TAG = re.compile(r"{#.*?#}|{%.*?%}|{{.*?}}", re.DOTALL)
_LEAST_WORDING = 0.2  # the share of a report's words that a printout of it has
_NEARLY_ALL = 0.9  # of the lines that pair in the whole scan


def program_of(scan: Scan, name: str) -> Program:
    """The program whose report's fixed wording the scan has most of."""
    words = set(_WORD.findall("\n".join(scan.lines).upper()))
    scores = {}
    for program in registry.programs().values():
        try:
            wording = set(_WORD.findall(_TAG.sub(" ", registry.model_of(program).template.read_text("utf-8")).upper()))
        except DeckError:  # one program that is declared wrongly must not stop the others
            continue
        share = len(wording & words) / max(1, len(wording))
        if share >= _LEAST_WORDING:
            scores[program] = share**2 * len(wording & words)
    if not scores:
        known = ", ".join(registry.programs())
        refuse(f"this does not look like a printout of any program ({known}); name the program with --program", name)
    return max(scores, key=scores.__getitem__)


def first_printout(printout: Printout, trial: Trial) -> Printout:
    """The scan, cut off where a second printout starts. It has one if it can be cut into two nearly whole ones."""
    least = _NEARLY_ALL * len(printout.judged(trial).paired)
    end = len(printout.scan.lines)

    def judged(start: int, stop: int) -> Judged:
        return printout.within(range(start, stop)).judged(trial)

    if not least or sum(bool(line.strip()) for line in printout.scan.lines) < 2 * least:
        return printout
    cut = bisect_left(range(end), True, key=lambda stop: len(judged(0, stop).paired) >= least)
    first = printout
    while len((rest := judged(cut, end)).paired) >= least:
        end = min(rest.paired)
        first = printout.within(range(end))
    return first


def warn_of_other_figures(scan: Scan, judged: Judged) -> Iterator[Message]:
    """A warning if the scan has results outside the printout that was recovered."""
    inside = set(judged.printout)
    outside = [at for at, line in enumerate(scan.lines) if at not in inside and has_figures(line)]
    if outside:
        file, page, line = scan.where(outside[0])
        text = (
            f"{plural(len(outside), 'line')} of figures, from page {page}, line {line} on, had no part in this case; "
            "if they are another printout, recover that on its own, with --pages or from a file of its own"
        )
        yield Message("warning", text, Place(file))
