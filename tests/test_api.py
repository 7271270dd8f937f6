import io

import numpy as np
import pytest

import legacy_io
from tests.support import MILL, compare, csv_rows, deck_path, mill


def test_a_case_is_a_path_a_file_or_a_dictionary():
    case = mill()
    with MILL.open("rb") as file:
        reports = {legacy_io.run(each).text for each in (MILL, file, io.StringIO(MILL.read_text()), case)}
    assert len(reports) == 1
    assert case == mill()


def test_a_dictionary_takes_numpy_values_and_needs_no_schema():
    case = mill()
    del case["schema"], case["program"]
    case["alternative"][0] |= {"years": np.int64(15), "fixed_cost": np.full(15, 90_000.0), "tax_credit": None}
    assert legacy_io.run(case, program="compare").headline == legacy_io.run(MILL).headline
    with pytest.raises(legacy_io.DeckError, match="did you mean years"):
        legacy_io.run({"program": "compare", "alternative": [{"yaers": 3}]})


def test_tidy_rows_are_those_of_the_csv_and_the_repr_is_short():
    result = legacy_io.run(deck_path("fep"))
    printed = csv_rows(compare("run", deck_path("fep"), "--format", "csv"))
    assert [{name: "" if cell is None else str(cell) for name, cell in row.items()} for row in result.rows()] == printed
    assert len(repr(legacy_io.run(mill()))) < 80


@pytest.mark.parametrize("words", ["run", "diff a", "sweep a --cases", "run a --out", "solve", "read", "print"])
def test_the_shell_completes_file_names(words):
    from click.shell_completion import BashComplete

    from legacy_io.cli import main

    found = BashComplete(main, {}, "compare", "_COMPARE_COMPLETE").get_completions(words.split(), "mi")
    assert [item.type for item in found] == ["file"]
