"""Compressed decks, zips, and record forms."""

import bz2
import gzip
import io
import lzma
import re
import struct
import tracemalloc
import zipfile
from pathlib import Path

import pytest

from legacy_io.archive.containers import one_file
from tests.batch.test_batch import contents, summary
from tests.support import SAMPLES, as_bytes, cards, compare, refusal, run, run_sample


def zipped(method=zipfile.ZIP_DEFLATED, /, **members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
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


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]
METHODS = [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]


@pytest.mark.parametrize("padding", [b"", b"\0" * 4, b"\0" * 5000])
@pytest.mark.parametrize("compress", COMPRESSORS)
def test_every_stream_of_a_compressed_file_is_read(compress, padding):
    parts = [b"", as_bytes(cards("compare")[:9]), as_bytes(cards("compare")[9:])]
    assert run(b"".join(compress(part) + padding for part in parts)).text == run_sample("compare").text


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-3], lambda data: b"?" + data[1:], lambda data: data[:12] + data[14:]]
)
@pytest.mark.parametrize("compress", COMPRESSORS)
def test_a_damaged_second_stream_is_refused(compress, damage):
    stream = compress(as_bytes(cards("fep")))
    assert "this compressed file is damaged" in refusal(stream + damage(stream))


@pytest.mark.parametrize("method", METHODS)
def test_a_zip_is_read_by_any_method_and_a_changed_byte_is_noticed(method):
    data = zipped(method, a=as_bytes(cards("fep")))
    assert run(data).text == run_sample("fep").text
    assert re.search("damaged|cannot unpack", refusal(data[:70] + bytes([data[70] ^ 1]) + data[71:]))


@pytest.mark.parametrize("method", METHODS[1:])
def test_a_false_size_in_a_zip_is_refused_before_much_is_unpacked(method):
    data = bytearray(zipped(method, a=bytes(16_000_000)))
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, 1000)
    tracemalloc.start()
    said, peak = refusal(bytes(data)), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert ("not what the zip declares" in said, peak < 12_000_000) == (True, True)  # LZMA's dictionary takes 8 MB


def test_a_word_where_a_tar_file_has_its_mark_is_only_a_word():
    text = b" " * 256 + b"mustard"
    assert one_file(text, "a") == text
