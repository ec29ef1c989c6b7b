"""Verified models of motor learning.

Each command of the programs is a function here, and its flags are keywords: ``--target-size`` is
``target_size``. ``check`` sets a formula of your own against simulation.

The functions that can take long share three keywords:

seed
    Of all random numbers. The same seed gives the same numbers as the command does.
threads
    How many to use; all cores by default. The results do not depend on it.
progress
    True or False to show or hide it, or a function of the step's name and the share done. By
    default it is shown in a terminal and in a notebook.

Bad input raises ValueError with the command's message, and Ctrl-C stops any call.
"""

from . import _native
from ._check import check
from ._commands import design, fit, power, simulate, sweep, verify
from ._experiments import read_experiment
from ._formulas import evaluate, formulas, tabulate
from ._listener import ReachlabWarning
from ._picture import Picture
from ._result import Result
from ._results import Check, Design, Fit, Power, Simulation, Sweep, Tabulation, Verification

__version__ = _native.version()

__all__ = [
    "check", "design", "evaluate", "fit", "formulas", "power", "read_experiment", "simulate",
    "sweep", "tabulate", "verify",
    "Check", "Design", "Fit", "Picture", "Power", "ReachlabWarning", "Result", "Simulation",
    "Sweep", "Tabulation", "Verification",
]
