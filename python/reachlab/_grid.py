"""The grid of a check, and the user's functions of its points."""

import inspect
import itertools
import json
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from . import _native
from ._keywords import is_list, listed, plain

Point = dict[str, Any]

_COLUMNS_OF_THE_TABLE = ("expected", "measured", "measured_low", "measured_high", "relative_error",
                         "samples", "resolution", "verdict", "points", "largest_error")
_MOST_POINTS = 10_000


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def _without_numpy(value: object) -> object:
    return [_without_numpy(each) for each in listed(value)] if is_list(value) else plain(value)


class Axis:
    """One parameter. If its values are not numbers, the libraries know them by their places."""

    def __init__(self, key: str, name: str, given: object) -> None:
        self.key, self.name = key, name
        self.values: list[Any] = []
        for value in map(_without_numpy, itertools.islice(listed(given), _MOST_POINTS + 1)):
            if value not in self.values:
                self.values.append(value)
        if not self.values:
            raise ValueError(f"the grid's {key} is empty; it must have a value")
        if name in _COLUMNS_OF_THE_TABLE:
            raise ValueError(f"the grid has '{name}', which is a column of the result; rename it")
        self.numeric = all(map(_is_number, self.values))
        self.whole = self.numeric and all(isinstance(value, int) for value in self.values)
        self.numbers = list(map(float, self.values if self.numeric else range(len(self.values))))

    def value_of(self, number: float) -> Any:
        if not self.numeric:
            return self.values[int(number)]
        return int(number) if self.whole else number

    def native(self, unit: str, changes_experiment: bool) -> _native.GridAxis:
        try:
            words = [] if self.numeric else [json.dumps(v, allow_nan=False) for v in self.values]
        except (TypeError, ValueError):
            raise ValueError(f"the grid's {self.key} is {self.values!r:.60}; it must hold numbers, "
                             "words, or lists of them") from None
        return _native.GridAxis(self.name, self.key if changes_experiment else "", unit,
                                self.numbers, words, self.whole)


class Grid:
    """Every combination of some values. Its first axis of numbers is the figure's x axis."""

    def __init__(self, given: object) -> None:
        if not isinstance(given, Mapping) or not all(isinstance(key, str) for key in given):
            raise ValueError(f"the grid is a {type(given).__name__}; it must be a dict of each "
                             "parameter's name and its values")
        short = [key.rpartition(".")[2] for key in given]
        self.axes = [Axis(key, last if short.count(last) == 1 and last.isidentifier()
                          else key.replace(".", "_"), values)
                     for (key, values), last in zip(given.items(), short)]
        self.axes.sort(key=lambda axis: not axis.numeric)
        if not self.axes or not self.axes[0].numeric:
            raise ValueError("the grid needs a parameter whose values are numbers, for its figure")
        if math.prod(len(axis.values) for axis in self.axes) > _MOST_POINTS:
            raise ValueError(f"the grid has more than {_MOST_POINTS} points, which is the limit")
        self.names = [axis.name for axis in self.axes]

    def numbers(self) -> Iterator[tuple[float, ...]]:
        """Each point as the libraries know it, with the last axis changing fastest."""
        return itertools.product(*(axis.numbers for axis in self.axes))

    def point_at(self, numbers: Sequence[float]) -> Point:
        return {axis.name: axis.value_of(number) for axis, number in zip(self.axes, numbers)}


class UserFunction:
    """Gets those of a point's parameters that it names, after some arguments of its own."""

    def __init__(self, role: str, function: Callable[..., Any], names: list[str],
                 leading: Sequence[str] = ()) -> None:
        if not callable(function):
            raise ValueError(f"{role} is a {type(function).__name__}; it must be a function")
        if taken := [name for name in names if name in leading]:
            raise ValueError(f"the grid has '{taken[0]}', which {role} gets anyway; rename it")
        self._role, self._function, self._leading = role, function, list(leading)
        self.takes = names
        try:
            signature = inspect.signature(function)
        except ValueError:  # a compiled function need not tell
            return
        if all(each.kind != each.VAR_KEYWORD for each in signature.parameters.values()):
            self.takes = [name for name in names if name in signature.parameters]
        try:
            signature.bind(*leading, **dict.fromkeys(self.takes))
        except TypeError as error:
            raise ValueError(f"{role} takes {signature}, but must be callable as {role}("
                             f"{', '.join([*leading, *names])}): {error}") from None

    def call_text(self, point: Point) -> str:
        arguments = self._leading + [f"{name}={point[name]!r}" for name in self.takes]
        return f"{self._role}({', '.join(arguments)})"

    def __call__(self, point: Point, *leading: object) -> Any:
        try:
            return self._function(*leading, **{name: point[name] for name in self.takes})
        except Exception as error:
            raise ValueError(
                f"{self.call_text(point)} raised {type(error).__name__}: {error}") from error
