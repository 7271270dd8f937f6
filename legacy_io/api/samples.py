"""`legacy_io.sample`."""

from pathlib import Path

from ..job import registry


def sample(name: str) -> Path:
    """Give the file of a sample deck or an example case.

    Args:
        name: A program, or a program and one of its samples, as `compare sample` lists them.

    Returns:
        The file's path, which `run` takes.

    Raises:
        DeckError: There is no such sample.

    Example:
        >>> legacy_io.sample("cogen/campus").name
        'campus.toml'
    """
    return registry.sample_named(name)
