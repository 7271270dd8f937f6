"""How well a recovered case agrees with the printout, in counts and in words."""

from collections.abc import Sequence
from typing import NamedTuple

from ...diffing.findings import CONFIRMING, Finding, Verdict
from ...messages import refuse
from ...wording import plural
from ..method.printout import Printout
from ..method.trial import Trial


class FitSummary(NamedTuple):
    confirmed: int
    numbers: int
    fits: bool
    summary: str


def fit_of(printout: Printout, trial: Trial, name: str) -> FitSummary:
    judged = printout.judged(trial)
    if judged.doubt:
        refuse(f"no case could be recovered: {judged.doubt}", name)
    findings = [cell.finding for cell in judged.cells]
    confirmed = sum(finding.verdict in CONFIRMING for finding in findings)
    numbers = sum(finding.line - 1 in judged.covered for finding in findings)
    differing = [finding for finding in findings + judged.words if finding.verdict is Verdict.DIFFERS]
    beyond = [finding for finding in differing if not finding.likely_misreading]
    fits = not beyond and not judged.too_many_errors
    summary = f"{confirmed:,} of {plural(numbers, 'number')} confirmed"
    if not fits and _differ_in_last_digits(printout, trial, beyond):
        fits = True
        summary = f"The case fits: {summary}, and the others differ only in last digits, as on another machine."
    elif not differing:
        summary = f"The case fits: {summary}, and nothing legible differs."
    elif fits:
        summary = f"The case fits: {summary}, and what differs ({len(differing):,}) looks like OCR errors."
    else:
        many = plural(len(beyond or differing), "difference")
        summary = f"The case fits only in part: {summary}, with {many} that OCR errors do not explain."
    if absent := sum(bool(finding.line) for finding in findings) - numbers:
        summary += f" The scan lacks the pages of {absent:,} more."
    return FitSummary(confirmed, numbers, fits, summary)


def _differ_in_last_digits(printout: Printout, trial: Trial, differences: Sequence[Finding]) -> bool:
    """Whether all the differences are numbers that are as near to ours as another machine's arithmetic would be."""
    judged = printout.judged(trial)
    targets = printout.paired(trial).targets
    if targets.noisy or any(finding in judged.words for finding in differences):
        return False
    # The diff may fail to pair a number that is spelt otherwise, which the fit finds by its label.
    is_even = sum(not finding.ours for finding in differences) == sum(not finding.scan for finding in differences)
    printed = sum(each.line in judged.covered and not each.source.is_text for each in printout.traced(trial).printed)
    has_signs = (targets.values(trial) * targets.shown >= 0).all()
    return is_even and has_signs and len(targets.targets) >= printed and not targets.far(trial).any()
