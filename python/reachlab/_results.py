"""Each function's result, with its tables by name."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import pandas as pd

from . import _native
from ._experiments import dict_of
from ._result import Brief, Result

_MOST_ROWS_SHOWN = 20


def _first_rows(frame: pd.DataFrame) -> Brief:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return "" if math.isnan(value) else f"{value:.5g}"
        return str(value)

    shown = frame.head(_MOST_ROWS_SHOWN).itertuples(index=False)
    more = len(frame) - _MOST_ROWS_SHOWN
    return [("", [list(frame.columns), *([cell(value) for value in row] for row in shown)]),
            (f"and {more} more rows, in .table" if more > 0 else "", [])]


class Tabulation(Result):
    """What ``tabulate`` gives."""

    @property
    def table(self) -> pd.DataFrame:
        """The formula's parameters and its value, a row for each combination."""
        return self["values"]

    def _brief(self) -> Brief:
        return super()._brief() + _first_rows(self.table)


class Simulation(Result):
    """What ``simulate`` gives. Its headline numbers are in ``summary``."""

    _shown = ("groups", "curves")

    @property
    def curve(self) -> pd.DataFrame:
        """Means over all learners, a row for each trial."""
        return self["curve"]

    @property
    def trials(self) -> pd.DataFrame:
        """Every trial of the first few learners, as ``fit`` reads them; see `keep`."""
        return self["trials"]

    @property
    def generalization(self) -> pd.DataFrame | None:
        """The final aim in every direction. None for a model without reaches."""
        return self._optional("generalization")


class Sweep(Result):
    """What ``sweep`` gives."""

    @property
    def table(self) -> pd.DataFrame:
        """The headline numbers and their standard errors, a row for each point."""
        return self["sweep"]


class Fit(Result):
    """What ``fit`` gives. It can be the `learners` of ``design``, or a learner's ``from_fit``."""

    _shown = ("group", "free-run")

    @property
    def fits(self) -> pd.DataFrame:
        """How well each model fits each person, and the fit's status."""
        return self["fits"]

    @property
    def parameters(self) -> pd.DataFrame:
        """Each estimate with its 95% interval."""
        return self["parameters"]

    @property
    def predictions(self) -> pd.DataFrame:
        """Each model's prediction of each reach, from the trials before it."""
        return self["predictions"]

    @property
    def recovery(self) -> pd.DataFrame | None:
        """How well the parameters came back from simulations. None without `recover`."""
        return self._optional("recovery")


class Design(Result):
    """What ``design`` gives. The best schedule found may still be poor: read the ``answer``."""

    _shown = ("schedule",)

    @property
    def schedule(self) -> pd.DataFrame:
        """The best schedule that is fixed in advance, a row for each trial."""
        return self["schedule"]

    @property
    def people(self) -> pd.DataFrame | None:
        """Each fitted person's chance of success. None unless the learners came from a fit."""
        return self._optional("people")

    @property
    def experiment(self) -> dict[str, Any]:
        """The learners and the best schedule of all, for ``simulate``."""
        text = dict(self._outcome.files())["experiment.toml"]
        return dict_of(_native.ExperimentFile("experiment.toml", text, {}))


class Power(Result):
    """What ``power`` gives."""

    @property
    def table(self) -> pd.DataFrame:
        """The power and its standard error, for each number of people in a group."""
        return self["power"]

    @property
    def people_needed(self) -> int | None:
        """In each group, for the power asked for. None if the most that were tried are too few."""
        needed: int | None = self.summary["people_needed"]
        return needed


class Verification(Result):
    """What ``verify`` gives."""

    @property
    def table(self) -> pd.DataFrame:
        """A row for each claim: its verdict, its finding, and its outcome in a sentence."""
        return self["claims"]

    @cached_property
    def comparisons(self) -> pd.DataFrame:
        """Every number that was compared, with the fields that it has in report.json."""
        return pd.json_normalize([{"claim": claim["id"], **each}
                                  for claim in self.summary["claims"]
                                  for each in claim["comparisons"]])

    @property
    def ok(self) -> bool:
        """False where the command would exit with 1. An inconclusive claim is ok unless strict."""
        return bool(self.table["alarm"].isna().all())

    def _title(self) -> str:
        return "Claims against simulation"

    def _paragraphs(self) -> list[str]:
        alarms = self.table.dropna(subset=["alarm"]).itertuples()
        return super()._paragraphs() + [f"FAILED {row.claim}: {row.alarm}" for row in alarms]

    def _main_figures(self) -> list[str]:
        return [name for name in self.figures if name.startswith("finding-")][:1] or (
            self.figures[:1])

    def _brief(self) -> Brief:
        return _first_rows(self.table[["claim", "verdict", "finding", "title"]]
                           .dropna(axis=1, how="all"))


class Check(Result):
    """What ``check`` gives."""

    def __init__(self, outcome: _native.Outcome, warnings: list[str],
                 words: Mapping[str, Sequence[object]]) -> None:
        super().__init__(outcome, warnings)
        self._words = words

    @property
    def verdict(self) -> str:
        """"pass" if the formula passes at every point, "fail" if it fails at any, and otherwise
        "inconclusive"."""
        return str(self["claims"]["verdict"][0])

    @property
    def answer(self) -> str:
        """The verdict's reason, and where the formula holds if it does not pass."""
        return str(self["claims"]["outcome"][0])

    @property
    def table(self) -> pd.DataFrame:
        """A row for each point. ``expected`` is the formula, and ``measured`` the mean of the
        samples, with its interval. ``relative_error`` is their difference over the formula."""
        return self["points"]

    @property
    def holds(self) -> pd.DataFrame:
        """Each unbroken range of the first parameter in which the formula passes."""
        return self["holds"]

    def __bool__(self) -> bool:
        """Whether it passed, so that ``assert check(...)`` can fail."""
        return self.verdict == "pass"

    def _frame(self, name: str) -> pd.DataFrame:
        frame = super()._frame(name)
        for column, words in self._words.items():
            if column in frame and name != "claims":
                frame[column] = [words[place] for place in frame[column]]
        return frame

    def _title(self) -> str:
        return f"{self['claims']['title'][0]}: {self.verdict}"

    def _brief(self) -> Brief:
        return _first_rows(self.table.drop(columns=["measured_low", "measured_high", "resolution"]))
