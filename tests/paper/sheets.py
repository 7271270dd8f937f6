"""Small printouts, and the files that the tests put them in."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from legacy_io.paper.scan_files import ScanOptions, read_scan
from tests.paper.drawing import BUNDLED, Condition, draw

TABLE = [
    "******** NET CASH FLOW ********",
    "YEAR  1        0.   -1204.    .350",
    "YEAR  2    18473.     -.07   11.34",
    "     1      5000.   0.32114E 05",
]
COARSE = Condition(dpi=150)
PROSE = (
    "The plant was built beside the river in the hope that barges would carry its fuel, but the channel silted up "
    "and the wood has come by road ever since. Nobody who planned it thought that hauling would matter so much. "
)
_PAGE = (612, 792)


def picture(lines=TABLE, condition=COARSE, **details):
    return draw(lines, condition=condition, **details)


def prose_picture(*printout):
    """Twelve lines of a report's running text, and below them these lines of a printout."""
    sheet = picture([""] * 16 + list(printout))
    font, pen = ImageFont.truetype(BUNDLED / "DejaVuSerif.ttf", 24), ImageDraw.Draw(sheet)
    for row in range(12):
        pen.text((120, 100 + 32 * row), (PROSE * 4)[52 * row :][:52].strip(), 20, font)
    return sheet


def read(*paths, **options):
    return read_scan(list(map(str, paths)), ScanOptions(**options)).pages


def read_picture(image: Image.Image):
    image.save("page.png", compress_level=1)
    return read("page.png")[0]


def words(lines):
    return [line.split() for line in lines if line.strip()]


def write_pdf(name, image=None, text=(), *, hidden=False, sideways=False):
    """One page. The text stands where `picture` puts the same lines."""
    size = (image.width * 72 / COARSE.dpi, image.height * 72 / COARSE.dpi) if image else _PAGE
    canvas = Canvas(str(name), pagesize=size)
    if image:
        canvas.drawImage(ImageReader(image), 0, 0, *size)
    if sideways:
        canvas.transform(0, 1, -1, 0, size[1], 0)
    lines = canvas.beginText(54, size[1] - 63.6)
    lines.setFont("Courier", 12, leading=12)
    lines.setTextRenderMode(3 * hidden)
    for line in text:
        lines.textLine(line)
    canvas.drawText(lines)
    canvas.save()
    return Path(name)
