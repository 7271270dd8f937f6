"""What every command's output passes through: the choice of a format, and the way to a terminal."""

import io
import os
import subprocess
import tomllib
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest

from legacy_io.cli.console import Console
from legacy_io.outputs import for_terminal
from tests.batch.test_batch import posix
from tests.support import COMMAND, compare, deck_path, run_sample

ESCAPES = "A\x1b]0;title\x07B\x1b[2JC\x9b31mD"


@pytest.mark.parametrize(
    ("out", "form", "chosen", "warned"),
    [
        (None, None, "csv", False),
        ("a.HTM", None, "html", False),
        ("a.txt", None, "csv", False),
        ("a.run7", None, "csv", False),
        ("a.html", "csv", "csv", False),
        ("a.json", None, "csv", True),
        ("a.docx", "html", "html", True),
    ],
)
def test_the_suffix_chooses_the_format_or_draws_a_warning(out, form, chosen, warned):
    console = Console()
    assert console.format_for(out, form, ("csv", "html")) == chosen
    assert console.warnings == warned


def test_run_and_convert_follow_the_suffix():
    deck = deck_path("fep")
    assert "a.xlsx: warning: this command cannot write .xlsx" in compare("run", deck, "--out", "a.xlsx").stderr
    assert Path("a.xlsx").read_text() == run_sample("fep").text
    assert "becomes a folder" in compare("run", deck, deck, "--out", "b.xlsx", "--jobs", 1).stderr
    compare("convert", deck, "--out", "a.toml")
    assert tomllib.loads(Path("a.toml").read_text())["program"] == "fep"
    assert "add --to" in compare("convert", deck, "--out", "a.txt").stderr


def on_a_terminal(*arguments):
    import pty

    screen, terminal = pty.openpty()
    with subprocess.Popen([*COMMAND, *arguments], stdout=terminal, stderr=terminal):
        os.close(terminal)
        shown = b""
        with suppress(OSError), open(screen, "rb", buffering=0) as file:
            while block := file.read(4096):
                shown += block
    return shown.decode()


@posix
@pytest.mark.parametrize(
    "command",
    [["print", "a.lst"], ["print", "a.lst", "--out", "/dev/stdout"], ["run", ESCAPES, "--format", "csv"]],
)
def test_escape_codes_reach_a_pipe_but_no_terminal(command):
    Path("a.lst").write_text(ESCAPES + "\n", "utf-8")
    Path(ESCAPES).write_bytes(deck_path("fep").read_bytes())
    assert "A·]0;title·B·[2JC·31mD" in on_a_terminal(*command)
    assert ESCAPES.encode() in subprocess.run([*COMMAND, *command], capture_output=True).stdout


def test_only_colours_pass_where_they_are_asked_for():
    assert for_terminal(b"\x1b[31mA\x1b[0m\x1b[2J\r\n", coloured=True).decode() == "\x1b[31mA\x1b[0m·[2J\r\n"


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_a_plot_replaces_our_earlier_one_unless_that_was_edited(kind):
    from matplotlib.figure import Figure
    from PIL import Image
    from pypdfium2 import PdfDocument

    def draw(width):
        Figure((width, 1)).savefig(buffer := io.BytesIO(), format=kind)
        Console().write_plot(buffer.getvalue(), f"a.{kind}")

    draw(1)
    draw(2)
    assert os.listdir() == [f"a.{kind}"]
    {"png": lambda name: Image.open(name).verify(), "svg": ElementTree.parse, "pdf": PdfDocument}[kind](f"a.{kind}")
    edited = Path(f"a.{kind}").read_bytes().replace(b"Matplotlib", b"My own pen")
    Path(f"a.{kind}").write_bytes(edited)
    draw(3)
    assert Path(f"a.backup.{kind}").read_bytes() == edited
