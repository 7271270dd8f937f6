"""The elements of an array section in NAMELIST, by the rule of Fortran 90."""

import pytest

import legacy_io


def read(setting):
    return legacy_io.read(f" &G {setting} /".encode(), namelist=True)[0]["values"]


@pytest.mark.parametrize(("section", "length"), [("5:1:-1", 5), ("5:1:-2", 3), ("1:5:2", 3), ("1:6:2", 3), ("2:2", 1)])
def test_a_section_takes_one_value_for_each_element_and_no_more(section, length):
    (values,) = read(f"A({section})={length}*7").values()
    assert values.count(7) == length
    with pytest.raises(legacy_io.DeckError):
        read(f"A({section})={length}*7,9")
