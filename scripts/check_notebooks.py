#!/usr/bin/env python3
"""Runs the example notebooks, each in an empty folder. Start it with ./run python.

Given a folder, it keeps the notebooks there with their output.
"""

import os
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient.client import execute

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


def fault_in(path: Path, kept_in: Path | None) -> str:
    notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    with tempfile.TemporaryDirectory() as folder:
        execute(notebook, cwd=folder, timeout=300)
    if kept_in:
        nbformat.write(notebook, kept_in / path.name)  # type: ignore[no-untyped-call]
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    if not any("<img" in page for page in pages) or any("is missing" in page for page in pages):
        return "a figure is missing"
    return "".join(output.text for output in outputs if output.get("name") == "stderr")


def main() -> int:
    os.environ["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # quiets the kernel's debugger
    kept_in = Path(sys.argv[1]) if len(sys.argv) > 1 else None
    faults = {path.name: fault_in(path, kept_in) for path in sorted(EXAMPLES.glob("*.ipynb"))}
    for name, fault in faults.items():
        print(f"{name}: {fault or 'runs'}")
    return 1 if any(faults.values()) or not faults else 0


if __name__ == "__main__":
    sys.exit(main())
