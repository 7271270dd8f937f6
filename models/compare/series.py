"""A yearly series as it was given: year 1 and its growth, a list, or one value for every year."""

from legacy_io.plugin import Case, Log, Place, Remark

from . import quirks
from .deck import DEPRECIATION, LEAST_RATE, is_rate

Series = tuple[tuple[float, ...], float | None]


def series(case: Case, name: str, number: int, years: int, log: Log, *, needed: bool) -> Series:
    """A series that is not `needed` may be left out, and is then 0."""
    values = [value or 0.0 for value in case.listed(name, number)]
    growth = case.given(f"{name}_growth", number)
    if growth is not None and len(values) > 1:
        growth = _growth_or_list(case, name, number, years, growth, log)
    if not values:
        if needed:
            _too_few(case, name, number, 0, years, log)
        return (0.0,) * years, None
    if growth is not None:
        if case.schema == 1 and years > 1 and values[0] and not is_rate(growth):
            _note_changed_growth(case, name, number, growth, log)
        return (values[0],), growth
    if len(values) == 1:
        return (values[0],) * years, None
    if (
        name != DEPRECIATION
        and not case.is_literal(name, number, 2)
        and (as_card := _as_on_a_card(case, name, number, years, values, log))
    ):
        return as_card
    if len(values) < years:
        _too_few(case, name, number, len(values), years, log)
    return tuple(values[:years] + [0.0] * (years - len(values))), None


def _note_changed_growth(case: Case, name: str, number: int, growth: float, log: Log) -> None:
    if not case.is_setting(f"{name}_growth", number):
        log.note(
            Remark(
                f"{name}_growth of alternative {number} is a growth of {growth:g} a year; version 1.0, which wrote "
                "schema 1, read it as a card would and gave other results. Write schema = 2 to drop this note"
            ),
            Place(case.file),
        )


def _too_few(case: Case, name: str, number: int, given: int, years: int, log: Log) -> None:
    other = "depreciation_shares or a depreciation_code" if name == DEPRECIATION else f"year 1 and {name}_growth"
    fault = f"gives {given} of the {years} years" if given else "is missing"
    text = f"{fault}; give one value for all years, a value for each, or {other}"
    log.error(text, case.at(name, number, 1)._replace(field=case.fields[name].label((number,))))


def _growth_or_list(case: Case, name: str, number: int, years: int, growth: float, log: Log) -> float | None:
    """Choose between a growth and a list where both are given. A setting wins over the file."""
    if not case.is_setting(f"{name}_growth", number):
        if all(case.is_setting(name, number, year) for year in range(1, years + 1)):
            return None
    elif not case.is_setting(name, number, 2) or case.at(name, number, 1)[:2] == case.at(name, number, 2)[:2]:
        return growth
    log.error(f"with {name}_growth, give year 1 and no other", case.at(name, number, 2))
    return growth


def _as_on_a_card(case: Case, name: str, number: int, years: int, values: list[float], log: Log) -> Series | None:
    """The accidents of RD1, for a card. TOML of schema 1 shared them, so what was stored in it still gets them."""
    second = values[1]
    if is_rate(second) and len(values) < years:
        log.warning(f"too short for a list, so {second:g} is taken as {name}_growth", case.at(name, number, 2))
        return (values[0],), second
    if 0 < second <= LEAST_RATE and years > 10:
        what = "later years are ignored" if case.schema else "a second card is discarded"
        fact = f"{second:g} is too small for a rate: year 1 is repeated"
        log.warning(Remark(f"{fact}, and {what}", for_page=fact), case.at(name, number, 2))
        return (values[0],), 0.0
    if years > 1 and not case.schema and not any(values[2:10]) and (any(values[:2]) or any(values[10:years])):
        quirks.warn_of_lost_rate(second, years, case.at(name, number, 2), log)
    return None
