import pytest

from legacy_io.diffing.glyphs import Glyphs
from legacy_io.diffing.verdicts import judge


@pytest.mark.parametrize(
    ("ours", "scan", "verdict"),
    [
        ("46287.", "46287.", "same"),
        (".75", "0.75", "same"),
        ("0.75", ".75", "same"),
        ("500.", "500", "same"),
        ("19.74", "19.7", "same"),
        ("10.55", "10.6", "same"),
        ("9.96", "10.0", "same"),
        ("12.5", "12.50", "same"),
        ("0.28001E 05", "0.28001E+05", "same"),
        ("46287.", "462R7,", "look-alike"),
        ("92575.", "Q257S,", "look-alike"),
        ("9.63", "963", "look-alike"),
        ("1742378.", "1,742,378", "look-alike"),
        ("0.240E-01", "O.240E-Ol", "look-alike"),
        ("300399.", "300%99,", "illegible"),
        ("30000.", "310000,", "illegible"),
        (".470", "1470", "illegible"),
        ("0.15", "Q.15", "illegible"),
        ("0.", "Bk", "illegible"),
        ("0.28001E 05", "0.28001", "illegible"),
        ("2722466.", "2722464,", "differs"),
        ("46287.", "462R8,", "differs"),
        ("46287.", "46S87.", "differs"),
        ("30000.", "300000.", "differs"),
        ("9.63", "96.3", "differs"),
        ("19.74", "19.8", "differs"),
        ("0.", "7.", "differs"),
        ("500002.", "5npnno,", "differs"),
        ("0.28001E 05", "0.28001E 06", "differs"),
        ("0.28001E 05", "0.28001E-05", "differs"),
    ],
)
def test_one_number(ours, scan, verdict):
    assert judge(ours, scan, Glyphs()).verdict == verdict


def test_a_digit_is_never_a_look_alike_of_another():
    assert judge("16.", "15.", Glyphs({"5": "6"})).verdict == "differs"
