"""Experiments as files or as dicts."""

import json
import math
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import pandas as pd

from . import _native
from ._frames import csv_of
from ._keywords import Path, is_list, listed, path_of, plain, text_of
from ._result import Result

Experiment = Path | Mapping[str, Any]

_NAME = "the experiment"
_DEEPEST = 8
_FIT_TABLES = ("parameters", "fits")


def files_of_fit(fit: Result, folder: str) -> dict[str, str]:
    """Those of a fit's folder that tell its people."""
    files = {f"{folder}/{name}.csv": fit._outcome.csv(name) for name in _FIT_TABLES}
    return {**files, f"{folder}/summary.json": fit._outcome.summary()}


def _quoted(text: str) -> str:
    # JSON's escapes are also TOML's.
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


class _Writer:
    """Writes a dict as TOML. Frames and fits in it become files that the text names."""

    def __init__(self) -> None:
        self.held: dict[str, str] = {}
        self._inputs = 0

    def document(self, experiment: Mapping[str, Any]) -> str:
        top: dict[str, Any] = {"format": 1}
        sections = []
        for key, value in experiment.items():
            if key in ("phase", "group") and (isinstance(value, Mapping) or is_list(value)):
                sections += [self._section(f"[[{key}]]", key, each) for each in listed(value)]
            elif key in ("learner", "task") and isinstance(value, Mapping):
                sections.append(self._section(f"[{key}]", key, value))
            else:
                top[key] = value
        return "\n\n".join(["\n".join(self._entries(top, 0)), *sections]) + "\n"

    def _section(self, heading: str, key: str, table: object) -> str:
        if not isinstance(table, Mapping):
            raise ValueError(f"{_NAME}: {key} holds {table!r:.60}; it must be a list of dicts")
        return "\n".join([heading, *self._entries(table, 1)])

    def _entries(self, table: Mapping[Any, Any], depth: int) -> list[str]:
        entries = []
        for key, value in table.items():
            name = str(key)
            is_bare = re.fullmatch(r"[\w-]+(\.[\w-]+)*", name, re.ASCII)
            if value is not None:
                written = self._value(name, value, depth)
                entries.append(f"{name if is_bare else _quoted(name)} = {written}")
        return entries

    def _value(self, key: str, value: object, depth: int) -> str:
        value = plain(value)
        if depth > _DEEPEST:
            raise ValueError(f"{_NAME}: {key} nests more than {_DEEPEST} deep")
        if isinstance(value, (pd.DataFrame, Result)):
            return _quoted(self._hold(key, value))
        if isinstance(value, Mapping):
            return "{ " + ", ".join(self._entries(value, depth + 1)) + " }"
        if is_list(value):
            return "[" + ", ".join(self._value(key, v, depth + 1) for v in listed(value)) + "]"
        text = text_of(f"{_NAME}: {key}", value)
        return _quoted(text) if isinstance(value, (str, os.PathLike)) else text

    def _hold(self, key: str, value: pd.DataFrame | Result) -> str:
        self._inputs += 1
        last = key.rpartition(".")[2]
        if last == "schedule" and isinstance(value, pd.DataFrame):
            name = f"inputs/schedule-{self._inputs}.csv"
            self.held[name] = csv_of(value)
        elif last == "from_fit" and isinstance(value, Result) and "fits" in value.tables:
            name = f"inputs/fit-{self._inputs}"
            self.held.update(files_of_fit(value, name))
        else:
            raise ValueError(f"{_NAME}: {key} is a {type(value).__name__}; only a schedule can be "
                             "a data frame, and only from_fit the result of fit()")
        return name


def file_of(experiment: object) -> _native.ExperimentFile:
    if isinstance(experiment, Mapping):
        writer = _Writer()
        return _native.ExperimentFile(_NAME, writer.document(experiment), writer.held)
    if not isinstance(experiment, (str, os.PathLike)):
        raise ValueError(f"{_NAME} is a {type(experiment).__name__}; it must be a dict, or the "
                         "path of an experiment file")
    return _native.read_experiment_file(path_of(_NAME, experiment))


@contextmanager
def without_line_numbers() -> Iterator[None]:
    """A dict has no lines, so those of its TOML would mislead."""
    try:
        yield
    except ValueError as error:
        if error.args and isinstance(error.args[0], str):
            error.args = (re.sub(rf"{_NAME}:\d+:", f"{_NAME}:", error.args[0]),)
        raise


def dict_of(file: _native.ExperimentFile) -> dict[str, Any]:
    def number(text: str) -> float:
        value = float(text)
        return int(value) if value == math.floor(value) and abs(value) < 2**63 else value

    return dict(json.loads(_native.experiment_json(file), parse_float=number))


def read_experiment(path: Path) -> dict[str, Any]:
    """An experiment file as a dict, to change and then to simulate.

    The file is checked, and any schedules or fits that it names get their whole paths.
    """
    return dict_of(_native.read_experiment_file(path_of("the path", path)))
