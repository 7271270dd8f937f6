"""Programs that were written for version 1.0 store and punch entries themselves."""

from legacy_io.plugin import Case, Entry, Field, Layout, Place

PRICE = Field("P", "price", name="price", size=2)


def test_what_is_assigned_to_entries_reaches_the_case_and_can_be_punched():
    case, entry = Case({"price": PRICE}, "deck"), Entry(1.5, Place("deck"))
    case.entries["price"] = {(1,): entry}
    case.entries.setdefault("price", {})[(2,)] = entry._replace(value=2.5)
    assert case.values([PRICE]) == {"price": (1.5, 2.5)}
    layout = Layout("card", "(2F5.0)", [PRICE])
    assert layout.punch_entries(case, layout.keys(), [None, entry]).text.rstrip() == "       1.5"
