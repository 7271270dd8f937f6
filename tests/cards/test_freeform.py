"""NAMELIST and list-directed input."""

import pytest

from legacy_io.archive.card import Card
from legacy_io.cards.case import Case
from legacy_io.cards.feed import Feed
from legacy_io.cards.fields import Field
from legacy_io.cards.free.list_directed import read_list
from legacy_io.cards.free.namelist import Group, read_groups
from legacy_io.messages import DeckError, Log

FIELDS = {
    "n": Field("N", "", kind=int, name="n"),
    "cost": Field("COST", "", name="cost"),
    "y": Field("Y", "", size=5, name="y"),
}
RUN = Group("RUN", list(FIELDS.values()))


def start(text):
    log = Log()
    return Feed([Card("deck", number, line) for number, line in enumerate(text.split("\n"), 1)], log), Case(
        FIELDS, "deck"
    )


def values(case):
    return {
        name + "".join(map(str, at)): e.value for name, entries in case.entries.items() for at, e in entries.items()
    }


def remarks(feed):
    return "\n".join(message.headline() for message in feed.log.messages)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" $RUN N=2$", {"n": 2}),
        (" $RUN N=2 $END", {"n": 2}),
        (" &RUN N=2, &END", {"n": 2}),
        (" & RUN N = 2,\n & END", {"n": 2}),
        ("&RUN N=2/", {"n": 2}),
        (" &run\tn=2,cost=1.5d1&end", {"n": 2, "cost": 15}),
        (" &RUN Y(2)=4.,\n 2*7., &END", {"y2": 4, "y3": 7, "y4": 7}),
        (" &RUN Y=2*1.,5.,,8. &END", {"y1": 1, "y2": 1, "y3": 5, "y5": 8}),
        (" &RUN Y=2* 3. &END", {"y3": 3}),
        (" &RUN Y=,2. &END", {"y2": 2}),
        (" &RUN Y=1.,2.\n ,3. &END", {"y1": 1, "y2": 2, "y3": 3}),
        (" &RUN COST=1.,\n ,N=2 &END", {"cost": 1, "n": 2}),
        (" &RUN COST=60, COST=75 &END", {"cost": 75}),
        (" &RUN COST=1.5E 02, &END", {"cost": 150}),
        ("R&D PLANT 2D\n &RUN N=2 &END", {"n": 2}),
    ],
)
def test_namelist_forms(text, expected):
    feed, case = start(text)
    read_groups(feed, case, [RUN])
    assert values(case) == expected
    assert remarks(feed) == ""


def test_the_same_group_again_is_a_second_read_over_the_first():
    feed, case = start(" &RUN N=2,COST=.1 &END\nA REMARK\n &RUN N=3 &END")
    read_groups(feed, case, [RUN])
    assert values(case) == {"n": 2, "cost": 0.1}
    read_groups(feed, case, [RUN])
    assert values(case) == {"n": 3, "cost": 0.1}
    assert case.at("n")[:4] == ("deck", 3, 9, 9)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (" &RUN CSOT=1. &END", "columns 7-10: &RUN has no variable CSOT; did you mean COST?"),
        (" &RUN COST=1O.5 &END", "the letter O"),
        (" &RUN COST=1,000. &END", "COST holds 1 value"),
        (" &RUN COST=1.2.3 &END", "two decimal points"),
        (" &RUN COST 1.,N=2 &END", 'expected NAME=, not "COST"'),
        (" &RUN COST=−1. &END", "a word processor's dash"),
        (" &RUN COST=1. #X,N=2 &END", "the character #"),
        (" &RUN COST=NAN &END", "the letter N"),
        (" &RUN COST=1/2, &END", "the rest of the card would be lost"),
        (" &RUN N=2.5 &END", "must be a whole number"),
        (" &RUN N=99999999999 &END", "too large"),
        (" &RUN Y(6)=1. &END", "the subscript must be 1 to 5"),
        (" &RUN Y(0)=1. &END", "the subscript must be 1 to 5"),
        (" &RUN Y=6*1. &END", "Y holds 5 values"),
        (" &RUN Y=0*1. &END", "a repeat count must be 1 to"),
        (" &RUN Y=999999999*1. &END", "a repeat count must be 1 to"),
        (" &RUN Y=1.,2.,".ljust(72) + "00000010\n &END", "looks like a sequence number"),
        (" &RUN Y=2.*1. &END", "the character *"),
        (" &RUN N=1,\n &NEXT N=2 &END", "deck:1: error: columns 1-5: group &RUN has no &END"),
    ],
)
def test_namelist_errors(text, error):
    feed, case = start(text)
    read_groups(feed, case, [RUN])
    assert feed.log.errors == 1
    assert error in remarks(feed)


def listed(text, count):
    feed, case = start(text)
    read_list(feed, case, [("y", (at,)) for at in range(1, count + 1)])
    return list(values(case).values()), remarks(feed), feed.position


def test_list_directed_forms():
    assert listed("1.5,\n\n2 3 NOTE\n4", 3) == ([1.5, 2, 3], "", 3)
    assert listed("2*6.,,9.", 4) == ([6, 6, None, 9], "", 1)
    assert listed("6./", 4) == ([6, None, None, None], "", 1)
    assert listed("1, ! ONE\n,3", 3) == ([1, None, 3], "", 2)
    assert listed("1\t2", 2) == ([1, 2], "", 1)


def test_list_directed_slips():
    assert "error: columns 3-4" in listed("6,41", 1)[1]
    assert "error" in listed("909 7,000", 2)[1]
    assert "error" in listed("1/2", 1)[1]
    assert "starts an exponent" in listed("10-15", 1)[1]
    assert "percent sign" in listed("46 %", 1)[1]
    assert "warning: column 3" in listed("1 2", 1)[1]
    with pytest.raises(DeckError, match="the deck ends before the value of Y"):
        listed("1 2", 3)
