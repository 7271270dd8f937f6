"""The commands and Python refuse the same options."""

import pytest

import legacy_io
from tests.batch.test_file_account import GOOD
from tests.batch.test_selection import lay_out
from tests.support import compare, mill

FILES = {"diff": ["in/a.lst", "in/a.lst"], "verify": ["in"]}
REFUSED = [
    ("--listing --program cogen", {"listing": True, "program": "cogen"}),
    ("--listing --set Q=1", {"listing": True, "set": {"Q": 1}}),
    ("--exact --ocr", {"exact": True, "ocr": True}),
    ("--exact --kind scan", {"exact": True, "kind": "scan"}),
    ("--kind listing --ocr", {"kind": "listing", "ocr": True}),
    ("--kind paper", {"kind": "paper"}),
    ("--column-1 blank", {"column_1": "blank"}),
    ("--arithmetic quad", {"arithmetic": "quad"}),
    ("--program nonesuch", {"program": "nonesuch"}),
    ("--rtol -1", {"rtol": -1}),
    ("--atol nan", {"atol": float("nan")}),
    ("--last-digit -1", {"last_digit": -1}),
    ("--ignore (", {"ignore": "("}),
]


@pytest.mark.parametrize(
    ("command", "flags", "keywords"),
    [
        *[(command, *options) for command in FILES for options in REFUSED],
        ("diff", "--exact --pages 1", {"exact": True, "pages": "1"}),
        ("diff", "--exact --known a.toml", {"exact": True, "known": "a.toml"}),
        ("verify", "--jobs 0", {"jobs": 0}),
    ],
)
def test_what_the_command_refuses_python_refuses(command, flags, keywords):
    lay_out("in", GOOD)
    done = compare(command, *FILES[command], *flags.split())
    assert done.exit_code == 2
    assert done.stdout == ""
    with pytest.raises((ValueError, legacy_io.DeckError)):
        getattr(legacy_io, command)(*FILES[command], **keywords)


def test_a_case_in_a_dictionary_is_no_listing():
    with pytest.raises(ValueError, match="listing does not go with a case"):
        legacy_io.diff(mill(), b"TOTAL 1.5\n", listing=True)
