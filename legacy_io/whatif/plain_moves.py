"""The moves of a sensitivity that a reader is shown: those that could happen. The CSV has every move."""

from collections import defaultdict
from collections.abc import Iterator

from ..cards.case import Case
from ..cards.fields import Field, Index
from ..job.settings import NamedInput
from .sensitivity import Moved, Sensitivity, together_and_alone


def for_reader(study: Sensitivity, case: Case) -> Sensitivity:
    """The study with only those moves."""
    moves: list[Moved] = []
    for whole in study.whole:
        values = {element: value for element, value in whole.values.items() if _matters(study, case, *element)}
        if values:
            moves += _parts(study, whole._replace(values=values))
    return study.of(moves)


def _matters(study: Sensitivity, case: Case, field: Field, index: Index) -> bool:
    """Whether the case uses this value, and it is no constant that the user has left alone."""
    value = study.used[field.name, index]
    if not value or not case.is_used(field.name, index[:1] if field.item else ()):
        return False
    if study.is_named or field.studied == "always":
        return True
    return field.studied == "if given" and case.given(field.name, *index) == value


def _parts(study: Sensitivity, whole: Moved) -> Iterator[Moved]:
    """Where items compete, each moves alone, except for what they share: a rate, or the price of one fuel."""
    field, model = whole.field, study.model
    if not field.item or field.item != model.headline_per:  # any items add up to one result
        yield from together_and_alone(whole)
        return
    if not model.ranked_by or field.common or len(whole.targets) > 1:
        yield whole
        return
    groups: dict[object, list[Index]] = defaultdict(list)
    for _, index in whole.values:
        shared = tuple(str(study.used.get((name, index[:1]))).strip(" .").lower() for name in field.shared_by)
        groups[shared or index[0]].append(index)
    if study.is_named or len(groups) == 1:
        yield whole
    if len(groups) > 1:
        for indexes in groups.values():
            items = dict.fromkeys(index[0] for index in indexes)
            targets = [NamedInput(field, (item,), [index for index in indexes if index[0] == item]) for item in items]
            yield Moved(targets, {(field, index): whole.values[field, index] for index in indexes}, study.is_named)
