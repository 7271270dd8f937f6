"""Known departures: places where a scan and the report disagree for a reason that someone has written down."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .. import files, limits
from ..archive.decode import decode
from ..job import toml_case
from ..messages import refuse, suggestion
from .findings import Departure, Finding
from .glyphs import DIGITS, POINTS
from .verdicts import Verdict

SCHEMA = 1
UNREVIEWED = "UNREVIEWED"

_KEYS = {"line": int, "column": int, "scan_line": int, "scan": str, "ours": str, "reason": str}


class Known(NamedTuple):
    departures: tuple[Departure, ...] = ()
    glyphs: tuple[tuple[str, str], ...] = ()
    paths: tuple[str, ...] = ()


def beside(scan: str) -> Path:
    """mill.known.toml, for mill.scan.txt, mill.pdf or the folder mill."""
    path = Path(scan).absolute() if Path(scan).name in ("", "..") else Path(scan)
    return path.parent / f"{path.stem.removesuffix('.scan')}.known.toml"


def read(paths: Iterable[str]) -> Known:
    departures: list[Departure] = []
    glyphs: dict[str, str] = {}
    paths = tuple(dict.fromkeys(paths))
    for path in paths:
        what = "known-departure file"
        document = toml_case.parse(
            decode(files.read_bytes(path, limits.SCAN_BYTES, what), path).lines, path, what, SCHEMA
        )
        entries, table = document.pop("departure", []), document.pop("glyphs", {})
        if document or not isinstance(entries, list) or not isinstance(table, dict):
            found = f", not {next(iter(document))}" if document else ""
            refuse(f"expected [[departure]] tables and a [glyphs] table{found}", path)
        departures += [_departure(entry, number, path) for number, entry in enumerate(entries, 1)]
        for glyph, digit in table.items():
            if len(glyph) != 1 or glyph in DIGITS + POINTS or glyph.isspace() or str(digit) not in tuple(DIGITS):
                refuse(
                    f"[glyphs] {glyph!r}: a look-alike is one character, never a digit or a point, for one digit", path
                )
            glyphs[glyph] = str(digit)
    return Known(tuple(departures), tuple(glyphs.items()), paths)


def _departure(entry: Any, number: int, path: str) -> Departure:
    if not isinstance(entry, dict):
        refuse(f"departure {number} is not a table", path)
    for key, value in entry.items():
        if key not in _KEYS:
            refuse(f"departure {number} has the unknown key {key}{suggestion(key, list(_KEYS))}", path)
        if type(value) is not _KEYS[key]:
            refuse(f"departure {number}: {key} must be {'text' if _KEYS[key] is str else 'a whole number'}", path)
    needed = ("scan", "ours", "reason", *(("line", "column") if entry.get("ours", True) else ("scan_line",)))
    if lacking := [key for key in needed if key not in entry or (key == "reason" and not entry[key].strip())]:
        refuse(f"departure {number} lacks its {' and '.join(lacking)}", path)
    return Departure(**entry, file=path)


def _pin(item: Finding | Departure) -> tuple[int, int, str, str]:
    return (item.line, item.column, item.scan, item.ours) if item.ours else (0, item.scan_line, item.scan, "")


def apply(
    departures: Sequence[Departure], numbers: Sequence[Finding], wording: Sequence[Finding]
) -> tuple[list[Finding], list[Finding], list[Departure]]:
    """The numbers and the wording with known ones marked, and the entries that no longer fit."""
    unused = {_pin(departure): departure for departure in departures}

    def marked(finding: Finding) -> Finding:
        departure = unused.pop(_pin(finding), None) if finding.verdict != Verdict.SAME else None
        if departure is None:
            return finding
        return replace(finding, verdict=Verdict.KNOWN, reason=departure.reason, likely_misreading=False)

    numbers, wording = list(map(marked, numbers)), list(map(marked, wording))
    # An entry for a page that was not given is not stale.
    seen = {finding.page for finding in numbers if finding.verdict != Verdict.MISSING}
    absent = {finding.line for finding in numbers if finding.page not in seen}
    return numbers, wording, [departure for departure in unused.values() if departure.line not in absent]


def draft(findings: Iterable[Finding], known: Known) -> str:
    """Entries for all that differs now. Entries that still fit keep their reasons."""
    literal = toml_case._literal
    lines = [
        f"# Known departures. Check each {UNREVIEWED} entry against the page; then give its reason, or delete it.",
        f"schema = {SCHEMA}",
    ]
    if known.glyphs:
        lines += ["", "[glyphs]", *(f"{literal(glyph)} = {literal(digit)}" for glyph, digit in known.glyphs)]
    for finding in findings:
        if finding.verdict not in (Verdict.DIFFERS, Verdict.KNOWN):
            continue
        guess = (
            "one digit differs, and its neighbours agree" if finding.likely_misreading else "may be a changed result"
        )
        entry: dict[str, Any] = {"line": finding.line, "column": finding.column} if finding.ours else {}
        entry |= {"scan_line": finding.scan_line, "scan": finding.scan, "ours": finding.ours}
        entry["reason"] = finding.reason or f"{UNREVIEWED}: {guess if finding.ours else 'only the scan has this'}"
        lines += ["", "[[departure]]", *(f"{key} = {literal(value)}" for key, value in entry.items())]
    return "\n".join(lines) + "\n"
