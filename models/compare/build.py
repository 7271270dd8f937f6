"""A case to COMPARE's inputs: defaults, fuel codes, and the choice between a rate and a list."""

from typing import Any

from legacy_io.plugin import Case, Log

from . import quirks
from .deck import DEPRECIATION, LEAST_RATE, PER_ALTERNATIVE, is_rate, series_entries
from .inputs import MOST_YEARS, SERIES, Alternative, Inputs

_SINGLE_VALUES = [field for field in PER_ALTERNATIVE if not field.on.startswith("card type 6")]
_DEFAULTED = [field for field in PER_ALTERNATIVE if field.default is not None]

_FUEL_FIELDS = ("fuel_name", "fuel_unit", "fuel_heating_value", "fuel_efficiency")
_FUELS = {0: (" OIL", "BBL.", 6.3, 0.8), 1: ("COAL", " TON", 24.0, 0.67), 2: (" GAS", " MCF", 1.0, 0.76)}


def build(case: Case, log: Log) -> Inputs:
    if case.items == 1:
        log.warning("one alternative runs, but the report asks for 2 to 10", case.at("alternative_count"))
    return Inputs(case.items, tuple(_alternative(case, number, log) for number in range(1, case.items + 1)))


def _alternative(case: Case, number: int, log: Log) -> Alternative:
    values = case.values(_SINGLE_VALUES, number)
    for field in _DEFAULTED:
        if values[field.name] <= 0:
            values[field.name] = field.default
            log.warning(f"zero or less gets the default, {field.default:g}", case.at(field.name, number))
    _apply_fuel_code(case, number, values, log)

    years = min(max(values["years"], 1), MOST_YEARS)
    for name in SERIES:
        values[name], values[f"{name}_growth"] = _series(case, name, number, years, log)
    values[DEPRECIATION] = ()
    if values["depreciation_code"] == 0:
        values[DEPRECIATION] = tuple(_listed(case, DEPRECIATION, number, years, log)[:years])
    elif (entry := case.entry(DEPRECIATION, number, 1)) and entry.changed:
        log.warning("not used: entered depreciation is read only if NDEP is 0", case.at(DEPRECIATION, number, 1))

    alternative = Alternative(**values)
    quirks.check(case, number, alternative, log)
    return alternative


def _apply_fuel_code(case: Case, number: int, values: dict[str, Any], log: Log) -> None:
    code = values["fuel_code"]
    if code not in _FUELS:
        for name in _FUEL_FIELDS[2:]:
            if not values[name]:
                log.error(f"must be given when NCAF is {code}: the original divides by it", case.at(name, number))
        return
    # QUIRK: the report says that entered values win, but the listing overwrites them.
    for name, fixed in zip(_FUEL_FIELDS, _FUELS[code], strict=True):
        given = values[name]
        if given and str(given).strip() != str(fixed).strip() and not log.is_spoiled(case.at("fuel_code", number)):
            log.warning(f"replaced by {fixed!r}, because NCAF is {code}; use NCAF 3 to keep it", case.at(name, number))
        values[name] = fixed


def _listed(case: Case, name: str, number: int, years: int, log: Log) -> list[float]:
    """The fields of a series' cards, padded with the zeros that blanks would give."""
    punched: list[Any] = [entry.value or 0.0 for entry in series_entries(case, name, number)]
    growth = case.entry(f"{name}_growth", number)
    if len(punched) < years and not growth and not (name != DEPRECIATION and len(punched) > 1 and is_rate(punched[1])):
        cure = "" if name == DEPRECIATION else f", or year 1 and {name}_growth"
        if not log.is_spoiled(case.at(name, number, 1)):
            place = case.at(name, number, 1)._replace(field=case.fields[name].label((number,)))
            log.error(f"gives {len(punched)} of the {years} years; give every year{cure}", place)
    return punched + [0.0] * (MOST_YEARS - len(punched))


def _series(case: Case, name: str, number: int, years: int, log: Log) -> tuple[tuple[float, ...], float | None]:
    """Subroutine RD1: the yearly values, or year 1 and its growth."""
    stored = case.entries.get(name, {})
    growth = case.entry(f"{name}_growth", number)
    if growth:
        first = stored.get((number, 1))
        listed = [year for (at, year), entry in stored.items() if at == number and year > 1 and entry.changed]
        if listed or first is None:
            place = case.at(name, number, listed[0] if listed else 1)
            log.error(f"with {name}_growth, give year 1 and no other", place)
        elif is_rate(growth.value):
            return (float(first.value or 0.0),), float(growth.value or 0.0)

    punched = _listed(case, name, number, years, log)
    first_year, second, later = punched[0], punched[1], punched[2:10]
    place = case.at(f"{name}_growth", number) if growth else case.at(name, number, 2)
    if is_rate(second):
        if any(punched[2:]):
            log.warning(f"{second:g} is below 1, so it is a growth rate and later years are ignored", place)
        return (first_year,), second
    if 0 < second <= LEAST_RATE and years > 10:
        log.warning(f"{second:g} is too small for a rate: year 1 is repeated, and a second card is discarded", place)
        return (first_year,), 0.0
    if years > 1 and not any(later) and (any(punched[:2]) or any(punched[10:years])):
        quirks.warn_of_lost_rate(second, years, place, log, meant_as_rate=bool(growth))
    return tuple(punched[:years]), None
