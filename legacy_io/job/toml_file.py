"""Any of our TOML files, as people type them."""

import re
from collections.abc import Sequence
from typing import Any

from ..messages import Place, refuse

_POSITION = re.compile(r" \(at line (\d+), column (\d+)\)| \(at end of document\)")
# FORTRAN's .15 and 15. are no TOML, but can mean only one thing. Texts and comments are matched to be left alone.
_LOOSE_NUMBER = re.compile(
    r""""{3}.*?"{3}|'{3}.*?'{3}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*"""
    r"|(?<=[=\[,\s])(?P<sign>[+-]?)(?=\.?[0-9])(?P<whole>[0-9]*)\.(?P<fraction>[0-9]*)(?=([eE][+-]?[0-9]+)?\s*([,\]#\n]|\Z))",
    re.DOTALL,
)
_CAUSES = (
    (r"[“”‘’„]", "these are a word processor's curly quotation marks; type plain ones (\")"),
    (r"[−–—]", "this is a word processor's dash; type a plain minus sign (-)"),
    (r"\xa0", "this line has a word processor's space; type a plain blank"),
    (r"^\s*\[\w+\]\s*$", "a table that may be repeated takes double brackets, as in [[alternative]]"),
    (r"^\s*\w+\s*:", "write name = value, with an equals sign"),
    (r"^[^=]*\w +\w[^=]*=", "a name has no blanks; join its words with _"),
    (
        r"^[^=]*[\[(][0-9]+[\])][^=]*=",
        "a name takes no subscript here; put it in its own table, or give the whole list",
    ),
    (r"=\s*(\.\.\.)?\s*$", "give a value, or take the line out"),
    (r"=.*[0-9]\s*%", "a percent sign cannot stand here; write a fraction, such as .15 for 15 percent"),
    (r"=[\s\[]*-?[$€£]", "write the number alone, without a currency sign"),
    (r"=\s*-?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?\s*$", "thousands take no comma; write 1428000 or 1_428_000"),
    (r"=\s*-?[0-9]+,[0-9]+\s*$", "a decimal mark is a point, not a comma"),
    (r"=\s*-?[0-9.]+([\s,;]+-?[0-9.]+)+\s*$", "a list stands in brackets, with commas: [8, 9, 9.5]"),
    (r"=\s*-?0[0-9]", "a number has no leading zero"),
    (r"=\s*-?[0-9.]+\s*[^\W\d]", "write the number alone, without a unit"),
    (r"=\s*[^\W\d]", 'a text or a name stands in quotation marks, as in "gas"'),
)


def parse(lines: Sequence[str], file: str, what: str, newest: int) -> tuple[dict[str, Any], int]:
    """The document without its schema number, and that number."""
    import tomllib

    try:
        document = tomllib.loads(_LOOSE_NUMBER.sub(_strict_number, "\n".join(lines)))
    except (ValueError, RecursionError) as problem:
        found = _POSITION.search(str(problem))
        number = int(found[1]) if found and found[1] else len(lines)
        line = lines[number - 1]
        said = _POSITION.sub("", str(problem))
        if "overwrite" in said:
            cause = "this name is given twice; is a [[table]] line missing before it?"
        else:
            cause = next((cure for pattern, cure in _CAUSES if re.search(pattern, line.partition("#")[0])), said)
        refuse(f"not valid TOML: {cause}", Place(file, number, card_text=line))
    return without_schema(document, file, what, newest)


def without_schema(document: dict[str, Any], file: str, what: str, newest: int) -> tuple[dict[str, Any], int]:
    schema = document.pop("schema", None)
    if schema is None:
        refuse(f"a {what} must start with `schema = {newest}`", file)
    if type(schema) is not int or not 1 <= schema <= newest:
        known = f"1 to {newest}" if newest > 1 else "1"
        refuse(f"this {what} has schema {schema!r}; this release reads schema {known}", file)
    return document, schema


def _strict_number(found: re.Match[str]) -> str:
    if found["whole"] is None:
        return found[0]
    return f"{found['sign']}{found['whole'].lstrip('0') or 0}.{found['fraction'] or 0}"
