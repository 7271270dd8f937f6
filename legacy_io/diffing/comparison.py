"""A comparison as Python users get it: the outcome, which can show itself."""

import warnings

from .outcome import ComparisonFacts


class Comparison(ComparisonFacts):
    """What `diff` found. Test `passed`. It prints as the command does, and a notebook shows its page.

    Attributes:
        deck: The name of our side.
        kind, rules: What the other side was taken for, and what it was excused, in words.
        account: Where every number and line of both sides ended, as an `Account`.
        counts: How many numbers have each verdict.
        differences: A `Finding` for each, in the report's order, but with likely OCR errors last.
        to_check: What disagrees only where the reader of a picture was unsure. Look at it on the page.
        known: The differences that a known departure covers.
        words: The words and lines that differ.
        wording: A scan's added lines and its fixed wording that differs. These never fail.
        stale: Each known `Departure` that no longer fits.
        doubt: Why the printout cannot be judged, if it cannot.
        exact, strict, tolerance: The options that were given. Under `exact`, a finding is a whole line.
        cause: "input", "misreading" for OCR errors, or "unexplained". It is None if nothing differs.
        diagnosis: The same in more detail, as a `Diagnosis`.
        suspects: A `Suspect` for each input that may be wrong, the best first.
        pages: The pages of the report that the printout covers.
        printout: Each `Stretch` of the scan that holds the printout.
        remarks: How the printout's pages were read.
        changes: For two decks, a `Change` for each input and result that differs. Otherwise it is None.
        tolerance_needed: The least `Tolerance` with which the numbers of two listings would pass.
        messages: The warnings and notes on the deck, and on how the files were read.
    """

    def __bool__(self) -> bool:
        """Always true, as programs may rely on. So `assert diff(...)` proves nothing, and is warned of."""
        if not self.passed:
            text = f"this comparison has not passed ({self.status}), but a Comparison is always true; test its .passed"
            warnings.warn(text, UserWarning, stacklevel=2)
        return True

    def __str__(self) -> str:
        """What `compare diff` prints."""
        import click

        from .views.text import terminal

        return click.unstyle("\n".join(terminal(self)))

    def _repr_html_(self) -> str:
        from ..html_frame import in_notebook
        from .views.html import page

        return in_notebook(page(self))
