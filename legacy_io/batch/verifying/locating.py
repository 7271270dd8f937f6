"""Where each job's report lies in the printout of a stream, found in linear time and without judging anything.

A *phrase* is two neighbouring words. One that a report has just once is a *mark*: it says where that report would start
in the printout, and from there the report is traced. Reports look alike, so a stretch goes to one job only: first to
the jobs that are there whole, then to those with many marks of their own there, and then to the rest, in order.
A wrong place can make a job differ, but never makes one match.
"""

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import accumulate, pairwise
from typing import NamedTuple

_Phrase = tuple[str, str]

_RAREST = 40  # phrases that are asked where a report starts
_PLACES_OF_A_PHRASE = 3
_STARTS_TRIED = 3
_DRIFT = 6  # words that may be lost or added between two phrases
_MISSES_THAT_LOSE = 20  # phrases in a row, after which a trace is lost
_LEAST_DENSITY = 0.3  # of hits among the phrases at either end of a trace
_LEAST_HITS, _LEAST_SHARE = 3, 0.03
_SHARE_OF_OWN = 0.25  # fewer of a job's own phrases may stand in another's report by chance
_RIVALS = 3  # later jobs that may have a better right to a report


class _Text:
    """Lines as words."""

    def __init__(self, lines: Sequence[str]) -> None:
        split = [line.split() for line in lines]
        self.words = [word for words in split for word in words]
        self._ends = list(accumulate(map(len, split)))
        self.places: dict[_Phrase, list[int]] = defaultdict(list)
        for at, phrase in enumerate(pairwise(self.words)):
            self.places[phrase].append(at)

    def line_of(self, word: int) -> int:
        return bisect_right(self._ends, word)


class _Hit(NamedTuple):
    """A phrase on both sides, by its first word."""

    theirs: int
    ours: int
    phrase: _Phrase

    @property
    def start(self) -> int:
        return self.theirs - self.ours


def _dense(hits: Sequence[_Hit]) -> int:
    """How many hits after the first are worth the misses between them."""
    gains = [count - _LEAST_DENSITY * abs(hit.ours - hits[0].ours) for count, hit in enumerate(hits)]
    return gains.index(max(gains))


class _Search:
    """The printout, and what each job has taken of it."""

    def __init__(self, reports: Mapping[int, Sequence[str]], printout: _Text) -> None:
        self.printout = printout
        self.reports = {job: _Text(lines) for job, lines in reports.items()}
        self.marks = {
            job: {phrase: places[0] for phrase, places in report.places.items() if len(places) == 1}
            for job, report in self.reports.items()
        }
        distinct = {tuple(report.words): report for report in self.reports.values()}
        self._reports_with = Counter(phrase for report in distinct.values() for phrase in report.places)
        self.taken: dict[int, list[_Hit]] = {}
        self._stretches: list[tuple[int, int]] = []  # of words, in order
        self._spare_words = len(self.printout.words) - sum(len(report.words) for report in self.reports.values())

    def share(self, job: int, hits: Sequence[_Hit]) -> float:
        return len(hits) / max(1, len(self.reports[job].words) - 1)

    def find_all(self) -> None:
        """Fills `taken`. A job that is not in the printout gets no entry."""
        shares = {}
        # A short report may be all there within a longer one.
        for job in sorted(self.reports, key=lambda job: -len(self.reports[job].words)):
            hits = self._likeliest(job)
            shares[job] = self.share(job, hits)
            if shares[job] == 1:
                self._take(job, hits)
        for job in sorted(self._waiting(), key=lambda job: -shares[job]):
            hits = self._likeliest(job)
            if self._are_its_own(job, hits):
                self._take(job, hits)
        self._find_in_order()
        for job in self._waiting():
            self._take(job, self._likeliest(job))

    def _waiting(self) -> list[int]:
        return [job for job in self.reports if job not in self.taken]

    def _are_its_own(self, job: int, hits: Sequence[_Hit]) -> bool:
        own = sum(self._reports_with[phrase] == 1 for phrase in self.marks[job])
        found = sum(self._reports_with[hit.phrase] == 1 and hit.phrase in self.marks[job] for hit in hits)
        return found > _SHARE_OF_OWN * own

    def _find_in_order(self) -> None:
        """Give each job the next report, unless some are missing and a later job fits that one better."""
        jobs = list(self.reports)
        due = 0
        for at, job in enumerate(jobs):
            if job not in self.taken:
                hits = self._next_after(job, due)
                may_be_missing = 2 * self._spare_words < -len(self.reports[job].words)
                rivals = [
                    rival for rival in jobs[at + 1 : at + 1 + _RIVALS] if may_be_missing and rival not in self.taken
                ]
                if all(self.share(rival, self._next_after(rival, due)) <= self.share(job, hits) for rival in rivals):
                    self._take(job, hits)
            if job in self.taken:
                due = self.taken[job][-1].theirs + 2

    def _likeliest(self, job: int) -> list[_Hit]:
        """The best trace of the report in what is free, by its rarest phrases."""
        places = self.printout.places
        marks = self.marks[job]
        rarest = sorted((phrase for phrase in marks if places.get(phrase)), key=lambda phrase: len(places[phrase]))
        votes: dict[int, float] = defaultdict(float)
        seeds = {}
        for phrase in rarest[:_RAREST]:
            for theirs in places[phrase][:_PLACES_OF_A_PHRASE]:
                hit = _Hit(theirs, marks[phrase], phrase)
                votes[hit.start] += 1 / len(places[phrase]) / self._reports_with[phrase]
                seeds[hit.start] = hit
        starts = sorted(votes, key=lambda start: (-votes[start], start))[:_STARTS_TRIED]
        return max((self._trace(job, seeds[start]) for start in starts), key=len, default=[])

    def _next_after(self, job: int, due: int) -> list[_Hit]:
        """The trace of the first report like the job's between this word and the next stretch that is taken."""
        end = self._free_around(due).stop
        hits = []
        for phrase, ours in self.marks[job].items():
            places = self.printout.places.get(phrase, [])
            at = bisect_left(places, due)
            hits += [_Hit(theirs, ours, phrase) for theirs in places[at : at + 1] if theirs < end]
        votes = Counter(hit.start for hit in hits)
        enough = max(votes.values(), default=0) / 2
        seed = min((hit for hit in hits if votes[hit.start] > enough), default=None)
        return self._trace(job, seed) if seed else []

    def _free_around(self, word: int) -> range:
        at = bisect_left(self._stretches, (word, 0))
        start = self._stretches[at - 1][1] if at else 0
        return range(start, self._stretches[at][0] if at < len(self._stretches) else len(self.printout.words))

    def _trace(self, job: int, seed: _Hit) -> list[_Hit]:
        """The report's phrases, followed both ways from one of them. One that no neighbour bears out is chance."""
        before = list(self._follow(job, range(seed.ours - 1, -1, -1), seed))
        hits = [*reversed(before), *self._follow(job, range(seed.ours, len(self.reports[job].words) - 1), seed)]
        hits = sorted({hit for pair in pairwise(hits) if pair[0].start == pair[1].start for hit in pair})
        # A report may stop short, so wording that its neighbours share carries the trace on only while it is dense.
        own = [at for at, hit in enumerate(hits) if self._reports_with[hit.phrase] == 1 or hit.ours == seed.ours]
        if not own:
            return hits
        return hits[own[0] - _dense(hits[own[0] :: -1]) : own[-1] + _dense(hits[own[-1] :]) + 1]

    def _follow(self, job: int, phrases: range, seed: _Hit) -> Iterator[_Hit]:
        """Trace a job's phrases through the printout, each where the last one puts it.

        A mark may pick up a lost trace.
        """
        words = self.reports[job].words
        free = self._free_around(seed.theirs)
        far = len(words) // 3  # well short of the same phrase in the next report
        start, misses = seed.start, 0
        for ours in phrases:
            phrase = (words[ours], words[ours + 1])
            expected = start + ours
            reach = far if misses > _MISSES_THAT_LOSE and phrase in self.marks[job] else _DRIFT
            places = self.printout.places.get(phrase, [])
            at = bisect_left(places, expected)
            near = [(abs(theirs - expected), theirs) for theirs in places[max(0, at - 1) : at + 1] if theirs in free]
            misses += 1
            if near and min(near)[0] <= reach:
                hit = _Hit(min(near)[1], ours, phrase)
                if hit.start == start:
                    misses = 0
                start = hit.start
                yield hit

    def _take(self, job: int, hits: list[_Hit]) -> None:
        """Gives the job the stretch of these hits, if they are enough to be a report."""
        if len(hits) < _LEAST_HITS or self.share(job, hits) < _LEAST_SHARE:
            return
        self.taken[job] = hits
        start = hits[0].theirs
        end = hits[-1].theirs + 2
        insort(self._stretches, (start, end))
        for phrase in set(pairwise(self.printout.words[max(0, start - 1) : end + 1])):
            places = self.printout.places[phrase]
            del places[bisect_left(places, start - 1) : bisect_left(places, end)]


def _likeliest_form(forms: Sequence[Sequence[str]], printed: Set[_Phrase]) -> Sequence[str]:
    def share_printed(lines: Sequence[str]) -> float:
        phrases = _Text(lines).places
        return sum(phrase in printed for phrase in phrases) / max(1, len(phrases))

    return max(forms, key=share_printed) if len(forms) > 1 else forms[0]


def locate(forms: Mapping[int, Sequence[Sequence[str]]], printout: Sequence[str]) -> dict[int, range]:
    """The printout's lines, shared out among the jobs that it has. What follows a report goes with it.

    A job's `forms` are the lines of its report, and of any digests that may have been printed instead.
    """
    text = _Text(printout)
    reports = {job: _likeliest_form(forms[job], text.places.keys()) for job in forms}
    search = _Search(reports, text)
    search.find_all()
    order = sorted(search.taken, key=lambda job: search.taken[job][0])
    cuts = [0]
    for before, job in pairwise(order):
        last, first = search.taken[before][-1], search.taken[job][0]
        tail = reports[before][search.reports[before].line_of(last.ours + 1) + 1 :]
        head = reports[job][: search.reports[job].line_of(first.ours)]
        end = search.printout.line_of(first.theirs)
        start = min(end, max(search.printout.line_of(last.theirs + 1) + 1, end - len(head)))
        cuts.append(start + _cut(printout[start:end], tail, head))
    return {job: range(*ends) for job, ends in zip(order, pairwise([*cuts, len(printout)]), strict=False)}


def _cut(gap: Sequence[str], tail: Sequence[str], head: Sequence[str]) -> int:
    """How many of the lines between two traces end the first report, and do not begin the second."""
    ending, beginning = ({"".join(line.split()) for line in lines} for lines in (tail, head))
    keys = ("".join(line.split()) for line in gap)
    gains = [0, *accumulate((key in ending) - (key in beginning) for key in keys)]
    return gains.index(max(gains))
