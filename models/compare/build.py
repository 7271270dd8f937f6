"""A case to COMPARE's inputs: defaults, fuel codes, and the yearly series."""

from typing import Any

from legacy_io.plugin import Case, Log, Remark

from . import quirks
from .deck import DEPRECIATION, PER_ALTERNATIVE
from .inputs import MOST_YEARS, SERIES, Alternative, Inputs
from .series import series

DEFAULTED = [field for field in PER_ALTERNATIVE if field.default is not None]
FUEL_FIELDS = ("fuel_name", "fuel_unit", "fuel_heating_value", "fuel_efficiency")
FUELS = {0: (" OIL", "BBL.", 6.3, 0.8), 1: ("COAL", " TON", 24.0, 0.67), 2: (" GAS", " MCF", 1.0, 0.76)}
SHARES = "depreciation_shares"

_SINGLE_VALUES = [field for field in PER_ALTERNATIVE if not field.on.startswith("card type 6")]
_A_TON = 2000.0  # lb


def build(case: Case, log: Log) -> Inputs:
    if case.items == 1:
        log.warning(Remark("one alternative runs, but the report asks for 2 to 10"), case.at("alternative_count"))
    return Inputs(case.items, case.built_items(alternative, log))


def alternative(case: Case, number: int, log: Log) -> Alternative:
    values = case.values(_SINGLE_VALUES, number)
    for field in DEFAULTED:
        if values[field.name] <= 0 and not case.is_literal(field.name, number):
            values[field.name] = field.default
            cure = "; from schema = 2 on, it means what it says" if case.schema else ""
            fact = f"zero or less gets the default, {field.default:g}"
            log.warning(Remark(fact + cure, for_page=fact), case.at(field.name, number))
    _apply_fuel_code(case, number, values, log)
    if not values["wood_share"] and not case.has("dry_weight", number):
        values["dry_weight"] = _A_TON  # the original works out the wood's heat even where none is burnt
    if not values["dry_weight"]:
        log.error("must be other than 0: the original divides by it", case.at("dry_weight", number))

    years = min(max(values["years"], 1), MOST_YEARS)
    needed = {
        "heat_value": values["essential_heat"],
        "surplus_value": values["surplus_heat"],
        "fuel_price": values["wood_share"] != 1,
        "wood_price": values["wood_share"],
    }
    for name in SERIES:
        values[name], values[f"{name}_growth"] = series(case, name, number, years, log, needed=bool(needed.get(name)))
    values[DEPRECIATION] = _entered_depreciation(case, number, years, values, log)

    built = Alternative(**values)
    quirks.check(case, number, built, log)
    return built


def _apply_fuel_code(case: Case, number: int, values: dict[str, Any], log: Log) -> None:
    code = values["fuel_code"]
    # QUIRK: the publication says that entered values win, but the source overwrites those on a card.
    for name, fixed in zip(FUEL_FIELDS, FUELS.get(code, ()), strict=False):
        given = values[name]
        if given and case.is_literal(name, number):
            continue
        if given and str(given).strip() != str(fixed).strip() and not log.is_spoiled(case.at("fuel_code", number)):
            text = f"replaced by {fixed!r}, because NCAF is {code}; use NCAF 3 to keep it"
            for_page = f"the value given is replaced by the standard one for this fuel, {str(fixed).strip()}"
            log.warning(Remark(text, for_page), case.at(name, number))
        values[name] = fixed
    for name in FUEL_FIELDS[2:]:
        if not values[name]:
            log.error(f"must be given when NCAF is {code}: the original divides by it", case.at(name, number))


def _entered_depreciation(case: Case, number: int, years: int, values: dict[str, Any], log: Log) -> tuple[float, ...]:
    if shares := case.listed(SHARES, number):
        place = case.at(SHARES, number, 1)._replace(field=case.fields[SHARES].label((number,)))
        if not case.is_setting(SHARES, number, 1) and (
            values["depreciation_code"] or case.listed(DEPRECIATION, number)
        ):
            log.error(f"give this or depreciation_code and {DEPRECIATION}, not both", place)
        shares = [share or 0.0 for share in (shares * years if len(shares) == 1 else shares)]
        if any(shares[years:]) or sum(shares) > 1.001:
            written_off = sum(shares[:years])
            text = f"{written_off:.1%} of the investment is written off within the {years} years"
            log.warning(text, place, size=abs(written_off - 1))
        values["depreciation_code"] = 0
        return tuple(float(f"{share * values['investment']:.12g}") for share in (shares + [0.0] * years)[:years])
    if values["depreciation_code"] == 0:
        return series(case, DEPRECIATION, number, years, log, needed=bool(values["investment"]))[0]
    if (entry := case.entry(DEPRECIATION, number, 1)) and entry.changed:
        text = Remark("not used: entered depreciation is read only if NDEP is 0", "not used, since it is calculated")
        log.warning(text, case.at(DEPRECIATION, number, 1))
    return ()
