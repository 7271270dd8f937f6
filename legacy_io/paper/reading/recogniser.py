"""RapidOCR's recogniser, which turns a strip of ink into characters, each with its place and its confidence.

The model in RapidOCR's wheel is run directly. RapidOCR's own pipeline keeps no confidence for another character,
cannot be held to a printer's characters, logs to the terminal, and can download.
"""

import os
import string
import threading
import unicodedata
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...messages import refuse
from ...pool import cores
from ..geometry.ink import Grey

STRIP_HEIGHT = 48  # pixels, as the model was trained

_MODEL = "models/PP-OCRv6_rec_small.onnx"
_ALPHABET = ["", *string.ascii_letters, *string.digits, *string.punctuation, " ", "¢"]  # "" is no character
# What the model, which knows 18,000 characters, puts for those of a printer.
_STAND_INS = {
    "0": "Øø∅θΘ⊘Φφ〇○",
    "*": "★☆✱✳※米∗⁎木水大",
    "-": "−–—一‐‑―",
    ".": "。·•・",
    ",": "、",
    "'": "‘’′",
    '"': "“”",
}
_RIVALS = 4  # characters whose odds are kept
_ONLY_FATAL = 4  # as a level of logging
_LOADING = threading.Lock()
_CORES = threading.Semaphore(cores())  # shared by the pages that are being read at once


class Character(NamedTuple):
    text: str
    x: float  # in the strip
    confidence: float
    odds: dict[str, float]  # of each character that it might be


class _Model:
    def __init__(self) -> None:
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # it is read as the library loads
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        onnxruntime.set_default_logger_severity(_ONLY_FATAL)
        package = find_spec("rapidocr")
        path = Path(package.origin if package and package.origin else "").parent / _MODEL
        if not path.is_file():
            refuse("this release of RapidOCR lacks the model that is needed: pip install 'rapidocr>=3.10,<3.11'", "")
        options = onnxruntime.SessionOptions()
        options.log_severity_level = _ONLY_FATAL
        options.intra_op_num_threads = 1  # a strip for each core is faster than all cores on one strip
        options.enable_cpu_mem_arena = False  # an arena would keep the memory of the longest strip
        self.session = onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])
        known = ["", *self.session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
        stands_for = {other: ours for ours, others in _STAND_INS.items() for other in others}
        folded = [stands_for.get(each) or unicodedata.normalize("NFKC", each) for each in known]
        self.kept = [at for at, each in enumerate(folded) if each in _ALPHABET]
        self.folding = np.array([[folded[at] == each for each in _ALPHABET] for at in self.kept], np.float32)

    def read(self, strip: Grey) -> list[Character]:
        pixels = np.repeat(1 - strip[None, None].astype(np.float32) / 127.5, 3, axis=1)
        with _CORES:
            output = self.session.run(None, {"x": pixels})[0][0]
        frames = np.einsum("fk,ka->fa", output[:, self.kept], self.folding)
        width = strip.shape[1] / len(frames)
        best = frames.argmax(axis=1)
        characters = []
        for index, group in groupby(range(len(frames)), lambda at: int(best[at])):
            if index:
                run = list(group)
                peak = frames[max(run, key=lambda at: frames[at, index])]
                odds = {_ALPHABET[at]: float(peak[at]) for at in np.argsort(peak)[-_RIVALS:]}
                characters.append(
                    Character(_ALPHABET[index], (run[0] + run[-1] + 1) / 2 * width, float(peak[index]), odds)
                )
        return characters


@cache
def _model() -> _Model:
    return _Model()


def recognise(strips: Sequence[Grey]) -> list[list[Character]]:
    """Read strips that are `STRIP_HEIGHT` tall, with 0 for paper and 255 for ink."""
    with _LOADING:
        model = _model()
    if len(strips) < 2:
        return list(map(model.read, strips))
    with ThreadPoolExecutor(cores()) as pool:
        return list(pool.map(model.read, strips))
