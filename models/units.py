"""One setting that reaches fuels which are sold by different units."""

from collections.abc import Mapping

from legacy_io.plugin import Case, Log, Remark


def warn_of_mixed_units(case: Case, name: str, units: Mapping[int, str], log: Log) -> None:
    """Warn if one setting gives a value to items with different `units`, which has each item's sales unit."""
    if len(set(units.values())) < 2:
        return
    field = case.fields[name]
    by_setting: dict[object, list[int]] = {}
    for number in units:
        index = (number, 1) if field.size else (number,)
        if case.is_setting(name, *index) and (entry := case.entry(name, *index)):
            by_setting.setdefault((entry.place, entry.value), []).append(number)
    for numbers in by_setting.values():
        sold = {units[number]: number for number in reversed(numbers)}
        if len(sold) > 1:
            kinds = " and ".join(f"the {unit} ({field.item} {number})" for unit, number in reversed(sold.items()))
            fact = f"one value is given to fuels that are sold by {kinds}"
            most = max(sold, key=list(units.values()).count)
            alike = [f"{name}[{number}]" for number in numbers if units[number] == most]
            example = "+".join(alike if len(alike) <= 2 else [*alike[:2], "..."])
            index = (numbers[0], 1) if field.size else (numbers[0],)
            place = case.at(name, *index)._replace(field=field.label())
            log.warning(Remark(f"{fact}; set each alone, or vary some together as {example}", for_page=fact), place)


def unit_named(text: str) -> str:
    return text.strip(" .").lower() or "unnamed unit"
