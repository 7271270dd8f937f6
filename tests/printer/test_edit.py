from decimal import ROUND_HALF_UP, Decimal

import pytest
from fortranformat import FortranRecordWriter
from hypothesis import given
from hypothesis import strategies as st

from legacy_io.printer import basic, carriage, echo, edit


def shown(text):
    return text.split(edit.OVERFLOW)[-1]


@pytest.mark.parametrize(
    ("value", "width", "decimals", "expected"),
    [
        (99.7, 6, 0, "  100."),
        (999999.7, 8, 0, "1000000."),
        (0.0, 4, 0, "  0."),
        (0.5, 4, 0, "  1."),
        (2.5, 4, 0, "  3."),
        (-2.5, 4, 0, " -3."),
        (0.125, 6, 2, "   .13"),
        (2.675, 6, 2, "  2.67"),
        (0.0, 5, 1, "   .0"),
        (-0.82, 4, 2, "-.82"),
        (-0.4, 4, 0, " -0."),
        (0.996, 4, 2, "1.00"),
        (1000.0, 6, 2, "******"),
        (-1e8, 10, 0, "*" * 10),
    ],
)
def test_f_without_a_leading_zero(value, width, decimals, expected):
    assert shown(edit.fixed_point(edit.Style(leading_zero=False))(value, width, decimals)) == expected


def test_styles():
    assert edit.fixed_point(edit.Style())(0.5, 6, 2) == "  0.50"
    assert edit.fixed_point(edit.Style())(0.5, 4, 3) == ".500"
    assert edit.fixed_point(edit.Style(False, signed_zero=False))(-0.01, 5, 1) == "   .0"
    assert edit.exponential(edit.Style(exponent_plus=" "))(28000.5, 13, 5) == "  0.28001E 05"
    assert edit.exponential(edit.Style())(-0.000999999, 13, 5) == " -0.10000E-02"
    assert edit.exponential(edit.Style())(0.0, 13, 5) == "  0.00000E+00"
    assert shown(edit.integer(-100, 3)) == "***"


@given(st.floats(-1e9, 1e9), st.integers(6, 14), st.integers(0, 4))
def test_f_agrees_with_fortranformat_given_a_rounded_value(value, width, decimals):
    rounded = float(Decimal(value).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)) + 0.0
    expected = FortranRecordWriter(f"(F{width}.{decimals})").write([rounded])
    assert shown(edit.fixed_point(edit.Style(signed_zero=False))(value, width, decimals)) == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.85, "0.850"),
        (7620.0, "7620.0"),
        (162.106, "162.1060"),
        (0.024, "0.240E-01"),
        (0.0, "0.0"),
        (-1.0, "-1.0"),
        (4, "4"),
    ],
)
def test_namelist_echo(value, expected):
    assert echo.echo_value(value) == expected


@pytest.mark.parametrize(
    ("value", "picture", "expected"),
    [
        (0.49, "##.##", " 0.49"),
        (0.75, ".##", ".75"),
        (500, "###.", "500."),
        (1, ".##", "%1.00"),
        (1000, "###.", "%1000."),
    ],
)
def test_print_using(value, picture, expected):
    assert shown(basic.using(value, picture)) == expected


def test_plain_print():
    assert [basic.plain(value) for value in (2000.0, 0.06, -0.5, 0.0, 1e10)] == [
        " 2000 ",
        " .06 ",
        "-.5 ",
        " 0 ",
        " 1E+10 ",
    ]


def test_carriage_control():
    assert carriage.to_text(["1REPORT", "0TOTAL", " NET", "", "XODD"]) == "\fREPORT\n\nTOTAL\nNET\n\nODD\n"
    assert carriage.to_text([" COST", "+      12.5"]) == "COST  12.5\n"
    assert carriage.to_text(["0COST", "+____  1"]) == "\nCOST  1\n"
