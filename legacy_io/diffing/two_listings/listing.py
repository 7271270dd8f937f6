"""One of two listings: what of it is compared, and what is ignored."""

from collections.abc import Iterable, Sequence

from ..account import Ledger
from ..ignoring import Patterns, blanked
from .banners import banner_lines
from .lines import Line
from .stamps import STAMP, masked
from .tokens import Token, count_numbers, is_plain, tokens_on


class Listing:
    """One side's `lines` that are compared. `texts` has each with blanks for --ignore, and STAMP for its dates."""

    def __init__(self, lines: Sequence[Line], patterns: Patterns, *, exact: bool = False) -> None:
        """Blank what is ignored. Under `exact` that is only what the patterns match, and even empty lines count."""
        originals = [line.text for line in lines]
        banners = set() if exact else banner_lines(originals, [line.page for line in lines])
        blanking = blanked(originals, patterns)
        self.matched = blanking.matched
        self.banners = [lines[at] for at in sorted(banners)]
        self.ledger = Ledger(banner_lines=len(banners))  # so far it holds what is ignored
        dropped = set(banners)
        for at in banners.union(blanking.removed):
            ignored = [originals[at]] if at in banners else blanking.removed[at]
            self.ledger.numbers["ignored"] += sum(map(_count_with_stamps, ignored))
            if at not in banners:
                self.ledger.matches += len(ignored)
            if not blanking.lines[at].strip():
                dropped.add(at)
        self.ledger.lines["ignored"] += len(dropped)
        self.dropped = [lines[at] for at in dropped]
        self.lines, texts = lines, blanking.lines
        if dropped:
            self.lines = [line for at, line in enumerate(lines) if at not in dropped]
            texts = [text for at, text in enumerate(texts) if at not in dropped]
        self.texts = texts if exact else list(map(masked, texts))
        self.counts: dict[str, int] = {}  # of the numbers in plain lines, by their text
        self._tokens: dict[int, list[Token]] = {}

    def tokens(self, at: int) -> list[Token]:
        """The tokens of a line that is compared."""
        if at not in self._tokens:
            self._tokens[at] = tokens_on(self.texts, at)
        return self._tokens[at]

    def count_numbers(self, lines: Iterable[int]) -> int:
        """How many numbers these lines have, without their dates and clock times."""
        total = 0
        for at in lines:
            text = self.texts[at]
            if text not in self.counts and is_plain(text):
                self.counts[text] = count_numbers(text)
            total += self.counts[text] if text in self.counts else sum(token.is_number for token in self.tokens(at))
        return total

    def count_stamps(self, lines: Iterable[int]) -> int:
        """How many dates and clock times these lines have."""
        return sum(token.text == STAMP for at in lines if STAMP in self.texts[at] for token in self.tokens(at))

    def shown(self, tokens: Sequence[Token]) -> str:
        """The file's own text, from the first of some tokens on one line to the last."""
        return self.lines[tokens[0].line].text[tokens[0].start : tokens[-1].end]


def _count_with_stamps(text: str) -> int:
    return sum(token.is_number or token.text == STAMP for token in tokens_on([masked(text)], 0))
