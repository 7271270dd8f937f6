"""Whether a PDF's text layer is the text of its page, or only a stamp, a caption or a part of it."""

from collections.abc import Sequence

import numpy as np
from PIL import Image

from ..geometry import picture_quality

_LEAST_COVERED = 0.85  # of what is drawn on the page; the rest may be signatures, holes and dirt


def accounts_for(words: Sequence[Sequence[float]], drawn: Image.Image) -> bool:
    """Whether the words, each as left, top, right and bottom, cover the ink of the page `drawn` without them."""
    outlines = []
    for left, top, right, bottom in words:
        play = (bottom - top) / 2
        left, top, right, bottom = (round(side) for side in (left - play, top - play, right + play, bottom + play))
        outlines.append([(left, top), (right, top), (right, bottom), (left, bottom)])
    grey = picture_quality.as_positive(np.asarray(drawn))
    return (
        not picture_quality.is_black(grey)
        and picture_quality.share_within(grey, np.array(outlines, float)) >= _LEAST_COVERED
    )
