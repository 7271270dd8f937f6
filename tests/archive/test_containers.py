"""Compressed decks, zips, and record forms."""

import bz2
import gzip
import io
import lzma
import zipfile
from pathlib import Path

import pytest

from tests.batch.test_batch import contents, summary
from tests.support import SAMPLES, as_bytes, cards, compare, refusal, run, run_sample


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def with_length_words(records):
    return b"".join((len(record) + 4).to_bytes(2, "big") + b"\0\0" + record for record in records)


def ibm(lines):
    return with_length_words(line.encode("cp037") for line in lines)


FORMS = {
    "gzip": lambda lines: gzip.compress(as_bytes(lines)),
    "bzip2": lambda lines: bz2.compress(as_bytes(lines)),
    "xz": lambda lines: lzma.compress(as_bytes(lines)),
    "alone in a zip": lambda lines: zipped(deck=as_bytes(lines)),
    "records and one line end": lambda lines: "".join(line.ljust(80) for line in lines) + "\r\n",
    "IBM variable records": ibm,
    "IBM variable blocked records": lambda lines: with_length_words([ibm(lines[:2]), ibm(lines[2:])]),
    "VAX variable records": lambda lines: b"".join(
        len(line).to_bytes(2, "little") + line.encode() + b"\0" * (len(line) % 2) for line in lines
    ),
    "record separators": lambda lines: "\x1e".join(lines),
    "EBCDIC with CR and NL": lambda lines: "\r\x85".join(lines).encode("cp037"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("program", SAMPLES)
def test_the_form_gives_the_samples_report(program, form):
    assert run(FORMS[form](cards(program))).text == run_sample(program).text


def test_a_zip_is_a_folder_whose_names_stay_inside_the_output():
    deck = as_bytes(cards("fep"))
    members = {
        "wood/mill.dat": deck,
        "../../up.dat.gz": gzip.compress(deck),
        "__MACOSX/x": b"?",
        "inner.zip": zipped(a=zipped(b=deck)),
    }
    Path("decks.zip").write_bytes(zipped(**members))
    assert "3 jobs: 2 done, 1 failed" in compare("run", "decks.zip", "--out", "out").stderr
    assert set(contents(".")) == {
        "decks.zip",
        "out/up.txt",
        "out/wood/mill.txt",
        "out/summary.csv",
        "out/.compare-journal",
    }
    assert "within an archive" in summary()["decks.zip/inner.zip"]["message"]
    assert "several files" in compare("convert", "decks.zip", "--to", "toml").stderr


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: gzip.compress(b" " * 21_000_000), "unpacks to more than 20 MB"),
        (lambda: zipped(a=b" " * 21_000_000), "larger than 20 MB"),
        (lambda: zipped(**dict.fromkeys("abcdefghijk", b" " * 19_000_000)), "200 MB, the limit for a zip"),
        (lambda: gzip.compress(b"1" * 999)[:20], "damaged"),
        (lambda: zipped(a=b"1")[:30], "damaged"),
        (lambda: zipped(**{"[Content_Types].xml": b""}), "save it as plain text"),
        (lambda: b"{\\rtf1 3}", "RTF"),
    ],
)
def test_what_is_refused(data, cause):
    assert cause in refusal(data())
