"""A message names the real cause."""

import pytest

import legacy_io
from legacy_io.wording import suggestion
from tests.support import MILL, cards, compare, mill, punched, refusal, run, run_sample, said

TWELVE_YEARS = punched(cards("compare"), (11, 60, "12"), (12, 60, "12"), (13, 60, "12"))
TWELVE_YEARS[22] = " 5.5     0.20"


def with_cards(**texts):
    return [texts.get(f"c{number}", card) for number, card in enumerate(TWELVE_YEARS, 1)]


@pytest.mark.parametrize(
    ("number", "text", "cause"),
    [
        (
            23,
            " 0.      0.",
            "0 is not taken as a rate: this card is read as a list of 12 years, and so takes card 24 too",
        ),
        (26, " 5.25    -.02", "takes card 27 too; the original's text allows such a rate"),
        (14, " 35000.", "takes card 15 too"),
        (29, " 8.0     15.", "for 15 percent, write 0.15"),
        (31, " 8.0     0.", "needs a second card"),
    ],
)
def test_a_rate_card_that_is_read_as_a_list(number, text, cause):
    (error,) = refusal(with_cards(**{f"c{number}": text})).split("\n")
    assert f":{number}: error: columns 9-16" in error
    assert cause in error
    assert "missing" not in error


def test_each_such_card_is_named_and_a_true_list_is_not():
    errors = refusal(with_cards(c23=" 0.      0.", c24=" 0.      0.", c25=" 0.      0.")).split("\n")
    assert [error.split(":")[1] for error in errors] == ["23", "24", "25"]
    deck = with_cards(c23=" 0.      0.\n 0.      0.", c27=" 42.0    -.01")
    (error,) = refusal(deck).split("\n")
    assert ":28: error" in error


def test_a_card_that_is_missing_is_still_said_to_be():
    assert run(TWELVE_YEARS).inputs.alternatives[0].years == 12
    assert "a card seems to be missing" in refusal(TWELVE_YEARS[:20] + TWELVE_YEARS[21:])
    true_lists = with_cards(c23=" 0.      0.\n 0.      0.", c24=" 0.      0.\n 0.      0.")
    assert "not taken as a rate" not in refusal(true_lists[:-1])


def test_a_deck_that_reads_to_its_end_has_only_its_own_errors():
    (error,) = refusal([*with_cards(c14=" 35O00.  0.15", c23=" 0.      0."), "", " "]).split("\n")
    assert "the letter O" in error


def test_a_long_text_in_toml_is_cut():
    result = run(MILL.read_text().replace('"DRY TON"', '"GREEN TON"'))
    assert result.inputs.alternatives[1].wood_unit == "GREEN TO"
    assert 'wood_unit: holds 8 characters, so the text is cut to "GREEN TO"' in said(result)
    case = mill()
    case["alternative"][0]["title"] = "x" * 81
    assert legacy_io.run(case).inputs.alternatives[0].title == "x" * 80
    assert compare("run", MILL, "--set", "wood_unit=GREEN TON").exit_code == 2


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("yaers", "years"), ("Discount Rte", "discount_rate"), ("discont_rte", "discount_rate"), ("DSIR", "DISR")],
)
def test_a_near_spelling_is_offered(typed, meant):
    assert suggestion(typed, ["years", "discount_rate", "DISR"]) == f"; did you mean {meant}?"


@pytest.mark.parametrize("typed", ["fuel_cost", "interest_rate", "inflation", "gas_price", "X"])
def test_another_word_is_not(typed):
    assert suggestion(typed, ["fuel_code", "discount_rate", "investment", "fuel_price", "B"]) == ""


def test_unequal_discount_rates_are_no_fault_of_the_ranking():
    warning = said(run_sample("compare", **{"DISR[2]": 0.25}))
    assert warning.endswith("differ (20%, 25%, 20%), so each net present value is at its own alternative's rate")
