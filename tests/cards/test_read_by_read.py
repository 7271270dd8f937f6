"""`legacy_io.Cards`: a program's READ statements, one for one."""

import pytest

from legacy_io import Cards, DeckError
from tests.support import as_bytes, said


def deck(*lines, **how):
    return Cards(as_bytes(list(lines)), **how)


def error(read, *arguments):
    with pytest.raises(DeckError) as raised:
        read(*arguments)
    return said(raised.value, "error")


def test_a_count_steers_the_reading():
    cards, rows = deck("    3", "  1.0  2.0", "  3.0", "    0", "", "    2", "  4.0  5.0", ""), []
    while cards:
        (count,) = cards.read("(I5)")
        rows.append(cards.read("(2F5.0)", count))
    assert rows == [[1, 2, 3], [], [4, 5]]
    assert cards.messages == ()


def test_groups_between_control_cards():
    cards, seen = deck(" $G A=1.$", "CASEID FIRST", "NEXT CASE", " $G A(2)=2.,", " B=T$", "DIM M"), []
    while cards:
        seen.append(cards.read_namelist() if cards.peek().startswith(" $") else cards.read("(A)")[0])
    assert seen == [{"A": [1]}, "CASEID FIRST", "NEXT CASE", {"A": [None, 2], "B": [True]}, "DIM M"]
    assert cards.peek() == ""
    assert cards.messages == ()


def test_a_named_group_is_searched_for_and_what_is_passed_is_told():
    cards = deck("A TITLE", "&A S=unquoted,", " Y=1 /", "&B X=2 /", "&C X=3 /")
    assert cards.read_namelist("b") == {"X": [2]}
    assert [message.headline() for message in cards.messages] == [
        "<bytes>:2: warning: columns 1-14: &A is passed over: this READ is looking for &B",
        "<bytes>: note: 1 card outside the groups taken as remarks, from card 1 on",
    ]
    assert ":5: error: columns 1-8: no card from here to the end opens the group &B" in error(cards.read_namelist, "B")
    assert "the deck ends before a NAMELIST group" in error(cards.read_namelist)


def test_lists():
    cards = deck("1.5,", "", "2 ! A REMARK", ",3 THE REST (IS NOT READ", "3*6., 7", "1,,2/", "", "! NOTHING", "8 9")
    assert cards.read_list(3) == [1.5, 2, 3]
    assert cards.read_list(2) == [6, 6]
    assert cards.read_list(5) == [1, None, 2, None, None]
    assert cards.read_list() == [8, 9]
    assert ":10: error: columns 1-80: the deck ends before the values of READ" in error(cards.read_list, 1)


def test_a_format_from_a_card():
    cards = deck("(2F4.0)   THE LOADS".ljust(72) + "00000010", "  1.  2.", "  3.", "   (2Q4)")
    assert cards.read("".join(cards.read("(20A4)")), 3) == [1, 2, 3]
    assert ":4: error: column 5 (FORMAT): expected A, I" in error(cards.read, cards.read("(A80)")[0])
    assert "FORMAT: error: column 5: text follows" in error(cards.read, "(I2),I3)")
    assert "as the argument `count`" in error(cards.read, "(8F10.0) 30")


def test_a_bad_card_raises_with_all_its_faults_and_reading_can_go_on():
    cards = deck("  1O  2l", "3", "   4")
    assert [line.split(": ")[2] for line in error(cards.read, "(2I4)").split("\n")] == [
        "columns 1-4 (value 1, I4)",
        "columns 5-8 (value 2, I4)",
    ]
    assert cards.read("(I2)") == [30]
    assert cards.read("(I4)") == [4]
    assert [message.severity for message in cards.messages] == ["warning"]
    assert deck("3", blanks="null").read("(I2)") == [3]


def test_a_count_from_the_deck_may_be_a_real_but_not_nonsense():
    cards = deck("2.", "1 2", "-1.", "3")
    assert cards.read_list(cards.read("(F4.0)")[0]) == [1, 2]
    assert ":3: error: columns 1-3: a count must be a whole number" in error(cards.skip, cards.read("(F4.0)")[0])
    assert "the deck ends before a card that is to be skipped" in error(cards.skip, 2)
    with pytest.raises(ValueError, match="a count must be"):
        deck("1").read("(I1)", 1.5)
    with pytest.raises(ValueError, match="blanks is"):
        deck("1", blanks="none")


def test_file_forms_and_job_streams():
    stream = ["//A JOB", "//SYSIN DD *", " 1", "/*", "//B JOB", "//SYSIN DD *", " 2", " O", "/*"]
    data = "".join(line.ljust(80) for line in stream).encode("cp037")
    cards = Cards(data)
    assert cards.read("(I2)") == [1]
    assert bool(cards)
    assert cards.read("(I2)") == [2]
    assert ":8: error: columns 1-2" in error(cards.read, "(I2)")
    assert "the deck ends before card 2 of READ 1" in error(Cards(data).read, "(I2)", 2)
    assert "the deck is empty" in error(Cards, b"\n")


def test_sequence_numbers_are_dropped_only_for_free_form_reads():
    cards = deck(*(f"{text:72}{10 * number:08}" for number, text in enumerate(["1", "2", "TITLE"], 1)))
    assert cards.read_list(2) == [1, 2]
    assert cards.peek().endswith("00000030")
    assert cards.read("(A80)")[0].endswith("00000030")
