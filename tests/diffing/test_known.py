"""Known-departure files."""

import shutil
from pathlib import Path

import pytest

import legacy_io
from legacy_io import limits
from tests.diffing.test_diff import REPORT, against
from tests.support import ROOT, compare, deck_path, run_sample, scan_path


def test_known_departures_pin_both_sides():
    shutil.copy(scan_path("fep"), "mill.scan.txt")
    command = ["diff", deck_path("fep"), "mill.scan.txt"]
    assert compare(*command, "--write-known", "mill.known.toml").exit_code == 1
    accepted = compare(*command)
    assert accepted.exit_code == 0
    assert "1 known but still unreviewed" in accepted.stdout

    scan = Path("mill.scan.txt").read_text("utf-8")
    for replacement in ("-165.2M", "-165.4M"):
        Path("mill.scan.txt").write_text(scan.replace("-165.3M", replacement), "utf-8")
        drifted = compare(*command)
        assert drifted.exit_code == 1
        assert "Stale known departures (1)" in drifted.stdout


def test_write_known_keeps_reviewed_reasons_and_overwrites_nothing_else():
    assert compare("diff", deck_path("cogen"), scan_path("cogen"), "--write-known", "new.toml").exit_code == 0
    assert Path("new.toml").read_text("utf-8").count("the value is in cents") == 2
    assert compare("diff", deck_path("cogen"), scan_path("cogen"), "--write-known", "new.toml").exit_code == 2


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("", "must start with `schema = 1`"),
        ("schema = 2", "this release reads schema 1"),
        ('schema = 1\n[glyphs]\n5 = "6"', "never a digit"),
        ('schema = 1\n[[departure]]\nline = 1\ncolumn = 1\nscan = "1"\nours = "2"', "lacks its reason"),
        ("schema = = 1", "known.toml:1: error"),
    ],
)
def test_a_bad_known_file(text, error):
    Path("known.toml").write_text(text)
    done = compare("diff", deck_path("fep"), scan_path("fep"), "--known", "known.toml")
    assert done.exit_code == 2
    assert error in done.stderr


def test_users_can_extend_the_glyph_table():
    smudged = REPORT.replace("3403083.", "%40%08%.")
    assert against(smudged).counts["illegible"] == 1
    Path("scan.known.toml").write_text('schema = 1\n[glyphs]\n"%" = "3"\n')
    assert against(smudged).counts["look-alike"] == 1


def test_writing_keeps_comments_other_pages_and_stale_reasons():
    Path("scan.txt").write_text(REPORT.replace("46287.", "46237.").replace("13275.", "13276.", 1))
    command = ["diff", deck_path("compare"), "scan.txt", "--write-known", "scan.known.toml"]
    compare(*command)
    drafted = Path("scan.known.toml").read_text()
    mine = drafted.replace("UNREVIEWED:", "Seen:").replace("[[departure]]", "# by the lamp\n[[departure]]  # twice")
    Path("scan.known.toml").write_text(mine)
    assert compare(*command, "--pages", "1-2").exit_code == 0
    assert Path("scan.known.toml").read_text() == mine

    Path("scan.txt").write_text(REPORT.replace("13275.", "13276.", 1).replace("92575.", "92576."))
    assert compare(*command).exit_code == 1
    edited = Path("scan.known.toml").read_text()
    assert all(line in edited for line in mine.split("\n"))
    assert '# scan = "46237."' in edited
    assert legacy_io.diff(deck_path("compare"), "scan.txt").counts["known"] == 2
    assert compare(*command[:3]).exit_code == 0


def test_a_row_that_only_another_page_has_is_not_stale():
    Path("scan.txt").write_text(REPORT.replace("17.59\n", "17.59\nYEAR 6 0. 5317316. 21.92\n"))
    compare("diff", deck_path("compare"), "scan.txt", "--write-known", "scan.known.toml")
    assert legacy_io.diff(deck_path("compare"), "scan.txt", pages="2-3").status == "match"


def test_writing_warns_where_a_rival_explains_the_entries():
    Path("scan.txt").write_text(run_sample("fep", **{"supply[1]": 6000}).text)
    done = compare("diff", deck_path("fep"), "scan.txt", "--write-known", "scan.known.toml")
    assert "warning: a wrong input would explain" in done.stderr
    assert "UNREVIEWED: mended by supply[1]=6000" in Path("scan.known.toml").read_text()
    assert "Take care" in compare("diff", deck_path("fep"), "scan.txt").stdout


def test_a_file_in_schema_1_still_opens_whole():
    """It stands for those that users have kept. Never regenerate it."""
    comparison = legacy_io.diff(
        deck_path("compare"), scan_path("compare"), known=ROOT / "tests/diffing/schema1.known.toml"
    )
    assert comparison.counts["known"] == 42
    assert comparison.stale == ()


def test_a_file_given_as_bytes_has_the_same_limit_as_a_path(monkeypatch):
    scan = run_sample("cogen").text.encode()
    monkeypatch.setattr(limits, "SCAN_BYTES", len(scan))
    with pytest.raises(legacy_io.DeckError, match="known-departure file"):
        legacy_io.diff(deck_path("cogen"), scan, known=b"schema = 1\n#" + b"-" * len(scan))
