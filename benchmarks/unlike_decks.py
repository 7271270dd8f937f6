"""Seeded random decks that are unlike the published samples: other fuels, units, sizes and codes."""

import random
import re

from tests import random_decks

# Each with its unit, its range of prices, and its thousand Btu in a unit.
_CURRENT_FUELS = [
    ("PROPANE", "GAL", 0.4, 1.2, 92),
    ("NATURAL GAS", "MCF", 2.5, 7, 1030),
    ("NATURAL GAS", "THERM", 0.3, 0.8, 100),
    ("COAL", "TON", 50, 140, 24000),
    ("FUEL OIL", "GAL", 0.6, 1.4, 139),
    ("BUNKER C", "BBL", 20, 45, 6300),
]
_WOODS = ["SLABS", "HOG FUEL", "SAWDUST", "PLANER SHAVINGS", "BARK", "WHOLE TREE CHIPS", "PELLETS", "EDGINGS", "CULLS"]
_WOOD_UNITS = {"CORD": 80, "UNIT": 72, "CUNIT": 100, "TON": 40, "YARD": 11}  # cubic feet of solid wood
_PAFC_SIZES = "AA|CKW|CH4|CO|H2|COMP|SEPR|PUM|HSHIF|LSHIF|AIRC|WATER|ENPU"
_PAFC_PRICES = "C1|C3|C5|C7|C10|C12|C15|C18|CPL|CGF|CSC|CCPR|CMAIN|CWAT|CENG|LCP|LESL|LEM|LBP"


def compare(rng):
    return random_decks.compare(rng, rng.randint(1, 4), size=rng.choice([0.01, 0.05, 0.3, 3, 8]))


def fep(rng):
    name, unit, cheapest, dearest, heat = rng.choice(_CURRENT_FUELS)
    woods = rng.sample(_WOODS, rng.randint(1, 6))
    requirement = rng.choice([3000, 20000, 150000]) * rng.uniform(1, 3)
    stack = rng.choice(["    ", *[f"{rng.randint(300, 650)}."] * 3])
    spans = ((0.01, 0.12), (0, 0.15), (0, 0.25), (0.05, 0.4), (0.15, 0.55))
    taxes, inflation, credit, discount, tax = (f"{rng.uniform(*span):6.3f}" for span in spans)
    control = f"1  {len(woods) + 1:2}  {stack}  {requirement:9.0f}.  {rng.randint(3, 30):2}  {taxes}  "
    control += f"{requirement * rng.uniform(0, 0.2):5.0f}.  {inflation}  {credit}  {discount}  {tax}"
    efficiency = rng.choice(["     ", f"{rng.uniform(0.6, 0.9):5.2f}"])
    heat_field = f"{heat:4}." if heat < 10000 else f"{heat // 1000}.E3"
    current = f"{name:20}{unit:15}{rng.uniform(cheapest, dearest):6.2f}  {999000:6}.  {heat_field}"
    cards = [" ANOTHER MILL", control, f"{current:66}{efficiency}  {rng.uniform(0.5, 6):5.1f}"]
    for wood in woods:
        unit, volume = rng.choice(list(_WOOD_UNITS.items()))
        supply = requirement / volume * rng.uniform(0.3, 3)
        cards.append(
            f"{wood:20}{unit:8}{volume:4}.  {volume * rng.uniform(0.15, 0.6):6.2f}  {supply:6.0f}.  "
            f"{rng.uniform(7.5, 10.5):5.2f}  {rng.uniform(0.3, 0.7):5.2f}  {rng.uniform(0.05, 0.6):5.2f}  "
            f"{rng.uniform(1, 8):5.1f}"
        )
    return "\n".join(cards) + "\n"


def pafc(rng):
    """A plant of a tenth to forty times the sample's size, at a third to three times its prices."""
    size = rng.choice([0.1, 0.4, 5, 40])

    def scaled(found, factor):
        return f"{found[1]}={float(found[2]) * factor:#.4g}".upper()

    deck = random_decks.pafc(rng)
    deck = re.sub(rf"\b({_PAFC_SIZES})=([0-9.E+-]+)", lambda found: scaled(found, size), deck)
    deck = re.sub(rf"\b({_PAFC_PRICES})=([0-9.E+-]+)", lambda found: scaled(found, 3 ** rng.uniform(-1, 1)), deck)
    for name, low, high in (("NS", 1, 12), ("NCELL", 50, 500), ("MTIME", 2, 8)):
        deck = re.sub(rf"\b{name}=[0-9]+", f"{name}={rng.randint(low, high)}", deck)
    return deck


# These two vary their sizes, sites and codes already.
cogen, fossilom = random_decks.cogen, random_decks.fossilom


def deck(program, seed):
    return globals()[program](random.Random(f"unlike {program} {seed}"))
