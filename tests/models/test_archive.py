"""Our reports against the published samples and the restored sources."""

import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal

import pytest

import legacy_io
from benchmarks.agreement import without_leading_zero
from tests import random_decks
from tests.support import ALL_DECKS, ROOT, deck_path, row, run, run_sample, said, scan_path


def trimmed(text):
    return [line.rstrip(" ") for line in text.rstrip().split("\n")]


@pytest.mark.parametrize("path", sorted((ROOT / "tests/models/originals").glob("*.dat")), ids=lambda path: path.stem)
def test_the_restored_sources(path):
    program, theirs = path.stem.split("-")[0], path.with_suffix(".out").read_text()
    if program == "compare":
        assert trimmed(legacy_io.run(path, arithmetic="double").asa) == trimmed(without_leading_zero(theirs))
    elif program == "cogen":
        assert trimmed(legacy_io.run(path).asa) == trimmed(theirs)
    elif program == "pafc":
        ours = [
            line for line in legacy_io.run(path, arithmetic="double").records if re.search("COST|FACTOR|CHARGE", line)
        ]
        assert ours == trimmed(theirs.replace("E+", "E "))
    else:
        settings = {"constants": path.stem.split("-")[1], "run_date": re.search(r"RUN DATE (\S+)", theirs)[1]}
        assert trimmed(legacy_io.run(path, set=settings).text) == trimmed(theirs)


@pytest.mark.parametrize("name", [name for name in ALL_DECKS if name != "fossilom/regions"])
def test_our_own_snapshots_have_not_changed(name):
    assert legacy_io.run(deck_path(name)).asa == (ROOT / "expected" / f"{name}.lst").read_text()


@pytest.mark.parametrize("program", random_decks.PROGRAMS)
def test_random_decks_are_recognised(program):
    for seed in range(40):
        try:
            assert run(random_decks.deck(program, seed)).program == program
        except legacy_io.DeckError as problem:
            assert "NPV AT DISCOUNT RATE" in str(problem)


def test_compare_figure_3():
    sample, double = run_sample("compare"), run_sample("compare", arithmetic="double")
    for figure in ("46287.", "3291657.", "439814.", "2059761.", "12611499.", "19486499."):
        assert figure in sample.text.split()
        assert figure not in double.text.split()
    assert sample.results.alternatives[0].variable_cost[2] == 46287.4990234375
    assert sample.results.alternatives[1].expenses_before_tax[9] == 3291656.53125
    assert {message.severity for message in sample.messages} == {"note"}
    numbers = legacy_io.diff(deck_path("compare"), scan_path("compare")).numbers
    edited = [number for number in numbers if "." in number.ours and (number.column, len(number.ours)) != (8, 2)]
    assert len(edited) == 363  # all with a point but the four of "TABLE 1.--"
    assert sum(number.verdict in ("same", "look-alike") for number in edited) == 223


def test_the_erratum_deck_reverses_the_ranking():
    assert run_sample("compare").results.ranking_essential == (3, 2, 1)
    erratum = run_sample("compare/erratum")
    assert erratum.results.ranking_essential == (1, 2, 3)
    assert [round(line["benefit_cost_essential"], 2) for line in erratum.headline] == [0.81, 0.51, 0.44]


def pafc_values(text):
    text = text.replace("SV= 133.0 SV", "SV").replace("×", "*")
    return Counter(re.findall(r"(?:3\*)?[0-9]+\.[0-9]+(?:E[ -][0-9]{2})?|(?<== )[0-9]+(?![.0-9])", text))


def test_pafc_figure_5_has_142_of_its_143_values():
    published = pafc_values(scan_path("pafc").read_text("utf-8"))
    assert published.total() == 143
    assert published - pafc_values(run_sample("pafc").text) == {"0.74999999E-03": 1}
    assert (published & pafc_values(run_sample("pafc", arithmetic="double").text)).total() == 115


def test_cogen_appendix_b_has_all_61_values():
    published, ours = (
        re.findall(r"=\s*-?(\S+)", text) for text in (scan_path("cogen").read_text("utf-8"), run_sample("cogen").text)
    )
    assert len(published) == 61
    assert ours == published
    assert row(run_sample("cogen/buffalo-exempt"), "RETURN ON INVESTMENT")[-2] == "44.00"
    assert row(run_sample("cogen", arithmetic="double"), "CAPITAL OUTLAY")[-2] == "-869405.24"


# What OCR did to FEP's figures, model-read: a point lost, or taken for a 1.
FEP_REPAIRS = {
    "1470": ".470",
    "1450": ".450",
    "AM": ".1M",
    "0": ".0",
    "1162M": "116.2M",
    "1457M": "145.7M",
    "10": "10.",
}
FEP_REPAIRS |= {digits: f"{digits[0]}.{digits[1:]}" for digits in ("963", "538", "540", "568", "654", "436")}


def fep_figures(text, repairs):
    lines = [line for line in text.split("\n") if not re.search(r"\+ ?5|-PCT|^\s*[12]\)? *(STRAIGHT|INITIAL|$)", line)]
    words = [word for line in lines for word in re.sub(r"^\s*[0-9]+[)y ]|[($=]", " ", line).split()]
    words = [repairs.get(word, word).replace(",", ".").removesuffix("M") for word in words]
    return [word for word in words if re.fullmatch(r"-?[0-9]*\.[0-9]*", word) and word != "."]


def test_fep_figures_1_to_4_have_276_of_their_277_numbers():
    kiln_page = run_sample("fep/kiln").text.split("\f")[1]
    ours = fep_figures(run_sample("fep").text + kiln_page, {"10": "10."})
    published = fep_figures(scan_path("fep").read_text("utf-8") + scan_path("fep/kiln").read_text("utf-8"), FEP_REPAIRS)
    assert len(published) == 277
    unequal = [(theirs, mine) for theirs, mine in zip(published, ours, strict=True) if theirs != mine]
    assert unequal == [("36.0", "-36.0"), ("-165.3", "-165.4")]  # the first is a sign that OCR lost


def last_numbers(text):
    """Each line's closing number, and a count of persons."""
    lines = [line for line in text.split("\n") if not re.search("HEATRATE|YEAR 2000|DATE", line)]
    return [Decimal(found) for line in lines for found in re.findall(r"[0-9.]+(?= persons)|(?<=\s)[0-9.]+$", line)]


def fossilom_mismatches(constants):
    pairs = []
    for name in ("fossilom/acfb", "fossilom/agcc"):
        published = last_numbers(re.sub(r"SALARY 1989.00", "", scan_path(name).read_text()))
        pairs += zip(published, last_numbers(run_sample(name, constants=constants).text), strict=True)
    cases = run_sample("fossilom/regions", constants=constants).results.cases
    sites = [(cases[at], cases[at + 11]) for at in (*range(1, 11), 0)]
    ours = [
        Decimal(f"{getattr(plant, name):.2f}")
        for names in (("total", "unit_cost"), ("direct", "unit_cost_direct"))
        for site in sites
        for name in names
        for plant in site
    ]
    pairs += zip(
        map(Decimal, re.findall(r"(?<=\t)[0-9.]+", scan_path("fossilom/regions").read_text())), ours, strict=True
    )
    return len(pairs), [(theirs, mine) for theirs, mine in pairs if mine.quantize(theirs, ROUND_HALF_UP) != theirs]


def test_fossilom_tables_6_1_to_6_4():
    counted, unequal = fossilom_mismatches("report")
    assert unequal == [(8, 6)]
    assert counted == 170  # the other 10 of the tables' 180 are years inside five labels of each sample
    for name in ("fossilom/acfb", "fossilom/agcc"):
        inside = [
            re.findall(r"(?:SALARY |\(|FOR YEAR )(1989.00|2000)", text)
            for text in (scan_path(name).read_text(), run_sample(name).text)
        ]
        assert inside == [["2000", *["1989.00"] * 4]] * 2
    assert len(fossilom_mismatches("listing")[1]) == 180 - 56


@pytest.mark.parametrize("name", [name for name in ALL_DECKS if name != "fep/kiln"])
def test_the_samples_raise_no_warning(name):
    assert not said(run_sample(name))
