#!/usr/bin/env python3
"""Runs the commands, and compiles and runs the code, that the README and the docs show.

Each page gets a scratch folder that looks like the checkout, with a HOME that holds an installation
of the build. A fenced block is tried by its language:

  sh      is run, but for commands that .ci/run has too, perhaps with more flags
  toml    is simulated
  python  is run
  cpp     is built against the installation. Loose statements become a main(), and are run
  output  must appear in what the block before it printed, line by line, however it was wrapped

A comment on the line above a block changes that:

  <!-- from FILE -->      it must be a part of that file
  <!-- save as FILE -->   it is saved, for later blocks
  <!-- needs FILE... -->  it is run only if those tables are in the outside data
  <!-- not run: WHY -->
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
OUTSIDE_DATA = ROOT.parent / "shared/data"
BLOCK = re.compile(r"^(?:<!-- (.*) -->\n)?```(\w*)\n((?s:.*?))^```$", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)")
ONLY_SHOWN = {"math", "text"}
PROJECT = """cmake_minimum_required(VERSION 3.22)
project(snippet CXX)
find_package(reachlab REQUIRED COMPONENTS verify study)
add_executable(snippet main.cpp)
target_link_libraries(snippet reachlab::analytics reachlab::verify reachlab::study)
"""


class Block(NamedTuple):
    line: int
    note: str
    language: str
    text: str


class Fault(Exception):
    pass


def shell(script: str, folder: Path, home: Path) -> str:
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, text=True,
                          env={**os.environ, "HOME": str(home)}, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        raise Fault(f"exit status {done.returncode}:\n{done.stdout[-3000:]}")
    return done.stdout


def squeezed(text: str) -> str:
    return " ".join(text.split())


class Page:
    def __init__(self, folder: Path, home: Path) -> None:
        self.folder, self.home, self.printed = folder, home, ""
        for name in ("build", "examples", "scripts"):
            (folder / name).symlink_to(ROOT / name)
        (folder / "run").write_text(f'#!/bin/sh\nexec "{ROOT}/run" "$@"\n')
        (folder / "run").chmod(0o755)

    def run(self, script: str) -> None:
        self.printed = shell(script, self.folder, self.home)

    def commands(self, block: Block) -> None:
        if block.note.startswith("needs "):
            tables = [OUTSIDE_DATA / name for name in block.note.split()[1:]]
            if not all(table.exists() for table in tables):
                print(f"  Skipped: {block.note}")
                return
            for table in tables:
                (self.folder / table.name).symlink_to(table)
        in_ci = (ROOT / ".ci/run").read_text().splitlines()

        def is_in_ci(line: str) -> bool:
            words = line.partition(" #")[0].split()
            return len(words) > 1 and any(each.split()[:len(words)] == words for each in in_ci)

        self.run("\n".join(line for line in block.text.splitlines() if not is_in_ci(line)))

    def code(self, text: str) -> None:
        project = self.folder / "snippet"
        project.mkdir(exist_ok=True)
        if re.search(r"^namespace [\w:]+ \{", text, re.MULTILINE):
            # A file for this tree, which may use its private headers.
            (project / "part.cpp").write_text(text)
            folders = " ".join(f"-I{path}" for path in [ROOT, *ROOT.glob("*/include")])
            self.run(f"g++ -std=c++20 -fsyntax-only {folders} snippet/part.cpp")
            return
        head, _, body = text.partition("\n\n")
        (project / "main.cpp").write_text(f"{head}\nint main() {{\n{body}}}\n")
        (project / "CMakeLists.txt").write_text(PROJECT)
        self.run('cmake -S snippet -B snippet/build -DCMAKE_PREFIX_PATH="$HOME/.local"\n'
                 "cmake --build snippet/build")
        self.run("snippet/build/snippet")

    def expect(self, text: str) -> None:
        for line in text.splitlines():
            if squeezed(line) not in squeezed(self.printed):
                raise Fault(f"'{line}' is not in what was printed:\n{self.printed[-3000:]}")

    def check(self, block: Block) -> None:
        if block.note.startswith("not run: ") or block.language in ONLY_SHOWN:
            return
        if block.note.startswith("from "):
            if block.text not in (ROOT / block.note.split()[1]).read_text():
                raise Fault(f"it is no longer taken {block.note}")
        elif block.note.startswith("save as "):
            (self.folder / block.note.split()[2]).write_text(block.text)
        elif block.language == "sh":
            self.commands(block)
        elif block.language == "toml":
            (self.folder / "shown.toml").write_text(block.text)
            self.run("./run reachlab simulate shown.toml --out shown")
        elif block.language == "python":
            (self.folder / "shown.py").write_text(block.text)
            self.run("./run python shown.py")
        elif block.language == "cpp":
            self.code(block.text)
        elif block.language == "output":
            self.expect(block.text)
        else:
            raise Fault(f"a block of '{block.language}' must say why it is not run")


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_links(page: Path) -> list[str]:
    dead = []
    for name, anchor in LINK.findall(BLOCK.sub("", page.read_text())):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            dead.append(f"{page.name}: a link to {name}#{anchor} leads nowhere")
    return dead


def faults_of(path: Path, home: Path) -> list[str]:
    faults = dead_links(path)
    text = path.read_text()
    with tempfile.TemporaryDirectory() as folder:
        page = Page(Path(folder), home)
        for found in BLOCK.finditer(text):
            line = text.count("\n", 0, found.start()) + 1
            block = Block(line, found[1] or "", found[2], found[3])
            try:
                page.check(block)
            except Fault as fault:
                faults.append(f"{path.name}:{block.line}: {fault}")
    return faults


def main() -> int:
    pages = [Path(name) for name in sys.argv[1:]]
    faults = []
    with tempfile.TemporaryDirectory() as home:
        for program in ("verify", "reachlab"):
            subprocess.run([ROOT / "run", program, "--version"], check=True)
        shell('cmake --install build --prefix "$HOME/.local"', ROOT, Path(home))
        for page in pages or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            start = time.monotonic()
            faults += faults_of(page, Path(home))
            print(f"{page.name}: {time.monotonic() - start:.0f} s", flush=True)
    print("\n".join(faults) or "docs: every command and listing works")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
