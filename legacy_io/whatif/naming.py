"""The inputs, results and items of a study, by the names that a user knows."""

from collections.abc import Sequence

from .. import wording
from ..cards.fields import in_brackets
from ..export import number_text
from ..export.input_tables import title_field
from ..job import settings
from ..job.load import Loaded
from ..job.settings import NamedInput
from ..messages import Place, refuse, visible
from ..program.model import AnyModel, Row
from ..wording import suggestion

_LONGEST_TITLE = 80


def result_named(model: AnyModel, name: str | None, option: str) -> str:
    """A headline result; by default, the first."""
    if name is None:
        return model.lead_result
    known = list(model.headline_units)
    wanted = name.strip().lower().replace("-", "_")
    found = next((result for result in known if result.lower() == wanted), None)
    return found or refuse(f"no result is named {name} (there are {', '.join(known)}){suggestion(name, known)}", option)


def targets_named(loaded: Loaded, names: str) -> list[NamedInput]:
    """What `--vary NAME` or `--vary NAME+NAME` moves."""
    place = Place(f"--vary {names}")
    targets = [settings.resolve(loaded.model, loaded.case, name, place) for name in names.split("+")]
    elements = [(target.field.name, index) for target in targets for index in target.indexes]
    if len(set(elements)) < len(elements):
        refuse("this names an input twice", place)
    return targets


def in_words(targets: Sequence[NamedInput]) -> str:
    """The inputs in words, as in `fuel price of alternatives 1 and 2`."""
    phrases = []
    for field in dict.fromkeys(target.field for target in targets):
        name = wording.words(field.name)
        subscripts = [each.subscripts for each in targets if each.field is field]
        if {len(each) for each in subscripts} == {1}:
            numbers = [number for (number,) in subscripts]
            noun = field.dimensions[0] if len(numbers) == 1 else f"{field.dimensions[0]}s"
            phrases.append(f"{name} of {noun} {wording.listed(numbers)}")
        else:
            phrases += [name + in_brackets(each) for each in subscripts]
    return wording.listed(phrases)


def input_heading(loaded: Loaded, targets: Sequence[NamedInput]) -> str:
    """The heading of a column or an axis: the input in words, with its unit and the year of its dollars."""
    field, case = targets[0].field, loaded.case
    years = set()
    if year := case.fields.get(field.dollars):
        years = {case.value(year.name, *index) for index in case.indexes(year)}
    return number_text.heading(in_words(targets), number_text.dated_unit(field, years))


def _title(loaded: Loaded, number: int) -> str:
    """The first text of an alternative, a fuel or a case. It may be empty."""
    field = title_field(loaded.model)
    title = " ".join((loaded.case.given(field.name, number) or "").split()) if field else ""
    return visible(title)[:_LONGEST_TITLE]


def item_titles(loaded: Loaded) -> dict[int, str]:
    """The label of each alternative, fuel or case in a table, as in `2: WOOD CHIPS`."""
    titles = {}
    for number in range(1, loaded.case.items + 1):
        title = _title(loaded, number)
        titles[number] = f"{number}: {title}" if title else f"{loaded.model.item} {number}"
    return titles


def item_in_words(loaded: Loaded, number: int) -> str:
    """An item as a sentence names it, as in `alternative 2 (WOOD CHIPS)`."""
    return wording.with_aside(f"{loaded.model.item} {number}", _title(loaded, number))


def keeps_old_prices(loaded: Loaded) -> bool:
    """Whether the case leaves out an input that was added to bring its program up to date."""
    return any(field.added and loaded.case.is_absent(field.name, ()) for field in loaded.model.fields)


def winners(model: AnyModel, rows: Sequence[Row]) -> tuple[int, ...]:
    """The items that rank first, of which a tie has several. None, if the case failed or its items do not compete."""
    merits = [row[model.ranked_by] for row in rows] if model.ranked_by and len(rows) > 1 else []
    return tuple(number for number, merit in enumerate(merits, 1) if merit == max(merits))


def winners_in_words(loaded: Loaded, numbers: Sequence[int]) -> str:
    verb = "ranks first" if len(numbers) == 1 else "tie"
    return f"{wording.listed([item_in_words(loaded, number) for number in numbers])} {verb}"
