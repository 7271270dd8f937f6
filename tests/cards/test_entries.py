"""Programs that were written for version 1.0 store and punch entries themselves."""

import pytest

from legacy_io.plugin import Case, Entry, Field, Layout, Place

PRICE = Field("P", "price", name="price", size=2)


def test_what_is_assigned_to_entries_reaches_the_case_and_can_be_punched():
    case, entry = Case({"price": PRICE}, "deck"), Entry(1.5, Place("deck"))
    case.entries["price"] = {(1,): entry}
    case.entries.setdefault("price", {})[(2,)] = entry._replace(value=2.5)
    assert case.values([PRICE]) == {"price": (1.5, 2.5)}
    layout = Layout("card", "(2F5.0)", [PRICE])
    assert layout.punch_entries(case, layout.keys(), [None, entry]).text.rstrip() == "       1.5"


@pytest.mark.parametrize(
    ("change", "prices"),
    [
        ("case.entries['price'].update({(2,): new})", [1.5, 9.0]),
        ("case.entries['price'] |= {(2,): new}", [1.5, 9.0]),
        ("case.entries.update(price={(1,): new})", [9.0]),
        ("case.entries['price'] = {(1,): new}", [9.0]),
        ("del case.entries['price'][(2,)]", [1.5]),
        ("case.entries['price'].pop((2,))", [1.5]),
        ("case.entries['price'].pop((3,), None)", [1.5, 2.5]),
        ("case.entries['price'].clear()", []),
        ("del case.entries['price']", []),
        ("case.entries.clear()", []),
    ],
)
def test_every_change_of_entries_reaches_the_case(change, prices):
    case = Case({"price": PRICE}, "deck")
    case.put("price", (1,), 1.5, Place("deck"))
    case.put("price", (2,), 2.5, Place("deck"))
    exec(change, {"case": case, "new": Entry(9.0, Place("deck"))})
    assert case.listed("price") == prices
