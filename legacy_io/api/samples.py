"""`legacy_io.sample`."""

from pathlib import Path

from ..job import registry


def sample(name: str) -> Path:
    """Give the file of a sample deck or an example case, which `run` takes.

    `name` is as for `compare sample`: a program, or a program and one of its samples. An unknown one raises
    `DeckError`. For example, `legacy_io.run(legacy_io.sample("cogen/campus"))`.
    """
    return registry.sample_named(name)
