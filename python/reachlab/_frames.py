"""Between the libraries' tables and data frames."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._listener import Listener

_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,14}")  # not "007", which is a name
_LARGEST_COUNT = 2.0**53


def _column(data: bytearray, texts: list[str]) -> Any:
    """Of the type that pandas would give the CSV file's column, though names stay whole."""
    values = np.frombuffer(data, dtype=float) if data else np.empty(0)
    if not texts:
        whole = np.all((values == np.round(values)) & (np.abs(values) < _LARGEST_COUNT))
        return values.astype(np.int64) if whole else values
    missing = np.isnan(values)
    places = np.where(missing, len(texts), values).astype(np.intp)
    if not missing.any() and all(_WHOLE.fullmatch(text) for text in texts):
        return np.array([int(text) for text in texts], dtype=np.int64)[places]
    if not missing.any() and set(texts) <= {"true", "false"}:
        return np.array([text == "true" for text in texts])[places]
    return np.array([*texts, np.nan], dtype=object)[places]


def frame_of(outcome: _native.Outcome, name: str,
             subjects: Mapping[str, object] | None = None) -> pd.DataFrame:
    """`subjects` has the user's own value for each name."""
    columns = {}
    for column, (data, texts) in outcome.table(Listener(), name).items():
        if column == "subject" and subjects and texts and all(text in subjects for text in texts):
            own = pd.Series([subjects[text] for text in texts])
            columns[column] = own.reindex(np.frombuffer(data)).to_numpy()
        else:
            columns[column] = _column(data, texts)
    return pd.DataFrame(columns)


def flat(frame: pd.DataFrame) -> pd.DataFrame:
    """An index counts as columns where it has a name that no column has."""
    if frame.columns.nlevels > 1:
        raise ValueError("the data frame's columns have several levels; each must have one name")
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


def csv_of(frame: pd.DataFrame) -> str:
    return str(flat(frame).to_csv(index=False))
