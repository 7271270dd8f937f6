import pytest

from legacy_io.diffing.damage import damage
from legacy_io.diffing.glyphs import Glyphs


@pytest.mark.parametrize(
    ("ours", "scan", "kinds"),
    [
        (".75", "0.75", ""),
        ("0.75", ".75", ""),
        ("500.", "500", ""),
        ("12.5", "12.50", ""),
        ("-.0", ".0", ""),
        ("0.28001E 05", "0.28001E+05", ""),
        ("0.28001E 05", "2.8001e+04", ""),
        ("0.28001E 05", "28001.", ""),
        ("0.024", "0.240D-01", ""),
        ("19.74", "19.7", "ROUNDED"),
        ("9.96", "10.0", "ROUNDED"),
        ("1742378.", "1,742,378", "GROUPED"),
        ("46287.", "462R7,", "LOOK_ALIKE"),
        ("-92575.", "~Q257S,", "LOOK_ALIKE"),
        ("0.240E-01", "O.240E-Ol", "LOOK_ALIKE"),
        ("300399.", "300%99,", "BLOT"),
        ("0.15", "Q.15", "BLOT"),
        ("0.", "Bk", "GARBLED"),
        ("9.63", "963", "POINT_LOST"),
        (".470", "1470", "POINT_LOST"),
        ("-36.0", "36.0", "MINUS_LOST"),
        ("0.240E-01", "0.240E 01", "MINUS_LOST"),
        ("30000.", "310000,", "DIGIT_GAINED"),
        ("0.28001E 05", "0.28001", "DIGIT_LOST"),
        ("2722466.", "2722464,", "SWAP"),
        ("46287.", "46S87.", "SWAP"),
        ("46287.", "7?2?7.", "BLOT SWAP"),
        ("9.63", "96.3", "SWAP"),
        ("19.74", "19.8", "DIGIT_LOST SWAP"),
        ("-5.", "+5.", "SWAP"),
        ("5.", "-5.", "SWAP"),
        ("0.28001E 05", "0.28001E 06", "SWAP"),
        ("0.28001E 05", "0.28001E-05", "SWAP"),
        ("2.196E+00", "2.1960 00", ""),
        ("2.196E-03", "2.1960-03", ""),
        ("2.196E+00", "2.196000", ""),
        ("0.1000+101", "1.0E100", ""),
        ("2.196E+00", "2.1960 03", "SWAP"),
        ("2.196E+00", "2.1965 00", "DIGIT_GAINED"),
        ("0.2196E01", "0.2196E03", "SWAP"),
        ("2.196E+00", ".2.1960 00", "BLOT"),
        ("0.14252E 04", "0.14252E e4", "BLOT"),
        ("2.042E-05", "2.0420-D5", "LOOK_ALIKE"),
        (".50", "S.50", "SWAP"),
        ("0.0563", "0.U563", "BLOT"),
        ("80.0", "NaN", "NO_NUMBER"),
        ("80.0", "****", "NO_NUMBER"),
    ],
)
def test_one_number(ours, scan, kinds):
    assert sorted({kind.name for kind in damage(ours, scan, Glyphs())}) == kinds.split()


def test_a_digit_is_never_a_look_alike_of_another():
    assert [kind.name for kind in damage("16.", "15.", Glyphs({"5": "6"}))] == ["SWAP"]
