"""Coverage-guided fuzzing of the readers, with atheris: any input must end in a result or a DeckError.

python -m benchmarks.fuzz CORPUS_FOLDER -max_total_time=600 -timeout=10
"""

import contextlib
import gzip
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["legacy_io"]):
    import legacy_io
    from legacy_io.api import reading
    from legacy_io.archive.job_stream import split_jobs
    from legacy_io.export.data import to_json
    from legacy_io.job import convert, evaluate, explain, load, mangling, registry  # noqa: F401
    from legacy_io.messages import DeckError
    from legacy_io.printer import listing

    PROGRAMS = list(registry.programs().values())
    for program in PROGRAMS:
        program.load()

load.common_cause = lambda *_: []  # it only reads the same deck again, a hundred times over

WRAPPERS = (
    b"//A JOB\n//GO EXEC PGM=X\n//FT05F001 DD DATA,\n//  DLM=ZZ\n%sZZ\n// DD *\n/*\n",
    b"@RUN A\n@XQT\n%s@FIN\n",
    b"$ RUN COGEN\n$ DECK\n%s$ EOD\n",
    b"$JOB\n      END\n$ENTRY\n%s$STOP\n",
    b"// JOB A\n// EXEC\n%s/*\n/&\n",
)
FORMATS = (b"(20A4/2(I2,1X,F6.2),T30,2PE10.3,BZ,L2)", b"(3HABC,TL2,D8.2,:,(G9.1,TR3,'X'))7", b"(Z4,O3,ES9.2/*(B2,1X))")
GROUP = b" &G.H M(:,2)=1,2 P(1:2)%X=2*(1.,2.) C(0)=1,,3 C='A\nB' Z(1:5:2)=T /\n"


def as_deck(program: str | None, data: bytes) -> None:
    file = load.text_of(data, "fuzz", None)
    for deck in split_jobs(file)[:2]:
        loaded = load.load(deck, load.Options(program))
        list(explain.explain(loaded))
        to_json(evaluate.run_loaded(loaded, "original"))
        convert.to_toml(loaded)
        convert.to_deck(loaded, file)


def by_format(data: bytes) -> None:
    statement, _, cards = data.partition(b"\n")
    legacy_io.read(cards, cards=statement.decode("latin-1") or "()")


def read_by_read(data: bytes) -> None:
    """The deck says what to read next, as real decks do."""
    cards = reading.Cards(data)
    while cards:
        if cards.peek().startswith("("):
            cards.read(cards.read("(A)")[0], len(cards.peek()) % 7 or None)
        elif cards.peek().lstrip().startswith(("&", "$")):
            cards.read_namelist()
        else:
            cards.read_list(len(cards.peek()) % 4 or None)


def as_listing(data: bytes) -> None:
    lines = load.text_of(data, "fuzz", None, listing=True).lines
    listing.records_of(lines, "fuzz", None)
    listing.with_carriage_control(lines)
    listing.with_form_feeds(lines)


READERS = (
    lambda data: as_deck(None, data),
    by_format,
    lambda data: legacy_io.read(data, namelist=True),
    lambda data: legacy_io.read(data, list_directed=True),
    as_listing,
    read_by_read,
    *(lambda data, name=program.name: as_deck(name, data) for program in PROGRAMS),
)


def one_input(data: bytes) -> None:
    """The first byte chooses the reader."""
    with contextlib.suppress(DeckError):
        READERS[data[0] % len(READERS) if data else 0](data[1:])


def seeds():
    yield b"\2" + GROUP
    yield b"\5(2I3) A REMARK\n  1  2\n" + GROUP
    for number, program in enumerate(PROGRAMS):
        deck = next(iter(registry.samples(program).values())).read_bytes()
        records = [line.decode().encode("cp037") for line in deck.splitlines()]
        yield from (bytes([reader]) + deck for reader in (2, 3, 4, 5, 6 + number))
        yield from (b"\1" + statement + b"\n" + deck[:200] for statement in FORMATS)
        yield b"\0" + WRAPPERS[number] % deck
        yield b"\0" + gzip.compress(deck)
        yield b"\0" + b"".join((len(record) + 4).to_bytes(2, "big") + b"\0\0" + record for record in records)
        yield b"\0" + convert.to_toml(load.load_text(load.text_of(deck, "seed", None), load.Options()))


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(exist_ok=True)
    for number, data in enumerate(seeds()):
        (corpus / f"seed-{number}").write_bytes(data)
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
