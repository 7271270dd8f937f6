"""Which files of a folder or a zip are taken."""

import gzip
from pathlib import Path

import pytest

from tests.archive.test_containers import zipped
from tests.support import compare
from tests.test_outputs import DECK, REPORT

FILES = {
    "A.DAT": DECK,
    "a.lst": REPORT,
    "b.dat.gz": gzip.compress(DECK),
    "old/c.dat": DECK,
    "wood/old/d.dat": DECK,
    "wood/e.dat": DECK,
    ".git/config": b"?",
    "__MACOSX/._A.DAT": b"?",
}


def lay_out(top, named):
    """A folder or a zip."""
    if top.endswith(".zip"):
        Path(top).write_bytes(zipped(**named))
        return top
    for name, data in named.items():
        Path(top, name).parent.mkdir(parents=True, exist_ok=True)
        Path(top, name).write_bytes(data)
    return top


def checked(*arguments):
    return "".join(Path(line.split()[0]).name[0] for line in compare("check", *arguments).stdout.splitlines())


@pytest.mark.parametrize("top", ["in", "in.zip"])
@pytest.mark.parametrize(
    ("options", "taken"),
    [
        ("", "Aabced"),
        ("--include *.dat", "Abced"),
        ("--exclude *.lst --exclude old", "Abe"),
        ("--include wood/ --exclude wood/old", "e"),
        ("--include **/c.* --include a.lst", "ac"),
        ("--include {}/wood/*", "ed"),
    ],
)
def test_include_and_exclude(top, options, taken):
    assert checked(lay_out(top, FILES), *options.format(top).split()) == taken


@pytest.mark.parametrize("top", ["in", "in.zip"])
@pytest.mark.parametrize("command", ["run", "check"])
def test_to_select_nothing_is_an_error(command, top):
    done = compare(command, lay_out(top, FILES), "--include", "*.dta")
    assert done.exit_code == 2
    assert "leave no file" in done.stderr


@pytest.mark.parametrize("top", ["in", "in.zip"])
def test_a_hidden_file_is_not_passed_over_in_silence(top):
    assert "warning" not in compare("check", lay_out(top, FILES), "--include", "*.dat").stderr
    lay_out(top, {"a.dat": DECK, "__z.dat": DECK})
    assert "1 hidden name, starting with __z.dat; --include __z.dat" in compare("check", top).stderr
    assert checked(top, "--include", "__z.dat") == "_"
    assert "hidden" not in compare("check", top, "--exclude", "__z.dat").stderr


def test_a_printout_among_the_decks_costs_one_line_and_one_that_is_left_out_is_still_an_input():
    lay_out("in", {"a.dat": DECK, "a.txt": REPORT + b" ", "README": b"Decks of 1984.\n"})
    assert len(compare("run", "in", "--quiet", "--jobs", 1).stderr.splitlines()) == 3
    assert len(compare("check", "in", "--quiet").stderr.splitlines()) == 2
    assert compare("run", "in", "--include", "*.dat", "--out", "in").exit_code == 0
    assert Path("in/a.txt").read_bytes() == REPORT + b" "
