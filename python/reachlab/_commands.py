"""The commands that run experiments, fit data and verify the papers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy.typing as npt
import pandas as pd

from . import _native
from ._experiments import Experiment, file_of, files_of_fit, without_line_numbers
from ._keywords import Path, items_of, keywords, path_of
from ._listener import Listener, Progress
from ._results import Design, Fit, Power, Simulation, Sweep, Verification
from ._trials import Tables, filters_of

Trials: TypeAlias = Path | pd.DataFrame | Mapping[str, npt.ArrayLike]


def simulate(experiment: Experiment, *, realizations: int | None = None, keep: int | None = None,
             tolerance: float | None = None, phase: str | int | None = None,
             engine: str | None = None, seed: int | None = None, threads: int | None = None,
             progress: Progress = None) -> Simulation:
    """Runs an experiment on many simulated learners.

    >>> run = simulate({"learner": {"noise": 0.2}, "phase": [{"trials": 100, "rotation": 30}]})
    >>> len(run.curve)
    100

    Parameters
    ----------
    experiment
        The path of an experiment file, or a dict with the same keys. In a dict, a phase's
        ``schedule`` may be a data frame, and a learner's ``from_fit`` the result of ``fit``.
    realizations
        Learners to simulate: the experiment's own number, or else 1000.
    keep
        Learners whose every trial is kept in ``trials``; up to 10 by default.
    tolerance
        How near the goal a successful aim ends, in degrees. By default the target's radius or half
        the rotation, whichever is smaller.
    phase
        The phase that the headline numbers describe, by its name or its number from 1. By default
        the last with feedback and a rotation.
    engine
        "auto", "literal", "vector" or "skip".
    seed, threads, progress
        See ``help(reachlab)``.
    """
    asked = keywords(realizations=realizations, keep=keep, tolerance=tolerance, phase=phase,
                     engine=engine, seed=seed, threads=threads)
    with Listener(progress) as listener, without_line_numbers():
        return Simulation(_native.simulate(listener, asked, file_of(experiment)), listener.warnings)


def sweep(experiment: Experiment, vary: Mapping[str, npt.ArrayLike], *,
          realizations: int | None = None, tolerance: float | None = None,
          phase: str | int | None = None, engine: str | None = None, checkpoint: Path | None = None,
          seed: int | None = None, threads: int | None = None, progress: Progress = None) -> Sweep:
    """Runs an experiment at every combination of some keys' values.

    >>> task = {"phase": [{"trials": 100, "rotation": 30}]}
    >>> sweep(task, {"learner.noise": [0.2, 0.3], "phase.rotation": [10, 20]}).table.shape[0]
    4

    Parameters
    ----------
    experiment, realizations, tolerance, phase, engine
        As in ``simulate``.
    vary
        Each key with its values. Keys are such as "learner.noise", "task.target_radius",
        "phase.trials" for all phases, and "phase.2.rotation.step" for one.
    checkpoint
        A folder in which each point is noted once it is done. A call that was stopped goes on from
        there, and so does the command.
    seed, threads, progress
        See ``help(reachlab)``.
    """
    if not isinstance(vary, Mapping):
        raise ValueError(f"vary is a {type(vary).__name__}; it must be a dict of keys and values")
    asked = keywords(vary=vary, realizations=realizations, tolerance=tolerance, phase=phase,
                     engine=engine, seed=seed, threads=threads)
    folder = None if checkpoint is None else path_of("checkpoint", checkpoint)
    with Listener(progress) as listener, without_line_numbers():
        return Sweep(_native.sweep(listener, asked, file_of(experiment), folder), listener.warnings)


def power(experiment: Experiment, measure: str, *, people: Iterable[int] | int | str | None = None,
          groups: Sequence[str | int] | None = None, studies: int | None = None,
          alpha: float | None = None, goal: float | None = None, window: int | None = None,
          target: float | None = None, tolerance: float | None = None,
          phase: str | int | None = None, seed: int | None = None, threads: int | None = None,
          progress: Progress = None) -> Power:
    """Finds how many people it takes to tell two groups apart, by simulating whole studies.

    Parameters
    ----------
    experiment, tolerance, phase
        As in ``simulate``. The experiment needs a ``group``.
    measure
        What is compared: "early_hand_angle", "late_hand_angle", "mean_hand_angle", or a headline
        number of ``simulate`` such as "reward_rate".
    people
        The sizes of each group to try; by default 8, 12, ... 40.
    groups
        The two to compare, by name or number, where the experiment has more.
    studies
        How many to simulate; 2000 by default.
    alpha, goal
        The level of the two-sided test, and the power that you want; 0.05 and 0.8 by default.
    window
        Reaches in an early or late hand angle; 10 by default.
    target
        Takes a hand angle at this direction alone.
    seed, threads, progress
        See ``help(reachlab)``.
    """
    asked = keywords(measure=measure, people=people, groups=groups, studies=studies, alpha=alpha,
                     goal=goal, window=window, target=target, tolerance=tolerance, phase=phase,
                     seed=seed, threads=threads)
    with Listener(progress) as listener, without_line_numbers():
        return Power(_native.power(listener, asked, file_of(experiment)), listener.warnings)


def fit(trials: Trials | Iterable[Trials], models: str | Sequence[str], *,
        columns: Mapping[str, object] | None = None, constants: Mapping[str, object] | None = None,
        where: Mapping[str, object] | str | None = None,
        reward_range: tuple[float, float] | None = None, recover: bool = False,
        simulations: int | None = None, seed: int | None = None, threads: int | None = None,
        progress: Progress = None, **reading: object) -> Fit:
    """Fits models to each person's trials.

    Parameters
    ----------
    trials
        A data frame with a row for each trial, a dict of columns, or a table's path; or a list of
        these. Angles are in degrees, counter-clockwise, and the cursor is the hand plus the
        rotation. A named index counts as columns. In a message, line 2 is a frame's first row.
    models
        One or more names, such as "static", "reward", "population" and "two-rate".
    columns
        Your column for each role that has another name, as in ``{"hand_angle": "theta"}``. Several
        columns can make up a subject: ``{"subject": ["group", "id"]}``.
    constants
        One value for all rows in place of a column, as in ``{"rotation": 0}``.
    where
        Keeps only some rows, as in ``{"group": ["a", "b"]}``; ``"phase!=practice"`` drops some.
        For anything else, choose the rows with pandas.
    reward_range
        The least and the most of graded rewards.
    recover, simulations
        Simulates the fitted models on the same trials, 100 times by default, and fits them again.
    seed, threads, progress
        See ``help(reachlab)``.
    **reading
        The other flags of ``reachlab fit``, such as ``wide="p*"``, ``radians="hand_angle"``,
        ``missing=[999]`` and ``file_order=True``. docs/tables.md has them all.
    """
    tables = Tables(trials, columns if isinstance(columns, Mapping) else {})
    asked = keywords(
        reading, model=models, constant=constants, where=filters_of(where), recover=recover,
        column=None if columns is None else items_of("columns", columns, between="+"),
        reward_range=":".join(items_of("reward_range", reward_range))
        if reward_range is not None else None,
        simulations=simulations, seed=seed, threads=threads)
    with Listener(progress) as listener:
        for warning in tables.warnings:
            listener.warn(warning.encode())
        outcome = _native.fit(listener, asked, tables.paths, tables.held)
        return Fit(outcome, listener.warnings, tables.subjects)


def design(learners: Fit | Path | None = None, *, trials: int, rotation: float | None = None,
           target_radius: float | None = None, target_shape: str | None = None,
           targets: npt.ArrayLike | None = None, model: str | None = None,
           tolerance: float | None = None, seed: int | None = None, threads: int | None = None,
           progress: Progress = None, **parameters: Any) -> Design:
    """Searches for the schedule of rotations that teaches best from reward.

    Parameters
    ----------
    learners
        The people of a fit: the result of ``fit``, or its folder.
    trials
        The budget of trials.
    rotation, target_radius
        The rotation to be learned and the target's radius, in degrees.
    target_shape
        "disc", or "wedge" if only the direction counts.
    targets
        Directions in degrees, shown in turn.
    model
        One of the fit's reward models, in place of the one that fitted best.
    tolerance
        As in ``simulate``.
    seed, threads, progress
        See ``help(reachlab)``.
    **parameters
        In place of `learners`: ``noise`` or ``noise_deg``, ``learning_rate`` and ``tuning_width``.
        Lists stand for a mixed group, with every combination.
    """
    held = files_of_fit(learners, "the fit") if isinstance(learners, Fit) else {}
    folder = None
    if learners is not None:
        folder = "the fit" if held else path_of("learners, unless it is a fit,", learners).decode()
    asked = keywords(parameters, learners=folder, trials=trials, rotation=rotation,
                     target_radius=target_radius, target_shape=target_shape, targets=targets,
                     model=model, tolerance=tolerance, seed=seed, threads=threads)
    with Listener(progress) as listener:
        subjects = learners._subjects if isinstance(learners, Fit) else None
        return Design(_native.design(listener, asked, held), listener.warnings, subjects)


def verify(*claims: str | Iterable[str], quick: bool = False, strict: bool = False,
           resolution: float | None = None, seed: int | None = None, threads: int | None = None,
           progress: Progress = None, all_samples: bool = False,
           **parameters: Any) -> Verification:
    """Checks our formulas against simulation, and the papers' claims against both.

    >>> verify("p1.probability", noise=0.2, target_size=[0.02, 0.05]).table.verdict.tolist()
    ['pass']

    Parameters
    ----------
    *claims
        Groups such as "p1", or claims such as "p1.probability". Without any it checks "all",
        which takes about a minute.
    quick
        Takes fewer samples, for a resolution of 5%.
    strict
        The result is then not ``ok`` if a formula is left undecided, or if a published claim
        departs from its record.
    resolution
        The smallest relative error that a formula's check must catch; 0.01 by default.
    all_samples
        Lets no claim stop early, for narrower intervals.
    seed, threads, progress
        See ``help(reachlab)``.
    **parameters
        Values at which to check the formulas, as in ``evaluate``; lists give every combination.
        Published claims are then left out.
    """
    names = [name for each in claims or ["all"] for name in items_of("the claims", each)]
    asked = keywords(parameters, quick=quick, strict=strict, resolution=resolution, seed=seed,
                     all_samples=all_samples, threads=threads)
    with Listener(progress) as listener:
        return Verification(_native.verify(listener, asked, names), listener.warnings)
