#!/usr/bin/env python3
"""Writes each paper's records.csv from full runs, or holds full runs on many seeds to it."""

import argparse
import collections
import json
import math
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PAPERS = ROOT / "verify" / "papers"
# Our intervals are about six standard errors wide on each side. Another seed's value differs from
# this seed's by two samples' errors, so a range is wider by this factor.
WIDENING = math.sqrt(2)
# Other compilers and processors round differently, and may move a count by one.
LEAST_SHARE = 0.002
# A claim about one random network varies between seeds by more than its interval. So a range also
# reaches this many SDs of the seeds' values.
SCATTERS = 6

Claim = dict[str, Any]


def run(seed: int) -> list[Claim]:
    """Every claim of one strict run, whatever its exit status."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(ROOT / "run"), "verify", "all", "--strict", "--seed", str(seed)]
        subprocess.run([*command, "--out", folder], stdout=subprocess.DEVNULL, check=False)
        report = Path(folder) / "report.json"
        if not report.exists():
            sys.exit(f"records: the run with seed {seed} wrote no report")
        claims: list[Claim] = json.loads(report.read_text(encoding="utf-8"))["claims"]
        return claims


def range_of(claim: Claim) -> tuple[float, float]:
    """Where other seeds will put the claim's first value."""
    value = claim["readings"][0]["measured"]
    ends = [end for end in claim["readings"][0]["interval"] if end is not None]
    if not ends:
        sys.exit(f"records: the first value of {claim['id']} has no finite interval")
    reach = max(WIDENING * max(abs(end - value) for end in ends), LEAST_SHARE * abs(value), 1e-12)
    return value - reach, value + reach


def rounded_outward(low: float, high: float) -> tuple[str, str]:
    step = 10.0 ** math.floor(math.log10((high - low) / 5))
    return f"{math.floor(low / step) * step:.8g}", f"{math.ceil(high / step) * step:.8g}"


def line_for(runs: list[Claim]) -> str:
    ends = ("", "")
    if runs[0]["readings"][0]["measured"] is not None:
        lows, highs = zip(*map(range_of, runs))
        values = [run["readings"][0]["measured"] for run in runs]
        centre = statistics.mean(values)
        scatter = SCATTERS * statistics.stdev(values) if len(values) > 1 else 0
        ends = rounded_outward(min(*lows, centre - scatter), max(*highs, centre + scatter))
    return ",".join([runs[0]["id"], runs[0]["finding"], *ends])


def paper_of(claim: Claim) -> str:
    """A group is a subfolder of its paper."""
    return next(PAPERS.glob("*/" + claim["group"].replace("-", "_"))).parent.name


def write(seeds: list[int]) -> int:
    by_claim = [list(runs) for runs in zip(*map(run, seeds)) if runs[0]["kind"] == "published"]
    unsettled = [
        runs[0]["id"]
        for runs in by_claim
        if any(claim["finding"] == "undecided" or claim["finding"] != runs[0]["finding"]
               for claim in runs)
    ]
    if unsettled:
        sys.exit(f"records: undecided, or not the same on each seed: {', '.join(unsettled)}")
    lines: dict[str, list[str]] = collections.defaultdict(list)
    for runs in by_claim:
        lines[paper_of(runs[0])].append(line_for(runs))
    for paper, rows in lines.items():
        table = "\n".join(["claim,finding,low,high", *rows, ""])
        (PAPERS / paper / "records.csv").write_text(table, encoding="utf-8")
    print(f"Recorded {len(by_claim)} claims. Read the diff of verify/papers/*/records.csv.")
    return 0


def check(seeds: list[int]) -> int:
    alarms: collections.Counter[str] = collections.Counter()
    for seed in seeds:
        alarming = [claim for claim in run(seed) if claim["alarm"]]
        print(f"seed {seed}: {len(alarming)} alarms", flush=True)
        for claim in alarming:
            print(f"  {claim['id']}: {claim['alarm']}", flush=True)
            alarms[claim["id"]] += 1
    print(f"{len(seeds)} seeds, {sum(alarms.values())} alarms in {len(alarms)} claims")
    return 1 if alarms else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["write", "check"])
    parser.add_argument(
        "seeds", nargs="*", type=int, help="default: three to write, and 1 to 20 to check"
    )
    request = parser.parse_args()
    if request.action == "write":
        return write(request.seeds or [2014, 101, 102])
    return check(request.seeds or list(range(1, 21)))


if __name__ == "__main__":
    sys.exit(main())
