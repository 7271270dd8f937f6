"""The ranges and conditions that several programs declare."""

from legacy_io.plugin import Range

POSITIVE = Range(0, strict=True)
NOT_NEGATIVE = Range(0)
DIVISOR = Range(nonzero=True, why="the original divides by it")


def _never(value: object) -> bool:
    return False


NO_RESULT = ("in no result", _never)
