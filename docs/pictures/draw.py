"""Draws the README's picture: the diff's page for the sample with one mistyped digit. Needs Chromium and Pillow."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

COMPARE = [sys.executable, "-m", "legacy_io"]
WIDTH, HEIGHT = 980, 330
COLOURS = 128


def draw(folder: Path, picture: Path) -> None:
    def compare(*arguments: str) -> str:
        return subprocess.run([*COMPARE, *arguments], cwd=folder, capture_output=True, text=True).stdout

    cards = compare("sample", "compare").split("\n")
    (folder / "right.dat").write_text("\n".join(cards))
    cards[11] = cards[11].replace("1428000", "1423000")
    (folder / "retyped.dat").write_text("\n".join(cards))
    (folder / "printout.txt").write_text(compare("run", "right.dat"))
    compare("diff", "retyped.dat", "printout.txt", "--format", "html", "--out", "page.html")

    browser = shutil.which("chromium") or shutil.which("google-chrome") or sys.exit("Chromium is not installed")
    options = ["--headless", "--hide-scrollbars", "--disable-background-networking"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--no-sandbox")  # or it will not start as root
    options += [
        f"--user-data-dir={folder / 'profile'}",
        f"--window-size={WIDTH},900",
        f"--screenshot={folder / 'page.png'}",
    ]
    subprocess.run([browser, *options, (folder / "page.html").as_uri()], capture_output=True, check=True)
    shot = Image.open(folder / "page.png").convert("RGB").crop((0, 0, WIDTH, HEIGHT))
    shot.quantize(COLOURS, Image.Quantize.FASTOCTREE).save(picture, optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        draw(Path(scratch), Path(__file__).with_name("diff.png"))
