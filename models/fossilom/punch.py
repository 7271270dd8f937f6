"""Writing a case back as menu answers."""

from collections.abc import Mapping, Sequence
from typing import Any

from legacy_io.plugin import Answers, Card, Case, Feed, Log, new_card, refuse

from .deck import EXIT, PLAIN_ITEMS, RUN, Menu
from .inputs import FUEL_MENU, INDIVIDUAL_RATES, PER_RUN, YEARS
from .state import State, given_values, resolve
from .tables import AGCC, SITES


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    """Change answers where they stand, then type before each run whatever it still lacks."""
    cards = _with_changed_answers(case, cards) if cards else _bare_runs(case)
    log = Log()
    feed = Feed(cards, log)
    state = State(case.file, log)
    menu = Menu(feed, state)
    deck: list[Card] = []
    number = 0
    while number < case.items:
        start = feed.position
        item, place = menu.next_item()
        if item == RUN:
            number += 1
            deck += _Typist(state, given_values(case, number)).answers()
            menu.identify_run()
        else:
            menu.answer(item, place)
        deck += cards[start : feed.position]
    return [*deck, *cards[feed.position :]]


def _typed(case: Case, name: str, number: int) -> str:
    text = Answers.typed(case.value(name, number))
    if text is None:
        refuse("BASIC's INPUT cannot take this text: leave out its quotation marks", case.at(name, number))
    return text


def _bare_runs(case: Case) -> list[Card]:
    runs = [text for number in range(1, case.items + 1) for text in (str(RUN), _typed(case, "run_id", number))]
    return [new_card(text) for text in (*runs, str(EXIT))]


def _with_changed_answers(case: Case, cards: Sequence[Card]) -> list[Card]:
    """Retype each changed answer that all its cases agree on, and that does not decide which questions follow."""
    entries = case.entries
    deciding = {"basis", "output_year", *(("startup_year", "life") if "output_year" in entries else ())}
    texts: dict[int, set[str]] = {}
    changed = set()
    for name in PER_RUN.keys() - deciding:
        for (number,), entry in entries.get(name, {}).items():
            if entry.slot:
                texts.setdefault(entry.slot.card, set()).add(_typed(case, name, number))
                changed |= {entry.slot.card} if entry.changed else set()
    agreed = {number: texts[number].pop() for number in changed if len(texts[number]) == 1}
    return [card._replace(text=agreed.get(card.number, card.text)) for card in cards]


class _Typist:
    """Takes the menu to a wanted state, in the order that loses nothing."""

    def __init__(self, state: State, given: Mapping[str, Any]) -> None:
        self.state = state
        self.given = given
        self.wanted = resolve(given)
        self._cards: list[Card] = []

    def _type(self, *values: float | str) -> None:
        cards = [new_card(Answers.typed(value) or "") for value in values]
        menu = Menu(Feed(cards, self.state.log), self.state)
        menu.answer(*menu.next_item())
        self._cards += cards

    def _differs(self, *names: str) -> bool:
        now = self.state.now
        return any(getattr(now, name) != getattr(self.wanted, name) for name in names)

    def _ensure(self, *opening: int | str, names: Sequence[str], force: bool = False) -> None:
        if force or self._differs(*names):
            self._type(*opening, *[getattr(self.wanted, name) for name in names])

    def _unchosen(self, name: str) -> bool:
        return name in self.given and name not in self.state.entries

    def answers(self) -> list[Card]:
        self._plant_and_site()
        for item, names in {**PLAIN_ITEMS, 6: YEARS, 8: ("units",)}.items():
            self._ensure(item, names=names)
        for choice, name in enumerate(FUEL_MENU, 1):
            if self._differs(name):
                self._type(4, choice, getattr(self.wanted, name), 0)
        self._rates()
        self._basis()
        return self._cards

    def _plant_and_site(self) -> None:
        wanted = self.wanted
        kept_supplies = wanted.supplies_of != wanted.plant and self._differs("plant", "supplies_of")
        # Only a reset brings back the starting real cost of money.
        if kept_supplies or ("cost_of_money" in self.state.entries and "cost_of_money" not in self.given):
            if self._differs("supplies_of"):
                self._type(1, wanted.supplies_of)
            self._type(16, "Y")
        if wanted.plant == AGCC and SITES[wanted.city].coal.heating_value == wanted.heating_value:
            # AGCC prints the last coal's heating value, so this site was chosen before it.
            self._ensure(13, names=["city"])
        self._ensure(1, names=["plant"], force=self._unchosen("plant") or self._differs("supplies_of"))
        self._ensure(13, names=["city"], force=self._unchosen("city"))

    def _rates(self) -> None:
        general = not self.wanted.individual_rates
        self._ensure(3, "N", "Y", names=["escalation"], force=general and self._differs("individual_rates"))
        if not general:
            self._ensure(3, "N", "N", "Y", names=INDIVIDUAL_RATES, force=self._differs("individual_rates"))
        if self._differs("cost_of_money", "real_cost_of_money"):
            if self.state.now.inflation != self.wanted.earlier_inflation:
                self._type(7, self.wanted.earlier_inflation)
            self._type(12, self.wanted.cost_of_money)
        self._ensure(7, names=["inflation"])

    def _basis(self) -> None:
        wanted = self.wanted
        if wanted.levelized:
            self._ensure(14, names=["basis"])
        elif self._differs("basis", "output_year"):
            if wanted.output_year < wanted.startup_year:
                refuse("the menu cannot take an output year before the year of startup", "")
            if wanted.output_year > wanted.startup_year + wanted.life:  # the life was shortened afterwards
                self._type(11, wanted.output_year - wanted.startup_year + 1)
            self._ensure(14, names=["basis", "output_year"])
            self._ensure(11, names=["life"])
