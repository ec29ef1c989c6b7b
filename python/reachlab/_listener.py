"""Passes on a running call's progress and warnings."""

import html
import os
import sys
import time
import warnings
from collections.abc import Callable
from types import FrameType
from typing import Any

Progress = bool | Callable[[str, float], object] | None

_QUIET_SECONDS = 0.5  # a quick call shows nothing


class ReachlabWarning(UserWarning):
    """Input that may not mean what you think, or a result that needs care."""


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _frames_in_package() -> int:
    frame: FrameType | None = sys._getframe(1)
    count = 0
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, count = frame.f_back, count + 1
    return count


class Listener:
    """The native module calls it some twenty times a second, on the caller's thread."""

    def __init__(self, progress: Progress = False) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise ValueError(f"progress is {progress!r:.60}; it must be True, False or a function")
        self.warnings: list[str] = []
        self._tell = progress if callable(progress) else None
        self._shows = progress is True or (progress is None and (
            _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())))
        self._start = time.monotonic()
        self._share = 0.0
        self._line = ""
        self._display: Any = None

    def __enter__(self) -> "Listener":
        return self

    def __exit__(self, *error: object) -> None:
        self._show("")

    def progress(self, step: str, share: float) -> None:
        self._share = share
        if self._tell:
            self._tell(step, share)

    def status(self, text: str) -> None:
        seconds = time.monotonic() - self._start
        if self._shows and seconds >= _QUIET_SECONDS:
            self._show(f"{text or 'working'} ({seconds:.0f} s so far)")

    def warn(self, text: bytes) -> None:
        self._show("")
        self.warnings.append(text.decode(errors="replace"))
        warnings.warn(self.warnings[-1], ReachlabWarning, stacklevel=_frames_in_package() + 1)

    def _show(self, line: str) -> None:
        if line == self._line:
            return
        if _in_notebook():
            self._show_bar(line)
        else:
            ending = "" if line else "\r"
            print("\r" + line.ljust(len(self._line)), end=ending, file=sys.stderr, flush=True)
        self._line = line

    def _show_bar(self, line: str) -> None:
        bar = f'<progress value="{self._share:.3f}"></progress> {html.escape(line)}'
        shown = {"text/plain": line, "text/html": bar if line else ""}
        if self._display is None:
            display = sys.modules["IPython.display"].display
            self._display = display(shown, raw=True, display_id=True)
        else:
            self._display.update(shown, raw=True)
