"""Any program's cards, through `compare read` and `legacy_io.read`."""

import json
from pathlib import Path

import pytest

import legacy_io
from benchmarks.formats import agree, ours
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
    ],
)
def test_formats(formats, text, expected):
    found = read(text, cards=formats)
    assert ([each["values"] for each in found], found.messages) == (expected, ())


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
        ("&RUN C=(1.,2.) ! A REMARK, N=1\n K=100,200,300 /", {"C": [1, 2], "K": [100, 200, 300]}),
    ],
)
def test_namelist(text, expected):
    found = read(text, namelist=True)
    assert (list(found), found.messages) == ([{"card": 1, "group": "RUN", "values": expected}], ())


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
        ("X=1", "no card opens a NAMELIST group"),
    ],
)
def test_bad_namelist(text, cause):
    assert cause in error(text, namelist=True)


def test_list_directed():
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
