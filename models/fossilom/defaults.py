"""Inputs that belong together, of which the user has changed one while the other keeps its default of 1989."""

from collections.abc import Iterator
from typing import NamedTuple

from legacy_io.plugin import Case, Log, Place, Remark

from ..finance import percent
from .engine import costs
from .inputs import PER_RUN, Run
from .state import STARTING_REAL_COST, given_values, is_chosen, resolve
from .tables import PRICE_YEAR

# Each price, with the rate at which it escalates.
_PRICES = {
    "onsite_salary": "wage_escalation",
    "offsite_salary": "wage_escalation",
    "limestone_price": "limestone_escalation",
    "ash_price": "ash_escalation",
}
_NOTICEABLE = 0.005  # million dollars a year, which is half of the last printed place


class _Doubt(NamedTuple):
    changed: str
    fact: str  # it ends with the other reading of the case
    reading: dict[str, float]


def review(case: Case, number: int, run: Run, total: float, constants: str, log: Log) -> None:
    """Warn wherever the other reading gives another total, and give both."""
    try:
        for doubt in (
            *_of_rates(case, number, run),
            *_of_years(case, number, run),
            *_of_prices(case, number, run, log),
        ):
            other = costs(resolve(given_values(case, number) | doubt.reading), constants).total
            if abs(other - total) >= _NOTICEABLE:
                text = f"{doubt.fact}, the total would be {other:,.2f}, not {total:,.2f} million dollars a year"
                log.warning(text, case.at(doubt.changed, number), size=abs(other - total))
    except (ArithmeticError, ValueError):  # the other reading cannot be run, so it is not what was meant
        return


def _changed_alone(case: Case, number: int, run: Run, changed: str, kept: str) -> bool:
    return getattr(run, changed) != PER_RUN[changed].default and not is_chosen(case, kept, number)


def _of_rates(case: Case, number: int, run: Run) -> Iterator[_Doubt]:
    matching = [("inflation", "escalation", run.inflation), ("escalation", "inflation", run.escalation)]
    if run.levelized and run.earlier_inflation == run.inflation:
        same_real_cost = round((1 + STARTING_REAL_COST) * (1 + run.inflation) - 1, 4)
        matching.append(("inflation", "cost_of_money", same_real_cost))
    for changed, kept, rate in matching:
        if _changed_alone(case, number, run, changed, kept):
            fact = f"{kept} keeps its default of {percent(getattr(run, kept))} a year; at {percent(rate)}"
            yield _Doubt(changed, fact, {kept: rate})


def _of_years(case: Case, number: int, run: Run) -> Iterator[_Doubt]:
    for changed, kept in (("dollar_year", "startup_year"), ("startup_year", "dollar_year")):
        if _changed_alone(case, number, run, changed, kept):
            year = getattr(run, changed)
            yield _Doubt(changed, f"{kept} keeps its default of {getattr(run, kept):g}; at {year:g}", {kept: year})
    if _changed_alone(case, number, run, "dollar_year", "escalation") and not is_chosen(case, "inflation", number):
        fact = f"escalation and inflation keep their default of {percent(run.escalation)} a year; at half of that"
        yield _Doubt("dollar_year", fact, dict.fromkeys(("escalation", "inflation"), run.escalation / 2))


def _of_prices(case: Case, number: int, run: Run, log: Log) -> Iterator[_Doubt]:
    """Find prices in the wrong year's dollars. One base year serves both the user's and the built-in ones."""

    def deflated(name: str, year: float) -> float:
        return float(getattr(run, name) / (1 + getattr(run, _PRICES[name])) ** (year - PRICE_YEAR))

    given = [name for name in _PRICES if case.given(name, number)]
    if run.base_year != PRICE_YEAR:
        fact = (
            f"the built-in costs of {PRICE_YEAR} are taken unchanged as those of {run.base_year:g}; escalated to then"
        )
        yield _Doubt("base_year", fact, {"base_year": PRICE_YEAR} | {n: deflated(n, run.base_year) for n in given})
        return
    for name in given:
        then = deflated(name, run.dollar_year)
        if not is_chosen(case, "base_year", number) and _is_nearer(then, name, run):
            fact = f"is taken in dollars of {PRICE_YEAR}, the base year; if those of {run.dollar_year:g} are meant, "
            yield _Doubt(name, f"{fact}give {then:.2f} instead; with that", {name: then})
        elif case.is_literal(name, number):
            log.note(Remark(f"{name} is taken in dollars of {PRICE_YEAR}, the base year"), Place(case.file))


def _is_nearer(deflated: float, name: str, run: Run) -> bool:
    """Whether a price is more like the built-in one once it is deflated, which suggests that it is a later year's."""
    built_in = getattr(resolve({"plant": run.plant, "city": run.city}), name)
    given = getattr(run, name)
    return bool(deflated < given and deflated * given > built_in**2)
