"""From the judgement of two listings to their comparison: the findings, the known departures and the account."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from decimal import Decimal
from functools import partial

from ...paper.pages import Scan
from ..account import AccountPlace, Ledger, account_of
from ..comparison import Comparison
from ..findings import Diagnosis, Distance, Finding, Stretch, Verdict, distance_of
from ..known import Known
from ..outcome import counts_of, is_relative
from ..tolerance import Tolerance, least_tolerance
from .departures import Departures
from .judge import Judgement, TokenChange, sides_of
from .listing import Listing
from .numbers import NumberPair
from .tokens import Token, value_of

_RULES = "judged as two listings: only spacing, wrapping, page breaks and the spelling of a number are excused"
_NO_DECK = Diagnosis("unexplained", "Unexplained: a listing has no inputs to try.")


def comparison_of(judged: Judgement, name: str, old_pages: Scan, known: Known) -> Comparison:
    """The comparison of two judged listings. `name` is the new one's, and `old_pages` is the old one as it was read."""
    new, old = judged.new, judged.old
    departures = Departures(known, new, old)
    changes = list(map(sides_of, judged.findings))
    close = [pair for pair in judged.numbers if pair.verdict is Verdict.CLOSE]
    findings = [departures.marked(finding_of(new, old, change, Verdict.DIFFERS), change) for change in changes]
    open_pairs = [
        (found, finding)
        for found, finding in zip(judged.findings, findings, strict=True)
        if isinstance(found, NumberPair) and finding.verdict is Verdict.DIFFERS
    ]
    if known.departures:  # the tolerance does not make an entry stale
        for pair in close:
            departures.marked(_of_pair(judged, pair), sides_of(pair))
    largest = [(pair, _of_pair(judged, pair)) for pair in _largest(close, judged.tolerance)]
    differences = tuple(finding for finding in findings if finding.verdict is Verdict.DIFFERS)
    ours = [(change.new, finding.verdict) for change, finding in zip(changes, findings, strict=True)]
    theirs = [(change.old, finding.verdict) for change, finding in zip(changes, findings, strict=True)]
    our_ledger = _ledger(new, judged.new_agreeing, judged.covered, ours)
    old.counts.update(new.counts)  # most lines are in both
    account = account_of(our_ledger, _ledger(old, judged.old_agreeing, range(len(old.lines)), theirs))
    known_numbers = sum(token.is_number for tokens, verdict in ours if verdict is Verdict.KNOWN for token in tokens)
    close_numbers = len({(pair.new.line, pair.new.start) for pair in close})
    counts = {
        Verdict.SAME: account.agrees.our_numbers - close_numbers,
        Verdict.CLOSE: close_numbers,
        Verdict.KNOWN: known_numbers,
        Verdict.DIFFERS: account.differs.our_numbers - known_numbers,
        Verdict.MISSING: new.count_numbers(at for at in range(len(new.lines)) if at not in judged.covered),
    }
    stale = tuple(departures.stale(judged.covered))
    return Comparison(
        deck=name,
        kind="listing",
        account=account,
        counts=counts_of(counts, judged.tolerance),
        _scan=old_pages,
        _report=lines_by_number(new),
        _numbers=partial(_all_numbers, judged, findings),
        differences=differences,
        known=tuple(finding for finding in findings if finding.verdict is Verdict.KNOWN),
        words=tuple(b for a, b in zip(judged.findings, findings, strict=True) if isinstance(a, TokenChange)),
        stale=stale,
        doubt=doubt_of(new, old),
        cause="unexplained" if differences or stale else None,
        diagnosis=_NO_DECK if differences or stale else None,
        pages=tuple(sorted({new.lines[at].page for at in judged.covered})),
        printout=tuple(_stretches(old)),
        rules=_RULES,
        remarks=tuple(_banner_remarks(new, old)),
        tolerance=judged.tolerance,
        tolerance_needed=tolerance_needed([pair for pair, _ in open_pairs], judged.tolerance),
        _has_whole_differences=any(not pair.values for pair, _ in open_pairs),
        _distances=partial(distances_of, [*largest, *open_pairs]),
        _matched=new.matched | old.matched,
    )


def finding_of(new: Listing, old: Listing, tokens: TokenChange, verdict: Verdict) -> Finding:
    """A finding with the places that the tokens have in their own files."""
    ours = ""
    line = 0
    column = 0
    page = 0
    if tokens.new:
        place = new.lines[tokens.new[0].line]
        ours = new.shown(tokens.new)
        line = place.number
        column = tokens.new[0].start + 1
        page = place.page
    if not tokens.old:
        return Finding(verdict, ours, line, column, page)
    place = old.lines[tokens.old[0].line]
    theirs = old.shown(tokens.old)
    return Finding(
        verdict,
        ours,
        line,
        column,
        page,
        scan=theirs,
        scan_file=place.file,
        scan_line=place.number,
        scan_column=tokens.old[0].start + 1,
        scan_page=place.page,
        lost_sign=verdict is Verdict.DIFFERS and ours == "-" + theirs,
    )


def _largest(close: Sequence[NumberPair], tolerance: Tolerance | None) -> list[NumberPair]:
    """The one that departs most, if there is any."""

    def size(pair: NumberPair) -> Decimal:
        return max(abs(a - b) / (max(abs(a), abs(b)) if is_relative(tolerance) else 1) for a, b in pair.values)

    return [max(close, key=size)] if close else []


def _of_pair(judged: Judgement, pair: NumberPair) -> Finding:
    return finding_of(judged.new, judged.old, sides_of(pair), pair.verdict)


def doubt_of(new: Listing, old: Listing) -> str:
    """Why the two cannot be judged, if they cannot."""
    for name, listing in (("new", new), ("old", old)):
        if not any(map(str.strip, listing.texts)):
            return (
                f"all of the {name} listing is ignored"
                if listing.ledger.lines["ignored"]
                else f"the {name} listing is empty"
            )
    return ""


def tolerance_needed(differing: Sequence[NumberPair], given: Tolerance | None) -> Tolerance | None:
    """The least that lets all those numbers pass to which a tolerance applies."""
    values = [each for pair in differing for each in pair.values]
    return least_tolerance(values, given) if values else None


def distances_of(pairs: Sequence[tuple[NumberPair, Finding]], verdict: Verdict) -> Iterator[Distance]:
    """How far apart the numbers are, for each finding with this verdict."""
    for pair, finding in pairs:
        if finding.verdict is not verdict:
            continue
        for ours, theirs in pair.values or [(value_of(pair.new.text), value_of(pair.old.text))]:
            if ours is not None and theirs is not None and ours != theirs:
                yield distance_of(ours, theirs, finding)


def lines_by_number(listing: Listing) -> tuple[str, ...]:
    """The lines that were compared, each at its number in the file, and empty ones between them."""
    lines = [""] * (listing.lines[-1].number if listing.lines else 0)
    for line in listing.lines:
        lines[line.number - 1] = line.text
    return tuple(lines)


def _stretches(old: Listing) -> Iterator[Stretch]:
    first_lines = {line.file: line for line in reversed(old.lines)}
    for file, last in {line.file: line for line in old.lines}.items():
        yield Stretch(file, first_lines[file].page, first_lines[file].number, last.page, last.number)


def _banner_remarks(new: Listing, old: Listing) -> Iterator[str]:
    for name, listing in (("new", new), ("old", old)):
        if listing.banners:
            first = listing.banners[0].number
            yield f"the {name} listing has a system's banner, which is ignored; its first line is {first:,}"


def _ledger(
    listing: Listing, agreeing: Set[int], covered: range, differences: Sequence[tuple[Sequence[Token], Verdict]]
) -> Ledger:
    """One side's ledger. A line differs unless the judge has shown that it agrees."""
    ledger = replace(listing.ledger, numbers=listing.ledger.numbers.copy(), lines=listing.ledger.lines.copy())
    lines: dict[AccountPlace, list[int]] = {"agrees": [], "differs": [], "not_covered": []}
    for at in range(len(listing.lines)):
        lines["agrees" if at in agreeing else "differs" if at in covered else "not_covered"].append(at)
    for place, of_place in lines.items():
        ledger.lines[place] += len(of_place)
        numbers = listing.count_numbers(of_place)
        stamps = listing.count_stamps(of_place)
        if place == "not_covered":
            ledger.numbers[place] += numbers + stamps
        else:
            ledger.numbers.update(agrees=numbers, ignored=stamps)
            ledger.stamps += stamps
    differing = sum(token.is_number for tokens, _ in differences for token in tokens)
    ledger.numbers.update(agrees=-differing, differs=differing)
    known = {tokens[0].line for tokens, verdict in differences if tokens and verdict is Verdict.KNOWN}
    known -= {tokens[0].line for tokens, verdict in differences if tokens and verdict is not Verdict.KNOWN}
    ledger.failing = len(lines["differs"]) - len(known)
    return ledger


def _all_numbers(judged: Judgement, findings: Sequence[Finding]) -> Iterator[Finding]:
    """A finding for each number of the new listing."""
    new, old = judged.new, judged.old
    by_place: dict[tuple[int, int], Finding] = {}
    for pair in sorted(judged.numbers, key=lambda pair: pair.verdict is Verdict.CLOSE):  # a repeated one has several
        by_place[pair.new.line, pair.new.start] = _of_pair(judged, pair)
    for found, finding in zip(judged.findings, findings, strict=True):
        tokens = sides_of(found).new
        for token in tokens:
            alone = replace(finding_of(new, old, TokenChange([token], []), finding.verdict), reason=finding.reason)
            by_place[token.line, token.start] = finding if len(tokens) == 1 else alone
    for at in range(len(new.lines)):
        in_place = old.tokens(judged.partners[at]) if at in judged.partners else []
        partners = iter([token for token in in_place if token.is_number])
        for token in (token for token in new.tokens(at) if token.is_number):
            partner = next(partners, None)
            verdict = Verdict.SAME if at in judged.covered else Verdict.MISSING
            tokens = [partner] if partner else []
            yield by_place.get((at, token.start)) or finding_of(new, old, TokenChange([token], tokens), verdict)
