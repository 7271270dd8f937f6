"""Any program's cards, through `compare read` and `legacy_io.read`."""

import json
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import legacy_io
from benchmarks.formats import agree, ours
from legacy_io.cards.fixed.plain_card import PlainCard
from tests.support import as_bytes, cards, compare, said


def read(text, **how):
    return legacy_io.read(as_bytes(text.split("\n")), **how)


def values(text, **how):
    return [each["values"] for each in read(text, **how)]


def error(text, **how):
    with pytest.raises(legacy_io.DeckError) as raised:
        read(text, **how)
    return said(raised.value, "error")


def test_random_formats_read_as_gfortran_12_read_them():
    """`python -m benchmarks.formats --keep` wrote the values."""
    cases = [json.loads(line) for line in Path(__file__).with_name("gfortran.jsonl").read_text().splitlines()]
    assert len(cases) > 100
    assert [case for case in cases if not agree(ours(*case[:3]), case[3])] == []


@pytest.mark.parametrize(
    ("formats", "text", "expected"),
    [
        (["(A8)", "(I2,F6.1)"], "A TITLE\n 1   2.5\n 2\n\n", [["A TITLE"], [1, 2.5], [2, 0]]),
        ("(3A4)", "AB  C D", [["AB  ", "C D ", "    "]]),
        ("(I1,A)", "7 THE REST", [[7, " THE REST"]]),
        ("   10 FORMAT (2 I 2, 2X F4.1)", " 1 2  3.5", [[1, 2, 3.5]]),
        ("(4H(,/),'A''B',l2,d8.1)", "ANY OLD T  1.5D+2", [[True, 150]]),
        ("(T5,I2,T1,I2,TR4,I1,TL1,I1)", "12  345", [[34, 12, 5, 5]]),
        ("(2P,F5.0,E6.0,-1PF5.0)", " 150. 1.5E2  1.5", [[1.5, 150, 15]]),
        ("(BN,I3,BZ,I3)", "1  1  ", [[1, 100]]),
        ("(I1/2(I1,F3.0))", "1\n2 3.4 5.\n6\n7 8.", [[1, 2, 3, 4, 5], [6, 7, 8, 0, 0]]),
        ("(I1,(2F3.0)) 6", "9 1. 2.\n 3. 4.\n 5. 6.", [[9, 1, 2, 3, 4, 5]]),
        ("(I1,:,/I1) 1", "1\n2", [[1], [2]]),
        ("(I1/)", "1\nSKIPPED\n2", [[1], [2]]),
        ("(T90,F4.1)", " " * 89 + " 2.5", [[2.5]]),
        ("(4X,F4.1)", "NAME 2.5", [[2.5]]),
        ("(ES15.6,EN10.2E2)", "   1.500000E+01  12.50E+3", [[15, 12500]]),
        ("(Z4,O4,B4.4,Z8)", "  fF  17 101FFFFFFFF", [[255, 15, 5, 2**32 - 1]]),
        ("(*(I3))", "  1  2  3\n  4", [[1, 2, 3], [4]]),
        ("(A1/I1,*(1X,I1,F3.0))", "T\n1 2 3. 4", [["T", 1, 2, 3, 4]]),
        ("(*(I2)) 3", " 1", [[1, 0, 0]]),
        ("(A)", "A\tLONG TITLE" + "." * 90, [["A\tLONG TITLE" + "." * 90]]),
        ("(A,T6,I3)", "WING   3", [["WING   3", 3]]),
        (["(A80)", "(2I2)"], "// made by a mesher\n 1 2", [["// made by a mesher"], [1, 2]]),
    ],
)
def test_formats(formats, text, expected):
    found = read(text, cards=formats)
    assert [each["values"] for each in found] == expected
    assert found.messages == ()


def test_blanks_and_implied_points_are_warned_of_until_settled():
    assert "reads as 30, not 3" in said(read("3 ", cards="(I2)"))
    assert [
        (values("3 ", cards="(I2)", blanks=rule), said(read("3 ", cards="(I2)", blanks=rule)))
        for rule in ("zero", "null")
    ] == [([[30]], ""), ([[3]], "")]
    assert said(read(" 123\n 456\n 789", cards="(F4.2)")).count("warning") == 1
    assert '"1" stands outside' in said(read("   12.5", cards="(4X,F3.1)"))
    assert said(read("\n".join(["3 "] * 500), cards="(I2)")).endswith("and 300 more warnings")


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("F8.0", "starts with an opening parenthesis"),
        ("(I2,Q5)", "column 5: expected A, I, F"),
        ("(2(I2)", "closing parenthesis is missing"),
        ("(I2))", "text follows"),
        ("(I0)", "I0 is not a valid"),
        ("(99999999I2)", "a repeat count must be 1 to 10,000"),
        ("(9999(9999(9999(I1))))", "unfolds to more than 100,000"),
        ("(" * 30 + "I1" + ")" * 30, "nested deeper than 20"),
        ("(A99999)", "past the limit of 4,096 columns"),
        ("(9999I9)", "past the limit of 4,096 columns"),
        ("(I1,(1X)) 5", "its last group needs a field"),
        ("(I1/I1/I1)", "the deck ends before card 2 of READ 1"),
        ("(L1)", "no logical value"),
        ("(A,I4)", "column 2: this A needs a width"),
        ("(*(A))", "this A needs a width"),
        ("(*(I1),I2)", "must be the last item"),
        ("(2(*(I1)))", "must be the last item"),
        ("(*(I1/))", "say how many values"),
    ],
)
def test_a_bad_format(statement, cause):
    assert cause in error("1", cards=statement)


def test_a_bad_field_is_located_inside_a_job_stream():
    stream = "//S EXEC PGM=X\n//SYSIN DD *\n  1.5 2.O\n/*"
    assert ':3: error: columns 6-10 (value 2, F5.0): "2.O" has the letter O' in error(stream, cards="(2F5.0)")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" $RUN n=2, Y(2)=4.,\n 2*7.$", {"N": [2], "Y": [None, 4, 7, 7]}),
        ("&RUN Y=1.,,2*,3., Y(2)=5 /", {"Y": [1, 5, None, None, 3]}),
        ("&RUN S='A/B, &END', 2*\"IT''S\", Q='DON''T' /", {"S": ["A/B, &END", "IT''S", "IT''S"], "Q": ["DON'T"]}),
        ("&RUN S=5HA,B/C,N=1 /", {"S": ["A,B/C"], "N": [1]}),
        ("&RUN S='AB" + " " * 68 + "CD\nEF' /", {"S": ["AB" + " " * 68 + "CDEF"]}),
        ("&RUN L=T,.FALSE., .t., T=F /", {"L": [True, False, True], "T": [False]}),
        ("&RUN M(1, 2)=9,8, X(0)=1, Z(2:3)=4,5 /", {"M(1,2)": [9, 8], "X(0)": [1], "Z": [None, 4, 5]}),
        ("&RUN Z(1)=(1.,2.), Z(3)=2*(3.,4.) /", {"Z": [1, 2, None, None, 3, 4, 3, 4]}),
        ("&RUN S='/data/\ncase.dat' /", {"S": ["/data/case.dat"]}),
        ("&RUN SEED=9007199254740993 /", {"SEED": [9007199254740993]}),
        ("&RUN M(:, 2)=1,2 Y(:)=3 Z(1:5:2)=3*4 /", {"M(:,2)": [1, 2], "Y": [3], "Z": [4, None, 4, None, 4]}),
        ("&RUN P(1:2)%X=1,2 q%r % s(2)=3 P(1)%Y=4 /", {"P(1:2)%X": [1, 2], "Q%R%S": [None, 3], "P(1)%Y": [4]}),
        ("&RUN M(1,1)=1,2 M(1,2)=3,4 /", {"M(1,1)": [1, 2], "M(1,2)": [3, 4]}),
        ("&RUN! A REMARK\n S(1:2)='A','B' /", {"S": ["A", "B"]}),
        ("&RUN C=(1.,2.) ! A REMARK, N=1\n K=100,200,300 /", {"C": [1, 2], "K": [100, 200, 300]}),
    ],
)
def test_namelist(text, expected):
    found = read(text, namelist=True)
    assert list(found) == [{"card": 1, "group": "RUN", "values": expected}]
    assert found.messages == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("&RUN S='OPEN /", "no closing quotation mark"),
        ("&RUN X=1O.5 /", "the letter O"),
        ("&RUN X(I)=1 /", "a subscript must be a whole number"),
        ("&RUN X=99999*1 /", "a repeat count"),
        ("&RUN X=" + "10000*1," * 11 + "/", "past the limit for a group"),
        ("\n".join(["&RUN X(99999)=1 /"] * 30), "more than 2,000,000 values"),
        ("&RUN X=1\n&NEXT Y=2 /", "has no &END"),
        ("&RUN Z(2:3)=1,2,3 /", "Z(2:3) holds 2 values, and this would be value 3"),
        ("&RUN Z(1:5:0)=1 /", "a subscript must be a whole number or a range"),
        ("X=1", "no card opens a NAMELIST group"),
    ],
)
def test_bad_namelist(text, cause):
    assert cause in error(text, namelist=True)


@pytest.mark.parametrize(
    ("setting", "name"),
    [
        ("S(2)(1:3)='ABC'", "a substring"),
        ("S(2:4)='ABC'", "a substring"),
        ("X=NaN", "NaN or infinity"),
        ("X=2*-Inf", "NaN or infinity"),
        ("X=1.0_dp", "a number with a kind"),
        ("Z=(1.,\n2.)", "a complex number that runs over two lines"),
        ("X=1;2", "a semicolon"),
        ("X=1 # a remark", "a remark that starts with #"),
        ("S=wing", "a text without quotation marks"),
    ],
)
def test_what_is_not_read_of_fortran_90_is_refused_by_name(setting, name):
    (line,) = error(f"&RUN {setting} /", namelist=True).split("\n")
    assert name in line
    assert "f90nml" in line


@pytest.mark.parametrize(
    ("settings", "expected", "warning"),
    [
        ("C(1)=9, C(0)=1,2,3", {"C": [2], "C(0)": [1, 2, 3]}, "sets again what C has set"),
        ("M(1,1)=1,2,3 M(2,1)=9", {"M(1,1)": [1, 9, 3], "M(2,1)": [9]}, "sets again what M(1,1) has"),
        ("M(2,2)=9 M(:,2)=1,2", {"M(2,2)": [2], "M(:,2)": [1, 2]}, "sets again"),
        ("M(1:2,1:2)=1,2,3,4 M(1,2)=9", {"M(1:2,1:2)": [1, 2, 9, 4], "M(1,2)": [9]}, "sets again"),
        ("P(1:2)%X=1,2 P(2)%X=9", {"P(1:2)%X": [1, 9], "P(2)%X": [9]}, "sets again"),
        ("M=1,2,3,4 M(1,2)=9", {"M": [1, 2, 3, 4], "M(1,2)": [9]}, "may set elements that M= sets too"),
        ("C=5,6 C(0)=1", {"C": [5, 6], "C(0)": [1]}, "may set elements that C= sets too"),
    ],
)
def test_settings_that_overlap_are_told(settings, expected, warning):
    found = read(f"&RUN {settings} /", namelist=True)
    assert found[0]["values"] == expected
    assert warning in said(found)
    assert len(found.messages) == 1


def test_no_group_is_dropped_as_a_remark():
    assert [each["group"] for each in read("&a x=1 /\n &diag.int_nml y=2 /", namelist=True)] == ["A", "DIAG.INT_NML"]
    for card in ("&2ND Y=2 /", "CASE 2 &B Y=2 /"):
        assert ":2: warning" in said(read(f"&A X=1 /\n{card}", namelist=True))
    assert not said(read("R&D PLANT, X=1\n$** A REMARK\n&A X=1 /", namelist=True))


def test_a_date_that_reads_as_a_number_is_warned_of():
    for found in (read("1998-12 4.5", list_directed=True), read("&A D=1998-12 /", namelist=True)):
        assert '"1998-12" reads as 1.998e-09' in said(found)
    assert not read("1.5-3 2E-3", list_directed=True).messages


def test_digits_of_another_base():
    assert 'columns 1-3 (value 1, O3): "18" has the character 8; O3 takes the digits 0 to 7' in error(
        " 18", cards="(O3)"
    )
    assert "reads as 240, not 15" in said(read("F", cards="(Z2)"))
    assert values("F", cards="(Z2)", blanks="null") == [[15]]
    assert "more than 128 bits" in error("F" * 40, cards="(Z40)")


def test_a_left_justified_integer_names_the_option_that_reads_it():
    assert "--blanks null" in said(read("GRID    7", cards="(8X,I8)"))
    assert "--blanks null" in error("GRID    7", cards="(8X,I16)")


def test_a_warning_where_columns_of_bytes_would_read_otherwise():
    card = "Zürich   -1.2500E+01"
    assert '"-1.2500E+01" if they count bytes' in said(read(card, cards="(A10,E11.4)", blanks="null"))
    assert values(card, cards="(A10,E11.4)", encoding="cp437")[0][1] == -12.5
    assert not read(card, cards="(A10,E11.4)", blanks="null", encoding="utf-8").messages
    assert not read("Zürich      -1.25  ", cards="(A10,F10.0)").messages


def test_a_rising_last_column_is_data_unless_it_has_the_form_of_sequence_numbers():
    table = "\n".join("".join(f"{row * column:8}" for column in range(1, 11)) for row in (1, 2, 3))
    found = read(table, list_directed=True)
    assert [each["values"][-1] for each in found] == [10, 20, 30]
    assert said(found).count("read as data") == 1
    numbered = "\n".join(f"{row:<72}WING{row:04}" for row in (1, 2, 3))
    assert values(numbered, list_directed=True) == [[1], [2], [3]]
    assert "reads it as data" in said(read(numbered.replace("WING", "0000"), cards="(72X,I8)"))
    assert values(f"{' &A X=1,':79}1\n{' 2 /':79}2", namelist=True) == [{"X": [1, 2]}]


def test_only_and_skip_pick_cards_and_the_numbers_stay():
    deck = "CM A DIPOLE #1\nGW 1 9\nGE 0\nGW 2 5\n/*"
    assert [each["card"] for each in read(deck, list_directed=True, skip="^CM")] == [2, 3, 4]
    found = read(deck, cards="(2X,2I2)", only="^G", skip="^GE")
    assert list(found) == [{"card": 2, "values": [1, 9]}, {"card": 4, "values": [2, 5]}]
    assert said(found) == ""
    assert "leave no card to read" in error(deck, list_directed=True, only="^X")
    assert "--skip: error: column 2: this is no regular expression" in error(deck, list_directed=True, skip="^(CM")


@pytest.mark.parametrize(
    "data",
    [
        b"A\r\n 1\r\n 2",
        "E\u0301\n 1\n 2\n\n".encode(),
        b"A\r 1\r 2\r",
        b"\xef\xbb\xbfA\n 1\n",
        b"\xc9\n 1\n",
        b"A\n 1\n\x1a",
        b"A\n 1\n/*\n",
        b"\n$ RUN X\nA\n 1\n$ EXIT\n",
        b"A\n" + b" 1\n" * 600 + b" O\n",
    ],
)
def test_the_command_reads_a_file_a_block_at_a_time_as_it_would_whole(data, monkeypatch):
    monkeypatch.setattr("legacy_io.archive.plain_file._BLOCK", 16)
    done = compare("read", "-", "--cards", "(A1)", "(I2)", "--format", "json", input=data)
    if b"O" in data:
        assert done.exit_code == 2
        assert done.stdout == ""
        assert "<stdin>:602: error" in done.stderr
    else:
        assert list(map(json.loads, done.stdout.splitlines())) == legacy_io.read(data, cards=["(A1)", "(I2)"])


def test_the_command_holds_no_plain_file_whole(monkeypatch):
    monkeypatch.setattr("legacy_io.limits.DECK_BYTES", 100)
    monkeypatch.setattr("legacy_io.limits.VALUES_READ", 100)
    Path("a.dat").write_text(" 1 2\n" * 600 + " 3 4 5\n")
    rows = compare("read", "a.dat", "--list-directed", "--format", "csv").stdout.split()
    assert rows[0] == "card,value_1,value_2,value_3"
    assert rows[-1] == "601,3,4,5"
    assert len(rows) == 602
    monkeypatch.setattr("legacy_io.archive.plain_file.LARGEST", 100)
    assert "larger than" in compare("read", "a.dat", "--list-directed").stderr


def test_list_directed():
    assert values("10 20 ! nx, ny (grid size)\n! a remark\n'A!' 1!", list_directed=True) == [[10, 20], ["A!", 1]]
    text = "1.5, 2 2*3,,'A B' T\n\nWING 1E2/ A REMARK"
    assert list(read(text, list_directed=True)) == [
        {"card": 1, "values": [1.5, 2, 3, 3, None, "A B", True]},
        {"card": 3, "values": ["WING", 100]},
    ]
    assert "the letter l" in error("1 l2.5", list_directed=True)
    assert "digits after it would be lost" in error("1/2", list_directed=True)
    assert "read as 1 and 428 and 000, not as 1428000" in said(read("1,428,000", list_directed=True))
    assert not read("100,200,300", list_directed=True).messages


def test_the_command_in_each_format():
    Path("a.dat").write_text("=TITLE\n 3\n  1.5\n")
    for formats in (["--cards", "(A6)", "(I2)", "(F5.0)"], ["--cards=(A6)", "(I2)", "--cards", "(F5.0)"]):
        done = compare("read", *formats, "a.dat", "--format", "json")
        assert list(map(json.loads, done.stdout.splitlines())) == legacy_io.read(
            "a.dat", cards=["(A6)", "(I2)", "(F5.0)"]
        )
    compare("read", "a.dat", *formats, "--out", "a.csv")
    assert Path("a.csv").read_text() == "card,value_1\n1,'=TITLE\n2,3\n3,1.5\n"
    assert "1-5  1 F5.0  1.5" in compare("read", "a.dat", *formats).stdout
    assert (
        "12,INPUTS,COND,2,51396.0"
        in compare("read", "-", "--namelist", "--format", "csv", input=as_bytes(cards("pafc"))).stdout
    )
    assert (
        compare("read", "a.dat").exit_code == compare("read", "a.dat", "--namelist", "--blanks", "zero").exit_code == 2
    )
    assert "one of the inputs" in compare("read", "a.dat", "--list-directed", "--out", "a.dat").stderr


PIECES = ["", "  1", "-12", "1  ", "1.5", "-.5", " 1.", "1.E+02", "2.5D-01", "AB", " ", "7", "\t", "É", "0.", "+"]


@given(
    st.lists(
        st.sampled_from(["I3", "F3.1", "E7.2", "2A2", "A3", "1X", "BN", "TL2", "1P", "L1"]), min_size=1, max_size=5
    ),
    st.lists(st.sampled_from(PIECES), max_size=6),
)
@settings(max_examples=400)
def test_the_quick_way_through_a_plain_card_agrees_with_the_careful_one(edits, pieces):
    def outcome():
        try:
            found = read("".join(pieces) + "\n 1", cards=[f"({','.join(edits)})", "(A)"])
        except legacy_io.DeckError as problem:
            return problem.messages
        return repr(found), found.messages

    quick = outcome()
    with mock.patch.object(PlainCard, "values", lambda self, text: None):
        assert outcome() == quick
