#!/usr/bin/env python3
"""Do the checks bite? Breaks the last commit in each way that mutations.py lists.

A copy under build/mutations holds the chosen mutants, and an environment variable picks one, so
it is compiled only once. Exits with 1 if one survives, and with 2 if the check cannot be made.
"""

import argparse
import io
import json
import os
import random
import re
import subprocess
import sys
import tarfile
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator, NoReturn

from mutations import EXEMPT, FACTOR, FORMULAS, OTHERS, Mutant

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "build/mutations"
PROGRAMS = COPY / "build/bin"
MUTANTS = FORMULAS + OTHERS

SWITCH = """#pragma once
#include <cstdlib>

inline int chosen_mutant() {
  static const char* const text = std::getenv("REACHLAB_MUTANT");
  static const int number = text != nullptr ? std::atoi(text) : -1;
  return number;
}

template <class Result, class Pick>
void scale_result(Result& result, double factor, Pick pick) {
  if constexpr (requires { result.begin(); }) {
    for (auto& each : result) scale_result(each, factor, pick);
  } else if constexpr (requires { result.has_value(); }) {
    if (result) scale_result(*result, factor, pick);
  } else if constexpr (requires { pick(result).error; }) {
    pick(result).value *= factor;
  } else {
    pick(result) *= factor;
  }
}
"""

Tree = dict[str, bytes]


def give_up(message: str) -> NoReturn:
    print(f"check-mutations: {message}", file=sys.stderr)
    sys.exit(2)


def last_commit() -> Tree:
    archive = subprocess.run(["git", "archive", "HEAD"], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        return {member.name: file.read() for member in tar
                if member.isfile() and (file := tar.extractfile(member))}


def declarations(header: str) -> Iterator[tuple[str, str]]:
    """The return type and the qualified name of each public function, as clang-format sets them."""
    owner, private = "", False
    for line in header.splitlines():
        if opened := re.match(r"(?:struct|class) (\w+) \{", line):
            owner = opened[1] + "::"
        elif line == "};":
            owner, private = "", False
        elif line in (" public:", " private:"):
            private = line == " private:"
        elif found := re.match(r"(?:  )?(?!explicit|return)(\w[^=(]*) (\w+)\(", line):
            if not private:
                yield found[1], owner + found[2]


def public_formulas(tree: Tree) -> Iterator[str]:
    """Each public function of analytics; each member, where it returns a struct of results."""
    text = re.sub(r" *//.*", "", "".join(
        content.decode() for path, content in tree.items() if path.startswith("analytics/include")))
    structs = dict(re.findall(r"struct (\w+) \{(.*?)\n\};", text, re.DOTALL))
    for returned, name in declarations(text):
        struct = re.findall(r"\w+", returned)[-1]
        if struct in structs and struct != "Estimate" and f"const {struct}&" not in text:
            members = re.findall(r"^  (?!static)[^=(\n]+ (\w+)(?: = .*)?;$", structs[struct],
                                 re.MULTILINE)
            yield from (f"{name}.{member}" for member in members)
        else:
            yield name


def check_that_nothing_is_left_out(tree: Tree) -> None:
    listed = [mutant.name for mutant in FORMULAS] + list(EXEMPT)
    public = list(public_formulas(tree))
    missing = [name for name in public
               if not any(f"{each}.".startswith(f"{name}.") for each in listed)]
    if missing:
        give_up(f"neither mutated nor exempt in scripts/mutations.py: {', '.join(missing)}")
    for name, exemption in EXEMPT.items():
        call = name.split(".")[0].split("::")[-1] + "("
        if name not in public or call.encode() not in tree.get(exemption.test, b""):
            give_up(f"{name} is exempt, but is not public or not called in {exemption.test}")


def replace_once(tree: Tree, path: str, old: str, new: str) -> None:
    count = tree.get(path, b"").count(old.encode())
    if count != 1:
        give_up(f"{path} holds '{old}' {count} times, not once; update the mutation")
    tree[path] = tree[path].replace(old.encode(), new.encode())


def after_closing(text: str, start: int, brackets: str) -> int:
    depth = 0
    for place in range(start, len(text)):
        depth += (text[place] == brackets[0]) - (text[place] == brackets[1])
        if depth == 0:
            return place + 1
    give_up(f"unbalanced {brackets} after '{text[start:start + 40]}'")


def plant_scaling(tree: Tree, number: int, name: str) -> str:
    """Wraps the function's body, so that every caller gets the wrong result. Returns its file."""
    function, dot, member = name.partition(".")
    for path in (path for path in tree if re.match(r"analytics/.*pp$", path)):
        text = tree[path].decode()
        start = f"^  (\\w[^(\n]*) {function.split('::')[-1]}" if (
            path.endswith(".hpp") and "::" in function) else f"^(\\w[^(\n]*) {function}"
        for found in re.finditer(start + r"\(", text, re.MULTILINE):
            parameters_end = after_closing(text, found.end() - 1, "()")
            if opening := re.match(r"( const)? \{", text[parameters_end:]):
                begin = parameters_end + opening.end() - 1
                end = after_closing(text, begin, "{}")
                tree[path] = (
                    f"{text[:begin]}{{ auto mutated{number} = [&]() -> {found[1]} "
                    f"{text[begin:end]}(); if (chosen_mutant() == {number}) "
                    f"scale_result(mutated{number}, {FACTOR}, "
                    f"[](auto& all) -> auto& {{ return all{dot}{member}; }}); "
                    f"return mutated{number}; }}{text[end:]}").encode()
                return path
    give_up(f"analytics does not define {function}")


def plant_mutants(tree: Tree, chosen: list[Mutant]) -> None:
    changed = set()
    for mutant in chosen:
        number = MUTANTS.index(mutant)
        if mutant.file:
            replace_once(tree, mutant.file, mutant.expression, f"(chosen_mutant() == {number} ? "
                         f"({mutant.replacement}) : ({mutant.expression}))")
        changed.add(mutant.file or plant_scaling(tree, number, mutant.name))
    for path in changed:
        tree[path] = f'#include "{"../" * path.count("/")}mutant.hpp"\n'.encode() + tree[path]
    tree["mutant.hpp"] = SWITCH.encode()


def drop_needless_tests(tree: Tree, chosen: list[Mutant]) -> None:
    needed = {mutant.check for mutant in chosen}
    for path in list(tree):
        if re.match(r"tests/(?!support|preload).*\.cpp$", path) and path not in needed:
            del tree[path]


def write_copy(tree: Tree) -> None:
    """Leaves unchanged files alone, so that a second run compiles only what is new."""
    for file in COPY.rglob("*.cpp"):
        path = str(file.relative_to(COPY))
        if path not in tree and not path.startswith("build/"):
            file.unlink()
    for path, content in tree.items():
        file = COPY / path
        if not file.exists() or file.read_bytes() != content:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)


def build(chosen: list[Mutant], jobs: int) -> None:
    # With the main build's settings, a compiler cache has most of the objects already.
    cache = ROOT / "build/CMakeCache.txt"
    settings = re.findall(r"^(?:CMAKE_CXX_COMPILER(?:_LAUNCHER)?|REACHLAB_WERROR):.*",
                          cache.read_text() if cache.exists() else "", re.MULTILINE)
    target = "tests" if any(mutant.check.endswith(".cpp") for mutant in chosen) else "verify"
    for command in (["--preset", "release", "-G", "Ninja", "-DREACHLAB_BUILD_BENCH=OFF",
                     *(f"-D{setting}" for setting in settings)],
                    ["--build", "build", "--target", target, "--parallel", str(jobs)]):
        done = subprocess.run(["cmake", *command], cwd=COPY, capture_output=True, text=True)
        if done.returncode != 0:
            give_up(f"the copy does not build:\n{done.stdout[-4000:]}{done.stderr}")


def parts_of(check: str) -> list[str]:
    if check.endswith(".cpp"):
        return [check]
    listing = subprocess.run([PROGRAMS / "verify", "list", check], capture_output=True, text=True)
    claims = re.findall(r"^(\S+) +theory ", listing.stdout, re.MULTILINE)
    return claims or give_up(f"{check} names no theory claim")


def outcome_of(part: str, number: int = -1) -> str:
    """Of a claim or a file of tests. It is 'fail' only if a comparison or an assertion did."""
    environment = {**os.environ, "REACHLAB_MUTANT": str(number)}
    if part.endswith(".cpp"):
        done = subprocess.run([PROGRAMS / "tests", "-#", f"[#{Path(part).stem}]~[.]", "--abort"],
                              env=environment, capture_output=True, text=True)
        if "All tests passed" in done.stdout:
            return "pass"
        return "fail" if "FAILED" in done.stdout else "no result"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([PROGRAMS / "verify", part, "--threads", "1", "--out", folder],
                       env=environment, capture_output=True)
        report = Path(folder, "report.json")
        if not report.exists():
            return "no result"
        claim = json.loads(report.read_text())["claims"][0]
    disagrees = any(each["verdict"] == "fail" for each in claim["comparisons"])
    return "broke down" if claim["verdict"] == "fail" and not disagrees else str(claim["verdict"])


def time_unmutated(part: str) -> float:
    start = time.monotonic()
    if (outcome := outcome_of(part)) != "pass":
        give_up(f"without any mutation, {part} gives '{outcome}'")
    return time.monotonic() - start


def count_survivors(chosen: list[Mutant], jobs: int) -> int:
    parts = {mutant.check: parts_of(mutant.check) for mutant in chosen}
    every_part = sorted({part for each in parts.values() for part in each})

    def catcher_of(mutant: Mutant) -> str:
        return next((part for part in sorted(parts[mutant.check], key=seconds.__getitem__)
                     if outcome_of(part, MUTANTS.index(mutant)) == "fail"), "")

    survivors = 0
    with ThreadPoolExecutor(jobs) as pool:
        seconds = dict(zip(every_part, pool.map(time_unmutated, every_part)))
        for mutant, catcher in zip(chosen, pool.map(catcher_of, chosen)):
            print(f"{mutant.name:54}{catcher or 'SURVIVED ' + mutant.check}", flush=True)
            survivors += not catcher
    return survivors


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="run only the mutants whose name holds one of these")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="default: all cores")
    parser.add_argument("--list", action="store_true",
                        help="check that the list fits the code, and print it; build nothing")
    parser.add_argument("--sample", type=int, metavar="N",
                        help="run only N of them, which the last commit's hash picks")
    request = parser.parse_args()
    for name in request.names:
        if not any(name in mutant.name for mutant in MUTANTS):
            give_up(f"no mutant's name holds '{name}'; --list shows them")
    chosen = [mutant for mutant in MUTANTS
              if any(name in mutant.name for name in request.names or [""])]
    if request.sample is not None:
        if not 1 <= request.sample <= len(chosen):
            give_up(f"--sample is {request.sample}; it must be from 1 to {len(chosen)}")
        commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT)
        chosen = random.Random(commit).sample(chosen, request.sample)

    tree = last_commit()
    check_that_nothing_is_left_out(tree)
    plant_mutants(dict(tree), MUTANTS)  # every one must still fit the code
    plant_mutants(tree, chosen)
    if chosen == MUTANTS:
        for name, exemption in EXEMPT.items():
            print(f"{name:54}exempt: {exemption.reason} ({exemption.test})", flush=True)
    if request.list:
        print("\n".join(f"{mutant.name:54}{mutant.check}" for mutant in chosen))
        return 0
    drop_needless_tests(tree, chosen)
    write_copy(tree)
    build(chosen, request.jobs)
    survivors = count_survivors(chosen, request.jobs)
    print(f"{len(chosen) - survivors} of {len(chosen)} mutants were caught.")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
