"""The jobs of a stream against one printout."""

import random
from functools import cache

import pytest

import legacy_io
from legacy_io.batch.verifying import streams
from legacy_io.batch.verifying.locating import locate
from tests import random_decks
from tests.batch.test_selection import lay_out
from tests.batch.test_verify import stream, verify
from tests.support import cards, run, scan_path

RULES = [{}, {"exact": True}, {"kind": "listing"}]


def job(number):
    return [card.replace("6.41", f"{6.41 + number / 10:.2f}") for card in cards("cogen")]


@cache
def report(number, **settings):
    return run(job(number), **settings).text


def checked(decks, reports, **rules):
    lay_out("in", {"s.jcl": stream(*decks), "s.lst": "\f".join(text.lstrip("\f") for text in reports).encode()})
    return legacy_io.verify("in", **rules)


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("missing", range(3))
def test_a_job_that_is_missing_fails_alone(missing, rules):
    pairs = checked(map(job, range(3)), [report(at) for at in range(3) if at != missing], **rules)
    assert [pair.passed for pair in pairs] == [at != missing for at in range(3)]
    assert pairs[missing].status == "inconclusive"
    assert not any(pair.in_part for pair in pairs if pair.passed)


def test_a_job_that_is_missing_does_not_take_the_report_of_a_neighbour_that_differs():
    pairs = checked(map(job, range(4)), [report(at, growth_rate=0.047) for at in (0, 2, 3)])
    assert [pair.status for pair in pairs] == ["differs", "inconclusive", "differs", "differs"]


def test_where_all_results_differ_an_echoed_input_tells_which_job_is_missing():
    def lines(case, result):
        return [
            f"THE PRICE IS {case}.5 DOLLARS",
            *(f"YEAR {year} COSTS {result}{year}.25 IN ALL" for year in range(20)),
        ]

    printout = [*lines(1, 7), *lines(3, 9)]
    assert locate({case: [lines(case, case)] for case in (1, 2, 3)}, printout) == {1: range(21), 3: range(21, 42)}


def test_a_job_does_not_count_its_neighbours_lines_as_set_aside():
    pairs = checked(map(job, range(3)), map(report, range(3)))
    assert [pair.account.set_aside.their_lines for pair in pairs] == [0, 0, 0]
    assert verify("in", "--strict").exit_code == 0


@pytest.mark.parametrize("printed", [(2, 0, 1), (0, 2, 1), (0, 1, 2), (0, 1, 1)])
def test_a_report_that_no_job_claims_is_warned_of(printed):
    pairs = checked(map(job, range(2)), map(report, printed))
    assert pairs.total == "2 pairs: 2 match (1 in part), 0 differ"
    done = verify("in", "--strict")
    assert "of figures outside the printout could not be checked" in done.stderr
    assert done.exit_code == 1


def test_figures_in_a_banner_are_set_aside_and_warned_of():
    pairs = checked(map(job, range(2)), ["CHARGE 1234.56\n" + report(0).lstrip("\f"), report(1)])
    assert pairs.passed
    assert [pair.account.figures_set_aside for pair in pairs] == [1, 0]


@pytest.mark.parametrize("half", [slice(None, 33), slice(33, None)])
def test_half_a_report_does_not_reach_into_its_neighbours(half):
    decks = [random_decks.deck("cogen", seed).split("\n")[:-1] for seed in (10, 11, 12)]
    reports = ["\n".join(run(deck).text.split("\n")[half]) + "\n" for deck in decks]
    assert checked(decks, reports).total == "3 pairs: 3 match (3 in part), 0 differ"


def test_a_job_whose_printout_is_a_digest_is_found():
    names = ["fossilom/regions", "fossilom/agcc"]
    assert checked(map(cards, names), [scan_path(name).read_text() for name in names])[0].confirmed == 110


def test_reports_with_form_feeds_on_lines_of_their_own_match_exactly():
    decks = [cards("fossilom/acfb"), cards("fossilom/agcc")]
    assert checked(decks, [run(deck).text for deck in decks], exact=True).passed


def test_each_line_is_judged_once_where_every_job_differs(monkeypatch):
    judged = []

    def against_scan(subject, scan, *rest, real=streams.against_scan):
        judged.extend(line for line in scan.lines if line.strip())
        return real(subject, scan, *rest)

    monkeypatch.setattr(streams, "against_scan", against_scan)
    reports = [report(at, growth_rate=0.047) for at in range(8)]
    pairs = checked(map(job, range(8)), reports)
    assert judged == [line for text in reports for line in text.replace("\f", "").split("\n") if line.strip()]
    alone = [legacy_io.diff("\n".join(job(at)).encode(), reports[at].encode()) for at in range(8)]
    assert [pair.differences for pair in pairs] == [len(comparison.differences) for comparison in alone]


@pytest.mark.parametrize("seed", range(9))
def test_in_any_stream_just_the_jobs_whose_reports_are_there_pass(seed):
    chance = random.Random(seed)
    programs = chance.choices(["compare", "pafc", "fep", "fossilom"], k=2)
    decks = [random_decks.deck(chance.choice(programs), 10 * seed + at).split("\n")[:-1] for at in range(6)]
    printed = chance.sample(range(6), 4)
    pairs = checked(decks, [run(decks[at]).text for at in printed], **RULES[seed % 3])
    assert [pair.passed for pair in pairs] == [at in printed for at in range(6)]
    assert not any(pair.in_part for pair in pairs if pair.passed)
