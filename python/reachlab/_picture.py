"""One figure of a result."""

import base64
import html
import pathlib

from . import _native
from ._keywords import Path
from ._listener import Listener


class Picture:
    """A figure, which a notebook shows with its caption. gnuplot draws it when it is needed."""

    def __init__(self, outcome: _native.Outcome, index: int) -> None:
        self._outcome, self._index = outcome, index
        self.name, self.title, self.caption = outcome.figures()[index]

    def draw(self, format: str = "svg") -> bytes:
        """The picture's file, as "svg", "png" or "pdf"."""
        return self._outcome.picture(Listener(), self._index, format)

    def save(self, path: Path, *, force: bool = False) -> None:
        """Writes a .svg, .png or .pdf file. Only `force` replaces one that is there."""
        file = pathlib.Path(path).expanduser()
        drawn = self.draw(file.suffix[1:])
        if file.exists() and not force:
            raise ValueError(f"'{file}' is there already; write somewhere else, or give force=True")
        partial = file.with_name(f".{file.name}.partial")
        try:
            partial.write_bytes(drawn)
            partial.replace(file)
        finally:
            partial.unlink(missing_ok=True)

    def __repr__(self) -> str:
        return f"<Picture {self.name!r}: {self.title}>"

    def _repr_html_(self) -> str:
        try:
            address = "data:image/svg+xml;base64," + base64.b64encode(self.draw()).decode()
        except RuntimeError as error:
            return f"<p>A figure is missing: {html.escape(str(error))}</p>"
        return (f'<figure style="margin:1em 0"><img alt="{html.escape(self.title)}" '
                f'style="max-width:100%;background:white" src="{address}">'
                f'<figcaption style="max-width:60em">{html.escape(self.caption)}</figcaption>'
                "</figure>")
