"""Coverage-guided fuzzing of the readers, with atheris: any input must end in a report or a DeckError.

python -m benchmarks.fuzz CORPUS_FOLDER -max_total_time=600 -timeout=10
"""

import contextlib
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["legacy_io"]):
    from legacy_io.archive.decode import decode
    from legacy_io.archive.job_stream import split_jobs
    from legacy_io.export.data import to_json
    from legacy_io.job import convert, evaluate, explain, load, registry
    from legacy_io.messages import DeckError

    PROGRAMS = list(registry.programs().values())
    for program in PROGRAMS:
        program.load()

SAMPLES = [next(iter(registry.samples(program).values())) for program in PROGRAMS]
LOADED = [load.load_file(str(path), load.Options()) for path in SAMPLES]
load.common_cause = lambda *_: []  # it only reads the same deck again, a hundred times over


def one_input(data: bytes) -> None:
    """The first byte chooses a program's reader, or recognition by content."""
    choice = data[0] % (len(PROGRAMS) + 1) if data else 0
    with contextlib.suppress(DeckError):
        file = decode(data[1:], "fuzz")
        for deck in split_jobs(file)[:2]:
            loaded = load.load(deck, load.Options(PROGRAMS[choice - 1].name if choice else None))
            list(explain.explain(loaded))
            to_json(evaluate.run_loaded(loaded, "original"))
            convert.to_toml(loaded)
            convert.to_deck(loaded, file)


def seed(corpus: Path) -> None:
    corpus.mkdir(exist_ok=True)
    for number, (path, loaded) in enumerate(zip(SAMPLES, LOADED, strict=True), 1):
        deck = path.read_bytes()
        inputs = [
            bytes([number]) + deck,
            b"\0//GO.SYSIN DD *\n" + deck + b"/*\n",
            b"\0@XQT\n" + deck,
            b"\0" + convert.to_toml(loaded),
        ]
        for kind, data in enumerate(inputs):
            (corpus / f"seed-{number}-{kind}").write_bytes(data)


if __name__ == "__main__":
    seed(Path(sys.argv[1]))
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
