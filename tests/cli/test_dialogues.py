"""What FOSSILOM and COGEN say at a terminal, against the PRINT and TYPE statements of their listings."""

import re
import sys
from pathlib import Path

import pytest

from tests.cli.test_commands import at_a_terminal
from tests.support import cards, run, run_sample

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")


def screens(program, answers):
    """The screen that stands before each answer, with its blanks collapsed."""
    done = at_a_terminal(program, answers)
    assert done.returncode == 0, done.stderr
    return [" ".join(screen.split()) for screen in done.stderr.split("\n? ")]


def menu(typed):
    return screens("fossilom", [*typed.split(), "99"])


def test_salaries_are_asked_for_in_base_year_dollars_before_their_burdens():
    shown = menu("6 1992 2000 1989 2 40000 50000")
    assert shown[0].count("before payroll taxes and insurance in 1989 $") == 2
    assert shown[4].count("before payroll taxes and insurance in 1992 $") == 2
    assert shown[5].endswith("ONSITE STAFF MEMBER, $/YEAR IN 1992 DOLLARS before payroll taxes and insurance")
    assert shown[6].endswith("IN 1992 DOLLARS before payroll taxes, insurance, and overhead")


def test_limestone_and_ash_prices_name_the_base_year():
    shown = menu("6 1992 2000 1989 4 5 20 6 10 0")
    assert "5 = LIMESTONE COST (1992 $/ton) 16 6 = ASH DISPOSAL COST (1992 $/ton) 9" in shown[5]
    assert shown[6] == "ENTER LIMESTONE COST (1992 $/ton)"
    assert shown[8] == "ENTER ASH DISPOSAL COST (1992 $/ton)"


def test_items_1_and_13_say_that_values_change():
    shown = menu("1 1 13 5")
    assert shown[1].startswith("MENU VALUES CHANGE IN ACCORDANCE WITH COST MODEL")
    assert "1 = ACFB5 -- ATMOSPHERIC CIRCULATING FLUIDIZED-BED PLANT" in shown[1]
    assert "2 = AGCC5 -- NATURAL GAS-FIRED COMBINED CYCLE PLANT" in shown[1]
    assert shown[3].startswith("FUEL QUALITY AND SALARIES CHANGE WITH CHANGE IN LOCATION")


def test_the_current_rates_stand_before_the_individual_ones():
    shown = menu("3 N N Y .01 .02 .03 .04 3 N N Y .05 .05 .05 .05")
    rates = "WAGES AND SALARIES 0.01 MATERIALS AND SUPPLIES 0.02 LIMESTONE 0.03 ASH DISPOSAL 0.04"
    assert shown[12].startswith(f"CURRENT VALUES ARE {rates} INPUT ESCALATION RATES")


def test_the_fuel_menu_shows_gas_for_agcc_whatever_is_typed():
    shown = menu("4 0 1 2 4 2 950 0")
    assert "HEATING VALUE (Btu/lb) 11026 " in shown[1]
    assert "HEATING VALUE (Btu/cu. ft.) 1000 " in shown[5]
    assert "HEATING VALUE (Btu/cu. ft.) 1000 " in shown[7]


def test_cogen_says_that_the_months_are_in():
    shown = screens("cogen", cards("cogen"))
    assert [at for at, screen in enumerate(shown) if "MONTHLY ENERGY REQUIREMENTS HAVE BEEN ENTERED" in screen] == [12]


def test_a_doubt_comes_at_once_and_the_answer_can_be_taken_back_and_saved():
    answers = cards("cogen")
    typed = ["<", "> my answers.dat", "909", "x", *answers[:12], ".0641", "<", "<", *answers[11:15], "4", "<"]
    done = at_a_terminal("cogen", [*typed, *answers[15:]])
    assert done.returncode == 0
    assert done.stdout == run_sample("cogen").text
    assert re.search(r"(?s)\? [^?]*this is in cents[^?]*BUYBACK", done.stderr)
    assert re.search(r"(?s)\? [^?]*this is 400 percent[^?]*DISCOUNT RATE", done.stderr)
    assert done.stderr.count("warning") == 2
    assert Path("my answers.dat").read_text().split("\n")[:-1] == answers


def test_the_menu_goes_back_as_far_as_the_last_report_and_replaces_no_file():
    Path("old.dat").write_text("kept")
    typed = ["> old.dat", "> new.dat", "1x", "10", "900", "0", "ONE", "<", "4", "3", ".09", "<", ".02", "0", "0", "TWO"]
    done = at_a_terminal("fossilom", [*typed, "9", ".5", "99"])
    deck = ["10", "900", "0", "ONE", "4", "3", ".02", "0", "0", "TWO"]
    assert Path("old.dat").read_text() == "kept"
    assert Path("new.dat").read_text().split() == deck
    assert done.stdout == run(deck).text
    assert "no answer to take back since the last report" in done.stderr
    assert done.stderr.count("are for 300 to 600 MWe") == done.stderr.count("0.4 to 4 percent sulfur") == 1


def test_a_percentage_is_taken_and_saved_as_a_fraction():
    answers = cards("cogen")
    done = at_a_terminal("cogen", ["> cogen.dat", *answers[:14], "4%", answers[14], "4 %", *answers[16:]])
    assert "takes a value in $/million Btu, not a percentage" in done.stderr
    assert done.stdout == run_sample("cogen").text
    assert Path("cogen.dat").read_text().split("\n")[:-1] == answers
    done = at_a_terminal("fossilom", ["7", "3%", "0", "ONE", "99"])
    assert done.stdout == run(["7", ".03", "0", "ONE"], "fossilom").text
