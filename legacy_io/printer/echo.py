"""NAMELIST output as IBM FORTRAN IV printed it."""

from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache
from itertools import groupby
from typing import Any

from .edit import Style, power_of_ten, significant

_STYLE = Style(exponent_plus=" ")
LINE_WIDTH = 80  # the sample allows 78 to 81


@lru_cache(maxsize=4096, typed=True)
def echo_value(value: float) -> str:
    """A number as NAMELIST prints it: seven significant digits, with a closing run of zeros shrunk to one."""
    if isinstance(value, int):
        return str(value)
    digits, exponent = significant(value, 7)
    if 0 <= exponent <= 7:
        whole = digits[:exponent] or "0"
        fraction = digits[exponent:]
        power = ""
    else:
        whole = "0"
        fraction = digits
        power = power_of_ten(exponent, _STYLE)
    if fraction.endswith("0"):
        fraction = fraction.rstrip("0") + "0"
    sign = "-" if value < 0 else ""
    return f"{sign}{whole}.{fraction}{power}"


def _array_lines(name: str, values: Sequence[float]) -> list[str]:
    items = []
    for value, run in groupby(values):
        times = len(list(run))
        items.append(f"{times}*{echo_value(value)}" if times > 1 else echo_value(value))
    lines = [f" {name}= {items[0]}"]
    for item in items[1:]:
        if len(lines[-1]) + len(item) + 2 <= LINE_WIDTH:
            lines[-1] += f", {item}"
        else:
            lines.append(f" {item}")
    return lines


def namelist(group: Any, name: str) -> str:
    """The records that WRITE(6,name) prints for a dataclass of declared fields, with carriage control."""
    lines = [f" &{name}"]
    for attribute in fields(group):
        original = attribute.metadata["field"].original
        value = getattr(group, attribute.name)
        if isinstance(value, tuple):
            lines += _array_lines(original, value)
        else:
            lines.append(f" {original}= {echo_value(value)}")
    return "\n".join([*lines, " &END"])
