"""`help()` explains every public name, and its examples run."""

import dataclasses
import doctest
import enum
import inspect
import re
import typing
from functools import cached_property

import pytest

import legacy_io
from legacy_io import plugin
from tests.support import compare

PUBLIC = {name: getattr(module, name) for module in (legacy_io, plugin) for name in module.__all__}
CLASSES = [name for name, each in PUBLIC.items() if inspect.isclass(each)]
FUNCTIONS = [name for name, each in PUBLIC.items() if inspect.isfunction(each)]


def explained(thing):
    """The names that its docstring lists under Args or Attributes."""
    lists = re.findall(r"(?m)^    ([\w*, ]+): ", inspect.cleandoc(thing.__doc__))
    return {name.lstrip("*") for names in lists for name in names.split(", ")}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_explains_its_parameters_and_its_result(name):
    function = PUBLIC[name]
    signature = inspect.signature(function)
    assert set(signature.parameters) - explained(function) == set()
    if signature.return_annotation not in (None, typing.NoReturn):
        assert "Returns:" in function.__doc__
    assert ">>> " in function.__doc__


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_explains_its_attributes_and_its_methods(name):
    kind = PUBLIC[name]
    if issubclass(kind, enum.Enum):
        attributes = kind.__members__
    else:
        attributes = inspect.signature(kind.__init__ if name == "Reads" else kind).parameters
    wanted = {each for each in attributes if not each.startswith("_")} - {"self", "args", "kwargs", "of_the_deck"}
    assert wanted - explained(kind) == set()
    ours = [base for base in kind.__mro__ if base.__module__.startswith("legacy_io")]
    for method, member in (pair for base in ours for pair in vars(base).items() if not pair[0].startswith("_")):
        is_method = inspect.isfunction(member) or isinstance(member, property | cached_property | staticmethod)
        if is_method and method not in wanted:
            assert member.__doc__, method


def test_the_constants_are_explained_by_their_class():
    for name in PUBLIC.keys() - {*CLASSES, *FUNCTIONS}:
        assert f"`{name}`" in PUBLIC[name].__doc__


@pytest.mark.parametrize("name", [name for name in (*CLASSES, *FUNCTIONS) if ">>> " in (PUBLIC[name].__doc__ or "")])
def test_the_example_runs(name):
    if name == "transcribe":
        compare("print", legacy_io.sample("compare"), "--column-1", "text", "--out", "figure.pdf")
    names = {**PUBLIC, "legacy_io": legacy_io, "dataclass": dataclasses.dataclass}
    example = doctest.DocTestParser().get_doctest(inspect.cleandoc(PUBLIC[name].__doc__), names, name, None, 0)
    assert not doctest.DocTestRunner().run(example).failed


def test_the_types_that_results_hand_out_are_exported():
    def types_in(hint):
        yield hint
        for argument in typing.get_args(hint):
            yield from types_in(argument)

    for name in legacy_io.__all__:
        hints = typing.get_type_hints(PUBLIC[name])
        wanted = [hints["return"]] if name in FUNCTIONS else [hint for key, hint in hints.items() if key[0] != "_"]
        for kind in (kind for hint in wanted for kind in types_in(hint)):
            if inspect.isclass(kind) and kind.__module__.startswith("legacy_io"):
                assert kind.__name__ in legacy_io.__all__, name
