"""The form of an FEP deck, as its printout shows it: the mode, and the fuels in the order of their ranking."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from legacy_io.plugin import Outline, ScanLine

_HEADING = "FUEL TYPE ASSUMPTIONS AND ESTIMATES"
_TABLE_ENDS = (_HEADING, "HIGHER OF COST OR MARKET", "PROSPECTUS REQUIREMENTS")
_CAPITALIZED = "CAPITALIZED VALUE OF PROSPECTIVE FUEL SAVINGS"
_LATER_PAGES = ("PROSPECTUS REQUIREMENTS", "ANNUAL VOLUMES REQUIRED AT", _CAPITALIZED, "ECON. LIFE OF PROSPECTUS")
_ROW_LABEL = re.compile(r"(?<!\S)(?:[AB]|[0-9]{1,2})\) ")
_NUMBERS_IN_A_ROW = 8
_GAP = r"[\s$§]{1,40}(?:[^\s\w$§]\s{1,40})?"  # between two numbers, with a speck
_NUMBER = r"(?:[^\s$§)]{0,15}[0-9][^\s$§)]{0,15}|\*{3,})(?![^\s$§])"
# A scan may have cut or joined its lines, so a row is known by its run of numbers alone.
_NUMBERS = re.compile(rf"(?:{_GAP}{_NUMBER}){{4,}}")
_FIGURE = re.compile(r"[0-9]+\.[0-9]+")
_ROWS_COMPARED = 12  # before the last page, where the costs and savings stand
_POINT = re.compile("[.,]")
_RANK = re.compile(r"\s*(?:\S{1,3}\) |.*?\s\S{1,2}\) |\S?[0-9]\S? )")
_FINANCE = ("years", "ad_valorem_rate", "other_costs", "inflation", "tax_credit", "discount_rate", "tax_rate")
_MOST_OTHER_COSTS = 999999.0  # that a card holds


def outline(lines: Sequence[ScanLine]) -> Outline:
    found = Outline(ranking="wood_ranking")
    lines = [part for line in lines for part in line.cut((*_TABLE_ENDS, _CAPITALIZED), _ROW_LABEL)]
    table = _first_table(lines) if lines else []
    for label, numbers in _rows("\n".join(line.text for line in table)):
        _fuel(found, label, efficiency_given=len(numbers) == _NUMBERS_IN_A_ROW and bool(lines[0].number(numbers[3])))
    if (copies := _copies(lines)) > 1:
        found.settle("copies", value=copies)
    if any(line.has("HIGHER VALUE EFFECTIVE EVAPORATION") for line in table):
        found.guess("evaporation_btu")
    else:
        found.guess("stack_temperature", value=400.0)
    found.guess("requirement", value=10000.0)
    for name in _FINANCE:
        found.guess(name)
    is_capitalised = any(line.has("ECON. LIFE OF PROSPECTUS") for line in lines)
    if not is_capitalised and any(line.has("FUEL SAVINGS DO NOT EXCEED OPERATING COSTS") for line in lines):
        del found.guessed["other_costs", ()]
        found.settle("other_costs", value=_MOST_OTHER_COSTS)
    return found


def _copies(lines: Sequence[ScanLine]) -> int:
    """How many last pages there are with the figures of the first. Any other is of another printout."""
    starts = [at for at, line in enumerate(lines) if line.has(_CAPITALIZED) and "**" in line.text]
    pages = (" ".join(line.text for line in lines[max(0, at - _ROWS_COMPARED) : at]) for at in starts)
    figures = [set(_FIGURE.findall(page)) for page in pages]
    return sum(2 * len(each & figures[0]) >= len(figures[0]) for each in figures)


def _first_table(lines: Sequence[ScanLine]) -> list[ScanLine]:
    """The lines of the table of fuels, up to its footnote or the next heading."""
    start = next((at for at, line in enumerate(lines) if line.has(_HEADING)), 0)
    if any(map(lines[start].has, _LATER_PAGES)):
        return []
    rest = takewhile(lambda line: not any(map(line.has, (*_TABLE_ENDS, *_LATER_PAGES))), lines[start + 1 :])
    return [lines[start], *rest]


def _rows(table: str) -> Iterator[tuple[str, list[str]]]:
    """The name and unit of each fuel, with its numbers."""
    done = 0
    for run in _NUMBERS.finditer(table):
        numbers = list(re.finditer(_NUMBER, run[0]))
        in_label = list(takewhile(lambda number: not _POINT.search(number[0]), numbers[:-_NUMBERS_IN_A_ROW]))
        before = table[done : run.start() + (in_label[-1].end() if in_label else 0)].rpartition("\n")[2]
        if before.strip():  # else it is the rest of a row that was cut
            rank = _RANK.match(before)
            yield before[rank.end() if rank else 0 :], [number[0] for number in numbers[len(in_label) :]]
        done = run.end()


def _fuel(found: Outline, label: str, *, efficiency_given: bool) -> None:
    found.items = number = found.items + 1
    name, _, unit = label.rpartition("  " if "  " in label.strip() else " ")
    found.settle("name", number, value=(name or unit).rstrip()[:18])
    found.settle("unit", number, value=unit.strip()[:6] if name else "")
    # Round figures at which every wood is cheaper than the current fuel, so that all three pages are printed.
    starts = {"price": 50.0, "supply": 1000.0, "tenure": 1.0, "heating_value": 10.0 if number > 1 else 1000.0}
    if number > 1:
        starts |= {"solid_volume": 100.0, "specific_gravity": 0.5, "moisture": 0.3}
    elif efficiency_given:
        found.guess("boiler_efficiency", value=0.8)
    for each, value in starts.items():
        found.guess(each, number, value=value)
