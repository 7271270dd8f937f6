"""Results that the variations of one case share, each worked out once.

Equal values count as the same, so where a deck has both 0. and -0., a result of zero may get the other sign.
"""

from collections.abc import Callable
from itertools import repeat
from typing import Any

KEPT = 128  # results of one function


class ReusedStep:
    """A pure function of an item and further values. It runs again only if something that it reads has changed.

    Nobody lists what it reads, so no list can be out of date: it gets a stand-in for the item, which takes note.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._names: tuple[str, ...] = ()
        self._kept: dict[object, Any] = {}

    def __call__(self, item: object, *more: object) -> Any:
        names = self._names
        values = tuple(map(getattr, repeat(item), names))
        result = self._kept.get((names, values, more))
        if result is None:
            read = dict(zip(names, values, strict=True))
            result = self._function(_StandIn(item, read), *more)
            if len(read) > len(names):
                names, values = tuple(read), tuple(read.values())
                self._names = names
            _keep(self._kept, (names, values, more), result)
        return result


class _StandIn:
    """Stands in for an item, and records in `read` each attribute that is asked for."""

    __slots__ = ("__dict__", "__item")

    def __init__(self, item: object, read: dict[str, Any]) -> None:
        self.__item, self.__dict__ = item, read

    def __getattr__(self, name: str) -> Any:
        value = self.__dict__[name] = getattr(self.__item, name)
        return value


def by_identity(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Cache a function by its argument's identity.

    Each result is kept with its object, so that identity stays its own.
    """
    kept: dict[object, tuple[object, Any]] = {}

    def remembered(value: object) -> Any:
        if (found := kept.get(id(value))) is None:
            _keep(kept, id(value), found := (value, function(value)))
        return found[1]

    return remembered


def _keep(kept: dict[object, Any], key: object, result: object) -> None:
    if len(kept) >= KEPT:
        kept.clear()
    kept[key] = result
