"""The papers' closed forms."""

from collections.abc import Mapping
from typing import Any, overload

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _native
from ._frames import flat, frame_of
from ._keywords import is_masked, keywords, text_of
from ._listener import Listener, Progress
from ._results import Tabulation

Values = npt.NDArray[np.float64]


def formulas() -> pd.DataFrame:
    """Every formula that ``evaluate`` has: its meaning, and its parameters with their defaults."""
    return frame_of(_native.formulas(), "formulas")


def _common_shape(arrays: Mapping[str, Any]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = " and ".join(f"{name} {each.shape}" for name, each in arrays.items() if each.ndim)
        raise ValueError(f"the shapes are {shapes}; they must broadcast together. For every "
                         "combination, use tabulate()") from None


def _values(name: str, parameters: Mapping[str, Any], threads: int | None,
            progress: Progress) -> Values:
    given = {key: value for key, value in parameters.items() if value is not None}
    indexes = [value.index for value in given.values() if isinstance(value, pd.Series)]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise ValueError("the Series have different indexes; align them, or pass their arrays")
    arrays = {key: np.asarray(value) for key, value in given.items()}
    for key, array in arrays.items():
        one_number = array.ndim == 0 and array.dtype != object
        if is_masked(given[key]) or (not one_number and np.any(pd.isna(array))):
            raise ValueError(f"{key} has a missing value; it must hold numbers")
    shape = _common_shape(arrays)
    lists = {}
    for key, array in arrays.items():
        items = np.broadcast_to(array, shape).ravel()
        if items.dtype.kind not in "iuf" and any(set(",:") & set(str(each)) for each in items):
            raise ValueError(f"{key} holds a list or a range as text; it must hold numbers")
        if items.size:
            lists[key] = items[:1] if (items == items[0]).all() else items
    with Listener(progress) as listener:
        outcome = _native.evaluate(listener, keywords(lists, threads=threads),
                                   text_of("the formula", name), True)
    values = np.frombuffer(outcome.table(Listener(), "values")["value"][0])
    return values.reshape(shape) if values.size > 1 else np.full(shape, values[0])


@overload
def evaluate(name: str, /, *, threads: int | None = None, progress: Progress = None,
             **parameters: npt.ArrayLike) -> Values: ...


@overload
def evaluate(name: str, points: pd.DataFrame | Mapping[str, npt.ArrayLike], /, *,
             threads: int | None = None, progress: Progress = None,
             **parameters: npt.ArrayLike) -> pd.DataFrame: ...


def evaluate(name: str, points: pd.DataFrame | Mapping[str, npt.ArrayLike] | None = None, /, *,
             threads: int | None = None, progress: Progress = None,
             **parameters: npt.ArrayLike) -> Any:
    """A formula's values, as an array. Parameters broadcast as they do in NumPy.

    >>> evaluate("p1", noise=[0.1, 0.2], target_size=0.05, rotation=30).round(4)
    array([0.001 , 0.0376])

    Where the quantity does not exist the value is NaN, and a warning says why.

    Parameters
    ----------
    name
        One of ``formulas()``.
    points
        A data frame or a dict whose columns are all parameters; a named index counts as columns.
        The result is then that frame with one more column, ``value``.
    threads, progress
        See ``help(reachlab)``.
    **parameters
        The flags of ``reachlab eval``. Angles are in degrees; ``noise`` is in target distances,
        and ``target_size`` is the squared radius in that unit. ``noise_deg`` and
        ``target_radius`` give those two in degrees. What is not given has its default.
    """
    if points is None:
        return _values(name, parameters, threads, progress)[()]
    frame = pd.DataFrame(points)
    inputs = flat(frame).drop(columns="value", errors="ignore")
    names = [*map(str, inputs.columns), *parameters]
    if twice := [each for each in names if names.count(each) > 1]:
        raise ValueError(f"{twice[0]} is given twice; give it as one column or as a keyword")
    columns = {str(key): column.to_numpy() for key, column in inputs.items()}
    if any(isinstance(each, pd.Series) for each in parameters.values()):
        raise ValueError("a Series beside a frame must be one of its columns")
    try:
        return frame.assign(value=_values(name, {**columns, **parameters}, threads, progress))
    except ValueError as error:
        if not str(error).startswith("unknown flag"):
            raise
        raise ValueError(f"{error} Each column must be a parameter, and so must an index that has "
                         "a name; leave the others out") from None


def tabulate(name: str, /, *, threads: int | None = None, progress: Progress = None,
             **parameters: npt.ArrayLike) -> Tabulation:
    """A formula at every combination of the values given, as a table and a figure.

    This is what ``reachlab eval`` does. The arguments are those of ``evaluate``.

    >>> tabulate("p1", noise=[0.1, 0.2, 0.3], rotation=[15, 30]).table.shape
    (6, 4)
    """
    with Listener(progress) as listener:
        outcome = _native.evaluate(listener, keywords(parameters, threads=threads),
                                   text_of("the formula", name), False)
        return Tabulation(outcome, listener.warnings)
