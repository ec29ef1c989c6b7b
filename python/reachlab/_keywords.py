"""From Python's values to the text of a command's flags, which the libraries then check."""

import numbers
import os
from collections.abc import Iterable, Mapping

import numpy as np

Path = str | os.PathLike[str]
Keywords = list[tuple[str, list[str]]]


def is_list(value: object) -> bool:
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
            and getattr(value, "ndim", 1) > 0)


def is_masked(value: object) -> bool:
    return isinstance(value, np.ma.MaskedArray) and bool(np.any(value.mask))


def listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and is_list(value) else [value]


def plain(value: object) -> object:
    """A NumPy scalar as Python's own."""
    return value.item() if isinstance(value, (np.generic, np.ndarray)) and not value.ndim else value


def text_of(name: str, value: object) -> str:
    value = plain(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    raise ValueError(f"{name} holds {value!r:.60}; it must hold numbers or words")


def items_of(name: str, value: object, between: str = ",") -> list[str]:
    """A dict's items are KEY=VALUES."""
    if isinstance(value, Mapping):
        return [f"{key}={between.join(items_of(name, each))}" for key, each in value.items()]
    if isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype == float:
        return list(map(repr, value.tolist()))
    return [text_of(name, each) for each in listed(value)]


def keywords(given: Mapping[str, object] | None = None, /, **more: object) -> Keywords:
    """None stands for a flag that is not given."""
    return [("--" + name.replace("_", "-"), items_of(name, value))
            for name, value in [*(given or {}).items(), *more.items()] if value is not None]


def path_of(name: str, value: object) -> bytes:
    if not isinstance(value, (str, os.PathLike)):
        raise ValueError(f"{name} is a {type(value).__name__}; it must be a path")
    if not os.fspath(value):
        raise ValueError(f"{name} is empty; it must be a path")
    path = os.fsencode(os.path.expanduser(value))
    if b"\0" in path:
        raise ValueError(f"{name} is {value!r:.60}; a path cannot hold a null character")
    return path
