"""The benchmark's one-target task in NumPy and in Numba, on one core.

Prints the number of trials and the seconds of the fastest of three runs.
"""

import math
import sys
import time
from typing import Callable

import numpy as np
import numpy.typing as npt

NOISE = 0.2
TARGET_SIZE = 0.05
LEARNING_RATE = 0.3
START = (math.cos(math.radians(30)) - 1, -math.sin(math.radians(30)))
TRIALS = 2000
REALIZATIONS = 2048

Array = npt.NDArray[np.float64]
Rival = Callable[[np.random.Generator], int]


def across_realizations(random: np.random.Generator) -> int:
    """Steps all learners at once, in arrays that stay in cache and are reused."""
    error = np.repeat(np.array(START)[:, None], REALIZATIONS, axis=1)
    noise = np.empty_like(error)
    miss = np.empty_like(error)
    rewards = 0
    for _ in range(TRIALS):
        random.standard_normal(out=noise)
        noise *= NOISE
        np.subtract(error, noise, out=miss)
        miss *= miss
        hit = miss[0] + miss[1] < TARGET_SIZE
        noise *= LEARNING_RATE * hit
        error -= noise
        rewards += np.count_nonzero(hit)
    return rewards


def learn(noise: Array) -> int:
    """One learner in a loop without branches, for Numba to compile."""
    x, y = START
    rewards = 0
    for trial in range(TRIALS):
        noise_x = NOISE * noise[trial, 0]
        noise_y = NOISE * noise[trial, 1]
        hit = (x - noise_x) ** 2 + (y - noise_y) ** 2 < TARGET_SIZE
        x -= LEARNING_RATE * hit * noise_x
        y -= LEARNING_RATE * hit * noise_y
        rewards += hit
    return rewards


def compiled_rival() -> Rival:
    import numba

    compiled: Callable[[Array], int] = numba.njit(fastmath=True)(learn)
    noise = np.empty((TRIALS, 2))

    def one_by_one(random: np.random.Generator) -> int:
        # NumPy's ziggurat is faster than the generator that Numba has built in.
        return sum(compiled(random.standard_normal(out=noise)) for _ in range(REALIZATIONS))

    return one_by_one


def seconds_of(rival: Rival, random: np.random.Generator) -> float:
    start = time.perf_counter()
    rewards = rival(random)
    seconds = time.perf_counter() - start
    # The exact stationary rate is 0.443, and learning takes a few percent of the trials.
    if not 0.42 < rewards / (TRIALS * REALIZATIONS) < 0.445:
        raise RuntimeError("this rival simulates another task")
    return seconds


def main() -> None:
    rival = across_realizations if sys.argv[1] == "numpy" else compiled_rival()
    random = np.random.Generator(np.random.SFC64(1))
    print(TRIALS * REALIZATIONS, min(seconds_of(rival, random) for _ in range(3)))


if __name__ == "__main__":
    main()
