"""From a printout to a case: every input that it does not echo is fitted."""

import random
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from ...cards.case import Key
from ...program.outline import Outline
from ..method.least_squares import LeastSquares
from ..method.one_input import best_value, is_sensible, refine_input
from ..method.printout import Printout
from ..method.rounding import Preference, cost, rounded, shortened, shortest
from ..method.structure import as_punched, echoes, first_reading, scale_at_random, with_echoes_read
from ..method.targets import Targets
from ..method.trial import Trial, is_quantity

_MOST_PAIRINGS = 3
_MOST_TURNS = 4
_FEW = 12  # unknown inputs
_MOST_RESTARTS, _SAMPLES = 10, 400


def fit_all_inputs(
    printout: Printout, outline: Outline, start: Trial, given: Collection[Key] = (), *, keep_given: bool = False
) -> Trial:
    """The case that fits the printout best.

    The `given` inputs, and those that are echoed, are moved only if the others cannot make the case fit. With
    `keep_given`, the given ones yield to nothing but their echoes.
    """
    trial, targets, echoed = first_reading(printout, outline, start, given)
    # More numbers pair as the report comes nearer to the printout, so each stage is repeated while new ones do.
    for stage in (_first_guesses, _fit_part):
        seen = set()
        for _ in range(_MOST_PAIRINGS):
            before = trial
            for keys, part in parts(trial, outline, targets):
                task = (*keys[:1], part.shown.tobytes())
                if task not in seen and part.targets:
                    seen.add(task)
                    free = {*outline.guessed, *_quantities(trial, echoed)}.difference(given if keep_given else ())
                    keys = [key for key in keys if key in free]
                    unknown = [key for key in keys if key not in echoed and key not in given]
                    trial = stage(trial, keys, unknown, part, start)
            is_done = stage is _fit_part and not targets.missed(trial).any()
            if trial is before or trial.work.spent or (is_done and _is_as_long(printout, trial, before)):
                break
            if stage is _first_guesses:
                trial, targets = with_echoes_read(printout, outline, trial, given)
            else:
                targets = printout.paired(trial).targets
            echoed |= echoes(targets)
    return trial


def _is_as_long(printout: Printout, trial: Trial, before: Trial) -> bool:
    """Whether no page has come or gone."""
    return len(printout.lines(trial)) == len(printout.lines(before))


def parts(trial: Trial, outline: Outline, targets: Targets) -> Iterator[tuple[list[Key], Targets]]:
    """The inputs in groups that can be fitted apart, each with the numbers that it bears on."""
    groups = defaultdict(list)
    for key in trial.inputs():
        groups[trial.item_of(key) if outline.independent else 0].append(key)
    for item, keys in sorted(groups.items()):
        yield keys, targets.only(item in (0, target.source.item) for target in targets.targets)


def _first_guesses(trial: Trial, keys: Sequence[Key], unknown: Sequence[Key], targets: Targets, start: Trial) -> Trial:
    if trial.work.spent or not targets.missed(trial).any():
        return trial
    for key in unknown:
        if not is_quantity(trial.field(key)):
            trial = best_value(trial, key, targets)
    return _one_by_one(trial, unknown, LeastSquares(targets))


def _fit_part(trial: Trial, keys: Sequence[Key], unknown: Sequence[Key], targets: Targets, start: Trial) -> Trial:
    """Fit these inputs. On a clean printout the `unknown` ones go first; in a noisy scan, any echo may be misread."""
    solver = LeastSquares(targets)
    echoed = echoes(targets)
    preferred = {}
    for key in keys:
        was_blank = start.given(key) is None
        value = start.value(key) if key in unknown else trial.value(key)
        if key in echoed and not targets.noisy:
            value = as_punched(trial, key, echoed[key])
        preferred[key] = Preference(value, is_guess=key in unknown and not was_blank, may_be_blank=was_blank)
    if targets.noisy and trial.work.spent:
        return shortened(trial, keys, targets, preferred)
    if targets.noisy:
        for _ in range(_MOST_TURNS):
            before = trial
            trial = _set_by_majority(trial, keys, unknown, targets)
            solved = rounded(solver.solved(trial, _quantities(trial, keys)), keys, solver, preferred)
            trial = min(trial, solved, key=lambda each: cost(each, keys, targets))
            if cost(trial, keys, targets) > cost(before, keys, targets) - 1:
                break
        return shortened(trial, keys, targets, preferred)
    best = _try_other_starts(_descend(trial, unknown, unknown, solver), unknown, solver, start)
    best = rounded(best, unknown, solver, preferred)
    if trial.work.spent or not targets.missed(best).any():
        return best
    return min(best, rounded(_descend(best, keys, unknown, solver), keys, solver, preferred), key=targets.misfit)


def _quantities(trial: Trial, keys: Iterable[Key]) -> list[Key]:
    return [key for key in keys if is_quantity(trial.field(key))]


def _set_by_majority(trial: Trial, keys: Sequence[Key], unknown: Sequence[Key], targets: Targets) -> Trial:
    """Set each input on its own as most numbers would have it. The changes that do most good are made first."""

    def improved(trial: Trial, key: Key) -> Trial:
        other = (best_value if key in unknown else refine_input)(trial, key, targets)
        if other is trial or not is_sensible(trial, key, other.value(key)):
            return trial
        other = shortest(other, key, targets)
        return min(trial, other, key=lambda each: cost(each, [key], targets))

    gains = {key: cost(trial, [key], targets) - cost(improved(trial, key), [key], targets) for key in keys}
    for key in sorted(keys, key=gains.__getitem__, reverse=True):
        trial = improved(trial, key) if gains[key] > 0 and not trial.work.spent else trial
    return trial


def _try_other_starts(best: Trial, unknown: Sequence[Key], solver: LeastSquares, start: Trial) -> Trial:
    """A program that chooses among sizes or fuels has many local optima. With few unknowns, other starts may help.

    Every other start lies around the first guesses, since the best so far may have strayed far from them.
    """
    if not 0 < len(unknown) <= _FEW:
        return best
    targets = solver.targets
    rng = random.Random(0)
    guessed = best.changed({key: start.given(key) for key in unknown})
    for turn in range(_MOST_RESTARTS):
        if best.work.spent or not targets.far(best).any():
            break
        samples = (scale_at_random(best if turn % 2 else guessed, unknown, rng, rng.random()) for _ in range(_SAMPLES))
        best = min(best, _descend(min(samples, key=targets.misfit), unknown, unknown, solver), key=targets.misfit)
    return best


def _one_by_one(trial: Trial, keys: Sequence[Key], solver: LeastSquares) -> Trial:
    """A good start: each input from the numbers that depend on no other unknown one, for as long as there are such."""
    keys = [key for key in keys if is_quantity(trial.field(key))]
    depends = solver.slopes(trial, keys) != 0
    while (settling := depends.sum(axis=1) == 1).any():
        for at in depends[settling].any(axis=0).nonzero()[0]:
            trial = refine_input(trial, keys[at], solver.targets.only(settling & depends[:, at]))
            depends[:, at] = False
    return trial


def _descend(trial: Trial, keys: Sequence[Key], unknown: Sequence[Key], solver: LeastSquares) -> Trial:
    """Alternate least squares with a search of each input, which gets past a step or a limit, while that helps."""
    targets = solver.targets
    quantities = _quantities(trial, keys)
    if not trial.evaluation:
        return trial
    for _ in range(_MOST_TURNS):
        trial = solved = min(trial, solver.solved(trial, quantities), key=targets.misfit)
        for key in sorted(keys, key=quantities.__contains__):
            smooth = key in quantities and solver.slopes(solved, [key]).any()
            if not trial.work.spent and (targets.far if key in quantities else targets.missed)(trial).any():
                other = (best_value if key in unknown else refine_input)(trial, key, targets)
                # Steps leave an input so much freedom that it need take no odd value.
                trial = other if smooth or is_sensible(trial, key, other.value(key)) else trial
        if targets.misfit(trial) > targets.misfit(solved) - 1:
            break
    return trial
