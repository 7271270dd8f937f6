"""What is known of a program before its model is loaded."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .model import Model


@dataclass(frozen=True, kw_only=True, eq=False)
class Program:
    """What is known of a program before its model is loaded. An entry point in `legacy_io.programs` names it.

    Attributes:
        name, title, source: What `compare programs` shows.
        recognise: `recognise(lines)` says how much the first cards look like its deck, from 0 to 1.
        load: `load()` gives its `Model`. Import anything heavy there.
        decks, expected: Folders of NAME.dat and NAME.scan.txt, for `compare sample` and `compare verify`.
        sample, about: The name of its main sample, and by name what each sample is.
    """

    name: str
    title: str
    source: str
    recognise: Callable[[Sequence[str]], float]
    load: Callable[[], Model[Any, Any]]
    decks: Path | None = None
    expected: Path | None = None
    sample: str = "sample"
    about: Mapping[str, str] = field(default_factory=dict)
