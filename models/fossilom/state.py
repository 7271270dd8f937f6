"""The menu's state: what has been typed and still stands, and the values that follow from it."""

from collections.abc import Mapping
from typing import Any

from legacy_io.plugin import Case, Entry, Log, Place, Remark

from .inputs import FIELDS, FUEL_MENU, INDIVIDUAL_RATES, PER_RUN, SALARIES, Run
from .tables import ACFB, AGCC, MIDDLETOWN, PLANTS, REFERENCE_COAL, REFERENCE_SALARIES, SITES, Coal

STARTING_REAL_COST = 0.0435  # QUIRK: a literal, refreshed only by item 12

_BY_NAME = {field.name: field for field in FIELDS}
_DEFAULTS = {name: field.blank for name, field in PER_RUN.items()}
# For these, choosing the default is not the same as leaving them alone.
_CHOICE_MATTERS = ("plant", "city", "cost_of_money", "supplies_of")
_DATED_DEFAULTS = ("escalation", "base_year")


def resolve(given: Mapping[str, Any]) -> Run:
    plant = given.get("plant", ACFB)
    site = SITES[given.get("city", MIDDLETOWN)]
    coal = site.coal if "plant" in given or "city" in given else REFERENCE_COAL
    if plant == AGCC:
        coal = Coal(given.get("earlier_heating_value", REFERENCE_COAL.heating_value), 0.0, 0.0)
    values = {**_DEFAULTS, **given}
    following = {
        # QUIRK: cut down to whole thousands.
        **{
            name: base * site.labor_factor // 1000 * 1000
            for name, base in zip(SALARIES, REFERENCE_SALARIES, strict=True)
        },
        **dict.fromkeys(INDIVIDUAL_RATES, values["escalation"]),
        **coal._asdict(),
        "heat_rate": PLANTS[plant].heat_rate,
        "limestone_price": PLANTS[plant].limestone_price,
        "ash_price": PLANTS[plant].ash_price,
        "output_year": values["startup_year"],
        "earlier_inflation": values["inflation"],
        "earlier_heating_value": coal.heating_value,
    }
    values = {**values, **following, **given}
    if "plant" in given:
        values["supplies_of"] = plant
    if "cost_of_money" in given:
        deflator = 1 + values["earlier_inflation"]
        real_cost = (1 + values["cost_of_money"]) / deflator - 1 if deflator else 0.0
    else:
        real_cost, values["earlier_inflation"] = STARTING_REAL_COST, _DEFAULTS["inflation"]
    return Run(**values, individual_rates=any(name in given for name in INDIVIDUAL_RATES), real_cost_of_money=real_cost)


def given_values(case: Case, number: int) -> dict[str, Any]:
    given = {name: value for name in PER_RUN if (value := case.given(name, number)) is not None}
    # In the menu, the real cost of money lags behind inflation. Inflation that is given by name takes it along.
    if case.is_setting("inflation", number) and not case.is_setting("earlier_inflation", number):
        given.pop("earlier_inflation", None)
    if (
        case.is_literal("inflation", number)
        and given["inflation"] != _DEFAULTS["inflation"]
        and "earlier_inflation" not in given
    ):
        given.setdefault("cost_of_money", _DEFAULTS["cost_of_money"])
    return given


def is_chosen(case: Case, name: str, number: int) -> bool:
    """Whether the user gave this input. A deck's case also holds the menu's starting values, which stand on no card."""
    if case.given(name, number) is None:
        return False
    return bool(case.schema) or case.at(name, number)[:2] != (case.file, 0)


def as_named(case: Case) -> Case:
    """Restate a case for TOML: say where the real cost of money has lagged, and leave dated defaults out."""
    changes: list[tuple[str, tuple[int], float | None, Place]] = []
    for number in range(1, case.items + 1):
        run = resolve(given_values(case, number))
        lagging = run.earlier_inflation if run.earlier_inflation != run.inflation else None
        changes.append(("earlier_inflation", (number,), lagging, Place("")))
        changes += [(name, (number,), None, Place("")) for name in _DATED_DEFAULTS if not is_chosen(case, name, number)]
    return case.changed(changes)


class State:
    def __init__(self, file: str, log: Log) -> None:
        self.file, self.log = file, log
        self._starting = {
            name: Entry(field.default, Place(file))
            for name, field in PER_RUN.items()
            if field.default is not None and name not in _CHOICE_MATTERS
        }
        self.entries = dict(self._starting)

    @property
    def now(self) -> Run:
        return resolve({name: entry.value for name, entry in self.entries.items() if entry.value is not None})

    def as_case(self) -> Case:
        case = Case(_BY_NAME, self.file)
        case.items = 1
        for name, entry in self.entries.items():
            case.put_entry(name, (1,), entry)
        return case

    def put(self, name: str, value: float | str | None, place: Place) -> None:
        self.entries[name] = Entry(value, place, place)

    def drop(self, *names: str) -> None:
        for name in names:
            self.entries.pop(name, None)

    def _overwrite(self, names: tuple[str, ...], place: Place) -> None:
        """Drop these values, with a warning. QUIRK: items 1 and 13 replace what was typed before."""
        if lost := [f"{name} (card {self.entries[name].place.card})" for name in names if name in self.entries]:
            text = f"this choice overwrites the typed {', '.join(lost)}; make it first"
            self.log.warning(
                Remark(text, "choosing the plant or the site replaced values that were typed before"), place
            )
        self.drop(*names)

    def choose_plant(self, plant: int, place: Place) -> None:
        """Lines 2350-2770."""
        heating_value = self.now.heating_value
        self._overwrite(tuple(name for name in FUEL_MENU if plant == ACFB or name != "heating_value"), place)
        self.drop("supplies_of", "earlier_heating_value")
        if plant == AGCC and "heating_value" not in self.entries and heating_value != REFERENCE_COAL.heating_value:
            self.entries["earlier_heating_value"] = Entry(heating_value, place)
        self.put("plant", plant, place)

    def choose_city(self, city: int, place: Place) -> None:
        """Lines 4200-4270."""
        coal = ("heating_value", "sulfur", "ash", "limestone_price") if self.now.plant == ACFB else ()
        self._overwrite(SALARIES + coal, place)
        self.put("city", city, place)

    def set_inflation(self, inflation: float | None, place: Place) -> None:
        """Set the inflation. QUIRK: line 3210 leaves the real cost of money as it was."""
        if "cost_of_money" in self.entries:
            self.entries.setdefault("earlier_inflation", Entry(self.now.inflation, place))
        self.put("inflation", inflation, place)

    def reset(self, place: Place) -> None:
        """Reset the menu. QUIRK: line 1850 does not restore the supplies or the A&G factor."""
        before = self.now
        factor = self.entries["other_ag_factor"]
        self.entries = {**self._starting, "other_ag_factor": factor}
        if before.supplies_of != ACFB:
            self.entries["supplies_of"] = Entry(before.supplies_of, place)
            self.log.warning("the reset returns to ACFB but keeps AGCC's supplies; item 1 restores them", place)
        if before.other_ag_factor != _DEFAULTS["other_ag_factor"]:
            self.log.warning(f"the reset keeps the other A&G factor, {before.other_ag_factor:g}", place)
