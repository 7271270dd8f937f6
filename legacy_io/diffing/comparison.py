"""A comparison as Python users get it: the outcome, which can show itself."""

from .findings import Outcome


class Comparison(Outcome):
    def __str__(self) -> str:
        """What `compare diff` prints."""
        import click

        from .views.text import terminal

        return click.unstyle("\n".join(terminal(self)))

    def _repr_html_(self) -> str:
        """For a notebook. The frame keeps the page's styles to itself."""
        from html import escape

        from .views.html import page

        return f'<iframe srcdoc="{escape(page(self))}" style="width: 100%; height: 40em; border: 0"></iframe>'
