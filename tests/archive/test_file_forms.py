"""An ordinary file gives the same report as a clean one; an ambiguous one names the cause."""

import pytest

import legacy_io
from legacy_io.archive.decode import decode
from tests.support import SAMPLES, as_bytes, cards, compare, punched, refusal, run, said


def joined(lines, end="\n"):
    return end.join(lines) + end


def padded(lines):
    return [line.ljust(80) for line in lines]


def in_jcl(lines):
    return ["//MILL JOB (1),'SMITH'", "//GO EXEC PGM=MILL", "//GO.SYSIN DD *", *lines, "/*", "//"]


def numbered(lines):
    return [f"{line:72}{10 * number:08}" for number, line in enumerate(lines, 1)]


FORMS = {
    "CRLF": lambda lines: joined(lines, "\r\n"),
    "CR": lambda lines: joined(lines, "\r"),
    "CRLF converted twice": lambda lines: joined(lines, "\r\r\n"),
    "no last line end": lambda lines: "\n".join(lines),
    "padded": padded,
    "half padded": lambda lines: [line.ljust(80 * (at % 2)) for at, line in enumerate(lines)],
    "a blank past column 80": lambda lines: [line.ljust(81) for line in lines],
    "trailing tabs": lambda lines: [line + "\t" for line in lines],
    "blank cards at the end": lambda lines: [*lines, "", "  "],
    "Ctrl-Z": lambda lines: joined(lines, "\r\n") + "\x1a",
    "NUL padding": lambda lines: joined(lines) + "\0" * 100,
    "UTF-8 mark": lambda lines: joined(lines).encode("utf-8-sig"),
    "UTF-16": lambda lines: joined(lines, "\r\n").encode("utf-16"),
    "UTF-16 LE, no mark": lambda lines: joined(lines).encode("utf-16-le"),
    "UTF-16 BE, no mark": lambda lines: joined(lines).encode("utf-16-be"),
    "UTF-32": lambda lines: joined(lines).encode("utf-32"),
    "80-byte records": lambda lines: "".join(padded(lines)),
    "EBCDIC records": lambda lines: "".join(padded(lines)).encode("cp037"),
    "EBCDIC with NL": lambda lines: joined(lines, "\x85").encode("cp037"),
    "NL in Latin-1": lambda lines: joined(lines, "\x85").encode("latin-1"),
    "NL in UTF-8, and a last LF": lambda lines: joined(lines, "\x85") + "\n",
    "EBCDIC with LF": lambda lines: joined(lines).encode("cp037"),
    "JCL": in_jcl,
    "numbered JCL": lambda lines: [*numbered(in_jcl([]))[:3], *lines, *numbered(in_jcl([]))[3:]],
    "JCL with source": lambda lines: [
        "//A JOB",
        "//FORT.SYSIN DD *",
        "      END",
        "/*",
        "//GO.SYSIN DD *",
        *lines,
        "//",
    ],
    "EXEC 8": lambda lines: ["@RUN JOB1", "@FOR,IS MAIN", "      END", "@XQT PROG", *lines, "@FIN"],
    "JCL without a DD card": lambda lines: ["//A JOB", "// EXEC MILL", *lines, "/*"],
    "only a closing card": lambda lines: [*lines, "/*"],
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("program", SAMPLES)
def test_an_ordinary_file_gives_the_clean_report(program, form):
    result = run(FORMS[form](cards(program)))
    assert result.text == run(cards(program)).text
    assert not said(result)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252", "cp037"])
def test_a_title_keeps_its_characters_and_each_is_one_column(encoding):
    lines = punched(cards("fep"), (4, 1, "ÉPICÉA  "))
    result = run(joined(lines).encode(encoding))
    assert result.text == run(cards("fep")).text.replace("DOUG FIR", "ÉPICÉA  ")
    assert ("is a guess" in said(result) + said(result, "note")) == encoding.startswith("cp")


def test_a_separate_accent_takes_no_column():
    assert run(joined(punched(cards("fep"), (4, 1, "É"))).replace("É", "E\u0301")).inputs.fuels[1].price == 60


def test_encoding_settles_a_guess():
    data = joined(punched(cards("fep"), (1, 2, "ЗАВОД"))).encode("cp1251")
    result = legacy_io.run(data, encoding="cp1251")
    assert result.inputs.title == "ЗАВОД"
    assert not said(result)
    assert "cannot read text as 'rot13'" in compare("run", "-", "--encoding", "rot13", input=data).stderr


def test_a_stray_byte_in_utf8_is_located():
    data = as_bytes(punched(cards("compare"), (3, 1, "ÉÈÊ#"))).replace(b"#", b"\xeb")
    assert ":3: error: column 4: byte EB is not utf-8" in refusal(data)


def test_card_numbers_are_lines_of_the_users_file():
    assert ":14: error: columns 11-20" in refusal(in_jcl(punched(cards("compare"), (11, 13, "O"))))


def test_job_cards_are_skipped_with_a_note():
    assert "skipped 5 JCL cards" in said(run(in_jcl(cards("pafc"))), "note")


def test_add_is_refused_by_name():
    assert ":4: error: columns 1-14: @ADD pulls in the file MORE.DATA" in refusal(
        ["@RUN", "@XQT", " 3", "@ADD MORE.DATA"]
    )


def test_several_jobs_in_one_stream():
    stream = in_jcl(cards("pafc")) + in_jcl([" 3"]) + in_jcl(cards("cogen"))
    done = compare("run", "-", "--jobs", "1", input=as_bytes(stream))
    assert done.stdout == run(cards("pafc")).text + run(cards("cogen")).text
    assert done.exit_code == 2
    assert "3 jobs: 2 done, 1 failed" in done.stderr


def test_a_label_outside_the_format_is_ignored():
    result = run(punched(cards("compare"), *[(card, 73, f"PLANT {card:2}") for card in (1, 5, 6, 7, 8, 9, 10)]))
    assert result.text == run(cards("compare")).text
    assert said(result) == ""


def test_columns_73_to_80_are_data_where_the_format_reads_them():
    lines = punched(cards("compare"), (2, 73, "THE END."), (15, 1, "".join(f"{year:7}." for year in range(1, 11))))
    alternatives = run(lines).inputs.alternatives
    assert alternatives[0].title.endswith("THE END.")
    assert alternatives[1].variable_cost[9] == 10


@pytest.mark.parametrize(("program", "card"), [("compare", 11), ("fep", 2)])
def test_sequence_numbers_in_columns_that_are_read_are_refused(program, card):
    lines = numbered([line[:72] for line in cards(program)])
    assert f":{card}: error: columns 73-80: every card has a sequence number" in refusal(lines)


@pytest.mark.parametrize("program", ["pafc", "cogen", "fossilom"])
def test_a_numbered_free_form_deck(program):
    lines = "\n".join(cards(program)).replace(",MBP", "\n ,MBP").replace(",LCP", "\n ,LCP").replace(",SEPR", "\n ,SEPR")
    for name in (",FC", ",AVER", ",AIRC", ",ICF", ",IN68", ",CF"):
        lines = lines.replace(name, "\n " + name)
    result = run(numbered(lines.split("\n")))
    assert result.text == run(cards(program)).text
    assert "sequence number" in said(result, "note")


def test_text_past_column_80_is_warned_of():
    assert ":5: warning: columns 81-83: a card has 80 columns" in said(run(punched(cards("compare"), (5, 81, "OLD"))))


def test_a_blank_card_is_data():
    lines = cards("compare")
    lines[2] = ""
    assert [alternative.title[:5] for alternative in run(lines).inputs.alternatives] == ["FIRST", "", "THIRD"]


def test_the_program_is_told_from_the_content_and_doubt_lists_the_candidates(tmp_path):
    (tmp_path / "pafc.dat").write_bytes(as_bytes(cards("cogen")))
    assert legacy_io.run("pafc.dat").program == "cogen"
    assert "(compare, fep, pafc, cogen, fossilom); `compare read` reads" in refusal("Dear sir")


def test_plain_rising_numbers_are_cut_off_only_if_the_deck_reads_better_so():
    def counted(lines):
        return [f"{line:72}{number:8}" for number, line in enumerate(lines, 1)]

    result = run(counted(cards("cogen")))
    assert result.text == run(cards("cogen")).text
    assert said(result) == ""
    assert "reads better without them" in said(result, "note")
    result = run(counted([line[:72] for line in cards("compare")]))
    assert "are data wherever a FORMAT reaches them" in said(result)


def test_a_warning_where_the_ebcdic_code_pages_differ():
    assert "EBCDIC (cp037), which is a guess" in said(run(joined(punched(cards("fep"), (1, 2, "[A]"))).encode("cp500")))


@pytest.mark.parametrize(
    ("data", "lines", "warning"),
    [
        (b"1.2345 " * 22 + b"1.2345\n", 1, ""),
        (b"     1.5" * 20, 2, "read as records of 80 characters, which is a guess"),
        (b"1.5".ljust(80) * 2 + b"\n", 2, ""),
    ],
)
def test_a_long_line_is_not_silently_cut_into_records(data, lines, warning):
    file = decode(data, "deck")
    assert len(file.lines) == lines
    assert [warning in note.text for note in file.notes] == [True] * bool(warning)


def test_a_printout_in_one_line_is_not_cut_where_its_length_happens_to_divide():
    assert len(decode(b"12.345 " * 132, "scan", listing=True).lines) == 1
