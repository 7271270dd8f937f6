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
    """The values that can be run. With `strict`, the bounds themselves cannot."""

    low: float = -inf
    high: float = inf
    strict: bool = False
    nonzero: bool = False
    why: str = ""

    def admits(self, value: float) -> bool:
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
    original: str  # the name in the original program, if known
    help: str
    unit: str = ""  # a unit that begins with "fraction" is warned of when it looks like a percentage
    kind: type = float
    default: Value | None = None  # what a blank stands for, if not zero
    valid: Range | None = None
    on: str = ""  # the card, group or menu item
    width: int = 0  # of text
    size: int = 0  # of an array; 0 for a single value
    per: str = "element"  # what an array runs over
    choices: Mapping[Value, str] | None = None  # the codes and their names
    names: Mapping[Value, str] | None = None  # for some of the values, where others are allowed too
    scalable: bool = True  # whether "ten percent more" means something
    first_item: int = 1  # where a setting without a subscript starts
    punched: bool = True  # False for an option that no card holds
    name: str = ""
    item: str = ""  # "alternative", if there is one value for each
    # An input is required, or has a default, or follows others. Any other may be left out, and is then 0.
    required: bool = False
    follows: str = ""  # what gives it a value when it is left out: "the site"
    used: Condition | None = None  # when it has any effect, if not always
    usual: Range | None = None  # a positive value outside this draws its `why` as a warning
    common: bool = False  # items can be compared only if it is the same for all
    dollars: str = ""  # of a sum of money, the year whose dollars it is in: "1968", "year 1", or an input's name
    added: bool = False  # the original lacked it, so no old printout can point to it
    studied: Literal["always", "if given", "if named"] = "always"  # when a sensitivity shows it
    shared_by: tuple[str, ...] = ()  # items that agree in these inputs have one such value, as of one fuel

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
        unit, year = self.unit_in(self.dollars), fields.get(self.dollars)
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
        """Free text that only names the run. A shorter text names a fuel or a unit, and is part of the result."""
        return self.kind is str and not self.choices and not 0 < self.width <= _LONGEST_NAME

    @cached_property
    def plain_label(self) -> str:
        return self.label()

    def label(self, index: Index = ()) -> str:
        """As messages name it: `IVST, investment, alternative 2`."""
        subscripts = [f"{dimension} {at}" for dimension, at in zip(self.dimensions, index, strict=False)]
        return ", ".join(part for part in (self.original, self.name, *subscripts) if part)

    @cached_property
    def is_checked(self) -> bool:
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
        likely = 1 < abs(value) <= 100 and self.unit.startswith(FRACTION)
        return f"; if {value:g} percent is meant, write {value / 100:g}" if likely else ""

    @cached_property
    def blank(self) -> Value:
        value: Value = self.kind() if self.default is None else self.default
        return value


def in_brackets(index: Index) -> str:
    """Subscripts as --set takes them after a name: `[2,5]`, or nothing."""
    return f"[{','.join(map(str, index))}]" if index else ""


def declare(original: str, help: str, unit: str = "", **details: Any) -> Any:
    """Declare an attribute of an inputs dataclass as a field. `details` are attributes of `Field`."""
    field = Field(original, help, unit, **details)
    return dataclasses.field(metadata={"field": field, "unit": unit, "per": field.per})


def measure(unit: str = "", per: str = "element", first: int = 1) -> Any:
    """Give an attribute of a results dataclass its unit. A tuple runs over `per`, counted from `first`."""
    return dataclasses.field(metadata={"unit": unit, "per": per, "first": first})


def fields_of(inputs: type, *, item: str = "", on: str = "") -> tuple[Field, ...]:
    """The fields that a dataclass declares, in order."""
    return tuple(
        dataclasses.replace(field, name=attribute.name, item=item, on=field.on or on)
        for attribute in dataclasses.fields(inputs)
        if (field := attribute.metadata.get("field"))
    )
