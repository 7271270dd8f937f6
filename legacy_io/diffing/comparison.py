"""A comparison as Python users get it: the outcome, which can show itself."""

import warnings

from .outcome import Outcome


class Comparison(Outcome):
    """What `diff` found. Test `passed`; the other attributes are the keys of its JSON, and `messages`."""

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
