"""The opening of a sensitivity: whether the choice survives each move, and which inputs matter most."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ... import wording
from ...export import number_text
from ...job.load import Loaded
from ...job.variation import VariedRun
from ...program.model import Row
from ...program.page_content import Table
from ..naming import in_words, item_in_words, item_titles, keeps_old_prices, winners, winners_in_words
from ..sensitivity import WAYS, Moved, Sensitivity

_MOST_NAMED = 3
_VERBS = {"down": "falls", "up": "rises"}


class _Move(NamedTuple):
    name: str  # of the input, in words
    way: str
    rows: Sequence[Row]  # none if the case failed


def move_in_words(loaded: Loaded, moved: Moved) -> str:
    """The input that moves. A fuel is known by its name."""
    field = moved.field
    if len(moved.targets) > 1 or field.item in ("", loaded.model.headline_per):
        return in_words(moved.targets)
    items = sorted({index[0] for _, index in moved.values})
    whose = item_in_words(loaded, items[0]) if len(items) == 1 else f"all {field.item}s"
    return f"{wording.words(field.name)} of {whose}"


class Safety:
    """What a study's runs say of the choice: among alternatives, or of whether to invest at all."""

    def __init__(self, loaded: Loaded, study: Sensitivity, trials: Sequence[VariedRun]) -> None:
        self._loaded = loaded
        self._model = loaded.model
        self._study = study
        self._first = winners(self._model, study.headline)
        self._moves = [
            _Move(move_in_words(loaded, moved), way, trial.rows)
            for moved, pair in study.paired(trials)
            for way, trial in zip(WAYS, pair, strict=True)
        ]
        self._by = f"by {study.percent:g}%"
        self._when = f"when any one {'of these inputs' if study.is_named else 'input'} moves {self._by}"

    def in_words(self, rows: Sequence[Row]) -> str:
        """Say whether the choice is safe, naming three inputs at most. `rows` are the study's significant rows."""
        if not self._moves:
            return "No input moves this result."
        if self._first:
            return self._of_ranking()
        if not self._pays(self._study.headline):
            return self._of_result(rows, f" {self._when}")
        if losing := [move for move in self._moves if not self._pays(move.rows)]:
            ifs = self._ifs(losing[:_MOST_NAMED])
            return f"The choice is not safe: the investment is no longer shown to pay if {ifs}.{_more(losing)}"
        safe = "is safe at the old prices that are built in" if keeps_old_prices(self._loaded) else "is safe"
        spread = self._of_result(rows, " over those moves")
        return f"The choice {safe}: some investment still pays {self._when}. {spread}"

    def table(self) -> Table | None:
        """Every move that changes the winner, the most decisive first."""
        titles = item_titles(self._loaded)
        rows = [
            [move.name, f"{move.way} {self._study.percent:g}%", wording.listed([titles[at] for at in self._top(move)])]
            for move in self._upsets()
        ]
        if not rows:
            return None
        return Table("Moves that change the choice", ["Input", "Move", "Ranks first"], rows, text_columns=range(3))

    def _ifs(self, moves: Iterable[_Move]) -> str:
        return " or ".join(f"the {move.name} {_VERBS[move.way]} {self._by}" for move in moves)

    def _pays(self, rows: Sequence[Row]) -> bool:
        return bool(self._model.pays_by and rows and (rows[0][self._model.pays_by] or 0) > 0)

    def _top(self, move: _Move) -> tuple[int, ...]:
        return winners(self._model, move.rows)

    def _lead(self, rows: Sequence[Row]) -> float:
        """The lead of the given case's winner over the best of the others, as a share of the higher merit."""
        merits = [row[self._model.ranked_by] for row in rows]
        own = merits.pop(self._first[0] - 1)
        return float((own - max(merits)) / (max(abs(own), abs(max(merits))) or 1))

    def _by_lead(self) -> list[_Move]:
        ran = [move for move in self._moves if move.rows and self._first]
        return sorted(ran, key=lambda move: self._lead(move.rows))

    def _upsets(self) -> list[_Move]:
        return [move for move in self._by_lead() if self._top(move) != self._first]

    def _of_ranking(self) -> str:
        first = winners_in_words(self._loaded, self._first)
        if len(self._first) > 1:
            return f"There is no clear choice: as given, {first}."
        if upsets := self._upsets():
            named = upsets[:_MOST_NAMED]
            clauses = [
                f"{winners_in_words(self._loaded, top)} if {self._ifs(m for m in named if self._top(m) == top)}"
                for top in dict.fromkeys(map(self._top, named))
            ]
            return f"The choice is not safe. As given, {first}, but {', and '.join(clauses)}.{_more(upsets)}"
        safe = "is safe" if all(move.rows for move in self._moves) else "holds in the cases that could be run"
        given = self._lead(self._study.headline)
        narrowing = [move.name for move in self._by_lead() if self._lead(move.rows) < given - 1e-6]
        return f"The choice {safe}: {first} {self._when}.{_depends('Its lead', narrowing)}"

    def _of_result(self, rows: Sequence[Row], when: str) -> str:
        """The range of the result over all moves, and the inputs that swing it most."""
        words = self._model.words_for(self._study.result)
        unit = self._model.headline_units[self._study.result]
        if not rows:
            return f"No input moves the {words}."
        reached = [row[key] for row in rows for key in ("low", "base", "high") if row[key] is not None]
        ends = number_text.rounded([rows[0]["base"], min(reached), max(reached)], unit)
        base, low, high = (number_text.with_unit(text, unit) for text in ends)
        names = {moved.name: move_in_words(self._loaded, moved) for moved in self._study.inputs}
        swinging = [names[row["input"]] for row in sorted(rows, key=lambda row: -row["swing"])]
        given = f" is {base} as given, and" if len(self._study.headline) == 1 else ""
        return f"The {words}{given} runs from {low} to {high}{when}.{_depends('It', swinging)}"


def _more(moves: Sequence[_Move]) -> str:
    more = len(moves) - _MOST_NAMED
    if more < 1:
        return ""
    return " One other move changes it too." if more == 1 else f" {more} other moves change it too."


def _depends(subject: str, names: Sequence[str]) -> str:
    most = [f"the {name}" for name in dict.fromkeys(names)][:_MOST_NAMED]
    return f" {subject} depends most on {wording.listed(most)}." if most else ""
