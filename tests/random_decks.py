"""Seeded random decks for the five programs, written without the product's own card punch."""

import random
import re
from importlib.resources import files

PROGRAMS = ("compare", "fep", "pafc", "cogen", "fossilom")


def _field(rng, value, width):
    """A number with its point, justified either way, or a blank for None."""
    if value is None:
        return " " * width
    text = f"{value:.4f}".replace("0.", ".", abs(value) < 1)[:width]
    text = text.rstrip("0") if "." in text and text.strip("-.0") else text
    assert "." in text, (value, width)
    return text.rjust(width) if rng.random() < 0.5 else text.ljust(width)


def _card(rng, *fields):
    return "".join(part if isinstance(part, str) else _field(rng, *part) for part in fields)


def _yearly_cards(rng, years, low, high, *, odd):
    first = round(rng.uniform(low, high), 2 if high < 1000 else 0)
    kind = rng.choice(["rate"] * (4 + odd) + ["list"] * 2 + ["blank", "negative", "tiny", "low"] * odd)
    if kind == "rate":
        return [_card(rng, (first, 8), (round(rng.uniform(0.01, 0.2), 3), 8))]
    values = [first] + [round(first * rng.uniform(1, 2), 2) for _ in range(19)]
    if kind == "low":
        return [_card(rng, (first, 8), (0.35, 8), (first, 8))]
    cards = [_card(rng, *[(value, 8) for value in values[start : start + 10]]) for start in (0, 10)]
    if kind != "list":
        cards[0] = _card(rng, (first, 8), {"blank": "", "negative": "   -.05", "tiny": ".000005"}[kind])
    return cards[: 1 + (years > 10)]


def compare(rng, alternatives=None, *, odd=True, years=None, size=1):
    """With `odd`, the deck also takes the branches that draw warnings. `size` scales the heat and the money."""
    count = alternatives or rng.randint(1, 10)

    def between(low, high, digits=0):
        return round(rng.uniform(low, high), digits)

    def optional(low, high, digits):
        return rng.choice([None, between(low, high, digits), *[0.0] * odd])

    essential = between(1e5 * size, 4e5 * size)
    lives = [years or rng.randint(1 if odd else 2, 20) for _ in range(count)]
    codes = [rng.choice([0, 1, 1, 2, 2, 3, 3, 4, *[7] * odd]) for _ in range(count)]
    cards = [f"{count:2}"] + [f"ALTERNATIVE {'ABCDEFGHIJ'[n]} OF A RANDOM DECK" for n in range(count)]
    for _ in range(count):
        fuel = rng.choice([0, 1, 2, 3, 9])
        moisture = 0.92 if odd and rng.random() < 0.03 else between(0.1, 0.6, 2)
        wood = [(moisture, 5), (between(1500, 2600), 6), rng.choice(["O.D. TON", "CORD    "])]
        wood += [(optional(*span, 3), 5) for span in ((0.05, 0.07), (0.38, 0.44), (0.48, 0.53), (0.001, 0.02))]
        other = ["LPG GAL.", (between(1, 30, 1), 5), (between(0.6, 0.85, 2), 4)] * (fuel > 2)
        cards.append(_card(rng, *wood, (optional(8000, 9500, 0), 6), str(fuel), *other))
    for _ in range(count):
        heat = essential + (between(1, 1000) if odd and rng.random() < 0.1 else 0)
        supply = [(heat, 10), (between(0, 2e5 * size), 10), (between((5e3 if odd else 9e4) * size, 1e5 * size), 10)]
        firing = [(optional(350, 600, 0), 10), (optional(40, 90, 0), 5), (optional(40, 90, 0), 5)]
        losses = [(optional(0.2, 0.8, 2), 5), (optional(0.02, 0.06, 2), 4), (between(0, 1.1 if odd else 1, 2), 4)]
        cards.append(_card(rng, *supply, *firing, *losses))
    for life, code in zip(lives, codes, strict=True):
        salvage = 9e8 if odd and rng.random() < 0.03 else 2e5 * size
        money = [(between(0, top), 10) for top in (2e6 * size, 1e5 * size, 8e4 * size, 9e4 * size, salvage)]
        period = rng.choice([3, 5, 10, 15] * 2 + [rng.randint(0, 19)] * 2)
        rates = [(between(0.05, 0.3, 3), 4), (between(0, 0.5, 2), 4)]
        cards.append(
            _card(rng, *money, *rates, f"{code}{life:2}{period:2}", (between(0, 3e5), 9), (between(0, 0.2, 3), 6))
        )
    for low, high in ((2e4 * size, 9e4 * size), (5e4 * size, 1e5 * size), (4, 8), (3, 7), (4, 60), (5, 30)):
        for life in lives:
            cards += _yearly_cards(rng, life, low, high, odd=odd)
    for life, code in zip(lives, codes, strict=True):
        if code == 0:
            cards += [_card(rng, *[(between(0, 2e5), 8) for _ in range(10)]) for _ in range(1 + (life > 10))]
    return "".join(card.ljust(80) + "\n" for card in cards)


def fep(rng):
    count = rng.randint(2, 10)
    stack = rng.choice(["    ", f"{rng.randint(350, 600)}."])
    rates = [rng.uniform(low, high) for low, high in ((0.04, 0.1), (0, 0.1), (0, 0.2), (0.1, 0.3), (0.2, 0.5))]
    a, g, c, r, t = (f"{rate:6.4f}" for rate in rates)
    control = f"1  {count:2}  {stack}  {rng.randint(9000, 70000):9}."
    control += f"  {rng.randint(5, 20):2}  {a}  {rng.randint(0, 20000):5}.  "
    cards = [" A RANDOM MILL", f"{control}{g}  {c}  {r}  {t}"]
    cards.append(f"{'OIL':20}{'BBL':15}{rng.uniform(25, 45):6.2f}  {9000:6}.  6000.{'':16}{rng.uniform(0.5, 3):5.2f}")
    for number in range(1, count):
        cards.append(
            f"{'WOOD ' + 'ABCDEFGHIJ'[number]:20}{'CORD':8}{rng.randint(60, 90):4}.  {rng.uniform(30, 70):6.2f}  "
            f"{rng.randint(100, 1500):6}.  {rng.uniform(8, 10.5):5.2f}  {rng.uniform(0.3, 0.6):5.3f}  "
            f"{rng.uniform(0.1, 0.62):5.3f}  {rng.uniform(1, 6):5.2f}"
        )
    return "\n".join(cards) + "\n"


def pafc(rng):
    """The sample, with each real moved by up to a quarter and other lives and years."""
    text = (files("legacy_io.decks") / "pafc" / "sample.dat").read_text()
    text = re.sub(r"[0-9]*\.[0-9]*", lambda real: f"{float(real[0]) * rng.uniform(0.75, 1.25):#.5g}".upper(), text)
    changes = {
        "NT": rng.randint(5, 30),
        "NE": rng.randint(5, 30),
        "L": rng.randint(0, 3),
        "NSTAR": rng.randint(1981, 1988),
    }
    changes |= {name: round(rng.uniform(0, 0.06), 3) for name in ("FL", "EK", "FP")}
    for name, value in changes.items():
        text = re.sub(rf"\b{name}=[^,\n]*", f"{name}={value}", text)
    return re.sub(r"(.{50,}?,)(?=.{5})", "\\1\n ", text)


def cogen(rng):
    scale = rng.choice([0.6, 1, 1, 2.46, 5, 20])
    months = [f"{rng.uniform(600, 950) * scale:.0f} {rng.uniform(5000, 20000) * scale:.0f}" for _ in range(12)]
    life, borrowed = rng.randint(3, 25), rng.choice([0, 0, 0.3, 0.6])
    spans = [(5, 12), (2, 8), (3, 5.5), (0, 0.08), (0.02, 0.15), (0.7, 0.9), (2.4, 3), (2800, 3900), (0, 0.1), (0, 0.1)]
    answers = [f"{rng.uniform(*span):.3f}" for span in [*spans, (5, 30), (1, 4)]]
    loan_years = rng.choice([0, rng.randint(1, 25), 7.5])
    answers += [life, borrowed, f"{rng.uniform(0.05, 0.18):.3f}", rng.choice([0, 0.3, 0.46]), f"{loan_years:.1f}"]
    return "\n".join(map(str, months + answers)) + "\n"


def fossilom(rng, cases=None):
    """Items in any order, so that side effects and stale values carry over."""

    def real(low, high, digits=3):
        return round(rng.uniform(low, high), digits)

    def timing():
        startup = rng.randint(1989, 2005)
        later = [11, 30, 14, "A", startup + rng.randint(0, 20)] * (rng.random() < 0.5)
        return [6, rng.randint(1985, 1990), startup, rng.randint(1985, 1995), *later]

    items = [
        lambda: [1, rng.randint(1, 2)],
        lambda: [2, rng.randint(30000, 45000), rng.randint(40000, 60000)],
        lambda: [
            3,
            *rng.choice([["Y"], ["N", "Y", real(0.02, 0.07)], ["N", "N", "Y", *[real(0.02, 0.07) for _ in "wmla"]]]),
        ],
        lambda: [4, *rng.choice([[1, rng.randint(7000, 11000)], [2, rng.randint(7000, 13000)], [3, real(0, 0.04)]]), 0],
        lambda: [4, 4, real(0.05, 0.16), 5, real(10, 25, 2), 6, real(5, 15, 2), 0],
        lambda: [5, real(0.1, 0.3, 2)],
        timing,
        lambda: [7, real(0.02, 0.06)],
        lambda: [8, rng.randint(1, 4)],
        lambda: ["", 9, real(0.5, 1, 2)],
        lambda: [10, rng.randint(300, 600)],
        lambda: [11, rng.randint(10, 40)],
        lambda: [12, real(0.07, 0.13, 4)],
        lambda: [13, rng.randint(1, 11)],
        lambda: [14, "L"],
        lambda: [14, "L"],
        lambda: [15, 2],
        lambda: [16, rng.choice("YN")],
    ]
    answers = []
    for number in range(cases or rng.randint(1, 3)):
        answers += [answer for _ in range(rng.randint(1, 7)) for answer in rng.choice(items)()]
        answers += [0, f"RANDOM CASE {chr(65 + number % 26)}"]
    return "\n".join(map(str, [*answers, 99])) + "\n"


def deck(program, seed, **details):
    return globals()[program](random.Random(f"{program} {seed}"), **details)
