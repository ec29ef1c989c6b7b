"""Has CMake build the Python package's compiled module. CMAKE_ARGS passes it more options."""

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
ADVICE = ("reachlab needs CMake, a C++20 compiler and the libraries in scripts/packages.txt. On "
          "Debian, 'scripts/install-packages build python' installs them; see docs/python.md.")


def version() -> str:
    found = re.findall(r"project\(reachlab VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    return str(found[0])


def cmake_options(module: Path) -> list[str]:
    options = ["-DCMAKE_BUILD_TYPE=Release", "-DREACHLAB_BUILD_PROGRAMS=OFF",
               "-DREACHLAB_BUILD_PYTHON=ON", f"-DREACHLAB_PYTHON_FOLDER={module.parent}",
               f"-DPython_EXECUTABLE={sys.executable}"]
    # Without pip's own pybind11, CMake looks for the system's.
    if importlib.util.find_spec("pybind11"):
        options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    return options + shlex.split(os.environ.get("CMAKE_ARGS", ""))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        module = Path(self.get_ext_fullpath(extension.name)).resolve()
        usual = {"CMAKE_BUILD_PARALLEL_LEVEL": str(os.cpu_count() or 1)}
        if shutil.which("ninja"):
            usual["CMAKE_GENERATOR"] = "Ninja"
        try:
            for arguments in (["-S", str(ROOT), "-B", self.build_temp, *cmake_options(module)],
                              ["--build", self.build_temp, "--target", "python_module"]):
                subprocess.run(["cmake", *arguments], check=True, env={**usual, **os.environ})
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\n{ADVICE}")


setup(version=version(), ext_modules=[Extension("reachlab._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
