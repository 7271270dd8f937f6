import os
import subprocess
import sys

import pytest

from legacy_io.job import registry
from tests.support import COMMAND, SAMPLES, as_bytes, cards, compare, deck_path, punched, run, run_sample


@pytest.mark.parametrize(
    "command", ["run", "check", "diff", "verify", "sample", "programs", "convert", "sweep", "read", "print"]
)
def test_help_has_an_example(command):
    assert f"compare {command}" in compare(command, "--help").stdout.partition("Example")[2]


@pytest.mark.parametrize("program", SAMPLES)
def test_sample_and_programs(program):
    assert compare("sample", program).stdout == deck_path(program).read_text()
    reference = compare("programs", program).stdout
    assert all(field.name in reference and field.unit in reference for field in registry.find(program).load().fields)


def test_unknown_names():
    assert "did you mean cogen?" in compare("sample", "cogan").stderr
    assert "it has steam, kiln" in compare("sample", "fep/oven").stderr


def test_explain_shows_values_units_and_defaults_even_for_a_bad_deck():
    lines = [" ".join(line.split()) for line in compare("check", "--explain", deck_path("compare")).stdout.split("\n")]
    assert "1-5 AFMC moisture[1] 0.45 fraction" in lines
    assert "20-24 AVHC hydrogen[1] 0.06 fraction default" in lines
    short = compare("check", "--explain", "-", input=as_bytes(punched(cards("compare"), (5, 3, "O"))[:9]))
    assert short.exit_code == 2
    assert "1-5 AFMC moisture[1] ? fraction error" in " ".join(short.stdout.split())


@pytest.mark.parametrize("program", SAMPLES)
def test_explain_shows_every_card(program):
    assert compare("check", "--explain", deck_path(program)).stdout.count("....+....1") == len(cards(program))


def at_a_terminal(program, answers):
    import pty

    keyboard, terminal = pty.openpty()
    try:
        os.write(keyboard, as_bytes(answers))
        return subprocess.run(
            [*COMMAND, "run", "--program", program], stdin=terminal, capture_output=True, text=True, timeout=60
        )
    finally:
        os.close(keyboard)
        os.close(terminal)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_the_dialogues_ask_their_questions_and_ask_again_after_a_slip():
    answers = cards("cogen")
    done = at_a_terminal("cogen", [*answers[:12], "6.4l", *answers[12:24], "30", *answers[24:]])
    assert done.returncode == 0
    assert done.stdout == run_sample("cogen").text
    assert done.stderr.count("COST OF ELECTRICITY FROM UTILITY") == done.stderr.count("EXPECTED LIFE") == 2

    done = at_a_terminal("fossilom", ["", "10", "4OO", "400", "0", "ONE", "1", "2", "0", "TWO", "99"])
    assert done.stdout == run(["10", "400", "0", "ONE", "1", "2", "0", "TWO", "99"]).text
    assert "NET RATING OF EACH UNIT" in done.stderr
