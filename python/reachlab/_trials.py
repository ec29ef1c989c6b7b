"""The trials that ``fit`` is given."""

from collections.abc import Mapping

import pandas as pd

from ._frames import csv_of, flat
from ._keywords import is_list, items_of, listed, path_of


class Tables:
    """Paths, and frames as the text of files that are held in memory."""

    def __init__(self, trials: object, columns: Mapping[str, object]) -> None:
        self.paths: list[bytes] = []
        self.held: dict[str, str] = {}
        self.subjects: dict[str, object] = {}
        self.warnings: list[str] = []
        self._columns = columns
        tables = [trials] if isinstance(trials, pd.DataFrame) else listed(trials)
        for number, table in enumerate(tables, 1):
            if isinstance(table, (pd.DataFrame, Mapping)):
                # Messages count lines, and this name tells the reader whose.
                name = "frame.to_csv()" if len(tables) == 1 else f"frame{number}.to_csv()"
                self._hold(name, _as_frame(table))
                table = name
            self.paths.append(path_of("a table that is no data frame", table))

    def _hold(self, name: str, frame: pd.DataFrame) -> None:
        self.held[name] = csv_of(frame)
        subject, block = self._column(frame, "subject"), self._column(frame, "block")
        if subject is not None:
            self.subjects.update((str(each).strip(), each) for each in subject.dropna().unique())
        if block is not None and getattr(block.dtype, "ordered", False):
            codes = block.cat.codes
            steps = codes.diff() if subject is None else codes.groupby(subject.to_numpy()).diff()
            if (steps < 0).any():
                self.warnings.append(
                    f"the order of the categories in '{block.name}' is not used, and the rows do "
                    "not follow it; if it is the order in time, sort the frame by it")

    def _column(self, frame: pd.DataFrame, role: str) -> pd.Series | None:
        wanted = str(self._columns.get(role, role)).lower()
        return next((each for name, each in frame.items() if str(name).lower() == wanted), None)


def _as_frame(table: pd.DataFrame | Mapping[str, object]) -> pd.DataFrame:
    if isinstance(table, Mapping):
        values = list(table.values())
        if any(isinstance(each, pd.DataFrame) for each in values):
            raise ValueError("the trials are a dict of frames; join them with "
                             "pd.concat(frames, names=['subject'])")
        if not any(map(is_list, values)):
            raise ValueError("the trials hold a dict of single values; make a data frame of them")
    return flat(pd.DataFrame(table))


def filters_of(where: object) -> list[str] | None:
    if isinstance(where, Mapping):
        for name, values in where.items():
            if any("," in each for each in items_of("where", values)):
                raise ValueError(f"where has a comma in a value of '{name}'; give several values "
                                 "as a list, or choose the rows with pandas")
    elif where is not None and not all(isinstance(each, str) for each in listed(where)):
        raise ValueError(f"where is a {type(where).__name__}; it must be a dict or a text such as "
                         "'phase!=practice'. For a mask, give frame[mask] as the trials")
    return None if where is None else items_of("where", where)
