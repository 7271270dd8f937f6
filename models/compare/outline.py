"""The form of a COMPARE deck, as its printout shows it: alternatives, years, fuels, depreciation and yearly series."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import isclose
from operator import eq
from statistics import median

from legacy_io.plugin import Outline, ScanLine

from .build import FUELS
from .deck import DEPRECIATION
from .depreciation import ACRS, ENTERED, STRAIGHT_LINE
from .inputs import MOST_YEARS

_SUMMARY, _ASSETS = "INVESTMENT PARAMETERS (YEAR", "DEPRECIABLE ASSETS"
_PRESENT_VALUE = "PRESENT VALUE (YEAR 0) OF AFTER TAX NET"
_QUANTITIES = "WOOD-BARK AVAILABLE REQUIREMENTS REQUIREMENTS"
_YEAR = "Y[EF] ?A[RP]"  # as OCR may have it
_ROW_LABEL = re.compile(rf"(?<!\S)(?:{_YEAR}|AL[TY]) +\S{{1,2}} +\S*[0-9*]")
_YEAR_LABEL = re.compile(rf" *{_YEAR} +\S{{1,2}} ")
_DIGITS = re.compile("[0-9]")
_COSTS_IN_A_ROW = 6
_AMOUNT = re.compile(r"[^\s$]{0,15}[0-9][^\s$]{0,15}[.,][0-9]*(?!\S)|-?\.[0-9]+|\*{3,}")
_UNITS = re.compile(r"[.,] (?P<wood>.{0,8}?) *-?\w+[.,] (?P=wood) *-?\w+[.,] (?P<fuel>.{0,8}?) ?\((?P<name>.{1,4})\)")
_WOOD_UNIT = re.compile(r"[0-9][.,]/(.{1,8}?) +(?:\S?[.,]\w\w|\*+) ")
_YEARS = re.compile(r"(\S{1,2})\) ?\S*\s+\S+\s*$")
_TELLING_ROWS = 6
_LEAST_ROWS = 3  # any rate of growth, and any schedule, fits fewer
_OWN_FUEL = 3
_MOST_SIZES = 6  # of investment, that are tried with each schedule
_SAME_NAME = 0.6  # the share of a fuel's letters that OCR leaves right
_HEADINGS = 4  # lines between a table's heading and its first row
_COLUMNS = ("wood_price", "fuel_price", "variable_cost", "fixed_cost")

# Stack temperature stands in for all the inputs of combustion: a printout shows only their joint effect.
_FITTED = (
    "moisture", "heating_value", "stack_temperature", "working_capital", "expenses", "old_salvage", "final_salvage",
    "discount_rate", "tax_rate", "tax_credit", "working_capital_growth", "wood_share",
)  # fmt: skip
_STARTS = {"dry_weight": 1000.0, "essential_heat": 1e5, "surplus_heat": 1e4, "wood_available": 1e5, "investment": 1e6}

_STRAIGHT = {(STRAIGHT_LINE, n): [0.5 / n, *[1 / n] * (n - 1), 0.5 / n] for n in range(1, 100)}
_SCHEDULES = {
    key: [*shares, *[0.0] * MOST_YEARS] for key, shares in {(STRAIGHT_LINE, 0): [], **ACRS, **_STRAIGHT}.items()
}

_Rows = dict[int, list[float]]  # by year: the costs of wood and fuel, the variable and fixed costs, and depreciation


def outline(lines: Sequence[ScanLine]) -> Outline:
    lines = [part for line in lines for part in line.cut((_SUMMARY, _ASSETS, _PRESENT_VALUE), _ROW_LABEL)]
    # The tables follow the last alternative, so one that comes after them is of another printout.
    tables = next(_headings(lines, _QUANTITIES), len(lines))
    starts = list(_headings(lines, _SUMMARY))
    starts = [start for start in starts if start < tables] or starts
    found = Outline(items=len(starts), independent=True)
    quantities = _rows_under(lines, _QUANTITIES, found.items)
    weights = _rows_under(lines, "PER SALES UNIT (DRY WT BASIS) PER SALES UNIT", found.items)
    values = _rows_under(lines, "ENERGY ENERGY ESSENTIAL) SURPLUS) (PCT.)", found.items)
    heat = _rows_under(lines, "ESSENTIAL ENERGY SURPLUS ENERGY TOTAL ENERGY", found.items)
    for number, (start, end) in enumerate(pairwise([*starts, len(lines)]), 1):
        for name in (*_FITTED, *_STARTS):
            found.guess(name, number, value=_STARTS.get(name))
        if _burns_all_wood(quantities[number - 1]):
            found.guess("wood_share", number, value=1.0)
        _yearly_tables(found, number, lines[start:end])
        _heat_values(found, number, values[number - 1], heat[number - 1])
        _fuels(found, number, lines[start:end], quantities[number - 1].text, weights[number - 1].text)
    return found


def _headings(lines: Sequence[ScanLine], wording: str) -> Iterator[int]:
    """The lines with this heading that amounts follow. A paper has the same words in its text and its source."""
    for at, line in enumerate(lines):
        below = lines[at + 1 : at + 1 + _HEADINGS]
        if line.has(wording) and sum(value is not None for row in _table(below, 1) for value in row) > 1:
            yield at


def _after(lines: Sequence[ScanLine], wording: str) -> int:
    return next((at + 1 for at, line in enumerate(lines) if line.has(wording)), len(lines))


def _rows_under(lines: Sequence[ScanLine], heading: str, count: int) -> list[ScanLine]:
    rows = [line for line in lines[next(_headings(lines, heading), len(lines)) + 1 :] if _AMOUNT.search(line.text)]
    return (rows + [ScanLine("", float)] * count)[:count]


def _table(lines: Sequence[ScanLine], least: int) -> list[list[float | None]]:
    rows = ([line.number(word) for word in _amounts(line.text)] for line in lines)
    return [row for row in rows if len(row) >= least]


def _amounts(text: str) -> list[str]:
    """The amounts of a line. After a year's label, one may also have lost its point."""
    label = _YEAR_LABEL.match(text)
    words = text[label.end() :].split() if label else []
    return words if len(words) == _COSTS_IN_A_ROW and all(map(_DIGITS.search, words)) else _AMOUNT.findall(text)


def _burns_all_wood(quantities: ScanLine) -> bool:
    """The supply then sets the wood's share of the heat, and any larger share that is asked for prints the same."""
    return any(available == required != 0 for available, required, *_ in _table([quantities], 3))


def _yearly_tables(found: Outline, number: int, lines: Sequence[ScanLine]) -> None:
    middle = _after(lines, "BEFORE TAX NET EXPENSES, INVESTMENT TAX CREDIT")
    costs = _table(lines[_after(lines, "ANNUAL COSTS, DEPRECIATION AND AVERAGE") : middle], 3)
    flows = _table(lines[middle : _after(lines, _PRESENT_VALUE)], 2)[1:]
    # Rows may be lost, and the echo misread. With one year, the second table has two rows.
    echo = _YEARS.search(lines[0].text)
    echoed = (lines[0].number(echo[1]) if echo else None) or max(len(costs), len(flows))
    years = min(MOST_YEARS, max(1, int(median([len(costs), len(flows), echoed]))))
    found.settle("years", number, value=years)

    # A row is free of OCR errors if it adds up to that year's expenses.
    legible = {year: [value or 0.0 for value in row[:5]] for year, row in enumerate(costs[:years], 1) if len(row) > 5}
    sound = {
        year: row
        for year, row in legible.items()
        if year <= len(flows) and isclose(sum(row), flows[year - 1][0] or 0.0, abs_tol=3, rel_tol=1e-7)
    }
    for column, name in enumerate(_COLUMNS):
        unit = 1e4 if name.endswith("price") else 1.0  # a rough quantity of fuel
        first = abs(median([row[column] for row in legible.values()] or [0.0])) / unit
        surely, perhaps = ({year: row[column] for year, row in rows.items()} for rows in (sound, legible))
        if _grows_evenly(surely) and _some_grow_evenly(perhaps):
            found.guess(name, number, 1, value=float(f"{first:.1g}") or 1.0)
            found.guess(f"{name}_growth", number)
            if len(sound) < _LEAST_ROWS:
                found.stand_in(f"{name}_growth", number)
        else:
            for year in range(1, years + 1):
                found.guess(name, number, year, value=legible[year][column] / unit if year in legible else first)
    assets = _table(lines[_after(lines, _ASSETS) - 1 :][:1], 1)
    shown = {
        year: [value for value in (row[4:5] if year in legible else row[-2:]) if value is not None]
        for year, row in enumerate(costs[:years], 1)
    }
    _depreciation(found, number, (assets and assets[0][0]) or 0.0, shown, {year: shown[year] for year in sound})


def _grows_evenly(values: dict[int, float]) -> bool:
    """Whether one rate of growth leads from the first value through all the others, within their rounding."""
    if len(values) < 2 or not any(values.values()):
        return True
    (start, first), *_, (end, last) = values.items()
    if first * last <= 0:
        return False
    factor = (last / first) ** (1 / (end - start))
    slack = 0.5 / min(abs(first), abs(last)) + 1e-6
    return all(
        abs(first * factor ** (year - start) - value) <= 0.5 + slack * abs(value) for year, value in values.items()
    )


def _some_grow_evenly(values: dict[int, float]) -> bool:
    """Whether three years are in line. OCR errors seldom spoil so many that none are, and a list seldom has three."""
    known = [(year, value) for year, value in values.items() if value]
    return len(known) < _TELLING_ROWS or any(_grows_evenly(dict(three)) for three in combinations(known, 3))


def _depreciation(found: Outline, number: int, investment: float, shown: _Rows, sound: _Rows) -> None:
    """The schedule that gives the most years. Its shape counts first, since the investment may be misread.

    `shown` has the amounts that may be each year's depreciation, and `sound` those that surely are.
    """

    def years_given(shares: Sequence[float], size: float, rows: _Rows) -> int:
        return sum(any(abs(size * shares[year - 1] - each) <= 2 for each in row) for year, row in rows.items())

    def years_shaped(shares: Sequence[float], rows: _Rows) -> int:
        sizes = [each / shares[year - 1] for year, row in rows.items() for each in row if shares[year - 1] and each]
        return max(years_given(shares, size, rows) for size in (investment, *sizes[:_MOST_SIZES]))

    (code, period), shares = max(
        _SCHEDULES.items(), key=lambda each: (years_shaped(each[1], shown), years_given(each[1], investment, shown))
    )
    # Any shape fits one or two years.
    fitting = years_shaped(shares, sound) if len(shown) > 2 else years_given(shares, investment, sound)
    if fitting < len(sound) or (len(shown) >= _TELLING_ROWS and years_shaped(shares, shown) < 3):
        found.settle("depreciation_code", number, value=ENTERED)
        if fitting >= len(sound) - 1:  # OCR errors may hide a schedule
            found.stand_in("depreciation_code", number)
        for year in range(1, int(found.settled["years", (number,)]) + 1):
            found.guess(DEPRECIATION, number, year, value=(shown.get(year) or [0.0])[0])
    else:
        found.settle("depreciation_code", number, value=code)
        found.settle("depreciation_years", number, value=period)
        if not period or len(shown) < _LEAST_ROWS:  # several codes give no depreciation at all
            found.stand_in("depreciation_code", number)
            found.stand_in("depreciation_years", number)


def _heat_values(found: Outline, number: int, values: ScanLine, heat: ScanLine) -> None:
    """Outline the values of heat, of which only year 1 and the present value are printed."""
    rows = [[value or 0.0 for value in row] for row in (*_table([values], 5), *_table([heat], 3))]
    firsts = presents = (0.0, 0.0)
    if len(rows) == 2 and rows[0][4] >= 0:
        (essential, surplus, essential_value, total_value, percent, *_), (essential_heat, surplus_heat, *_) = rows
        firsts = (essential * essential_heat / (1 + percent / 100), surplus * surplus_heat / (1 + percent / 100))
        presents = (essential_value, total_value - essential_value)
    years = int(found.settled["years", (number,)])
    for name, first, present in zip(("heat_value", "surplus_value"), firsts, presents, strict=True):
        found.guess(name, number, 1)
        if years > 1 and 0.9 * first < present < 1.1 * first:
            found.guess(name, number, 2)
            found.stand_in(name, number, 2)
            found.settled |= {(name, (number, year)): 0.0 for year in range(3, years + 1)}
        else:
            found.guess(f"{name}_growth", number)
            found.stand_in(f"{name}_growth", number)


def _likeness(name: str, heading: str) -> float:
    """How like a fuel's name the nearest word of a heading is, letter for letter."""
    name = name.strip()
    shares = (sum(map(eq, name, word)) / max(len(word), len(name)) for word in heading.upper().split())
    return max(shares, default=0.0)


def _fuels(found: Outline, number: int, lines: Sequence[ScanLine], quantities: str, weights: str) -> None:
    if unit := _WOOD_UNIT.search(weights):
        found.settle("wood_unit", number, value=unit[1].rstrip())
    heading = next((line.text for line in lines if line.has("COSTS COSTS CIATION MMBTU")), "")
    own = _UNITS.search(quantities)
    code = max(FUELS, key=lambda code: _likeness(FUELS[code][0], heading))
    code = code if _likeness(FUELS[code][0], heading) >= _SAME_NAME else _OWN_FUEL
    found.settle("fuel_code", number, value=code)
    if own and (own["name"], own["fuel"].ljust(4)) != FUELS.get(code, ())[:2] and "  " in quantities:
        found.settle("fuel_code", number, value=_OWN_FUEL)
    is_own = found.settled["fuel_code", (number,)] == _OWN_FUEL
    found.guess("fuel_heating_value", number, value=10.0 if is_own else None)
    found.guess("fuel_efficiency", number, value=0.7 if is_own else None)
    if own and is_own:
        found.settle("fuel_name", number, value=own["name"].rstrip())
        found.settle("fuel_unit", number, value=own["fuel"].rstrip()[:4])
