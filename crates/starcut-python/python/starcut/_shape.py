"""A polygon of a file."""

import json
from typing import Any

import shapely

from . import _native


class Shape:
    """A valid polygon that `read` has found, with its exact coordinates and what its file says about it.

    Cut the shape itself, and not its `geometry`: then the result keeps every digit, and the name, the
    properties and the units too.
    """

    def __init__(self, native: _native.Shape) -> None:
        self._native = native

    @property
    def geometry(self) -> shapely.Polygon:
        """The polygon, rounded to doubles."""
        polygon = shapely.from_wkb(self._native.wkb())
        assert isinstance(polygon, shapely.Polygon)
        return polygon

    @property
    def name(self) -> str | None:
        """The name or id that the file gives it."""
        return self._native.name()

    @property
    def properties(self) -> dict[str, Any]:
        """The properties of its feature, the other cells of its row, or its layer."""
        return {key: json.loads(value) for key, value in self._native.properties()}

    @property
    def crs(self) -> str | None:
        """Its coordinate reference system, if the file names one."""
        return self._native.crs()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Feature", "properties": self.properties, "geometry": self.geometry.__geo_interface__}

    def __repr__(self) -> str:
        return f"<starcut.Shape: {self._native.label()}>"
