"""Job streams: each deck is found, and every other card is accounted for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy_io.archive.decode import TextFile
from legacy_io.archive.job_stream import split_jobs
from tests.support import SAMPLES, as_bytes, cards, compare, refusal, row, run, run_sample, said

JOB = ["//MILL JOB (1,2),'A RUN',", "//   CLASS=A,MSGLEVEL=(1,1)"]
SOURCE = ["C     A PROGRAM", "      READ(5,10) N,", "     1 M", "   10 FORMAT(2I2)", "      N = N + M", "      END"]


def step(*dd_cards, name="S", program="X"):
    return [*JOB, f"//{name} EXEC PGM={program}", *dd_cards]


WRAPPERS = {
    "a step named COMPARE": lambda deck: [
        *JOB,
        "//P PROC",
        "//COMPARE EXEC PGM=COMPARE",
        "// PEND",
        "//S EXEC P",
        "//COMPARE.SYSIN DD *",
        *deck,
        "/*",
    ],
    "steps named like compilers": lambda deck: step("//FORTUNE.SYSIN DD *", *deck, name="LINKUP", program="ASMODEL"),
    "a continued DD": lambda deck: step("//FT05F001 DD *,", "//* WHY", "//   DCB=BLKSIZE=80", *deck),
    "a continued text": lambda deck: step("//IN DD *,DSID='A".ljust(71), "//             B',DLM=ZZ", *deck, "ZZ"),
    "a continued comment": lambda deck: step("//IN DD * A REMARK".ljust(71) + "X", "//  AND ITS REST", *deck),
    "a comment that names DLM": lambda deck: step("//IN DD * NOT,DLM=ZZ", *deck, "/*"),
    "a delimiter on a continuation": lambda deck: step("//IN DD DATA,", "//  DLM='$$'", *deck, "$$"),
    "a delimiter that never comes": lambda deck: step("//IN DD *,DLM=ZZ", *deck, "//"),
    "lower case": lambda deck: ["//mill job", "//s exec pgm=x", "//sysin dd *", *deck],
    "spooler cards": lambda deck: ["/*PRIORITY 3", *step("/*JOBPARM L=9", "//IN DD *", *deck, "/*EOF")],
    "a concatenation": lambda deck: step("//IN DD *", *deck[:2], "/*", "// DD *", *deck[2:], "//OUT DD SYSOUT=A"),
    "source and linker cards under SYSIN": lambda deck: [
        *step("//SYSIN DD *", *SOURCE),
        "//L EXEC LINKIT",
        "//SYSIN DD *",
        " ENTRY MAIN",
        " NAME X(R)",
        "//G EXEC PGM=X",
        *deck,
    ],
    "anything that a compiler reads": lambda deck: [
        *step("//SYSIN DD *", "GARBLED", program="IEYFORT"),
        "//L EXEC LINKIT",
        "//L.SYSLIN DD DSN=A",
        "// DD *",
        "GARBLED",
        "//G.SYSIN DD *",
        *deck,
    ],
    "assembler source": lambda deck: step("//A.SYSIN DD *", "CLOCK    CSECT", "         END", "//G.SYSIN DD *", *deck),
    "a fragment of source": lambda deck: step("//A DD *", *SOURCE[:-1], "//B DD *", *deck),
    "a utility": lambda deck: [*step("//SYSIN DD *", " SCRATCH VOL=A,", "  PURGE"), "//G EXEC X", "//IN DD *", *deck],
    "an empty input beside the deck": lambda deck: step("//SYSIN DD *", "/*", "//FT05F001 DD *", *deck),
    "implied source and data": lambda deck: ["//A JOB", "// EXEC FORTGCLG", *SOURCE, "/*", *deck, "/*"],
    "WATFIV": lambda deck: ["$JOB   MILL,KP=29,", *SOURCE, "$ENTRY", *deck, "$STOP"],
    "WATFIV in JCL": lambda deck: step("//SYSIN DD *", "$JOB   MILL,T=(1,0)", *SOURCE, "$DATA", *deck, "$IBSYS", "/*"),
    "DCL": lambda deck: ["$! A THESIS", "$ SET DEFAULT -", "  [THESIS]", "$ RUN MILL", *deck, "$ EXIT"],
    "DCL with source and DECK": lambda deck: ["$ FORTRAN SYS$INPUT", *SOURCE, "$RUN MILL", "$ DECK", *deck, "$ EOD"],
    "DCL with its own delimiter": lambda deck: ["$ RUN MILL", '$ DECK/DOLLARS="%%"', *deck, "%%", "$ EXIT"],
    "DCL that makes the deck's file": lambda deck: ["$ CREATE FOR005.DAT", *deck, "$ RUN MILL"],
    "DOS/VSE": lambda deck: [
        "* $$ JOB JNM=MILL",
        "// JOB MILL",
        "* A REMARK",
        "// OPTION LINK",
        " PHASE MILL,*",
        "// EXEC FFORTRAN",
        *SOURCE,
        "/*",
        "// EXEC LNKEDT",
        "* GO",
        "// EXEC",
        *deck,
        "/*",
        "/&",
        "* $$ EOJ",
    ],
    "a remark amid a continued DD": lambda deck: step("//IN DD DATA,", "//* WHY", "// DLM='A&&'", *deck, "A&"),
    "a comma that continues nothing": lambda deck: step("//OUT DD SYSOUT=A,", "// DD DUMMY", "//IN DD *,", *deck),
    "a compiler's step in the job before": lambda deck: [*step("GARBLED", program="IEYFORT"), "//B JOB", *deck],
    "no job card": lambda deck: ["//* A REMARK", *deck, "/*"],
    "closing cards alone": lambda deck: [*deck, "/*", "", "//"],
    "DCL with a remark after its hyphen": lambda deck: ["$ RUN - ! WHY", "  MILL", *deck, "$ EXIT -"],
    "DCL with a delimiter that never comes": lambda deck: ["$ RUN MILL", '$ DECK/DOLLARS="%%"', *deck],
    "EXEC 8": lambda deck: ["@RUN A", "@FOR,U MAIN", "-10,12", "@ADD MORE", "@ELT,I B", *SOURCE, "@XQT", *deck, "@FIN"],
}


@pytest.mark.parametrize("wrapper", WRAPPERS)
@pytest.mark.parametrize("program", SAMPLES)
def test_the_deck_is_found_and_nothing_is_warned_of(program, wrapper):
    result = run(WRAPPERS[wrapper](cards(program)))
    assert result.text == run_sample(program).text
    assert said(result) == ""


def accounted_for(lines):
    decks = split_jobs(TextFile("stream", lines))
    return sorted(card.number for deck in decks for card in (*deck.cards, *(card for card, _ in deck.skipped)))


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_every_card_of_each_wrapper_is_accounted_for(wrapper):
    lines = WRAPPERS[wrapper](cards("fep"))
    assert accounted_for(lines) == list(range(1, len(lines) + 1))


@pytest.mark.parametrize(
    ("lines", "role"),
    [
        (["      CALL A", "      CALL B"], "program source"),
        (["      CALL A", "      X = 1", "      Y = 2", "      GO TO 5", "GARBLED"], "program source"),
        ([*SOURCE, "C     A LAST REMARK"], "program source"),
        ([" DEFINE CLUSTER -".ljust(80), "   (NAME(A))"], "input to the linker"),
        (["      REAL ESTATE"], "data"),
        (["      X = 1", "      Y = 2"], "data"),
        (["      REAL ESTATE", "      DATA OF 1983", "1.5", "      END"], "data"),
    ],
)
def test_source_is_told_from_data_by_most_of_its_cards(lines, role):
    (deck,) = split_jobs(TextFile("stream", step("//IN DD *", *lines)))
    roles = {what for card, what in deck.skipped if card.text in lines} or {"data"}
    assert [what[: len(role)] for what in roles] == [role]


def test_a_stream_without_data_and_a_card_without_an_end():
    assert ":1: error: columns 1-25: JCL cards, but no DD * card" in refusal(step())
    assert refusal(["", " "]) == "<bytes>: error: the deck is empty"
    assert ":2: error: the card is longer than the limit" in refusal(["9", "1" * 5000, "99"])
    assert ":1: error: the card is longer than the limit" in refusal(" ".join(cards("compare") * 9))


def test_an_added_file_is_refused_by_its_card():
    assert ":3: error: columns 1-9: @ADD pulls in the file MORE" in refusal(["@XQT", "0", "@ADD MORE", "99"])


def test_a_concatenation_is_one_job_and_is_punched_with_its_job_cards():
    stream = step("//SYSIN DD *", "1", "2", "0", "GAS 500", "/*", "//  DD *", "10", "400", "0", "GAS 400", "99", "/*")
    assert row(run(stream), "TOTAL NONFUEL", 1)[-1] == "9.86"
    punched = compare("convert", "-", "--to", "deck", "--set", "MWN[2]=450", input=as_bytes(stream)).stdout
    assert punched.split("\n")[:-1] == ["450" if line == "400" else line for line in stream]


def test_a_data_set_that_is_not_in_the_stream_is_refused_by_its_card():
    assert ":8: error: columns 1-22: this data set is concatenated" in refusal(
        step("//IN DD *", *cards("fossilom"), "//  DD DSN=MORE.ANSWER")
    )


@pytest.mark.parametrize(
    ("opening", "title", "closing"),
    [
        ("//IN DD DATA", "//A TITLE", "/*"),
        ("//IN DD DATA,DLM=ZZ", "/* A TITLE", "ZZ"),
        ("//IN DD *,DLM='Z'''", "//A TITLE", "Z'"),
        ("//IN DD *", "BOILER USING WOOD, BARK", "/*"),
    ],
)
def test_a_title_may_look_like_job_control(opening, title, closing):
    deck = cards("compare")
    result = run(step(opening, deck[0], title, *deck[2:], closing))
    assert result.inputs.alternatives[0].title == title
    assert said(result) == ""


def test_a_namelist_deck_with_dollar_signs_in_column_1_is_no_job_stream():
    deck = [line.replace(" &", "$") for line in cards("pafc")]
    for stream in (deck, ["$JOB", *SOURCE, "$ENTRY", *deck, "$STOP"], ["$ RUN PAFC", "$ DECK", *deck, "$ EOD"]):
        assert run(stream).text == run_sample("pafc").text


ONE, TWO = ["0", "ONE"], ["1", "2", "0", "TWO", "99"]


@pytest.mark.parametrize(
    ("stream", "warning"),
    [
        (
            step("//SYSIN DD *", *ONE, "//* SECOND", *TWO, "/*"),
            ":8: warning: column 1: cards 8-12 are not read: a // or",
        ),
        (step("//SYSIN DD *", *ONE, "//", *TWO), "cards 8-12 are not read: they stand outside any job"),
        (step("//SYSIN DD *", *ONE, "//".ljust(80), "//* END", *TWO), "cards 9-13 are not read: they stand outside"),
        (["From: the archive", *step("//SYSIN DD *", *ONE)], "card 1 is not read: they stand outside any job"),
        (["@XQT", *ONE, "@MSG HALFWAY", *TWO], "cards 5-9 are not read: a program reads only the cards that"),
        (["$ RUN OM", *ONE, "$! SECOND", *TWO], "cards 5-9 are not read"),
        (["$ CREATE A.DAT", *TWO, "$ RUN OM", *ONE], "cards 2-6 are not read: a program reads only the lines"),
        (["// JOB OM", "// EXEC OM", *ONE, "/*", *TWO, "/&"], "cards 6-10 are not read: a program reads only"),
        (["$JOB", *SOURCE, "$ENTRY", *ONE, "$END", *TWO], "cards 12-16 are not read: they stand outside"),
    ],
)
def test_cards_that_the_system_would_skip_are_warned_of(stream, warning):
    result = run(stream)
    assert result.text == run(ONE).text
    assert warning in said(result)


def test_each_job_is_run_and_told_of_its_own_stray_cards():
    stream = [*step("//COMPUTE.IN DD *", *ONE), *step("//GO.IN DD *", *TWO, "/*", "A STRAY CARD")]
    done = compare("check", "-", "--quiet", input=as_bytes(stream))
    assert done.stdout == "<stdin>#1 (fossilom): ok\n<stdin>#2 (fossilom): 1 warning\n"


def test_data_after_the_last_end_of_the_source_are_not_lost():
    assert run(step("//SYSIN DD *", *SOURCE, *cards("cogen"))).text == run_sample("cogen").text


@pytest.mark.parametrize("deck", [ONE, ["NO PROGRAM'S DECK"]])
def test_explain_shows_what_became_of_each_card(deck):
    stream = step("//A DD *", *SOURCE, "//B DD *", " ENTRY MAIN", "//C DD *", *deck, "/*", "STRAY")
    shown = compare("check", "--explain", "-", input=as_bytes(stream)).stdout.split("\n")
    assert [int(line.split()[1]) for line in shown if line.startswith("card ")] == list(range(1, len(stream) + 1))
    for line in (
        "card 4 (job control): //A DD *",
        "card 10 (program source):       END",
        f"card {len(stream)} (not read): STRAY",
    ):
        assert line in shown


PIECES = sorted({line for wrap in WRAPPERS.values() for line in wrap(["1.5", ""])})


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=14))
def test_every_card_of_any_stream_is_accounted_for_once(lines):
    decks = split_jobs(TextFile("stream", lines))
    assert accounted_for(lines) == list(range(1, len(lines) + 1))
    for deck in decks:
        assert any(what == "not read" for _, what in deck.skipped) == any("not read" in m.text for m in deck.messages)


@pytest.mark.parametrize(
    "lines",
    [
        ["// made by a mesher", "1 2"],
        ["/* a remark */", "1 2"],
        ["// job done", "// exec summary", "1 2"],
        ["@ TITLE", "1 2"],
        ["@RUN 3 OF THE WING", "1 2"],
        ["$ RUN 3 OF THE WING", "1 2"],
        ["$ A WING", "$ RUN TWICE", "$ SET 1 HAS THE GRIDS", "1 2"],
        ["$JOB", " N=1", "$END", "$DATA", " X=1", "$END"],
        ["* $$ A REMARK", "1 2"],
        ["A TITLE", "// JOB 5", "1 2"],
    ],
)
def test_cards_that_only_look_like_job_control_are_data(lines):
    for any_program in (False, True):
        (deck,) = split_jobs(TextFile("deck", lines), any_program=any_program)
        assert [card.text for card in deck.cards] == lines
        assert deck.messages == ()


@pytest.mark.parametrize("first", ["//WING JOB 5", "// EXEC SUMMARY", "//* A REMARK", "$ RUN WING"])
def test_one_control_card_is_no_proof_where_no_program_can_bear_it_out(first):
    (deck,) = split_jobs(TextFile("deck", [first, "1 2"]), any_program=True)
    assert [card.text for card in deck.cards] == [first, "1 2"]
    assert "so it is read as data; if it is no data, leave it out with --skip" in said(deck)
    assert run([first, *cards("fep")]).text == run_sample("fep").text


@pytest.mark.parametrize("wrapper", sorted(WRAPPERS.keys() - {"no job card"}))
def test_a_proved_stream_is_unwrapped_for_any_program(wrapper):
    (deck,) = split_jobs(TextFile("stream", WRAPPERS[wrapper](["1 2", "3", "4"])), any_program=True)
    assert [card.text for card in deck.cards] == ["1 2", "3", "4"]


def test_what_is_left_out_on_a_guess_is_told():
    for lines, warning in (
        (["1 2", "//"], ":2: warning: columns 1-2: this is taken as the card that closes a job"),
        (step("//A DD *", "SET 1", "OPTION 2", "//B DD *", "1 2"), ":5: warning: columns 1-5: 2 cards from here on"),
    ):
        assert warning in said(split_jobs(TextFile("deck", lines), any_program=True)[0])
