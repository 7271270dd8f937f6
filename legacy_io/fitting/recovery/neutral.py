"""An input that the printout does not determine gets a value that asserts as little as possible."""

from collections.abc import Iterable, Iterator

from ...cards.case import Key
from ...cards.fields import Value
from ...job.evaluate import evaluate
from ...messages import Log
from ..method.printout import Printout
from ..method.structure import is_valid
from ..method.trial import Trial, is_quantity


def neutral(printout: Printout, trial: Trial, undetermined: Iterable[Key]) -> Trial:
    """The trial with each such input blank or else 0, where that prints the same and draws no more warnings."""
    for key in undetermined:
        for value in _neutral_values(trial, key):
            other = trial.changed({key: value})
            if other.evaluation and printout.looks_the_same(other, trial) and _warnings(other) <= _warnings(trial):
                trial = other
                break
    return trial


def _neutral_values(trial: Trial, key: Key) -> Iterator[Value | None]:
    field = trial.field(key)
    if trial.given(key) is None or field.kind is str:
        return
    if not field.required and not field.size:
        yield None
    if is_quantity(field) and is_valid(field, 0.0) and trial.given(key):
        yield 0.0


def _warnings(trial: Trial) -> int:
    log = Log()
    evaluate(trial.model, trial.case, trial.arithmetic, log)
    return sum(message.severity == "warning" for message in log.messages)
