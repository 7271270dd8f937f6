"""Inputs that a TOML case must give and leaves out. On a card they would be blanks, which the original read as 0."""

from collections.abc import Iterator, Sequence

from ..cards.case import Case, Key
from ..cards.fields import Field
from ..messages import Log, Message, Place, Severity
from ..program.page_content import Remark
from ..wording import plural, some_of, with_aside

_FEW = 5  # omissions, which are told one by one however small the case is
_MOST_NAMED = 8


def left_out(case: Case) -> tuple[Key, ...]:
    """The required inputs that are absent, whether or not the case as it stands would use them."""
    return tuple(key for key in _required(case) if case.is_absent(*key))


def report(case: Case, log: Log) -> None:
    """Says "missing" in place of whatever the checks have said of the 0 that stands for a missing input."""
    missing = [key for key in case.left_out if case.is_used(*key) and case.is_absent(*key)]
    if not missing:
        return
    said = {key: _take_messages(case, key, log) for key in missing}
    if len(missing) > _FEW and 2 * len(missing) > sum(case.is_used(*key) for key in _required(case)):
        severity: Severity = "error" if "error" in said.values() else "warning"
        log.add(Message(severity, _mostly_empty(case, missing), Place(case.file)))
        return
    for (name, item), severity in said.items():
        log.add(Message(severity, _missing(case.fields[name], severity), case.at(name, *item)))


def _required(case: Case) -> Iterator[Key]:
    for field in case.fields.values():
        if field.required:
            items = [(number,) for number in range(field.first_item, case.items + 1)] if field.item else [()]
            yield from ((field.name, item) for item in items)


def _take_messages(case: Case, key: Key, log: Log) -> Severity:
    """Takes what was said of this input out of the log. It is an error if the case cannot run without it."""
    name, item = key
    field = case.fields[name]
    labels = {field.label(item), *(field.label((*item, at)) for at in range(1, field.size + 1))}
    errors = sum(message.severity == "error" and message.place.field in labels for message in log.messages)
    log.messages[:] = [message for message in log.messages if message.place.field not in labels]
    log.errors -= errors
    return "error" if errors else "warning"


def _missing(field: Field, severity: Severity) -> str:
    names = field.choices or field.names or {}
    wanted = f"one of {', '.join(names.values())}" if names and field.kind is not float else field.meaning
    if wanted == field.meaning and not wanted.startswith("the "):
        wanted = f"the {wanted}"
    cure = with_aside(f"give {wanted}", field.unit)
    if severity == "error":
        return f"is missing; {cure}"
    fact = f"is missing, so it is taken as {names.get(field.blank, 0)}"
    return Remark(f"{fact}; {cure}", for_page=fact)


def _mostly_empty(case: Case, missing: Sequence[Key]) -> str:
    names = list(dict.fromkeys(name for name, _ in missing))
    fact = f"most of the case is missing: {some_of(names, _MOST_NAMED)} ({plural(len(missing), 'value')})"
    command = f"compare sample {case.program} | compare convert - --to toml"
    return Remark(f"{fact}; `{command}` writes a complete example", for_page=fact)
