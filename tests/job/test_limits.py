"""Whatever the input, the end is a report or a located error."""

import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import legacy_io
from tests.support import SAMPLES, as_bytes, cards, compare, deck_path, process, punched, refusal

PIECES = [*"0159.-+Ee ,*/&$=(\t\n\0\fOl−é", "9E99", "1E-99", "-1.", "0.", "99", "&END", "\n\n", "//", "@", "9" * 30]


@pytest.mark.parametrize("program", SAMPLES)
@settings(max_examples=150)
@given(
    edits=st.lists(
        st.tuples(st.integers(0, 10**6), st.integers(0, 12), st.sampled_from(["", *PIECES])), min_size=1, max_size=4
    )
)
def test_any_mutation_ends_in_a_report_or_a_located_error(program, edits):
    text = deck_path(program).read_text()
    for place, length, piece in edits:
        at = place % (len(text) + 1)
        text = text[:at] + piece + text[at + (length if length < 9 else len(piece)) :]
    try:
        assert legacy_io.run(text.encode(), program=program).records
    except legacy_io.DeckError as problem:
        assert problem.place.card or problem.place.field or any(cause in str(problem) for cause in ("empty", "binary"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the deck is empty"),
        (bytes(range(256)) * 20, "binary file"),
        (b"1" * 5001, "longer than the limit of 4,096 columns"),
        (b"\n" * 600_000 + b"1", "more than 500,000 lines"),
        (b"0\nRUN\n" + b"7\n.05\n" * 20_000, "past the limit for one job"),
        (b"0\nRUN\n" * 1001, "more than 1,000 cases"),
    ],
    ids=range(6),
)
def test_limits(content, cause):
    assert cause in refusal(content)


def test_folders_and_missing_files(tmp_path):
    (tmp_path / "empty").mkdir()
    for command, cause in (
        (["run", "empty"], "holds no decks"),
        (["convert", "empty", "--to", "toml"], "is a folder"),
        (["run", "none.dat"], "none.dat: error: cannot read"),
    ):
        done = compare(*command)
        assert done.exit_code == 2
        assert cause in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
def test_a_huge_file_and_a_huge_repeat_are_refused_within_500_mb():
    import resource

    with Path("huge.dat").open("wb") as file:
        file.truncate(200_000_000)
    Path("repeat.dat").write_text(deck_path("pafc").read_text().replace("HE=", "HE=999999999*1.,"))
    for name, cause in (("huge.dat", "larger than 20 MB"), ("repeat.dat", "repeat count")):
        done = process("run", name, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (500_000_000,) * 2))
        assert done.returncode == 2
        assert cause in done.stderr


@pytest.mark.parametrize(
    ("program", "name", "value"),
    [
        ("compare", "INRT", 1e30),
        ("pafc", "C6", 900),
        ("cogen", "GR", 1e20),
        ("fossilom", "YEAR", 1e7),
        ("fep", "price", 1e307),
    ],
)
def test_an_overflow_in_an_engine_names_the_input_at_fault(program, name, value):
    assert name in refusal(cards(program), **{name: value}).split("\n")[0].partition("error")[2]


def test_an_overflow_points_at_its_card():
    assert ":14: error: columns 1-8" in refusal(punched(cards("compare"), (14, 1, " 9.9E+37")))


def test_a_card_cannot_drive_the_terminal():
    with pytest.raises(legacy_io.DeckError) as raised:  # not through click, which strips some escapes from a pipe
        legacy_io.run(as_bytes(punched(cards("compare"), (2, 1, "\x1b]0;A\x07"))))
    assert "·]0;A·" in str(raised.value)
    deck = as_bytes(["//\x1b]0;A JOB", "//IN DD *", *punched(cards("compare"), (2, 1, "\x1b]0;A"))])
    assert "\x1b" not in compare("check", "--explain", "-", input=deck).output
