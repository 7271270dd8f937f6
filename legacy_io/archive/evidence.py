"""How far a file bears out a guess about it."""

from enum import IntEnum


class Evidence(IntEnum):
    NONE = 0
    LIKELY = 1  # it looks so, but data could look the same
    PROVED = 2
