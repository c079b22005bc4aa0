"""The formats in which results and morphs are written."""

import os
from abc import ABC, abstractmethod

from . import _native
from ._types import Format, Path


class Writable(ABC):
    @abstractmethod
    def _render(self, format: str, *, warns: bool = True) -> str: ...

    def to_json(self) -> str:
        """The exact JSON, as the command line writes it."""
        return self._render("json")

    def to_geojson(self) -> str:
        """A GeoJSON feature collection, rounded to doubles."""
        return self._render("geojson")

    def to_wkt(self) -> str:
        """Lines of WKT, rounded to doubles."""
        return self._render("wkt")

    def to_dxf(self) -> str:
        """A DXF drawing, rounded to doubles."""
        return self._render("dxf")

    def to_svg(self) -> str:
        """A picture."""
        return self._render("svg")

    def to_html(self) -> str:
        """A web page that needs no other file."""
        return self._render("html")

    def write(self, path: Path, format: Format | None = None) -> None:
        """Writes a file, whole or not at all, in `format` or else in the format of its extension."""
        _native.write_text(path, self._render(format or os.path.splitext(path)[1].removeprefix(".")))

    def _repr_svg_(self) -> str | None:
        return self._render("svg", warns=False)
