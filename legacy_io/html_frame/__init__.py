"""The frame and the style sheet of every HTML page. A page needs no other file, and runs no script."""

from functools import cache
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ..messages import visible
from ..wording import capitalised, plural, words

if TYPE_CHECKING:
    import jinja2

Kind = Literal["result", "beside", "listings", "index", "proof"]  # the class of the body, for the style sheet

CLOSING = "</body>\n</html>\n"

_HERE = Path(__file__).parent


@cache
def templates(folder: Path) -> "jinja2.Environment":
    """The templates of one folder. They escape every value, and each gives the body of a page."""
    import jinja2

    loader = jinja2.FileSystemLoader(folder)
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters |= {"visible": visible, "capitalised": capitalised, "plural": plural, "words": words}
    return environment


def opening(title: str, kind: Kind) -> str:
    """The part of a page that comes before its body."""
    return templates(_HERE).get_template("opening.html.j2").render(title=title, kind=kind)


def in_notebook(page: str) -> str:
    """A whole page as a notebook shows it, in a frame that keeps its styles to itself."""
    return f'<iframe srcdoc="{escape(page)}" style="width: 100%; height: 40em; border: 0"></iframe>'
