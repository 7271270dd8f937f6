"""Decks that read by the rules but not as meant, and messages that must name the cause."""

import quopri

import pytest

from tests.job.test_convert import convert
from tests.support import as_bytes, cards, punched, refusal, run, run_sample, said

MANGLED = {
    "is quoted as in a mail": lambda lines: ["On Monday the archive wrote:", *(f"> {line}".rstrip() for line in lines)],
    "follows the header of a mail": lambda lines: ["From: the archive", "Subject: the deck", "", *lines],
    "quoted-printable": lambda lines: quopri.encodestring(as_bytes([line.ljust(80) for line in lines])),
    "is indented": lambda lines: [f"    {line}" for line in lines],
    "code block": lambda lines: ["```text", *lines, "```"],
    "shell script": lambda lines: ["#!/bin/sh", "./mill <<'EOF'", *lines, "EOF"],
    "web page's markup": lambda lines: [line.replace(" ", "&nbsp;") + "<br>" for line in lines],
    "line number before each card": lambda lines: [f"{number:6}\t{line}" for number, line in enumerate(lines, 1)],
    "string from a program": lambda lines: repr(as_bytes(lines)),
    "no-break spaces": lambda lines: [line.replace("  ", "\xa0 ") for line in lines],
    "empty line after each card": lambda lines: "\n\n".join(lines),
    "saved by a spreadsheet": lambda lines: [f'"{line}"' for line in lines],
    "through a spreadsheet": lambda lines: [";".join(line.split()) for line in lines],
}


@pytest.mark.parametrize("cause", MANGLED)
@pytest.mark.parametrize("program", ["compare", "fep"])
def test_the_cause_is_named_once(program, cause):
    errors = refusal(MANGLED[cause](cards(program)))
    assert cause in errors
    assert errors.count("\n") == 0


def test_long_cards_wrapped_by_mail():
    lines = [
        part for line in cards("fep") for part in ([line[:72].rstrip(), line[72:].strip()] if line[72:] else [line])
    ]
    assert "wrapped" in refusal(lines)


def test_curly_quotes():
    assert "curly quotation marks" in refusal(["0", "“Plant A, unit 1”", "99"])


def test_a_number_without_its_point_keeps_the_originals_value_with_a_warning():
    result = run(punched(cards("fep"), (3, 53, " 6000"), (4, 36, "    60")))
    assert result.inputs.fuels[0].heating_value == 600
    assert result.inputs.fuels[1].price == 0.6
    assert all(readings in said(result) for readings in ("reads as 600, not 6000", "reads as 0.6, not 60"))


def test_cards_cut_at_column_72():
    for program, trim in (("fep", str.rstrip), ("fep", str), ("compare", str)):
        assert said(run([trim(line[:72]) for line in cards(program)])).count("no card goes past column 72") == 1
    assert not said(run([line[:72].rstrip() for line in cards("compare")]))  # it may just have no growth of capital


def test_a_thousands_comma_in_a_list():
    assert "read as 132 and 960.37, not as 132960.37" in said(
        run("\n".join(cards("pafc")).replace("132960.37,51396.", "132,960.37"))
    )
    assert "not as 1000" in said(run(["1,000", *cards("cogen")[1:]]))
    assert not said(run([line.replace(" ", ",") for line in cards("cogen")]))


CASE = convert(cards("compare"), "toml").decode()


def test_toml_takes_numbers_as_fortran_writes_them():
    typed = CASE.replace("= 0.1", "= .1").replace("= 0.4", "= .4").replace(".0 ", ". ").replace("(GAS FIRED)", "= .5 ")
    assert run(typed).text == run_sample("compare").text.replace("(GAS FIRED)", "= .5")
    assert run(
        CASE.replace("variable_cost_growth = 0.15", "").replace("= 35000.0", "= [1., .5,-.25, 4.e3,\n5.]")
    ).inputs.alternatives[0].variable_cost == (1, 0.5, -0.25, 4000, 5)


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("tax_rate = 35%", "write a fraction"),
        ("tax_rate = 0,35", "a decimal mark is a point"),
        ("tax_rate = 1,428,000", "thousands take no comma"),
        ("tax_rate = $5", "currency sign"),
        ("tax_rate = 8, 9, 10", "in brackets"),
        ("tax_rate = gas", "in quotation marks"),
        ("tax_rate = “gas”", "curly"),
        ("tax_rate = −1", "dash"),
        ("tax_rate: 0.35", "equals sign"),
        ("tax rate = 0.35", "no blanks"),
        ("tax_rate = 15 years", "without a unit"),
        ("years = 5", "given twice"),
    ],
)
def test_toml_as_people_type_it(line, cure):
    errors = refusal(CASE.replace("tax_rate = 0.35", line, 1))
    assert cure in errors
    assert "column" not in errors
