import json
import re
import shutil
from pathlib import Path

import pytest

import legacy_io
from benchmarks.scans import smudged_trials
from tests.support import SAMPLES, cards, compare, deck_path, punched, run_sample, scan_path

REPORT = run_sample("compare").text


def against(text, name="compare", **options):
    Path("scan.txt").write_text(text, "utf-8")
    return legacy_io.diff(deck_path(name), "scan.txt", **options)


def differences(comparison):
    return [(finding.ours, finding.scan) for finding in comparison.differences]


def test_verify_confirms_the_published_counts():
    done = compare("verify")
    confirmed = {line.split()[0]: int(line.split()[3]) for line in done.stdout.split("\n")[1:-1]}
    assert done.exit_code == 0
    assert confirmed["compare/sample"] >= 227
    assert confirmed["fep/steam"] + confirmed["fep/kiln"] >= 276
    assert confirmed["pafc/sample"] >= 142
    assert confirmed["cogen/buffalo"] >= 60
    assert sum(count for name, count in confirmed.items() if name.startswith("fossilom")) >= 179


@pytest.mark.parametrize(
    ("name", "scan", "setting"),
    [
        ("compare/erratum", "compare", []),
        ("compare", "compare", ["--set", "PAXF[3]=65.01"]),
        ("compare", "compare", ["--set", "ITCR[1]=2"]),
        ("compare", "compare", ["--set", "ITCR[3]=650002"]),
        ("compare", "compare", ["--set", "ITCR[2]=500002"]),
        ("compare", "compare", ["--arithmetic", "double"]),
        ("pafc", "pafc", ["--set", "NSTAR=1582"]),
        ("cogen/buffalo-exempt", "cogen", []),
        ("fossilom/regions", "fossilom/regions", ["--set", "constants=listing"]),
    ],
)
def test_a_changed_deck_fails_against_the_real_scan(name, scan, setting):
    assert compare("diff", deck_path(name), scan_path(scan), *setting).exit_code == 1


def test_too_little_to_judge():
    assert compare("diff", deck_path("compare"), scan_path("cogen")).exit_code == 2
    assert against("").status == against(REPORT[:400]).status == "inconclusive"
    assert against(re.sub(r"[0-9](?=\.)", "%", REPORT)).status == "inconclusive"


@pytest.mark.parametrize("program", SAMPLES)
def test_noise_alone_never_fails_and_one_changed_digit_always_does(program, tmp_path):
    trials = [(noisy.status, changed.status) for _, noisy, changed in smudged_trials(program, range(12), tmp_path)]
    assert len(trials) >= 8
    assert set(trials) == {("match", "differs")}


@pytest.mark.parametrize("program", SAMPLES)
def test_a_report_with_all_its_lines_joined_or_split_is_confirmed_whole(program):
    words = re.findall(r"\S+E [0-9]+|\S+", run_sample(program).text.replace("E  ", "E\n"))
    for text in (" ".join(words), "\n".join(words)):
        comparison = against(text, program)
        assert (comparison.status, comparison.confirmed) == ("match", len(comparison.numbers))


@pytest.mark.parametrize("program", SAMPLES)
def test_ruled_tables_and_page_numbers_in_place_of_lost_lines(program):
    lines = run_sample(program).text.split("\n")
    assert against("\n".join(re.sub("^|  +|$", " | ", line) for line in lines), program).counts["missing"] == 0
    assert (
        against("\n".join(line if at % 7 else str(at // 7) for at, line in enumerate(lines)), program).status == "match"
    )


@pytest.mark.parametrize("program", SAMPLES)
def test_a_lost_row_among_rows_that_are_alike_is_missing(program):
    lines = run_sample(program).text.split("\n")
    for step in (3, 4, 5):
        assert against("\n".join(line for at, line in enumerate(lines) if at % step), program).status == "match"


def test_numbers_that_have_run_together():
    comparison = against(re.sub(r"(?<=[0-9]\.) +(?=[0-9])", "", REPORT).replace("3403083.", "3403183."))
    assert differences(comparison) == [("3403083.", "3403183.")]
    assert comparison.confirmed == len(comparison.numbers) - 1


def test_one_page_of_many_cases_and_pages_out_of_order():
    pages = run_sample("fossilom/regions").text.split("\f")
    comparison = against(pages[26] + pages[27], "fossilom/regions")
    assert comparison.status == "match"
    assert {finding.page for finding in comparison.numbers if finding.verdict == "same"} == {27, 28}
    first, second, third = run_sample("fep").text.split("\f")[1:]
    assert against(third + first + second, "fep").counts["missing"] == 0


def test_an_extra_row_differs_but_a_page_number_or_a_caption_does_not():
    extra = "YEAR 6 0. 5317316. 70397. 140795. 0. 21.92"
    assert differences(against(REPORT.replace("17.59\n", f"17.59\n{extra}\n"))) == [("", extra[5:])]
    assert against(REPORT.replace("\f", "\n- 12 -\nFigure 3.1. Output of 1983, page 2 of 7\n104\n")).status == "match"


def test_swapped_values_and_a_gained_sign_differ():
    assert len(against(REPORT.replace("35000.      70000.", "70000.      35000.")).differences) == 2
    assert differences(against(REPORT.replace(" 1742378.", "-1742378."))) == [("1742378.", "-1742378.")]


def test_a_changed_label_is_not_taken_for_the_next_rows_lost_one():
    scan = REPORT.replace("ALT  1        1.17", "ALT 1.17").replace("ALT  2        4.04", "ALT 1 4.04")
    assert differences(against(scan)) == [("2", "1")]


def test_a_changed_digit_in_a_reordered_table_is_found():
    for old, new in (
        ("0.52845E 03", "0.52345E 03"),
        ("44.80", "44.30"),
        ("0.15", "0.17"),
        ("0.36873E 05", "0.36878E 05"),
    ):
        assert (old, new) in differences(against(scan_path("pafc").read_text("utf-8").replace(old, new), "pafc"))


def test_lost_signs_are_counted_and_wording_stands_apart():
    comparison = against(REPORT.replace("-1204396.", " 1204396.").replace("SALVAGE (YEAR  5", "PROFIT (YEAR  5"))
    assert comparison.status == "match"
    assert [finding.ours for finding in comparison.numbers if finding.lost_sign] == ["-1204396."]
    assert [(finding.ours, finding.scan) for finding in comparison.wording] == [("SALVAGE", "PROFIT")]


def test_a_misreading_stands_apart_from_a_changed_result():
    changed = run_sample("compare", **{"PAXF[3]": 65.01}).text.replace("2177973.", "2177978.")
    comparison = against(changed)
    assert (comparison.differences[0].ours, comparison.differences[0].likely_misreading) == ("325186.", False)
    assert "2177973." in [finding.ours for finding in comparison.differences if finding.likely_misreading]
    shown = compare("diff", deck_path("compare"), "scan.txt").stdout
    assert "first divergence: report page 1, line 25" in shown
    assert f"first changed result: report page 3, line {comparison.differences[0].line}" in shown
    assert "\x1b" not in shown


def test_the_first_argument_may_be_a_saved_listing():
    for program in SAMPLES:
        for text in (run_sample(program).text, run_sample(program).asa):
            Path("saved.lst").write_text(text)
            by_deck = legacy_io.diff(deck_path(program), scan_path(program))
            assert legacy_io.diff("saved.lst", scan_path(program)).numbers == by_deck.numbers


def test_known_departures_pin_both_sides():
    shutil.copy(scan_path("fep"), "mill.scan.txt")
    command = ["diff", deck_path("fep"), "mill.scan.txt"]
    assert compare(*command, "--write-known", "mill.known.toml").exit_code == 1
    accepted = compare(*command)
    assert (accepted.exit_code, "1 known but still unreviewed" in accepted.stdout) == (0, True)

    scan = Path("mill.scan.txt").read_text("utf-8")
    for replacement in ("-165.2M", "-165.4M"):
        Path("mill.scan.txt").write_text(scan.replace("-165.3M", replacement), "utf-8")
        drifted = compare(*command)
        assert (drifted.exit_code, "Stale known departures (1)" in drifted.stdout) == (1, True)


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
    assert (done.exit_code, error in done.stderr) == (2, True)


def test_users_can_extend_the_glyph_table():
    smudged = REPORT.replace("3403083.", "%40%08%.")
    assert against(smudged).counts["illegible"] == 1
    Path("scan.known.toml").write_text('schema = 1\n[glyphs]\n"%" = "3"\n')
    assert against(smudged).counts["look-alike"] == 1


def test_exact_sees_through_carriage_control_overprints_and_crlf():
    asa = run_sample("compare").asa
    overprinted = asa.replace("1END OF OUTPUT", "1END OF\n+       OUTPUT")
    forms = (
        asa,
        overprinted.replace("\n", "  \r\n"),
        REPORT.replace("\n", "\r\n"),
        REPORT.replace("END OF OUT", "END OF\r       OUT"),
    )
    for text in (*forms, REPORT.replace("\f", "\f\n")[2:]):
        Path("other.lst").write_bytes(text.encode())
        assert legacy_io.diff(deck_path("compare"), "other.lst", exact=True).status == "match"


@pytest.mark.parametrize(
    ("old", "new"), [(" 46287.", "46287. "), ("\fEND", "END"), ("YEAR  3", "YEAR  B"), ("17.59\n", "17.59\n\n")]
)
def test_exact_fails_on_any_column(old, new):
    Path("ours.lst").write_text(run_sample("compare").asa)
    Path("other.lst").write_text(REPORT.replace(old, new, 1))
    for form in ("text", "json", "html"):
        assert compare("diff", "--exact", "ours.lst", "other.lst", "--format", form).exit_code == 1


def test_json_is_the_python_answer():
    document = json.loads(compare("diff", deck_path("fep"), scan_path("fep"), "--format", "json").stdout)
    assert document == legacy_io.diff(deck_path("fep"), scan_path("fep")).as_dict()
    assert (document["schema"], document["status"], document["counts"]["known"]) == (1, "match", 1)


def test_html_is_self_contained_and_escapes_both_sides():
    Path("<b>.dat").write_text("\n".join(punched(cards("compare"), (2, 1, "<img src=x>"))) + "\n")
    Path("scan.txt").write_text(REPORT.replace("46287.", "46237.") + "<script>alert(1)</script>\n")
    page = compare("diff", "<b>.dat", "scan.txt", "--format", "html").stdout
    assert not re.search("<script|<img src=x|<b>.dat|https?:", page)
    assert "&lt;script&gt;" in page
    targets = re.findall(r'href="#(\w+)"', page)
    assert targets
    assert all(f'id="{target}"' in page for target in targets)
