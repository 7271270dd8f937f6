"""What is known of a program before its model is loaded."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .model import Model


@dataclass(frozen=True, kw_only=True, eq=False)
class Program:
    """A program's name plate. It is cheap to import; the model is loaded only to run a deck."""

    name: str
    title: str
    source: str
    recognise: Callable[[Sequence[str]], float]  # how much these cards look like its deck, 0 to 1
    load: Callable[[], Model[Any, Any]]
    decks: Path | None = None  # <name>.dat
    expected: Path | None = None  # <name>.scan.txt
    sample: str = "sample"
    about: Mapping[str, str] = field(default_factory=dict)  # by name, what each sample deck or example case is
