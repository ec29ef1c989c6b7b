"""A simulation from Python against the same one by the command, on one core.

    ./run python bench/from_python.py [REALIZATIONS]

Both write the whole folder, and they take turns, so that a change in the machine's load meets both.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import reachlab as rl

ROOT = Path(__file__).resolve().parent.parent
ROUNDS = 7
LEARNERS = {"reward": ("noise = 0.2", 1), "two-rate": ('model = "two-rate"\nnoise_deg = 2', 40)}


def seconds_of(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def compare(name: str, file: Path, realizations: int) -> None:
    folder = file.with_suffix("")
    command = [str(ROOT / "build/bin/reachlab"), "simulate", str(file), "--threads", "1",
               "--realizations", str(realizations), "--out", str(folder)]
    ratios = [
        seconds_of(lambda: rl.simulate(file, realizations=realizations, threads=1).save(folder))
        / seconds_of(lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL))
        for _ in range(ROUNDS)]
    print(f"{name}, {realizations} learners: Python takes {statistics.median(ratios):.2f} times as "
          f"long as the command ({min(ratios):.2f} to {max(ratios):.2f} in {ROUNDS} rounds)")


def main() -> None:
    realizations = int(sys.argv[1]) if len(sys.argv) > 1 else 200_000
    subprocess.run([ROOT / "run", "reachlab", "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as scratch:
        for name, (learner, slower) in LEARNERS.items():
            file = Path(scratch, name + ".toml")
            file.write_text(f"format = 1\n[learner]\n{learner}\n"
                            "[[phase]]\nrotation = 30\ntrials = 2000\n")
            compare(name, file, realizations // slower)


if __name__ == "__main__":
    main()
