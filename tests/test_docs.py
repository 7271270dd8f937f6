"""The examples in the README and docs/ run, and print what they show. `...` stands for any text."""

import contextlib
import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from legacy_io.diffing.glyphs import DEFAULT_TABLE
from legacy_io.job import registry
from tests.support import ROOT, SAMPLES

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "benchmarks/README.md",
    *sorted((ROOT / "docs").rglob("*.md")),
]
WITH_EXAMPLES = [page for page in PAGES if "```console" in page.read_text("utf-8")]


def at_a_terminal(command, environment):
    import pty

    reader, terminal = pty.openpty()
    with subprocess.Popen(["bash", "-c", command], stdout=terminal, stderr=terminal, env=environment):
        os.close(terminal)
        printed = b""
        with contextlib.suppress(OSError), open(reader, "rb", buffering=0) as screen:
            while block := screen.read(4096):
                printed += block
    return re.sub(r"\r[^\n]*?\x1b\[K", "", printed.decode()).replace("\r\n", "\n")


def output_of(command):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "LC_ALL": "C"}
    if re.match(r"compare (sweep|solve)[^|>]*$", command):  # these answer a terminal in words, and a pipe in CSV
        return at_a_terminal(command, {**environment, "COLUMNS": "100", "TERM": "dumb"})
    done = subprocess.run(["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment)
    return done.stdout.decode().replace("\r\n", "\n")


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.stem)
def test_examples(page):
    names = {}
    for kind, block in re.findall(r"(?ms)^```(console|pycon)\n(.*?)^```", page.read_text("utf-8")):
        if kind == "pycon":
            example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert not doctest.DocTestRunner().run(example, clear_globs=False).failed
            names = example.globs
            continue
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
            printed = output_of(command)
            assert shown.strip() != "...", command
            assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), f"{command}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_glyph_table_and_the_headlines_are_as_documented():
    rows = re.findall(r"`([^`]*)` for ([0-9])[,.]", (ROOT / "docs/diff.md").read_text("utf-8"))
    assert {glyph: digit for glyphs, digit in rows for glyph in glyphs.split()} == DEFAULT_TABLE
    data = (ROOT / "docs/data.md").read_text("utf-8")
    assert all(
        f"`{name}`" in data for program in registry.programs().values() for name in program.load().headline_units
    )


def test_ci_runs_the_readmes_test_command():
    command = next(line for line in PAGES[0].read_text("utf-8").split("\n") if "bin/pytest" in line)
    assert command in (ROOT / ".ci/run").read_text()


def test_the_readme_counts_as_verify_does():
    readme, fidelity = PAGES[0].read_text("utf-8"), (ROOT / "docs/fidelity.md").read_text("utf-8")
    for program, sample in SAMPLES.items():
        numbers, confirmed = re.search(rf"{sample} +match +([0-9]+) +([0-9]+)", fidelity).groups()
        assert re.search(rf"programs/{program}.md.*\| {confirmed} of {numbers} \|", readme)
