"""A user's formula against simulation. The statistics are those of reachlab::verify."""

import math
import numbers
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _native
from ._experiments import Experiment, file_of, without_line_numbers
from ._grid import Grid, Point, UserFunction
from ._keywords import is_masked, keywords, plain, text_of
from ._listener import Listener, Progress
from ._results import Check


def _as_numbers(result: object, call: str) -> npt.NDArray[np.float64]:
    try:
        values = np.asarray(float(result) if isinstance(result, numbers.Real) else result)
    except ValueError:
        values = np.asarray(None)
    if values.dtype.kind not in "biuf":
        raise ValueError(f"{call} gave {result!r:.60}; it must give real numbers")
    if is_masked(result):
        raise ValueError(f"{call} gave masked values; it must give a number for each")
    values = values.astype(float)
    if not np.isfinite(values).all():
        bad = values[~np.isfinite(values)].flat[0]
        raise ValueError(f"{call} gave {'NaN' if np.isnan(bad) else bad}; it must be finite")
    return values


@dataclass
class Question:
    """The native module reads these fields, and calls the two methods."""

    id: str
    title: str
    quantity: str
    tex: str
    accuracy: float
    scale: float
    is_share: bool
    deterministic: bool
    curve: bool
    most_samples: float
    resolution: float | None
    axes: list[_native.GridAxis]
    experiments: list[_native.ExperimentFile]
    grid: Grid
    formula: UserFunction
    sample: UserFunction | None
    ignores_generator: bool = False
    _values: dict[str, float] = field(default_factory=dict)
    _generators: dict[str, np.random.Generator] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A fault at the last point is then told before the first is sampled.
        for numbers_of_point in self.grid.numbers():
            point = self.grid.point_at(numbers_of_point)
            self._values[repr(point)] = self._value(point)

    def _value(self, point: Point) -> float:
        call = self.formula.call_text(point)
        value = _as_numbers(self.formula(point), call)
        if value.size != 1:
            raise ValueError(f"{call} gave the shape {value.shape}; it must give one number")
        return float(value.flat[0])

    def formula_at(self, at: Sequence[float]) -> float:
        point = self.grid.point_at(at)
        if repr(point) in self._values:
            return self._values[repr(point)]
        # This is for the figure's line, and between the points the formula need not exist.
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return self._value(point)
        except ValueError:
            return math.nan

    def sample_at(self, at: Sequence[float], seed: int, count: int) -> bytes:
        assert self.sample
        point = self.grid.point_at(at)
        if repr(point) not in self._generators:
            self._generators[repr(point)] = np.random.default_rng(seed)
        call = self.sample.call_text(point)
        generator = self._generators[repr(point)]
        before = generator.bit_generator.state
        samples = _as_numbers(self.sample(point, generator, count), call)
        if generator.bit_generator.state == before and np.any(samples != samples.flat[:1]):
            self.ignores_generator = True
        if samples.shape != (count,):
            raise ValueError(f"{call} gave the shape {samples.shape} for n = {count}; it must give "
                             f"one number for each sample, in the shape ({count},)")
        return samples.tobytes()


def _number(name: str, value: object) -> float:
    value = plain(value)
    if not isinstance(value, numbers.Real):
        raise ValueError(f"{name} is {value!r:.60}; it must be a number")
    return float(value)


def _refuse_unused(grid: Grid, functions: Sequence[UserFunction]) -> None:
    for name in grid.names:
        if not any(name in function.takes for function in functions):
            raise ValueError(f"the grid has '{name}', but none of your functions takes it")


def check(formula: Callable[..., Any], sample: Callable[..., npt.ArrayLike] | None = None,
          grid: Mapping[str, Any] | None = None, *,
          experiment: Experiment | Callable[..., Experiment] | None = None,
          measure: str | None = None, accuracy: float = 0, resolution: float | None = None,
          scale: float = 0, is_share: bool = False, deterministic: bool = False,
          most_samples: float = 1e8, phase: str | int | None = None, target: float | None = None,
          window: int | None = None, tolerance: float | None = None, name: str = "formula",
          title: str = "A formula against simulation",
          quantity: str = "", units: Mapping[str, str] | None = None,
          tex: str = "", curve: bool = True, seed: int | None = None, threads: int | None = None,
          progress: Progress = None) -> Check:
    """Sets your formula against the mean of random samples, at every point of a grid.

    >>> check(formula=lambda top: 2 * top / 3,
    ...       sample=lambda rng, n, top: rng.uniform(0, top, (n, 2)).max(axis=1),
    ...       grid={"top": [1, 2, 5]}).verdict
    'pass'

    It adds samples until an error as large as the resolution would show. A right formula fails in
    about 1 run of 10,000. A verdict is about the grid's points, and no others.

    Parameters
    ----------
    formula
        Takes parameters of the grid by name, and gives one number.
    sample
        Takes a NumPy generator, a count ``n`` and parameters of the grid by name, and gives ``n``
        independent samples. It must take all its randomness from that generator.
    grid
        Each parameter's name and values. The first with numbers is the figure's x axis.
    experiment, measure
        In place of `sample`: an experiment as in ``simulate``, and a measure as in ``power``. The
        grid then has keys of the experiment, as in ``sweep``, and the formula gets their last
        parts: "learner.noise" is ``noise``. Or `experiment` is a function of the grid's
        parameters, which gives the experiment for them.
    accuracy
        For an approximation: how far off it may be, as a share of its value, up to 0.2.
    resolution
        The smallest relative error that must show. By default 0.01 plus twice the `accuracy`. It
        is no allowance: a smaller error fails too, if the samples happen to prove it.
    scale
        For a formula that is 0 or nearly so. Errors are then shares of this number.
    is_share
        Say so if every sample lies between 0 and 1. The verdict then holds for rare events too.
    deterministic
        Say so if nothing is random. Otherwise samples that are all alike decide nothing.
    most_samples
        At one point. It takes at least 1% of these, so lower it for a slow sampler.
    phase, target, window, tolerance
        Where the measure is taken, as in ``power``.
    name, title, quantity, units, tex
        For the figure and the report: a name in small letters and dashes, a heading, what the
        formula predicts, the parameters' units by name, and the formula in TeX.
    curve
        The figure calls the formula at some 120 places a line. Turn that off for a slow one.
    seed, threads, progress
        See ``help(reachlab)``. Your functions are called on your own thread, one at a time.

    Raises
    ------
    ValueError
        Also if one of your functions raises, or gives NaN or the wrong shape.
    """
    if (sample is None) == (experiment is None):
        raise ValueError("give either sample, or experiment and measure")
    asked = keywords(measure=measure, phase=phase, target=target, window=window,
                     tolerance=tolerance)
    if sample is not None and asked:
        raise ValueError(f"{asked[0][0][2:]} is for an experiment, and has no use beside sample")
    points = Grid(grid)
    units = units or {}
    if unknown := [key for key in units if key not in points.names]:
        raise ValueError(f"units has '{unknown[0]}'; the grid has {', '.join(points.names)}")
    predict = UserFunction("formula", formula, points.names)
    draw = None if sample is None else UserFunction("sample", sample, points.names, ["rng", "n"])
    changes_keys = experiment is not None and not callable(experiment)
    experiments = [file_of(experiment)] if changes_keys else []
    if callable(experiment):
        make = UserFunction("experiment", experiment, points.names)
        _refuse_unused(points, [predict, make])
        experiments = [file_of(make(points.point_at(each))) for each in points.numbers()]
    if draw:
        _refuse_unused(points, [predict, draw])
    question = Question(
        id="mine." + text_of("name", name), title=text_of("title", title), tex=text_of("tex", tex),
        quantity=text_of("quantity", quantity) or ("mean of the samples" if draw else ""),
        accuracy=_number("accuracy", accuracy), scale=_number("scale", scale),
        is_share=bool(is_share), deterministic=bool(deterministic), curve=bool(curve),
        most_samples=_number("most_samples", most_samples),
        resolution=None if resolution is None else _number("resolution", resolution),
        axes=[axis.native(str(units.get(axis.name, "")), changes_keys) for axis in points.axes],
        experiments=experiments, grid=points, formula=predict, sample=draw)
    with Listener(progress) as listener, without_line_numbers():
        outcome = _native.check(listener, asked + keywords(seed=seed, threads=threads), question)
        if question.ignores_generator:
            listener.warn(b"sample does not draw from the generator that it is given, so the seed "
                          b"may not repeat this run")
    words = {axis.name: axis.values for axis in points.axes if not axis.numeric}
    return Check(outcome, listener.warnings, words)
