"""The one declaration of each input, which readers, writers, messages, settings and exports all use."""

import dataclasses
from collections.abc import Callable, Mapping
from functools import cached_property
from math import inf
from typing import Any, Literal, NamedTuple

Value = float | int | str
Index = tuple[int, ...]
Lookup = Callable[[str], Any]  # by name, another input of the same case and item; an array is a sequence
# In words ("if wood is burnt") and as a test. The test is a module's function, since cases are sent to workers.
Condition = tuple[str, Callable[[Lookup], object]]

FRACTION = "fraction"

_LONGEST_NAME = 24


class Range(NamedTuple):
    """A range of values.

    Attributes:
        low, high: Its bounds.
        strict: The bounds themselves lie outside it.
        nonzero: So does 0.
        why: What to say of a value outside it.
    """

    low: float = -inf
    high: float = inf
    strict: bool = False
    nonzero: bool = False
    why: str = ""

    def admits(self, value: float) -> bool:
        """Whether the value lies in the range."""
        if self.nonzero and value == 0:
            return False
        return self.low < value < self.high if self.strict else self.low <= value <= self.high

    def __str__(self) -> str:
        if self.nonzero:
            return "other than 0"
        if not self.strict and self.low > -inf and self.high < inf:
            return f"{self.low:g} to {self.high:g}"
        low = f"above {self.low:g}" if self.strict else f"at least {self.low:g}"
        high = f"below {self.high:g}" if self.strict else f"at most {self.high:g}"
        return " and ".join(text for text, bound in ((low, self.low), (high, self.high)) if abs(bound) < inf)


@dataclasses.dataclass(frozen=True, eq=False)
class Field:
    """The declaration of one input. `declare` and `fields_of` make it.

    An input is required, or has a default, or follows others. Any other may be left out, and is then 0.

    Attributes:
        original, help: Its name in the original program, if that is known, and what it means.
        unit: Its unit. With one that begins with "fraction", a value that looks like a percentage is warned of.
        kind, width: `float`, `int` or `str`, and the length of a text.
        size, per: The length of an array, and what it runs over.
        name, item: Its readable name, and the kind of item if each has its own value. `fields_of` sets both.
        first_item: The first item that has it.
        on: Its card, group or menu item.
        default: What a blank stands for, if not 0.
        required: A TOML case that lacks it draws a warning.
        follows: What gives it a value when it is left out, as in "the site".
        valid, usual: A value outside the first `Range` is an error. A positive one outside the second is a warning.
        choices, names: All its codes with their names, or names for only some of its values.
        used: When it has any effect, as ("if money is borrowed", test). The test is a module's function, which gets a
            function that looks up other inputs by name.
        dollars: The year whose dollars it is in: "1968", "year 1", or the name of the input that gives the year.
        punched: False for an option that no card holds.
        added: The original lacked it, so `diff` and `recover` leave it alone unless it is given.
        common: Items can be compared only if it is the same for all.
        scalable: Whether "ten percent more" means something.
        studied: When a sensitivity shows it: "always", "if given" or "if named".
        shared_by: In a sensitivity, items that agree in these inputs move together.
    """

    original: str
    help: str
    unit: str = ""
    kind: type = float
    default: Value | None = None
    valid: Range | None = None
    on: str = ""
    width: int = 0
    size: int = 0
    per: str = "element"
    choices: Mapping[Value, str] | None = None
    names: Mapping[Value, str] | None = None
    scalable: bool = True
    first_item: int = 1
    punched: bool = True
    name: str = ""
    item: str = ""
    required: bool = False
    follows: str = ""
    used: Condition | None = None
    usual: Range | None = None
    common: bool = False
    dollars: str = ""
    added: bool = False
    studied: Literal["always", "if given", "if named"] = "always"
    shared_by: tuple[str, ...] = ()

    @property
    def meaning(self) -> str:
        """The help, without the advice that follows a semicolon or stands in parentheses."""
        return self.help.partition(";")[0].partition(" (")[0]

    def unit_in(self, year: str) -> str:
        """The unit of a sum of money, in that year's dollars."""
        return f"dollars of {year}" if self.unit == "$" else f"{self.unit}, in dollars of {year}"

    def full_unit(self, fields: Mapping[str, "Field"]) -> str:
        """The unit, which for a sum of money says which year's dollars are meant. `fields` are the program's."""
        if not self.dollars:
            return self.unit
        unit = self.unit_in(self.dollars)
        year = fields.get(self.dollars)
        return f"{unit} ({year.default:g} by default)" if year and year.default else unit

    @cached_property
    def dimensions(self) -> list[str]:
        """What each subscript runs over."""
        dimensions = [self.item] if self.item else []
        if self.size:
            dimensions.append(self.per)
        return dimensions

    @property
    def is_title(self) -> bool:
        """Whether it is free text that only names the run. A shorter text names a fuel or a unit."""
        return self.kind is str and not self.choices and not 0 < self.width <= _LONGEST_NAME

    @cached_property
    def plain_label(self) -> str:
        """Its label without subscripts."""
        return self.label()

    def label(self, index: Index = ()) -> str:
        """Its name in a message, as in `IVST, investment, alternative 2`."""
        subscripts = [f"{dimension} {at}" for dimension, at in zip(self.dimensions, index, strict=False)]
        return ", ".join(part for part in (self.original, self.name, *subscripts) if part)

    @cached_property
    def is_checked(self) -> bool:
        """Whether any value could draw a message."""
        return bool(self.valid or self.usual or self.choices or self.unit.startswith(FRACTION))

    def is_plainly_valid(self, given: Any) -> bool:
        """Whether nothing need be said about it."""
        value: Any = self.blank if given is None else given
        if self.choices:
            return value in self.choices
        return (not self.valid or self.valid.admits(value)) and not self.doubt(value)

    def doubt(self, value: float) -> str:
        """Why a value that can be run is probably not what was meant."""
        if abs(value) > 1 and self.unit.startswith(FRACTION):
            return f"is a fraction, so this is {value * 100:g} percent{self.percent_cure(value)}"
        return self.usual.why if self.usual and value > 0 and not self.usual.admits(value) else ""

    def excess(self, value: float) -> float:
        """How far a doubted value lies outside the usual ones."""
        return max(self.usual.low - value, value - self.usual.high) if self.usual else abs(value)

    def percent_cure(self, value: float) -> str:
        """The advice for a fraction that seems to be given in percent. It is empty for any other value."""
        likely = 1 < abs(value) <= 100 and self.unit.startswith(FRACTION)
        return f"; if {value:g} percent is meant, write {value / 100:g}" if likely else ""

    @cached_property
    def blank(self) -> Value:
        """The value that a blank stands for."""
        value: Value = self.kind() if self.default is None else self.default
        return value


def in_brackets(index: Index) -> str:
    """The subscripts as --set takes them after a name: `[2,5]`, or nothing."""
    return f"[{','.join(map(str, index))}]" if index else ""


def declare(original: str, help: str, unit: str = "", **details: Any) -> Any:
    """Declare an attribute of an inputs dataclass as a field.

    Args:
        original: Its name in the original program.
        help: What it means.
        unit: Its unit.
        **details: Further attributes of `Field`.

    Returns:
        What to assign to the attribute.

    Example:
        >>> @dataclass(frozen=True)
        ... class Inputs:
        ...     years: int = declare("N", "term", "years", kind=int, valid=Range(1, 99))
    """
    field = Field(original, help, unit, **details)
    return dataclasses.field(metadata={"field": field, "unit": unit, "per": field.per})


def measure(unit: str = "", per: str = "element", first: int = 1) -> Any:
    """Give an attribute of a results dataclass its unit.

    Args:
        unit: Its unit.
        per, first: What a tuple runs over, and the number of its first element.

    Returns:
        What to assign to the attribute.

    Example:
        >>> @dataclass(frozen=True)
        ... class Results:
        ...     cash_flow: tuple[float, ...] = measure("$", per="year", first=0)
    """
    return dataclasses.field(metadata={"unit": unit, "per": per, "first": first})


def fields_of(inputs: type, *, item: str = "", on: str = "") -> tuple[Field, ...]:
    """List the fields that a dataclass declares.

    Args:
        inputs: The dataclass.
        item: What the deck repeats, such as "boiler", if it has these fields once for each.
        on: The card, group or menu item of those fields that name none.

    Returns:
        A `Field` for each, in order.

    Example:
        >>> @dataclass(frozen=True)
        ... class Boiler:
        ...     size: float = declare("S", "capacity", "MW")
        >>> fields_of(Boiler, item="boiler")[0].label((2,))
        'S, size, boiler 2'
    """
    return tuple(
        dataclasses.replace(field, name=attribute.name, item=item, on=field.on or on)
        for attribute in dataclasses.fields(inputs)
        if (field := attribute.metadata.get("field"))
    )
