"""Known departures: places where a scan and the report disagree for a reason that someone has written down."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .. import files, limits
from ..archive.decode import decode
from ..job import toml_file
from ..messages import refuse
from ..paper.pages import Scan, ScanFile, in_memory, name_of
from ..wording import suggestion
from .findings import Departure, Finding, Verdict
from .glyphs import DIGITS, POINTS

SCHEMA = 1

_KEYS = {"line": int, "column": int, "scan_line": int, "scan": str, "ours": str, "reason": str}


class Known(NamedTuple):
    departures: tuple[Departure, ...] = ()
    glyphs: tuple[tuple[str, str], ...] = ()
    texts: Mapping[str, str] = {}  # of each file, by its path


def _beside(scan: str) -> Path:
    """The known-departure file of a scan: mill.known.toml, for mill.scan.txt, mill.pdf or the folder mill."""
    path = Path(scan).absolute() if Path(scan).name in ("", "..") else Path(scan)
    return path.parent / f"{path.stem.removesuffix('.scan')}.known.toml"


def for_scans(scans: Sequence[ScanFile], named: ScanFile | None) -> Known:
    paths = (_beside(scan) for scan in scans if isinstance(scan, str) and scan != files.STDIN)
    return read([named] if named else (str(path) for path in paths if path.is_file()))


def read(sources: Iterable[ScanFile]) -> Known:
    departures: list[Departure] = []
    glyphs: dict[str, str] = {}
    texts = {}
    for source in dict.fromkeys(sources):
        what = "known-departure file"
        path = name_of(source)
        file = decode(in_memory(source, limits.SCAN_BYTES, what).data, path)
        document, texts[path] = (
            toml_file.parse(file.lines, path, what, SCHEMA)[0],
            (file.line_end or "\n").join([*file.lines, ""]),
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
    return Known(tuple(departures), tuple(glyphs.items()), texts)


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
    scan = item.scan.lstrip("=~«—+")  # a mark before the number may or may not have been taken with it
    return (item.line, item.column, scan, item.ours) if item.ours else (0, item.scan_line, scan, "")


def apply(
    known: Known, kinds: Sequence[list[Finding]], covered: Set[int], scan: Scan
) -> tuple[Sequence[list[Finding]], list[Departure]]:
    """Each list of findings with the known ones marked, and the entries that no longer fit."""
    if not known.departures:
        return kinds, []
    unused = {_pin(departure): departure for departure in known.departures}

    def marked(finding: Finding) -> Finding:
        departure = unused.pop(_pin(finding), None) if finding.verdict is not Verdict.SAME else None
        if departure is None:
            return finding
        return replace(finding, verdict=Verdict.KNOWN, reason=departure.reason, likely_misreading=False)

    kinds = [list(map(marked, findings)) for findings in kinds]
    # An entry for a page that was not given is not stale.
    absent = {finding.line for finding in kinds[0] if finding.line and finding.line - 1 not in covered}
    typed_lines = {scan.where(at)[2] for at, (page, _) in enumerate(scan.origins) if page.how == "text"}

    def was_given(entry: Departure) -> bool:
        if not entry.ours:
            return not absent or entry.scan_line in typed_lines
        return entry.line - 1 in covered or not absent

    return kinds, list(filter(was_given, unused.values()))
