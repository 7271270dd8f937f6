"""The results and the items of a study, by the names that a user knows."""

from ..job.load import Loaded
from ..messages import refuse, suggestion, visible
from ..program.model import AnyModel

_LONGEST_TITLE = 80


def result_named(model: AnyModel, name: str | None, option: str) -> str:
    """A headline result; by default, the first."""
    if name is None:
        return model.lead_result
    known = list(model.headline_units)
    wanted = name.strip().lower().replace("-", "_")
    found = next((result for result in known if result.lower() == wanted), None)
    return found or refuse(f"no result is named {name} (there are {', '.join(known)}){suggestion(name, known)}", option)


def item_titles(loaded: Loaded) -> dict[int, str]:
    """For each alternative, fuel or case, its number and its first text: `2: WOOD CHIPS`."""
    model, case = loaded.model, loaded.case
    texts = [field.name for field in model.fields if field.item and field.kind is str and not field.choices]
    titles = {}
    for number in range(1, case.items + 1):
        title = visible(" ".join((case.given(texts[0], number) or "").split()))[:_LONGEST_TITLE] if texts else ""
        titles[number] = f"{number}: {title}" if title else f"{model.item} {number}"
    return titles
