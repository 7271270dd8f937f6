"""Cards that come from paper or from an old keypunch."""

import re
from pathlib import Path

import pytest

import legacy_io
from legacy_io.archive.card import DOUBT_MARK
from tests.support import as_bytes, cards, compare, refusal, run, run_sample, said


def marked(lines, card, column):
    """Both count from 1."""
    line = lines[card - 1]
    return [*lines[: card - 1], line[:column] + DOUBT_MARK + line[column:], *lines[card:]]


@pytest.mark.parametrize(
    ("program", "card", "column", "columns"),
    [
        ("compare", 12, 4, "columns 1-10 (IVST"),
        ("compare", 1, 2, "columns 1-2"),
        ("fep", 4, 38, "columns 3"),
        ("pafc", 1, 15, "columns 14-18"),
        ("cogen", 2, 6, "columns 5-8"),
        ("fossilom", 1, 1, "column 1"),
    ],
)
def test_a_number_with_a_mark_is_refused_with_its_card_and_columns(program, card, column, columns):
    (error,) = refusal(marked(cards(program), card, column)).split("\n")
    assert error.startswith(f"<bytes>:{card}: error: {columns}")
    assert "is marked as doubted" in error


@pytest.mark.parametrize(("program", "card", "column"), [("compare", 5, 14), ("fep", 4, 1), ("fossilom", 2, 2)])
def test_a_mark_in_a_text_is_a_warning_and_takes_no_column(program, card, column):
    result = run(marked(cards(program), card, column))
    assert result.text == run_sample(program).text
    assert re.search(rf":{card}: warning: .* of this text is marked as doubted", said(result))


def test_every_mark_is_told_though_another_field_cannot_be_read():
    lines = marked(cards("compare"), 27, 2)
    lines[11] = lines[11].replace("1428000", f"14?{DOUBT_MARK}8000")
    assert re.findall(":([0-9]+): error", refusal(lines)) == ["12", "27"]


def test_a_dot_below_a_letter_of_a_toml_case_is_part_of_its_text():
    case = compare("sample", "compare/mill").stdout.replace("Build a", f"Bui{DOUBT_MARK}ld a")
    assert "Bu\N{LATIN SMALL LETTER I WITH DOT BELOW}ld a" in run(case).text


@pytest.mark.parametrize(
    ("options", "text", "column"),
    [
        (["--cards", "(A2,F5.0)"], "A^B 1.5^", "columns 3-7"),
        (["--list-directed"], "'A^B' 1.5^", "columns 6-8"),
        (["--namelist"], " &G T='A^', X=1.5^ /", "columns 14-16"),
        (["--namelist"], " &G T='A^', X(2^)=1.5 /", "column 14"),
    ],
)
def test_read_refuses_a_marked_number_too(options, text, column):
    Path("deck.dat").write_text(2 * (text.replace("^", DOUBT_MARK) + "\n"), "utf-8")
    done = compare("read", "deck.dat", *options)
    assert done.exit_code == 2
    assert re.search(rf"deck.dat:1: error: {column}.*: the \"[25]\" of this number is marked", done.stderr)
    assert 'the "A" of this text is marked' in done.stderr


def test_recover_takes_a_marked_field_as_illegible():
    lines = cards("compare")
    lines[11] = lines[11].replace("1428000", f"1423{DOUBT_MARK}000")
    lines[1] = lines[1].replace("FIRST", f"FIB{DOUBT_MARK}ST")
    report = run_sample("compare").text
    recovery = legacy_io.recover(report.encode(), deck=as_bytes(lines))
    assert legacy_io.run(recovery.case).text == report
    assert not [message for message in recovery.messages if "the deck has" in message.text]


@pytest.mark.parametrize("program", ["compare", "fep"])
def test_a_shifted_deck_is_told_how_to_shift_it_back(program):
    assert "delete the first 3 columns of every card, as cut -c4- does" in refusal(["   " + c for c in cards(program)])


def test_a_deck_whose_first_column_was_blank_throughout_and_is_lost():
    lines = [line if line[:1] == " " else " " + line[1:] for line in cards("compare")]
    run(lines)
    assert "put 1 blank before every card" in refusal([line[1:] for line in lines], "compare")


@pytest.mark.parametrize(
    ("field", "meant"),
    [("  12J", "-121"), ("  45A", "451"), ("  10}", "-100"), ("  K50", "-250"), (" 1.2R", "-1.29"), ("1.E&2", "1.E+2")],
)
def test_a_habit_of_old_keypunches_is_named_with_the_number_meant(field, meant):
    with pytest.raises(legacy_io.DeckError, match=rf"keypunch.* write {re.escape(meant)}\n"):
        legacy_io.read(field.encode(), cards="(F5.0)")


def test_q_is_an_exponent_only_before_a_sign():
    assert legacy_io.read(b"  2.5Q+01", cards="(E9.0)")[0]["values"] == [25]
    with pytest.raises(legacy_io.DeckError, match="is a zero"):
        legacy_io.read(b"  2.5Q01", cards="(E8.0)")


@pytest.mark.parametrize(("names", "warnings"), [(("FT05F001", "GO.FT08F001"), 1), (("SYSIN", "GO.SYSIN"), 0)])
def test_the_data_of_several_units_draw_a_warning_that_names_them(names, warnings):
    stream = ["//A JOB", "//S EXEC PGM=X", *(card for name in names for card in (f"//{name} DD *", "    1"))]
    messages = legacy_io.read(as_bytes(stream), cards="(I5)").messages
    assert sum("FT05F001 and FT08F001" in message.text for message in messages) == warnings
    assert sum(message.severity == "warning" for message in messages) == warnings


def test_skips_to_channels_are_obeyed_with_a_warning_but_row_numbers_are_kept():
    done = compare("print", "-", input="1TITLE\n A 1.5\n2B 2.5\n C 3.5\n8D 4.5\n E 5.5\n")
    assert done.stdout.split("\n")[2] == "B 2.5"
    assert "skips to a channel" in done.stderr
    assert "2 B 2.5" in compare("print", "-", input=" ROW\n1 A 1.5\n2 B 2.5\n3 C 3.5\n").stdout
