"""Writing known departures. A file that exists is edited in place, and loses nothing that its owner wrote."""

from collections.abc import Iterable
from typing import Any

import tomlkit
from tomlkit.items import AoT

from .findings import UNREVIEWED, Departure, Finding
from .known import SCHEMA, Known
from .outcome import ComparisonFacts

_HEADING = f"Known departures. Check each {UNREVIEWED} entry against the page; then give its reason, or delete it."
_STALE = "# No longer fits:\n"


def draft_departures(comparison: ComparisonFacts, known: Known, target: str | None) -> str:
    """Draft the known-departure file `target`. A new one gets what the other files of `known` hold, too."""
    stale = [entry for entry in comparison.stale if entry.file == target]
    document = tomlkit.parse(
        _commented_out(known.texts[target], stale) if target else f"# {_HEADING}\nschema = {SCHEMA}\n"
    )
    if known.glyphs and not target:
        document["glyphs"] = dict(known.glyphs)
    entries = [
        _entry(entry, entry.reason) for entry in known.departures if not target and entry not in comparison.stale
    ]
    differing = sorted(comparison.differences + comparison.to_check, key=lambda finding: (finding.line, finding.column))
    entries += [_entry(finding, _draft_reason(finding)) for finding in differing]
    if entries and "departure" not in document:
        document["departure"] = tomlkit.aot()
    tables: Any = document.get("departure")
    for entry in entries:
        tables.append(entry)
    return tomlkit.dumps(document)


def _draft_reason(finding: Finding) -> str:
    return f"{UNREVIEWED}: {finding.evidence or 'check this number on the page'}"


def _entry(place: Finding | Departure, reason: str) -> dict[str, Any]:
    entry: dict[str, Any] = {"line": place.line, "column": place.column} if place.ours else {}
    return entry | {"scan_line": place.scan_line, "scan": place.scan, "ours": place.ours, "reason": reason}


def _commented_out(text: str, stale: Iterable[Departure]) -> str:
    """Turn stale entries into comments. They would fail every comparison, but their reasons are someone's work."""
    document = tomlkit.parse(text)
    gone = set(stale)
    tables: Any = document.get("departure", [])
    if not isinstance(tables, AoT):  # an inline array
        removed = [tables.pop(at) for at in reversed(range(len(tables))) if Departure(**tables[at]) in gone]
        return tomlkit.dumps(document) + "".join(f"\n{_STALE}{_as_comment(table.as_string())}" for table in removed)
    parts = []
    done = 0
    for table in tables:
        body = table.as_string()
        start = text.index(body, done)
        header = text.rindex("[[", done, start)
        if Departure(**table) in gone:
            parts += [text[done:header], _STALE, _as_comment(text[header : start + len(body)])]
        else:
            parts.append(text[done : start + len(body)])
        done = start + len(body)
    return "".join(parts) + text[done:]


def _as_comment(text: str) -> str:
    return "".join(line if line.lstrip()[:1] in ("", "#") else f"# {line}" for line in text.splitlines(keepends=True))
