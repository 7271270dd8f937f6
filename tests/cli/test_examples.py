"""Each program's example case, from the command line and from Python."""

import html

import pytest

import legacy_io
from legacy_io.job import registry
from tests.support import ALL_DECKS, compare, said

EXAMPLES = ["compare/mill", "fep/sawmill", "pafc/clinic", "cogen/campus", "fossilom/station"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_runs_without_a_warning(name):
    result = legacy_io.run(legacy_io.sample(name))
    assert said(result) == ""
    assert legacy_io.run(compare("sample", name).stdout_bytes).headline == result.headline


def test_a_pipe_gets_the_bare_names():
    assert sorted(compare("sample").stdout.splitlines()) == sorted(ALL_DECKS + EXAMPLES)


def test_a_terminal_is_told_what_each_name_is(terminal):
    lines = [" ".join(line.split()) for line in compare("sample").stdout.splitlines()]
    assert "cogen/campus example case a gas turbine for a college" in lines
    assert "fep/kiln deck the same fuels for a kiln" in lines
    for program in registry.programs().values():
        assert program.about.keys() == registry.samples_and_examples(program).keys()


def test_an_unknown_sample_is_refused():
    with pytest.raises(legacy_io.DeckError, match="fep has no sample named 'oven'"):
        legacy_io.sample("fep/oven")


def test_a_result_shows_its_page_in_a_notebook():
    result = legacy_io.run(legacy_io.sample("cogen"))
    frame = result._repr_html_()
    assert isinstance(result, legacy_io.Result)
    assert frame.count("<") == 2
    assert compare("run", legacy_io.sample("cogen"), "--format", "html").stdout in html.unescape(frame)
