"""PAFC's eight READs."""

from collections.abc import Sequence

from legacy_io.plugin import Card, Case, Feed, Group, Log, fields_of, punch_groups, read_groups

from . import inputs, quirks

_CLASSES = {
    "INDEX": inputs.Indices,
    "CONST": inputs.Constants,
    "FUCEC": inputs.Stack,
    "INPUTS": inputs.Sizes,
    "FACTR": inputs.Factors,
    "NENEG": inputs.Upkeep,
    "ENG": inputs.Energy,
    "ECON": inputs.Economics,
}
GROUPS = [Group(name, fields_of(declared, on=f"&{name}")) for name, declared in _CLASSES.items()]
FIELDS = [field for group in GROUPS for field in group.fields]


def read(feed: Feed, case: Case) -> None:
    read_groups(feed, case, GROUPS)


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    return punch_groups(case, GROUPS, cards)


def build(case: Case, log: Log) -> inputs.Inputs:
    if not case.schema:
        case.warn_of_omitted(log)
    built = inputs.Inputs(*[_CLASSES[group.name](**case.values(group.fields)) for group in GROUPS])
    quirks.check(case, built, log)
    return built
