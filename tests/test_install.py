"""The built wheel, and a sixth program from another package, used from outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, process, run_sample


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    source = shutil.copytree(
        ROOT, folder / "source", ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "venv")
    )
    command = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
    ]
    subprocess.run(
        [*command, folder / "site", source, source / "docs/example-program"], check=True, capture_output=True
    )
    shutil.rmtree(source)
    return folder / "site"


def test_the_wheel_holds_one_package_and_all_its_data(site):
    installed = {"PYTHONPATH": str(site)}
    where = [sys.executable, "-c", "import legacy_io.models as models; print(models.__file__)"]
    assert str(site) in subprocess.check_output(where, env={**os.environ, **installed}, text=True)
    assert {path.name for path in site.iterdir() if "-" not in path.name} == {"bin", "legacy_io", "loan"}
    assert (site / "legacy_io/py.typed").exists()
    assert {path.stem for path in (site / "bin").iterdir()} == {"compare", "legacy-io"}
    deck = process("sample", "compare", env=installed).stdout
    assert process("run", "-", input=deck, env=installed).stdout == run_sample("compare").text
    verified = process("verify", env=installed)
    assert verified.returncode == 0
    assert verified.stdout.count(" match ") == 9
    scan = site / "legacy_io/expected/compare/sample.scan.txt"
    assert "<table" in process("diff", "-", scan, "--format", "html", input=deck, env=installed).stdout


def test_a_sixth_program_runs_checks_and_diffs(site):
    def command(*arguments):
        return process(*arguments, env={"PYTHONPATH": str(site)})

    Path("loan.dat").write_text(command("sample", "loan").stdout)
    assert "YEARLY PAYMENT      2637.97" in command("run", "loan.dat").stdout
    assert command("check", "loan.dat").stdout == "loan.dat (loan): ok\n"
    assert "must be 1 to 99" in command("check", "loan.dat", "--set", "N=0").stderr
    scan = site / "loan/sample.scan.txt"
    assert [command("diff", "loan.dat", scan, "--set", f"N={years}").returncode for years in (5, 6)] == [0, 1]
    assert command("convert", "loan.dat", "--to", "deck", "--set", "N=6").stdout.endswith(".10   6\n")


def test_the_shared_parts_know_no_program():
    for path in (ROOT / "legacy_io").rglob("*.py"):
        code = re.sub(r'(?s)""".*?"""', "", path.read_text("utf-8"))
        assert not re.search(r"(?i)\b(fep|pafc|cogen|fossilom)\b|\n *(from|import) .*models", code), path


def test_the_wheel_lacks_no_file_of_the_source(site):
    for folder in ("legacy_io", "models", "templates", "decks", "expected"):
        home = site / "legacy_io" / folder.removeprefix("legacy_io")
        sources = [path for path in (ROOT / folder).rglob("*.*") if "__pycache__" not in path.parts]
        assert [path for path in sources if not (home / path.relative_to(ROOT / folder)).exists()] == []
