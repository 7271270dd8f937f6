"""Fixed columns: how fields read, and what is said about each slip."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy_io.archive.card import Card
from legacy_io.cards import numbers
from legacy_io.cards.case import Case
from legacy_io.cards.feed import Feed
from legacy_io.cards.fields import Field
from legacy_io.cards.fixed.fixed_field import read_field
from legacy_io.cards.fixed.layout import Layout
from legacy_io.cards.format_statement import Descriptor, FormatStatement
from legacy_io.messages import Log
from tests.support import as_bytes, cards, compare, punched, refusal, run, said


def read(statement, text):
    fields = {f"x{at}": Field("", "", name=f"x{at}") for at in range(FormatStatement(statement).fields)}
    case, log = Case(fields, "deck"), Log()
    Layout("the card", statement, list(fields.values())).read(Feed([Card("deck", 1, text)], log), case)
    return [case.value(name) for name in fields], "\n".join(message.headline() for message in log.messages)


@pytest.mark.parametrize(
    ("statement", "text", "expected"),
    [
        ("(3F8)", "    12.5", [12.5, 0, 0]),
        ("(2F8)", "4.5     60.     ", [4.5, 60]),
        ("(3F5)", "100.0-25.5  .75", [100, -25.5, 0.75]),
        ("(2F8)", "     -12     +12", [-12, 12]),
        ("(F8,I5)", "    -1.5  -12", [-1.5, -12]),
        ("(2F8)", "1234567812345678", [12345678, 12345678]),
        ("(2F8.2)", "       0     1.5", [0, 1.5]),
        ("(3F8)", " 2.5D+01  -2.5-10.25E 02", [25, -0.25, 25]),
        ("(2E11.0)", " 2.50000+ 3 4.00000- 2", [2500, 0.04]),
        ("(2E11.0)", "          0          02925", [0, 0]),
        ("(2E11.0)", " 1.000000+0 2.000000+02925", [1, 2]),
        ("(E11.0)", " 1234.567892925", [1234.56789]),
        ("(BN,2F8.0)", "10.4  +64.   +6 ", [10.4e6, 4e6]),
        ("(F5.0,TL5,F2.0)", "12345", [12345, 12]),
        ("(2F8)", "     4.0     9.5".ljust(72) + "PLANT  2", [4, 9.5]),
    ],
)
def test_fields_that_read_without_remark(statement, text, expected):
    assert read(statement, text) == (expected, "")


@pytest.mark.parametrize(
    ("statement", "text", "expected", "warning"),
    [
        ("(I2)", "3", [30], 'columns 1-2 (x0): blanks count as zeros, so "3 " reads as 30, not 3'),
        ("(F8)", "123", [12300000], "reads as 12300000, not 123"),
        ("(F8)", "  1.5E2", [1.5e20], "reads as 1.5e+20, not 150"),
        ("(F8)", "  1. 5", [1.05], "reads as 1.05, not 1.5; close the gap"),
        (
            "(2F8.2)",
            "     123   123E1",
            [1.23, 12.3],
            '"123" has no point, so F8.2 implies one and it reads as 1.23, not 123',
        ),
        ("(F8.2)", "   11E-1", [0.011], "reads as 0.011, not 1.1"),
        ("(F8)", "       -", [0], "has no digits"),
        ("(2F8)", "      12.5", [12, 0.5], '"12.5" runs past column 8'),
        ("(F8)", "     12345", [123], '"12345" runs past column 8'),
        ("(2F4)", "1 2 3 4", [1020, 3040], "the blanks seem to have collapsed"),
        ("(F4,2X,F4)", "1.0  52.", [1, 2], 'column 6: "5" stands outside the fields'),
    ],
)
def test_fields_that_read_as_the_original_read_them_with_a_warning(statement, text, expected, warning):
    values, messages = read(statement, text)
    assert values == expected
    assert "warning" in messages
    assert warning in messages


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("   12.5O", "the letter O; is a zero (0) meant?"),
        ("    l2.5", "is the digit 1 meant?"),
        ("4.0\t9.5", "column 4: the card has a tab"),
        ("4.0,9.5", 'columns 1-8 (x0): "4.0,9.5" has a comma'),
        ("     4,5", "a decimal mark is a point"),
        ("    −4.5", "a word processor's dash"),
        ("    –4.5", "a word processor's dash"),
        ("\xa0   4.5", "a word processor's space"),
        ("     15%", "write a fraction"),
        ("    1.5E", "no digits in its exponent"),
        ("     1_0", "the character _"),
        ("      １２", "type the plain digit 1"),
        ("     nan", "the letter n"),
        ("   1e999", "too large"),
        ("\f    1.5", "control character"),
        ("1.5 2.5", "two decimal points"),
    ],
)
def test_fields_that_are_refused(text, error):
    messages = read("(2F8)", text)[1]
    assert messages.count("error") == 1
    assert error in messages


@given(st.floats(allow_nan=False, allow_infinity=False, min_value=-1e30, max_value=1e30), st.integers(0, 4))
def test_every_spelling_of_a_number_reads_back_exactly(value, decimals):
    for text in numbers.spellings(value, decimals):
        assert read_field(text, Descriptor("F", 0, len(text), decimals)).value == value, text


def test_a_message_stands_over_the_card_a_ruler_and_a_caret():
    done = compare("run", "-", input=as_bytes(punched(cards("compare"), (14, 4, "O"))))
    assert done.exit_code == 2
    assert done.stdout == ""
    assert done.stderr == (
        '<stdin>:14: error: columns 1-8 (VCST, variable_cost, alternative 1, year 1): "35O00." has the letter O; '
        "is a zero (0) meant?\n     35O00.  0.15\n    ....+....1....+....2\n       ^\n"
    )


def test_every_problem_is_reported_in_one_pass():
    errors = refusal(punched(cards("compare"), (5, 1, "1.00"), (9, 3, "O"), (12, 14, "l"), (12, 24, "O"), (31, 3, ",")))
    assert [int(line.split(":")[1]) for line in errors.split("\n")] == [5, 9, 12, 12, 31]


@pytest.mark.parametrize(
    ("program", "change", "cause"),
    [
        ("compare", lambda lines: lines[:2] + lines[3:], "missing between cards 1 and"),
        ("compare", lambda lines: lines[:11] + lines[12:], "missing between cards 10 and 13"),
        ("compare", lambda lines: lines[:9] + lines[8:], "surplus"),
        ("compare", lambda lines: ["", *lines], "card 1 seems to be surplus"),
        ("compare", lambda lines: [" 4", *lines[1:]], "with 3 there, the deck reads"),
        ("compare", lambda lines: [" 2", *lines[1:]], "with 3 there, the deck reads"),
        ("compare", lambda lines: [lines[0], *(" ".join(line.split()) for line in lines[1:])], "collapsed"),
        ("fep", lambda lines: lines[1:], "missing before card 1"),
        ("fep", lambda lines: [" ".join(line.split()) for line in lines], "collapsed"),
        ("cogen", lambda lines: lines[:4] + lines[5:], "missing between cards 1 and 12"),
        ("cogen", lambda lines: lines[:15] + lines[14:], "surplus"),
    ],
)
def test_one_slip_that_spoils_many_cards_gets_one_error(program, change, cause):
    errors = refusal(change(cards(program)))
    assert "\n" not in errors
    assert cause in errors


@pytest.mark.parametrize("program", ["compare", "fep", "pafc", "cogen", "fossilom"])
def test_unread_cards_are_warned_of(program):
    assert f":{len(cards(program)) + 1}: warning: columns 1-4: 1 card left unread" in said(
        run([*cards(program), "12.5"])
    )


def test_a_percentage_where_a_fraction_belongs():
    assert "if 35 percent is meant, write 0.35" in said(run(punched(cards("compare"), (11, 55, " 35."))))
    assert "if 45 percent is meant, write 0.45" in refusal(punched(cards("compare"), (5, 1, "45. ")))


def test_stars_are_warned_of_with_the_true_value():
    result = run(punched(cards("compare"), (12, 41, "1234567890")), INRT=0.18)
    assert "(YEAR 10)$**********\n" in result.text
    assert "1234567888 overflows its field and prints as stars" in said(result)  # the nearest 27-bit number
