"""The HTML page of a comparison."""

import re
from pathlib import Path

from tests.diffing.test_diff import REPORT
from tests.support import cards, compare, deck_path, punched


def test_html_is_self_contained_and_escapes_both_sides():
    Path("<b>.dat").write_text("\n".join(punched(cards("compare"), (2, 1, "<img src=x>"))) + "\n")
    Path("scan.txt").write_text(REPORT.replace("46287.", "46237.") + "<script>alert(1)</script>\n")
    page = compare("diff", "<b>.dat", "scan.txt", "--format", "html").stdout
    assert not re.search("<script|<img src=x|<b>.dat|https?:", page)
    assert "&lt;script&gt;" in page
    targets = re.findall(r'href="#(\w+)"', page)
    assert targets
    assert all(f'id="{target}"' in page for target in targets)


def test_the_page_opens_with_the_suspect_marks_digits_and_folds_absent_pages():
    Path("scan.txt").write_text(REPORT.split("\f")[2])
    page = compare("diff", deck_path("compare"), "scan.txt", "--set", "DISR[2]=.21", "--format", "html").stdout
    assert page.index("the scan fits 0.2") < page.index("<table")
    assert "<code>2<mark>1</mark>.0</code>" in page
    assert "<details><summary>Not in the scan: report pages 1, 3-7" in page
