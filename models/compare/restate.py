"""A name can say more than a card, and a card has accidents. These restate a case for the other form."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from legacy_io.plugin import Case, Log, Place, refuse

from .build import DEFAULTED, FUEL_FIELDS, FUELS, SHARES, alternative
from .deck import DEPRECIATION, LEAST_RATE, is_rate
from .inputs import MOST_YEARS, SERIES, Alternative

_Change = tuple[str, tuple[int, ...], float | str | None, Place]
_COLUMNS = 8  # of a yearly value
_OWN_FUEL = 3


def as_named(case: Case) -> Case:
    """What the accidents of the cards have made of each value."""
    changes: list[_Change] = []
    for number in range(1, case.items + 1):
        built = alternative(case, number, Log())
        for name in (*(field.name for field in DEFAULTED), *FUEL_FIELDS):
            if case.given(name, number) not in (None, getattr(built, name)):
                changes.append((name, (number,), None, Place("")))
        for name in SERIES:
            values, growth = getattr(built, name), getattr(built, f"{name}_growth")
            listed = len(case.listed(name, number)) > 1
            if listed and (growth is not None or case.given(f"{name}_growth", number) is not None):
                changes += _series(case, name, number, values, growth, Place(""))
        if built.depreciation_code == 0 and case.is_setting(SHARES, number, 1):
            changes += [
                ("depreciation_code", (number,), None, Place("")),
                *_series(case, DEPRECIATION, number, (), None, Place("")),
            ]
    return case.changed(changes)


def as_punched(case: Case, log: Log) -> Case:
    return case.changed(change for number in range(1, case.items + 1) for change in _for_cards(case, number, log))


def _for_cards(case: Case, number: int, log: Log) -> Iterator[_Change]:
    built = alternative(case, number, Log())
    here = Place("")
    for field in DEFAULTED:
        if getattr(built, field.name) <= 0:
            refuse(f"on a card, zero or less means the default, {field.default:g}", case.at(field.name, number))
    if not case.has("dry_weight", number):
        yield "dry_weight", (number,), built.dry_weight, here
    own = tuple(getattr(built, name) for name in FUEL_FIELDS)
    if own != FUELS.get(built.fuel_code, own):
        yield "fuel_code", (number,), _OWN_FUEL, here
        yield from ((name, (number,), value, here) for name, value in zip(FUEL_FIELDS, own, strict=True))
    if case.listed(SHARES, number):
        yield "depreciation_code", (number,), 0, here
        yield from _series(case, SHARES, number, (), None, here)
    for name in (*SERIES, DEPRECIATION) if built.depreciation_code == 0 else SERIES:
        yield from _series_for_cards(case, name, number, built, log)


def _series_for_cards(case: Case, name: str, number: int, built: Alternative, log: Log) -> Iterator[_Change]:
    values, growth = getattr(built, name), getattr(built, f"{name}_growth", None)
    given = case.listed(name, number)
    given_growth = case.given(f"{name}_growth", number)
    place = case.at(name, number, 1) if given_growth is None else case.at(f"{name}_growth", number)
    if growth is not None and is_rate(growth) and _fitted(growth) == growth:
        if len(given) > 1:
            yield from _series(case, name, number, values, growth, place)
        return
    if growth is not None and given_growth is None:
        return  # a rate too small to be one, which the cards have as it is
    as_given = (
        growth is None and given_growth is None and [value or 0.0 for value in given[: built.years]] == list(values)
    )
    if growth is not None:
        values = [float(Decimal(repr(values[0])) * (1 + Decimal(repr(growth))) ** year) for year in range(built.years)]
    second = values[1] if len(values) > 1 else None
    if name != DEPRECIATION and second and (is_rate(second) or (0 < second <= LEAST_RATE and built.years > 10)):
        refuse(f"a card would take year 2, {second:g}, for a growth rate; give the price of a larger unit", place)
    if as_given:
        if built.years == 1 and len(given) > 1 and is_rate(given[1]):
            yield name, (number, 2), None, place
        return
    fitted = [_fitted(value) for value in values]
    if fitted != list(values):
        log.warning(f"punched as a list of the years, which had to be rounded to {_COLUMNS} characters", place)
    elif growth is not None:
        log.note(
            f"{case.fields[name].label((number,))}: no card holds a growth of {growth:g}, so every year is listed",
            Place(case.file),
        )
    yield from _series(case, name, number, fitted, None, place)


def _fitted(value: float) -> float:
    """The nearest number that a field holds, with or without its point."""
    for digits in range(_COLUMNS, 0, -1):
        near = float(f"{value:.{digits}g}")
        if len(f"{near:.{_COLUMNS}f}".rstrip("0").removesuffix(".").replace("0.", ".", abs(near) < 1)) <= _COLUMNS:
            return round(near, _COLUMNS)
    return float(f"{value:.4g}")  # it needs an exponent


def _series(
    case: Case, name: str, number: int, values: Sequence[float], growth: float | None, place: Place
) -> Iterator[_Change]:
    for year in range(1, MOST_YEARS + 1):
        value = values[year - 1] if year <= len(values) else None
        if value != case.given(name, number, year) or (value is None and case.has(name, number, year)):
            yield name, (number, year), value, place._replace(file="")
    if name in SERIES and growth != case.given(f"{name}_growth", number):
        yield f"{name}_growth", (number,), growth, place
