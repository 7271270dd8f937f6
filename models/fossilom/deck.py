"""FOSSILOM's menu (lines 1250-4270 of the source). A deck is its answers, one a line."""

from collections.abc import Callable
from dataclasses import replace

from legacy_io.plugin import Answers, Case, DeckError, Feed, Field, Log, Place

from . import quirks, screens
from .inputs import ANNUAL, FUEL_MENU, INDIVIDUAL_RATES, LEVELIZED, PER_RUN, SALARIES, YEARS, Run
from .state import State
from .tables import PLANTS, SITES

RUN, EXIT = 0, 99
PLAIN_ITEMS = {2: SALARIES, 5: ("other_ag_factor",), 9: ("capacity_factor",), 10: ("unit_size",), 11: ("life",)}

_AGAIN = "the original says ENTRY ERROR and asks again"


def _field(name: str) -> Field:
    """A code, whose range the menu checks itself."""
    return replace(PER_RUN[name], valid=None) if name in PER_RUN else Field("", "", kind=int, name=name)


class Menu:
    def __init__(self, feed: Feed, state: State) -> None:
        self.feed = feed
        self.state = state
        self.log = feed.log
        self.answers = Answers(feed)
        self._drive = 0
        self._written: set[int] = set()

    def next_item(self) -> tuple[int, Place]:
        """An answer that does not start with a digit turns the page, where an empty answer is 0."""
        card = self.feed.take("a menu item", self._screen(screens.first_page))
        place = Answers.place(card, "menu item")
        if card.text.lstrip(" \t")[:1] in tuple("0123456789"):
            item, _ = self.answers.number_on(card, _field("menu item"))
            if item is not None:
                return int(item), place
            if not self.feed.interactive:
                raise DeckError(self.log.in_order())
            return self.next_item()
        elif not card.is_blank and not self.feed.interactive:
            slip = "the letter O; is a zero (0) meant?" if card.text.strip() in ("O", "o") else ""
            self.log.warning(
                f"is {slip or 'no number'}: it only turns the menu's page, and is otherwise ignored", place
            )
        return self._code("menu item", self._screen(screens.second_page), None)

    def answer(self, item: int, place: Place) -> None:
        """Every item but RUN and EXIT."""
        if item in PLAIN_ITEMS:
            self._put(*PLAIN_ITEMS[item])
        elif item == 1:
            self.state.choose_plant(*self._code("plant", self._question("plant"), range(1, len(PLANTS) + 1)))
        elif item == 3:
            self._escalation()
        elif item == 4:
            while choice := self._code("fuel menu item", self._screen(screens.fuel_page), range(7))[0]:
                self._put(FUEL_MENU[choice - 1])
        elif item == 6:
            self._put(*YEARS)
            self.state.drop("output_year")
        elif item == 7:
            self.state.set_inflation(*self._number("inflation"))
        elif item == 8:
            self.state.put("units", *self._code("units", self._question("units"), range(1, 5)))
        elif item == 12:
            self._put("cost_of_money")
            self.state.drop("earlier_inflation")
        elif item == 13:
            self.state.choose_city(*self._code("city", self._question("city"), range(1, len(SITES) + 1)))
        elif item == 14:
            self._basis()
        elif item == 15:
            self._destination()
        elif item == 16:
            if self._letter(screens.SURE, "YN")[0] == "Y":
                self.state.reset(place)
        else:
            self.log.warning(f"there is no item {item}; {_AGAIN}", place)

    def identify_run(self) -> None:
        self.state.put("run_id", *self.answers.text(PER_RUN["run_id"], self._question("run_id")))
        self._written.add(self._drive)

    def _screen(self, page: Callable[[Run], str]) -> str:
        return page(self.state.now) if self.feed.interactive else ""

    def _question(self, name: str) -> str:
        return screens.question(name, self.state.now) if self.feed.interactive else ""

    def _number(self, name: str) -> tuple[float | None, Place]:
        value, place = self.answers.number(PER_RUN[name], self._question(name))
        if not place.card_text.strip():
            self.log.warning("an empty answer is 0, not the old value", place)
        return value, place

    def _put(self, *names: str) -> None:
        for name in names:
            self.state.put(name, *self._number(name))
            if self.feed.interactive:
                doubts = Log()
                quirks.warn_of_coal(self.state.as_case(), 1, self.state.now, doubts)
                self.log.messages += [each for each in doubts.messages if each.place.card == self.feed.position]

    def _code(self, name: str, prompt: str, allowed: range | None) -> tuple[int, Place]:
        """A whole number on which the following questions depend."""
        while True:
            value, place = self.answers.number(_field(name), prompt)
            if value is None:
                raise DeckError(self.log.in_order())
            if allowed is None or value in allowed:
                return int(value), place
            self.log.warning(f"must be {allowed[0]} to {allowed[-1]}; {_AGAIN}", place)

    def _letter(self, prompt: str, allowed: str, *, whole: bool = False) -> tuple[str, Place]:
        """Ask for a letter. Most questions look at the first only; two look at the `whole` answer, and refuse YES."""
        while True:
            card = self.feed.take(f"the answer {' or '.join(allowed)}", prompt)
            answer = card.text.strip(' \t"').upper()
            if (letter := answer if whole else answer[:1]) in tuple(allowed):
                return letter, Answers.place(card)
            self.log.warning(f"must be {' or '.join(allowed)}; {_AGAIN}", Answers.place(card))

    def _escalation(self) -> None:
        """Ask for the rates of escalation. QUIRK: the "default" is the last general rate, not .05."""
        while self._letter(screens.DEFAULT_RATE, "YN")[0] == "N":
            if self._letter(screens.GENERAL_RATE, "YN", whole=True)[0] == "Y":
                self._put("escalation")
                break
            if self._letter(screens.INDIVIDUAL_RATES, "YN", whole=True)[0] == "Y":
                self._put(*INDIVIDUAL_RATES)
                return
        self.state.drop(*INDIVIDUAL_RATES)

    def _basis(self) -> None:
        self.state.put("basis", *self._letter(self._question("basis"), ANNUAL + LEVELIZED))
        self.state.drop("output_year")
        run = self.state.now
        while not run.levelized:
            year, place = self._number("output_year")
            if year is None or self.log.errors or run.startup_year <= year <= run.startup_year + run.life:
                self.state.put("output_year", year, place)
                return
            self.log.warning(f"must be {run.startup_year:g} to {run.startup_year + run.life:g}; {_AGAIN}", place)

    def _destination(self) -> None:
        """Ask where the output goes. The answers are read, but nothing is ever opened."""
        self._drive, place = self._code("output destination", screens.DESTINATION, range(1, 5))
        if self._drive != 2:
            self.log.note("item 15 names a printer or a drive; the report goes where the command line says", place)
        if self._drive > 2 and (self._drive in self._written or self._file_existed()):
            choice, _ = self._code("overwrite or append", screens.EXISTING_FILE, range(1, 3))
            if choice == 1:
                self._written.discard(self._drive)

    def _file_existed(self) -> bool:
        """The original asked a further question only if the file was there. The deck's next answers tell."""
        first, second = (card.text.strip() if (card := self.feed.peek(ahead)) else "" for ahead in (0, 1))
        if first == "1" and second in ("1", "2") and (card := self.feed.peek()):
            self.log.warning(
                "read as menu item 1; had the output file existed, it meant overwrite", Answers.place(card)
            )
            return False
        return first == "1" or (first == "2" and len(second) < 3)


def read(feed: Feed, case: Case) -> None:
    state = State(case.file, feed.log)
    menu = Menu(feed, state)
    unused: Place | None = None
    while not feed.exhausted():
        item, place = menu.next_item()
        if item == EXIT:
            break
        if item != RUN:
            menu.answer(item, place)
            unused = unused or place
            continue
        case.add_item(feed.log, place)
        menu.identify_run()
        unused = None
        for name, entry in state.entries.items():
            case.put_entry(name, (case.items,), entry)
        feed.deliver(state.as_case())
    if feed.interactive:
        return
    if not case.items:
        feed.log.stop(
            "the deck runs no case: answer 0, then a run identification", feed.cards[feed.position - 1].place()
        )
    if unused:
        feed.log.warning("no case is run after this, so these answers have no effect", unused)
