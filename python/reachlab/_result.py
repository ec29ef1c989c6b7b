"""What all results have in common."""

import html
import json
import textwrap
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any

import pandas as pd

from . import _native
from ._frames import frame_of
from ._keywords import Path, path_of
from ._listener import Listener, Progress
from ._picture import Picture

Brief = list[tuple[str, list[list[str]]]]


def _aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _table_html(rows: list[list[str]]) -> str:
    cells = ["".join(f'<td style="text-align:left">{html.escape(cell)}</td>' for cell in row)
             for row in rows]
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


class Result:
    """What a call found. Printed, or as a cell's last line, it shows its answer."""

    _shown: Sequence[str] = ()  # the figures in a notebook; if it has none of them, its first
    __iter__ = None  # Python would otherwise try result[0]

    def __init__(self, outcome: _native.Outcome, warnings: list[str],
                 subjects: Mapping[str, object] | None = None) -> None:
        self._outcome = outcome
        self._subjects = subjects
        self._frames: dict[str, pd.DataFrame] = {}
        self.warnings = warnings

    @property
    def answer(self) -> str:
        """The conclusion in plain words."""
        return self._outcome.answer()

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The command's summary.json, or for claims its report.json."""
        return dict(json.loads(self._outcome.summary()))

    @property
    def tables(self) -> list[str]:
        """The names of its tables, each of which is ``result[name]``."""
        return self._outcome.tables()

    @property
    def figures(self) -> list[str]:
        """The names of its figures, each of which is ``result.figure(name)``."""
        return [name for name, _, _ in self._outcome.figures()]

    def __contains__(self, name: object) -> bool:
        return name in self.tables

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self.tables:
            raise KeyError(f"there is no table {name!r}; this result has {', '.join(self.tables)}")
        if name not in self._frames:
            self._frames[name] = self._frame(name)
        return self._frames[name]

    def figure(self, name: str | None = None) -> Picture:
        """A figure by its name, or else the main one."""
        names = self.figures
        wanted = name or next(iter(self._main_figures()), None)
        if wanted not in names:
            raise ValueError(f"the figure is {name!r}; this result has "
                             f"{', '.join(names) or 'none'}")
        return Picture(self._outcome, names.index(wanted))

    def save(self, folder: Path, *, force: bool = False, progress: Progress = None) -> None:
        """Writes the folder that the command would, with its page index.html.

        Only `force` replaces a file that reachlab did not write, or that was edited since. Changes
        that you made to the data frames are not saved.
        """
        with Listener(progress) as listener:
            failure = self._outcome.save(listener, path_of("the folder", folder), force)
        if failure:
            raise RuntimeError(failure + ". The numbers are saved; figures are missing.")

    def _frame(self, name: str) -> pd.DataFrame:
        return frame_of(self._outcome, name, self._subjects)

    def _optional(self, name: str) -> pd.DataFrame | None:
        return self[name] if name in self.tables else None

    def _main_figures(self) -> list[str]:
        return [name for name in self._shown if name in self.figures] or self.figures[:1]

    def _title(self) -> str:
        return self._outcome.title()

    def _brief(self) -> Brief:
        return self._outcome.brief()

    def _paragraphs(self) -> list[str]:
        return self.answer.splitlines() + ["Warning: " + text for text in self.warnings]

    def __reduce__(self) -> Any:
        raise TypeError("a result cannot be pickled or copied; keep its data frames, or save() it")

    def __repr__(self) -> str:
        parts = [self._title(), *(textwrap.fill(text, 96) for text in self._paragraphs())]
        parts += [_aligned(rows) if rows else text.strip() for text, rows in self._brief()]
        return "\n\n".join(part for part in parts if part)

    def _repr_html_(self) -> str:
        def paragraph(text: str) -> str:
            return f'<p style="max-width:60em;white-space:pre-line">{html.escape(text.strip())}</p>'

        parts = [f"<h4>{html.escape(self._title())}</h4>", *map(paragraph, self._paragraphs())]
        parts += [self.figure(name)._repr_html_() for name in self._main_figures()]
        parts += [_table_html(rows) if rows else paragraph(text) for text, rows in self._brief()
                  if rows or text.strip()]
        # MathJax would take text between two dollar signs for a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
