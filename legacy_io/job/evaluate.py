"""One job: a case, through its engine, to a result."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from ..archive.job_stream import Deck
from ..arithmetic import DOUBLE, Arithmetic
from ..cards.case import Case
from ..messages import DeckError, Log, Place
from ..printer.render import render
from ..program.model import Model, Refusal, Row
from . import dependence, omissions, reuse
from .dataclass_walk import RealConverter
from .load import Loaded, Options, load
from .result import Result

ARITHMETICS = ("original", "double")

_INPUTS_KEPT = 2048
_FAILURES = (ArithmeticError, ValueError)


class Evaluation(NamedTuple):
    inputs: Any  # as given
    stored: Any  # as the machine held them, which is what a report echoes
    results: Any  # in plain floats


def run_deck(deck: Deck, options: Options) -> Result:
    return run_loaded(load(deck, options), options.arithmetic)


def run_loaded(loaded: Loaded, arithmetic: str) -> Result:
    from_reading = tuple(loaded.log.messages)
    evaluation = evaluate(loaded.model, loaded.case, arithmetic, loaded.log)
    return replace(result_of(loaded, arithmetic, evaluation), _from_reading=from_reading)


def result_of(loaded: Loaded, arithmetic: str, evaluation: Evaluation) -> Result:
    model, log = loaded.model, loaded.log
    inputs, stored, results = evaluation
    records = render(model.template, model.style, log, Place(loaded.name), inputs=stored, results=results)
    headline = tuple(headline_rows(model, results))
    return Result(
        program=loaded.program.name,
        deck=loaded.name,
        arithmetic=arithmetic,
        inputs=inputs,
        results=results,
        headline=headline,
        messages=log.in_order(),
        records=records,
        _undetermined=loaded.case.undetermined,
    )


def headline_rows(model: Model[Any, Any], results: Any) -> list[Row]:
    rows = model.headline(results)
    if model.headline_per:
        return [{model.headline_per: number, **row} for number, row in enumerate(rows, 1)]
    return list(rows)


def machine_of(model: Model[Any, Any], arithmetic: str) -> Arithmetic:
    return DOUBLE if arithmetic == "double" else model.arithmetic


def build_inputs(model: Model[Any, Any], case: Case, log: Log) -> Any:
    case.check_ranges(log)
    inputs = model.build(case, log)
    omissions.report(case, log)
    log.stop_if_errors()
    return inputs


def evaluate(
    model: Model[Any, Any], case: Case, arithmetic: str, log: Log, *, reviewed: bool = True, varied: bool = False
) -> Evaluation:
    """Build a case's inputs and compute its results.

    Unless `reviewed`, nobody reads the log: no warning is worked out, and no input is blamed for a failure. A `varied`
    case is one of many alike, so the engine may reuse what its changes do not touch.
    """
    inputs = build_inputs(model, case, log)
    machine = machine_of(model, arithmetic)
    try:
        evaluation = _compute(model, inputs, machine, varied=varied)
    except Refusal as refusal:
        log.error(refusal.text, case.at(refusal.name, *refusal.index))
        raise DeckError(log.in_order()) from None
    except _FAILURES as failure:
        if reviewed:
            _blame(model, case, machine, failure, log)
        raise DeckError(log.in_order()) from None
    if reviewed:
        model.review(case, inputs, evaluation.results, log)
        if case.undetermined and case.as_read:
            dependence.warn_of_dependence(case, partial(answer_in_double, model), log)
    return evaluation


def answer_in_double(model: Model[Any, Any], case: Case) -> dependence.Answer | None:
    """The case's headline results in double precision, or None if it does not run."""
    try:
        evaluation = evaluate(model, case, "double", Log(), reviewed=False, varied=True)
    except DeckError:
        return None
    return dependence.Answer(model.headline(evaluation.results), evaluation.inputs)


@cache
def _reusing(machine: Arithmetic) -> Arithmetic:
    steps: Callable[[Any], Any] = lru_cache(reuse.KEPT)(reuse.ReusedStep)
    return machine._replace(step=steps)


@cache
def _conversions(machine: Arithmetic, varied: bool) -> tuple[RealConverter, RealConverter]:
    """The converters to the machine's numbers, and back."""
    largest = machine.largest

    def plain(value: float) -> float:
        if not -largest <= value <= largest:
            raise OverflowError
        return value.real

    def all_plain(values: Sequence[float]) -> tuple[float, ...]:
        floats = tuple(map(float, values))
        return floats if sum(map(abs, floats)) <= largest else tuple(map(plain, floats))

    real = lru_cache(_INPUTS_KEPT)(machine.real) if varied else machine.real
    there = RealConverter(real, lambda values: tuple(map(real, values)), remembering=varied)
    return there, RealConverter(plain, all_plain, remembering=varied)


def _compute(model: Model[Any, Any], inputs: Any, machine: Arithmetic, *, varied: bool = False) -> Evaluation:
    machine = _reusing(machine) if varied else machine
    there, back = _conversions(machine, varied)
    stored = there.copy(inputs)
    return Evaluation(inputs, stored, back.copy(model.compute(stored, machine)))


def _blame(model: Model[Any, Any], case: Case, machine: Arithmetic, failure: Exception, log: Log) -> None:
    """Name the inputs at fault: the oddest ones that, given a harmless value, let the engine finish."""
    what = "divides by zero" if isinstance(failure, ZeroDivisionError) else "overflows or has no real result"
    given = [
        (name, index, entry.value)
        for name, entries in case.entries.items()
        for index, entry in entries.items()
        if isinstance(entry.value, float | int) and name != model.deck.count and not model.by_name[name].choices
    ]
    suspects = sorted(given, key=lambda suspect: -_oddness(suspect[2]))[:40]

    def finishes(replaced: list[tuple[str, Any, Any]]) -> bool:
        trial = case.changed(
            (name, index, type(value)(1 if isinstance(value, int) else 0.1), Place(""))
            for name, index, value in replaced
        )
        try:
            _compute(model, model.build(trial, Log()), machine)
        except Refusal:
            return True
        except (*_FAILURES, DeckError):
            return False
        return True

    culprits = next(([suspect] for suspect in suspects if finishes([suspect])), None)
    if culprits is None:
        culprits = next((suspects[:n] for n in range(2, len(suspects) + 1) if finishes(suspects[:n])), suspects[:3])
    for name, index, value in culprits:
        log.error(f"with {value:g} here, the calculation {what} ({machine.description})", case.at(name, *index))
    if not log.errors:
        log.error(f"the calculation {what} ({machine.description})", Place(case.file))


def _oddness(value: float) -> float:
    """How many times larger or smaller than 1. A negative value is odder than most, and zero than many."""
    size = max(abs(value), 1 / abs(value)) if value else 1e7
    return size * (1e8 if value < 0 else 1)
